package dta

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

func encodeOld(tb testing.TB, data *store.Dataset, release int) (file []byte, inUTF8 string, err error) {
	var buffer bytes.Buffer
	inUTF8, err = WriteOld(tb.Context(), &buffer, data, release)
	return buffer.Bytes(), inUTF8, err
}

func TestAnyDatasetThatFitsSurvivesInOldFormats(t *testing.T) {
	for seed := range 120 {
		g, release := newGenerator(seed), []int{114, 115, 117}[seed%3]
		shortened, foreign := map[string]string{"": ""}, []string{"€", "語"}[seed%2]
		data := g.dataset(g.IntN(20))
		data = mapTexts(data, func(text string) string {
			if _, known := shortened[text]; !known {
				shortened[text] = fmt.Sprint("é", len(shortened), foreign)
			}
			return shortened[text]
		})
		data.Sort(data.SortedBy)
		if l, _ := layoutOf(115); release < 117 || foreign == "€" { // the others keep their strLs
			_ = narrowStrings(l, data)
		}
		before := data.Clone()
		file, _, err := encodeOld(t, data, release)
		if err != nil {
			t.Fatal(err)
		}
		requireSame(t, data, before)
		requireSame(t, mustRead(t, file), data)
	}
}

func TestOldFormatsHaveOneEncoding(t *testing.T) {
	for label, want := range map[string]string{"5 €": "Z\xfcrich", "語": "Zürich", "Ã©": "Zürich"} {
		data := dataset(store.FromStrings("größe", store.StrL, []string{"Zürich"}))
		data.Label, data.SortedBy = label, data.Names()
		file, inUTF8, err := encodeOld(t, data, 115)
		if err != nil || !bytes.Contains(file, []byte(want)) || (inUTF8 == label) != (want == "Zürich") {
			t.Errorf("with the label %q: %q, %v", label, inUTF8, err)
		}
		if got := mustRead(t, file); got.Label != label || cells(got.Variable("größe")) != `str7 "Zürich"` || len(got.SortedBy) != 1 {
			t.Errorf("with the label %q: %q", label, dump(got))
		}
	}
}

func TestOnlyAConvertedStrLIsNarrowedInFormat117(t *testing.T) {
	for text, want := range map[string]store.Type{"e": store.StrL, "é": store.Str(2), strings.Repeat("é", store.MaxStr+1): store.StrL} {
		file, _, _ := encodeOld(t, dataset(store.FromStrings("a", store.StrL, []string{text})), 117)
		if v := mustRead(t, file).Variable("a"); v.Type() != want || v.Text(0) != text {
			t.Errorf("%.9q came back as %.40s", text, cells(v))
		}
	}
}

func TestOldFormatsCutNothing(t *testing.T) {
	text := func(name, cell string) *store.Dataset {
		return dataset(store.FromStrings(name, store.Str(1), []string{cell}))
	}
	labelled := text("a", "")
	labelled.Label = strings.Repeat("語", 27)
	for i, data := range []*store.Dataset{text("a", strings.Repeat("x", 245)), text("a", "x\x00y"), text(strings.Repeat("語", 11), ""), labelled} {
		if file, _, err := encodeOld(t, data, 115); rc.Of(err) != rc.BadData || len(file) > 0 {
			t.Errorf("dataset %d: %d bytes and %v", i, len(file), err)
		}
	}
}
