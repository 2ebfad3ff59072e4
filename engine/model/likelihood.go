package model

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
)

// stage is one maximization of a likelihood.
type stage struct {
	shape
	title      string
	likelihood likelihood
	start      []float64 // for the centred columns
	// findStart takes the place of a start that is costly, and may not be needed.
	findStart func() []float64
	// constantOnly leaves the predictors out.
	constantOnly bool
	// preliminary means that the user's maximize options are not for this stage.
	preliminary bool
	// unweighted means that the likelihood applies the weights itself.
	unweighted bool
	// shown, if set, makes the log likelihood of an objective that is only its kernel.
	shown func(kernel float64) float64
	// The sizes of a notable change in the objective and in an index, where they are not 1.
	likelihoodUnit, indexUnit float64
}

// climbed is a stage at its maximum.
type climbed struct {
	maximum
	stage     stage
	maximizer *maximizer
	layout    layout
	scale     float64 // what the inverse information is multiplied by
}

func (p *Problem) run(s stage) (*climbed, error) {
	d := p.design
	if s.constantOnly {
		last := len(d.X) - 1
		bare := *d
		bare.Columns, bare.X, bare.Means = nil, d.X[last:], d.Means[last:]
		d = &bare
	}
	if s.shown == nil {
		s.shown = func(logLik float64) float64 { return logLik }
	}
	l := newLayout(d, s.shape)
	if len(s.equations) > 1 { // Build saw to one
		if err := d.CheckRoom(0, len(l.names)); err != nil {
			return nil, err
		}
	}
	m := &maximizer{
		isHasty:         p.HasFallback,
		objective:       p.objective(s.likelihood, l.columns),
		maximizeOptions: defaultMaximizeOptions(),
		uncentre:        l.uncentre,
		log:             func(Iteration, point) {},
		unit:            min(d.Total()/float64(len(d.Rows)), 1) * cmp.Or(s.likelihoodUnit, 1),
	}
	if p.Remedy == Ridge {
		m.ridge = p.ridge(l, cmp.Or(s.indexUnit, 1))
	}
	if s.unweighted {
		m.weights = nil
	}
	if warm := p.warmStart(m, l, s); warm != nil {
		s.start = warm
	} else if s.findStart != nil {
		s.start = s.findStart()
	}
	if !s.constantOnly {
		if err := p.applyOptions(m, l, &s); err != nil {
			return nil, err
		}
	}
	if p.Observer != nil {
		p.Observer.Stage(s.title)
		m.log = func(state Iteration, at point) {
			state.LogLik, state.Pseudo = s.shown(state.LogLik), p.variance.isSandwich()
			state.Details = func() (b, gradient, information *matrix.Matrix) { return l.details(at) }
			p.Observer.Iteration(state)
		}
	}
	reached, err := m.run(s.start)
	c := &climbed{reached, s, m, l, 1}
	p.remember(c)
	return c, err
}

func (p *Problem) objective(l likelihood, equations [][][]float64) *objective {
	return &objective{ctx: p.Context, likelihood: l, equations: equations, offset: p.offset, weights: p.design.Weights}
}

// maximum is run and finish, for a model with one stage.
func (p *Problem) maximum(s stage, nullLogLik float64) (*Fit, error) {
	reached, err := p.run(s)
	if err != nil {
		return nil, err
	}
	f, err := p.finish(reached, nullLogLik)
	if err == nil {
		f.Runaway = p.runaway(reached)
	}
	return f, err
}

func (p *Problem) applyOptions(m *maximizer, l layout, s *stage) (err error) {
	if m.space, err = p.constrain(l, s.preliminary); err != nil {
		return err
	}
	if p.Args.Has("collinear") {
		_, m.unidentified = m.invert(m.scoreProduct(s.start, m.weights))
	}
	if s.preliminary {
		return nil
	}
	m.maximizeOptions = p.maximize
	if !p.Args.Has("from") {
		return nil
	}
	given, err := p.readFrom(l.names)
	if err != nil {
		return err
	}
	for i, j := range l.free {
		s.start[i] = given[j]
	}
	s.start = l.shift(s.start, 1)
	return nil
}

// wantsNull reports whether the constant-only model is needed, for the tests in the header.
func (p *Problem) wantsNull() bool {
	return p.design.Constant && !p.ParametersOnly && p.Constraints == nil
}

