// Package ptrace has mish's files of parameter traces: the coefficients and variances of a multivariate
// regression at each iteration. The format is mish's own, a .dta file with some characteristics, and is
// described in repl/manual/mi-mvn.md. Every version that was released must stay readable.
package ptrace

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// Extension is that of a trace.
const Extension = ".stptrace"

const (
	version = 1

	versionChar = "ptrace_version"
	creatorChar = "ptrace_id"
	yChar       = "ptrace_y"
	xChar       = "ptrace_x"

	maxLabel = 80
)

// Layout names the variables and the predictors of a regression.
type Layout struct{ Y, X []string }

// Parameter is a coefficient b[y, x] or a covariance v[y, y].
type Parameter struct {
	Name                string // of its variable, as in b_y1x2 or v_y2y1
	Matrix, Row, Column string
}

// Label spells the parameter as in "b[bmi, age]".
func (p Parameter) Label() string { return fmt.Sprintf("%s[%s, %s]", p.Matrix, p.Row, p.Column) }

// Parameters returns the coefficients variable by variable, and then the lower triangle of the variance
// matrix row by row.
func (l Layout) Parameters() (all []Parameter) {
	for i, y := range l.Y {
		for j, x := range l.X {
			all = append(all, Parameter{fmt.Sprintf("b_y%dx%d", i+1, j+1), "b", y, x})
		}
	}
	for i, y := range l.Y {
		for j, other := range l.Y[:i+1] {
			all = append(all, Parameter{fmt.Sprintf("v_y%dy%d", i+1, j+1), "v", y, other})
		}
	}
	return all
}

// Counts returns the numbers of coefficients and of covariances.
func (l Layout) Counts() (b, v int) { return len(l.Y) * len(l.X), len(l.Y) * (len(l.Y) + 1) / 2 }

// Recorder collects a trace.
type Recorder struct {
	layout                  Layout
	creator                 string
	imputations, iterations []int32
	columns                 [][]float64
}

// NewRecorder returns an empty trace, or an error if no file could hold it.
func NewRecorder(layout Layout, creator string) (*Recorder, error) {
	b, v := layout.Counts()
	if b+v+2 > store.MaxVariables {
		return nil, rc.New(rc.VariableLimit, "too many parameters to trace").Advise("There are %d, and a file holds %d. Type savewlf() in place of saveptrace().", b+v, store.MaxVariables-2)
	}
	return &Recorder{layout: layout, creator: creator, columns: make([][]float64, b+v)}, nil
}

// Add records an iteration. The values are in the order of Layout.Parameters.
func (r *Recorder) Add(m, iteration int, values []float64) {
	r.imputations, r.iterations = append(r.imputations, int32(m)), append(r.iterations, int32(iteration))
	for j, x := range values {
		r.columns[j] = append(r.columns[j], x)
	}
}

// Dataset returns what is to be saved. Nothing may be added afterwards.
func (r *Recorder) Dataset() *store.Dataset {
	data := store.New(len(r.iterations))
	add := func(v *store.Variable, label string) {
		v.Label = format.Truncate(label, maxLabel)
		_ = data.Add(v) // the name is new, and there is room
	}
	add(store.FromLongs("m", r.imputations), "Imputation number")
	add(store.FromLongs("iter", r.iterations), "Iteration number")
	for j, p := range r.layout.Parameters() {
		add(store.FromDoubles(p.Name, r.columns[j]), p.Label())
	}
	data.Chars.Set(versionChar, strconv.Itoa(version))
	data.Chars.Set(creatorChar, r.creator)
	data.Chars.Set(yChar, strings.Join(r.layout.Y, " "))
	data.Chars.Set(xChar, strings.Join(r.layout.X, " "))
	return data
}

// Trace is a file that was read.
type Trace struct {
	Layout
	Creator string
	Data    *store.Dataset
}

// Foreign is the error of a file that is no trace.
func Foreign(path string) *rc.Error {
	return rc.New(rc.NotStataFormat, "file %s is not a mish parameter trace", path).
		Advise("mish reads only the files that its own option saveptrace() wrote. Run mi impute mvn again to make one.")
}

// Open returns the trace that a dataset holds; path names it in errors.
func Open(data *store.Dataset, path string) (*Trace, error) {
	switch found, err := strconv.Atoi(data.Chars.Get(versionChar)); {
	case err != nil || found < 1:
		return nil, Foreign(path)
	case found > version:
		return nil, rc.New(rc.NotStataFormat, "file %s is from a later mish", path).
			Advise("Its format is version %d, and this mish reads version %d. Update mish.", found, version)
	}
	t := &Trace{Layout{strings.Fields(data.Chars.Get(yChar)), strings.Fields(data.Chars.Get(xChar))}, data.Chars.Get(creatorChar), data}
	isAbsent := func(name string) bool { return !data.Has(name) || data.IsString(name) }
	b, v := t.Counts()
	if b == 0 || b+v+2 != len(data.Variables()) || isAbsent("m") || isAbsent("iter") || slices.ContainsFunc(t.Parameters(), func(p Parameter) bool { return isAbsent(p.Name) }) {
		return nil, rc.New(rc.NotStataFormat, "file %s is damaged", path).Advise("Its variables are not those that it lists. Copy it again, or save the trace again.")
	}
	return t, nil
}
