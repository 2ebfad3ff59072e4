// Package newvar has what the commands that make variables share: types that lose no digit unseen, and labels.
package newvar

import (
	"cmp"
	"fmt"
	"maps"

	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

// Numbers makes a variable of the declared type, and says how many values that spoils. If declared is 0
// the type is fallback, promoted as far as the values need.
func Numbers(s *session.Session, name string, declared, fallback store.Type, values []float64) *store.Variable {
	t := cmp.Or(declared, fallback.Fitting(values))
	if declared == 0 && t != fallback {
		s.Printf("(%s is stored as %s, since %s would lose digits)", name, t, fallback)
	}
	spoilt := 0
	for _, x := range values {
		if t.Spoils(x) {
			spoilt++
		}
	}
	if spoilt > 0 {
		s.Printf("(%s: %s changed to fit the type %s)", name, format.Plural(spoilt, "value"), t)
	}
	return store.FromNumbers(name, t, values)
}

// ReportMissing prints the count of a new variable's missing values, if it has any.
func ReportMissing(s *session.Session, v *store.Variable) {
	blank := 0
	for row := range v.Len() {
		if v.IsMissing(row) {
			blank++
		}
	}
	if blank > 0 {
		s.Printf("(%s generated)", format.Plural(blank, "missing value"))
	}
}

// Labelled gives v as much of a label as a variable can have, and returns v.
func Labelled(v *store.Variable, label string) *store.Variable {
	const maxLabel = 80
	v.Label = format.Truncate(label, maxLabel)
	return v
}

// CheckLabel returns an error if defining a value label would change what some variable shows.
func CheckLabel(data *store.Dataset, label store.ValueLabel) error {
	if old, exists := data.ValueLabels.Get(label.Name); !exists || maps.Equal(old.Texts, label.Texts) {
		return nil
	}
	for _, v := range data.Variables() {
		if v.ValueLabel == label.Name {
			return rc.New(rc.AlreadyDefined, "label %s already defined", label.Name).Advise("The variable %s uses it. Choose another name.", v.Name())
		}
	}
	return nil
}

// Attach gives a new variable a value label, and a format that is wide enough for its texts.
func Attach(v *store.Variable, label store.ValueLabel) {
	const narrowest, widest = 8, 244
	width := narrowest
	for _, text := range label.Texts {
		width = max(width, format.Columns(text))
	}
	v.ValueLabel, v.Format = label.Name, fmt.Sprintf("%%%d.0g", min(width, widest))
}
