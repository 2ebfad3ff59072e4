package impute

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/memory"
	"github.com/mish-stats/mish/store/mi"
	"github.com/mish-stats/mish/store/progress"
)

// Job is one mi impute command.
type Job struct {
	Method   Entry
	Command  string // what follows the name of the method
	Set      *mi.Set
	Env      expr.Env
	Observer Observer
	// Find looks up the methods of a chain, and CheckFile the path of a file that may be written.
	Find      func(name string) (Entry, error)
	CheckFile func(name string, replace bool) (path string, err error)
}

// Run imputes, changing the job's Set. If it returns no report, the Set is to be thrown away. Under the option
// keepdone it may return both a report, of the imputations that were finished, and an error.
//
// One random stream serves the groups in ascending order, and within each the imputations in turn. All
// values are drawn before any is stored.
func Run(ctx context.Context, job Job) (report *Report, err error) {
	d := driver{Job: job, Request: &Request{Context: ctx, Command: job.Command, run: &run{job: job, set: job.Set, augmented: map[string]bool{}}}}
	if err := d.readOptions(); err != nil {
		return nil, err
	}
	d.method = job.Method.New()
	d.methods = []Method{d.method}
	defer func() {
		for _, method := range slices.Backward(d.methods) {
			if failure := method.Cleanup(context.WithoutCancel(ctx)); failure != nil && err == nil {
				report, err = nil, failure
			}
		}
		if report != nil {
			report.Notes = append(d.notes.report(&report.Results), report.Notes...)
		}
		err = d.inPlainWords(err)
	}()
	if err := d.plan(); err != nil {
		return nil, err
	}
	if d.Options.Has("rseed") {
		if err := d.Env.Random().Restart(d.Options.Option("rseed").Text); err != nil {
			return nil, err
		}
	}
	return d.complete(d.Env.Random().State())
}

func (d *driver) complete(state string) (*Report, error) {
	d.beginSlice()
	failure := d.imputeGroups()
	if failure == nil {
		failure = d.Context.Err()
	}
	if failure != nil && (!d.Options.Has("keepdone") || len(d.fills) == 0) {
		return nil, failure
	}
	earlier := d.Set.Slice()
	if err := d.commit(); err != nil {
		return nil, err
	}
	if len(d.fills) > 0 {
		d.recordSlice(earlier)
	}
	if failure == nil {
		if err := d.method.Return(&d.report); err != nil {
			return nil, err
		}
	}
	d.report.store(d.Method.Name, state)
	return &d.report, failure
}

func (d *driver) inPlainWords(err error) error {
	var failure *rc.Error
	if errors.As(err, &failure) {
		failure.Message = d.notes.plain(failure.Message)
		for i, line := range failure.Advice {
			failure.Advice[i] = d.notes.plain(line)
		}
	}
	return err
}

type driver struct {
	Job
	*Request
	method  Method
	byArgs  *lang.Args
	report  Report
	samples [][]design.Sample // by group and target
	fills   []fill
	slice   slice
}

func (d *driver) readOptions() (err error) {
	_, options, _ := lang.Cut(d.Job.Command, ',')
	if d.Options, err = commonSyntax.Bind(", "+options, store.New(0)); err != nil {
		return err
	}
	if !d.Options.Has("noupdate") || !d.Set.IsConsistent() {
		notes, err := d.Set.Update()
		if err != nil {
			return err
		}
		d.Observer.Updated(notes)
	}
	d.Scope = expr.Scope{Data: d.Set.View(0), Env: d.Env}
	return nil
}

