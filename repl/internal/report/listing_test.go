package report

import (
	"context"
	"errors"
	"strings"
	"testing"
)

// interrupter cancels a context at the first write, as Ctrl-C does once output has begun.
type interrupter struct {
	strings.Builder
	cancel context.CancelFunc
}

func (w *interrupter) Write(p []byte) (int, error) {
	w.cancel()
	return w.Builder.Write(p)
}

func TestListingStopsWhenCancelled(t *testing.T) {
	for _, l := range []Listing{{}, {Clean: true}, {Layout: AlwaysRecords}} {
		l.Columns = []ListColumn{{Name: "x", Cell: func(int) string { return "1" }}}
		l.Rows, l.LineSize, l.RuleBefore = make([]int, 10_000), 79, func(int) bool { return false }
		ctx, cancel := context.WithCancel(t.Context())
		w := &interrupter{cancel: cancel}
		if err := l.Write(ctx, w); !errors.Is(err, context.Canceled) || w.Len() > 100 {
			t.Errorf("error %v after %d bytes", err, w.Len())
		}
	}
}
