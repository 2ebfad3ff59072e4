package delimited

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
)

func written(tb testing.TB, data *store.Dataset, style Style) (text []byte, neutralised int) {
	var file bytes.Buffer
	neutralised, err := Write(tb.Context(), &file, data, data.Names(), data.Rows(), style)
	if err != nil {
		tb.Fatal(err)
	}
	return file.Bytes(), neutralised
}

func randomVariable(g *rand.Rand, name string, rows int) *store.Variable {
	pieces := []string{"a", "é", " ", "\t", ",", ";", `"`, "\n", "\r", "\r\n", "NA", ".", "007", "=", "\u00a0", "\xff", "\x00", "\x1a", "`x'", "$y"}
	t := store.Type(1 + g.IntN(6))
	v := store.NewVariable(name, t, rows)
	for row := range rows {
		switch {
		case t.IsString():
			for range g.IntN(4) {
				v.SetText(row, v.Text(row)+pieces[g.IntN(len(pieces))])
			}
		case g.IntN(5) == 0:
			v.Set(row, missing.Value(g.IntN(2)*g.IntN(missing.Count)))
		case t == store.Double && g.IntN(2) == 0:
			v.Set(row, missing.Clean(math.Float64frombits(g.Uint64())))
		default:
			v.Set(row, t.Coerce(g.NormFloat64()*math.Pow10(g.IntN(4*int(t)+1)-6*(int(t)/4))))
		}
	}
	return v
}

func TestValuesSurviveExportAndImport(t *testing.T) {
	for seed := range uint64(300) {
		g := rand.New(rand.NewPCG(seed, 0))
		data := store.New(g.IntN(40))
		delimiter := []string{",", ";", "\t", "|", " "}[g.IntN(5)]
		o := Options{Encoding: "utf-8", Delimiters: []string{delimiter}, NamesRow: 1, KeepEmptyRows: true, Decimal: '.', Fractions: store.Double}
		for i := range 1 + g.IntN(6) {
			v := randomVariable(g, fmt.Sprint("x", i), data.Len())
			if _ = data.Add(v); v.IsString() {
				o.Strings.Numbers = append(o.Strings.Numbers, i+1)
			}
		}
		text, _ := written(t, data, Style{Delimiter: delimiter, Verbatim: true, QuoteAll: seed%3 == 0})
		table, err := readInBlocks(t.Context(), text, "x.csv", o, 1+g.IntN(400))
		if err != nil || table.Data.Len() != data.Len() {
			t.Fatalf("seed %d: %v in %q", seed, err, text)
		}
		for _, want := range data.Variables() {
			got := store.NewVariable("got", want.Type(), data.Len()) // rounds to a float again
			for row := range data.Len() {
				if read := table.Data.Variable(want.Name()); want.IsString() {
					got.SetText(row, read.Text(row))
				} else {
					got.Set(row, read.At(row))
				}
				if got.CopyCell(row, want, row) {
					t.Fatalf("seed %d: %s differs in row %d of %q", seed, want.Name(), row+1, text)
				}
			}
		}
	}
}

// strconv.ParseFloat is correctly rounded, so the comparison is exact.
func TestNumbersAgreeWithStrconv(t *testing.T) {
	g := rand.New(rand.NewPCG(1, 0))
	cells := make([]string, 50_000)
	for i := range cells {
		cells[i] = strconv.FormatFloat(g.NormFloat64()*math.Pow10(g.IntN(20)-6), 'f', g.IntN(27), 64)
	}
	for _, decimal := range []string{".", ","} {
		text := "x;y\n" + strings.ReplaceAll(strings.Join(cells, ";1\n"), ".", decimal)
		table, err := Read(t.Context(), []byte(text), "x.csv", Options{})
		if err != nil {
			t.Fatal(err)
		}
		for row, cell := range cells {
			if want, _ := strconv.ParseFloat(cell, 64); table.Data.Variable("x").At(row) != want {
				t.Fatalf("%s is read as %v", cell, table.Data.Variable("x").At(row))
			}
		}
	}
}

func TestFloatsComeBackAsFloats(t *testing.T) {
	g := rand.New(rand.NewPCG(2, 0))
	cells := make([]float32, 20_000)
	for i := range cells {
		cells[i] = float32(g.NormFloat64() * math.Pow10(g.IntN(30)-12))
	}
	data := store.New(len(cells))
	_ = data.Add(store.FromFloats("x", cells))
	text, _ := written(t, data, Style{Delimiter: ","})
	if got, _ := outcome(t, string(text), Options{}, blockSize); got != dump(data) {
		t.Errorf("got %.100s", got)
	}
}

// The file is read back by encoding/csv, which shares no code with Read.
func TestFormulasAreNeutralised(t *testing.T) {
	texts := []string{"=1+1", "+A1", "-A1", "@SUM(A1)", "\t=1", " =1", "-5", "-", "a=b", "a;=1"}
	const formulas = 6
	data := store.New(len(texts))
	labelled := store.FromBytes("y", make([]int8, len(texts)))
	labelled.ValueLabel, data.ValueLabels = "y", store.ValueLabels{{Name: "y", Texts: map[float64]string{0: "=A1"}}}
	_, _ = data.Add(store.FromStrings("x", store.StrL, texts)), data.Add(labelled)

	text, neutralised := written(t, data, Style{Delimiter: ",", NoNames: true})
	rows, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	if err != nil || len(rows) != len(texts) || neutralised != formulas+len(texts) || !bytes.Contains(text, []byte(`"a;=1"`)) {
		t.Fatalf("%v, with %d neutralised in %q", err, neutralised, text)
	}
	for i, want := range texts {
		if i < formulas {
			want = "'" + want
		}
		if rows[i][0] != want || rows[i][1] != "'=A1" {
			t.Errorf("got %q, want %q", rows[i], want)
		}
	}
}