// plan has the method parse the command, and splits its samples into groups.
func (d *driver) plan() error {
	plan, err := d.method.Parse(d.Request)
	if err != nil {
		return err
	}
	if len(plan.Targets) == 0 {
		return rc.New(rc.Required, "imputation variable required")
	}
	r := &d.report
	r.Plan = *plan
	for j, target := range r.Targets {
		if err := d.CheckImputed(target.Variable); err != nil {
			return err
		}
		v := d.Scope.Data.Variable(target.Variable)
		r.Targets[j].Sample = target.Sample.WithoutHard(v)
	}
	if r.First = d.Set.M + 1; !plan.DrawsNothing {
		if r.First, r.Added, err = d.imputations(); err != nil {
			return err
		}
	}
	if d.Options.Has("keepdone") && d.Options.Has("by") {
		return rc.New(rc.Syntax, "options keepdone and by() may not be combined").Advise("An imputation is finished only once the last group is. by(..., nostop) passes over groups that fail.")
	}
	if err := d.checkSkip(); err != nil {
		return err
	}
	r.M, r.Updated = d.Set.M+r.Added, d.Set.M+1-r.First
	if d.byArgs, err = d.by(); err != nil {
		return err
	}
	r.By, r.HideLegend, r.HideGroupLegend = d.byArgs.Names, d.Options.Has("nolegend"), d.byArgs.Has("nolegend")
	if err := d.split(); err != nil {
		return err
	}
	return d.checkMemory()
}

// checkMemory refuses before the first draw a job whose values could not be stored.
func (d *driver) checkMemory() error {
	r, count, width := &d.report, 0, 0
	if r.DrawsNothing {
		return nil
	}
	for j, target := range r.Targets {
		t := d.Scope.Data.Variable(target.Variable).Type()
		if d.Options.Has("double") {
			t = store.Double
		} else if target.Continuous {
			t = t.Union(store.Float)
		}
		width += t.CellSize()
		for _, samples := range d.samples {
			count += len(d.wanted(target, samples[j]).Rows)
		}
	}
	return d.Set.CheckFill(r.Added, r.Added+r.Updated, count, width)
}

// CheckImputed returns an error unless a variable is registered as imputed.
func (r *Request) CheckImputed(name string) error {
	if r.IsImputed(name) {
		return nil
	}
	return rc.New(rc.Syntax, "%s: must be registered as imputed", name).Advise("Type: mi register imputed %s", name)
}

func (d *driver) split() error {
	data, targets := d.Scope.Data, d.report.Targets
	var samples []design.Sample
	for _, target := range targets {
		samples = append(samples, target.Sample)
	}
	all := design.Sample{Rows: design.Union(samples...)}
	grouped := all
	if !d.byArgs.Has("missing") {
		grouped = all.Complete(data, d.report.By...)
	}
	if left := len(all.Rows) - len(grouped.Rows); left > 0 {
		d.Note("missing by() variables kept %s out of the imputation; by(..., missing) makes groups of them.", format.Plural(left, "observation"))
	}
	if len(grouped.Rows) == 0 {
		return rc.New(rc.NoObservations, "no observations").Advise("The imputation sample is empty. Check the if qualifier, the weights and by().")
	}
	for j, target := range targets {
		targets[j].Sample = target.Sample.Among(grouped.Rows)
	}
	groups := data.Groups(grouped.Rows, d.report.By)
	if len(groups) >= matrix.MaxSize {
		return rc.New(rc.TooManyValues, "too many by() groups").Advise("There are %d, and there may be under %d.", len(groups), matrix.MaxSize)
	}
	for _, rows := range groups {
		group := Group{Label: data.Describe(rows[0], d.report.By)}
		var samples []design.Sample
		for _, target := range targets {
			sample := target.Sample.Among(rows)
			incomplete := d.wanted(target, sample).Count()
			samples, group.Counts = append(samples, sample), append(group.Counts, Counts{Complete: sample.Count() - incomplete, Incomplete: incomplete})
		}
		d.samples, d.report.Groups = append(d.samples, samples), append(d.report.Groups, group)
	}
	return nil
}

func (d *driver) wanted(target Target, sample design.Sample) design.Sample {
	return sample.Lacking(d.Scope.Data.Variable(target.Variable))
}

