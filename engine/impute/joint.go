package impute

import (
	"fmt"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/matrix"
)

// This file serves a method that fits a model of its own, and not through a Fitting.

// ShowMatrix lists estimates under a title, unless the command runs quietly.
func (r *Request) ShowMatrix(title string, m *matrix.Matrix) { r.job.Observer.Matrix(title, m) }

// Select returns the observations that pass an if qualifier in the original data.
func (r *Request) Select(condition string) (design.Sample, error) {
	r.noteVarying("the if qualifier", condition)
	rows, err := r.selected(condition)
	return design.Sample{Rows: rows}, err
}

// NoteOmitted is Note for a predictor that was left out of a model, which r(N_omitted) counts.
func (s *Step) NoteOmitted(text string, args ...any) { s.note(omission, fmt.Sprintf(text, args...)) }
