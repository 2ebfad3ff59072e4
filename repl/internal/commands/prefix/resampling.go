package prefix

import (
	"math"
	"slices"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/resample"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/series"
)

const (
	resamplingOptions = "CLuster(varlist) IDcluster(name) mse nodrop nowarn " + tableOptions
	// originColumn is a hidden column by which rows are known again after a command has sorted them.
	originColumn = "row before the prefix"
	// sameResult is the relative difference that two fits of one model to the same rows may show.
	sameResult = 1e-6
)

// resampling is what bootstrap and jackknife share: the observed statistics, and the rows behind them.
type resampling struct {
	*collector
	observed []float64
	cluster  []string

	source    *store.Dataset // the data, with the temporary variables that runs need
	sample    []int          // the rows that the command used, as far as is known
	pool      []int          // the rows that resamples are made of: the sample, or under nodrop all
	condition string         // that a run on the pool needs
}

// observe runs the command on all the data. It calls after while the results are in memory.
func (k *collector) observe(stub string, after func() error) (*resampling, error) {
	k.isStrict = true
	r := &resampling{collector: k, cluster: k.Option("cluster").Names, source: k.Data.Clone()}
	rows, err := k.command.rows(k.Call)
	if err != nil {
		return nil, err
	}
	grouping := slices.Concat(r.cluster, k.Option("strata").Names)
	if r.sample = (design.Sample{Rows: rows}).Complete(k.Data, grouping...).Rows; len(r.sample) == 0 {
		return nil, noObservations()
	}
	if len(r.sample) < k.Data.Len() {
		if r.source, r.condition, err = marked(k.Call, r.source, r.sample); err != nil {
			return nil, err
		}
	}
	if k.Has("idcluster") {
		if err := r.numberSourceClusters(); err != nil {
			return nil, err
		}
	}
	data := r.source.Clone()
	data.Hide(store.RowNumbers(originColumn, data.Len()))
	if r.observed, data, err = k.first(trial{data, k.command.where(r.condition), after}, stub); err != nil {
		return nil, err
	}
	if len(r.cluster) == 0 && k.Data.Has(k.reference.Text("clustvar")) {
		r.cluster = []string{k.reference.Text("clustvar")}
	}
	selected, used := len(r.sample), r.usedRows(data)
	switch {
	case k.Has("nodrop") && !k.ownsResults('e'):
	case len(used) > 0:
		r.sample = used
	case k.Name == "bootstrap" && !k.Has("nowarn"):
		report.Paragraph(k.Out(), "warning: ", k.command.name+" does not set e(sample), so observations with missing values "+
			"are resampled like the others. If the command does not use them, drop them first.")
	}
	if k.Has("nodrop") {
		r.pool = k.Data.Rows()
		return r, nil
	}
	if r.pool, r.condition = r.sample, ""; len(r.sample) < selected || selected < k.Data.Len() && series.Read(k.Data).Time != "" {
		return r, r.checkPool()
	}
	return r, nil
}

// ownsResults reports whether r() or e() describes the command, and not just the last thing that a program ran.
func (k *collector) ownsResults(class byte) bool {
	p, _ := k.FindProgram(k.command.name)
	return p == nil || p.Class == class
}

// usedRows returns the rows of the original data that are in e(sample), given the data that the command left.
func (r *resampling) usedRows(left *store.Dataset) (rows []int) {
	origin, used := left.Hidden(originColumn), left.Hidden(r.reference.Text("sample"))
	if origin == nil || used == nil {
		return nil
	}
	for row := range left.Len() {
		if used.At(row) == 1 && !origin.IsMissing(row) {
			rows = append(rows, int(origin.At(row))-1)
		}
	}
	slices.Sort(rows)
	return design.Sample{Rows: r.sample}.Among(slices.Compact(rows)).Rows
}

// checkPool makes sure that the command has no need of the rows outside e(sample). It has if it takes
// lags, or if it is a program whose last model is fitted to a part of what it uses.
func (r *resampling) checkPool() error {
	stream := *r.Random()
	defer func() { *r.Random() = stream }()
	var values []float64
	_, err := r.run(r.trial(r.pool), func() error {
		columns := indexColumns(r.E)
		for _, s := range r.statistics {
			x, _ := s.value(r.Call, columns)
			values = append(values, x)
		}
		return nil
	})
	if interruption := r.Context().Err(); interruption != nil {
		return interruption
	}
	isSame := func(a, b float64) bool { return math.Abs(a-b) <= sameResult*(1+math.Abs(b)) || b == 0 && missing.Is(a) }
	if isRandom := stream != *r.Random(); err != nil || !isRandom && !slices.EqualFunc(values, r.observed, isSame) {
		return rc.New(rc.BadData, "the results of %s depend on observations outside e(sample)", r.command.name).
			Advise("%s resamples only e(sample). To keep the other observations, add option nodrop.", r.Name)
	}
	return nil
}

func (r *resampling) trial(rows []int) trial {
	return trial{data: r.source.View(rows), command: r.command.where(r.condition)}
}

// units splits rows into what is resampled as a whole: clusters, or else single rows.
func (r *resampling) units(rows []int) [][]int {
	if len(r.cluster) > 0 {
		return r.Data.Groups(rows, r.cluster)
	}
	return slices.Collect(slices.Chunk(rows, 1))
}

func (r *resampling) numberSourceClusters() error {
	name := r.Option("idcluster").Text
	switch {
	case len(r.cluster) == 0:
		return rc.New(rc.Syntax, "idcluster() can only be specified with the cluster() option")
	case slices.Contains(r.cluster, name):
		return rc.New(rc.Syntax, "idcluster() may not name a variable of cluster()").Advise("Give a new name.")
	case !r.source.Has(name):
		if err := lang.CheckNewVariable(name, r.source); err != nil {
			return err
		}
	}
	numbers := store.NewVariable(name, store.Long, r.source.Len())
	for i, unit := range r.units(r.source.Rows()) {
		for _, row := range unit {
			numbers.Set(row, float64(i+1))
		}
	}
	if !r.source.Has(name) {
		return r.source.Add(numbers)
	}
	r.source.Replace(numbers)
	r.source.Touch(name)
	return nil
}

// complete returns the runs that succeeded; copies has how many resamples each run stands for, or is nil.
func (r *resampling) complete(runs [][]float64, copies []float64) (resample.Replicates, error) {
	replicates := resample.Replicates{Observed: r.observed}
	for i, values := range runs {
		if values == nil {
			continue
		}
		replicates.Values = append(replicates.Values, values)
		replicates.Copies = append(replicates.Copies, design.Sample{Weights: copies}.Weight(i))
	}
	if replicates.Count() >= 2 {
		return replicates, nil
	}
	err := rc.New(rc.NoObservations, "insufficient observations to compute %s standard errors", r.Name)
	if r.failures > 0 {
		err.Advise("%d replications failed. The first: %s.", r.failures, r.firstFailure)
	}
	return replicates, err
}
