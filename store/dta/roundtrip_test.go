package dta

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
)

func encode(tb testing.TB, data *store.Dataset) []byte {
	tb.Helper()
	var file bytes.Buffer
	if err := Write(tb.Context(), &file, data); err != nil {
		tb.Fatal(err)
	}
	return file.Bytes()
}

func read(tb testing.TB, file []byte) (*store.Dataset, error) {
	return Read(tb.Context(), bytes.NewReader(file), int64(len(file)), "x.dta")
}

func mustRead(tb testing.TB, file []byte) *store.Dataset {
	tb.Helper()
	data, err := read(tb, file)
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

func dataset(variables ...*store.Variable) *store.Dataset {
	data := store.New(variables[0].Len())
	for _, v := range variables {
		if err := data.Add(v); err != nil {
			panic(err)
		}
	}
	return data
}

// dump spells out all that a file keeps of a dataset.
func dump(data *store.Dataset) []string {
	lines := []string{fmt.Sprintf("%d rows %q %q %q %q", data.Len(), data.Label, data.Timestamp, data.SortedBy, data.Chars)}
	for _, label := range data.ValueLabels {
		lines = append(lines, "label "+label.Name)
		for _, value := range label.Values() {
			lines = append(lines, fmt.Sprintf("%v %q", value, label.Texts[value]))
		}
	}
	for _, v := range data.Variables() {
		lines = append(lines, fmt.Sprintf("%s %q %q %q %q", v.Name(), v.Label, v.Format, v.ValueLabel, v.Chars), cells(v))
	}
	return lines
}

// cells spells out the type and the values of v.
func cells(v *store.Variable) string {
	words := []string{v.Type().String()}
	for row := range v.Len() {
		switch {
		case v.IsString():
			words = append(words, fmt.Sprintf("%q", v.Text(row)))
		case v.IsMissing(row) && v.At(row) == missing.Value(missing.Index(v.At(row))):
			words = append(words, missing.Name(v.At(row)))
		default:
			words = append(words, fmt.Sprint(v.At(row)))
		}
	}
	return strings.Join(words, " ")
}

func requireSame(tb testing.TB, got, want *store.Dataset) {
	tb.Helper()
	gotLines, wantLines := append(dump(got), "the end"), append(dump(want), "the end")
	for i, line := range wantLines {
		if gotLines[i] != line {
			tb.Fatalf("got  %.300s\nwant %.300s", gotLines[i], line)
		}
	}
}

type generator struct{ *rand.Rand }

func newGenerator(seed int) generator { return generator{rand.New(rand.NewPCG(uint64(seed), 0))} }

// text returns up to limit bytes other than NUL, and often exactly none or limit.
func (g generator) text(limit int) string {
	pieces := []string{"a", "Z", " ", "é", "語", "\n", "\xff", "</data>", "GSO"}
	length := []int{0, limit, g.IntN(limit + 1), min(limit, 3)}[g.IntN(4)]
	var text strings.Builder
	for text.Len() < length {
		text.WriteString(pieces[g.IntN(len(pieces))])
	}
	return text.String()[:length]
}

func (g generator) number(t store.Type) float64 {
	limits := map[store.Type][2]float64{
		store.Byte: {-127, 100}, store.Int: {-32767, 32740}, store.Long: {-2147483647, 2147483620},
		store.Float: {-0x1.fffffep126, 0x1.fffffep126}, store.Double: {-math.MaxFloat64, 0x1.fffffffffffffp1022},
	}[t]
	switch {
	case g.IntN(4) == 0:
		return missing.Value(g.IntN(missing.Count))
	case g.IntN(4) == 0:
		return limits[g.IntN(2)]
	case t >= store.Float:
		return math.Ldexp(g.NormFloat64(), g.IntN(260)-160)
	}
	return math.Round(limits[0] + g.Float64()*(limits[1]-limits[0]))
}

func (g generator) chars() store.Chars {
	var chars store.Chars
	for i := range g.IntN(3) {
		chars.Set(fmt.Sprint("note", i, g.text(123)), g.text(200))
	}
	return chars
}

func (g generator) variable(name string, rows int) *store.Variable {
	t := []store.Type{
		store.Byte, store.Int, store.Long, store.Float, store.Double,
		store.StrL, store.Str(1 + g.IntN(12)), store.Str(store.MaxStr),
	}[g.IntN(8)]
	v := store.NewVariable(name, t, rows)
	v.Label, v.Format, v.ValueLabel, v.Chars = g.text(320), "%"+g.text(55), g.text(128), g.chars()
	for row := range rows {
		switch {
		case t == store.StrL:
			v.SetText(row, g.text(2100)+[]string{"", "", "\x00", "\x00b"}[g.IntN(4)])
		case t.IsString():
			v.SetText(row, g.text(t.Width()))
		default:
			v.Set(row, g.number(t))
		}
	}
	return v
}

func (g generator) dataset(rows int) *store.Dataset {
	data := store.New(rows)
	data.Label, data.Chars = g.text(320), g.chars()
	data.Timestamp = []string{"", "21 Dec 2026 14:05", "1 Mar 2014 09:44"}[g.IntN(3)]
	for i := range g.IntN(9) {
		if err := data.Add(g.variable(fmt.Sprint("v", i, g.text(126)), rows)); err != nil {
			panic(err)
		}
	}
	for i := range g.IntN(3) {
		texts := map[float64]string{}
		for range g.IntN(6) {
			texts[g.number(store.Long)] = g.text(60)
		}
		data.ValueLabels.Define(store.ValueLabel{Name: fmt.Sprint("l", i, g.text(126)), Texts: texts})
	}
	names := data.Names()
	g.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
	data.Sort(names[:g.IntN(len(names)+1)])
	return data
}

func TestAnyDatasetSurvives(t *testing.T) {
	for seed := range 200 {
		g := newGenerator(seed)
		data := g.dataset([]int{0, 1, 2, 7, 30, 300}[g.IntN(6)])
		got := mustRead(t, encode(t, data))
		requireSame(t, got, data)
		if got.Changed || got.File != "" {
			t.Fatalf("seed %d: Changed = %v, File = %q", seed, got.Changed, got.File)
		}
	}
}

func TestViewsSurvive(t *testing.T) {
	for seed := range 10 {
		view := newGenerator(seed).dataset(9).View([]int{8, 2, 2, 5})
		requireSame(t, mustRead(t, encode(t, view)), view)
	}
}

func TestRowsAcrossManyBlocksSurvive(t *testing.T) {
	const rows = 50_001
	data := dataset(store.NewVariable("a", store.Long, rows), store.NewVariable("b", store.Double, rows))
	for row := range rows {
		data.Variable("a").Set(row, float64(row))
		data.Variable("b").Set(row, float64(row)/7)
	}
	requireSame(t, mustRead(t, encode(t, data)), data)
}

func TestManyVariablesUseFormat119(t *testing.T) {
	data := store.New(1)
	for i := range maxVariables118 {
		_ = data.Add(store.FromBytes(fmt.Sprint("v", i), []int8{int8(i % 100)}))
	}
	if file := encode(t, data); !bytes.Contains(file[:40], []byte("<release>118<")) {
		t.Errorf("32,767 variables: %q", file[:40])
	}
	_ = data.Add(store.FromStrings("last", store.StrL, []string{"long"}))
	data.Sort([]string{"last"})
	file := encode(t, data)
	if !bytes.Contains(file[:40], []byte("<release>119<")) {
		t.Errorf("32,768 variables: %q", file[:40])
	}
	requireSame(t, mustRead(t, file), data)
}
