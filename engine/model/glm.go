package model

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/mish-stats/mish/engine/kernel"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
)

func init() { register(Generalized) }

// Generalized is the generalized linear model: g(μ) = xβ + offset, with the variance φ V(μ)
// (McCullagh and Nelder 1989).
var Generalized = Estimator{
	Name: "glm", Title: "Generalized linear models", Outcomes: 1, Ratio: "EForm",
	Weights: "fweight aweight iweight pweight", Options: countSyntax + " Family(string) Link(string) SCAle(string) irls" + maximizeSyntax,
	Statistics: Statistics{
		{option: "Mu", label: "Predicted mean", of: func(p *prediction) func(int) float64 {
			g, index := predictedGLM(p, false), p.index(0)
			return func(i int) float64 { return g.trials[i] * g.link.inverse(index[i]).mu }
		}},
		linearPrediction, {option: "Eta", label: linearPrediction.label, of: linearPrediction.of}, predictionError,
		glmResidual("Response", "Response residual", func(g glm, y, n float64, m mean) float64 { return n * g.residual(y, m) }),
		glmResidual("Pearson", "Pearson residual", func(g glm, y, n float64, m mean) float64 {
			v, _ := g.variance(m)
			return g.residual(y, m) * math.Sqrt(n/v)
		}),
		glmResidual("Deviance", "Deviance residual", func(g glm, y, n float64, m mean) float64 {
			return math.Copysign(math.Sqrt(n*g.deviance(y, m)), g.residual(y, m))
		}),
		glmResidual("Working", "Working residual", func(g glm, y, _ float64, m mean) float64 { return g.residual(y, m) / m.slope }),
		scores(func(p *prediction) likelihood { return predictedGLM(p, true).likelihood }),
	},
	fit: fitGeneralized,
}

// glm is a family and a link on some rows.
type glm struct {
	family
	link      link
	y, trials []float64 // y is per trial
	expected  bool      // the information is Fisher's, not the observed
}

func newGLM(familyText, linkText string, evaluate func(text string) []float64, y []float64) (g glm, err error) {
	if g.family, err = readFamily(familyText); err != nil {
		return g, err
	}
	g.link, err = readLink(linkText, g.family.link)
	g.trials = evaluate(cmp.Or(g.family.trials, "1"))
	g.y = floats.DivTo(y, y, g.trials)
	return g, err
}

func predictedGLM(p *prediction, withOutcome bool) glm {
	y := make([]float64, len(p.rows))
	if withOutcome {
		y = p.outcome(0)
	}
	g, err := newGLM(p.e.Text("family"), p.e.Text("link"), p.evaluate, y)
	p.fail(err)
	return g
}

func glmResidual(option, label string, value func(g glm, y, trials float64, m mean) float64) statistic {
	return statistic{option: option, label: label, of: func(p *prediction) func(int) float64 {
		g, index := predictedGLM(p, true), p.index(0)
		return func(i int) float64 { return value(g, g.y[i], g.trials[i], g.link.inverse(index[i])) }
	}}
}

// likelihood is the kernel at scale 1, whose derivative in η is (y - μ) μ'/V.
func (g glm) likelihood(r *rows) {
	for i, eta := range r.index[0] {
		y, n, m := g.y[r.First+i], g.trials[r.First+i], g.link.inverse(eta)
		v, dv := g.variance(m)
		v = max(v, 1e-300) // where a probability underflows, so does its slope
		ratio, residual := m.slope/v, g.residual(y, m)
		r.logLik[i], r.score[0][i], r.information[0][0][i] = n*g.kernel(y, m), n*residual*ratio, n*m.slope*ratio
		if !g.expected {
			r.information[0][0][i] -= n * residual * (m.curve/v - ratio*ratio*dv)
		}
	}
}

// discrepancies returns the deviance and Pearson's statistic, given the mean of each row.
func (g glm) discrepancies(p *Problem, at func(i int) mean) (deviance, pearson float64) {
	for i, y := range g.y {
		m, w := at(i), p.design.Weight(i)*g.trials[i]
		v, _ := g.variance(m)
		deviance += w * g.deviance(y, m)
		pearson += w * g.residual(y, m) * g.residual(y, m) / max(v, 1e-300)
	}
	return deviance, pearson
}

func (p *Problem) prepareGLM() (glm, error) {
	f, err := readFamily(p.Args.Option("family").Text)
	if err != nil {
		return glm{}, err
	}
	trials, err := p.Scope.CompileNumber(cmp.Or(f.trials, "1"))
	if err != nil {
		return glm{}, rc.From(err).Advise("The fault is in option family().")
	}
	if err := p.prepare(slices.Concat(p.Outcomes, trials.Variables)...); err != nil {
		return glm{}, err
	}
	rows := &prediction{scope: p.Scope, rows: p.design.Rows}
	g, err := newGLM(p.Args.Option("family").Text, p.Args.Option("link").Text, rows.evaluate, p.outcome(0))
	for i := 0; i < len(g.y) && err == nil; i++ {
		if !g.allows(g.y[i]) || !(g.trials[i] > 0) {
			return g, rc.New(rc.BadData, "%s must be %s in the %s family", p.Outcomes[0], g.support, g.title).Advise("In observation %d it is not.", p.design.Rows[i]+1)
		}
	}
	g.expected = p.Args.Has("irls")
	return g, err
}

