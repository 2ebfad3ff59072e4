package prefix

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/files"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/memory"
)

// maxResults bounds the numbers that a prefix holds, at 2 GB.
const maxResults = 1 << 28

// collectorSyntax declares an exp_list, the options that every collector has, and some more.
func collectorSyntax(options string) *lang.Syntax {
	return lang.MustParseSyntax("[anything(equalok)] [, " + options +
		" SAving(string asis) DOUBle noDOTS dots(integer 1) NOIsily noLegend Verbose reject(string asis)]")
}

// collector runs a command many times, and gathers the statistics of an exp_list from each run.
type collector struct {
	*session.Call
	command    governed
	items      []item
	statistics []statistic
	saving     *files.Saving // or nil

	// isStrict makes a run fail unless it gives every statistic, from the model of the first run.
	isStrict bool

	before       stored.Results // e() as the prefix found it, which is how every run finds it
	reference    stored.Results // e() of the first run
	isEstimation bool           // the first run changed e()

	usesCoefficients, usesEstimates bool

	fatal                      error // of a run, which ends the prefix
	failures, shifts, warnings int
	firstFailure, firstWarning string
}

// trial is the data and the text of one run.
type trial struct {
	data    *store.Dataset
	command string
	// after may look at the results in memory, and fail the run.
	after func() error
}

// errUnused is how a trial says that it does not count, as a success or as a failure.
var errUnused = errors.New("unused")

// collect reads the prefix and does its work. If that fails, r() and e() stay as they were.
func collect(c *session.Call, syntax *lang.Syntax, work func(k *collector) error) (err error) {
	k := &collector{Call: c, before: c.E}
	if k.command, err = cutPrefix(c, syntax); err != nil {
		return err
	}
	if k.items, err = readItems(c.Text, ""); err != nil {
		return err
	}
	if err := atLeast(c, "dots", 0); err != nil {
		return err
	}
	if c.Has("saving") {
		if k.saving, err = files.ReadSaving(c.Session, c.Option("saving").Text); err != nil {
			return err
		}
	}
	if c.Has("seed") {
		if err := c.Random().Restart(c.Option("seed").Text); err != nil {
			return err
		}
	}
	r := c.R
	if err = work(k); err != nil {
		c.R, c.E = r, k.before
	}
	return err
}

// run executes a trial, and then read while its data and results are in memory. It returns the data as
// the command left them.
func (k *collector) run(t trial, read func() error) (*store.Dataset, error) {
	return k.WithData(t.data, func() error {
		return k.HoldEstimates(func() error {
			k.R = nil
			var err error
			if k.Has("noisily") {
				k.Printf("\n. %s", k.command.typed)
				err = k.Execute(t.command)
			} else {
				err = k.Quietly(func() error { return k.Execute(t.command) })
			}
			if err == nil {
				err = read()
			}
			if err == nil && t.after != nil {
				err = t.after()
			}
			return err
		})
	})
}

// first makes the run that settles what the statistics are. Its failure is the prefix's.
func (k *collector) first(t trial, stub string) (values []float64, left *store.Dataset, err error) {
	k.Printf("(running %s on estimation sample)", k.command.name)
	return k.settle(t, stub)
}

// settle is first without the announcement.
func (k *collector) settle(t trial, stub string) (values []float64, left *store.Dataset, err error) {
	left, err = k.run(t, func() (err error) {
		if k.isEstimation = len(k.E) > 0 && !slices.Equal(k.E, k.before); k.isEstimation {
			k.reference = k.E
		}
		if len(k.items) == 0 {
			k.items = defaultItems(k.Call, k.isEstimation)
		}
		if k.statistics, err = expandItems(k.items, k.reference, stub); err != nil {
			return err
		}
		for _, s := range k.statistics {
			k.usesCoefficients = k.usesCoefficients || readsCoefficients.MatchString(s.expression)
			k.usesEstimates = k.usesEstimates || k.usesCoefficients || readsEstimates.MatchString(s.expression)
		}
		columns := indexColumns(k.E)
		for _, s := range k.statistics {
			x, err := s.value(k.Call, columns)
			if err != nil {
				return session.Advise(err, "The fault is in the expression %s", s.expression)
			}
			if missing.Is(x) && k.isStrict {
				return rc.New(rc.BadEstimates, "'%s' evaluated to missing in full sample", s.expression).Advise("return list and ereturn list show what the command stores.")
			}
			values = append(values, x)
		}
		return k.checkRejection()
	})
	k.pinBaseOutcome()
	return values, left, session.Advise(err, "This happened when %s executed %s.", k.Name, k.command.name)
}

