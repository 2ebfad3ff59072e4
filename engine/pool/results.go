package pool

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
)

// Fits gathers e() of one command on each imputation.
type Fits struct {
	imputations []string
	estimates   []Estimate
	names       []matrix.Name
	common      stored.Results // the results on which every fit so far agrees
	sizes       []float64
	completeDF  float64
}

// Add takes the results of imputation m. Their terms must be those of the earlier ones.
func (f *Fits) Add(m int, e stored.Results) error {
	b, v := e.Matrix("b"), e.Matrix("V")
	if b == nil || v == nil || b.HasMissing() || v.HasMissing() {
		return rc.New(rc.NoEstimates, "mi estimate: the command left no e(b) and e(V) to pool")
	}
	if f.estimates == nil {
		f.names, f.common, f.completeDF = b.ColNames, slices.Clone(e), missing.Dot
	}
	if err := f.compareTerms(m, b.ColNames); err != nil {
		return err
	}
	f.common = slices.DeleteFunc(f.common, func(entry stored.Entry) bool {
		other := e.Get(entry.Name)
		return entry.Kind == stored.Matrix || other != entry.Value
	})
	f.imputations = append(f.imputations, strconv.Itoa(m))
	f.estimates = append(f.estimates, Estimate{b.Cells, v.Symmetric()})
	f.sizes = append(f.sizes, e.Number("N"))
	f.completeDF = min(f.completeDF, e.Number("df_r"))
	return nil
}

func (f *Fits) compareTerms(m int, names []matrix.Name) error {
	if slices.EqualFunc(names, f.names, func(a, b matrix.Name) bool { return a.String() == b.String() }) {
		return nil
	}
	only := func(these, those []matrix.Name) string {
		var differing []string
		for _, name := range these {
			if !slices.Contains(those, name) {
				differing = append(differing, name.Name)
			}
		}
		if differing == nil {
			return "none"
		}
		return strings.Join(differing, " ")
	}
	return rc.New(rc.Failed, "mi estimate: omitted terms vary").
		Advise("Terms only in m=%s: %s. Only in m=%d: %s. (o marks an omitted term, b a base.)", f.imputations[0], only(f.names, names), m, only(names, f.names)).
		Advise("Merge rare levels, or leave out the term, so that every imputation fits the same model.")
}

// Results pools the fits, of which there must be two, and returns e(). The small-sample degrees of
// freedom are used if they are wanted and the command stores e(df_r).
func (f *Fits) Results(smallSample bool) stored.Results {
	completeDF := math.Inf(1)
	if smallSample && !missing.Is(f.completeDF) {
		completeDF = f.completeDF
	}
	p := Combine(f.estimates, completeDF)
	e := slices.Clone(f.common)
	for _, name := range []string{"cmd", "cmdline", "properties"} {
		e.SetText(name)
	}
	e.SetText("mi", "mi")
	e.SetText("cmd_mi", f.common.Text("cmd"))
	e.SetText("cmdline", f.common.Text("cmdline"))
	e.SetText("m_mi", f.imputations...)
	e.SetText("m_est_mi", f.imputations...)
	e.SetText("rc_mi", slices.Repeat([]string{"0"}, p.M)...)
	e.SetText("dfadjust_mi", map[bool]string{true: "Small sample", false: "Large sample"}[p.isSmall()])
	e.SetInt("M_mi", p.M)
	e.SetNumber("N_mi", slices.Min(f.sizes))
	e.SetNumber("N_min_mi", slices.Min(f.sizes))
	e.SetNumber("N_max_mi", slices.Max(f.sizes))
	e.SetNumber("df_c_mi", f.completeDF)
	e.SetInt("ufmi_mi", 0)
	e.SetMatrix("b_mi", matrix.Row("y1", f.names, p.B))
	e.SetMatrix("V_mi", matrix.Square(f.names, p.Total))
	e.SetMatrix("W_mi", matrix.Square(f.names, p.Within))
	e.SetMatrix("B_mi", matrix.Square(f.names, p.Between))
	f.storeDiagnostics(&e, p)
	return e
}

func (f *Fits) storeDiagnostics(e *stored.Results, p *Pooled) {
	var estimated, tested []int
	var degrees, fractions []float64
	var rows [5][]float64
	for j, name := range f.names {
		c := p.Coefficient(j)
		for i, x := range []float64{c.DF, c.RVI, c.FMI, c.Efficiency, c.Increase} {
			rows[i] = append(rows[i], x)
		}
		if p.Total.At(j, j) > 0 {
			estimated, degrees, fractions = append(estimated, j), append(degrees, c.DF), append(fractions, c.FMI)
			if name.Name != matrix.Constant && !matrix.IsAncillary(f.names, j) {
				tested = append(tested, j)
			}
		}
	}
	for i, name := range []string{"df", "rvi", "fmi", "re", "pise"} {
		e.SetMatrix(name+"_mi", matrix.Row(name, f.names, rows[i]))
	}
	if len(estimated) > 0 {
		e.SetNumber("df_min_mi", slices.Min(degrees))
		e.SetNumber("df_avg_mi", floats.Sum(degrees)/float64(len(degrees)))
		e.SetNumber("df_max_mi", slices.Max(degrees))
		e.SetNumber("rvi_avg_mi", p.AverageRVI(estimated))
		e.SetNumber("fmi_max_mi", slices.Max(fractions))
	}
	test := p.Test(tested)
	e.SetNumber("df_m_mi", test.DF)
	e.SetNumber("df_r_mi", test.ResidualDF)
	e.SetNumber("F_mi", test.F)
	e.SetNumber("p_mi", test.P)
}
