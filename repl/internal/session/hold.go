package session

import (
	"math"

	"github.com/mish-stats/mish/engine/stored"
)

// Hold is r() or e(), set aside under a name.
type Hold struct {
	Results stored.Results

	restorer *frame // whose end makes them e() again, if any
	serial   int64
}

// RestoredAtEnd returns a Hold of e() that comes back when the running script or program ends, if it is
// then still in HeldE.
func (s *Session) RestoredAtEnd() Hold {
	s.serial++
	return Hold{Results: s.E, restorer: s.frame, serial: s.serial}
}

// restoreHeldEstimates gives up the holds that a frame was to restore, and makes the earliest e().
func (s *Session) restoreHeldEstimates(f *frame) {
	earliest := int64(math.MaxInt64)
	for name, hold := range s.HeldE {
		if hold.restorer != f {
			continue
		}
		if delete(s.HeldE, name); hold.serial < earliest {
			s.E, earliest = hold.Results, hold.serial
		}
	}
}

func (s *Session) holdsSample(name string) bool {
	for _, hold := range s.HeldE {
		if hold.Results.Text("sample") == name {
			return true
		}
	}
	return false
}

// ClearResults forgets r(), e() and s(), and all that are stored or held.
func (s *Session) ClearResults() {
	s.R, s.E, s.S, s.Estimates, s.LastTable = nil, nil, nil, nil, Table{}
	clear(s.HeldE)
	clear(s.HeldR)
}
