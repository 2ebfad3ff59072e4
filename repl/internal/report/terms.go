package report

import (
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/format"
)

// coefficientLine is a line of a table of estimates, before its stub is fitted to the width.
type coefficientLine struct {
	stub, numbers string
	beneath       string // the Monte Carlo errors
	isRule        bool
	isEquation    bool // the stub is aligned left
	wraps         bool // the stub may be broken after each #
}

func (c Coefficients) isAncillary(j int) bool {
	return c.Table.ColNames[j].Equation == matrix.Ancillary || j >= c.Table.Cols()-c.Ancillary
}

func (c Coefficients) equations() (equations [][]int, ancillary []int) {
	names := c.Table.ColNames
	for j, name := range names {
		switch {
		case c.isAncillary(j):
			ancillary = append(ancillary, j)
		case len(equations) == 0 || name.Equation != names[j-1].Equation:
			equations = append(equations, []int{j})
		default:
			equations[len(equations)-1] = append(equations[len(equations)-1], j)
		}
	}
	return equations, ancillary
}

func (c Coefficients) lines() []coefficientLine {
	if c.IsSummary {
		return summaryLines(c.Table.ColNames, c.Data, func(stub string, j int) coefficientLine { return c.row(stub, j, true) })
	}
	equations, ancillary := c.equations()
	var sections [][]coefficientLine
	for e, columns := range equations {
		var lines []coefficientLine
		if len(equations) > 1 {
			lines = []coefficientLine{{stub: c.Table.ColNames[columns[0]].Equation, isEquation: true}}
		}
		if len(lines) > 0 && !slices.ContainsFunc(columns, func(j int) bool { return !c.isFixed(j) || !isMarked(c.Table.ColNames[j]) }) {
			lines[0].numbers = "  (base outcome)"
		} else {
			lines = append(lines, c.equationLines(columns)...)
		}
		if kind := choose.If(strings.HasPrefix(c.Offset, "ln("), "exposure", "offset"); e == 0 && c.Offset != "" && c.Body == nil {
			lines = append(lines, coefficientLine{stub: c.Offset, numbers: c.cell(1) + "  (" + kind + ")"})
		}
		sections = append(sections, lines)
	}
	var lines []coefficientLine
	for _, section := range append(sections, c.ancillaryLines(ancillary)...) {
		if len(section) > 0 && len(lines) > 0 {
			lines = append(lines, coefficientLine{isRule: true})
		}
		lines = append(lines, section...)
	}
	return lines
}

func isMarked(name matrix.Name) bool {
	return slices.ContainsFunc(name.Parts(), func(p matrix.Part) bool { return p.Base || p.Omitted })
}

// ancillaryLines returns the parameters as estimated, and then those that were logarithms on their own scale.
func (c Coefficients) ancillaryLines(columns []int) [][]coefficientLine {
	var estimated, natural []coefficientLine
	for _, j := range columns {
		name, isTested := c.Table.ColNames[j].Name, c.Table.ColNames[j].Name == "sigma"
		if c.Table.ColNames[j].Equation != matrix.Ancillary {
			name, isTested = c.Table.ColNames[j].Equation, true
		}
		estimated = append(estimated, c.row("/"+name, j, isTested))
		if c.Body == nil && (name == "lnalpha" || name == "lndelta" || name == "lnsigma") {
			line := coefficientLine{stub: name[2:], numbers: c.exponentiated(j)}
			if c.ExpErrors != nil && c.Last == nil && !c.Legend {
				line.beneath = c.numbers(c.ExpErrors, j, false)
			}
			natural = append(natural, line)
		}
	}
	return [][]coefficientLine{estimated, natural}
}

// termOf names the term that a column belongs to, as in "race#c.age".
func termOf(name matrix.Name) (term string, hasLevels bool) {
	parts := name.Parts()
	variables := make([]string, len(parts))
	for i, part := range parts {
		if variables[i] = part.Variable; part.Level == "" && len(parts) > 1 {
			variables[i] = lang.WithOperator("c", part.Variable)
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
		block, blankBefore, blankAfter := c.termLines(term, hasLevels, slices.DeleteFunc(slices.Clone(columns[:count]), c.isHidden))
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

func (c Coefficients) isBase(j int) bool {
	name := c.Table.ColNames[j]
	return c.isFixed(j) && !name.Empty && slices.ContainsFunc(name.Parts(), func(p matrix.Part) bool { return p.Base })
}

func (c Coefficients) isHidden(j int) bool {
	switch name := c.Table.ColNames[j]; {
	case c.isBase(j):
		return !c.AllBases && (!c.Bases || strings.Contains(name.Name, "#"))
	case name.Empty:
		return c.isFixed(j) && c.NoEmpty
	default:
		return c.isFixed(j) && c.NoOmitted
	}
}

func (c Coefficients) termLines(term string, hasLevels bool, shown []int) (lines []coefficientLine, blankBefore, blankAfter bool) {
	if len(shown) == 0 {
		return nil, false, false
	}
	isInteraction := strings.Contains(term, "#")
	if !hasLevels {
		line := c.row(term, shown[0], true)
		line.wraps = isInteraction
		return []coefficientLine{line}, isInteraction, isInteraction
	}
	if level, labelled := c.levelOf(shown[0]); len(shown) == 1 && !isInteraction && !labelled {
		return []coefficientLine{c.row(lang.WithOperator(level, term), shown[0], true)}, false, false
	}
	lines = []coefficientLine{{stub: term, wraps: isInteraction}}
	for _, j := range shown {
		level, _ := c.levelOf(j)
		for _, piece := range c.wrapLabel(level) {
			lines = append(lines, coefficientLine{stub: piece + " "})
		}
		lines[len(lines)-1] = c.row(lines[len(lines)-1].stub, j, true)
	}
	return lines, true, len(shown) > 1 || isInteraction
}

// wrapLabel breaks a label that is too wide into the lines that it may have, and cuts off the rest.
func (c Coefficients) wrapLabel(label string) (lines []string) {
	width := greatestStub - 1
	if c.NoStretch {
		width = leastStub - 1
	}
	for format.Columns(label) > width {
		line := format.Truncate(label, width)
		if len(lines) == c.LabelLines {
			return append(lines, format.Truncate(label, width-2)+"..")
		}
		if blank := strings.LastIndexByte(line, ' '); blank > 0 && !c.WrapsWithinWords {
			line = line[:blank]
		}
		lines, label = append(lines, line), strings.TrimSpace(label[len(line):])
	}
	return append(lines, label)
}

// levelOf returns the levels of a column by their value labels, and whether any has one.
func (c Coefficients) levelOf(j int) (text string, labelled bool) {
	var levels []string
	for _, part := range c.Table.ColNames[j].Parts() {
		value, err := strconv.ParseFloat(part.Level, 64)
		if err != nil {
			continue
		}
		if v := c.Data.Variable(part.Variable[strings.LastIndexByte(part.Variable, '.')+1:]); v != nil && !c.NoLabels {
			if label, ok := c.Data.LabelOf(v, value); ok {
				part.Level, labelled = label, true
			}
		}
		levels = append(levels, part.Level)
	}
	return strings.Join(levels, choose.If(labelled, "#", " ")), labelled
}
