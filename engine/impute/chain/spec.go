// Package chain has the methods that impute several variables, each by a method of its own: monotone, which
// makes one pass, and chained, which iterates.
package chain

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
)

var (
	// EquationSyntax declares what stands in the parentheses of an equation. Other options go to its method.
	EquationSyntax = lang.MustParseSyntax("anything(id=method equalok) [if] [, NOIsily ASCONTinuous NOIMPuted Include(string asis) omit(string) *]")
	weightSyntax   = "[aweight fweight iweight pweight]"
)

// variable is an imputed variable with its method, as typed.
type variable struct {
	name   string
	entry  impute.Entry
	args   *lang.Args // of the parentheses
	custom string     // its own predictors, under the option custom
	title  string
	target impute.Target

	include []predictor
	omit    []lang.Term
}

// spec is the command's list of equations.
type spec struct {
	request    *impute.Request
	args       *lang.Args
	variables  []*variable // in the order typed
	covariates []lang.Term
	derived    []derived
}

func invalidSpec(advice string, args ...any) error {
	return rc.New(rc.Syntax, "invalid specification").Advise(advice, args...)
}

// declare returns the syntax of a command that has some options of its own.
func declare(options string) string {
	return `anything(equalok id="equation") [if] ` + weightSyntax + " [, " + impute.CommonOptions + " AUGment BOOTstrap dryrun report " + options + "]"
}

func readSpec(r *impute.Request, options string) (*spec, error) {
	args, err := lang.MustParseSyntax(declare(options)).Bind(r.Command, r.Scope.Data)
	if err != nil {
		return nil, err
	}
	s := &spec{request: r, args: args}
	equations, covariates, _ := lang.Cut(args.Text, '=')
	if args.Has("custom") && covariates != "" {
		return nil, invalidSpec("Under custom, each equation lists its own predictors: (METHOD VARIABLE PREDICTORS) ...")
	}
	for rest := strings.TrimSpace(equations); rest != ""; rest = strings.TrimSpace(rest) {
		if rest, err = s.readEquation(rest); err != nil {
			return nil, err
		}
	}
	if s.covariates, err = lang.ParseTerms(covariates, r.Scope.Data); err != nil {
		return nil, err
	}
	for _, name := range lang.VariablesOf(s.covariates) {
		if s.find(name) != nil {
			return nil, invalidSpec("%s is imputed, so it may not follow the = sign. Imputed variables predict one another; for more, use include().", name)
		}
	}
	for _, v := range s.variables {
		if err := s.readPredictors(v); err != nil {
			return nil, rc.From(err).Advise("The fault is in the equation for %s.", v.name)
		}
	}
	return s, nil
}

func (s *spec) find(name string) *variable {
	if i := slices.IndexFunc(s.variables, func(v *variable) bool { return v.name == name }); i >= 0 {
		return s.variables[i]
	}
	return nil
}

// readEquation reads "(method [if] [, options]) variables", or "(method variable predictors ...)" under custom.
func (s *spec) readEquation(text string) (rest string, err error) {
	inside, rest, found := lang.CutGroup(text)
	if !found {
		return "", invalidSpec("A method in parentheses must come before %s, as in: (regress) x y (logit) z = age", lang.Excerpt(text))
	}
	args, err := EquationSyntax.Bind(inside, s.request.Scope.Data)
	if err != nil {
		return "", err
	}
	word, own := lang.CutWord(args.Text)
	entry, err := s.request.Find(word)
	if err != nil {
		return "", err
	}
	if slices.Contains([]string{"chained", "monotone", "mvn"}, entry.Name) {
		return "", invalidSpec("%s imputes several variables, so it may not be an equation.", entry.Name)
	}
	end := strings.IndexByte(rest+"(", '(')
	list, rest := rest[:end], rest[end:]
	if s.args.Has("custom") == (strings.TrimSpace(own) == "") || s.args.Has("custom") == (strings.TrimSpace(list) != "") {
		return "", invalidSpec("Type (%s) VARIABLES; or, for monotone with option custom, (%[1]s VARIABLE PREDICTORS).", word)
	}
	if s.args.Has("custom") {
		list, own = lang.CutName(strings.TrimSpace(own))
	}
	names := strings.Fields(list)
	if entry.Univariate == nil || !entry.Univariate.Creates {
		if names, err = lang.ExpandVarlist(list, s.request.Scope.Data); err != nil {
			return "", err
		}
	}
	for _, name := range names {
		if err := s.add(&variable{name: name, entry: entry, args: args, custom: strings.TrimPrefix(strings.TrimSpace(own), "=")}); err != nil {
			return "", err
		}
	}
	return rest, nil
}

