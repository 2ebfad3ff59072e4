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
	if d.Options.Int("skip") > 0 && !d.canRehearse() {
		d.leaveStream("the draws of this method, or of by() groups, cannot be rehearsed")
	}
	d.slice.begin = *stream
}

func (d *driver) canRehearse() bool { return d.report.Concurrent && !d.Options.Has("by") }

func (d *driver) leaveStream(reason string) {
	digest := sha256.Sum256(fmt.Append(nil, d.slice.seed.State(), d.Options.Int("skip")))
	d.Env.Random().Seed(binary.LittleEndian.Uint64(digest[:]))
	d.slice.isApart, d.slice.foreseen = true, nil
	d.Note("%s, so this slice has a random stream of its own. Its imputations are valid, but not those of a single run.", reason)
}

// skipAhead learns the script from the opening rounds of the long run's first imputation, and rehearses those to skip.
func (d *driver) skipAhead(like Step) error {
	if !d.Options.Has("skip") || !d.canRehearse() {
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

// recordSlice notes in the data where their imputations came from, for mi add.
func (d *driver) recordSlice() {
	r, earlier := &d.report, d.Set.Slice()
	model, options, _ := lang.Cut(d.Job.Command, ',')
	shaping, _ := lang.OptionsOf(options, func(name string) bool {
		return !slices.ContainsFunc(strings.Fields("add skip rseed replace dots chaindots NOIsily NOLEGend keepdone SAVETRace"), func(other string) bool { return lang.Abbreviates(name, other) })
	})
	digest := func(parts ...string) string {
		return fmt.Sprintf("%.8x", sha256.Sum256([]byte(strings.Join(parts, "\n"))))
	}
	if r.Updated == 0 {
		earlier = mi.Slice{Skipped: d.Options.Int("skip"), Count: r.M}
	}
	record := mi.Slice{
		Skipped: d.Options.Int("skip"), Count: r.Added + r.Updated, IsDeclared: d.Options.Has("skip"), IsApart: d.slice.isApart || earlier.IsApart,
		Job:   digest(earlier.Job, d.Method.Name, strings.Join(strings.Fields(model+" "+shaping), ""), d.slice.seed.State()),
		Begin: digest(earlier.Begin, d.slice.begin.State()), End: digest(earlier.End, d.Env.Random().State()),
	}
	if record.Count != r.M || record.Count != earlier.Count || record.Skipped != earlier.Skipped {
		record = mi.Slice{} // the imputations are not all of one piece
	}
	d.Set.SetSlice(record)
}
