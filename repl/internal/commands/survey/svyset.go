package survey

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/survey"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/mi"
)

// lackingSettings are the options of Stata's svyset that are refused by name.
const lackingSettings = "POSTStrata(string) POSTWeight(string) rake(string) REGress(string) weight(string) " +
	"BRRweight(string) BSRweight(string) JKRweight(string) SDRweight(string) fay(string) bsn(string) mse"

var (
	stageSyntax = lang.MustParseSyntax("[anything] [pweight iweight] " +
		"[, STRata(varname) fpc(varname numeric) SINGLEunit(string) vce(string) dof(real) clear noclear " + lackingSettings + "]")
	lackingSyntax = lang.MustParseSyntax("[, " + lackingSettings + "]")
)

// The declarations of Svyset in the command table.
var (
	SvysetOptions = session.Binds(stageSyntax)
	SvysetRefuses = lackingSyntax.OptionNames()
)

// Svyset declares, clears or shows the design. It is FreeForm, and takes mi data too, so it is also mi svyset.
func Svyset(c *session.Call) error {
	if strings.TrimSpace(c.Tail) == "" {
		settings, err := survey.Read(c.Data)
		if err == nil {
			showSettings(c, settings)
		}
		return err
	}
	settings, err := readSettings(c)
	if err != nil {
		return err
	}
	if err := checkNotImputed(c.Data, settings); err != nil {
		return err
	}
	settings.Write(c.Data)
	if c.R = nil; settings.Stages != nil {
		showSettings(c, settings)
	}
	return nil
}

func readSettings(c *session.Call) (settings survey.Settings, err error) {
	var typed []*lang.Args
	for text := range strings.SplitSeq(c.Tail, "||") {
		if err := c.Bind(stageSyntax, text); err != nil {
			return settings, err
		}
		typed = append(typed, c.Args)
	}
	has := func(option string) bool {
		return slices.ContainsFunc(typed, func(a *lang.Args) bool { return a.Has(option) })
	}
	for _, option := range lackingSyntax.OptionNames() {
		if has(option) {
			return settings, rc.New(rc.Syntax, "option %s not allowed", option).
				Advise("mish lacks poststratification, calibration, stage-level weights and replicate weights. Its variances are linearized.")
		}
	}
	switch {
	case len(typed) > survey.MaxStages:
		return settings, rc.New(rc.Syntax, "too many stages").Advise("A design has at most %d.", survey.MaxStages)
	case has("clear") && has("noclear"):
		return settings, rc.New(rc.Syntax, "options clear and noclear may not be combined")
	case has("noclear"):
		if settings, err = survey.Read(c.Data); err != nil {
			return settings, err
		}
	}
	var whole survey.Settings
	for k, args := range typed {
		if err := readStage(&settings, k, args, c.Data); err != nil {
			return settings, err
		}
		if err := readOptions(&whole, args, c.Data); err != nil {
			return settings, err
		}
	}
	if has("clear") && settings.Stages == nil && whole.Weight+whole.VCE+string(whole.SingleUnit) == "" && whole.DF == 0 {
		return settings, nil
	}
	if settings.Stages == nil {
		settings.Stages = []survey.Stage{{}}
	}
	if slices.ContainsFunc(settings.Stages[:len(settings.Stages)-1], func(s survey.Stage) bool { return s.Unit == "" }) {
		return settings, rc.New(rc.Syntax, "invalid use of _n; observations can only be sampled in the final stage").Advise("Name the sampling unit of each earlier stage.")
	}
	settings.Weight, settings.WeightKind = cmp.Or(whole.Weight, settings.Weight), cmp.Or(whole.WeightKind, settings.WeightKind)
	settings.SingleUnit = cmp.Or(whole.SingleUnit, settings.SingleUnit, survey.Missing)
	settings.VCE, settings.DF = cmp.Or(whole.VCE, settings.VCE, survey.Linearized), cmp.Or(whole.DF, settings.DF)
	return settings, settings.Check(c.Data)
}

