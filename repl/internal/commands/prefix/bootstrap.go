package prefix

import (
	"slices"

	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/resample"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/estimate"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/series"
)

var bootstrapSyntax = collectorSyntax("Reps(integer 50) seed(string) STRata(varlist) SIze(integer 0) " + resamplingOptions)

// stratum is the units that are drawn from together; a unit is the rows of a cluster, or one row.
type stratum [][]int

func bootstrap(c *session.Call) error {
	c.Name = "bootstrap" // also when typed as bs
	if isReplay(c) {
		return replay(c)
	}
	return collect(c, bootstrapSyntax, collectBootstrap)
}

func collectBootstrap(k *collector) error {
	if err := atLeast(k.Call, "reps", 2); err != nil {
		return err
	}
	if k.command.weight.Kind != "" {
		return rc.New(rc.NotAllowed, "weights not allowed").Advise("bootstrap draws every row with the same chance. For fweights, expand the data first; or use jackknife.")
	}
	state := k.Random().State()
	r, err := k.observe("_bs_", nil)
	if err != nil {
		return err
	}
	strata, units, err := r.stratify()
	if err != nil {
		return err
	}
	if k.saving != nil {
		if err := k.checkNames(store.New(0)); err != nil {
			return err
		}
	}
	runs, err := k.replicate("Bootstrap replications", nil, k.Int("reps"), func(int) (trial, error) { return r.draw(strata), nil })
	if err != nil {
		return err
	}
	replicates, err := r.complete(runs, nil)
	if err != nil {
		return err
	}
	e := r.results(replicates, replicates.BootstrapVariance(k.Has("mse")), units, missing.Dot)
	e.SetText("rngstate", state)
	if k.Has("size") {
		e.SetText("size", k.Option("size").Text)
	}
	if k.Has("strata") {
		e.SetText("strata", k.Option("strata").Names...)
		e.SetInt("N_strata", len(strata))
	}
	storeIntervals(&e, replicates, r.level())
	if k.saving != nil {
		if err := k.save(store.New(len(runs)), runs); err != nil {
			return err
		}
	}
	r.post(e)
	return nil
}

func (r *resampling) stratify() (strata []stratum, units int, err error) {
	for _, rows := range r.Data.Groups(r.pool, r.Option("strata").Names) {
		s := r.units(rows)
		if size := r.Int("size"); r.Has("size") && (size < 1 || size > len(s)) {
			return nil, 0, rc.New(rc.Failed, "size() must be from 1 to the number of observations or clusters").Advise("There are %d to draw from.", len(s))
		}
		strata, units = append(strata, s), units+len(s)
	}
	if units == len(strata) {
		return nil, 0, rc.New(rc.FewObservations, "insufficient observations").Advise("There is one observation or cluster to draw from, so all resamples would be alike.")
	}
	return strata, units, nil
}

// draw makes a resample, stratum by stratum.
func (r *resampling) draw(strata []stratum) trial {
	rows, numbers, number := make([]int, 0, len(r.pool)), []int32{}, int32(0)
	id := r.Option("idcluster").Text
	for _, s := range strata {
		size := len(s)
		if r.Has("size") {
			size = r.Int("size")
		}
		for _, unit := range resample.Draw(r.Random(), len(s), size) {
			rows = append(rows, s[unit]...)
			for number++; id != "" && len(numbers) < len(rows); {
				numbers = append(numbers, number)
			}
		}
	}
	t := r.trial(rows)
	if id != "" {
		t.data.Replace(store.FromLongs(id, numbers))
		t.data.Touch(id)
		if declared := series.Read(t.data); slices.Equal(r.cluster, []string{declared.Panel}) {
			declared.Panel = id // a panel that is drawn twice is two panels
			declared.Write(t.data)
		}
	}
	return t
}

// level is that of the prefix, or else that of a built-in model.
func (r *resampling) level() float64 {
	if m := modelOf(r.Session, r.command.typed); m != nil && !r.Has("level") {
		return estimate.Level(m.Call)
	}
	return estimate.Level(r.Call)
}

// storeIntervals adds to e what estat bootstrap shows.
func storeIntervals(e *stored.Results, replicates resample.Replicates, level float64) {
	names, mean, z := namesOf(*e), replicates.Mean(), dist.InvNormal((100+level)/200)
	set := func(result string, j int, values ...float64) {
		if j == 0 {
			e.SetMatrix(result, matrix.Named([][]matrix.Name{matrix.Names("y1"), matrix.Names("ll", "ul")}[len(values)-1], names))
		}
		for i, x := range values {
			e.Matrix(result).Set(i, j, missing.Clean(x))
		}
	}
	for j, b := range replicates.Observed {
		se, in := standardError(e.Matrix("V"), j), replicates.Intervals(j, level)
		set("b_bs", j, mean[j])
		set("reps", j, replicates.Count())
		set("bias", j, mean[j]-b)
		set("z0", j, in.MedianBias)
		set("se", j, se)
		set("ci_normal", j, b-z*se, b+z*se)
		set("ci_percentile", j, in.Percentile[:]...)
		set("ci_bc", j, in.BiasCorrected[:]...)
	}
	e.SetNumber("level", level)
}
