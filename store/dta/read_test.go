package dta

import (
	"bytes"
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
)

func TestEveryFormat(t *testing.T) {
	for _, s := range everyFormat() {
		t.Run(s.String(), func(t *testing.T) {
			want := dataset(
				store.FromBytes("b", []int8{5, -3}), store.FromInts("i", []int16{-300, 300}),
				store.FromLongs("l", []int32{70000, -70000}), store.FromFloats("f", []float32{1.5, -0.25}),
				store.FromDoubles("d", []float64{0.1, 1e99}), store.FromStrings("s", store.Str(8), []string{"eightful", "a"}),
			)
			if s.release >= 117 {
				_ = want.Add(store.FromStrings("L", store.StrL, []string{"long", "bin\x00\xe9"}))
			}
			for _, v := range want.Variables() {
				v.Label, v.Format, v.ValueLabel = "survey "+v.Name(), "%7.0g", "yesno"
			}
			want.Label, want.SortedBy = "survey", []string{"i", "b"}
			want.ValueLabels.Define(store.ValueLabel{Name: "yesno", Texts: map[float64]string{-3: "no", 5: "yes"}})
			if s.release >= 105 {
				want.Timestamp = "1 Mar 2014 09:44"
				want.Chars.Set("note1", "of the data")
				want.Variable("b").Chars.Set("note1", "of b")
			}
			requireSame(t, mustRead(t, s.file()), want)
		})
	}
}

func TestCellsAreNormalised(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	for _, test := range []struct {
		release int
		column  specimenColumn
		want    string
	}{
		{111, integers("x", 'b', -127, 100, 127), "byte -127 100 ."},
		{111, integers("x", 'b', 101, 126, 127), "int 101 126 ."},
		{111, integers("x", 'b', -128, 127), "int -128 ."},
		{110, integers("x", 'i', 32740, 32767), "int 32740 ."},
		{110, integers("x", 'i', 32741, 32766, 32767), "long 32741 32766 ."},
		{108, integers("x", 'l', 7, 2147483647), "long 7 ."},
		{108, integers("x", 'l', 2147483621, 2147483647), "double 2.147483621e+09 ."},
		{113, integers("x", 'b', 100, 101, 102, 127), "byte 100 . .a .z"},
		{113, integers("x", 'b', -128, 101, 127), "int -128 . .z"},
		{118, integers("x", 'i', -32768, 32742), "long -32768 .a"},
		{118, integers("x", 'l', -2147483648, 2147483647), "double -2.147483648e+09 .z"},
		{111, reals("x", 'f', 2, 0x1p127, 0x1.001p127, nan), "float 2 . . ."},
		{118, reals("x", 'f', 0x1.001p127, 0x1.01ap127, 0x1.01bp127, 0x1.0018p127), "float .a .z . ."},
		{118, reals("x", 'f', nan, inf, -inf), "float . . ."},
		{118, reals("x", 'f', -0x1p127, 0x1.002p127, nan), "double -1.7014118346046923e+38 .b ."},
		{105, reals("x", 'd', 1, 0x1p333), "double 1 ."},
		{108, reals("x", 'd', 0x1p333, 0x1p1023, 0x1.001p1023), "double 1.7498005798264095e+100 . ."},
		{118, reals("x", 'd', 0x1.001p1023, 0x1.01ap1023, 0x1.01bp1023, 0x1.0018p1023), "double .a .z . ."},
		{118, reals("x", 'd', nan, inf, -inf, math.MaxFloat64, -1e308), "double . . . . -1e+308"},
		{115, texts("x", 's', "D\xfcsseldo", "\x80\x81", "é"), `str9 "Düsseldo" "€\u0081" "é"`},
		{117, texts("x", 'L', "\xfc", "\xfc\x00", ""), `strL "ü" "\xfc\x00" ""`},
		{118, texts("x", 's', "\xfc"), `str8 "\xfc"`},
	} {
		for _, bigEndian := range []bool{false, true} {
			s := specimen{release: test.release, bigEndian: bigEndian, columns: []specimenColumn{test.column}}
			if got := cells(mustRead(t, s.file()).Variable("x")); got != test.want {
				t.Errorf("%v: got %s, want %s", s, got, test.want)
			}
		}
	}
}

func TestOldMetadataBecomesUTF8(t *testing.T) {
	data := mustRead(t, specimen{
		release: 114, label: "caf\xe9", columns: []specimenColumn{integers("\xe2ge", 'b', 1)},
		chars:  [][3]string{{"\xe2ge", "note1", "\x93so\x94"}},
		labels: []specimenLabel{{"yesno", []int32{1}, []string{"s\xed"}}},
	}.file())
	v := data.Variable("âge")
	text, _ := data.LabelOf(v, 1)
	if got, want := []string{data.Label, v.Chars.Get("note1"), text}, []string{"café", "“so”", "sí"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestUntidyMetadataIsTolerated(t *testing.T) {
	data := mustRead(t, specimen{
		release: 118, label: "bad \xff", columns: []specimenColumn{integers("x", 'b', 1)},
		chars: [][3]string{{"x", "a", "1"}, {"x", "empty", ""}, {"x", "a", "2"}},
		labels: []specimenLabel{
			{"twice", []int32{1}, []string{"first"}}, {"empty", nil, nil}, {"", []int32{1}, []string{"nameless"}},
			{"twice", []int32{2, 2, 3, 2147483622, 2147483647}, []string{"a", "b\xff", "", "refused", "last"}},
		},
	}.file())
	want := map[float64]string{2: "b\xff", 3: "", missing.Value(1): "refused", missing.Value(26): "last"}
	if labels := data.ValueLabels; len(labels) != 2 || !maps.Equal(labels[0].Texts, want) || len(labels[1].Texts) != 0 {
		t.Errorf("value labels: %v", labels)
	}
	if v := data.Variable("x"); v.ValueLabel != "yesno" || !slices.Equal(v.Chars, store.Chars{{Name: "a", Value: "2"}}) {
		t.Errorf("value label %q, characteristics %q", v.ValueLabel, v.Chars)
	}
}

func TestSortOrderIsVerified(t *testing.T) {
	columns := []specimenColumn{integers("a", 'b', 1, 1, 101), integers("b", 'b', 2, 1, 0), texts("s", 's', "A", "a", "")}
	for _, test := range []struct {
		sortList []uint64
		want     []string
	}{
		{[]uint64{1, 3}, []string{"a", "s"}},
		{[]uint64{1, 2}, nil},
		{[]uint64{3}, nil},
		{[]uint64{1, 0, 2}, []string{"a"}},
		{[]uint64{1, 1, 1, 1}, []string{"a"}},
		{[]uint64{9, 1}, nil},
	} {
		data := mustRead(t, specimen{release: 114, columns: columns, sortList: test.sortList}.file())
		if !slices.Equal(data.SortedBy, test.want) {
			t.Errorf("%v: sorted by %q, want %q", test.sortList, data.SortedBy, test.want)
		}
	}
}

// Row 256 in the cells of format 118 is row 1 in those of format 119.
func TestFormat119WithStrLCellsOf118(t *testing.T) {
	values := make([]string, 256)
	values[0], values[255] = "first", "last"
	want := dataset(store.FromStrings("x", store.StrL, values))
	file := encode(t, want)
	for old, replacement := range map[string]string{"118<": "119<", "</K>": "\x00\x00</K>", "</sortlist>": "\x00\x00\x00\x00</sortlist>"} {
		file = bytes.Replace(file, []byte(old), []byte(replacement), 1)
	}
	requireSame(t, mustRead(t, file), want)
}
