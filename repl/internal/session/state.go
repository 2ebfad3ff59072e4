package session

import (
	"time"

	"github.com/mish-stats/mish/engine/linear"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/store"
)

// Imputation is a run of mi impute, remembered so that mi howmany can say how to make more of the same.
type Imputation struct {
	Command   string
	Variables []string
	M, N      int  // of the data that it left
	IsWhole   bool // it had no if, and drew all M imputations, or added to a run that did
}

// Table is the models of the last etable, and the options of each command that shaped it.
type Table struct {
	Models  []Estimates
	Options []string
}

// Hypothesis is what test last tested, and the e(b) to which that applies.
type Hypothesis struct {
	Restrictions []linear.Restriction
	Of           *matrix.Matrix
}

// Posting is a file that postfile has opened: the observations posted so far, and where they will go.
type Posting struct {
	Path    string // absolute, so that cd does not move it
	Replace bool
	Data    *store.Dataset // has spare rows after the first Rows
	Rows    int
	Every   int // how many posts lie between interim writes; 0 for none
}

// Timer adds up the time between timer on and timer off.
type Timer struct {
	Total time.Duration
	Runs  int
	Since time.Time // zero unless it is on
}
