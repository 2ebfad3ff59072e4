package impute

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/engine/random"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// Equation is a method for one variable, run by a method for several. It follows the same protocol, and the
// driver cleans it up.
type Equation struct {
	Target
	Title string

	method  Method
	request *Request
	wanted  design.Sample
	tally   *design.Tally
	memo    *model.Memo
	beside  []fill // what its last draw filled in other variables
}

// Place is where an Equation is run.
type Place struct {
	Iterates  bool // false outside a chain of iterations
	Iteration int
	Observer  FitObserver // nil unless the fit is to be shown

	variable string
}

// NewEquation has a method parse "model, options". The data are the request's, with any working variables.
func (r *Request) NewEquation(entry Entry, model, options string, data *store.Dataset) (*Equation, error) {
	own, err := commonSyntax.Bind(", "+options, data)
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(commonSyntax.OptionNames(), own.Has); i >= 0 {
		return nil, rc.New(rc.Syntax, "option %s not allowed within an equation", commonSyntax.OptionNames()[i]).Advise("Type it at the end of the command.")
	}
	inner, common := *r, *r.Options
	inner.Scope.Data, inner.Command, inner.Options, inner.isEquation = data, model+", "+options, &common, true
	common.OtherOptions = options
	e := &Equation{method: entry.New(), request: &inner}
	r.methods = append(r.methods, e.method)
	plan, err := e.method.Parse(&inner)
	if err != nil {
		return nil, err
	}
	if len(plan.Targets) != 1 {
		return nil, rc.New(rc.Syntax, "method %s may not be an equation", entry.Name).Advise("An equation imputes one variable.")
	}
	if inner.Scope.Data != data { // it has made its variable
		r.Scope.Data = inner.Scope.Data
	}
	e.Target, e.Title = plan.Targets[0], plan.Subtitle
	return e, nil
}

// Limit keeps the equation to some ascending rows.
func (e *Equation) Limit(rows []int) {
	e.Sample = e.Sample.Among(rows)
	e.wanted = e.Sample.Lacking(e.request.Scope.Data.Variable(e.Variable))
}

// Fork returns the equation for one imputation, which a Concurrent one then makes apart from any other. With a
// tally of the rows, each of its fits is sped up by the last.
func (e *Equation) Fork(tally *design.Tally) *Equation {
	fork := *e
	fork.tally = tally
	if u, isUnivariate := e.method.(*univariate); isUnivariate {
		own := *u
		if fork.method = &own; tally != nil {
			fork.memo = model.NewMemo(tally)
		}
	}
	return &fork
}

// guess returns the draws that the equation is likely to make, or nil.
func (e *Equation) guess() random.Script {
	u, isUnivariate := e.method.(*univariate)
	if !isUnivariate || u.Guess == nil || u.condition != nil || u.spec.Args.Has("bootstrap") || e.Sample.Weights != nil {
		return nil
	}
	data := u.spec.Scope.Data
	for _, name := range u.spec.Needs() {
		if !e.request.IsImputed(name) && data.Variable(name).AnyMissing(e.Sample.Rows) {
			return nil
		}
	}
	coefficients := 1
	if u.spec.Args.Has("noconstant") {
		coefficients = 0
	}
	for _, term := range u.spec.Terms {
		switch {
		case !slices.ContainsFunc(term, func(f lang.Factor) bool { return f.Categorical }):
			coefficients++
		case len(term) > 1:
			return nil
		default:
			levels, _ := design.Tabulate(data.Variable(term[0].Variable).Values(e.Sample.Rows), nil)
			coefficients += len(slices.DeleteFunc(levels, missing.Is)) - 1
		}
	}
	return u.Guess(&u.spec, len(e.Sample.Rows)-len(e.wanted.Rows), coefficients, len(e.wanted.Rows))
}

// step shows the method its variable as it is in the original data.
func (e *Equation) step(outer *Step, data *store.Dataset, place Place) *Step {
	s := &Step{
		M: outer.M, Scope: outer.Scope, Random: outer.Random, Observer: place.Observer, request: e.request, group: outer.group, place: place,
		Context: outer.Context, aside: outer.aside, memo: e.memo,
		Samples: []design.Sample{e.Sample}, Wanted: []design.Sample{e.wanted},
	}
	s.place.variable, s.Scope.Data = e.Variable, data.Clone()
	s.Scope.Data.Replace(e.request.Scope.Data.Variable(e.Variable).Clone())
	return s
}

// Init runs the method's Init on the data.
func (e *Equation) Init(outer *Step, data *store.Dataset, place Place) error {
	return e.locate(e.method.Init(e.step(outer, data, place)), outer, place)
}

// Impute draws the variable's missing values, and writes them into the data.
func (e *Equation) Impute(outer *Step, data *store.Dataset, place Place) error {
	s := e.step(outer, data, place)
	if err := e.method.Impute(s); err != nil {
		return e.locate(err, outer, place)
	}
	if unfilled := s.settle(e.Variable, e.wanted.Rows); len(unfilled) > 0 && !e.request.Options.Has("force") {
		return e.locate(e.request.missingValuesError(e.Target, s.M, data, unfilled), outer, place)
	}
	last := len(s.fills) - 1
	before := data.Variable(e.Variable)
	after := before.Overwritten(e.wanted.Rows, s.fills[last].values)
	if data.Replace(after); e.tally != nil {
		e.tally.Wrote(before, after, e.wanted.Rows)
	}
	e.beside = s.fills[:last]
	return outer.Context.Err()
}

// Keep hands on what the last draw filled in other variables, such as the limits of intreg.
func (e *Equation) Keep(outer *Step) { outer.fills = append(outer.fills, e.beside...) }

// Return returns what the method would add to a report of its own.
func (e *Equation) Return() (*Report, error) {
	r := &Report{Plan: Plan{Targets: []Target{e.Target}}}
	return r, e.method.Return(r)
}

func (e *Equation) locate(err error, outer *Step, place Place) error {
	if err == nil || errors.Is(err, context.Canceled) {
		return err
	}
	where := "on the observed data"
	if outer.M > 0 {
		where = fmt.Sprintf("in m=%d", outer.M)
	}
	if place.Iterates {
		where = fmt.Sprintf("in m=%d, iteration %d", outer.M, place.Iteration)
	}
	var failure *rc.Error
	if errors.As(err, &failure) {
		failure.Advice = slices.Insert(failure.Advice, 0, fmt.Sprintf("This happened %s, while imputing %s.", where, e.Variable))
	}
	return err
}
