package mvn

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/engine/impute/mvn/ptrace"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

const declaration = `anything(equalok id="imputation variables") [if] [, ` + impute.CommonOptions +
	" noCONStant BURNin(integer 100) BURNBetween(integer 100) PRIor(string asis) MCMCOnly INITMcmc(string asis)" +
	" WLFwgt(string asis) SAVEWlf(string asis) SAVEPtrace(string asis) EMLOG EMOUTput MCMCDOTS ALLDOTS noLOG" +
	" EMOnly EMONLYoptions(string asis)]"

var (
	commandSyntax = lang.MustParseSyntax(declaration)
	emSyntax      = lang.MustParseSyntax("[, ITERate(integer 100) TOLerance(real 1e-5) init(string asis) noLOG SAVEPtrace(string asis)]")
	priorSyntax   = lang.MustParseSyntax("anything(id=prior) [, df(real -1)]")
	traceSyntax   = lang.MustParseSyntax(`anything(id="file name") [, replace]`)
	wlfSyntax     = lang.MustParseSyntax(`anything(id="file name") [, replace DOUBle EVery(integer 1)]`)
)

// spec is the command, as typed.
type spec struct {
	request   *impute.Request
	args      *lang.Args
	variables []string
	terms     []lang.Term
	prior     prior
	start     start   // of EM, or without it of the chain
	em        *emSpec // nil if the chain starts from given values

	emOnly, mcmcOnly    bool
	burnin, burnBetween int
	tracePath           string
	wlf                 wlfSpec
}

type emSpec struct {
	limit     int
	tolerance float64
	hidesLog  bool
	tracePath string
}

// wlfSpec is the option savewlf().
type wlfSpec struct {
	path  string
	kind  store.Type
	every int
}

func readSpec(r *impute.Request) (*spec, error) {
	args, err := commandSyntax.Bind(r.Command, r.Scope.Data)
	if err != nil {
		return nil, err
	}
	s := &spec{request: r, args: args, mcmcOnly: args.Has("mcmconly"), burnin: args.Int("burnin"), burnBetween: args.Int("burnbetween")}
	s.emOnly = args.Has("emonly") || args.Has("emonlyoptions") || args.IsEmpty("emonlyoptions")
	for _, read := range []func() error{s.readModel, s.checkOptions, s.readPrior, s.readStart, s.readFiles} {
		if err := read(); err != nil {
			return nil, err
		}
	}
	return s, nil
}

func (s *spec) readModel() (err error) {
	data := s.request.Scope.Data
	variables, predictors, _ := lang.Cut(s.args.Text, '=')
	if strings.TrimSpace(variables) == "" {
		return rc.New(rc.Required, "imputation variables required").Advise("Type them before the = sign, and the predictors after it.")
	}
	if s.variables, err = lang.ExpandVarlist(variables, data); err != nil {
		return rc.From(err).Advise("Before the = sign go the names of the variables to impute; predictors follow it.")
	}
	if s.terms, err = lang.ParseTerms(predictors, data); err != nil {
		return err
	}
	needs := lang.VariablesOf(s.terms)
	if err := lang.CheckNumeric(slices.Concat(s.variables, needs), data); err != nil {
		return err
	}
	for i, name := range s.variables {
		if slices.Contains(s.variables[:i], name) || slices.Contains(needs, name) {
			return rc.New(rc.Syntax, "%s may not be used to impute itself", name).Advise("Type it once, before the = sign. Imputed variables predict one another.")
		}
		if err := s.request.CheckImputed(name); err != nil {
			return rc.From(err).Advise("If it is a predictor, type it after an = sign: mi impute mvn VARIABLES = PREDICTORS")
		}
	}
	return nil
}

func (s *spec) checkOptions() error {
	switch {
	case s.burnin < 0 || s.burnBetween < 1:
		return rc.New(rc.Syntax, "burnin() may not be negative, and burnbetween() must be positive")
	case s.args.Has("rescue"):
		return rc.New(rc.Syntax, "option rescue not allowed").Advise("mi impute mvn keeps one prior throughout. For a weak one, type: prior(ridge, df(1))")
	case s.burnin == 0:
		s.request.Note("under burnin(0), the first imputation ignores that the parameters are uncertain.")
	}
	for _, rule := range []struct {
		applies              bool
		option, bars, advice string
	}{
		{s.emOnly, "emonly", "mcmconly burnin() burnbetween() initmcmc() wlfwgt() savewlf() saveptrace() mcmcdots", "emonly runs no chain. The options of EM go within emonly()."},
		{s.mcmcOnly, "mcmconly", "burnbetween()", "mcmconly runs only the burn-in."},
		{s.args.Has("by"), "by()", "wlfwgt() savewlf() saveptrace()", "Trace one group at a time, with if."},
	} {
		for _, barred := range strings.Fields(rule.bars) {
			if rule.applies && s.args.Has(strings.TrimSuffix(barred, "()")) {
				return rc.New(rc.Syntax, "options %s and %s may not be combined", rule.option, barred).Advise("%s", rule.advice)
			}
		}
	}
	return nil
}