// stage starts from the mean; without a constant, from least squares on g of a point between it and y.
func (g glm) stage(p *Problem) stage {
	centre := stat.Mean(g.y, p.design.Weights)
	s := stage{likelihood: g.likelihood, shape: single(p.Outcomes[0]), start: make([]float64, len(p.design.X))}
	if s.start[len(s.start)-1] = g.link.of(centre) - p.meanOffset(); !p.design.Constant {
		response := make([]float64, len(g.y))
		for i, y := range g.y {
			if response[i] = g.link.of((max(y, 0) + centre) / 2); p.offset != nil {
				response[i] -= p.offset[i]
			}
		}
		s.start, _ = p.leastSquares(response)
	}
	total, constant := p.design.Total(), 0.0
	for i, y := range g.y {
		constant += p.design.Weight(i) * g.constant(y, g.trials[i])
	}
	s.shown = func(kernel float64) float64 { return kernel + constant }
	if g.title == gaussianFamily.title {
		s.shown = func(kernel float64) float64 { return -total / 2 * (math.Log(-4*math.Pi*kernel/total) + 1) }
	}
	// The scale of y and of η must not loosen or tighten the tolerances.
	m := g.link.inverse(g.link.of(centre))
	if _, pearson := g.discrepancies(p, func(int) mean { return m }); g.hasScale && pearson > 0 {
		s.likelihoodUnit = pearson / total
	}
	v, _ := g.variance(m)
	s.indexUnit = math.Sqrt(v*cmp.Or(s.likelihoodUnit, 1)) / math.Abs(m.slope)
	return s
}

func fitGeneralized(p *Problem) (*Fit, error) {
	g, err := p.prepareGLM()
	if err != nil {
		return nil, err
	}
	reached, err := p.run(g.stage(p))
	if err != nil {
		return nil, err
	}
	var index []float64
	reached.maximizer.each(kernel.Span{End: len(p.design.Rows)}, reached.theta, false, func(r *rows) { index = append(index, r.index[0]...) })
	if err := p.Context.Err(); err != nil {
		return nil, err
	}
	deviance, pearson := g.discrepancies(p, func(i int) mean { return g.link.inverse(index[i]) })
	n, k := p.design.Count(), float64(len(reached.theta)-len(reached.maximizer.pivots)-reached.maximizer.unidentified)
	if reached.scale, err = g.scale(p, deviance/(n-k), pearson/(n-k)); err != nil {
		return nil, err
	}
	f, err := p.finish(reached, math.NaN())
	if err != nil {
		return nil, err
	}
	f.Runaway = p.runaway(reached)
	e := &f.Results
	for _, result := range []struct {
		name  string
		value float64
	}{
		{"df", n - k}, {"phi", reached.scale}, {"deviance", deviance}, {"deviance_p", pearson}, {"dispers", deviance / (n - k)},
		{"dispers_p", pearson / (n - k)}, {"aic", (2*k - 2*e.Number("ll")) / n}, {"bic", deviance - (n-k)*math.Log(n)},
	} {
		e.SetNumber(result.name, result.value)
	}
	g.describe(p, e)
	return f, nil
}

// scale is φ: by default Pearson's dispersion for a continuous family, and 1 for a discrete one.
func (g glm) scale(p *Problem, deviance, pearson float64) (float64, error) {
	text := p.Args.Option("scale").Text
	x, isNumber := lang.ParseNumber(cmp.Or(text, "1"))
	switch {
	case text != "" && p.variance.isSandwich():
		return 0, rc.New(rc.Syntax, "option scale() may not be combined with a robust variance").Advise("The sandwich does not depend on the scale.")
	case text == "x2" || text == "" && g.hasScale:
		x = pearson
	case text == "dev":
		x = deviance
	case !isNumber || x <= 0 || missing.Is(x):
		return 0, rc.New(rc.Syntax, "scale(%s) not allowed", text).Advise("Type scale(x2), scale(dev) or a positive number.")
	}
	if !(x > 0) || math.IsInf(x, 0) {
		return 0, rc.New(rc.FewObservations, "insufficient observations").Advise("The model fits exactly, so its scale cannot be estimated.")
	}
	return x, nil
}

func (g glm) describe(p *Problem, e *stored.Results) {
	e.SetText("family", p.Args.Option("family").Text)
	e.SetText("link", p.Args.Option("link").Text)
	e.SetText("varfunct", g.title)
	e.SetText("varfuncf", g.formula)
	e.SetText("linkt", g.link.title)
	e.SetText("linkf", g.link.formula)
	e.SetText("m", g.family.trials)
	if g.expected {
		e.SetText("opt", "irls")
	}
	if g.expected && p.variance.kind == "oim" {
		e.SetText("vce", "eim")
	}
	if p.variance.kind == "oim" {
		e.SetText("vcetype", choose.If(g.expected, "EIM", "OIM"))
	}
}