// add has a built-in or Go method check its options, and say what it imputes. A method in ado is first called
// once its predictors are known.
func (s *spec) add(v *variable) error {
	r := s.request
	if s.find(v.name) != nil {
		return invalidSpec("%s has two equations.", v.name)
	}
	s.variables = append(s.variables, v)
	if v.args.Has("ascontinuous") && (v.entry.Univariate == nil || !v.entry.Univariate.Categorical) {
		return rc.New(rc.Syntax, "option ascontinuous not allowed").Advise("It is for logit, ologit and mlogit; %s is continuous already.", v.name)
	}
	if v.entry.Univariate != nil {
		e, err := r.NewEquation(v.entry, v.name+s.qualifiers(v), s.options(v), r.Scope.Data)
		if err != nil {
			return rc.From(err).Advise("The fault is in the equation for %s.", v.name)
		}
		v.title, v.target = strings.ToLower(e.Title[:min(1, len(e.Title))])+e.Title[min(1, len(e.Title)):], e.Target
	} else {
		sample, err := design.Mark(r.Context, r.Scope, s.condition(v), "", s.args.Weight)
		if err != nil {
			return err
		}
		v.title, v.target = "user method "+v.entry.Name, impute.Target{Variable: v.name, Sample: sample}
	}
	values := r.Scope.Data.Variable(v.target.Variable)
	if v.name = values.Name(); !values.IsString() {
		v.target.Sample = v.target.Sample.WithoutHard(values)
	}
	return r.CheckImputed(v.name)
}

func (s *spec) condition(v *variable) string {
	if s.args.If != "" && v.args.If != "" {
		return "(" + s.args.If + ") & (" + v.args.If + ")"
	}
	return s.args.If + v.args.If
}

func (s *spec) qualifiers(v *variable) (text string) {
	if condition := s.condition(v); condition != "" {
		text = " if " + condition
	}
	if w := s.args.Weight; w.Kind != "" {
		text += " [" + string(w.Kind) + " = " + w.Exp + "]"
	}
	return text
}

// options returns those for a variable's method: its own, and those of the command that concern it.
func (s *spec) options(v *variable) string {
	options := v.args.OtherOptions
	for _, declared := range []string{"AUGment", "BOOTstrap"} {
		typed, _ := lang.OptionsOf(options, func(name string) bool { return lang.Abbreviates(name, declared) })
		if name := strings.ToLower(declared); s.args.Has(name) && typed == "" && (name != "augment" || v.isCategorical()) {
			options += " " + name
		}
	}
	return strings.TrimSpace(options)
}

func (v *variable) isCategorical() bool {
	return v.entry.Univariate != nil && v.entry.Univariate.Categorical
}

func (s *spec) plan(title string, drawsNothing bool) *impute.Plan {
	plan := &impute.Plan{Title: "Multivariate imputation", Subtitle: title, DrawsNothing: drawsNothing || s.args.Has("dryrun")}
	plan.Concurrent = !s.args.Has("showevery") && !s.args.Has("showiter")
	for _, v := range s.variables {
		plan.Targets = append(plan.Targets, v.target)
		plan.Concurrent = plan.Concurrent && v.entry.Univariate != nil && v.entry.Univariate.Concurrent && !v.args.Has("noisily")
	}
	return plan
}
