package report

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
)

const (
	leastStub    = 12
	greatestStub = 33
	numbersWidth = 64
)

// Coefficients is a table of estimates.
type Coefficients struct {
	Table    *matrix.Matrix // r(table)
	Outcome  string
	Heading  string // of the estimates: "Coefficient", "IRR", ...
	VCEType  string // shown above "std. err.", if any
	Offset   string // e(offset)
	Level    float64
	Note     string         // above the table, at the right
	Data     *store.Dataset // for value labels
	LineSize int
}

// coefficientLine is a line of the table before its stub is fitted to the width.
type coefficientLine struct {
	stub, numbers string
	isRule        bool
	isEquation    bool // the stub is aligned left
	wraps         bool // the stub may be broken after each #
}

// Write prints the table.
func (c Coefficients) Write(w io.Writer) {
	lines := c.lines()
	width := max(leastStub, format.Columns(c.Outcome))
	for _, line := range lines {
		need := format.Columns(line.stub)
		if line.wraps && need+2+numbersWidth > c.LineSize {
			need = 0
			for part := range strings.SplitSeq(line.stub, "#") {
				need = max(need, format.Columns(part))
			}
		}
		width = max(width, min(need, greatestStub))
	}
	if c.Note != "" {
		SideBySide(w, "", c.Note, width+2+numbersWidth)
	}
	t := NewTable(w, width+1, numbersWidth)
	t.Edge()
	errorHeading := "Std. err."
	if c.VCEType != "" {
		t.Row("", strings.Repeat(" ", 14)+format.Center(c.VCEType, 9))
		errorHeading = "std. err."
	}
	heading, statistic := format.Right(c.Heading, 11)+" ", c.Table.RowNames[model.RowStatistic].Name
	if len(c.Heading) > 10 {
		heading = " " + c.Heading
	}
	interval := format.Right("["+format.Macro(c.Level)+"% conf. interval]", 25)
	t.Row(c.Outcome+" ", fmt.Sprintf("%s  %s      %s    P>|%s|%s", heading, errorHeading, statistic, statistic, interval))
	t.Rule()
	for _, line := range lines {
		switch stub := line.stub; {
		case line.isRule:
			t.Rule()
		case line.isEquation:
			t.Row(format.Left(stub, width+1))
		case line.wraps && format.Columns(stub) > width:
			parts := strings.SplitAfter(stub, "#")
			for _, part := range parts[:len(parts)-1] {
				t.Row(part)
			}
			t.Row(parts[len(parts)-1]+" ", line.numbers)
		default:
			t.Row(stub+" ", line.numbers)
		}
	}
	t.Edge()
}

func (c Coefficients) lines() []coefficientLine {
	names := c.Table.ColNames
	var equations [][]int
	var ancillary []int
	for j, name := range names {
		switch {
		case matrix.IsAncillary(names, j):
			ancillary = append(ancillary, j)
		case j == 0 || name.Equation != names[j-1].Equation || len(equations) == 0:
			equations = append(equations, []int{j})
		default:
			equations[len(equations)-1] = append(equations[len(equations)-1], j)
		}
	}
	var lines []coefficientLine
	rule := coefficientLine{isRule: true}
	for e, columns := range equations {
		if e > 0 {
			lines = append(lines, rule)
		}
		if len(equations) > 1 {
			lines = append(lines, coefficientLine{stub: names[columns[0]].Equation, isEquation: true})
		}
		lines = append(lines, c.equationLines(columns)...)
		if kind := map[bool]string{true: "exposure", false: "offset"}[strings.HasPrefix(c.Offset, "ln(")]; e == 0 && c.Offset != "" {
			lines = append(lines, coefficientLine{stub: c.Offset, numbers: cell(1) + "  (" + kind + ")"})
		}
	}
	logged, natural := []coefficientLine{rule}, []coefficientLine{rule}
	for _, j := range ancillary {
		name, isTested := names[j].Name, names[j].Equation != matrix.Ancillary
		if isTested {
			name = names[j].Equation
		}
		logged = append(logged, coefficientLine{stub: "/" + name, numbers: c.numbers(j, isTested)})
		if parameter, isLog := strings.CutPrefix(name, "ln"); isLog {
			natural = append(natural, coefficientLine{stub: parameter, numbers: c.exponentiated(j)})
		}
	}
	for _, block := range [][]coefficientLine{logged, natural} {
		if len(block) > 1 {
			lines = append(lines, block...)
		}
	}
	return lines
}

// termOf names the term that a column belongs to, as in "race#c.age".
func termOf(name matrix.Name) (term string, hasLevels bool) {
	parts := name.Parts()
	variables := make([]string, len(parts))
	for i, part := range parts {
		if variables[i] = part.Variable; part.Level == "" && len(parts) > 1 {
			variables[i] = "c." + part.Variable
		}
		hasLevels = hasLevels || part.Level != ""
	}
	return strings.Join(variables, "#"), hasLevels
}

