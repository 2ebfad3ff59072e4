package mata

import (
	"context"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/random"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// checkingHost stores nothing, and checks that each value shown is well formed.
type checkingHost struct {
	t      *testing.T
	line   string
	stream *random.Stream
}

func (checkingHost) Scalar(string) stored.Value           { return stored.NumberValue(1) }
func (checkingHost) Matrix(string) *matrix.Matrix         { return matrix.New(1, 2) }
func (checkingHost) Stored(byte, string) stored.Value     { return stored.Value{} }
func (h checkingHost) Random() *random.Stream             { return h.stream }
func (checkingHost) LastMatches() *expr.Matches           { return &expr.Matches{} }
func (checkingHost) Locals() map[string]string            { return nil }
func (checkingHost) Global(string) string                 { return "" }
func (checkingHost) TempName() string                     { return "__000000" }
func (checkingHost) SetLocal(string, string)              {}
func (checkingHost) SetGlobal(string, string)             {}
func (checkingHost) SetNamed(string, stored.Value)        {}
func (checkingHost) SetStored(byte, string, stored.Value) {}

func (h checkingHost) Show(v Value) {
	isInvalid := func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) }
	if len(v.Numbers)+len(v.Texts) != v.size() || v.size() > 0 && v.IsString != (len(v.Texts) > 0) || slices.ContainsFunc(v.Numbers, isInvalid) {
		h.t.Errorf("%s gave %+v", h.line, v)
	}
}

// runSafely fails the test if a line panics or touches the data it was given.
func runSafely(t *testing.T, line string) error {
	defer func() {
		if fault := recover(); fault != nil {
			t.Errorf("%s panicked: %v", line, fault)
		}
	}()
	data := store.New(2)
	_ = data.Add(store.FromDoubles("x", []float64{1, 0}))
	_ = data.Add(store.FromStrings("s", store.Str(1), []string{"a", ""}))
	variables := Variables{"A": reals(2, 2, func(i, j int) float64 { return float64(1 + i*j) })}
	_, err := Run(context.Background(), line, checkingHost{t, line, random.New(1)}, variables, data)
	if len(data.Variables()) != 2 || data.Variable("x").At(0) != 1 || rc.Of(err) == rc.Internal {
		t.Errorf("%s changed its data or failed inside: %v", line, err)
	}
	return err
}

var (
	operands  = strings.Fields(`0 1 1 2 2 -1 .5 . .z 1e300 A A "x" "s" "" "int" "r(x)" (1,2) (1\2) (1,.) ("x","s") J(0,0,.) J(0,2,.) J(2,0,.) J(1,0,"") J(0,1,1)`)
	operators = strings.Fields(`+ - * / ^ # , \ :: .. :+ :- :* :/ :^ :== :< :& :| == != >= & | =`)
)

func TestRandomTokensNeverPanic(t *testing.T) {
	source := rand.New(rand.NewPCG(1, 2))
	tokens := slices.Concat(operands, operators, strings.Fields("( ) ( ) [ ] [| |] ' ! ? : ; { \" `\" é \xff sum( ++"))
	for range 50_000 {
		var line strings.Builder
		for range 1 + source.IntN(8) {
			line.WriteString(tokens[source.IntN(len(tokens))] + " ")
		}
		_ = runSafely(t, line.String())
	}
}

// Tokens at random seldom parse, so this test builds lines that do.
func TestRandomExpressionsNeverPanic(t *testing.T) {
	source := rand.New(rand.NewPCG(3, 4))
	pick := func(choices []string) string { return choices[source.IntN(len(choices))] }
	forms := []string{"(@ $ @)", "@'", "@[@]", "@[@,@]", "@[|@|]", "(A[@,@] = @)", "(@ ? @ : @)", "!@", "f()", "f(@)", "f(@,@)", "f(@,@,@)", "f(@,@,@,@)", "f(@,@,@,@,@)"}
	names := slices.Sorted(maps.Keys(functions))
	var build func(depth int) string
	build = func(depth int) string {
		if depth == 0 {
			return pick(operands)
		}
		parts := strings.Split(strings.NewReplacer("$", pick(operators), "f", pick(names)).Replace(pick(forms)), "@")
		for i := range len(parts) - 1 {
			parts[i] += build(source.IntN(depth))
		}
		return strings.Join(parts, "")
	}
	const lines = 150_000
	succeeded := 0
	for range lines {
		if runSafely(t, build(1+source.IntN(2))) == nil {
			succeeded++
		}
	}
	if succeeded < lines/20 {
		t.Errorf("only %d of %d lines ran to their end", succeeded, lines)
	}
}

func TestDeepNestingIsRefused(t *testing.T) {
	for _, unit := range []string{"(", "- ", "!", "A=", "A[", "sum(", "1?1:"} {
		if err := runSafely(t, strings.Repeat(unit, 10_000)+"1"); rc.Of(err) != 3000 {
			t.Errorf("%s repeated gave %v", unit, err)
		}
	}
}
