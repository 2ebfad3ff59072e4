// Package suggest drafts a chained imputation model from the observed data: which variables to impute, by which
// method and from which predictors. Its thresholds are rules of thumb, which the manual page mi-suggest lists.
package suggest

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/lang/lists"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store/mi"
)

// Request is the data to advise on.
type Request struct {
	Scope expr.Scope // on the original data, m=0
	Set   *mi.Set    // nil if they are not mi set
	Names []string   // the variables that the user named; nil for all
}

// Equation is the model of one variable.
type Equation struct {
	Variable string
	Missing  int // how many values it fills in
	Method   string
	Options  []string
	Reason   string
	// IsCreated is true if the method makes and registers the variable, as intreg does.
	IsCreated bool
}

// Head returns the equation's "(method, options)".
func (e Equation) Head() string {
	if len(e.Options) == 0 {
		return "(" + e.Method + ")"
	}
	return "(" + e.Method + ", " + strings.Join(e.Options, " ") + ")"
}

// Exclusion is some variables that take no part, for one reason.
type Exclusion struct {
	Variables []string
	Reason    string
}

// Model is the suggestion. It has no Equations if nothing can be imputed.
type Model struct {
	Equations  []Equation
	Covariates []string // as terms
	Options    []string // of the command, but for add(), replace and rseed()
	// Incomplete counts the rows with a value to fill in, and M is the number of imputations to start with.
	Incomplete, M int
	LeftOut       []Exclusion
	Warnings      []string
}

// drafter is a Model in the making.
type drafter struct {
	Request
	Model
	ctx                 context.Context
	targets, covariates []*variable
}

// Draft returns a model for the data, which it does not change.
func Draft(ctx context.Context, r Request) (*Model, error) {
	if r.Scope.Data.Len() == 0 {
		return nil, rc.New(rc.NoObservations, "no observations")
	}
	d := &drafter{Request: r, ctx: ctx}
	if err := d.sortVariables(); err != nil || len(d.targets) == 0 {
		return &d.Model, err
	}
	predictors := d.choosePredictors()
	for i, y := range d.targets {
		d.Equations = append(d.Equations, d.equation(y, predictors[i]))
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	for _, x := range d.covariates {
		d.Covariates = append(d.Covariates, x.term().String())
	}
	d.countImputations()
	return &d.Model, nil
}

// countImputations takes at least the percentage of incomplete rows (White, Royston and Wood 2011), in tens from 20.
func (d *drafter) countImputations() {
	n := d.Scope.Data.Len()
	for row := range n {
		if slices.ContainsFunc(d.targets, func(y *variable) bool { return y.isWanted(row) }) {
			d.Incomplete++
		}
	}
	d.M = 10 * max(2, (10*d.Incomplete+n-1)/n)
}

func (d *drafter) warn(text string, args ...any) {
	if text = fmt.Sprintf(text, args...); !slices.Contains(d.Warnings, text) {
		d.Warnings = append(d.Warnings, text)
	}
}

func (d *drafter) leaveOut(name, reason string) {
	i := slices.IndexFunc(d.LeftOut, func(e Exclusion) bool { return e.Reason == reason })
	if i < 0 {
		i, d.LeftOut = len(d.LeftOut), append(d.LeftOut, Exclusion{Reason: reason})
	}
	d.LeftOut[i].Variables = append(d.LeftOut[i].Variables, name)
}

func (d *drafter) option(name string) {
	if !slices.Contains(d.Options, name) {
		d.Options = append(d.Options, name)
	}
}

func namesOf(variables []*variable) []string {
	return lists.Map(variables, func(v *variable) string { return v.name })
}
