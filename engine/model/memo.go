package model

import (
	"maps"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/matrix"
)

// Memo is what a model that is fitted again and again, to data that change a little, keeps between fits. With
// one, a fit starts from the last; it ends at the same maximum. It is not safe for concurrent use.
type Memo struct {
	design design.Memo
	maxima map[stageKey]remembered
}

// NewMemo returns a memo for a model whose rows are among those of a tally.
func NewMemo(tally *design.Tally) *Memo {
	return &Memo{design.Memo{Tally: tally}, map[stageKey]remembered{}}
}

func (p *Problem) designMemo() *design.Memo {
	if p.Memo == nil {
		return nil
	}
	return &p.Memo.design
}

type stageKey struct {
	estimator, title string
	remedy           Remedy
}

// remembered is a maximum, with uncentred parameters.
type remembered struct {
	names     []matrix.Name
	theta     []float64
	precision *matrix.Precision
}

func (p *Problem) keyOf(s stage) stageKey { return stageKey{p.estimator.Name, s.title, p.Remedy} }

// isSound reports whether a fit is at a maximum that any start would have led to.
func isSound(f *Fit, err error) bool {
	return err == nil && f.Converged && f.Runaway == "" && f.Limit == nil
}

// fitWithMemo fits again from the usual start if one from the last fit ends badly, so that what is reported never
// depends on the memo.
func (e Estimator) fitWithMemo(p Problem) (*Fit, error) {
	p.maxima = map[stageKey]remembered{}
	warm := p
	f, err := e.fit(&warm)
	if !isSound(f, err) && warm.startedWarm {
		clear(p.Memo.maxima)
		f, err = e.fit(&p)
	}
	if isSound(f, err) {
		maps.Copy(p.Memo.maxima, p.maxima)
	}
	return f, err
}

// warmStart returns a point near the maximum of a stage, or nil if none is remembered or the user chose how to maximize.
func (p *Problem) warmStart(m *maximizer, l layout, s stage) []float64 {
	if p.Memo == nil || s.constantOnly || !p.maximize.isUsual() || p.Args.Has("from") {
		return nil
	}
	last, found := p.Memo.maxima[p.keyOf(s)]
	if !found || !slices.Equal(last.names, l.names) {
		return nil
	}
	p.startedWarm, m.isWarm = true, true
	return m.approach(l.shift(last.theta, 1), last.precision)
}

func (p *Problem) remember(c *climbed) {
	if p.Memo != nil && c.precision != nil && !c.stage.constantOnly {
		p.maxima[p.keyOf(c.stage)] = remembered{c.layout.names, c.layout.uncentre(c.theta), c.precision}
	}
}

// approach takes Newton's steps with the information of an earlier fit, for as long as each gains a digit. They need
// only the gradient, which costs a small part of a whole iteration.
func (m *maximizer) approach(theta []float64, precision *matrix.Precision) []float64 {
	const mostSteps, leastGain = 10, 30
	best, distance := theta, 0.0
	for i := range mostSteps {
		gradient := m.evaluate(theta, false).gradient
		step := precision.Solve(gradient)
		remaining := floats.Dot(step, gradient) / m.unit
		if i > 0 && !(remaining < distance) {
			return best
		}
		next := floats.AddTo(step, step, theta)
		if i > 0 && (leastGain*remaining > distance || remaining*remaining/distance < polishAbove/100) {
			return next
		}
		best, theta, distance = theta, next, remaining
	}
	return theta
}
