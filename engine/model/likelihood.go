package model

import (
	"cmp"
	"math"
	"slices"

	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang/rc"
)

// stage is one maximization of a likelihood whose first equation has the design's columns, and whose
// others are single parameters.
type stage struct {
	title      string
	likelihood likelihood
	equation   string // its name in e(b)
	ancillary  []matrix.Name
	start      []float64 // for the centred columns
	// constantOnly leaves the predictors out.
	constantOnly bool
	// preliminary means that the user's maximize options are not for this stage.
	preliminary bool
	// unweighted means that the likelihood applies the weights itself.
	unweighted bool
}

// climbed is a stage at its maximum.
type climbed struct {
	maximum
	maximizer *maximizer
	layout    layout
}

func (p *Problem) run(s stage) (*climbed, error) {
	d := p.design
	if s.constantOnly {
		last := len(d.X) - 1
		bare := *d
		bare.Columns, bare.X, bare.Means = nil, d.X[last:], d.Means[last:]
		d = &bare
	}
	l := newLayout(d, s.equation, s.ancillary...)
	m := &maximizer{
		objective:       &objective{p.Context, s.likelihood, [][][]float64{d.X}, p.offset, d.Weights},
		maximizeOptions: defaultMaximizeOptions(),
		uncentre:        l.uncentre,
		log:             func(Iteration, point) {},
		unit:            min(d.Total()/float64(len(d.Rows)), 1),
	}
	for range s.ancillary {
		m.equations = append(m.equations, [][]float64{slices.Repeat([]float64{1}, len(d.Rows))})
	}
	if s.unweighted {
		m.weights = nil
	}
	if !s.preliminary && !s.constantOnly {
		if err := p.applyOptions(m, l, &s); err != nil {
			return nil, err
		}
	}
	if p.Observer != nil {
		p.Observer.Stage(s.title)
		m.log = func(state Iteration, at point) {
			state.Pseudo = p.variance.isSandwich()
			state.Details = func() (b, gradient, information *matrix.Matrix) { return l.details(at) }
			p.Observer.Iteration(state)
		}
	}
	reached, err := m.run(s.start)
	return &climbed{reached, m, l}, err
}

func (p *Problem) applyOptions(m *maximizer, l layout, s *stage) error {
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
func (p *Problem) wantsNull() bool { return p.design.Constant && !p.ParametersOnly }

// finish turns a maximum into a Fit. The log likelihood of the constant-only model is NaN if unknown.
func (p *Problem) finish(c *climbed, nullLogLik float64) (*Fit, error) {
	classical, _ := matrix.Invert(c.information)
	v, clusters := classical, 0.0
	switch o := c.maximizer.objective; {
	case p.variance.kind == "opg":
		v, _ = matrix.Invert(o.scoreProduct(c.theta, o.weights))
	case p.variance.isSandwich():
		var err error
		if v, clusters, err = p.sandwich(o, c.theta, classical); err != nil {
			return nil, err
		}
	}
	f := p.newFit(c.layout, c.theta, v)
	f.Converged, f.Influence = c.converged, influenceOf(c.maximizer.objective, c.layout, c.theta, classical)
	e := &f.Results
	p.variance.store(e, clusters)
	if p.variance.isSandwich() {
		e.SetMatrix("V_modelbased", c.layout.square(matrix.Sandwich(c.layout.transform(-1), classical)))
	}
	p.storeMaximization(f, c)

	slopes := f.slopes()
	statistic, rank := matrix.Wald(c.theta, v, slopes)
	if e.SetText("chi2type", "Wald"); rank < len(slopes) {
		statistic = math.NaN()
	}
	if !math.IsNaN(nullLogLik) {
		e.SetNumber("ll_0", nullLogLik)
		e.SetNumber("r2_p", 1-c.logLik/nullLogLik)
		if p.variance.kind == "oim" {
			e.SetText("chi2type", "LR")
			statistic = max(2*(c.logLik-nullLogLik), 0)
		}
	}
	e.SetNumber("chi2", statistic)
	e.SetNumber("p", dist.Chi2Tail(float64(len(slopes)), statistic))
	return f, p.Context.Err()
}

func (p *Problem) storeMaximization(f *Fit, c *climbed) {
	const logged = 20
	e := &f.Results
	e.SetNumber("ll", c.logLik)
	e.SetInt("k", len(c.layout.names))
	e.SetInt("k_eq", len(c.maximizer.equations))
	e.SetInt("k_eq_model", 1)
	e.SetInt("k_dv", len(p.Outcomes))
	if ancillary := len(c.maximizer.equations) - 1; ancillary > 0 {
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
	e.SetText("technique", cmp.Or(p.Args.Option("technique").Text, "nr"))
	history := matrix.New(1, logged)
	copy(history.Cells, c.history)
	e.SetMatrix("ilog", history)
	_, gradient, _ := c.layout.details(c.point)
	e.SetMatrix("gradient", gradient)
}

// logLikOfConstant evaluates a likelihood of one equation with every slope at zero.
func (p *Problem) logLikOfConstant(l likelihood, constant float64) float64 {
	ones := p.design.X[len(p.design.X)-1:]
	o := objective{p.Context, l, [][][]float64{ones}, p.offset, p.design.Weights}
	return o.at([]float64{constant}).logLik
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
