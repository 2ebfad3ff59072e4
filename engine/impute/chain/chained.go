package chain

import (
	"slices"
	"strconv"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/progress"
)

// Chained imputes by chained equations (van Buuren, Boshuizen and Knook 1999). Each imputation is a fresh chain:
// iteration 0 draws each variable from those before it, and each later one from all the others.
var Chained = impute.Entry{Name: "CHAINed", Syntax: declare(chainedOptions), New: func() impute.Method { return &chained{} }}

// maxBurnin bounds the iterations, each of which leaves a record of its draws and means.
const maxBurnin = 100_000

const chainedOptions = "burnin(integer 10) chainonly orderasis NOMONOTONE NOMONOTONECHK NOIMPuted chaindots " +
	"SHOWEvery(integer 1) SHOWIter(numlist integer >=0) SAVETRace(string asis)"

type chained struct {
	group
	burnin       int
	first, sweep []link // sweep is nil if the pattern is monotone
	iterated     bool   // in some group
	trace        *trace
	histories    histories
}

func (c *chained) Parse(r *impute.Request) (_ *impute.Plan, err error) {
	if c.spec, err = readSpec(r, chainedOptions); err != nil {
		return nil, err
	}
	switch c.burnin = c.args.Int("burnin"); {
	case c.burnin < 0 || c.args.Int("showevery") < 1:
		return nil, rc.New(rc.Syntax, "burnin() may not be negative, and showevery() must be positive")
	case c.burnin > maxBurnin:
		return nil, rc.New(rc.Syntax, "burnin() is too large").Advise("It may be at most %d.", maxBurnin)
	case c.args.Has("showevery") && c.args.Has("showiter"):
		return nil, rc.New(rc.Syntax, "options showevery() and showiter() may not be combined")
	case c.args.Has("savetrace") && c.args.Has("by"):
		return nil, rc.New(rc.Syntax, "options savetrace() and by() may not be combined").Advise("Trace one group at a time, with if.")
	case c.args.Has("savetrace"):
		c.trace, err = newTrace(r, c.args.Option("savetrace").Text)
	}
	return c.plan("Chained equations", c.args.Has("chainonly")), err
}

func (c *chained) Init(s *impute.Step) (err error) {
	c.begin(s, c.args.Has("orderasis"))
	c.histories.begin(&c.group, s)
	if c.needsNoIteration() {
		c.request.Printf("note: missing-value pattern is monotone; no iteration performed.")
		c.sweep = nil
		if c.first, err = c.links(s, c.earlier); err != nil {
			return err
		}
		c.show("Conditional models (monotone):", c.first)
	} else if err := c.prepareChain(s); err != nil {
		return err
	}
	if err := c.check(s, c.last()); err != nil || c.args.Has("dryrun") {
		return err
	}
	c.request.Printf("Performing chained iterations ...")
	if c.sweep == nil {
		err = c.fitOnce(s, c.first)
	}
	if err == nil && c.args.Has("chainonly") {
		trial := *s
		trial.M = 1 // only a Step of some imputation may draw
		if _, _, err = c.run(&trial); err == nil {
			c.request.Printf("\nNote: No imputation performed.")
		}
	}
	return err
}

// needsNoIteration is true of a monotone pattern, unless one pass would miss a term that was asked for, or limits.
func (c *chained) needsNoIteration() bool {
	for i, v := range c.order {
		if slices.ContainsFunc(v.include, func(p predictor) bool { return c.awaited(p, c.order[:i]) != "" }) {
			return false
		}
	}
	return !c.args.Has("nomonotone") && !c.args.Has("nomonotonechk") && c.isMonotone() && c.unheeded() == nil
}

func (c *chained) prepareChain(s *impute.Step) (err error) {
	if c.first, err = c.links(s, func(i int) []*variable { return c.order[:i] }); err != nil {
		return err
	}
	c.sweep, err = c.links(s, func(i int) []*variable { return slices.Concat(c.order[:i], c.order[i+1:]) })
	if c.iterated = true; err == nil {
		c.show("Conditional models:", c.sweep)
	}
	return err
}

// last returns the equations of the last pass.
func (c *chained) last() []link {
	if c.sweep == nil || c.burnin == 0 {
		return c.first
	}
	return c.sweep
}

