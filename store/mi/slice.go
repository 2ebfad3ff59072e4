package mi

import (
	"fmt"

	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

const (
	sliceChar   = "_mi_slice"
	sliceFormat = "1 %d %d %t %t %s %s %s" // the 1 is its version
)

// Slice says that the imputations are those of one run, after some that were skipped. Its zero value says nothing.
// One that is declared and has no Count is spoilt: the data had to do with skip(), but are no longer one slice.
type Slice struct {
	Skipped, Count int
	IsDeclared     bool   // by the option skip()
	IsApart        bool   // some of them were drawn from a stream of their own
	Job            string // a digest of the commands and their seeds
	Begin, End     string // digests of the stream's states
}

// Slice returns the record that mi impute left, if it still covers the imputations.
func (s *Set) Slice() (r Slice) {
	_, err := fmt.Sscanf(s.data.Chars.Get(sliceChar), sliceFormat, &r.Skipped, &r.Count, &r.IsDeclared, &r.IsApart, &r.Job, &r.Begin, &r.End)
	switch {
	case err != nil || s.M == 0:
		return Slice{}
	case r.Count != s.M:
		return Slice{IsDeclared: r.IsDeclared}
	}
	return r
}

// IsBlank reports whether the imputations have no imputed value yet.
func (s *Set) IsBlank() bool {
	isBlank := true
	for _, name := range s.registered[Imputed] {
		original := s.data.Variable(name)
		s.eachCell(name, func(v *store.Variable, row, i int) {
			isBlank = isBlank && v.IsMissing(row) == original.IsMissing(s.base[i])
		})
	}
	return isBlank
}

// SetSlice records it.
func (s *Set) SetSlice(r Slice) {
	if r.Count == 0 {
		r.Job, r.Begin, r.End = "-", "-", "-"
	}
	if s.data.Chars.Set(sliceChar, ""); r.Count > 0 || r.IsDeclared {
		s.data.Chars.Set(sliceChar, fmt.Sprintf(sliceFormat, r.Skipped, r.Count, r.IsDeclared, r.IsApart, r.Job, r.Begin, r.End))
	}
}

// Span names the imputations by their numbers in the long run.
func (r Slice) Span() string { return spanOf(r.Skipped+1, r.Skipped+r.Count) }

func spanOf(first, last int) string {
	if first == last {
		return fmt.Sprintf("imputation %d", first)
	}
	return fmt.Sprintf("imputations %d to %d", first, last)
}

// Then returns the record of these imputations followed by those of a file, or an error unless they belong so.
func (r Slice) Then(next Slice, file string) (Slice, error) {
	const remake = "Every slice needs the same data and commands. Every mi impute needs rseed(), and the slice's own skip()."
	end := r.Skipped + r.Count
	switch {
	case !r.IsDeclared && !next.IsDeclared && (r.Count == 0 || r.Job != next.Job):
		return Slice{}, nil // runs that have nothing to do with each other
	case r.Count == 0 || next.Count == 0:
		return Slice{}, rc.New(rc.BadData, "%s and the data in memory are not slices of one run", file).
			Advise("Option skip() was used, but one of them has no record of its random stream, has lost or gained imputations since, or had mi impute commands with different skip().").
			Advise(remake)
	case r.Job != next.Job:
		return Slice{}, rc.New(rc.BadData, "%s was made by another command or from another seed", file).Advise(remake)
	case next.Skipped < end && next.Skipped+next.Count > r.Skipped:
		return Slice{}, rc.New(rc.BadData, "%s repeats %s", file, spanOf(max(r.Skipped, next.Skipped)+1, min(end, next.Skipped+next.Count))).
			Advise("The data in memory have %s of the same run. Repeated imputations would make standard errors too small.", r.Span())
	case next.Skipped < end:
		return Slice{}, rc.New(rc.BadData, "%s comes before the data in memory", file).Advise("It has %s, and they have %s. Join the slices in order.", next.Span(), r.Span())
	case next.Skipped > end:
		return Slice{}, rc.New(rc.BadData, "the slice with skip(%d) is missing", end).Advise("%s has %s, so add %s first.", file, next.Span(), spanOf(end+1, next.Skipped))
	case r.End != next.Begin && !r.IsApart && !next.IsApart:
		return Slice{}, rc.New(rc.BadData, "the random stream of %s does not begin where that of the data in memory ends", file).
			Advise("They may share draws. If the first slice was made without skip(0), make it again. If not, the number of draws depends on an earlier mi impute: put the two in one chain.")
	}
	r.Count, r.End, r.IsDeclared, r.IsApart = r.Count+next.Count, next.End, true, r.IsApart || next.IsApart
	return r, nil
}
