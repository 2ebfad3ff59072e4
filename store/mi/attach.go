package mi

import "github.com/mish-stats/mish/store"

// attachedChar marks a variable that is meant to have other values in m=0 than in the imputations.
const attachedChar = "_mi_attached"

// KeepsEachImputation reports whether an unregistered variable may differ between imputations.
func (s *Set) KeepsEachImputation() bool { return s.Style != Wide && s.Style != MLong }

// Attach adds an unregistered numeric variable that has a value for each observation. Where the style keeps
// each imputation whole, of gives its values there, or nil to leave them missing.
func (s *Set) Attach(original *store.Variable, of func(m int) *store.Variable) error {
	v := store.NewVariable(original.Name(), original.Type(), s.data.Len())
	if v.Label = original.Label; s.KeepsEachImputation() {
		v.Chars.Set(attachedChar, "1")
	}
	for m := 0; m <= s.M && (m == 0 || s.Style != Wide); m++ {
		source := original
		if m > 0 && s.KeepsEachImputation() {
			source = of(m)
		}
		if source == nil {
			continue
		}
		for i, row := range s.rowsOf(m) {
			v.Set(row, source.At(i))
		}
	}
	return s.data.Add(v)
}