// equationLines sets factor variables and interactions off by blank lines, as Stata does.
func (c Coefficients) equationLines(columns []int) []coefficientLine {
	var lines []coefficientLine
	blankDue := false
	for len(columns) > 0 {
		term, hasLevels := termOf(c.Table.ColNames[columns[0]])
		count := 1
		for ; hasLevels && count < len(columns); count++ {
			if next, same := termOf(c.Table.ColNames[columns[count]]); next != term || !same {
				break
			}
		}
		block, blankBefore, blankAfter := c.termLines(term, hasLevels, slices.DeleteFunc(slices.Clone(columns[:count]), c.isBase))
		if columns = columns[count:]; len(block) == 0 {
			continue
		}
		if len(lines) > 0 && (blankDue || blankBefore) {
			lines = append(lines, coefficientLine{})
		}
		lines, blankDue = append(lines, block...), blankAfter
	}
	return lines
}

func (c Coefficients) termLines(term string, hasLevels bool, shown []int) (lines []coefficientLine, blankBefore, blankAfter bool) {
	if len(shown) == 0 {
		return nil, false, false
	}
	isInteraction := strings.Contains(term, "#")
	if !hasLevels {
		return []coefficientLine{{stub: term, numbers: c.numbers(shown[0], true), wraps: isInteraction}}, isInteraction, isInteraction
	}
	if level, labelled := c.levelOf(shown[0]); len(shown) == 1 && !isInteraction && !labelled {
		return []coefficientLine{{stub: level + "." + term, numbers: c.numbers(shown[0], true)}}, false, false
	}
	lines = []coefficientLine{{stub: term, wraps: isInteraction}}
	for _, j := range shown {
		level, _ := c.levelOf(j)
		if format.Columns(level) >= greatestStub {
			level = format.Truncate(level, greatestStub-3) + ".."
		}
		lines = append(lines, coefficientLine{stub: level + " ", numbers: c.numbers(j, true)})
	}
	return lines, true, len(shown) > 1 || isInteraction
}

// levelOf returns the levels of a column by their value labels, and whether any has one.
func (c Coefficients) levelOf(j int) (text string, labelled bool) {
	var levels []string
	for _, part := range c.Table.ColNames[j].Parts() {
		value, err := strconv.ParseFloat(part.Level, 64)
		if err != nil {
			continue
		}
		if v := c.Data.Variable(part.Variable); v != nil {
			if label, ok := c.Data.LabelOf(v, value); ok {
				part.Level, labelled = label, true
			}
		}
		levels = append(levels, part.Level)
	}
	return strings.Join(levels, map[bool]string{true: "#", false: " "}[labelled]), labelled
}

// isFixed reports whether a coefficient was set to zero and not estimated.
func (c Coefficients) isFixed(j int) bool {
	return missing.Is(c.Table.At(model.RowError, j)) && c.Table.At(model.RowEstimate, j) == c.Table.At(model.RowIsRatio, j)
}

func (c Coefficients) isBase(j int) bool {
	name := c.Table.ColNames[j]
	return c.isFixed(j) && !name.Empty && slices.ContainsFunc(name.Parts(), func(p matrix.Part) bool { return p.Base })
}

func cell(x float64) string { return "  " + format.General(x, 9) }

func (c Coefficients) numbers(j int, withTest bool) string {
	at := func(row int) float64 { return c.Table.At(row, j) }
	test := ""
	switch {
	case c.isFixed(j) && c.Table.ColNames[j].Empty:
		return cell(at(model.RowEstimate)) + "  (empty)"
	case c.isFixed(j):
		return cell(at(model.RowEstimate)) + "  (omitted)"
	case withTest:
		test = " " + format.Fixed(at(model.RowStatistic), 8, 2) + "   " + format.Fixed(at(model.RowP), 5, 3)
	}
	return estimateLine(at(model.RowEstimate), at(model.RowError), test, at(model.RowLower), at(model.RowUpper))
}

// exponentiated shows a parameter that was estimated as its logarithm.
func (c Coefficients) exponentiated(j int) string {
	at := func(row int) float64 { return math.Exp(c.Table.At(row, j)) }
	se := c.Table.At(model.RowError, j)
	if !missing.Is(se) {
		se *= at(model.RowEstimate)
	}
	return estimateLine(at(model.RowEstimate), se, "", at(model.RowLower), at(model.RowUpper))
}

func estimateLine(b, se float64, test string, lower, upper float64) string {
	return cell(b) + cell(se) + format.Left(test, 17) + "  " + cell(lower) + " " + cell(upper)
}