func (s *spec) readPrior() error {
	args, err := priorSyntax.Bind(cmp.Or(s.args.Option("prior").Text, uniform), s.request.Scope.Data)
	if err != nil {
		return rc.From(err).Advise("The fault is in option prior().")
	}
	for _, declared := range []string{"UNIform", "JEFfreys", "RIdge"} {
		if lang.Abbreviates(args.Text, declared) {
			s.prior = prior{name: strings.ToLower(declared), df: max(args.Real("df"), 0)}
		}
	}
	if df := args.Real("df"); s.prior.name == "" || args.Has("df") != (s.prior.name == ridge) || args.Has("df") && (df < 0 || missing.Is(df)) {
		return rc.New(rc.Syntax, "option prior() invalid").Advise("Type prior(uniform), prior(jeffreys), or prior(ridge, df(#)) with # of 0 or more.")
	}
	return nil
}

// readStart reads emonly(), or initmcmc(em [, options]), or initmcmc(matrices).
func (s *spec) readStart() (err error) {
	options := s.args.Option("emonlyoptions").Text
	if text := s.args.Option("initmcmc").Text; text != "" {
		var kind string
		if kind, options, _ = lang.Cut(text, ','); strings.TrimSpace(kind) != "em" {
			return s.readGivenStart(text)
		}
	}
	args, err := emSyntax.Bind(", "+options, s.request.Scope.Data)
	if err != nil {
		return rc.From(err).Advise("The fault is among the options of EM.")
	}
	s.em = &emSpec{limit: args.Int("iterate"), tolerance: args.Real("tolerance"), hidesLog: args.Has("nolog")}
	switch {
	case s.em.limit < 1 || s.em.tolerance <= 0 || missing.Is(s.em.tolerance):
		return rc.New(rc.Syntax, "iterate() and tolerance() must be positive")
	case args.Has("saveptrace") && s.args.Has("by"):
		return rc.New(rc.Syntax, "options by() and saveptrace() may not be combined").Advise("Trace one group at a time, with if.")
	}
	if s.em.tracePath, err = s.newTraceFile(args.Option("saveptrace").Text); err != nil {
		return err
	}
	if s.start.kind = cmp.Or(args.Option("init").Text, availableCases); s.start.kind != availableCases && s.start.kind != completeCases {
		s.start, err = readMatrices(s.start.kind, "init(ac), init(cc)")
	}
	return err
}

func (s *spec) readGivenStart(text string) (err error) {
	if s.start, err = readMatrices(text, "initmcmc(em [, options])"); err != nil {
		return err
	}
	if s.args.Has("savewlf") && !s.args.Has("wlfwgt") {
		return rc.New(rc.Syntax, "option savewlf() requires wlfwgt() or initmcmc(em)").Advise("Its weights come from EM. After a run with emonly, type: wlfwgt(r(wlf_wgt))")
	}
	for _, option := range []string{"emlog", "emoutput"} {
		if s.args.Has(option) {
			return rc.New(rc.Syntax, "option %s requires initmcmc(em)", option).Advise("EM does not run when the initial values are given.")
		}
	}
	return nil
}

func (s *spec) readFiles() (err error) {
	if s.tracePath, err = s.newTraceFile(s.args.Option("saveptrace").Text); err != nil {
		return err
	}
	if s.args.Has("savewlf") {
		args, err := wlfSyntax.Bind(s.args.Option("savewlf").Text, s.request.Scope.Data)
		if err != nil {
			return rc.From(err).Advise("The fault is in option savewlf().")
		}
		if s.wlf = (wlfSpec{kind: store.Float, every: args.Int("every")}); s.wlf.every < 1 {
			return rc.New(rc.Syntax, "every() must be positive")
		}
		if args.Has("double") {
			s.wlf.kind = store.Double
		}
		if s.wlf.path, err = s.newFile(args, ""); err != nil {
			return err
		}
	}
	paths := []string{s.tracePath, s.wlf.path}
	if s.em != nil {
		paths = append(paths, s.em.tracePath)
	}
	for i, path := range paths {
		if path != "" && slices.Contains(paths[:i], path) {
			return rc.New(rc.Syntax, "file %s is named twice", path).Advise("Give each trace a file of its own.")
		}
	}
	return nil
}

// newTraceFile returns the path that an option saveptrace() names, or "" without the option.
func (s *spec) newTraceFile(option string) (string, error) {
	if option == "" {
		return "", nil
	}
	args, err := traceSyntax.Bind(option, s.request.Scope.Data)
	if err != nil {
		return "", rc.From(err).Advise("The fault is in option saveptrace().")
	}
	return s.newFile(args, ptrace.Extension)
}

func (s *spec) newFile(args *lang.Args, extension string) (string, error) {
	name := strings.ReplaceAll(lang.Unquote(args.Text), `\`, "/")
	if filepath.Ext(name) == "" && name != "" && !strings.HasSuffix(name, "/") {
		name += extension
	}
	return s.request.NewFile("`\"" + name + "\"'" + choose.If(args.Has("replace"), ", replace", ""))
}
