package reshape

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// kindsDiffer is the return code for a variable that is a string in one dataset and numeric in the other.
const kindsDiffer rc.Code = 106

const promotion = "(variable %s was %s, now %s to accommodate using data's values)"

// Adoption says what the master data take over from the using data, beside values.
type Adoption struct {
	NoLabels bool // leave out the definitions of value labels
	NoNotes  bool
	Force    bool // where one of two variables is a string and one numeric, take the using values as missing
}

// adopter brings variables and metadata of the using data into a result, and remarks on what it does.
type adopter struct {
	Adoption
	remarks []string
}

func (a *adopter) remark(text string, args ...any) {
	a.remarks = append(a.remarks, fmt.Sprintf(text, args...))
}

// fit returns the values that theirs contributes to ours, its namesake, and readies the type and
// notes of ours for them.
func (a *adopter) fit(ours, theirs *store.Variable) (*store.Variable, error) {
	a.adoptNotes(&ours.Chars, theirs.Chars)
	before := ours.Type()
	switch {
	case ours.IsString() == theirs.IsString():
		if ours.Widen(theirs.Type()); ours.Type() != before {
			a.remark(promotion, ours.Name(), before, ours.Type())
		}
		return theirs, nil
	case a.Force || isBlank(theirs):
		a.remark("(note: variable %s was %s in the using data, but will be %s now)", ours.Name(), theirs.Type(), before)
		return store.NewVariable(ours.Name(), before, theirs.Len()), nil
	}
	return nil, rc.New(kindsDiffer, "variable %s is %s in master but %s in using data", ours.Name(), before, theirs.Type()).
		Advise("Convert one of them with destring or tostring. With the option force, the using values are taken as missing.")
}

// isBlank reports whether a variable is absent, or holds nothing but . or "". Such a column of a text file is
// read as numeric, whatever it holds in other files.
func isBlank(v *store.Variable) bool {
	for row := 0; v != nil && row < v.Len(); row++ {
		if !v.IsMissing(row) || !v.IsString() && v.At(row) != missing.Dot {
			return false
		}
	}
	return true
}

// yieldKind gives a variable of data the type of theirs, its namesake, if they are of different kinds and
// only theirs has values. The sources are the datasets from which it gets its own.
func (a *adopter) yieldKind(data *store.Dataset, theirs *store.Variable, sources ...*store.Dataset) {
	name := theirs.Name()
	hasValues := func(source *store.Dataset) bool { return !isBlank(source.Variable(name)) }
	ours := data.Variable(name)
	if ours == nil || ours.IsString() == theirs.IsString() || isBlank(theirs) || slices.ContainsFunc(sources, hasValues) {
		return
	}
	v := store.NewVariable(name, theirs.Type(), data.Len())
	v.Label, v.Chars, v.Format, v.ValueLabel = ours.Label, slices.Clone(ours.Chars), theirs.Format, theirs.ValueLabel
	data.Replace(v)
	a.remark(promotion, name, ours.Type(), v.Type())
}

// newcomer returns the given rows of a variable that only the using data have.
func (a *adopter) newcomer(theirs *store.Variable, rows []int) *store.Variable {
	v := theirs.Take(rows)
	if a.NoNotes {
		for i := range noteCount(v.Chars) + 1 {
			v.Chars.Set(noteName(i), "")
		}
	}
	return v
}

// adoptMetadata copies the value labels and the notes of the dataset. Its other characteristics stay
// behind, since settings such as those of mi set would not describe the result.
func (a *adopter) adoptMetadata(result, using *store.Dataset) {
	a.adoptNotes(&result.Chars, using.Chars)
	if a.NoLabels {
		return
	}
	for _, theirs := range using.ValueLabels {
		ours, defined := result.ValueLabels.Get(theirs.Name)
		if !defined {
			result.ValueLabels.Define(theirs)
			continue
		}
		a.remark("(label %s already defined)", theirs.Name)
		if slices.ContainsFunc(theirs.Values(), func(x float64) bool { return ours.Texts[x] != "" && ours.Texts[x] != theirs.Texts[x] }) {
			a.remark("(note: label %s gives other texts to the same values in the using data; the master's are kept)", theirs.Name)
		}
	}
}

// adoptNotes adds those of their notes that are not among ours.
func (a *adopter) adoptNotes(ours *store.Chars, theirs store.Chars) {
	if a.NoNotes {
		return
	}
	known, count := notesOf(*ours), noteCount(*ours)
	for _, note := range notesOf(theirs) {
		if !slices.Contains(known, note) {
			count++
			ours.Set(noteName(count), note)
			ours.Set(noteName(0), strconv.Itoa(count))
		}
	}
}

// Notes are the characteristics note1, note2, ..., and note0 is the number of the last.
func noteName(i int) string { return "note" + strconv.Itoa(i) }

func noteCount(chars store.Chars) int {
	const mostNotes = 9999
	count, _ := strconv.Atoi(chars.Get(noteName(0)))
	return min(max(count, 0), mostNotes)
}

func notesOf(chars store.Chars) []string {
	var notes []string
	for i := range noteCount(chars) {
		if note := chars.Get(noteName(i + 1)); note != "" {
			notes = append(notes, note)
		}
	}
	return notes
}

// Narrow returns the named variables of data, with the value labels that they use.
func Narrow(data *store.Dataset, names []string) *store.Dataset {
	isWanted, isUsed := map[string]bool{}, map[string]bool{}
	for _, name := range names {
		if v := data.Variable(name); v != nil {
			isWanted[name], isUsed[v.ValueLabel] = true, true
		}
	}
	narrow := data.Clone()
	narrow.Drop(slices.DeleteFunc(data.Names(), func(name string) bool { return isWanted[name] })...)
	narrow.ValueLabels = slices.DeleteFunc(narrow.ValueLabels, func(label store.ValueLabel) bool { return !isUsed[label.Name] })
	return narrow
}
