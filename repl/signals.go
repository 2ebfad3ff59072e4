package repl

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"sync"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/mish-stats/mish/store/parallel"
)

// How long a session that must end may take to stop by itself.
const (
	busyGrace = 5 * time.Second // less than Docker and Slurm wait before they kill
	idleGrace = 100 * time.Millisecond
)

// supervisor runs a session on another goroutine, and answers signals meanwhile. One that ends mish first stops the
// running command as Ctrl-C does, so that the command tidies up.
type supervisor struct {
	ctx       context.Context // ends when mish is to end
	stop      context.CancelCauseFunc
	signals   chan os.Signal
	isWaiting atomic.Bool // for input, which no context interrupts
}

// ending is the cause with which a signal stops a session.
type ending struct{ signal syscall.Signal }

func (e ending) Error() string { return e.signal.String() }

// status is the one that shells give a process that the signal has killed.
func (e ending) status() int { return 128 + int(e.signal) }

func newSupervisor() *supervisor {
	v := &supervisor{signals: make(chan os.Signal, 8)}
	v.ctx, v.stop = context.WithCancelCause(context.Background())
	return v
}

// run returns the exit status of work, or that of a signal. It does not wait long for work that must end, so what
// the caller does next must be safe while work goes on. Ctrl-C calls interrupt, which tells whether mish may go on.
func (v *supervisor) run(work func() int, interrupt func() (mayGoOn bool)) int {
	signal.Notify(v.signals, os.Interrupt, syscall.SIGTERM)
	if !signal.Ignored(syscall.SIGHUP) { // as it is under nohup
		signal.Notify(v.signals, syscall.SIGHUP)
	}
	defer signal.Stop(v.signals)
	// SIGPIPE may come from any pipe or socket. Catching it leaves the matter to checkedWriter.
	brokenPipes := make(chan os.Signal, 1)
	signal.Notify(brokenPipes, syscall.SIGPIPE)
	defer signal.Stop(brokenPipes)

	var worker parallel.Group
	status, ended := failure, make(chan struct{})
	worker.Go(func() {
		defer close(ended)
		status = work()
	})
	var end ending
	var deadline <-chan time.Time
	for {
		select {
		case received := <-v.signals:
			if deadline != nil || received == os.Interrupt && interrupt() {
				continue
			}
			end, deadline = ending{received.(syscall.Signal)}, time.After(busyGrace)
			if v.stop(end); v.isWaiting.Load() || received == os.Interrupt {
				deadline = time.After(idleGrace)
			}
		case <-deadline:
			return end.status()
		case <-ended:
			if worker.Wait(); errors.As(context.Cause(v.ctx), &end) {
				return end.status()
			}
			return status
		}
	}
}

// await reads a line, unless mish is to end.
func (v *supervisor) await(read func() (string, error)) (string, error) {
	v.isWaiting.Store(true)
	defer v.isWaiting.Store(false)
	if err := v.ctx.Err(); err != nil {
		return "", err
	}
	return read()
}

// checkedWriter is output that goes to a file or a pipe. It remembers the first failure to write, such as a full
// disk, and ends the session once nobody reads the pipe.
type checkedWriter struct {
	file       *os.File
	supervisor *supervisor

	mutex sync.Mutex
	err   error
}

func (c *checkedWriter) Write(p []byte) (int, error) {
	if err := c.failure(); err != nil {
		return 0, err
	}
	n, err := c.file.Write(p)
	if err != nil {
		c.mutex.Lock()
		defer c.mutex.Unlock()
		if c.err = err; errors.Is(err, syscall.EPIPE) {
			c.supervisor.stop(ending{syscall.SIGPIPE})
		}
	}
	return n, err
}

func (c *checkedWriter) failure() error {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	return c.err
}

// Stat lets the session tell when log using names the same file.
func (c *checkedWriter) Stat() (os.FileInfo, error) { return c.file.Stat() }
