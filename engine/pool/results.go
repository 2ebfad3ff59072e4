package pool

import (
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/missing"
)

// Part is a set of pooled parameters in e(), named by the ending of its results.
type Part string

// The parts.
const (
	Coefficients    Part = "_mi"
	Transformations Part = "_Q_mi"
)

// Of returns the name of one of the part's results.
func (part Part) Of(result string) string { return result + string(part) }

// Options choose among the formulas.
type Options struct {
	LargeSample     bool // even if the command stores e(df_r)
	UnrestrictedFMI bool // in the model test
}

const smallSample = "Small sample"

// Results pools the successful fits, of which there must be two with the same terms, and returns e().
func Results(fits []Fit, options Options) stored.Results {
	var all, used, codes []string
	var estimates []Estimate
	var sizes []float64
	var e stored.Results
	completeDF := missing.Dot
	for _, f := range fits {
		if all, codes = append(all, strconv.Itoa(f.M)), append(codes, strconv.Itoa(int(f.Code))); f.Code != 0 {
			continue
		}
		if used = append(used, strconv.Itoa(f.M)); len(used) == 1 {
			e = slices.Clone(f.E)
		}
		e = slices.DeleteFunc(e, func(entry stored.Entry) bool { return !agree(entry.Value, f.E.Get(entry.Name)) })
		estimates = append(estimates, Estimate{f.E.Matrix("b").Cells, f.E.Matrix("V").Symmetric()})
		sizes, completeDF = append(sizes, f.E.Number("N")), min(completeDF, f.E.Number("df_r"))
	}
	first := Succeeded(fits)[0].E
	for _, name := range []string{"b", "V", "cmd", "properties", "sample"} {
		e.SetText(name)
	}
	e.SetText("mi", "mi")
	e.SetText("cmd_mi", first.Text("cmd"))
	e.SetText("m_mi", all...)
	e.SetText("m_est_mi", used...)
	e.SetText("rc_mi", codes...)
	e.SetText("dfadjust_mi", choose.If(options.LargeSample || missing.Is(completeDF), "Large sample", smallSample))
	e.SetInt("M_mi", len(used))
	e.SetNumber("N_mi", slices.Min(sizes))
	e.SetNumber("N_min_mi", slices.Min(sizes))
	e.SetNumber("N_max_mi", slices.Max(sizes))
	e.SetNumber("df_c_mi", completeDF)
	e.SetBool("ufmi_mi", options.UnrestrictedFMI)
	names := first.Matrix("b").ColNames
	p := Coefficients.Store(&e, names, estimates)
	test := p.Test(p.modelTerms(names, first), options.UnrestrictedFMI)
	e.SetText("modeltest_mi", choose.If(options.UnrestrictedFMI, "Unrestr. FMI", "Equal FMI"))
	e.SetNumber("df_m_mi", test.DF)
	e.SetNumber("df_r_mi", test.ResidualDF)
	e.SetNumber("F_mi", test.F)
	e.SetNumber("p_mi", test.P)
	return e
}

func agree(a, b stored.Value) bool {
	if a.Kind == stored.Matrix && b.Kind == stored.Matrix {
		return slices.Equal(a.Matrix.Cells, b.Matrix.Cells) && slices.Equal(a.Matrix.ColNames, b.Matrix.ColNames)
	}
	return a == b
}

func completeDF(e stored.Results) float64 {
	if e.Text("dfadjust_mi") == smallSample {
		return e.Number("df_c_mi")
	}
	return math.Inf(1)
}

// modelTerms returns the coefficients of the model test: the free ones of the first e(k_eq_model)
// equations, but for constants and ancillary parameters.
func (p *Pooled) modelTerms(names []matrix.Name, e stored.Results) (tested []int) {
	tested = slices.DeleteFunc(matrix.Slopes(names, e.Number("k_eq_model")), func(j int) bool { return !(p.Total.At(j, j) > 0) })
	if e.Matrix("Cns") != nil {
		return p.Independent(tested)
	}
	return tested
}

// Store pools estimates into the e() that Results began.
func (part Part) Store(e *stored.Results, names []matrix.Name, estimates []Estimate) *Pooled {
	p := Combine(estimates, completeDF(*e))
	e.SetMatrix(part.Of("b"), matrix.Row("y1", names, p.B))
	e.SetMatrix(part.Of("V"), matrix.Square(names, p.Total))
	e.SetMatrix(part.Of("W"), matrix.Square(names, p.Within))
	e.SetMatrix(part.Of("B"), matrix.Square(names, p.Between))
	each, variances := matrix.New(p.M, len(names)), matrix.New(p.M, len(names))
	each.ColNames, variances.ColNames = names, names
	var estimated []int
	var degrees, fractions []float64
	var rows [5][]float64
	for j := range names {
		for i, estimate := range estimates {
			each.Set(i, j, estimate.B[j])
			variances.Set(i, j, estimate.V.At(j, j))
		}
		c := p.Coefficient(j)
		for i, x := range []float64{c.DF, c.RVI, c.FMI, c.Efficiency, c.Increase} {
			rows[i] = append(rows[i], x)
		}
		if p.Total.At(j, j) > 0 {
			estimated, degrees, fractions = append(estimated, j), append(degrees, c.DF), append(fractions, c.FMI)
		}
	}
	for i, name := range []string{"df", "rvi", "fmi", "re", "pise"} {
		e.SetMatrix(part.Of(name), matrix.Row(name, names, rows[i]))
	}
	e.SetMatrix(part.Of("b_each"), each)
	e.SetMatrix(part.Of("var_each"), variances)
	if len(estimated) > 0 {
		e.SetNumber(part.Of("df_min"), slices.Min(degrees))
		e.SetNumber(part.Of("df_avg"), floats.Sum(degrees)/float64(len(degrees)))
		e.SetNumber(part.Of("df_max"), slices.Max(degrees))
		e.SetNumber(part.Of("rvi_avg"), p.averageRVI(estimated))
		e.SetNumber(part.Of("fmi_max"), slices.Max(fractions))
	}
	return p
}

// Read returns what Store left in e(), or nil if that is absent or malformed.
func (part Part) Read(e stored.Results) *Pooled {
	b, m := e.Matrix(part.Of("b")), e.Number("M_mi")
	if b == nil || b.Rows() != 1 || m < 2 {
		return nil
	}
	k := float64(b.Cols())
	for name, rows := range map[string]float64{"V": k, "W": k, "B": k, "df": 1, "b_each": m, "var_each": m} {
		if a := e.Matrix(part.Of(name)); a == nil || float64(a.Rows()) != rows || a.Cols() != b.Cols() {
			return nil
		}
	}
	return &Pooled{int(m), completeDF(e), b.Cells, e.Matrix(part.Of("W")).Symmetric(), e.Matrix(part.Of("B")).Symmetric(), e.Matrix(part.Of("V")).Symmetric()}
}
