package impute

import (
	"context"
	"fmt"
	"slices"

	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/mi"
)

// CommonOptions declares the options that the driver honours for every method.
const CommonOptions = "add(integer 0) replace rseed(string) double by(string asis) dots NOIsily NOLEGend force NOUPdate"

var (
	commonSyntax = lang.MustParseSyntax("[, " + CommonOptions + " *]")
	bySyntax     = lang.MustParseSyntax("varlist [, MISSing NOREPort NOLEGend NOSTOP]")
)

// Request is a command to a method.
type Request struct {
	Context context.Context
	Scope   expr.Scope // on the original data, m=0
	// Command is what follows the name of the method, with all its options.
	Command string
	// Options has the common options; the rest are in its OtherOptions.
	Options *lang.Args

	set        *mi.Set
	notes      []string
	incomplete []bool // by observation, once it is needed
}

// IsImputed reports whether a variable is registered as imputed.
func (r *Request) IsImputed(name string) bool { return r.set.Role(name) == mi.Imputed }

// Varies reports whether a variable is registered as imputed or passive.
func (r *Request) Varies(name string) bool { return r.set.Role(name) <= mi.Passive }

// isIncomplete reports whether some imputed variable is "." in an observation.
func (r *Request) isIncomplete(row int) bool {
	if r.incomplete == nil {
		r.incomplete = make([]bool, r.set.Len())
		for _, i := range r.set.Incomplete() {
			r.incomplete[i] = true
		}
	}
	return r.incomplete[row]
}

// Create adds a variable with a value for each observation, and registers it as imputed.
func (r *Request) Create(v *store.Variable) error {
	if err := r.set.AddVariable(v); err != nil {
		return err
	}
	return r.register(mi.Imputed, v.Name())
}

// MakePassive registers variables as passive, so that a Step may fill them too.
func (r *Request) MakePassive(names ...string) error { return r.register(mi.Passive, names...) }

func (r *Request) register(role mi.Role, names ...string) error {
	if err := r.set.Register(role, names...); err != nil {
		return err
	}
	_, err := r.set.Update()
	r.Scope.Data = r.set.View(0)
	return err
}

// Note reports, under the table, something that the user should know. A repeated note is shown once.
func (r *Request) Note(text string, args ...any) {
	if note := fmt.Sprintf(text, args...); !slices.Contains(r.notes, note) {
		r.notes = append(r.notes, note)
	}
}

// noteVarying warns that an expression which chooses the sample was evaluated only on the original data.
func (r *Request) noteVarying(clause, text string) {
	compiled, _ := r.Scope.Compile(text) // a fault is reported where the expression is used
	for _, name := range compiled.Variables {
		if r.Varies(name) {
			r.Note("%s uses %s as it is in m=0, missing values included.", clause, name)
		}
	}
}

// imputations returns the first imputation to make, and how many are added.
func (r *Request) imputations() (first, added int, err error) {
	added = r.Options.Int("add")
	switch replace := r.Options.Has("replace"); {
	case added < 0 || added == 0 && r.Options.Has("add") && (!replace || r.set.M == 0):
		return 0, 0, rc.New(rc.Syntax, "add() must be a positive integer")
	case added == 0 && r.set.M == 0:
		return 0, 0, rc.New(rc.Syntax, "option add() is required when no imputations exist").Advise("Say how many to make, as in: add(20)")
	case replace:
		return 1, added, r.set.CheckRoom(added)
	case added == 0:
		return 0, 0, rc.New(rc.Syntax, "option add() or replace is required").
			Advise("There are %d imputations. Type replace to fill this variable in them, or add(#) to make more.", r.set.M)
	}
	return r.set.M + 1, added, r.set.CheckRoom(added)
}

// by reads the option by(); without it, the result has no variables and no suboptions.
func (r *Request) by() (*lang.Args, error) {
	if !r.Options.Has("by") {
		return &lang.Args{}, nil
	}
	by, err := bySyntax.Bind(r.Options.Option("by").Text, r.Scope.Data)
	if err != nil {
		return nil, rc.From(err).Advise("The fault is in option by().")
	}
	if i := slices.IndexFunc(by.Names, r.Varies); i >= 0 {
		return nil, rc.New(rc.Syntax, "by() may not contain imputed or passive variables").
			Advise("%s is registered as %s, so the groups would differ between imputations.", by.Names[i], r.set.Role(by.Names[i]))
	}
	return by, nil
}
