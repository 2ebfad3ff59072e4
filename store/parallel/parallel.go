// Package parallel runs work on several cores, as many as a context allows.
package parallel

import (
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

type limitKey struct{}

// WithCores returns a context under which at most so many cores are used as limit says at the time.
func WithCores(ctx context.Context, limit func() int) context.Context {
	return context.WithValue(ctx, limitKey{}, limit)
}

// Cores returns how many may be used.
func Cores(ctx context.Context) int {
	if limit, found := ctx.Value(limitKey{}).(func() int); found {
		return max(min(limit(), runtime.GOMAXPROCS(0)), 1)
	}
	return runtime.GOMAXPROCS(0)
}

// Each calls work for 0 to n-1, starting them in that order, and returns when all have ended. A panic in
// one is raised again in the caller, where it can be recovered.
func Each(ctx context.Context, n int, work func(i int)) {
	workers := 1
	if n > 1 {
		workers = min(Cores(ctx), n)
	}
	if workers == 1 {
		for i := range n {
			work(i)
		}
		return
	}
	var next atomic.Int64
	var group Group
	for range workers {
		group.Go(func() {
			for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
				work(i)
			}
		})
	}
	group.Wait()
}

// Await runs work that cannot watch a context, and returns its error. If the context ends first, it returns at
// once and leaves the work running, which must therefore touch nothing that the caller goes on to use.
func Await(ctx context.Context, work func() error) (isFinished bool, err error) {
	var worker Group
	var result error
	ended := make(chan struct{})
	worker.Go(func() {
		defer close(ended)
		result = work()
	})
	select {
	case <-ended:
		worker.Wait()
		return true, result
	case <-ctx.Done():
		return false, ctx.Err()
	}
}

// Fault is a panic, with the stack of the goroutine where it began.
type Fault struct {
	Cause, Stack string
	HasAddress   bool // memory could not be read, under debug.SetPanicOnFault
}

// NewFault describes what recover has returned. Call it from the same deferred function.
func NewFault(cause any) *Fault {
	if fault, isPassedOn := cause.(*Fault); isPassedOn {
		return fault
	}
	_, hasAddress := cause.(interface{ Addr() uintptr })
	return &Fault{fmt.Sprint(cause), string(debug.Stack()), hasAddress}
}

func (f *Fault) Error() string { return f.Cause + "\n" + f.Stack }

// Group is a sync.WaitGroup that passes a panic on, as a *Fault, to the goroutine that waits. All goroutines start in
// one, since a panic on any other would end the process.
type Group struct {
	running sync.WaitGroup
	fault   atomic.Pointer[Fault]
}

// Go runs a function on a goroutine of its own.
func (g *Group) Go(work func()) {
	g.running.Go(func() {
		defer func() {
			if cause := recover(); cause != nil {
				g.fault.CompareAndSwap(nil, NewFault(cause))
			}
		}()
		work()
	})
}

// Wait returns once every function has.
func (g *Group) Wait() {
	if g.running.Wait(); g.fault.Load() != nil {
		panic(g.fault.Load())
	}
}

// Team is a Group whose members divide the cores among those that are at work.
type Team struct {
	Group
	Context context.Context
	places  chan struct{} // has an element for each member at work
}

// NewTeam returns a team for the cores of a context.
func NewTeam(ctx context.Context) *Team {
	t := &Team{places: make(chan struct{}, Cores(ctx))}
	t.Context = WithCores(ctx, func() int { return cap(t.places) / max(len(t.places), 1) })
	return t
}

// Work runs a function once a core is free for it.
func (t *Team) Work(work func()) {
	t.places <- struct{}{}
	defer func() { <-t.places }()
	work()
}
