package pooling

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/engine/pool"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/estimate"
	micommands "github.com/mish-stats/mish/repl/internal/commands/mi"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/mi"
)

const displayOptions = estimate.DisplayOptions + " or IRr RRr hr EFORM"

var (
	estimateSyntax = lang.MustParseSyntax("[, post nosmall dots NOIsily esampvaryok NOUPdate " + displayOptions + "]")
	replaySyntax   = lang.MustParseSyntax("[, " + displayOptions + "]")
)

func estimatePooled(c *session.Call) error {
	options, command, found := lang.Cut(c.Tail, ':')
	if !found {
		return replayPooled(c)
	}
	if err := c.Bind(estimateSyntax, options); err != nil {
		return err
	}
	style, err := pooledStyle(c)
	if err != nil {
		return err
	}
	set, err := micommands.OpenUpdated(c)
	if err != nil {
		return err
	}
	command = strings.TrimSpace(command)
	if err := checkPoolable(c, command, set.M); err != nil {
		return err
	}
	p := pooling{Call: c, set: set, command: command}
	if err := p.fitAll(); err != nil {
		return err
	}
	c.Data, c.E = set.Dataset(), p.results()
	c.R = estimate.Show(c.Session, c.E, style)
	if p.hasOwnStyle {
		report.Note(c.Out(), "display options such as or, irr and level() do not reach the pooled table from the command; type them before the colon, as in mi estimate, or: ...")
	}
	return nil
}

func pooledStyle(c *session.Call) (estimate.Style, error) {
	style, err := estimate.ReadStyle(c)
	for _, ratio := range []string{"or", "irr", "rrr", "hr", "eform"} {
		if c.Has(ratio) && style.Ratio != "" {
			return style, rc.New(rc.Syntax, "options %s and %s may not be combined", style.Ratio, ratio)
		} else if c.Has(ratio) {
			style.Ratio = ratio
		}
	}
	return style, err
}

func replayPooled(c *session.Call) error {
	const advice = "To pool a model, type: mi estimate: COMMAND"
	if err := c.Bind(replaySyntax, c.Tail); err != nil {
		return rc.From(err).Advise(advice)
	}
	if c.E.Text("mi") == "" {
		return rc.New(rc.NoEstimates, "last estimates not found").Advise(advice)
	}
	style, err := pooledStyle(c)
	if err == nil {
		c.R = estimate.Show(c.Session, c.E, style)
	}
	return err
}

func checkPoolable(c *session.Call, command string, imputations int) error {
	if command == "" {
		return rc.New(rc.Syntax, "invalid syntax").Advise("A model must follow the colon, as in: mi estimate: regress y x")
	}
	name, err := c.CommandName(command)
	if err != nil {
		return err
	}
	var names []string
	for _, estimator := range model.Estimators() {
		names = append(names, estimator.Command())
	}
	_, rest := lang.CutName(command)
	switch variables, _, _ := lang.Cut(rest, ','); {
	case !slices.Contains(names, name):
		return rc.New(rc.Syntax, "mi estimate: command not supported").
			Advise("It pools %s. To run %s on each imputation, type mi xeq.", strings.Join(names, ", "), name)
	case strings.TrimSpace(variables) == "":
		return rc.New(rc.Required, "varlist required").Advise("Type the whole model after the colon.")
	case imputations == 0:
		return rc.New(rc.NoObservations, "no imputations").Advise("Make some with mi impute first.")
	case imputations == 1:
		return rc.New(rc.FewObservations, "insufficient imputations").Advise("Pooling needs at least two. Make more with mi impute and add().")
	}
	return nil
}

// pooling is one run of mi estimate.
type pooling struct {
	*session.Call
	set     *mi.Set
	command string

	fits         pool.Fits
	first        *store.Dataset // m=1
	firstSample  *store.Variable
	sampleVaries bool
	hasOwnStyle  bool
	warning      string
	warned       []string // the imputations whose fit had a warning
}

// fitAll leaves r() and e() as they were.
func (p *pooling) fitAll() error {
	defer func(r, e stored.Results) { p.R, p.E = r, e }(p.R, p.E)
	if p.Has("dots") {
		p.Printf("\nImputations (%d):", p.set.M)
	}
	for m := 1; m <= p.set.M; m++ {
		if err := p.fit(m); err != nil {
			return err
		}
		if p.Has("dots") {
			report.Dot(p.Out(), m, p.set.M)
		}
	}
	return nil
}

