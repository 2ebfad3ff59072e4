package linear_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/engine/linear"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

type noScalars struct{ expr.Env }

func (noScalars) Scalar(string) stored.Value   { return stored.Value{} }
func (noScalars) Matrix(string) *matrix.Matrix { return nil }

func scope() expr.Scope { return expr.Scope{Data: store.New(0), Env: noScalars{}} }

func namesOf(list string) (names []matrix.Name) {
	for word := range strings.FieldsSeq(list) {
		names = append(names, matrix.ParseName(word))
	}
	return names
}

var model = namesOf("y:weight y:L2.x y:1b.a y:2.a y:1b.a#co.weight y:2.a#c.weight y:_cons /lnalpha")

func TestSpellings(t *testing.T) {
	for spec, want := range map[string]string{
		"wei":                       "[y]weight = 0",
		"LL.x = 1e-1":               "[y]L2.x = .1",
		"c.wei#2.a":                 "[y]2.a#c.weight = 0",
		"a#c.weight":                "[y]2.a#c.weight = 0",
		"-2^2*2.a + 3 = [y]weight":  "- [y]weight - 4*[y]2.a = -3",
		"(2.a + _cons)/2 = 0":       ".5*[y]2.a + .5*[y]_cons = 0",
		"/lnalpha = _b[/lnalpha]/2": ".5*[/]lnalpha = 0",
		"[lnalpha]_cons":            "[/]lnalpha = 0",
	} {
		got, err := linear.Over(scope(), model).Restrictions(spec, linear.Options{})
		if err != nil || len(got) != 1 || got[0].Text(model) != want {
			t.Errorf("%s: got %v, %v; want %s", spec, got, err, want)
		}
	}
}

func TestConstraints(t *testing.T) {
	rows, skipped := linear.Constraints(scope(), []string{"a = 2*b + 1", "a = gone", "b"}, namesOf("a b"))
	if !slices.Equal(rows.Cells, []float64{1, -2, 1, 0, 1, 0}) || len(skipped) != 1 || rc.Of(skipped[0]) != rc.NotFound {
		t.Errorf("got %v, skipping %v", rows, skipped)
	}
}

// The slopes are those of calculus, to a relative 1e-8.
func TestSlopes(t *testing.T) {
	for text, slope := range map[string]func(x float64) float64{
		"1e9 + _b[x]":           func(float64) float64 { return 1 },
		"1/_b[x]^2":             func(x float64) float64 { return -2 / (x * x * x) },
		"log10(_b[x])":          func(x float64) float64 { return 1 / (x * math.Ln10) },
		"atan(_b[x]/1e9) + 5":   func(x float64) float64 { return 1e-9 / (1 + x*x/1e18) },
		"abs(-_b[x])":           func(float64) float64 { return 1 },
		"invcloglog(_b[x]/1e9)": func(x float64) float64 { return math.Exp(x/1e9-math.Exp(x/1e9)) / 1e9 },
		"sin(ln(_b[x]))":        func(x float64) float64 { return math.Cos(math.Log(x)) / x },
	} {
		for _, x := range []float64{1.3e-12, 1e-6, .7, 123.4, 1e9} {
			t.Run(fmt.Sprint(text, x), func(t *testing.T) {
				transforms, _ := linear.ParseTransforms(text, "f")
				_, jacobian, err := linear.Over(scope(), namesOf("x")).Linearize(transforms, []float64{x})
				if err != nil || !(math.Abs(jacobian[0][0]/slope(x)-1) < 1e-8) {
					t.Errorf("got %v, %v; want %v", jacobian, err, slope(x))
				}
			})
		}
	}
}

func FuzzRestrictions(f *testing.F) {
	for _, seed := range []string{"", "()", "[]", "[y=]", "[y]:", "a = = b", "-", "_b[", "/", "[y]_b[y:a]", "1.", "i.a ((", "ln(_b[x])", "(a)(i(1 2).a)"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, spec string) {
		if strings.Contains(spec, "(") && strings.ContainsAny(spec, "rsec") {
			t.Skip("stored results and random functions need a session")
		}
		got, err := linear.Over(scope(), model).Restrictions(spec, linear.Options{})
		if err == nil && (len(got) == 0 || len(got[0]) != len(model)+1) {
			t.Errorf("%q gave %v", spec, got)
		}
	})
}
