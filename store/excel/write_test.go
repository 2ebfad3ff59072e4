package excel

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

func write(t *testing.T, layout Layout, existing []byte, variables ...*store.Variable) (file []byte, notes string, err error) {
	t.Helper()
	data := store.New(variables[0].Len())
	for _, v := range variables {
		if err := data.Add(v); err != nil {
			t.Fatal(err)
		}
	}
	var buffer bytes.Buffer
	list, err := Export{layout, data, data.Names(), data.Rows()}.Write(t.Context(), &buffer, existing, "x.xlsx")
	return buffer.Bytes(), strings.Join(list, "\n"), err
}

// randomVariable has a value in its first row, which is what shows the kind of a column.
func randomVariable(g *rand.Rand, name string, rows int) *store.Variable {
	pieces := []string{"=", "A1", " ", "é", "😀", "\n", "\r", "\t", "<&\"", "_x000A_", "_x0041", "\x00", "\x1b", "_", "007", "NA", "."}
	kind := g.IntN(6)
	v := store.NewVariable(name, []store.Type{store.Long, store.Float, store.Double, store.Long, store.Double, store.StrL}[kind], rows)
	v.Format = []string{"%9.0g", "%9.0g", "%9.0g", "%td", "%tc", "%9s"}[kind]
	for i := range rows {
		switch {
		case i > 0 && g.IntN(4) == 0:
		case v.IsString():
			for range 1 + g.IntN(4) {
				v.SetText(i, v.Text(i)+pieces[g.IntN(len(pieces))])
			}
		default:
			days := g.Float64()*100_000 - 21_000
			v.Set(i, []float64{
				float64(g.Int32N(2e9) - 1e9), g.NormFloat64(), math.Ldexp(g.NormFloat64(), g.IntN(200)-100),
				math.Round(days), math.Round(days * millisecondsPerDay),
			}[kind])
		}
	}
	return v
}

func TestValuesSurviveExportAndImport(t *testing.T) {
	for seed := range uint64(100) {
		g := rand.New(rand.NewPCG(seed, 0))
		rows := 1 + g.IntN(20)
		variables := []*store.Variable{store.RowNumbers("n", rows)}
		for i := range g.IntN(6) {
			variables = append(variables, randomVariable(g, fmt.Sprint("v", i), rows))
		}
		file, _, err := write(t, Layout{Header: NamesHeader, Corner: Cell{g.IntN(40), g.IntN(9)}}, nil, variables...)
		if err != nil {
			t.Fatal(err)
		}
		got, _, err := read(t.Context(), file, Options{FirstRow: true})
		if err != nil || got.Len() != rows || len(got.Variables()) != len(variables) {
			t.Fatalf("seed %d: %v", seed, err)
		}
		for _, want := range variables {
			v := got.Variable(want.Name())
			for i := range rows {
				if v.IsString() != want.IsString() || v.IsString() && v.Text(i) != want.Text(i) || !v.IsString() && v.At(i) != want.At(i) {
					t.Fatalf("seed %d: row %d of %s differs in %s", seed, i+1, v.Name(), dump(got))
				}
			}
		}
	}
}

// The cells are read by excelize, and not by this package.
func TestWhatEachValueBecomes(t *testing.T) {
	dated := func(name, format string, x float64) *store.Variable {
		v := store.FromDoubles(name, []float64{x})
		v.Format = format
		return v
	}
	file, notes, err := write(t, Layout{}, nil,
		store.FromStrings("formula", store.StrL, []string{"=1+1"}), dated("day", "%td", 23435), dated("noon", "%tc", 43200000),
		dated("time", "%tcHH:MM", -1893412800000), dated("month", "%tm", 1), dated("early", "%td", -30000), dated("refused", "%9.0g", missing.Value(1)))
	if err != nil || !strings.Contains(notes, "text in early") || !strings.Contains(notes, "like . in refused") {
		t.Fatal(notes, err)
	}
	book, err := excelize.OpenReader(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	rows, _ := book.GetRows("Sheet1", excelize.Options{RawCellValue: true})
	formula, _ := book.GetCellFormula("Sheet1", "A1")
	kind, _ := book.GetCellType("Sheet1", "A1")
	if got := fmt.Sprint(rows); got != "[[=1+1 45351 21916.5 0.5 1960m2 11nov1877]]" || formula != "" || kind != excelize.CellTypeInlineString {
		t.Errorf("got %s, the formula %q and the type %v", got, formula, kind)
	}
}

func TestWritingIntoAWorkbook(t *testing.T) {
	old := specimen{properties: `date1904="1"`, rows: `<row r="1"><c r="A1" s="1"><f>TODAY()</f><v>5</v></c><c r="B1"><v>2</v></c></row>`}.pack()
	day := store.FromInts("day", []int16{23435})
	day.Format = "%td"
	for _, e := range []struct {
		Layout
		v    *store.Variable
		want string
	}{
		{Layout{Overwrite: ModifySheet}, store.RowNumbers("n", 1), "A byte 1; B byte 2"},
		{Layout{Overwrite: ModifySheet, KeepFormats: true}, store.RowNumbers("n", 1), "A int %td -20453; B byte 2"},
		{Layout{Overwrite: ModifySheet}, store.NewVariable("none", store.Byte, 1), "B byte 2"},
		{Layout{Overwrite: ReplaceSheet, Sheet: "data"}, day, "A int %td 23435"},
		{Layout{Sheet: "More"}, day, "A int %td 23435"},
	} {
		file, _, err := write(t, e.Layout, old, e.v)
		if err != nil {
			t.Fatal(err)
		}
		if got, _ := outcome(t, file, Options{Sheet: e.Sheet}); got != e.want {
			t.Errorf("%+v: got %s, want %s", e.Layout, got, e.want)
		}
	}
}

func TestWhatDoesNotFitIsRefused(t *testing.T) {
	n := store.RowNumbers("n", 2)
	for _, e := range []struct {
		Layout
		existing []byte
		v        *store.Variable
		want     rc.Code
	}{
		{Layout{Sheet: "a/b"}, nil, n, rc.Syntax},
		{Layout{Corner: Cell{1, excelize.TotalRows}}, nil, n, rc.Syntax},
		{Layout{}, nil, store.FromStrings("s", store.StrL, []string{strings.Repeat("x", excelize.TotalCellChars+1)}), rc.BadData},
		{Layout{Sheet: "Data"}, titled.pack(), n, rc.FileExists},
		{Layout{Sheet: "More"}, specimen{rows: "<row>"}.pack(), n, rc.CannotOpen},
	} {
		if file, _, err := write(t, e.Layout, e.existing, e.v); rc.Of(err) != e.want || len(file) > 0 {
			t.Errorf("%+v: %d bytes and %v", e.Layout, len(file), err)
		}
	}
}
