package pooling

import (
	"context"

	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store/parallel"
)

// ahead fits the imputations that come next on other cores, each in a fork of the session.
type ahead struct {
	*run
	team    *parallel.Team
	cancel  context.CancelFunc
	cores   int
	started int
	waiting []chan *session.Session // each brings a fork after its fit, or nil
}

func (r *run) lookAhead() *ahead {
	ctx, cancel := context.WithCancel(r.Context())
	a := &ahead{run: r, team: parallel.NewTeam(ctx), cancel: cancel, cores: parallel.Cores(ctx)}
	if a.cores == 1 || !r.isBuiltIn || r.Has("noisily") || r.Settings.Trace {
		a.started = len(r.imputations)
	}
	return a
}

// next returns the fork that has fitted the next imputation. It is nil if the session must do that itself: the
// command cannot run in a fork, or it has failed in one, or it draws random numbers.
func (a *ahead) next() *session.Session {
	// One more than there are cores, so that none idles while the oldest ends.
	for ; a.started < len(a.imputations) && len(a.waiting) <= a.cores; a.started++ {
		a.start(a.imputations[a.started])
	}
	if len(a.waiting) == 0 {
		return nil
	}
	fork := <-a.waiting[0]
	if a.waiting = a.waiting[1:]; fork == nil || *fork.Random() != *a.Random() {
		a.stop()
		return nil
	}
	return fork
}

func (a *ahead) start(m int) {
	fork, ended := a.Fork(a.team.Context, a.set.View(m)), make(chan *session.Session, 1)
	a.waiting = append(a.waiting, ended)
	a.team.Go(func() {
		defer close(ended)
		a.team.Work(func() {
			if fork.Execute(a.command) == nil {
				ended <- fork
			}
		})
	})
}

// stop returns once no fork is running.
func (a *ahead) stop() {
	a.cancel()
	a.started, a.waiting = len(a.imputations), nil
	a.team.Wait()
}
