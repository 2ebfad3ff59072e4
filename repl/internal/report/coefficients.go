package report

import (
	"cmp"
	"fmt"
	"io"
	"math"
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
	// The widths of the columns, with the blanks before them.
	estimatesWidth, testWidth, intervalWidth = 22, 17, 25
)

// Look is the display options of a table of estimates. Its zero value is the default.
type Look struct {
	NoInterval, NoTest, Legend            bool
	NoOmitted, NoEmpty, NoBlankLines      bool
	Bases, AllBases                       bool
	NoLabels, NoStretch, WrapsWithinWords bool
	LabelLines                            int            // beyond the first
	Numbers, P, Statistic                 *format.Format // nil for the default
}

// Column is numbers that take the place of some of the usual ones.
type Column struct {
	Above, Heading string
	Cell           func(table *matrix.Matrix, j int) string
}

// Variant is the ways in which a table may depart from the usual columns. Its zero value has none.
type Variant struct {
	Last *Column // for the confidence interval
	Body *Column // for all the numbers
	// Errors has the Monte Carlo error of each cell, to be shown beneath it, and ExpErrors that of exp().
	Errors, ExpErrors *matrix.Matrix
	IsSummary         bool // the estimates are means, proportions, totals or ratios
}

// Coefficients is a table of estimates.
type Coefficients struct {
	Look
	Variant
	Table    *matrix.Matrix // r(table)
	Outcome  string
	Heading  string // of the estimates: "Coefficient", "IRR", ...
	VCEType  string // shown above "std. err.", if any
	Offset   string // e(offset)
	Level    float64
	Note     string         // above the table, at the right
	Data     *store.Dataset // for value labels
	LineSize int
	// Ancillary counts the last parameters that are shown as /name, beside those that are named so.
	Ancillary   int
	Constrained bool
}

func (c Coefficients) numbersWidth() int {
	width := estimatesWidth + testWidth + intervalWidth
	if c.Body != nil {
		return width
	}
	if c.NoTest && !c.Legend {
		width -= testWidth
	}
	if c.NoInterval && !c.Legend {
		width -= intervalWidth
	}
	return width
}

func (c Coefficients) stubWidth(lines []coefficientLine) int {
	if c.NoStretch {
		return leastStub
	}
	width := max(leastStub, format.Columns(c.Outcome))
	for _, line := range lines {
		need := format.Columns(line.stub)
		if line.wraps && need+2+c.numbersWidth() > c.LineSize {
			need = 0
			for part := range strings.SplitSeq(line.stub, "#") {
				need = max(need, format.Columns(part))
			}
		}
		width = max(width, min(need, greatestStub))
	}
	return width
}

// Write prints the table.
func (c Coefficients) Write(w io.Writer) {
	lines := withErrors(c.lines())
	width := c.stubWidth(lines)
	if c.Note != "" {
		SideBySide(w, "", c.Note, width+2+c.numbersWidth())
	}
	fit := func(name string) string {
		if c.NoStretch {
			return format.Abbreviate(name, width)
		}
		return name
	}
	t := NewTable(w, width+1, c.numbersWidth())
	t.Edge()
	above, heading := c.headings()
	if strings.TrimSpace(above) != "" {
		t.Row("", above)
	}
	t.Row(fit(c.Outcome)+" ", heading)
	t.Rule()
	for _, line := range lines {
		switch stub := line.stub; {
		case line.isRule:
			t.Rule()
		case line.isEquation:
			t.Row(format.Left(fit(stub), width+1), line.numbers)
		case line.wraps && format.Columns(stub) > width:
			parts := strings.SplitAfter(stub, "#")
			for _, part := range parts[:len(parts)-1] {
				t.Row(fit(part))
			}
			t.Row(fit(parts[len(parts)-1])+" ", line.numbers)
		case stub+line.numbers != "" || !c.NoBlankLines:
			t.Row(fit(stub)+" ", line.numbers)
		}
	}
	t.Edge()
}

func (c Coefficients) headings() (above, heading string) {
	if c.Body != nil {
		return c.Body.Above, c.Body.Heading
	}
	estimate, deviation, statistic := c.Heading, "Std. err.", c.Table.RowNames[model.RowStatistic].Name
	last := Column{Heading: "[" + format.Macro(c.Level) + "% conf. interval]"}
	if c.VCEType != "" {
		above, deviation = format.Right(format.Center(c.VCEType, 9), 23), "std. err."
	}
	if c.VCEType == "Bootstrap" {
		above, estimate, last.Above = "   Observed"+above[11:], strings.Replace(strings.Replace(estimate, "Coef", "coef", 1), "Odds", "odds", 1), "Normal-based    "
	}
	if estimate = format.Right(estimate, 11) + " "; len(c.Heading) > 10 {
		estimate = " " + strings.TrimSpace(estimate)
	}
	if c.Legend {
		return "", strings.Replace(strings.Replace(estimate, "coef", "Coef", 1), "odds", "Odds", 1) + "  Legend"
	}
	heading = estimate + "  " + deviation
	if !c.NoTest {
		heading += fmt.Sprintf("      %s    P>|%[1]s|", statistic)
	}
	if c.NoInterval {
		return above, heading
	}
	last = *cmp.Or(c.Last, &last)
	end := c.numbersWidth()
	return above + format.Right(last.Above, end-format.Columns(above)), heading + format.Right(last.Heading, end-format.Columns(heading))
}

