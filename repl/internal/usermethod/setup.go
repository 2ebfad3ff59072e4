package usermethod

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

const weights = "[aweight fweight iweight pweight]"

var (
	setupSyntax = lang.MustParseSyntax("[if] " + weights + ", ivars(varlist numeric) [xvars(varlist fv) orderasis noFILLMISSing title1(string) title2(string) " +
		impute.CommonOptions + " *]")
	weightSyntax = lang.MustParseSyntax(weights)
	// SetupOptions is the declaration of Setup in the command table.
	SetupOptions = session.Binds(setupSyntax)
	orderSyntax  = lang.MustParseSyntax("[, orderasis *]")
)

// model is what the parser told u_mi_impute_user_setup.
type model struct {
	titles       [2]string
	sample       design.Sample
	weight       lang.Weight
	predictors   []lang.Term
	targets      []variable // in the order typed
	asTyped      bool
	fillsMissing bool
	options      string // the method's own
}

// variable is one of ivars().
type variable struct {
	impute.Target
	predictors []lang.Term
	weight     lang.Weight
	wanted     design.Sample
}

func (d *model) arguments() string {
	if d.options == "" {
		return ""
	}
	return ", " + d.options
}

func (d *model) plan() *impute.Plan {
	plan := &impute.Plan{Title: d.titles[0], Subtitle: d.titles[1]}
	for _, v := range d.targets {
		plan.Targets = append(plan.Targets, v.Target)
	}
	return plan
}

// Setup is u_mi_impute_user_setup.
func Setup(c *session.Call) error {
	if c.MethodSetup == nil {
		return rc.New(rc.OutOfContext, "u_mi_impute_user_setup may be called only by the parser of an imputation method").
			Advise("Type mi impute NAME ..., which runs the program %sNAME_parse.", programPrefix)
	}
	return c.MethodSetup(c)
}

// setup marks the samples at once, since they may depend on temporary variables of the parser.
func (m *method) setup(c *session.Call) error {
	if err := c.Bind(setupSyntax, c.Tail); err != nil {
		return err
	}
	typed, err := orderSyntax.Bind(", "+m.request.Options.OtherOptions, c.Data)
	if err != nil {
		return err
	}
	data, err := m.workspace.ordered(c.Data, m.request.Scope.Data.Len())
	if err != nil {
		return err
	}
	d := &model{
		titles: [2]string{cmp.Or(c.Option("title1").Text, "Multiple imputation"), cmp.Or(c.Option("title2").Text, "User method "+m.name)},
		weight: c.Weight, predictors: c.Option("xvars").Terms,
		asTyped: c.Has("orderasis") || typed.Has("orderasis"), fillsMissing: !c.Has("nofillmissing"),
	}
	scope := expr.Scope{Data: data, Env: c.Session}
	rows, err := scope.Select(c.Context(), c.If, "")
	if err != nil {
		return err
	}
	if d.sample, err = design.Weigh(scope, rows, c.Weight); err != nil {
		return err
	}
	passed, err := m.readVariables(c, d, scope, rows)
	if err != nil {
		return err
	}
	if d.options, err = mergeOptions(typed.OtherOptions, passed); err != nil {
		return err
	}
	m.model = d
	return m.publish(c)
}

// readVariables reads ivars() with the options xvars#(), if#() and weight#(), and returns the other options.
func (m *method) readVariables(c *session.Call, d *model, scope expr.Scope, rows []int) (others string, err error) {
	names := c.Option("ivars").Names
	declaration := "[, *"
	for j := range names {
		declaration += fmt.Sprintf(" xvars%d(varlist fv) if%[1]d(string asis) weight%[1]d(string asis)", j+1)
	}
	args, err := lang.MustParseSyntax(declaration+"]").Bind(", "+c.OtherOptions, scope.Data)
	if err != nil {
		return "", err
	}
	for j, name := range names {
		if slices.Contains(names[:j], name) {
			return "", rc.New(rc.Syntax, "%s is repeated among the imputation variables", name)
		}
		if err := m.request.CheckImputed(name); err != nil {
			return "", err
		}
		v, err := d.readVariable(c, scope, rows, name, func(option string) lang.Value { return args.Option(option + strconv.Itoa(j+1)) })
		if err != nil {
			return "", err
		}
		v.Needs = slices.DeleteFunc(lang.VariablesOf(v.predictors), func(name string) bool { return !m.request.Scope.Data.Has(name) })
		v.Otherwise = "The imputer " + programPrefix + m.name + " left values missing in rows that have every predictor. Option force accepts that."
		d.targets = append(d.targets, v)
	}
	stray, _ := lang.OptionsOf(args.OtherOptions, func(name string) bool {
		stem := strings.TrimRight(name, "0123456789")
		return stem != name && (stem == "xvars" || stem == "if" || stem == "weight")
	})
	if stray != "" {
		return "", rc.New(rc.Syntax, "option %s not allowed", stray).Advise("ivars() has %d variables.", len(names))
	}
	return args.OtherOptions, nil
}

func (d *model) readVariable(c *session.Call, scope expr.Scope, rows []int, name string, own func(option string) lang.Value) (variable, error) {
	v := variable{Target: impute.Target{Variable: name}, predictors: d.predictors, weight: d.weight}
	if own("xvars").Given {
		v.predictors = own("xvars").Terms
	}
	if text := own("weight").Text; text != "" {
		args, err := weightSyntax.Bind("["+strings.TrimSuffix(strings.TrimPrefix(text, "["), choose.If(text[0] == '[', "]", ""))+"]", scope.Data)
		if err != nil {
			return v, rc.New(rc.Syntax, "weight#() is invalid: %s", lang.Excerpt(text)).Advise("Type it as in: weight1([fweight=n])")
		}
		v.weight = args.Weight
	}
	condition := own("if").Text
	if word, rest := lang.CutName(condition); word == "if" {
		condition = rest
	}
	chosen, err := scope.Select(c.Context(), strings.TrimSpace(condition), "")
	if err != nil {
		return v, err
	}
	values := scope.Data.Variable(name)
	sample := design.Sample{Rows: rows}.Among(chosen).Where(func(row int) bool { return !missing.IsHard(values.At(row)) })
	v.Sample, err = design.Weigh(scope, sample.Rows, v.weight)
	v.wanted = v.Sample.Where(values.IsMissing)
	return v, err
}

// mergeOptions returns the options that the user typed, and those others that the parser added.
func mergeOptions(typed, passed string) (string, error) {
	added, err := lang.OptionsOf(passed, func(name string) bool {
		same, _ := lang.OptionsOf(typed, func(other string) bool { return strings.HasPrefix(name, other) })
		return same == ""
	})
	return strings.TrimSpace(typed + " " + added), err
}
