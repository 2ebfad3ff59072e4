package session

import (
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/store"
)

// samplePrefix begins the names of the hidden columns that hold estimation samples. Each has its own, so
// that e(sample) is never that of other estimates, whatever data are restored or loaded.
const samplePrefix = "e(sample)"

// Estimates is a copy of e() under a name.
type Estimates struct {
	Name    string
	Results stored.Results
}

// MarkSample makes the given rows e(sample).
func (s *Session) MarkSample(rows []int) {
	s.serial++
	sample := store.Indicator(samplePrefix+strconv.FormatInt(s.serial, 10), s.Data.Len(), rows)
	s.E = slices.Clone(s.E)
	s.E.Set("sample", stored.Value{Kind: stored.Sample, Text: sample.Name()})
	for _, name := range s.Data.HiddenNames() {
		uses := func(e Estimates) bool { return e.Results.Text("sample") == name }
		if strings.HasPrefix(name, samplePrefix) && !slices.ContainsFunc(s.Estimates, uses) && !slices.ContainsFunc(s.held, uses) && !s.holdsSample(name) {
			s.Data.Unhide(name)
		}
	}
	s.Data.Hide(sample)
}

// SampleRows returns the rows of e(sample) in the data.
func (s *Session) SampleRows(e stored.Results) []int {
	sample := s.Data.Hidden(e.Text("sample"))
	return slices.DeleteFunc(s.Data.Rows(), func(row int) bool { return sample == nil || sample.At(row) != 1 })
}

// HoldEstimates runs a function, and then puts e() back as it was.
func (s *Session) HoldEstimates(run func() error) error {
	e := s.E
	s.held = append(s.held, Estimates{Results: e})
	defer func() { s.E, s.held = e, s.held[:len(s.held)-1] }()
	return run()
}

// DropEstimates forgets the stored estimates of a name, if there are any.
func (s *Session) DropEstimates(name string) {
	s.Estimates = slices.DeleteFunc(s.Estimates, func(e Estimates) bool { return e.Name == name })
}
