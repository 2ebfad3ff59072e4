package ptrace

import (
	"bytes"
	"context"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/dta"
)

var specimenLayout = Layout{Y: []string{"bmi", "âge"}, X: []string{"2.race#c.year", "_cons"}}

func specimen(t *testing.T) *store.Dataset {
	r, err := NewRecorder(specimenLayout, "mi impute mvn, MCMC")
	if err != nil {
		t.Fatal(err)
	}
	r.Add(1, 0, []float64{.1, .2, .3, .4, .5, .6, .7})
	r.Add(2, 1, []float64{1, 2, 3, 4, 5, -6e-300, 7})
	return r.Dataset()
}

// released returns a file of a released format. It must never be written again.
func released(t *testing.T) *store.Dataset {
	content, err := os.ReadFile("testdata/version1.stptrace")
	if err != nil {
		t.Fatal(err)
	}
	data, err := dta.Read(context.Background(), bytes.NewReader(content), int64(len(content)), "f")
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestOpen(t *testing.T) {
	for name, data := range map[string]*store.Dataset{"version 1": released(t), "just recorded": specimen(t)} {
		trace, err := Open(data, name)
		if err != nil || !reflect.DeepEqual(trace.Layout, specimenLayout) || trace.Creator != "mi impute mvn, MCMC" {
			t.Fatalf("%s: got %v, %v", name, trace, err)
		}
		all, _ := trace.Select("", store.Double)
		for variable, want := range map[string][]float64{"m": {1, 2}, "iter": {0, 1}, "b_y1x2": {.2, 2}, "b_y2x1": {.3, 3}, "v_y2y1": {.6, -6e-300}} {
			if got := all.Variable(variable).Values(all.Rows()); !slices.Equal(got, want) {
				t.Errorf("%s: %s is %v", name, variable, got)
			}
		}
	}
}

func TestSelect(t *testing.T) {
	trace, _ := Open(released(t), "f")
	for selections, want := range map[string]string{
		"b[âge, *]": "m iter b_y2x1 b_y2x2", "v[bmi,âge] b[*, _cons]": "m iter b_y1x2 b_y2x2 v_y2y1", "b[bmi, 2.race#c.year]": "m iter b_y1x1",
	} {
		if data, err := trace.Select(selections, store.Float); err != nil || strings.Join(data.Names(), " ") != want {
			t.Errorf("%s: got %v, %v", selections, data, err)
		}
	}
}

func TestRefusals(t *testing.T) {
	for i, damage := range []func(*store.Dataset){
		func(d *store.Dataset) { d.Chars.Set(versionChar, "") },
		func(d *store.Dataset) { d.Chars.Set(versionChar, "2") },
		func(d *store.Dataset) { d.Chars.Set(yChar, "bmi") },
		func(d *store.Dataset) { d.Drop("v_y2y2") },
		func(d *store.Dataset) { d.Replace(store.NewVariable("iter", store.Str(1), 2)) },
	} {
		data := released(t)
		damage(data)
		if _, err := Open(data, "f"); rc.Of(err) != rc.NotStataFormat {
			t.Errorf("damage %d: got %v", i, err)
		}
	}
}
