package repl

import (
	"context"
	"errors"
	"slices"
	"testing"
)

func TestAnInterruptedPrefixChangesNothing(t *testing.T) {
	for _, command := range []string{
		"statsby, by(female) clear: regress days score",
		"rolling, window(20) stepsize(5) clear: regress days score",
		"simulate, reps(5): regress days score",
		"bootstrap, reps(5): regress days score",
		"jackknife, keep: regress days score",
		"nestreg, store(m): regress days score female",
		"stepwise, pr(.1): regress days score female",
		"xi: regress days i.female*score",
	} {
		s := quietSession()
		mustRun(t, s, "sysuse absences\nkeep in 1/40\nchar _dta[_TStvar] id\nregress id meals")
		want, e := dump(s.Data), s.E
		for patience := 0; ; patience += 1 + patience/8 {
			left := patience
			err := s.Guard(countdown{context.Background(), &left}, func() error { return s.Execute(command) })
			if err == nil {
				break
			}
			if !errors.Is(err, context.Canceled) || dump(s.Data) != want || !slices.Equal(s.E, e) || len(s.Estimates) > 0 {
				t.Fatalf("%s, interrupted at check %d: error %v, or data or estimates changed", command, patience, err)
			}
		}
	}
}