// readStage changes what was typed of stage k.
func readStage(settings *survey.Settings, k int, args *lang.Args, data *store.Dataset) (err error) {
	if args.Text == "" && !args.Has("strata") && !args.Has("fpc") {
		return nil
	}
	for len(settings.Stages) <= k {
		settings.Stages = append(settings.Stages, survey.Stage{})
	}
	stage := &settings.Stages[k]
	stage.Strata, stage.FPC = cmp.Or(args.Variable("strata"), stage.Strata), cmp.Or(args.Variable("fpc"), stage.FPC)
	switch unit := strings.TrimSpace(args.Text); {
	case len(strings.Fields(unit)) > 1:
		return rc.New(rc.TooManyVariables, "too many variables specified").Advise("A stage has one variable for its sampling units; || separates stages.")
	case unit == "_n":
		stage.Unit = ""
	case unit != "":
		stage.Unit, err = lang.FindVariable(unit, data)
	}
	return err
}

// readOptions reads what concerns the whole design, which may stand in any one stage.
func readOptions(whole *survey.Settings, args *lang.Args, data *store.Dataset) (err error) {
	if args.Weight.Kind != "" && whole.Weight != "" || args.Has("singleunit") && whole.SingleUnit != "" || args.Has("dof") && whole.DF > 0 {
		return rc.New(rc.Syntax, "the weight, singleunit() and dof() may each be given only once").Advise("They hold for all stages.")
	}
	if args.Weight.Kind != "" {
		if !lang.IsName(args.Weight.Exp) {
			return rc.New(rc.Syntax, "the weight must be a variable").Advise("Make one first: generate double w = %s", args.Weight.Exp)
		}
		whole.WeightKind = args.Weight.Kind
		if whole.Weight, err = lang.FindVariable(args.Weight.Exp, data); err != nil {
			return err
		}
	}
	if args.Has("singleunit") {
		if whole.SingleUnit, err = survey.ParseSingleUnit(args.Option("singleunit").Text); err != nil {
			return err
		}
	}
	if args.Has("vce") {
		if err := checkLinearized(args.Option("vce").Text); err != nil {
			return err
		}
		whole.VCE = survey.Linearized
	}
	return readDF(whole, args)
}

func readDF(settings *survey.Settings, args *lang.Args) error {
	if !args.Has("dof") {
		return nil
	}
	if settings.DF = args.Real("dof"); settings.DF <= 0 {
		return rc.New(rc.Syntax, "dof() must be positive")
	}
	return nil
}

func checkLinearized(vce string) error {
	if !lang.Abbreviates(vce, "LINEARized") {
		return rc.New(rc.Syntax, "vce(%s) not allowed", lang.Excerpt(vce)).
			Advise("mish has only linearized variances for surveys, and no replicate weights. To ask for them, type svy linearized: COMMAND")
	}
	return nil
}

// checkNotImputed keeps the design the same in all imputations.
func checkNotImputed(data *store.Dataset, settings survey.Settings) error {
	if !mi.IsSet(data) {
		return nil
	}
	set, err := mi.Open(data)
	if err != nil {
		return err
	}
	for _, name := range settings.Variables() {
		if role := set.Role(name); role == mi.Imputed || role == mi.Passive {
			return rc.New(rc.BadData, "variable %s registered as %s", name, role).Advise("A variable of the design may not vary across imputations.")
		}
	}
	return nil
}

func showSettings(c *session.Call, settings survey.Settings) {
	if settings.Stages == nil {
		c.Printf("no survey characteristics are set")
		c.R = nil
		c.R.SetText("settings", ", clear")
		return
	}
	if last := len(settings.Effective()); last < len(settings.Stages) {
		report.Paragraph(c.Out(), "Note: ", fmt.Sprintf("Stage %d is sampled with replacement; further stages will be ignored for variance estimation.", last))
	}
	report.SurveySettings(c.Out(), settings)
	c.R = settings.Results()
	c.R.SetText("settings", spell(settings))
}

// spell returns the arguments of svyset that declare the settings.
func spell(settings survey.Settings) string {
	option := func(name, argument string) string {
		if argument == "" {
			return ""
		}
		return " " + name + "(" + argument + ")"
	}
	var stages []string
	for k, stage := range settings.Stages {
		unit, options := cmp.Or(stage.Unit, "_n"), option("strata", stage.Strata)+option("fpc", stage.FPC)
		if k == 0 {
			if settings.Weight != "" {
				unit += fmt.Sprintf(" [%s=%s]", settings.WeightKind, settings.Weight)
			}
			if options += option("vce", settings.VCE) + option("singleunit", string(settings.SingleUnit)); settings.DF > 0 {
				options += option("dof", format.Macro(settings.DF))
			}
		}
		stages = append(stages, strings.TrimSuffix(unit+","+options, ","))
	}
	return strings.Join(stages, " || ")
}
