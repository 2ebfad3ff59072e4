package impute

import (
	"context"
	"slices"
	"sync"

	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/engine/random"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store/parallel"
)

// The result is defined by one stream that serves the imputations in turn. To make them side by side, the driver
// records the draws of one, and rehearses that script to foresee where each of the others starts. An imputation is
// accepted only if it started where the one before it truly ended.

// maxMisses is how often the foresight may fail before the rest are made in turn.
const maxMisses = 3

// attempt is an imputation that is made from a state which may yet prove wrong.
type attempt struct {
	*Step
	start random.Stream
	err   error
	ended chan struct{}
	// mayGuess is false where the script must be one that was recorded.
	mayGuess bool
}

// aside is what a Step has while it is an attempt.
type aside struct {
	effects []func()
	script  random.Script
	// publish is nil unless the step is to record its draws, and has not yet foretold them.
	publish  func(random.Script)
	mayGuess bool
}

// Then runs a function once the imputation is known to count: at once, or after those before it. Whatever a
// Concurrent method prints, or keeps beyond Fill and Note, must go through it.
func (s *Step) Then(effect func()) {
	if s.aside == nil {
		effect()
	} else {
		s.aside.effects = append(s.aside.effects, effect)
	}
}

// EndRound is for a method that draws in rounds. If it knows that all the rest of the imputation is so many more
// rounds with the same kinds of draw as this one, it says how many, and otherwise -1. Other imputations can then start.
func (s *Step) EndRound(remaining int) {
	if s.aside == nil || s.aside.publish == nil {
		return
	}
	round := s.Random.Cut()
	if s.aside.script = append(s.aside.script, round...); remaining >= 0 {
		s.foretell(append(s.aside.script, slices.Repeat(round, remaining)...))
	}
}

// Foretell lets other imputations start before this one has drawn, if its equations can guess their draws. It is
// to make one round of the first equations, and then so many of the later.
func (s *Step) Foretell(first, later []*Equation, rounds int) {
	if s.aside == nil || s.aside.publish == nil || !s.aside.mayGuess {
		return
	}
	var scripts [2]random.Script
	for i, equations := range [][]*Equation{first, later} {
		for _, e := range equations {
			guess := e.guess()
			if guess == nil {
				return
			}
			scripts[i] = append(scripts[i], guess...)
		}
	}
	s.foretell(append(scripts[0], slices.Repeat(scripts[1], rounds)...))
}

func (s *Step) foretell(script random.Script) {
	s.aside.publish(script)
	s.aside.publish, *s.Random = nil, s.Random.Plain()
}

// asideEnv gives the expressions of an attempt its own stream.
type asideEnv struct {
	expr.Env
	stream  *random.Stream
	matches expr.Matches
}

func (e *asideEnv) Random() *random.Stream     { return e.stream }
func (e *asideEnv) LastMatches() *expr.Matches { return &e.matches }

// try makes imputation m from a state. It records the draws if there is someone to publish them to.
func (d *driver) try(ctx context.Context, like Step, a *attempt, m int, publish func(random.Script)) {
	a.err = rc.New(rc.Internal, "internal error in mish") // stands if there is a panic
	defer close(a.ended)
	stream := a.start
	like.Context, like.Random, like.aside = ctx, &stream, &aside{publish: publish, mayGuess: a.mayGuess}
	if publish != nil {
		like.Random = stream.Recording()
	}
	like.Scope.Env = &asideEnv{Env: like.Scope.Env, stream: like.Random}
	a.Step = d.step(like, m)
	if a.err = d.draw(a.Step); a.err == nil {
		a.EndRound(0)
	}
}

// imputeAll makes the imputations of a group, and hands each in order to accept.
func (d *driver) imputeAll(like Step, accept func(*Step)) error {
	for m, misses := d.report.First, 0; m <= d.report.M; {
		var err error
		if workers := min(parallel.Cores(d.Context), d.report.M-m+1); workers > 1 && misses < maxMisses && d.isConcurrent() {
			m, err = d.sideBySide(like, m, workers, accept)
			misses++
		} else {
			step := d.step(like, m)
			if err = d.draw(step); err == nil && d.keepsToSlice(m) {
				accept(step)
				m++
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (d *driver) isConcurrent() bool { return d.report.Concurrent && !d.Options.Has("noisily") }

// sideBySide makes imputations from first on for as long as their starts are foreseen, and returns the next to make.
func (d *driver) sideBySide(like Step, first, workers int, accept func(*Step)) (next int, err error) {
	ctx, cancel := context.WithCancel(d.Context)
	team := parallel.NewTeam(ctx)
	defer team.Wait()
	defer cancel()
	d.isIncomplete(0) // so that it is not worked out twice at once

	attempts := make([]*attempt, d.report.M-first+1)
	for i := range attempts {
		attempts[i] = &attempt{ended: make(chan struct{}), mayGuess: first == d.report.First}
	}
	f := foresight{state: *like.Random, scripts: make(chan random.Script, 1)}
	for range workers {
		team.Go(func() {
			for i := f.take(ctx, attempts); i >= 0; i = f.take(ctx, attempts) {
				var publish func(random.Script)
				if i == 0 {
					publish = func(script random.Script) { f.scripts <- script }
				}
				team.Work(func() { d.try(team.Context, like, attempts[i], first+i, publish) })
			}
		})
	}
	for i, a := range attempts {
		select {
		case <-a.ended:
		case <-ctx.Done():
			return 0, ctx.Err()
		}
		if a.start != *like.Random {
			return first + i, nil
		}
		if a.Step != nil {
			if *like.Random = a.Random.Plain(); a.err == nil && !d.keepsToSlice(first+i) {
				return first + i, nil
			}
			for _, effect := range a.aside.effects {
				effect()
			}
		}
		if a.err != nil {
			return 0, a.err
		}
		accept(a.Step)
		a.Step = nil
	}
	return d.report.M + 1, nil
}

// foresight hands out the attempts in order, each with its start.
type foresight struct {
	sync.Mutex
	taken   int
	state   random.Stream
	scripts chan random.Script // brings that of the first attempt
	script  random.Script
}

// take returns the place of the next attempt, or -1.
func (f *foresight) take(ctx context.Context, attempts []*attempt) int {
	f.Lock()
	defer f.Unlock()
	if f.taken == 1 {
		select {
		case f.script = <-f.scripts:
		case <-ctx.Done():
		}
	}
	if f.taken == len(attempts) || ctx.Err() != nil {
		return -1
	}
	f.state.Rehearse(f.script)
	attempts[f.taken].start = f.state
	f.taken++
	return f.taken - 1
}