// pinBaseOutcome gives later runs of mlogit the base of the first, which is by default the most frequent outcome.
func (k *collector) pinBaseOutcome() {
	if m := modelOf(k.Session, k.command.word+" "+k.command.list+", "+k.command.options); m != nil && k.usesCoefficients &&
		m.Estimator.Name == model.Multinomial.Name && !m.Has("baseoutcome") {
		k.command.options += " baseoutcome(" + format.Macro(k.reference.Number("baseout")) + ")"
	}
}

// stop fails a run for a reason that would bias the results if the run were merely left out.
func (k *collector) stop(err error) error {
	k.fatal = err
	return err
}

func (k *collector) checkRejection() error {
	if !k.Has("reject") {
		return nil
	}
	rejected, err := k.Scope().EvaluateNumber(k.Option("reject").Text)
	if err == nil && rejected != 0 {
		return rc.New(rc.AssertionFalse, "results rejected by reject(%s)", k.Option("reject").Text)
	}
	return err
}

// checkModel fails a run whose coefficients cannot be set beside those of the first.
func (k *collector) checkModel() error {
	if warning := k.E.Text("warning"); warning != "" && warning != model.BoundaryWarning && k.usesEstimates {
		return rc.New(rc.Failed, "%s", warning)
	}
	if !k.usesCoefficients || !k.isEstimation {
		return nil
	}
	if name := movedBase(k.E, k.reference); name != "" {
		return k.stop(rc.New(rc.BadData, "the base of %s changes between replications", name).
			Advise("The coefficients would then mean different things. Fix the base with ib#. or baseoutcome()."))
	}
	if name := lostCoefficient(k.reference, k.E); name != "" {
		return rc.New(rc.Failed, "%s was not estimated", name)
	}
	if name := lostCoefficient(k.E, k.reference); name != "" {
		return rc.New(rc.Failed, "%s was estimated, unlike in the full sample", name)
	}
	return nil
}

// read returns the statistics of a later run.
func (k *collector) read() ([]float64, error) {
	if err := k.checkRejection(); err != nil {
		return nil, err
	}
	if k.isStrict {
		if err := k.checkModel(); err != nil {
			return nil, err
		}
	} else if e, isShifted := withoutShifted(k.E, k.reference); isShifted && k.usesCoefficients {
		k.E = e
		k.shifts++
	}
	if warning := k.E.Text("warning"); warning != "" && k.usesEstimates {
		k.warnings, k.firstWarning = k.warnings+1, cmp.Or(k.firstWarning, warning)
	}
	values, columns := make([]float64, len(k.statistics)), indexColumns(k.E)
	for j, s := range k.statistics {
		x, err := s.value(k.Call, columns)
		if err != nil {
			x = missing.Dot
		}
		if k.isStrict && s.isFixed {
			x = 0 // a resample need not have a column for it
		}
		if values[j] = x; missing.Is(x) && k.isStrict {
			return nil, rc.New(rc.Failed, "%s is missing", s.expression)
		}
	}
	return values, nil
}

// replicate is the loop of every collector. It appends runs to those that are done until there are count;
// one that fails is nil.
func (k *collector) replicate(title string, done [][]float64, count int, next func(i int) (trial, error)) ([][]float64, error) {
	if float64(count)*float64(len(k.statistics)+3) > maxResults {
		return nil, rc.New(rc.ObservationLimit, "no room for the results of %s runs", format.Count(count)).
			Advise("They may hold %d numbers. Ask for fewer runs, or fewer statistics.", maxResults)
	}
	marks := newDots(k.Call, title, count)
	defer marks.end()
	for range done {
		marks.add(false)
	}
	for i := len(done); i < count; i++ {
		t, err := next(i)
		if err != nil {
			return nil, err
		}
		var values []float64
		_, err = k.run(t, func() (err error) { values, err = k.read(); return err })
		if err := cmp.Or(k.Context().Err(), k.fatal); err != nil {
			return nil, err
		}
		isFailure := err != nil && !errors.Is(err, errUnused)
		if isFailure && (!session.IsFailure(err) || rc.Of(err) == rc.Break || memory.IsExhausted(err)) {
			return nil, err
		}
		if isFailure {
			k.noteFailure(rc.From(err))
		}
		if err != nil {
			values = nil
		}
		done = append(done, values)
		marks.add(isFailure)
	}
	return done, nil
}

func (k *collector) noteFailure(failure *rc.Error) {
	reason := strings.TrimSuffix(failure.Message, ".")
	if reason == "" {
		reason = fmt.Sprintf("r(%d)", failure.Code)
	}
	if k.failures++; k.failures == 1 {
		k.firstFailure = reason
	}
	if k.Has("noisily") {
		k.Printf("%s; the results of this run are missing", reason)
	}
}
