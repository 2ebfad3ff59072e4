package impute

import (
	"context"
	"math"
	"slices"
	"strings"
	"sync"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/engine/random"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
)

// Univariate is a method for one variable that fits some rows and draws others. It is typed as
//
//	mi impute NAME variable [=] [predictors] [if] [weight] [, options]
//
// and has the options conditional() and bootstrap beside its own.
type Univariate struct {
	Name, Title      string
	Weights, Options string // as in a lang.Syntax
	// Continuous is true if the values are not whole numbers.
	Continuous bool
	// Categorical is true if they are levels. The method then has the option augment, and in a chain the
	// variable predicts the others as a factor.
	Categorical bool
	// Creates is true if Prepare may make the variable, which then need not exist when an equation names it.
	Creates bool
	// Concurrent says that Fit, its Drawer and Filled may be called for several imputations at once.
	Concurrent bool
	// Fit is called once for each by() group; under bootstrap, also on a resample for each imputation.
	Fit func(f *Fitting) (Drawer, error)

	// Prepare, if set, is called once the options are bound and before Spec.Variable is looked up, which
	// it may create.
	Prepare func(r *Request, spec *Spec) error
	// Guess, if set, returns the draws of one imputation from so many fitted rows, coefficients and rows to draw. In a
	// chain, other imputations can then start at once. A wrong guess costs only time.
	Guess func(spec *Spec, fitted, coefficients, drawn int) random.Script
	// Filled, if set, is called with the values of each imputation.
	Filled func(s *Step, spec *Spec, rows []int, values []float64) error
	// Return, if set, adds to the report.
	Return func(r *Report, spec *Spec)
}

// Spec is the model of a univariate method, as typed. Its Sample is set only in a Fitting.
type Spec struct {
	Variable string
	model.Problem
}

// Entry returns the method for a Registry.
func (u Univariate) Entry() Entry {
	if u.Categorical {
		u.Options += " AUGment"
	}
	return Entry{u.Name, func() Method { return &univariate{Univariate: u, shared: &shared{}} }, &u, u.syntax()}
}

func (u Univariate) syntax() string {
	weights := ""
	if u.Weights != "" {
		weights = "[" + u.Weights + "]"
	}
	options := strings.ReplaceAll(u.Options, " ts)", ")") // a model's offset may have time-series operators, but not here
	return `anything(equalok id="imputation variable") [if] ` + weights + "[, " + CommonOptions + " CONDitional(string asis) BOOTstrap " + options + "]"
}

// univariate follows the protocol for a Univariate.
type univariate struct {
	Univariate
	spec      Spec
	current   Spec       // on the data of the last Init
	condition *condition // nil without conditional()
	fitted    design.Sample
	drawer    Drawer
	*shared
}

// shared is common to the forks of an Equation.
type shared struct {
	redrawn int // bootstrap samples that could not be fitted
	// observed is the rows with an outcome, among the sample that an Equation is limited to.
	observed     design.Sample
	findObserved sync.Once
}

func (u *univariate) Parse(r *Request) (*Plan, error) {
	syntax, err := lang.ParseSyntax(u.syntax())
	if err != nil {
		return nil, err
	}
	args, err := syntax.Bind(r.Command, r.Scope.Data)
	if err != nil {
		return nil, err
	}
	if err := u.readSpec(r, args); err != nil {
		return nil, err
	}
	r.noteVarying("the if qualifier", args.If)
	r.noteVarying("the weight", args.Weight.Exp)
	rows, err := r.selected(args.If)
	if err != nil {
		return nil, err
	}
	sample, err := design.Weigh(r.Scope, rows, args.Weight)
	if err != nil {
		return nil, err
	}
	v := r.Scope.Data.Variable(u.spec.Variable)
	isWanted := func(row int) bool { return v.At(row) == missing.Dot }
	if len(sample.Rows) < len(rows) {
		if unweighted := len(design.Sample{Rows: rows}.Where(isWanted).Rows) - len(sample.Where(isWanted).Rows); unweighted > 0 {
			r.Note("a weight of zero or missing kept %s of %s from being imputed.", format.Plural(unweighted, "missing value"), v.Name())
		}
	}
	target := Target{Variable: v.Name(), Sample: sample, Continuous: u.Continuous, Needs: u.spec.Needs(), Evidence: u.spec.Outcomes}
	target.Otherwise = "Some draws overflowed, because the model is too uncertain for those rows. Simplify it, or add option bootstrap."
	if args.IsEmpty("conditional") {
		return nil, rc.New(rc.Syntax, "option conditional() needs a condition").Advise("Is a macro empty?")
	}
	if args.Has("conditional") {
		if u.condition, err = newCondition(r.Scope, args.Option("conditional").Text, v, sample); err != nil {
			return nil, err
		}
		target.Needs, target.Conditions = append(target.Needs, u.condition.variables...), u.condition.variables
	}
	return &Plan{Title: "Univariate imputation", Subtitle: u.Title, Targets: []Target{target}, Concurrent: u.Concurrent}, nil
}

