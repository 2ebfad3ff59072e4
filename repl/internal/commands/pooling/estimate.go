package pooling

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/linear"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/pool"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

const (
	choiceOptions  = "NImputations(integer) Imputations(numlist integer >0)"
	poolingOptions = choiceOptions + " UFMItest nosmall post DOTS NOIsily errorok " + displayOptions
)

var (
	estimateSyntax = lang.MustParseSyntax("[, SAVing(string asis) ESAMPLE(name) esampvaryok cmdok NOUPdate TRace " + poolingOptions + "]")
	usingSyntax    = lang.MustParseSyntax("using [, ESTimations(numlist integer >0) replay " + poolingOptions + "]")
	replaySyntax   = lang.MustParseSyntax("[, " + displayOptions + "]")
)

// estimatePooled is mi estimate in its three forms: with a command, with a file of fits, and alone.
func estimatePooled(c *session.Call) error {
	transforms, rest, err := cutTransforms(c.Tail)
	if err != nil {
		return err
	}
	options, command, hasCommand := lang.Cut(rest, ':')
	switch word, _ := lang.CutName(rest); {
	case word == "using":
		return poolFile(c, transforms, rest)
	case hasCommand:
		return poolCommand(c, transforms, options, strings.TrimSpace(command))
	case transforms != nil:
		return rc.New(rc.Syntax, "invalid syntax").Advise("Transformations need a colon and a command, or: using FILE")
	}
	return replay(c)
}

// cutTransforms reads the leading groups "([name:] exp)".
func cutTransforms(text string) (transforms []linear.Transform, rest string, err error) {
	text = strings.TrimSpace(text)
	for rest = text; strings.HasPrefix(rest, "("); rest = strings.TrimSpace(rest) {
		var isClosed bool
		if _, rest, isClosed = lang.CutGroup(rest); !isClosed {
			return nil, "", rc.New(rc.Syntax, "parentheses do not balance").Advise("A transformation looks like: (ratio: _b[x1]/_b[x2])")
		}
	}
	if rest != text {
		transforms, err = linear.ParseTransforms(strings.TrimSuffix(text, rest), "_mi_")
	}
	return transforms, rest, err
}

func poolCommand(c *session.Call, transforms []linear.Transform, options, command string) error {
	if err := c.Bind(estimateSyntax, options); err != nil {
		return err
	}
	d, err := readDisplay(c)
	if err != nil {
		return err
	}
	r, err := newRun(c, command)
	if err != nil {
		return err
	}
	if err := r.fitAll(); err != nil {
		return err
	}
	e, err := poolFits(c, r.fits, transforms)
	if err == nil {
		err = d.check(e)
	}
	if err == nil {
		err = r.keep()
	}
	if err != nil {
		return err
	}
	c.E = e
	if d.show(); r.hasOwnStyle {
		report.Note(c.Out(), "display options such as or, irr and level() do not reach the pooled table from the command; type them before the colon, as in mi estimate, or: ...")
	}
	if lost := unpooledOptions(command, e.Text("cmd_mi")); lost != "" {
		report.Note(c.Out(), "the pooled table has no counterpart of "+lost+", so that changed nothing.")
	}
	if between := e.Matrix(pool.Coefficients.Of("B")); !slices.ContainsFunc(between.Cells, func(x float64) bool { return x != 0 }) {
		report.Note(c.Out(), "the estimates are the same in every imputation, so no imputed value has entered them. "+
			"A variable derived from an imputed one is made with mi passive.")
	}
	return nil
}

// unpooledOptions returns those options of a command that change only the figures in its own table.
func unpooledOptions(command, name string) string {
	declared := map[string][]string{"regress": {"Beta"}, "proportion": {"PERCent", "CITYPE"}}[name]
	parts := splitPrefixes(command)
	_, options, _ := lang.Cut(parts[len(parts)-1], ',')
	found, _ := lang.OptionsOf(options, func(typed string) bool { // the command has accepted them
		return slices.ContainsFunc(declared, func(option string) bool { return lang.Abbreviates(typed, option) })
	})
	return found
}

func poolFile(c *session.Call, transforms []linear.Transform, text string) error {
	if err := c.Bind(usingSyntax, text); err != nil {
		return err
	}
	d, err := readDisplay(c)
	if err != nil {
		return err
	}
	fits, err := readFits(c)
	if err != nil {
		return err
	}
	for i, f := range fits {
		if c.Has("replay") || c.Has("noisily") {
			if err := showFit(c, f); err != nil {
				return err
			}
		}
		dot(c, i, len(fits))
	}
	e, err := poolFits(c, fits, transforms)
	if err == nil {
		err = d.check(e)
	}
	if err == nil {
		c.E = e
		d.show()
	}
	return err
}

func dot(c *session.Call, i, count int) {
	if !c.Has("dots") {
		return
	}
	if i == 0 {
		c.Printf("\nImputations (%d):", count)
	}
	report.Dot(c.Out(), i+1, count)
}

func showFit(c *session.Call, f pool.Fit) error {
	c.Printf("\n(results of m=%d)", f.M)
	return c.HoldEstimates(func() error { c.E = f.E; return c.Execute("ereturn display") })
}

