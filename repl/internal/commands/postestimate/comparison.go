package postestimate

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/linear"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/engine/pool"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

// comparison is several models' coefficients, matched by name.
type comparison struct {
	models []session.Estimates
	names  []matrix.Name
	// Each model has its fit, its r(table), and the names under which its coefficients are matched.
	fits    []fit
	tables  []*matrix.Matrix
	matched [][]matrix.Name
	isBase  [][]bool
}

// compare gathers the names of all models by equation, with each constant last.
func compare(c *session.Call, models []session.Estimates) (*comparison, error) {
	t := &comparison{models: models}
	for _, m := range models {
		f, err := fitOf(m.Results)
		if err != nil {
			return nil, rc.From(err).Advise("The fault is in the estimates %s.", m.Name)
		}
		names, isBase, coefficients := slices.Clone(f.b.ColNames), make([]bool, f.b.Cols()), f.coefficients(c)
		equations := matrix.Equations(names)
		for j := range names {
			if i := slices.Index(c.Option("equations").Numbers, float64(slices.Index(equations, names[j].Equation)+1)); i >= 0 {
				names[j].Equation = fmt.Sprint("#", i+1)
			}
			if isBase[j] = coefficients.IsBase(j); position(t.names, names[j]) < 0 {
				t.names = append(t.names, names[j])
			}
		}
		t.fits, t.tables = append(t.fits, f), append(t.tables, f.inference(c.Has("eform")).Table())
		t.matched, t.isBase = append(t.matched, names), append(t.isBase, isBase)
	}
	equations := matrix.Equations(t.names)
	place := func(name matrix.Name) int {
		return 2*slices.Index(equations, name.Equation) + choose.If(name.Name == matrix.Constant, 1, 0)
	}
	slices.SortStableFunc(t.names, func(a, b matrix.Name) int { return place(a) - place(b) })
	return t, t.choose(c)
}

func position(names []matrix.Name, name matrix.Name) int {
	if j := slices.Index(names, name); j >= 0 {
		return j
	}
	return slices.IndexFunc(names, name.Same)
}

// inference tests each coefficient as the model's own table does.
func (f fit) inference(asRatios bool) model.Inference {
	in := model.Inference{B: f.b, V: f.v, Level: 95, Ratios: asRatios}
	for _, part := range []pool.Part{pool.Coefficients, pool.Transformations} { // either may have been posted
		if p := part.Read(f.Results); p != nil && slices.Equal(p.B, f.b.Cells) && slices.Equal(f.Matrix(part.Of("b")).ColNames, f.b.ColNames) {
			in.DF = f.Matrix(part.Of("df")).Cells
			return in
		}
	}
	if pooled := f.Matrix("df_mi"); pooled != nil && len(pooled.Cells) == f.b.Cols() { // after ereturn repost, or from Stata
		in.DF = pooled.Cells
	} else if df := f.Number("df_r"); !missing.Is(df) {
		in.DF = slices.Repeat([]float64{df}, f.b.Cols())
	}
	return in
}

// choose applies keep(), which also orders, and drop().
func (t *comparison) choose(c *session.Call) error {
	kept, err := selected(c, t.names, c.Option("keep").Text)
	dropped, dropErr := selected(c, t.names, c.Option("drop").Text)
	if c.Has("keep") {
		t.names = kept
	}
	t.names = slices.DeleteFunc(t.names, func(name matrix.Name) bool { return slices.Contains(dropped, name) })
	return cmp.Or(err, dropErr)
}

// selected returns the names that a list means. Its words are terms, patterns, eq: and eq:term.
func selected(c *session.Call, names []matrix.Name, list string) ([]matrix.Name, error) {
	var chosen []matrix.Name
	coefficients := linear.Over(c.Scope(), names)
	for word := range strings.FieldsSeq(list) {
		wanted, isFound := matrix.ParseName(word), false
		columns, _ := coefficients.List(wanted.Name, "") // a pattern need not be a term
		for j, name := range names {
			if (wanted.Equation == "" || wanted.Equation == name.Equation) &&
				(wanted.Name == "" || lang.Match(wanted.Name, name.Name) || slices.Contains(columns, j)) {
				if isFound = true; !slices.Contains(chosen, name) {
					chosen = append(chosen, name)
				}
			}
		}
		if !isFound {
			return nil, rc.New(rc.NotFound, "coefficient %s does not occur in any of the models", lang.Excerpt(word))
		}
	}
	return chosen, nil
}

// notApplicable stands for a result that a model does not have.
var notApplicable = missing.Value(missing.Count - 1)

// statistic returns a scalar of e(), or aic, bic or rank.
func statistic(e stored.Results, name string) float64 {
	switch v := e.Get(name); {
	case v.Kind == stored.Number:
		return v.Number
	case name == "rank":
		return rankOf(e)
	case strings.EqualFold(name, "aic") || strings.EqualFold(name, "bic"):
		aic, bic := criteria(e.Number("ll"), rankOf(e), e.Number("N"))
		return choose.If(strings.EqualFold(name, "aic"), aic, bic)
	}
	return notApplicable
}

// results returns r(): each model's b and variance in r(coef), and the statistics in r(stats).
func (t *comparison) results(statistics []string) stored.Results {
	var models []string
	var columns []matrix.Name
	for _, m := range t.models {
		models = append(models, m.Name)
		columns = append(columns, matrix.Name{Equation: m.Name, Name: "b"}, matrix.Name{Equation: m.Name, Name: "var"})
	}
	coefficients, values := matrix.Named(t.names, columns), matrix.Named(matrix.Names(statistics...), matrix.Names(models...))
	for m, f := range t.fits {
		for i, name := range t.names {
			b, variance := notApplicable, notApplicable
			if j := position(t.matched[m], name); j >= 0 {
				b, variance = f.b.At(0, j), f.v.At(j, j)
			}
			coefficients.Set(i, 2*m, b)
			coefficients.Set(i, 2*m+1, variance)
		}
		for i, name := range statistics {
			values.Set(i, m, statistic(f.Results, name))
		}
	}
	var r stored.Results
	r.SetText("names", models...)
	if len(t.names) > 0 {
		r.SetMatrix("coef", coefficients)
	}
	if len(statistics) > 0 {
		r.SetMatrix("stats", values)
	}
	return r
}
