package ster

import (
	"math"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
)

func specimen() []stored.Results {
	var first, second stored.Results
	first.SetNumber("N", .1)
	first.SetNumber("gone", missing.Value(26))
	first.SetText("title", "a \"b\"\né\xff")
	first.SetMatrix("b", &matrix.Matrix{
		RowNames: matrix.Names("y1"),
		ColNames: []matrix.Name{{Equation: "y", Name: "1b.a#2o.b", Empty: true}, {Equation: "y", Name: "x"}, {Equation: "/", Name: "lnalpha"}},
		Cells:    []float64{math.SmallestNonzeroFloat64, missing.Dot, -math.Nextafter(missing.Dot, 0)},
	})
	second.SetText("cmd", "poisson")
	return []stored.Results{first, second}
}

// released returns a file of a released format. It must never be edited.
func released(t *testing.T) string {
	content, err := os.ReadFile("testdata/version1.ster")
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestRead(t *testing.T) {
	var written strings.Builder
	if err := Write(&written, specimen()); err != nil {
		t.Fatal(err)
	}
	for name, content := range map[string]string{
		"version 1": released(t), "just written": written.String(), "from Windows": "\ufeff" + strings.ReplaceAll(released(t), "\n", "\r\n"),
	} {
		if got, err := Read(strings.NewReader(content), name); err != nil || !reflect.DeepEqual(got, specimen()) {
			t.Errorf("%s: got %v, %v", name, got, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	whole := strings.TrimSpace(released(t))
	damaged := []string{whole + "\n" + whole, "\x00\x01binary"}
	for _, change := range [][2]string{{"version 1", "version 2"}, {"1 3", "1 2"}, {"1 3", "11000 11000"}, {"0.1", "0,1"}, {"end 2", "end 1"}, {" . ", " "}} {
		damaged = append(damaged, strings.Replace(whole, change[0], change[1], 1))
	}
	for length := range len(whole) {
		damaged = append(damaged, whole[:length])
	}
	for _, content := range damaged {
		if _, err := Read(strings.NewReader(content), "f"); rc.Of(err) != rc.NotStataFormat {
			t.Errorf("got %v for %q", err, content)
		}
	}
}
