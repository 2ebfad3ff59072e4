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

// Column is a column that takes the place of the confidence interval.
type Column struct {
	Above, Heading string
	Cell           func(j int) string
}

// Coefficients is a table of estimates.
type Coefficients struct {
	Look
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
	Last        *Column
}

func (c Coefficients) numbersWidth() int {
	width := estimatesWidth + testWidth + intervalWidth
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
	lines := c.lines()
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
		case stub != "" || !c.NoBlankLines:
			t.Row(fit(stub)+" ", line.numbers)
		}
	}
	t.Edge()
}

func (c Coefficients) headings() (above, heading string) {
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
		return "", estimate + "  Legend"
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

func (c Coefficients) numbers(j int, withTest bool) string {
	at := func(row int) float64 { return c.Table.At(row, j) }
	b, test := c.cell(at(model.RowEstimate)), ""
	switch {
	case c.isBase(j):
		return b + "  (base)"
	case c.isFixed(j) && c.Table.ColNames[j].Empty:
		return b + "  (empty)"
	case c.isFixed(j):
		return b + "  (omitted)"
	case c.Legend:
		return b + "  _b[" + c.legend(j) + "]"
	case c.Constrained && missing.Is(at(model.RowError)):
		return b + "  (constrained)"
	case withTest:
		z, p := at(model.RowStatistic), at(model.RowP)
		test = " " + formatted(c.Statistic, z, 8, format.Fixed(z, 8, 2)) + "   " + formatted(c.P, p, 5, format.Fixed(p, 5, 3))
	}
	if c.Last != nil {
		return c.line(at(model.RowEstimate), at(model.RowError), test, format.Right(c.Last.Cell(j), intervalWidth))
	}
	return c.line(at(model.RowEstimate), at(model.RowError), test, c.interval(at(model.RowLower), at(model.RowUpper)))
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
