package session

import "github.com/mish-stats/mish/store"

// Posting is a file that postfile has opened: the observations posted so far, and where they will go.
type Posting struct {
	Path    string // absolute, so that cd does not move it
	Replace bool
	Data    *store.Dataset // has spare rows after the first Rows
	Rows    int
	Every   int // how many posts lie between interim writes; 0 for none
}
