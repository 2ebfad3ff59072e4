package impute

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/random"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store/mi"
)

// slice is where a command's imputations lie in a longer run, under the option skip().
type slice struct {
	seed, begin random.Stream // at the start of the long run, and of this part
	end         random.Stream // after the last imputation that was finished
	isFresh     bool          // the data had no imputed values before
	isApart     bool          // some imputations have a stream of their own
	script      random.Script
	foreseen    *random.Stream // where the last imputation should have begun, while that is checked
}

const maxSkip = 1_000_000

func (d *driver) checkSkip() error {
	if skip := d.Options.Int("skip"); skip < 0 || skip > maxSkip {
		return rc.New(rc.Syntax, "skip() must be from 0 to %s", format.Count(maxSkip))
	}
	if d.Options.Has("skip") && d.report.DrawsNothing {
		return rc.New(rc.Syntax, "option skip() not allowed").Advise("This command makes no imputations.")
	}
	return nil
}

// beginSlice gives a stream of its own to a slice whose start cannot be foreseen. The first keeps the common one.
func (d *driver) beginSlice() {
	stream := d.Env.Random()
	d.slice.seed = *stream
	d.slice.isFresh = d.Set.M == 0 || d.Options.Has("skip") && d.report.Updated > 0 && d.Set.IsBlank()
	if obstacle := d.obstacle(); d.Options.Int("skip") > 0 && obstacle != "" {
		d.leaveStream("the draws " + obstacle + " cannot be rehearsed")
	}
	d.slice.begin = *stream
}

// obstacle says which draws cannot be rehearsed, or is "".
func (d *driver) obstacle() string {
	switch {
	case d.Options.Has("by"):
		return "of by() groups"
	case !d.report.Concurrent:
		return "of this method, or of one that shows its fits,"
	}
	// No other slice has the first imputation of the long run, on which the number of draws would depend.
	isFromEarlier := func(name string) bool {
		return d.report.Updated > 0 && d.Varies(name) && !slices.ContainsFunc(d.report.Targets, func(t Target) bool { return t.Variable == name })
	}
	for _, target := range d.report.Targets {
		if i := slices.IndexFunc(target.Conditions, isFromEarlier); i >= 0 {
			return "under a condition on " + target.Conditions[i]
		}
	}
	return ""
}

func (d *driver) leaveStream(reason string) {
	digest := sha256.Sum256(fmt.Append(nil, d.slice.seed.State(), d.Options.Int("skip")))
	d.Env.Random().Seed(binary.LittleEndian.Uint64(digest[:]))
	d.slice.isApart, d.slice.foreseen = true, nil
	d.Note("%s, so this slice has a random stream of its own. Its imputations are valid, but not those of a single run.", reason)
}

// skipAhead learns the script from the opening rounds of the long run's first imputation, and rehearses those to skip.
func (d *driver) skipAhead(like Step) error {
	if !d.Options.Has("skip") || d.obstacle() != "" {
		return nil
	}
	ctx, cancel := context.WithCancel(d.Context)
	defer cancel()
	pilot, isKnown := &attempt{start: *like.Random, ended: make(chan struct{})}, false
	like.Observer = nil
	d.try(ctx, like, pilot, d.report.First, func(script random.Script) { d.slice.script, isKnown = script, true; cancel() })
	if !isKnown {
		return pilot.err
	}
	for i := 0; i < d.Options.Int("skip") && d.Context.Err() == nil; i++ {
		like.Random.Rehearse(d.slice.script)
	}
	foreseen := *like.Random
	d.slice.begin, d.slice.foreseen = foreseen, &foreseen
	return d.Context.Err()
}

// keepsToSlice reports whether the imputation just made ended where other slices expect it to. If not, it may have
// used their draws, and is to be made again on another stream.
func (d *driver) keepsToSlice(m int) bool {
	if d.slice.foreseen == nil {
		return true
	}
	if d.slice.foreseen.Rehearse(d.slice.script); *d.slice.foreseen == *d.Env.Random() {
		return true
	}
	d.leaveStream(fmt.Sprintf("the number of draws changed in m=%d", m))
	return false
}

// recordSlice notes in the data where their imputations came from, for mi add. It is given the record from before the command.
func (d *driver) recordSlice(earlier mi.Slice) {
	r := &d.report
	record := mi.Slice{
		Skipped: d.Options.Int("skip"), Count: r.Added + r.Updated, IsDeclared: d.Options.Has("skip"), IsApart: d.slice.isApart,
		Job: d.jobDigest(), Begin: digest(d.slice.begin.State()), End: digest(d.slice.end.State()),
	}
	switch {
	case d.slice.isFresh:
	case r.Updated == 0:
		record, _ = earlier.Then(record, "") // nothing, unless this command goes on from the last
	case record.Count == earlier.Count && record.Skipped == earlier.Skipped:
		record.IsApart = record.IsApart || earlier.IsApart
		record.Job, record.Begin, record.End = digest(earlier.Job, record.Job), digest(earlier.Begin, record.Begin), digest(earlier.End, record.End)
	default:
		record = mi.Slice{}
	}
	if record.Count != r.M {
		record = mi.Slice{IsDeclared: d.Options.Has("skip") || earlier.Skipped > 0 || earlier.IsDeclared && earlier.Count == 0}
		if d.Options.Has("skip") || earlier.Skipped > 0 {
			d.Note("the imputations are not all of one slice, so mi add will refuse these data. Every mi impute of a slice needs the same skip().")
		}
	}
	d.Set.SetSlice(record)
}

// jobDigest stands for the seed, and for all of the command that shapes the imputations.
func (d *driver) jobDigest() string {
	model, options, _ := lang.Cut(d.Job.Command, ',')
	shaping, _ := lang.OptionsOf(options, func(name string) bool {
		return !slices.ContainsFunc(strings.Fields("add skip rseed replace dots chaindots NOIsily NOLEGend keepdone SAVETRace"), func(other string) bool { return lang.Abbreviates(name, other) })
	})
	return digest(d.Method.Name, strings.Join(strings.Fields(model+" "+shaping), ""), d.slice.seed.State())
}

func digest(parts ...string) string {
	return fmt.Sprintf("%.8x", sha256.Sum256([]byte(strings.Join(parts, "\n"))))
}