func (c *chained) Impute(s *impute.Step) error {
	data, last, err := c.run(s)
	if err != nil {
		return err
	}
	return c.keep(s, last, data)
}

// run returns the data at the end of one chain, and the links that made them.
func (c *chained) run(s *impute.Step) (data *store.Dataset, links []link, err error) {
	data = c.working(s.Scope.Data)
	course := newCourse(len(c.variables))
	defer func() {
		if err == nil {
			s.Then(func() { c.histories.add(s.M, course) })
		}
	}()
	if c.sweep == nil {
		links = forked(c.first, nil)
		err := c.monotonePass(s, links, data)
		c.trace.record(&c.group, s, 0, data)
		course.record(&c.group, s, data)
		return data, links, err
	}
	s.Foretell(equationsOf(c.first), equationsOf(c.sweep), c.burnin)
	tally := design.NewTally(c.rows, c.continuous())
	task := progress.Begin(s.Context, "iteration", c.burnin)
	defer task.End()
	for iteration := 0; iteration <= c.burnin; iteration++ {
		if iteration <= 1 {
			links = forked([][]link{c.first, c.sweep}[iteration], tally)
		}
		for _, l := range links {
			if err := c.step(s, l, data, iteration); err != nil {
				return nil, nil, err
			}
		}
		c.trace.record(&c.group, s, iteration, data)
		course.record(&c.group, s, data)
		s.Then(func() { c.dot(s.M, iteration) })
		task.Advance(min(iteration, 1))
		s.EndRound(choose.If(iteration == 0, -1, c.burnin-iteration))
	}
	return data, links, nil
}

// continuous returns the imputed variables that predict others as they are.
func (c *chained) continuous() []string {
	return c.names(slices.DeleteFunc(slices.Clone(c.order), (*variable).isCategorical))
}

func (c *chained) step(s *impute.Step, l link, data *store.Dataset, iteration int) error {
	place := impute.Place{Iterates: true, Iteration: iteration}
	chosen := c.args.Option("showiter")
	if slices.Contains(chosen.Numbers, float64(iteration)) || !chosen.Given && iteration%c.args.Int("showevery") == 0 {
		if place.Observer = c.observer(s, l.variable); chosen.Given || c.args.Has("showevery") {
			place.Observer = c.shownObserver(s, l.variable)
		}
	}
	if err := derive(expr.Scope{Data: data, Env: s.Scope.Env}, l.predictors); err != nil {
		return err
	}
	if err := l.Init(s, data, place); err != nil {
		return err
	}
	return l.Impute(s, data, place)
}

// shownObserver lets showevery() and showiter() imply noisily, if no equation has it.
func (c *chained) shownObserver(s *impute.Step, v *variable) impute.FitObserver {
	if slices.ContainsFunc(c.variables, func(other *variable) bool { return other.args.Has("noisily") }) {
		return c.observer(s, v)
	}
	return c.request.FitObserver()
}

func (c *chained) dot(m, iteration int) {
	switch {
	case !c.args.Has("chaindots"):
		return
	case iteration == 0:
		c.request.Print("  imputing m=" + strconv.Itoa(m) + ": burn-in " + strconv.Itoa(c.burnin) + " ")
	case iteration%10 == 0:
		c.request.Print(strconv.Itoa(iteration))
	default:
		c.request.Print(".")
	}
	if iteration == c.burnin {
		c.request.Printf(" done")
	}
}

func (c *chained) Return(r *impute.Report) error {
	burnin := 0.0
	if c.iterated {
		burnin = float64(c.burnin)
	}
	r.Details = []impute.Detail{
		{Text: "Initialization: monotone", Label: "Iterations", Count: burnin * float64(r.Added+r.Updated)}, {Label: "burn-in", Count: burnin},
	}
	r.Results.SetNumber("burnin", burnin)
	r.Results.SetText("init", "monotone")
	c.histories.report(r)
	if c.trace != nil && c.trace.data != nil {
		r.Files = append(r.Files, impute.File{Path: c.trace.path, Data: c.trace.data})
	} else if c.trace != nil {
		r.Notes = append(r.Notes, "no chain was run, so savetrace() saved nothing.")
	}
	return c.describe(r)
}
