package prefix

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/resample"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang/missing"
)

// keepsModel reports whether the statistics are just e(b), so that the command's e() stays valid.
func (r *resampling) keepsModel() bool { return slices.Equal(r.items, []item{{vector: "_b"}}) }

// results returns the e() of bootstrap or jackknife. The degrees of freedom are missing for z statistics.
func (r *resampling) results(replicates resample.Replicates, v *mat.SymDense, units int, df float64) (e stored.Results) {
	method := strings.ToUpper(r.Name[:1]) + r.Name[1:]
	var names []matrix.Name
	for _, s := range r.statistics {
		names = append(names, s.column)
	}
	if r.keepsModel() {
		e = slices.Clone(r.reference)
		for _, stale := range []string{"F", "chi2", "chi2type", "p", "df_r", "clustvar", "N_clust", "sample", "_estimates_name"} {
			e.Set(stale, stored.Value{})
		}
	} else {
		e.SetInt("N", len(r.sample))
		e.SetText("cmd", r.Name)
		e.SetText("title", method+" results")
		e.SetText("properties", "b V")
		if r.usesEstimates {
			e.SetText("warning", r.reference.Text("warning"))
		}
		e.SetMatrix("b", matrix.Row("y1", names, r.observed))
	}
	e.SetMatrix("V", matrix.Square(names, v))
	if !missing.Is(df) {
		e.SetNumber("df_r", df)
	}
	if r.keepsModel() {
		r.storeModelTest(&e)
	}
	e.SetNumber("N_reps", replicates.Count())
	e.SetInt("N_misreps", r.failures)
	if len(r.cluster) > 0 {
		e.SetInt("N_clust", units)
		e.SetText("clustvar", r.cluster...)
		e.SetText("cluster", r.cluster...)
	}
	e.SetText("prefix", r.Name)
	e.SetText("vce", r.Name)
	e.SetText("vcetype", method)
	e.SetText("cmdname", r.command.name)
	e.SetText("command", r.command.typed)
	e.SetText("cmdline", r.Line)
	e.SetText("failure", r.firstFailure)
	if r.Has("mse") {
		e.SetText("mse", "mse")
	}
	for j, s := range r.statistics {
		e.SetText(fmt.Sprint("exp", j+1), s.expression)
	}
	return e
}

// storeModelTest tests the slopes of the model's own equations. The statistic is missing if there were
// too few resamples to give their variance the rank that it has in the model.
func (r *resampling) storeModelTest(e *stored.Results) {
	names := namesOf(r.reference)
	slopes := slices.DeleteFunc(freeColumns(r.reference), func(j int) bool {
		return names[j].Name == matrix.Constant || !isModelEquation(r.reference, names[j].Equation)
	})
	test, df := waldTest(*e, slopes), len(slopes)
	if r.reference.Matrix("Cns") != nil || parameterCount(r.reference) < len(freeColumns(r.reference)) && r.reference.Text("clustvar") == "" {
		df = test.df // constraints tie some slopes together
		if r.reference.Matrix("V") != nil {
			df = waldTest(r.reference, slopes).df
		}
	}
	if test.df != df {
		test.statistic, test.p = missing.Dot, missing.Dot
	}
	e.SetInt("df_m", df)
	if missing.Is(test.residualDF) {
		e.SetNumber("chi2", test.statistic)
		e.SetText("chi2type", "Wald")
	} else {
		e.SetNumber("F", test.statistic)
	}
	e.SetNumber("p", test.p)
}

// post makes e the current estimates, and shows them.
func (r *resampling) post(e stored.Results) {
	r.E = e
	r.MarkSample(r.sample)
	show(r.Call)
}
