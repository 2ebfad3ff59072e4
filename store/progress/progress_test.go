package progress

import (
	"context"
	"testing"
	"time"
)

func TestLine(t *testing.T) {
	var board Board
	ctx := With(context.Background(), &board)
	outer := Begin(ctx, "imputation", 10)
	expect := func(elapsed time.Duration, want string) {
		t.Helper()
		if got := board.Line(outer.began.Add(elapsed), outer.began); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	expect(time.Second/2, "")
	expect(3*time.Second, "imputation 1 of 10; 3 s so far")

	outer.Advance(1)
	first, second := Begin(ctx, "iteration", 4), Begin(ctx, "iteration", 4)
	first.Advance(3)
	second.Advance(1)
	// 1 + 3/4 + 1/4 of 10 took 10 s, so the other 8 take 40.
	expect(10*time.Second, "imputation 2 of 10, iteration 4 of 4; about 40 s left")
	show := Hide(ctx)
	expect(10*time.Second, "")
	show()
	for _, task := range []*Task{first, outer, second} {
		task.End()
	}
	expect(5*time.Minute, "working; 5 min so far")

	outer = BeginBytes(ctx, "downloading", 4e6)
	outer.Advance(1e6)
	expect(time.Hour, "downloading: 1.0 of 4.0 MB; about 3.0 h left")
}

func TestUnwatchedWorkHasNoTask(t *testing.T) {
	task := Begin(context.Background(), "round", 1)
	task.Advance(1)
	task.End()
	if task != nil {
		t.Error("a task was made")
	}
}
