package delimited

import (
	"encoding/csv"
	"slices"
	"strings"
	"testing"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/store"
)

// FuzzRead checks that a text is refused with a return code or gives a table that survives export, and
// that the result does not depend on where blocks end. Small blocks also keep most cells from the quick path.
func FuzzRead(f *testing.F) {
	for i, e := range append(savedForms(), doubtfulFiles...) {
		f.Add(e.text[:min(len(e.text), 500)], uint8(i))
	}
	f.Add("x,y\n"+strings.Repeat("1.234,-0.50\n12345678.125,7\n", 8), uint8(0))
	options := []Options{
		{}, {Binding: Loose}, {Stripping: StripNone, KeepEmptyRows: true}, {NamesRow: 2, Rows: Span{4, 9}, Columns: Span{2, 3}},
		{Delimiters: []string{" ", ";"}, Collapse: true}, {Delimiters: []string{",,"}}, {Decimal: ',', Numerics: ColumnSet{All: true}},
		{Binding: NoBind, Stripping: StripAll, NamesRow: NoNames}, {Group: " ", Missing: []string{"-9", "n/a"}, MaxQuotedRows: 2},
	}
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		o := options[int(choice)%len(options)]
		data, messages := outcome(t, text, o, blockSize)
		if again, said := outcome(t, text, o, 1); again != data || said != messages {
			t.Fatalf("in one block:\n%s\n%s\nin many:\n%s\n%s", data, messages, again, said)
		}
		if table, err := Read(t.Context(), []byte(text), "x.csv", o); err == nil && len(table.Data.Variables()) > 0 {
			requireSurvivesExport(t, table.Data)
		}
		requireAgreesWithEncodingCSV(t, text)
	})
}

func requireSurvivesExport(t *testing.T, data *store.Dataset) {
	o := Options{Encoding: "utf-8", Delimiters: []string{","}, NamesRow: 1, KeepEmptyRows: true, Decimal: '.', Fractions: store.Double}
	for i, v := range data.Variables() {
		if err := lang.CheckNewVariable(v.Name(), store.New(0)); err != nil {
			t.Fatal(err)
		}
		if v.IsString() {
			o.Strings.Numbers = append(o.Strings.Numbers, i+1)
		}
	}
	text, _ := written(t, data, Style{Delimiter: ",", Verbatim: true})
	table, err := Read(t.Context(), text, "x.csv", o)
	if err != nil || table.Data.Len() != data.Len() || len(table.Data.Variables()) != len(data.Variables()) {
		t.Fatalf("%q does not give %s: %v", text, dump(data), err)
	}
	for i, want := range data.Variables() {
		got := table.Data.Variables()[i]
		for row := range data.Len() {
			isFloatAgain := want.Type() == store.Float && float64(float32(got.At(row))) == want.At(row)
			if want.IsString() && got.Text(row) != want.Text(row) || !want.IsString() && got.At(row) != want.At(row) && !isFloatAgain {
				t.Fatalf("%q gives %s, want %s", text, dump(table.Data), dump(data))
			}
		}
	}
}

// requireAgreesWithEncodingCSV compares the cells of a plain ASCII file that follows RFC 4180.
func requireAgreesWithEncodingCSV(t *testing.T, text string) {
	want, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	isOdd := func(r rune) bool { return r != '\n' && r <= ' ' || r > '~' || r == '=' }
	if err != nil || strings.ContainsFunc(text, isOdd) {
		return
	}
	want = slices.DeleteFunc(want, func(cells []string) bool { return strings.Join(cells, "") == "" })
	o := Options{Delimiters: []string{","}, NamesRow: NoNames, Strings: ColumnSet{All: true}}
	table, err := Read(t.Context(), []byte(text), "x.csv", o)
	if err != nil || table.Data.Len() != len(want) {
		t.Fatalf("got %v, want %q", err, want)
	}
	for row, cells := range want {
		for i, cell := range cells {
			if table.Data.Variables()[i].Text(row) != cell {
				t.Fatalf("got %s, want %q", dump(table.Data), want)
			}
		}
	}
}