// isFixed reports whether a coefficient was set to zero and not estimated.
func (c Coefficients) isFixed(j int) bool {
	return missing.Is(c.Table.At(model.RowError, j)) && c.Table.At(model.RowEstimate, j) == c.Table.At(model.RowIsRatio, j)
}

func (c Coefficients) cell(x float64) string {
	return "  " + formatted(c.Numbers, x, 9, format.General(x, 9))
}

func formatted(f *format.Format, x float64, width int, standard string) string {
	if f == nil {
		return standard
	}
	return format.Right(strings.TrimSpace(f.Number(x)), width)
}

// row returns the line of coefficient j.
func (c Coefficients) row(stub string, j int, withTest bool) coefficientLine {
	line, b := coefficientLine{stub: stub}, c.cell(c.Table.At(model.RowEstimate, j))
	switch {
	case c.isBase(j):
		line.numbers = b + "  (base)"
	case c.isFixed(j) && c.Table.ColNames[j].Empty:
		line.numbers = b + "  (empty)"
	case c.isFixed(j):
		line.numbers = b + "  (omitted)"
	case c.Legend:
		line.numbers = b + "  _b[" + c.legend(j) + "]"
	case c.Constrained && missing.Is(c.Table.At(model.RowError, j)):
		line.numbers = b + "  (constrained)"
	default:
		if line.numbers = c.numbers(c.Table, j, withTest); c.Errors != nil {
			line.beneath = c.numbers(c.Errors, j, withTest)
		}
	}
	return line
}

func (c Coefficients) numbers(table *matrix.Matrix, j int, withTest bool) string {
	if c.Body != nil {
		return c.Body.Cell(table, j)
	}
	at, test := func(row int) float64 { return table.At(row, j) }, ""
	if z, p := at(model.RowStatistic), at(model.RowP); withTest {
		test = " " + formatted(c.Statistic, z, 8, format.Fixed(z, 8, 2)) + "   " + formatted(c.P, p, 5, format.Fixed(p, 5, 3))
	}
	if c.Last != nil {
		return c.line(at(model.RowEstimate), at(model.RowError), test, format.Right(c.Last.Cell(table, j), intervalWidth))
	}
	return c.line(at(model.RowEstimate), at(model.RowError), test, c.interval(at(model.RowLower), at(model.RowUpper)))
}

// withErrors gives Monte Carlo errors lines of their own, and sets each pair off from what follows.
func withErrors(lines []coefficientLine) (all []coefficientLine) {
	for i, line := range lines {
		if all = append(all, line); line.beneath == "" {
			continue
		}
		if all = append(all, coefficientLine{numbers: line.beneath}); i+1 < len(lines) && lines[i+1].stub != "" {
			all = append(all, coefficientLine{})
		}
	}
	return all
}

// legend leaves out the equation where there is only one.
func (c Coefficients) legend(j int) string {
	name := c.Table.ColNames[j]
	if equations, _ := c.equations(); len(equations) == 1 && !c.isAncillary(j) {
		return name.Name
	}
	return name.String()
}

// exponentiated shows a parameter that was estimated as its logarithm.
func (c Coefficients) exponentiated(j int) string {
	at := func(row int) float64 { return missing.Clean(math.Exp(c.Table.At(row, j))) }
	se, interval := c.Table.At(model.RowError, j), c.interval(at(model.RowLower), at(model.RowUpper))
	if !missing.Is(se) {
		se *= at(model.RowEstimate)
	}
	if c.Legend {
		return c.cell(at(model.RowEstimate))
	} else if c.Last != nil {
		interval = ""
	}
	return c.line(at(model.RowEstimate), se, "", interval)
}

func (c Coefficients) interval(lower, upper float64) string {
	return "  " + c.cell(lower) + " " + c.cell(upper)
}

func (c Coefficients) line(b, se float64, test, interval string) string {
	line := c.cell(b) + c.cell(se)
	if !c.NoTest {
		line += format.Left(test, testWidth)
	}
	if !c.NoInterval {
		line += interval
	}
	return line
}
