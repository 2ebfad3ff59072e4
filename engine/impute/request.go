package impute

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/mi"
)

// CommonOptions declares the options that the driver honours for every method.
const CommonOptions = "add(integer 0) replace rseed(string) double by(string asis) dots NOIsily NOLEGend force NOUPdate rescue keepdone skip(integer 0)"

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

	*run
	isEquation bool
}

// IsEquation reports whether the method is to be one equation of a chain.
func (r *Request) IsEquation() bool { return r.isEquation }

// run is what the requests of one command share.
type run struct {
	job        Job
	set        *mi.Set
	notes      notes
	incomplete []bool          // by observation, once it is needed
	everyRow   []int           // likewise
	methods    []Method        // those to clean up
	augmented  map[string]bool // the variables for which some fit was
}

// Print shows progress as it is made, unless the command runs quietly.
func (r *Request) Print(text string) { r.job.Observer.Print(text) }

// Printf is Print for a line.
func (r *Request) Printf(line string, args ...any) { r.Print(fmt.Sprintf(line, args...) + "\n") }

// ShowModels lists the model of each of some variables, unless the option nolegend was given.
func (r *Request) ShowModels(title string, variables, models []string) {
	if !r.Options.Has("nolegend") {
		r.job.Observer.Models(title, variables, models)
	}
}

// WasAugmented reports whether some fit for a variable needed augmented rows.
func (r *Request) WasAugmented(variable string) bool { return r.augmented[variable] }

// FitObserver returns what shows fits, for a method that shows some without the option noisily.
func (r *Request) FitObserver() FitObserver { return r.job.Observer }

// Find returns the method that mi impute would run under a name.
func (r *Request) Find(name string) (Entry, error) { return r.job.Find(name) }

var fileSyntax = lang.MustParseSyntax(`anything(id="file name") [, replace]`)

// NewFile reads an option of the form "name [, replace]", and returns the path for a File of the Report.
func (r *Request) NewFile(option string) (path string, err error) {
	args, err := fileSyntax.Bind(option, r.Scope.Data)
	if err != nil {
		return "", err
	}
	return r.job.CheckFile(lang.Unquote(args.Text), args.Has("replace"))
}

// retry spells the command as typed, with one more option.
func (r *Request) retry(option string) string {
	command := "mi impute " + r.job.Method.Name + " " + strings.Join(strings.Fields(r.job.Command), " ")
	if _, _, hasOptions := lang.Cut(command, ','); !hasOptions {
		command += ","
	}
	return command + " " + option
}

// whyMissing says why a variable that is registered as imputed is still missing in some rows.
func (r *Request) whyMissing(v *store.Variable, rows design.Sample) string {
	if !r.IsImputed(v.Name()) {
		return ""
	}
	if hard := len(rows.Where(func(row int) bool { return missing.IsHard(v.At(row)) }).Rows); hard > 0 {
		return fmt.Sprintf(" In %d it is one of .a to .z, which are never imputed; to impute them, recode them to . first.", hard)
	}
	if r.isEquation {
		return " If this command imputes it later, type it first and add option orderasis."
	}
	return ""
}

// IsImputed reports whether a variable is registered as imputed.
func (r *Request) IsImputed(name string) bool { return r.set.Role(name) == mi.Imputed }

// Varies reports whether a variable is registered as imputed or passive.
func (r *Request) Varies(name string) bool { return r.set.Role(name) <= mi.Passive }

// selected returns the observations that pass a condition. Without one, all equations share them.
func (r *Request) selected(condition string) ([]int, error) {
	if condition != "" {
		return r.Scope.Select(r.Context, condition, "")
	}
	if r.everyRow == nil {
		r.everyRow = r.Scope.Data.Rows()
	}
	return r.everyRow, nil
}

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
	r.Scope.Data, r.incomplete = r.set.View(0), nil
	return err
}

// Note reports, under the table, something that the user should know. A repeated note is shown once.
func (r *Request) Note(text string, args ...any) { r.notes.add(remark, fmt.Sprintf(text, args...)) }

// Alias makes notes and errors say a text in place of the name of a working variable.
func (r *Request) Alias(name, text string) { r.notes.aliases = append(r.notes.aliases, name, text) }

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