func (d *driver) imputeGroups() error {
	var failure error
	var task *progress.Task
	if len(d.report.Groups) > 1 {
		task = progress.Begin(d.Context, "group", len(d.report.Groups))
		defer task.End()
	}
	for g := range d.report.Groups {
		task.Advance(min(g, 1))
		group := &d.report.Groups[g]
		if group.Label != "" && !d.byArgs.Has("noreport") {
			d.Observer.Group(group.Label)
		}
		if !slices.ContainsFunc(group.Counts, func(c Counts) bool { return c.Incomplete > 0 }) {
			continue
		}
		fills, err := d.imputeGroup(group, d.samples[g])
		switch {
		case err == nil:
			d.fills = append(d.fills, fills...)
		case errors.Is(err, context.Canceled) || group.Label == "":
			d.fills = fills
			return err
		case memory.IsExhausted(err):
			return err
		case !d.byArgs.Has("nostop"):
			return rc.From(err).Advise("This happened in the group %s. To impute the other groups all the same, type by(..., nostop).", group.Label)
		default:
			failure, group.Failure = err, err
			for j := range group.Counts {
				group.Counts[j].Imputed = 0
			}
		}
	}
	if len(d.fills) == 0 && failure != nil {
		return rc.From(failure).Advise("No by() group could be imputed.")
	}
	return nil
}

func (d *driver) imputeGroup(group *Group, samples []design.Sample) (fills []fill, err error) {
	r := &d.report
	first := Step{Context: d.Context, Scope: d.Scope, Random: d.Env.Random(), Samples: samples, request: d.Request, group: group.Label}
	if d.Options.Has("noisily") {
		first.Observer = d.Observer
	}
	for j, target := range r.Targets {
		first.Wanted = append(first.Wanted, d.wanted(target, samples[j]))
		group.Counts[j].Imputed = math.Inf(1)
	}
	task := progress.Begin(d.Context, "imputation", r.M-r.First+1)
	defer task.End()
	if err := d.method.Init(d.step(first, 0)); err != nil {
		return nil, err
	}
	if err := d.skipAhead(first); err != nil {
		return nil, err
	}
	if err := d.imputeAll(first, func(step *Step) {
		task.Advance(1)
		fills, d.slice.end = append(fills, step.fills...), *d.Env.Random()
		for j, wanted := range step.Wanted {
			group.Counts[j].Imputed = min(group.Counts[j].Imputed, wanted.Count()-wanted.Among(step.unfilled[j]).Count())
		}
		if d.Options.Has("dots") {
			d.Observer.Progress(step.M, r.First, r.M)
		}
	}); err != nil {
		return fills, err
	}
	for j, counts := range group.Counts {
		if r.DrawsNothing {
			group.Counts[j].Imputed = 0
		} else if left := counts.Incomplete - counts.Imputed; left > 0 {
			first.Note("option force left %s of %s missing.", format.Plural(left, "value"), r.Targets[j].Variable)
		}
	}
	return fills, nil
}

// draw makes one imputation. It changes nothing but the step.
func (d *driver) draw(step *Step) error {
	if err := step.Context.Err(); err != nil {
		return err
	}
	if err := d.method.Impute(step); err != nil {
		return err
	}
	for j, target := range d.report.Targets {
		unfilled := step.settle(target.Variable, step.Wanted[j].Rows)
		if step.unfilled = append(step.unfilled, unfilled); len(unfilled) > 0 && !d.Options.Has("force") {
			return d.missingValuesError(target, step.M, d.step(*step, step.M).Scope.Data, unfilled)
		}
	}
	return nil
}

// step returns a Step on imputation m. One that is being added is still a copy of m=0.
func (d *driver) step(like Step, m int) *Step {
	if like.M = m; m == 0 || m > d.Set.M {
		like.Scope.Data = d.Scope.Data.Clone()
	} else {
		like.Scope.Data = d.Set.View(m)
	}
	return &like
}

func (r *Request) missingValuesError(target Target, m int, data *store.Dataset, unfilled []int) error {
	err := rc.New(rc.Failed, "%s: missing imputed values produced", target.Variable).
		Advise("In m=%d, %d of its values could not be drawn; the first is observation %d.", m, len(unfilled), unfilled[0]+1)
	rows := design.Sample{Rows: unfilled}
	for _, name := range target.Needs {
		if count := len(rows.Where(data.Variable(name).IsMissing).Rows); count > 0 {
			err.Advise("%s is missing in %d of them.%s", name, count, r.whyMissing(data.Variable(name), rows))
		}
	}
	if len(rows.Complete(data, target.Needs...).Rows) > 0 {
		return err.Advise("%s", cmp.Or(target.Otherwise, "The method gave no value for some rows that have every predictor."))
	}
	return err.Advise("Impute such variables too, or leave them out. To leave these values missing, type:").Advise("    %s", r.retry("force"))
}
