package survey

import (
	"cmp"
	"context"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// Frame is the rows of a survey from which an estimate may be made.
type Frame struct {
	// Members is the rows that the estimate is to use: those of the subpopulation with a positive weight.
	Members design.Sample

	data     *store.Dataset
	settings Settings
	rows     []int
	isMember func(row int) bool // nil without a subpopulation
}

// NewFrame keeps those of rows that have every variable of the design. isMember is nil for the whole population.
func NewFrame(data *store.Dataset, settings Settings, rows []int, isMember func(row int) bool) (*Frame, error) {
	f := &Frame{data: data, settings: settings, isMember: isMember}
	f.rows = design.Sample{Rows: rows}.Complete(data, settings.Variables()...).Rows
	f.Members.Kind = lang.SamplingWeight
	for _, row := range f.rows {
		switch w := f.weight(row); {
		case w < 0:
			return nil, rc.New(rc.NegativeWeight, "negative weights encountered").Advise("%s is %.7g in observation %d.", settings.Weight, w, row+1)
		case w > 0 && f.includes(row):
			f.Members.Rows, f.Members.Weights = append(f.Members.Rows, row), append(f.Members.Weights, w)
		}
	}
	switch {
	case len(f.Members.Rows) > 0:
		return f, nil
	case isMember != nil && len(f.rows) > 0:
		return nil, rc.New(rc.VaryingFPC, "no observations in subpop() subpopulation").Advise("Its members are the rows where the variable is not 0 and the condition holds.")
	}
	return nil, rc.New(rc.NoObservations, "no observations").Advise("Check the if and in qualifiers, and that the variables of svyset are not missing.")
}

func (f *Frame) includes(row int) bool { return f.isMember == nil || f.isMember(row) }

func (f *Frame) weight(row int) float64 {
	if f.settings.Weight == "" {
		return 1
	}
	return f.data.Variable(f.settings.Weight).At(row)
}

func (f *Frame) population(rows []int) (size float64) {
	for _, row := range rows {
		size += f.weight(row)
	}
	return size
}

// sample returns the estimation sample: the rows that were used, those outside the subpopulation whatever
// they lack, and the complete ones of weight zero; but not the strata in which the subpopulation has no member.
func (f *Frame) sample(used []int, isComplete func(row int) bool) (rows []int, omittedStrata int) {
	isUsed := make([]bool, f.data.Len())
	for _, row := range used {
		isUsed[row] = true
	}
	rows = slices.DeleteFunc(slices.Clone(f.rows), func(row int) bool {
		return !isUsed[row] && f.includes(row) && (f.weight(row) > 0 || !isComplete(row))
	})
	if f.isMember == nil {
		return rows, 0
	}
	var kept []int
	for _, stratum := range f.data.Groups(rows, named(f.settings.Stages[0].Strata)) {
		if slices.ContainsFunc(stratum, func(row int) bool { return isUsed[row] }) {
			kept = append(kept, stratum...)
		} else {
			omittedStrata++
		}
	}
	slices.Sort(kept)
	return kept, omittedStrata
}

// notOfSurveys are the results that assume independent observations.
var notOfSurveys = []string{
	"ll", "ll_0", "ll_c", "chi2", "chi2type", "chi2_c", "chi2_ct", "p", "p_c", "df_c", "r2_p", "r2_a", "rmse", "mss", "rss", "F", "beta",
	"aic", "bic", "df", "deviance", "deviance_s", "deviance_p", "deviance_ps", "dispers_s", "dispers_p", "dispers_ps", "wtype", "wexp",
}

// Linearize puts the variance of the design into the results of an estimate that was made on Members, and
// returns the estimation sample. isComplete reports whether a row has the variables of the estimate.
func (f *Frame) Linearize(ctx context.Context, e *stored.Results, estimate Estimate, isComplete func(row int) bool) ([]int, error) {
	rows, omittedStrata := f.sample(estimate.Rows, isComplete)
	p, err := newPlan(f.data, rows, f.settings)
	if err != nil {
		return nil, err
	}
	v, err := p.variance(ctx, estimate)
	if err != nil {
		return nil, err
	}
	for _, name := range notOfSurveys {
		e.Set(name, stored.Value{})
	}
	if e.Get("dispers").Kind == stored.Number { // that of glm; nbreg's is a text that predict needs
		e.Set("dispers", stored.Value{})
	}
	storeVariance(e, v)
	e.Merge(f.settings.Results())
	strata, units := len(p.stages[0]), countUnits(p.stages[0])
	e.SetInt("N", len(rows))
	e.SetNumber("N_pop", f.population(rows))
	if f.isMember != nil {
		e.SetInt("N_sub", len(estimate.Rows))
		e.SetNumber("N_subpop", f.population(estimate.Rows))
	}
	e.SetInt("N_strata", strata)
	e.SetInt("N_strata_omit", omittedStrata)
	e.SetInt("N_psu", units)
	e.SetNumber("df_r", cmp.Or(f.settings.DF, float64(units-strata)))
	e.SetBool("singleton", p.hasSingleton())
	e.SetBool("census", p.isCensus())
	e.SetText("prefix", "svy")
	e.SetText("cmdname", e.Text("cmd"))
	e.SetText("title", "Survey:", e.Text("title"))
	e.SetText("vce", Linearized)
	e.SetText("vcetype", "Linearized")
	return rows, nil
}

// storeVariance sets e(V) and e(rank). An unknown variance, nil, is stored as missing and not as zero, so that
// nothing can be tested or pooled with it; only the coefficients that were fixed at zero keep their zeros.
func storeVariance(e *stored.Results, v *mat.SymDense) {
	b, before, rank := e.Matrix("b"), e.Matrix("V"), 0
	if v == nil {
		v = mat.NewSymDense(b.Cols(), nil)
		isFree := func(j int) bool { return b.Cells[j] != 0 || before == nil || before.At(j, j) != 0 }
		for i := range b.Cols() {
			for j := range i + 1 {
				if isFree(i) && isFree(j) {
					v.SetSym(i, j, missing.Dot)
				}
			}
		}
	} else {
		_, independent := matrix.Root(v, matrix.RankTolerance)
		rank = len(independent)
	}
	e.SetMatrix("V", matrix.Square(b.ColNames, v))
	e.SetInt("rank", rank)
}

// StoreModelTest stores the test that a model's k slopes are zero. With the Wald statistic W and d degrees of
// freedom, it is (d - k + 1)W/(kd) against F(k, d - k + 1) (Korn and Graubard 1990), or unadjusted W/k
// against F(k, d).
func StoreModelTest(e *stored.Results, adjusted bool) {
	b, v := e.Matrix("b"), e.Matrix("V")
	slopes := matrix.Slopes(b.ColNames, e.Number("k_eq_model"))
	k, d := e.Number("df_m"), e.Number("df_r")
	denominator := d - k + 1
	if !adjusted {
		denominator = d
		e.SetText("adjust", "noadjust")
	}
	e.SetNumber("F", missing.Dot)
	e.SetNumber("p", missing.Dot)
	if v.HasMissing() || k == 0 || k > d {
		return
	}
	if wald, rank := matrix.Wald(b.Cells, v.Symmetric(), slopes); float64(rank) == k {
		statistic := wald / k * denominator / d
		e.SetNumber("F", statistic)
		e.SetNumber("p", dist.FTail(k, denominator, statistic))
	}
}
