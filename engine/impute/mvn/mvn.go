// Package mvn imputes several variables at once from their multivariate normal regression on complete
// predictors (Schafer 1997, chapters 5 and 6). EM finds the mode of the parameters. From there one chain of
// data augmentation draws them from their posterior, and each imputation is drawn under the latest.
package mvn

import (
	"context"
	"slices"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
)

// Method is mi impute mvn.
var Method = impute.Entry{Name: "mvn", Syntax: declaration, New: func() impute.Method { return &method{} }}

type method struct {
	*spec
	logger
	files               []impute.File
	groups, unconverged int

	// These are of the by() group at hand.
	chain      *chain
	incomplete []int // the rows in which some value is wanted
	patterns   []pattern
	results    stored.Results
}

func (m *method) Parse(r *impute.Request) (_ *impute.Plan, err error) {
	if m.spec, err = readSpec(r); err != nil {
		return nil, err
	}
	m.logger = newLogger(m.spec)
	sample, err := r.Select(m.args.If)
	plan := &impute.Plan{Title: "Multivariate imputation", Subtitle: "Multivariate normal regression", DrawsNothing: m.emOnly || m.mcmcOnly}
	for _, name := range m.variables {
		plan.Targets = append(plan.Targets, impute.Target{Variable: name, Sample: sample, Continuous: true, Needs: lang.VariablesOf(m.terms)})
	}
	return plan, err
}

func (m *method) Init(s *impute.Step) error {
	model, err := newModel(m.spec, s)
	if err != nil {
		return err
	}
	m.groups++
	m.results = nil
	m.results.SetText("ivarsorder", model.names...)
	weights, err := model.readWeights(m.request.Scope, m.args.Option("wlfwgt").Text)
	if err != nil {
		return err
	}
	theta, err := model.start(m.request.Scope, m.start)
	if err != nil {
		return err
	}
	if m.em != nil {
		fit, err := m.runEM(s, model, theta)
		if err != nil || m.emOnly {
			return err
		}
		if theta = fit.theta; weights == nil {
			weights = fit.lastStep
		}
	}
	m.storeParameters(model, theta, "0")
	m.storeWeights(model, weights)
	if m.chain, err = m.newChain(model, theta, weights); err != nil {
		return err
	}
	m.incomplete = union(s.Wanted).Rows
	m.patterns = findPatterns(s.Scope.Data, model.names, m.incomplete)
	if m.beginChain(); !m.mcmcOnly {
		return nil
	}
	if err := m.advance(s); err != nil {
		return err
	}
	m.request.Printf("\nNote: No imputation performed.")
	return nil
}

func (m *method) Impute(s *impute.Step) error {
	if err := m.advance(s); err != nil {
		return err
	}
	model := m.chain.model
	values, err := model.draw(s.Scope.Data, m.incomplete, m.patterns, m.chain.theta, s.Random)
	if err != nil {
		return err
	}
	for i, name := range m.variables {
		if err := s.Fill(name, s.Wanted[i].Rows, pick(values[model.typed[i]], m.incomplete, s.Wanted[i].Rows)); err != nil {
			return err
		}
	}
	model.noteAbsences(s, m.incomplete)
	return nil
}

func (*method) Cleanup(context.Context) error { return nil }

// union returns the rows that are in any of the samples.
func union(samples []design.Sample) design.Sample {
	var rows []int
	for _, sample := range samples {
		rows = append(rows, sample.Rows...)
	}
	slices.Sort(rows)
	return design.Sample{Rows: slices.Compact(rows)}
}