func (p *pooling) fit(m int) error {
	run := func() error { return p.Execute(p.command) }
	view, err := p.WithData(p.set.View(m), func() error {
		if !p.Has("noisily") {
			return p.Quietly(run)
		}
		p.Printf("\n(running %s on m=%d)", p.command, m)
		return run()
	})
	if err != nil {
		return session.Advise(err, "This happened when mi estimate ran the command on m=%d.", m)
	}
	if prefix := p.E.Text("prefix"); prefix == "bootstrap" || prefix == "jackknife" {
		return rc.New(rc.Syntax, "vce(%s) not allowed with mi estimate", prefix).Advise("Use vce(robust) or vce(cluster VARIABLE).")
	}
	if err := p.compareSample(m, view); err != nil {
		return err
	}
	if table := p.R.Matrix("table"); table != nil {
		p.hasOwnStyle = table.At(model.RowIsRatio, 0) == 1 && p.E.Text("cmd") != "logistic" || p.R.Number("level") != p.Settings.Level
	}
	if warning := p.E.Text("warning"); warning != "" {
		p.warning, p.warned = warning, append(p.warned, fmt.Sprint(m))
	}
	return p.fits.Add(m, p.E)
}

func (p *pooling) compareSample(m int, view *store.Dataset) error {
	if m == 1 {
		p.first, p.firstSample = view, view.Hidden(p.E.Text("sample"))
		return nil
	}
	first, sample := p.firstSample, view.Hidden(p.E.Text("sample"))
	var differing []int
	for row := range view.Len() {
		if first.At(row) != sample.At(row) {
			differing = append(differing, row)
		}
	}
	if p.sampleVaries = p.sampleVaries || len(differing) > 0; len(differing) == 0 || p.Has("esampvaryok") {
		return nil
	}
	err := rc.New(rc.BadData, "estimation sample varies between m=1 and m=%d", m).
		Advise("%s used in only one of them; the first is observation %d.", format.Plural(len(differing), "observation"), differing[0]+1)
	for _, name := range p.set.Variables(mi.Imputed) {
		a, b := p.first.Variable(name), view.Variable(name)
		// A variable of the model is present wherever a row is used, so it cannot be missing in the sample.
		inSample := func(row int) bool {
			return first.At(row) == 1 && a.IsMissing(row) || sample.At(row) == 1 && b.IsMissing(row)
		}
		differs := func(row int) bool { return a.IsMissing(row) != b.IsMissing(row) }
		if slices.ContainsFunc(differing, differs) && !slices.ContainsFunc(view.Rows(), inSample) {
			err.Advise("%s is imputed in one and still missing in the other. To fill it in every imputation, use mi impute with replace.", name)
		}
	}
	return err.Advise("An if qualifier on an imputed variable, or perfect prediction, can also cause this. To pool anyway, type: mi estimate, esampvaryok: ...")
}

func (p *pooling) results() stored.Results {
	e := p.fits.Results(!p.Has("nosmall"))
	e.SetText("cmd", "mi estimate")
	e.SetText("prefix_mi", "mi estimate")
	e.SetText("cmdline_mi", p.Line)
	e.SetBool("esampvary_mi", p.sampleVaries)
	var warnings []string
	if p.warning != "" {
		warnings = append(warnings, fmt.Sprintf("in %d of the imputations (m=%s), %s", len(p.warned), lang.Excerpt(strings.Join(p.warned, ", ")), p.warning))
	}
	if p.sampleVaries {
		warnings = append(warnings, fmt.Sprintf("The estimation sample varies across imputations, from %s to %s observations; results may be biased.",
			format.Count(e.Number("N_min_mi")), format.Count(e.Number("N_max_mi"))))
	}
	e.SetText("warning", warnings...)
	if p.Has("post") {
		e.SetText("cmd", e.Text("cmd_mi"))
		e.SetText("properties", "b V")
		e.SetMatrix("b", e.Matrix("b_mi"))
		e.SetMatrix("V", e.Matrix("V_mi"))
	}
	return e
}
