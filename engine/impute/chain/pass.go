package chain

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/lists"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// link is a variable's equation on one set of predictors, within one by() group.
type link struct {
	*impute.Equation
	variable   *variable
	predictors []predictor
}

// group is what the two methods share for the by() group at hand.
type group struct {
	*spec
	rows     []int       // of the sample of any variable
	order    []*variable // of imputation, the complete ones included
	original *store.Dataset
	reports  []link // every link that has run
}

// begin orders the variables from the most observed to the least. One whose condition names another goes after it.
func (g *group) begin(s *impute.Step, asTyped bool) {
	g.order, g.original = slices.Clone(g.variables), g.working(s.Scope.Data)
	if g.rows = design.Union(s.Samples...); asTyped {
		return
	}
	slices.SortStableFunc(g.order, func(a, b *variable) int { return cmp.Compare(g.wanted(s, a), g.wanted(s, b)) })
	for range g.order {
		for i, v := range g.order {
			isNeeded := func(other *variable) bool {
				return slices.Contains(v.target.Needs, other.name) && g.wanted(s, other) == g.wanted(s, v)
			}
			if later := slices.IndexFunc(g.order[i+1:], isNeeded); later >= 0 {
				g.order = slices.Insert(slices.Delete(g.order, i, i+1), i+1+later, v)
				break
			}
		}
	}
}

func (g *group) wanted(s *impute.Step, v *variable) float64 {
	return s.Wanted[slices.Index(g.variables, v)].Count()
}

func (g *group) names(variables []*variable) []string {
	return lists.Map(variables, func(v *variable) string { return v.name })
}

func (g *group) isMonotone() bool { return impute.IsMonotone(g.original, g.names(g.order), g.rows) }

// working returns data in which the imputed variables have their original values, as doubles: they are rounded
// only when they are stored.
func (g *group) working(data *store.Dataset) *store.Dataset {
	data = data.Clone()
	for _, v := range g.variables {
		values := g.request.Scope.Data.Variable(v.name).Clone()
		values.Widen(store.Double)
		data.Replace(values)
	}
	return data
}

// links returns an equation for each incomplete variable in order, on the imputed variables that given chooses.
func (g *group) links(s *impute.Step, given func(position int) []*variable) ([]link, error) {
	var links []link
	for i, v := range g.order {
		if g.wanted(s, v) == 0 {
			continue
		}
		l := link{variable: v, predictors: g.predictors(v, given(i))}
		scope := expr.Scope{Data: g.original.Clone(), Env: s.Scope.Env}
		err := derive(scope, l.predictors)
		if err == nil {
			l.Equation, err = g.request.NewEquation(v.entry, g.model(l, func(p predictor) string { return p.term.String() }), g.options(v), scope.Data)
		}
		if err != nil {
			return nil, err
		}
		if l.Variable != v.name {
			return nil, rc.New(rc.Syntax, "method %s imputes %s, and not %s", v.entry.Name, l.Variable, v.name)
		}
		l.Limit(s.Samples[slices.Index(g.variables, v)].Rows)
		links = append(links, l)
	}
	g.reports = append(g.reports, links...)
	return links, nil
}

func equationsOf(links []link) (equations []*impute.Equation) {
	for _, l := range links {
		equations = append(equations, l.Equation)
	}
	return equations
}

// forked returns the links for one imputation.
func forked(links []link, tally *design.Tally) []link {
	links = slices.Clone(links)
	for i, l := range links {
		links[i].Equation = l.Fork(tally)
	}
	return links
}

func (g *group) model(l link, spell func(predictor) string) string {
	words := []string{l.variable.name}
	for _, p := range l.predictors {
		words = append(words, spell(p))
	}
	return strings.Join(words, " ") + g.qualifiers(l.variable)
}

// earlier returns the variables before a position, the latest first.
func (g *group) earlier(position int) []*variable {
	before := slices.Clone(g.order[:position])
	slices.Reverse(before)
	return before
}