// poolFits returns the e() of mi estimate. With errorok it first gives up the fits that cannot join the rest.
func poolFits(c *session.Call, fits []pool.Fit, transforms []linear.Transform) (stored.Results, error) {
	var transformed []pool.Estimate
	prevailing := pool.Prevailing(fits)
	for i, f := range fits {
		if f.Code == 0 && c.Has("errorok") && !pool.SameTerms(prevailing, f.E) {
			fits[i].Code = rc.Failed
		}
		if fits[i].Code != 0 {
			continue
		}
		estimate, err := transform(c, f.E, transforms)
		switch {
		case err != nil && !c.Has("errorok"):
			return nil, session.Advise(err, "This happened when mi estimate computed the transformations on m=%d.", f.M)
		case err != nil:
			fits[i].Code = rc.From(err).Code
		default:
			transformed = append(transformed, estimate)
		}
	}
	used := pool.Succeeded(fits)
	if len(used) < 2 {
		return nil, fewImputations().Advise("Only %d of the %d could be used. To see why, leave out errorok.", len(used), len(fits))
	}
	if err := pool.CompareTerms(used); err != nil {
		return nil, err
	}
	e := pool.Results(fits, pool.Options{LargeSample: c.Has("nosmall"), UnrestrictedFMI: c.Has("ufmitest")})
	if e.SetInt("k_exp_mi", len(transforms)); transforms != nil {
		names := make([]matrix.Name, len(transforms))
		for i, t := range transforms {
			names[i].Name = t.Name
			e.SetText(fmt.Sprintf("expname%d_mi", i+1), t.Name)
			e.SetText(fmt.Sprintf("exp%d_mi", i+1), t.Text)
		}
		pool.Transformations.Store(&e, names, transformed)
	}
	e.SetText("cmd", "mi estimate")
	e.SetText("prefix_mi", "mi estimate")
	e.SetText("cmdline_mi", c.Line)
	e.SetBool("mcerror_mi", c.Has("mcerror"))
	e.SetText("warning", warnings(fits, e)...)
	if c.Has("post") {
		post(&e, choose.If(transforms != nil && c.Has("nocoef"), pool.Transformations, pool.Coefficients))
	}
	return e, nil
}

// transform returns functions of the coefficients, with their variance by the delta method.
func transform(c *session.Call, e stored.Results, transforms []linear.Transform) (pool.Estimate, error) {
	if transforms == nil {
		return pool.Estimate{}, nil
	}
	var estimate pool.Estimate
	err := c.HoldEstimates(func() error {
		c.E = e
		values, jacobian, err := linear.Over(c.Scope(), e.Matrix("b").ColNames).Linearize(transforms, e.Matrix("b").Cells)
		if err != nil {
			return err
		}
		estimate = pool.Estimate{B: values, V: linear.Variance(jacobian, e.Covariance())}
		if matrix.Square(matrix.New(1, len(values)).ColNames, estimate.V).HasMissing() {
			return rc.New(rc.Failed, "the variance is too large to compute").Advise("Rescale the expression, or take its logarithm.")
		}
		return nil
	})
	return estimate, err
}

func post(e *stored.Results, part pool.Part) {
	e.SetText("cmd", e.Text("cmd_mi"))
	e.SetText("properties", "b V")
	e.SetMatrix("b", e.Matrix(part.Of("b")))
	e.SetMatrix("V", e.Matrix(part.Of("V")))
}

func warnings(fits []pool.Fit, e stored.Results) (sentences []string) {
	var texts []string
	var failed []int
	warned := map[string][]int{}
	for _, f := range fits {
		if text := f.E.Text("warning"); f.Code != 0 {
			failed = append(failed, f.M)
		} else if warned[text] = append(warned[text], f.M); text != "" && !slices.Contains(texts, text) {
			texts = append(texts, text)
		}
	}
	const mostWarnings = 3
	for _, text := range texts[:min(len(texts), mostWarnings)] {
		sentences = append(sentences, fmt.Sprintf("In %s, %s", pool.Listed(warned[text]), text))
	}
	if len(texts) > mostWarnings {
		sentences = append(sentences, "Other imputations have warnings too; option noisily shows them.")
	}
	if failed != nil {
		sentences = append(sentences, fmt.Sprintf("errorok left out %s (%s); e(rc_mi) has their return codes. Results may be biased.",
			format.Plural(len(failed), "imputation"), pool.Listed(failed)))
	}
	if e.Number("esampvary_mi") == 1 {
		sentences = append(sentences, fmt.Sprintf("The estimation sample varies across imputations, from %s to %s observations; results may be biased.",
			format.Count(e.Number("N_min_mi")), format.Count(e.Number("N_max_mi"))))
	}
	return sentences
}

func fewImputations() *rc.Error { return rc.New(rc.FewObservations, "insufficient imputations") }

// chosenImputations returns those of the available imputations that nimputations() or imputations() asks for.
func chosenImputations(c *session.Call, available []int) ([]int, error) {
	chosen := available
	switch count := c.Int("nimputations"); {
	case c.Has("nimputations") && c.Has("imputations"):
		return nil, rc.New(rc.Syntax, "options nimputations() and imputations() may not be combined")
	case c.Has("nimputations") && (count < 2 || count > len(available)):
		return nil, rc.New(rc.Syntax, "nimputations() must be between 2 and the number of imputations, %d", len(available))
	case c.Has("nimputations"):
		chosen = available[:count]
	case c.Has("imputations"):
		chosen = nil
		for _, m := range c.Option("imputations").Numbers {
			if !slices.Contains(available, int(m)) || slices.Contains(chosen, int(m)) {
				return nil, rc.New(rc.Syntax, "imputations(): m=%s is repeated or does not exist", format.Macro(m)).Advise("There are %s.", pool.Listed(available))
			}
			chosen = append(chosen, int(m))
		}
		slices.Sort(chosen)
	}
	if len(chosen) < 2 {
		return nil, fewImputations().Advise("Pooling needs at least two. Make more with mi impute and add().")
	}
	return chosen, nil
}
