package mvn

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/format"
)

// emFit is the outcome of EM (Dempster, Laird and Rubin 1977).
type emFit struct {
	start, theta                parameters
	logLikelihood, logPosterior float64
	iterations                  int
	converged                   bool
	// lastStep is the last change of the public parameters. It tends to the direction in which EM is slowest,
	// and so gives the weights of the worst linear function (Schafer 1997, 4.4.3).
	lastStep []float64
	restless int // the parameter that changed most
}

func (m *method) runEM(s *impute.Step, model *model, start parameters) (*emFit, error) {
	trace, err := model.newTrace(m.em.tracePath, "EM")
	if err != nil {
		return nil, err
	}
	m.beginEM(model)
	fit, err := model.maximize(start, *m.em, func(fit *emFit) error {
		if m.emIteration(fit); trace != nil {
			trace.Add(0, fit.iterations, model.public(fit.theta).list())
		}
		return m.request.Context.Err()
	})
	if m.endDots(); err != nil {
		return nil, locate(err, "at iteration %d of EM", fit.iterations)
	}
	if trace != nil {
		m.files = append(m.files, impute.File{Path: m.em.tracePath, Data: trace.Dataset()})
	}
	if !fit.converged {
		m.unconverged++
		option := choose.If(m.emOnly, "emonly(iterate(%d))", "initmcmc(em, iterate(%d)), and a longer burnin() and burnbetween(): the chain is about as slow as EM")
		s.Note("EM did not converge in %s; %s was still moving. Try "+option+".", format.Plural(fit.iterations, "iteration"), model.labels()[fit.restless], 10*fit.iterations)
	}
	m.endEM(model, fit)
	m.storeEM(model, fit)
	return fit, nil
}

// maximize calls visit at each iteration, 0 being the start. It has converged at the first from which the next
// step would be negligible. It returns a fit even with an error.
func (m *model) maximize(start parameters, options emSpec, visit func(*emFit) error) (*emFit, error) {
	for fit, floors := (&emFit{start: start, theta: start}), m.floors(); ; fit.iterations++ {
		c, err := m.newConditioner(fit.theta.sigma)
		if err != nil {
			return fit, err
		}
		cross, logLikelihood := m.complete(fit.theta, c, nil)
		fit.logLikelihood, fit.logPosterior = logLikelihood, logLikelihood+m.logPrior(c)
		if err := visit(fit); err != nil {
			return fit, err
		}
		m.addPrior(cross)
		completed := regress(cross, m.q)
		if completed.dependent >= 0 {
			return fit, m.singular(completed)
		}
		next, current := completed.estimates(float64(m.n+m.p+1)+m.lambda()), m.public(fit.theta).list()
		fit.lastStep = m.public(next).list()
		floats.Sub(fit.lastStep, current)
		changes := make([]float64, len(current))
		for i, step := range fit.lastStep {
			changes[i] = math.Abs(step) / (math.Abs(current[i]) + floors[i])
		}
		fit.restless = floats.MaxIdx(changes)
		if fit.converged = changes[fit.restless] < options.tolerance; fit.converged || fit.iterations == options.limit {
			return fit, nil
		}
		fit.theta = next
	}
}

// floors returns what is added to the size of each parameter in measuring its relative change. That is 1, as in
// reldif(), unless the units are so small that every change would pass: then it is 100 times their natural scale.
func (m *model) floors() []float64 {
	scales := m.newParameters()
	for i, a := range m.typed {
		for k := range m.q {
			scales.beta.Set(k, i, math.Sqrt(m.variances[a]*float64(m.n)/m.known.At(k, k)))
		}
		for j, b := range m.typed {
			scales.sigma.SetSym(i, j, math.Sqrt(m.variances[a])*math.Sqrt(m.variances[b]))
		}
	}
	floors := scales.list()
	for i, scale := range floors {
		floors[i] = min(100*scale, 1)
	}
	return floors
}
