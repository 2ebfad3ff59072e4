package session

import "time"

// Timer adds up the time between timer on and timer off.
type Timer struct {
	Total time.Duration
	Runs  int
	Since time.Time // zero unless it is on
}
