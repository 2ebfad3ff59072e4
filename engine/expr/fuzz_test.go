package expr

import (
	"errors"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/random"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/series"
)

// tinyEnv has the matrix A, which is also e(V); its first row is e(b).
type tinyEnv struct {
	stream  *random.Stream
	matches Matches
}

func (*tinyEnv) Scalar(string) stored.Value { return stored.Value{} }
func (e *tinyEnv) Random() *random.Stream   { return e.stream }
func (e *tinyEnv) LastMatches() *Matches    { return &e.matches }

func (*tinyEnv) Matrix(name string) *matrix.Matrix {
	if name != "A" {
		return nil
	}
	return &matrix.Matrix{RowNames: matrix.Names("x", "y"), ColNames: matrix.Names("x", "y"), Cells: []float64{2, 1, 1, 3}}
}

func (e *tinyEnv) Stored(_ byte, name string) stored.Value {
	switch name {
	case "V":
		return stored.Value{Kind: stored.Matrix, Matrix: e.Matrix("A")}
	case "b":
		return stored.Value{Kind: stored.Matrix, Matrix: e.Matrix("A").Select([]int{0}, []int{0, 1})}
	}
	return stored.Value{}
}

// tinyScope has a time series of the numbers x and y and the string s, with ordinary and awkward values.
func tinyScope() Scope {
	data := store.New(5)
	_ = data.Add(store.FromDoubles("t", []float64{1, 2, 3, 5, 6}))
	_ = data.Add(store.FromDoubles("x", []float64{2, 0, -1.5, 8e307, missing.Value(1)}))
	_ = data.Add(store.FromDoubles("y", []float64{.25, missing.Dot, 5e-324, -8e307, 1e10}))
	_ = data.Add(store.FromStrings("s", store.StrL, []string{"21dec2026 14:05", "", "DMY", "é語 \xff\x00(", "%9.2f"}))
	series.Settings{Time: "t", Delta: 1}.Write(data)
	return Scope{Data: data, Env: &tinyEnv{stream: random.New(1)}}
}

// isUnsafe matches what would read a file, or might make a matrix of many megabytes.
var isUnsafe = regexp.MustCompile(`file|(J|matuniform)\((\D|\d[^,]|\d,\D|\d,\d[^,)])|I\((\D|\d[^)])|#.*#.*#`).MatchString

var readsClock = regexp.MustCompile(`now|today`).MatchString

// FuzzEvaluate checks that an expression is refused with a return code or gives values that a dataset can
// hold, and the same ones from the same seed.
func FuzzEvaluate(f *testing.F) {
	for _, name := range slices.Sorted(maps.Keys(functions)) {
		f.Add(callOf(name, functions[name].parameters, "x", "s"))
		f.Add(callOf(name, functions[name].parameters, "3", `"a b"`))
	}
	for _, name := range slices.Sorted(maps.Keys(matrixFunctions)) {
		f.Add(callOf(name, matrixFunctions[name].parameters, "2", ""))
	}
	for _, script := range []string{"dates", "strings", "matrices"} {
		content, err := os.ReadFile("../../scripts/tests/" + script + ".do")
		if err != nil {
			f.Fatal(err)
		}
		for _, match := range regexp.MustCompile(`(?m)^(?:assert|matrix \w+ =) (.*)$`).FindAllSubmatch(content, -1) {
			f.Add(string(match[1]))
		}
	}
	f.Add(`L2D.x + 2.x * y[_n-1] / _N - _se[y] ^ A["x",2] > !tin(1, 3) | s + "a" * 2 == s[1]`)
	f.Add(`(A[1..2, 2...]' \ e(b)) # -A * 2, nullmat(B)`)
	f.Fuzz(func(t *testing.T, text string) {
		if isUnsafe(text) {
			return
		}
		if first, again := valuesOf(t, text), valuesOf(t, text); !slices.Equal(first, again) && !readsClock(text) {
			t.Fatalf("%s gives %v, and then %v", text, first, again)
		}
		if m, err := tinyScope().EvaluateMatrix(text); err != nil {
			requireOwnError(t, err, text)
		} else if len(m.Cells) != m.Rows()*m.Cols() || len(m.Cells) == 0 || slices.ContainsFunc(m.Cells, isUnstorable) {
			t.Fatalf("%s gives %v", text, m)
		}
	})
}

func TestLongChainOfMatrixOperators(t *testing.T) {
	m, err := tinyScope().EvaluateMatrix("2*3*A" + strings.Repeat("*2/2", 9000) + "*A")
	if want := []float64{30, 30, 30, 60}; err != nil || !slices.Equal(m.Cells, want) {
		t.Errorf("got %v, %v; want %v", m, err, want)
	}
}

func callOf(name, parameters, number, text string) string {
	var arguments []string
	for _, letter := range strings.NewReplacer("|", "", "*", "").Replace(parameters) {
		arguments = append(arguments, map[rune]string{'n': number, 'a': number, '=': number, 's': text, 'p': text, 'm': "A"}[letter])
	}
	return name + "(" + strings.Join(arguments, ",") + ")"
}

func isUnstorable(x float64) bool {
	return stored.NumberValue(x).Number != x || missing.Is(x) && x != missing.Value(missing.Index(x))
}

func valuesOf(t *testing.T, text string) (values []stored.Value) {
	t.Helper()
	scope := tinyScope()
	compiled, err := scope.Compile(text)
	if err != nil {
		requireOwnError(t, err, text)
		return nil
	}
	for row := range scope.Data.Len() {
		var value stored.Value
		if compiled.IsString() {
			value.Text = compiled.Text(row)
		} else {
			value.Number = compiled.Number(row)
		}
		if isUnstorable(value.Number) || len(value.Text) > lang.MaxMacro {
			t.Fatalf("%s gives %v, or %d bytes, in row %d", text, value.Number, len(value.Text), row+1)
		}
		values = append(values, value)
	}
	return values
}

func requireOwnError(t *testing.T, err error, text string) {
	t.Helper()
	var failure *rc.Error
	if !errors.As(err, &failure) || failure.Code <= rc.Break || failure.Code == rc.Internal {
		t.Fatalf("%s gives %#v", text, err)
	}
}
