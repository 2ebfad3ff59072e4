// Package progress lets long work tell how far it has come, through its context. Where nobody watches, the
// tasks are nil and cost nothing.
package progress

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

// Board holds the tasks that are under way. It is safe for concurrent use.
type Board struct {
	mutex  sync.Mutex
	tasks  []*Task // oldest first, and so outermost first
	hidden int
}

// Task counts the steps of one piece of work. The methods of a nil Task do nothing.
type Task struct {
	board   *Board
	name    string
	isBytes bool
	total   int64 // 0 or less if unknown
	done    atomic.Int64
	began   time.Time
}

type boardKey struct{}

// With returns a context whose tasks go on a board.
func With(ctx context.Context, board *Board) context.Context {
	return context.WithValue(ctx, boardKey{}, board)
}

// Begin starts a task of so many steps, or of an unknown number if total is 0. The noun names one step.
func Begin(ctx context.Context, noun string, total int) *Task {
	return begin(ctx, noun, int64(total), false)
}

// BeginBytes is Begin for a transfer, such as "downloading x.dta".
func BeginBytes(ctx context.Context, title string, total int64) *Task {
	return begin(ctx, title, total, true)
}

func begin(ctx context.Context, name string, total int64, isBytes bool) *Task {
	b, isWatched := ctx.Value(boardKey{}).(*Board)
	if !isWatched {
		return nil
	}
	t := &Task{board: b, name: name, isBytes: isBytes, total: total, began: time.Now()}
	b.change(func() { b.tasks = append(b.tasks, t) })
	return t
}

// Advance counts so many more steps or bytes as done.
func (t *Task) Advance(n int) {
	if t != nil {
		t.done.Add(int64(n))
	}
}

// End takes the task off its board.
func (t *Task) End() {
	if t != nil {
		t.board.change(func() { t.board.tasks = slices.DeleteFunc(t.board.tasks, func(other *Task) bool { return other == t }) })
	}
}

// Hide keeps the board blank until show is called, as while another program has the terminal.
func Hide(ctx context.Context) (show func()) {
	b, isWatched := ctx.Value(boardKey{}).(*Board)
	if !isWatched {
		return func() {}
	}
	b.change(func() { b.hidden++ })
	return func() { b.change(func() { b.hidden-- }) }
}

func (b *Board) change(edit func()) {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	edit()
}