func (g *group) show(title string, links []link) {
	var names, models []string
	for _, l := range links {
		model := l.variable.entry.Name + " " + g.model(l, func(p predictor) string { return p.shown })
		if options := g.options(l.variable); options != "" {
			model += ", " + options
		}
		names, models = append(names, l.variable.name), append(models, model)
	}
	g.request.ShowModels(title, names, models)
}

// observer returns what shows a variable's fits, or nil.
func (g *group) observer(s *impute.Step, v *variable) impute.FitObserver {
	if v.args.Has("noisily") {
		return g.request.FitObserver()
	}
	return s.Observer
}

// initOnObserved fits an equation to the original data.
func (g *group) initOnObserved(s *impute.Step, l link, observer impute.FitObserver) error {
	scope := expr.Scope{Data: g.original.Clone(), Env: s.Scope.Env}
	if err := derive(scope, l.predictors); err != nil {
		return err
	}
	return l.Init(s, scope.Data, impute.Place{Observer: observer})
}

// check is the option report: it shows each model on the observed data, or why it cannot be fitted there.
func (g *group) check(s *impute.Step, links []link) error {
	for i := 0; i < len(links) && g.args.Has("report"); i++ {
		g.request.Printf("\nChecking the model for %s, on the rows where all its variables are observed:", links[i].Variable)
		if err := g.initOnObserved(s, links[i], g.request.FitObserver()); rc.Of(err) == rc.Break {
			return err
		} else if err != nil {
			g.request.Printf("%v", err)
		}
	}
	return nil
}

// fitOnce prepares a monotone pass.
func (g *group) fitOnce(s *impute.Step, links []link) error {
	for _, l := range links {
		if l.variable.entry.Univariate != nil {
			if err := g.initOnObserved(s, l, g.observer(s, l.variable)); err != nil {
				return err
			}
		}
	}
	return nil
}

// monotonePass draws each variable from its fit to the original data. Methods in ado could overwrite what one
// another's initializers stored, so theirs run just before each draw.
func (g *group) monotonePass(s *impute.Step, links []link, data *store.Dataset) error {
	for _, l := range links {
		var err error
		if l.variable.entry.Univariate == nil {
			err = g.initOnObserved(s, l, nil)
		}
		if err = cmp.Or(err, derive(expr.Scope{Data: data, Env: s.Scope.Env}, l.predictors)); err == nil {
			err = l.Impute(s, data, impute.Place{Observer: g.observer(s, l.variable)})
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// keep hands the values of the last pass to the driver.
func (g *group) keep(s *impute.Step, links []link, data *store.Dataset) error {
	for _, l := range links {
		l.Keep(s)
		rows := s.Wanted[slices.Index(g.variables, l.variable)].Rows
		if err := s.Fill(l.Variable, rows, data.Variable(l.Variable).Values(rows)); err != nil {
			return err
		}
	}
	return nil
}

// describe adds the legend of methods, and what the methods themselves report.
func (g *group) describe(r *impute.Report) error {
	var methods []string
	if len(r.Details) > 0 {
		r.Legend = []string{""}
	}
	for _, v := range g.variables {
		title := choose.If(g.request.WasAugmented(v.name), "augmented ", "") + v.title
		r.Legend, methods = append(r.Legend, format.Right(format.Abbreviate(v.name, 14), 18)+": "+title), append(methods, v.entry.Name)
	}
	r.Results.SetText("uvmethods", methods...)
	var conditions []string
	for _, l := range g.reports {
		own, err := l.Return()
		if err != nil {
			return err
		}
		for _, line := range own.Legend {
			if !slices.Contains(conditions, line) {
				conditions = append(conditions, line)
			}
		}
		if r.Notes = append(r.Notes, own.Notes...); l.variable.entry.Univariate == nil {
			r.Results.Merge(own.Results)
		}
	}
	if conditions != nil {
		r.Legend = slices.Concat(r.Legend, []string{""}, conditions)
	}
	return nil
}

// Cleanup has nothing to do: the driver cleans up the equations.
func (*group) Cleanup(context.Context) error { return nil }