func (u *univariate) readSpec(r *Request, args *lang.Args) (err error) {
	name, predictors := lang.CutName(args.Text)
	if name == "" || predictors != "" && !strings.ContainsRune(" \t=", rune(predictors[0])) {
		word, _ := lang.CutWord(args.Text)
		return rc.New(rc.Syntax, "%s is not an imputation variable", lang.Excerpt(word)).Advise("Type one variable's name, then its predictors.")
	}
	predictors = strings.TrimPrefix(strings.TrimSpace(predictors), "=")
	if strings.Contains(predictors, "=") {
		return rc.New(rc.TooManyVariables, "too many imputation variables specified").Advise("mi impute %s imputes one variable at a time.", strings.ToLower(u.Name))
	}
	spec := &u.spec
	spec.Variable, spec.Context, spec.Args = name, r.Context, args
	if spec.Terms, err = lang.ParseTerms(predictors, r.Scope.Data); err != nil {
		return err
	}
	if u.Prepare != nil {
		if err := u.Prepare(r, spec); err != nil {
			return err
		}
	}
	if spec.Variable, err = lang.FindVariable(spec.Variable, r.Scope.Data); err != nil {
		return err
	}
	if spec.Scope = r.Scope; spec.Outcomes == nil {
		spec.Outcomes = []string{spec.Variable}
	}
	for _, needed := range spec.Needs() {
		if needed == spec.Variable || slices.Contains(spec.Outcomes, needed) {
			return rc.New(rc.Syntax, "%s may not be used to impute itself", needed).Advise("Leave it out of the predictors.")
		}
	}
	if err := lang.CheckNumeric(spec.Needs(), r.Scope.Data); err != nil {
		return err
	}
	return r.CheckImputed(spec.Variable)
}

func (u *univariate) Init(s *Step) (err error) {
	if u.drawer = nil; u.condition != nil && !slices.ContainsFunc(s.Wanted[0].Rows, u.condition.mayHold) {
		return nil
	}
	// In a chain the predictors have their current values, and the outcomes still their original ones.
	data := s.Scope.Data
	for _, name := range u.spec.Outcomes {
		data.Replace(u.spec.Scope.Data.Variable(name).Clone())
	}
	u.current = u.spec
	u.current.Scope = s.Scope
	observed := u.observedIn(s)
	if len(observed.Rows) == 0 {
		return rc.New(rc.NoObservations, "no observations").Advise("%s is never observed in the imputation sample, so no model can be fitted.", u.spec.Variable)
	}
	u.current.Sample = observed
	if u.fitted, err = u.current.Complete(); err != nil {
		return err
	}
	if left := len(observed.Rows) - len(u.fitted.Rows); left > 0 {
		s.Note("missing predictors kept %s of %s out of its model.", format.Plural(left, "observed value"), u.spec.Variable)
	}
	u.drawer, err = u.fit(s, u.fitted, false)
	return err
}

func (u *univariate) observedIn(s *Step) design.Sample {
	find := func() design.Sample {
		if len(u.spec.Outcomes) == 1 && u.condition == nil {
			return s.Samples[0].Complete(s.Scope.Data, u.spec.Outcomes...)
		}
		return s.Samples[0].Where(func(row int) bool {
			isObserved := slices.ContainsFunc(u.spec.Outcomes, func(name string) bool { return !s.Scope.Data.Variable(name).IsMissing(row) })
			return isObserved && (u.condition == nil || u.condition.holds(row))
		})
	}
	if s.memo == nil {
		return find()
	}
	u.findObserved.Do(func() { u.observed = find() })
	return u.observed
}

func (u *univariate) fit(s *Step, sample design.Sample, isResample bool) (Drawer, error) {
	f := &Fitting{Spec: u.current, isCategorical: u.Categorical, method: strings.ToLower(u.Name), step: s, isResample: isResample}
	if f.Sample, f.Context = sample, s.Context; !isResample {
		f.Memo = s.memo
	}
	return u.Fit(f)
}

func (u *univariate) Impute(s *Step) error {
	wanted := s.Wanted[0]
	var values []float64
	if u.condition != nil || u.drawer == nil {
		values = slices.Repeat([]float64{math.NaN()}, len(wanted.Rows))
	}
	drawn := wanted
	if u.condition != nil {
		var err error
		if drawn, err = u.condition.split(s.Scope, wanted, values); err != nil {
			return err
		}
	}
	if u.drawer != nil {
		draws, err := u.draw(s, drawn)
		if err != nil {
			return err
		}
		if s.place.Iterates { // the next draw has a fit of its own, and a wide chain could not hold them all
			u.drawer = nil
		}
		if len(draws) == len(wanted.Rows) {
			values, draws = draws, nil
		}
		for i, k := 0, 0; k < len(draws); i++ {
			if wanted.Rows[i] == drawn.Rows[k] {
				values[i] = draws[k]
				k++
			}
		}
	}
	if err := s.Fill(u.spec.Variable, wanted.Rows, values); err != nil || u.Filled == nil {
		return err
	}
	return u.Filled(s, &u.spec, wanted.Rows, values)
}

func (u *univariate) draw(s *Step, rows design.Sample) ([]float64, error) {
	drawer := u.drawer
	d := &Draw{Random: s.Random, Data: s.Scope.Data, Rows: rows.Rows, Values: make([]float64, len(rows.Rows)), step: s}
	if rows.Kind == lang.AnalyticWeight {
		d.weights, d.meanWeight = rows.Weights, u.fitted.Total()/float64(len(u.fitted.Rows))
	}
	if d.Bootstrap = u.spec.Args.Has("bootstrap"); d.Bootstrap {
		var err error
		if drawer, err = u.refit(s); err != nil {
			return nil, err
		}
	}
	return d.Values, drawer(d)
}

func (u *univariate) Return(r *Report) error {
	if u.Univariate.Return != nil {
		u.Univariate.Return(r, &u.spec)
	}
	if u.condition != nil {
		r.Legend = append(r.Legend, u.condition.legend(u.spec.Variable)...)
	}
	if u.redrawn > 0 {
		r.Notes = append(r.Notes, format.Plural(u.redrawn, "bootstrap sample")+" for "+u.spec.Variable+" could not be fitted and had to be drawn again.")
	}
	return nil
}

func (u *univariate) Cleanup(context.Context) error { return nil }
