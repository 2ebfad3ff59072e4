package impute

import (
	"slices"
	"testing"

	"github.com/mish-stats/mish/engine/stored"
)

func TestNotesThatDifferInAFigureAreMerged(t *testing.T) {
	var n notes
	for _, text := range []string{
		"vague (a standard error of 5.8), so beware.", "for g = 1, 999 observed values of t lay outside.", "vague (a standard error of 17.8), so beware.",
		"for g = 2, 7 observed values of t lay outside.", "vague (a standard error of 2.6), so beware.", "for g = 1, 1,002 observed values of t lay outside.",
		"x1 is odd.", "x2 is odd.",
	} {
		n.add(remark, text)
	}
	for _, rows := range []string{"30", "48", "48"} {
		n.add(augmented, "b was fitted with "+rows+" augmented rows.")
	}
	want := []string{
		"vague (a standard error of 2.6 to 17.8), so beware.", "for g = 1, 999 to 1,002 observed values of t lay outside.",
		"for g = 2, 7 observed values of t lay outside.", "x1 is odd.", "x2 is odd.", "b was fitted with 30 to 48 augmented rows (3 fits).",
	}
	var results stored.Results
	if got := n.report(&results); !slices.Equal(got, want) || results.Number("N_augmented") != 3 {
		t.Errorf("got %q, and the count %g", got, results.Number("N_augmented"))
	}
}
