package prefix

import (
	"slices"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/resample"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/series"
)

var jackknifeSyntax = collectorSyntax("Eclass Rclass n(string asis) keep " + resamplingOptions)

// deletion is a jackknife at work.
type deletion struct {
	*resampling
	counter string  // the expression for the number of observations that a run used, or ""
	count   float64 // its value in the full sample

	frequencies *store.Variable // the fweights, or nil
	units       [][]int
	copies      []float64 // the number of like observations that each unit stands for
	isUnused    []bool    // leaving the unit out did not lower the count
}

func jackknife(c *session.Call) error {
	c.Name = "jackknife" // also when typed as jknife
	if isReplay(c) {
		return replay(c)
	}
	return collect(c, jackknifeSyntax, collectJackknife)
}

func collectJackknife(k *collector) (err error) {
	if k.command.weight.Kind == lang.AnalyticWeight || k.command.weight.Assumed {
		return rc.New(rc.NotAllowed, "%ss not allowed", choose.If(k.command.weight.Assumed, "weight", "aweight")).
			Advise("jackknife takes fweights, pweights and iweights, named as such.")
	}
	d := &deletion{}
	if d.counter, err = readCounter(k.Call); err != nil {
		return err
	}
	if d.resampling, err = k.observe("_jk_", func() error { return d.countFirst(k) }); err != nil {
		return err
	}
	if err := d.findUnits(); err != nil {
		return err
	}
	if k.Has("keep") {
		if err := k.checkNames(k.Data); err != nil {
			return err
		}
	}
	runs, err := k.replicate("Jackknife replications", nil, len(d.units), d.without)
	if err != nil {
		return err
	}
	replicates, err := d.complete(runs, d.copies)
	if err != nil {
		return err
	}
	return d.finish(runs, replicates)
}

func readCounter(c *session.Call) (counter string, err error) {
	for _, choice := range [][2]string{{"eclass", "e(N)"}, {"rclass", "r(N)"}, {"n", c.Option("n").Text}} {
		if c.Has(choice[0]) && counter != "" {
			return "", rc.New(rc.Syntax, "only one of eclass, rclass and n() is allowed")
		} else if c.Has(choice[0]) {
			counter = choice[1]
		}
	}
	return counter, nil
}

// countFirst settles how observations are counted, from the results of the full sample.
func (d *deletion) countFirst(k *collector) (err error) {
	switch {
	case d.counter != "":
	case k.command.weight.Kind == lang.ImportanceWeight: // N may be the sum of the weights
		return nil
	case !missing.Is(k.reference.Number("N")) && k.ownsResults('e'):
		d.counter = "e(N)"
	case !missing.Is(k.R.Number("N")) && k.ownsResults('r'):
		d.counter = "r(N)"
	default:
		return nil
	}
	if d.count, err = k.Scope().EvaluateNumber(d.counter); err == nil && missing.Is(d.count) {
		return rc.New(rc.BadEstimates, "number of obs. '%s' evaluated to missing in full sample", d.counter)
	}
	return err
}

func (d *deletion) findUnits() error {
	weighted, err := design.Weigh(d.Scope(), d.sample, d.command.weight)
	if err != nil {
		return err
	}
	d.sample = weighted.Rows
	if weighted.Kind == lang.FrequencyWeight {
		d.frequencies = store.NewVariable(d.UnusedName(), store.Double, d.Data.Len())
		for i, row := range weighted.Rows {
			d.frequencies.Set(row, weighted.Weights[i])
		}
	}
	d.units = d.resampling.units(d.sample)
	d.copies, d.isUnused = slices.Repeat([]float64{1}, len(d.units)), make([]bool, len(d.units))
	if d.lowersWeights() {
		d.copies = weighted.Weights
	}
	return nil
}

// lowersWeights reports whether a run leaves out just one of the observations that a row stands for.
func (d *deletion) lowersWeights() bool { return d.frequencies != nil && len(d.cluster) == 0 }

func (d *deletion) size(rows []int) (n float64) {
	if d.frequencies == nil {
		return float64(len(rows))
	}
	return design.Sample{Weights: d.frequencies.Values(rows)}.Total()
}

// without returns the run that leaves out unit i.
func (d *deletion) without(i int) (t trial, err error) {
	unit, size := d.units[i], d.size(d.units[i])
	if d.lowersWeights() && size > 1 {
		lowered, command := d.frequencies.Clone(), d.command
		lowered.Set(unit[0], size-1)
		size, command.weight.Exp = 1, lowered.Name()
		t = trial{data: d.source.View(d.pool), command: command.where(d.condition)}
		err = t.data.Insert(0, lowered.Take(d.pool))
	} else {
		t = d.trial(slices.DeleteFunc(slices.Clone(d.pool), func(row int) bool {
			_, isLeftOut := slices.BinarySearch(unit, row)
			return isLeftOut
		}))
	}
	t.after = func() error {
		if d.counter == "" {
			return nil
		}
		switch n, err := d.Scope().EvaluateNumber(d.counter); {
		case err != nil:
			return err
		case n == d.count:
			d.isUnused[i] = true
			return errUnused
		case n < d.count-size && d.Has("nodrop") && series.Read(d.Data).Time != "":
			return d.stop(rc.New(rc.BadData, "leaving out one observation removes others too").
				Advise("Their lags or leads go with it. Leave out whole panels with cluster(), or generate the lags first."))
		case n > d.count || n < d.count-size:
			return rc.New(rc.Failed, "%s fell by more than was left out", d.counter)
		}
		return nil
	}
	return t, err
}

func (d *deletion) finish(runs [][]float64, replicates resample.Replicates) error {
	var rows []int
	var used [][]float64
	var copies []float64
	for i, unit := range d.units {
		if !d.isUnused[i] {
			rows, used, copies = append(rows, unit...), append(used, runs[i]), append(copies, d.copies[i])
		}
	}
	slices.Sort(rows)
	d.sample = rows
	n := design.Sample{Weights: copies}.Total()
	e := d.results(replicates, replicates.JackknifeVariance(d.Has("mse")), len(used), replicates.Count()-1)
	e.SetNumber("N_misreps", n-replicates.Count())
	if !d.keepsModel() {
		if e.SetNumber("N", d.size(rows)); d.counter != "" {
			e.SetNumber("N", d.count)
		}
	}
	e.SetText("nfunction", d.counter)
	e.SetMatrix("b_jk", matrix.Row("y1", namesOf(e), resample.Pseudovalues(d.observed, replicates.Mean(), n)))
	data := d.Data
	if d.Has("keep") {
		data = data.Clone()
		if err := d.addResults(data, d.pseudovalues(runs, n)); err != nil {
			return err
		}
	}
	if d.saving != nil {
		saved := store.New(len(used))
		if d.lowersWeights() {
			if err := saved.Add(store.FromDoubles("_freq", copies)); err != nil {
				return err
			}
		}
		if err := d.save(saved, used); err != nil {
			return err
		}
	}
	d.Data = data
	d.post(e)
	return nil
}

// pseudovalues returns those of each row of the data; a cluster's are in its first row.
func (d *deletion) pseudovalues(runs [][]float64, n float64) [][]float64 {
	byRow := make([][]float64, d.Data.Len())
	for i, values := range runs {
		if values != nil {
			byRow[d.units[i][0]] = resample.Pseudovalues(d.observed, values, n)
		}
	}
	return byRow
}
