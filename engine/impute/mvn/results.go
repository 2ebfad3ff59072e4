package mvn

import (
	"slices"

	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang/choose"
)

// census counts the rows and patterns, the blank ones included.
type census struct{ rows, incomplete, patterns, least, most int }

func (m *model) census() census {
	var sizes []int
	for _, p := range m.patterns {
		sizes = append(sizes, len(p.rows))
	}
	if m.blank > 0 {
		sizes = append(sizes, m.blank)
	}
	rows := m.n + m.blank
	return census{rows, rows - m.count(m.everyVariable()...), len(sizes), slices.Min(sizes), slices.Max(sizes)}
}

func (c census) average() float64 { return float64(c.rows) / float64(c.patterns) }

func (m *method) storeEM(model *model, fit *emFit) {
	r, c := &m.results, model.census()
	r.SetInt("N_em", c.rows)
	r.SetInt("N_e_em", model.n)
	r.SetInt("N_mis_em", c.incomplete)
	r.SetInt("N_S_em", c.patterns)
	r.SetInt("niter_em", fit.iterations)
	if r.SetNumber("llobs_em", fit.logLikelihood); m.prior.name != uniform {
		r.SetNumber("lpobs_em", fit.logPosterior)
	}
	r.SetMatrix("N_pat", matrix.Row("r1", matrix.Names("min", "avg", "max"), []float64{float64(c.least), c.average(), float64(c.most)}))
	m.storeParameters(model, fit.theta, "_em")
	m.storeParameters(model, fit.start, "0_em")
	m.storeWeights(model, fit.lastStep)
}

func (m *method) storeParameters(model *model, theta parameters, suffix string) {
	beta, sigma := model.matrices(theta)
	m.results.SetMatrix("Beta"+suffix, beta)
	m.results.SetMatrix("Sigma"+suffix, sigma)
}

func (m *method) storeWeights(model *model, weights []float64) {
	if len(weights) == 0 || len(weights) > matrix.MaxSize {
		return
	}
	var names []string
	for _, p := range model.layout().Parameters() {
		names = append(names, p.Name)
	}
	m.results.SetMatrix("wlf_wgt", matrix.Row("r1", matrix.Names(names...), weights))
}

func (m *method) Return(r *impute.Report) error {
	if m.groups == 0 && r.DrawsNothing {
		r.Notes = append(r.Notes, "no soft missing (.) values are in the sample, so nothing was estimated or saved.")
	}
	if len(r.By) == 0 {
		r.Results.Merge(m.results)
	}
	r.Results.SetBool("emonly", m.emOnly)
	r.Results.SetBool("mcmconly", m.mcmcOnly)
	if r.Results.SetText("prior", m.prior.name); m.prior.name == ridge {
		r.Results.SetNumber("df_prior", m.prior.df)
	}
	if m.em != nil && m.groups > 0 {
		r.Results.SetBool("converged_em", m.unconverged == 0)
		r.Results.SetText("init_em", m.start.kind)
	}
	if r.Files = append(r.Files, m.files...); !m.emOnly {
		m.returnChain(r)
	}
	return nil
}

func (m *method) returnChain(r *impute.Report) {
	r.Details = []impute.Detail{
		{Text: "Prior: " + m.prior.String(), Label: "Iterations", Count: float64(m.burnin) + float64(m.burnBetween)*float64(r.Added+r.Updated-1)},
		{Label: "burn-in", Count: float64(m.burnin)}, {Label: "between", Count: float64(m.burnBetween)},
	}
	r.Results.SetText("init_mcmc", choose.If(m.em != nil, "em", givenValues))
	for _, prefix := range []string{"", "mcmc_"} {
		if r.Results.SetInt(prefix+"burnin", m.burnin); !m.mcmcOnly {
			r.Results.SetInt(prefix+"burnbetween", m.burnBetween)
		}
	}
	if c := m.chain; c != nil && c.trace != nil {
		r.Files = append(r.Files, impute.File{Path: m.tracePath, Data: c.trace.Dataset()})
	}
	if c := m.chain; c != nil && c.wlf != nil {
		r.Files = append(r.Files, impute.File{Path: m.wlf.path, Data: c.wlf.dataset()})
	}
}