// finish turns a maximum into a Fit. The log likelihood of the constant-only model is NaN if unknown.
func (p *Problem) finish(c *climbed, nullLogLik float64) (*Fit, error) {
	if p.ParametersOnly && p.variance.kind == "oim" && c.converged && c.precision != nil {
		f := p.drawableFit(c.layout, c.theta, c.precision, c.scale)
		f.Results.SetNumber("ll", c.stage.shown(c.logLik))
		return f, p.Context.Err()
	}
	classical, _ := c.maximizer.invert(c.information)
	v, clusters := &mat.SymDense{}, 0.0
	v.ScaleSym(c.scale, classical)
	modelBased := v
	switch o := c.maximizer.objective; {
	case p.variance.kind == "opg":
		v, _ = c.maximizer.invert(o.scoreProduct(c.theta, o.weights))
		v.ScaleSym(c.scale*c.scale, v)
	case p.variance.isSandwich():
		var err error
		if v, clusters, err = p.sandwich(o, c.theta, classical); err != nil {
			return nil, err
		}
	}
	f := p.newFit(c.layout, c.maximizer.space, c.theta, v)
	f.Converged, f.Influence = c.converged, influenceOf(c.maximizer.objective, c.layout, c.theta, classical)
	if !c.converged {
		step, _, _ := c.maximizer.solve(c.point)
		for j := range step {
			step[j] = math.Abs(step[j]) * math.Sqrt(math.Abs(c.information.At(j, j))) // in its own standard errors
		}
		f.Restless = c.layout.names[c.layout.free[floats.MaxIdx(step)]].String()
	}
	e := &f.Results
	p.variance.store(e, clusters)
	if p.variance.isSandwich() {
		e.SetMatrix("V_modelbased", c.layout.square(matrix.Sandwich(c.layout.transform(-1), modelBased)))
	}
	p.storeMaximization(f, c)

	statistic, df := modelTest(e, c.layout, c.theta, v, classical)
	e.SetText("chi2type", "Wald")
	if !math.IsNaN(nullLogLik) && p.Constraints == nil {
		e.SetNumber("ll_0", nullLogLik)
		e.SetNumber("r2_p", 1-c.logLik/nullLogLik)
		if p.variance.kind == "oim" {
			e.SetText("chi2type", "LR")
			statistic = max(2*(c.logLik-nullLogLik), 0)
		}
	}
	e.SetNumber("chi2", statistic)
	e.SetNumber("p", dist.Chi2Tail(df, statistic))
	return f, p.Context.Err()
}

// modelTest stores e(df_m), and returns it with the Wald statistic of the slopes. That is NaN if v has a
// lower rank than the model allows, as with too few clusters.
func modelTest(e *stored.Results, l layout, theta []float64, v, classical *mat.SymDense) (statistic, df float64) {
	_, full := matrix.Wald(theta, classical, l.slopes)
	if e.Matrix("Cns") == nil && full < len(l.slopes) && !l.keepsCollinear {
		full = len(l.slopes)
	}
	statistic, rank := matrix.Wald(theta, v, l.slopes)
	if e.SetInt("df_m", full); rank < full || float64(full) >= e.Number("N_clust") {
		statistic = math.NaN()
	}
	return statistic, float64(full)
}

func (p *Problem) storeMaximization(f *Fit, c *climbed) {
	const logged = 20
	e := &f.Results
	e.SetNumber("ll", c.stage.shown(c.logLik))
	e.SetInt("k", len(c.layout.names))
	e.SetInt("k_eq", len(c.maximizer.equations))
	e.SetInt("k_eq_model", 1)
	e.SetInt("k_dv", len(p.Outcomes))
	if ancillary := len(c.stage.ancillary); ancillary > 0 {
		e.SetInt("k_aux", ancillary)
	}
	e.SetInt("ic", len(c.history)-1)
	e.SetBool("converged", c.converged)
	if e.SetInt("rc", 0); !c.converged {
		e.SetInt("rc", int(rc.NoConvergence))
	}
	e.SetText("opt", "moptimize")
	e.SetText("which", "max")
	e.SetText("ml_method", "e2")
	e.SetText("user", p.estimator.Command()+"_lf")
	e.SetText("technique", cmp.Or(p.Args.Option("technique").Text, "nr"))
	history := matrix.New(1, logged)
	for i, logLik := range c.history[:min(logged, len(c.history))] {
		history.Cells[i] = missing.Clean(c.stage.shown(logLik))
	}
	e.SetMatrix("ilog", history)
	_, gradient, _ := c.layout.details(c.point)
	e.SetMatrix("gradient", gradient)
}

// logLikOfConstant evaluates a likelihood of one equation with every slope at zero.
func (p *Problem) logLikOfConstant(l likelihood, constant float64) float64 {
	ones := p.design.X[len(p.design.X)-1:]
	return p.objective(l, [][][]float64{ones}).at([]float64{constant}).logLik
}

// nullLogLik maximizes a stage's likelihood with every slope at zero. It is NaN if not wanted.
func (p *Problem) nullLogLik(s stage, start ...float64) (float64, error) {
	if !p.wantsNull() {
		return math.NaN(), nil
	}
	s.title, s.constantOnly, s.start = "Fitting constant-only model:", true, start
	reached, err := p.run(s)
	if err != nil || !reached.converged {
		return math.NaN(), err
	}
	return reached.logLik, nil
}
