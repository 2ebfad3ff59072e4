package progress

import (
	"fmt"
	"slices"
	"strings"
	"time"
)

// patience is how long work may take before it is shown.
const patience = time.Second

// Line describes the work at a time, as in "imputation 3 of 20, iteration 5 of 10; about 12 s left". It is empty
// unless a task has outlasted patience, or nothing has been printed for as long.
func (b *Board) Line(now, lastOutput time.Time) string {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	began := lastOutput
	if len(b.tasks) > 0 && b.tasks[0].began.Before(began) {
		began = b.tasks[0].began
	}
	if b.hidden > 0 || now.Sub(began) < patience {
		return ""
	}
	var names, parts []string
	for _, t := range b.tasks {
		if !slices.Contains(names, t.name) { // of those that run side by side, the oldest speaks
			names, parts = append(names, t.name), append(parts, t.String())
		}
	}
	if len(parts) == 0 {
		parts = []string{"working"}
	}
	clock := spell(now.Sub(began)) + " so far"
	if share := b.share(); share > 0 && now.Sub(b.tasks[0].began) >= patience {
		clock = "about " + spell(time.Duration(float64(now.Sub(b.tasks[0].began))*(1-share)/share)) + " left"
	}
	return strings.Join(parts, ", ") + "; " + clock
}

// share is how much of the outermost task is done, with the steps that are under way, or 0 if that is unknown.
func (b *Board) share() float64 {
	if len(b.tasks) == 0 || b.tasks[0].total <= 0 {
		return 0
	}
	done := float64(b.tasks[0].done.Load())
	for _, t := range b.tasks[1:] {
		if t.name == b.tasks[1].name && t.total > 0 {
			done += float64(t.done.Load()) / float64(t.total)
		}
	}
	return min(done/float64(b.tasks[0].total), 1)
}

func (t *Task) String() string {
	const megabyte = 1e6
	switch done := t.done.Load(); {
	case t.isBytes && t.total > 0:
		return fmt.Sprintf("%s: %.1f of %.1f MB", t.name, float64(done)/megabyte, float64(t.total)/megabyte)
	case t.isBytes:
		return fmt.Sprintf("%s: %.1f MB", t.name, float64(done)/megabyte)
	case t.total > 0:
		return fmt.Sprintf("%s %d of %d", t.name, min(done+1, t.total), t.total)
	default:
		return fmt.Sprintf("%s %d", t.name, done+1)
	}
}

func spell(d time.Duration) string {
	switch {
	case d < 100*time.Second:
		return fmt.Sprintf("%.0f s", max(d.Seconds(), 1))
	case d < 100*time.Minute:
		return fmt.Sprintf("%.0f min", d.Minutes())
	}
	return fmt.Sprintf("%.1f h", d.Hours())
}
