package estimate

import (
	"fmt"
	"io"
	"regexp"

	"github.com/mish-stats/mish/engine/linear"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

// constraintSource is model.Problem.Constraints.
type constraintSource = func(names []matrix.Name) (*matrix.Matrix, []error)

var dashedRange = regexp.MustCompile(`(\d)\s*-\s*(\d)`)

// ConstraintNumbers reads a numlist in which 1-3 is a range.
func ConstraintNumbers(text string) ([]float64, error) {
	return lang.ParseNumlist(dashedRange.ReplaceAllString(text, "$1/$2"))
}

// readConstraints reads the option constraints(), which has their numbers or names a matrix [R r].
func readConstraints(c *session.Call) (constraintSource, error) {
	text := c.Option("constraints").Text
	if text == "" {
		return nil, nil
	}
	if lang.IsName(text) {
		m, err := c.Scope().FindMatrix(text)
		return matrixConstraints(text, m), err
	}
	numbers, err := ConstraintNumbers(text)
	if err != nil {
		return nil, err
	}
	texts := make([]string, len(numbers))
	for i, n := range numbers {
		if texts[i] = c.Constraints[int(n)]; texts[i] == "" || n != float64(int(n)) {
			return nil, rc.New(rc.NotFound, "constraint %s not found", format.Macro(n)).Advise("constraint list shows those that are defined.")
		}
	}
	return func(names []matrix.Name) (*matrix.Matrix, []error) {
		return linear.Constraints(c.Scope(), texts, names)
	}, nil
}

func matrixConstraints(name string, m *matrix.Matrix) constraintSource {
	return func(names []matrix.Name) (*matrix.Matrix, []error) {
		if m.Cols() != len(names)+1 || m.HasMissing() {
			return nil, []error{rc.New(rc.Conformability, "conformability error").
				Advise("%s needs a column for each of the %d coefficients and one for the right-hand side, without missing values.", name, len(names))}
		}
		return m, nil
	}
}

func writeConstraints(w io.Writer, constraints *matrix.Matrix, names []matrix.Name) {
	for i, width := 0, constraints.Cols(); i < constraints.Rows() && width == len(names)+1; i++ {
		fmt.Fprintf(w, " (%2d)  %s\n", i+1, linear.Restriction(constraints.Cells[i*width:][:width]).Text(names))
	}
}
