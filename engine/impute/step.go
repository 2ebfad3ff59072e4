package impute

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/engine/random"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// Step is one call of Init or Impute, for one by() group.
type Step struct {
	// M is the imputation being made; 0 for Init.
	M int
	// Context is cancelled when the result is no longer wanted.
	Context context.Context
	// Scope has that imputation as an ordinary dataset, whatever the style. The method may change it
	// freely: only what is handed to Fill is kept.
	Scope  expr.Scope
	Random *random.Stream
	// Samples has the sample of each target within the group, and Wanted the part of it to impute.
	Samples, Wanted []design.Sample
	// Observer shows fits under the option noisily, and is nil without it.
	Observer FitObserver

	request  *Request
	group    string
	place    Place // within a chain
	fills    []fill
	unfilled [][]int     // by target
	aside    *aside      // nil unless others are being made beside it
	memo     *model.Memo // nil outside a chain
}

// fill is values for some observations of one variable in one imputation.
type fill struct {
	m        int
	variable string
	rows     []int
	values   []float64
	beside   string // in a chain, the variable whose method filled this one
}

// Fill hands over values for a variable that is registered as imputed or passive, in incomplete observations
// where it is "." in the original data. NaN leaves a value missing. Neither slice may be changed afterwards.
func (s *Step) Fill(variable string, rows []int, values []float64) error {
	original := s.request.Scope.Data.Variable(variable)
	if !s.request.Varies(variable) || original.IsString() || len(rows) != len(values) || s.M == 0 {
		return rc.New(rc.Failed, "the method may not fill in variable %s", variable).
			Advise("It must be numeric and registered as imputed or passive, and be given one value for each row, during Impute.")
	}
	if variable != s.place.variable || !slices.Equal(rows, s.Wanted[0].Rows) {
		if err := s.checkRows(original, rows); err != nil {
			return err
		}
	}
	for i, x := range values {
		values[i] = missing.Clean(x)
	}
	s.fills = append(s.fills, fill{s.M, variable, rows, values, s.place.variable})
	return nil
}

func (s *Step) checkRows(original *store.Variable, rows []int) error {
	variable := original.Name()
	originals, isImputed := original.Values(rows), s.request.IsImputed(variable)
	for i, row := range rows {
		if originals[i] != missing.Dot {
			return rc.New(rc.Failed, "the method changed an observed value of %s", variable).Advise("It is observation %d.", row+1)
		}
		if !isImputed && !s.request.isIncomplete(row) {
			return rc.New(rc.Failed, "the method changed %s in a complete observation", variable).Advise("It is observation %d.", row+1)
		}
	}
	return nil
}

// Note is Request.Note, naming the group, and in a chain the variable.
func (s *Step) Note(text string, args ...any) { s.note(remark, fmt.Sprintf(text, args...)) }

func (s *Step) note(kind repair, text string) {
	if s.place.variable != "" && !strings.Contains(text, s.place.variable+" ") {
		text = "in the model for " + s.place.variable + ", " + text
	}
	if s.group != "" {
		text = "for " + s.group + ", " + text
	}
	s.Then(func() { s.request.notes.add(kind, text) })
}

// settle makes the fills of a target one fill of exactly the wanted rows, so that replace leaves no
// value of an earlier run among them. It returns the rows that remain missing.
func (s *Step) settle(variable string, wanted []int) (unfilled []int) {
	var values []float64
	blank := func() {
		if values == nil {
			values = slices.Repeat([]float64{missing.Dot}, len(wanted))
		}
	}
	s.fills = slices.DeleteFunc(s.fills, func(f fill) bool {
		if f.variable != variable {
			return false
		}
		if slices.Equal(f.rows, wanted) {
			values = f.values
			return true
		}
		blank()
		for i, row := range f.rows {
			if at, found := slices.BinarySearch(wanted, row); found {
				values[at] = f.values[i]
			}
		}
		return true
	})
	blank()
	s.fills = append(s.fills, fill{s.M, variable, wanted, values, variable})
	for i, x := range values {
		if missing.Is(x) {
			unfilled = append(unfilled, wanted[i])
		}
	}
	return unfilled
}
