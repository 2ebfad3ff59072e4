package postestimate

import (
	"cmp"
	"math"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

var varianceCommands = []session.Command{
	{Name: "estat vce", Syntax: "[, COVariance Correlation Format(string)]", Page: page, Run: showVariance},
}

func showVariance(c *session.Call) error {
	f, err := fitOf(c.E)
	if err != nil {
		return err
	}
	if c.Has("covariance") && c.Has("correlation") {
		return rc.New(rc.Syntax, "options covariance and correlation may not be combined")
	}
	v, kind, usual := f.v, "Covariance", "%10.0g"
	if c.Has("correlation") {
		v, kind, usual = f.v.Clone(), "Correlation", "%8.4f"
		for i := range v.Rows() {
			for j := range v.Cols() {
				v.Set(i, j, missing.Clean(f.v.At(i, j)/(math.Sqrt(f.v.At(i, i))*math.Sqrt(f.v.At(j, j)))))
			}
		}
	}
	shown, err := numberFormat(c, "format", usual)
	if err != nil {
		return err
	}
	var columns []int
	for j, coefficients := 0, f.coefficients(c); j < v.Cols(); j++ {
		if !coefficients.IsBase(j) {
			columns = append(columns, j)
		}
	}
	c.Printf("\n%s matrix of coefficients of %s model", kind, cmp.Or(f.Text("cmd"), "the"))
	writeTriangle(c, v.Select(columns, columns), shown)
	c.R = nil
	c.R.SetMatrix("V", v)
	return nil
}

// writeTriangle prints the lower half of v, in as many blocks of columns as the line needs.
func writeTriangle(c *session.Call, v *matrix.Matrix, shown format.Format) {
	names, stub, width := v.ColNames, 12, max(shown.Width(), 8)+2
	for _, name := range names {
		stub = max(stub, format.Columns(name.Name), format.Columns(name.Equation))
	}
	hasEquations := len(matrix.Equations(names)) > 1
	perBlock := max((c.Settings.LineSize-stub-2)/width, 1)
	for first := 0; first < len(names); first += perBlock {
		end := min(first+perBlock, len(names))
		across := func(end int, cell func(j int) string) (line string) {
			for j := first; j < end; j++ {
				line += format.Right(cell(j), width-1) + " "
			}
			return line
		}
		c.Printf("")
		t := report.NewTable(c.Out(), stub+1, (end-first)*width)
		if hasEquations {
			t.Row("", across(end, func(j int) string { return format.Abbreviate(names[j].Equation, width-2) }))
		}
		t.Row("e(V) ", across(end, func(j int) string { return format.Abbreviate(names[j].Name, width-2) }))
		for i := first; i < len(names); i++ {
			if i == first || names[i].Equation != names[i-1].Equation {
				if t.Rule(); hasEquations {
					t.Row(format.Left(names[i].Equation, stub+1))
				}
			}
			t.Row(names[i].Name+" ", across(min(end, i+1), func(j int) string { return shown.Number(v.At(i, j)) }))
		}
		t.Flush()
	}
}
