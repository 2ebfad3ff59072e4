package dta

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// Read passes over the map, but other programs seek by it.
func TestMapPointsAtEachPart(t *testing.T) {
	tags := strings.Fields(`<stata_dta> <map> <variable_types> <varnames> <sortlist> <formats> <value_label_names>
		<variable_labels> <characteristics> <data> <strls> <value_labels> </stata_dta>`)
	for seed := range 30 {
		file := encode(t, newGenerator(seed).dataset(5))
		_, offsets, _ := bytes.Cut(file, []byte("<map>"))
		for i, tag := range tags {
			if offset := binary.LittleEndian.Uint64(offsets[8*i:]); !bytes.HasPrefix(file[offset:], []byte(tag)) {
				t.Fatalf("seed %d: %s is not at %d", seed, tag, offset)
			}
		}
		if end := binary.LittleEndian.Uint64(offsets[8*len(tags):]); end != uint64(len(file)) {
			t.Fatalf("seed %d: the map ends at %d, the file at %d", seed, end, len(file))
		}
	}
}

func TestNULInFixedStringSurvives(t *testing.T) {
	data := dataset(store.FromStrings("x", store.Str(3), []string{"a\x00b", "c", "", "\x00"}))
	if got, want := cells(mustRead(t, encode(t, data)).Variable("x")), `strL "a\x00b" "c" "" "\x00"`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestEqualStrLsAreStoredOnce(t *testing.T) {
	data := dataset(store.FromStrings("x", store.StrL, []string{"again", "other", "again"}))
	if count := bytes.Count(encode(t, data), []byte("again")); count != 1 {
		t.Errorf("stored %d times", count)
	}
}

func TestWriteRecordsOnlyATrueOrder(t *testing.T) {
	data := dataset(store.FromBytes("x", []int8{2, 1}))
	data.SortedBy = []string{"x"}
	if !bytes.Contains(encode(t, data), []byte("<sortlist>\x00\x00\x00\x00</sortlist>")) {
		t.Error("a false order was recorded")
	}
}

func TestNonFiniteCellsAreWrittenAsMissing(t *testing.T) {
	data := dataset(store.FromDoubles("x", []float64{math.NaN(), math.Inf(1), math.Inf(-1)}))
	if !bytes.Contains(encode(t, data), []byte("<data>"+strings.Repeat("\x00\x00\x00\x00\x00\x00\xe0\x7f", 3))) {
		t.Error("the cells are not all the code of .")
	}
}

func TestWhatDoesNotFitIsRefused(t *testing.T) {
	long := func(n int) string { return strings.Repeat("a", n) }
	label := func(value float64, text string) func(*store.Dataset) {
		return func(d *store.Dataset) {
			d.ValueLabels.Define(store.ValueLabel{Name: "l", Texts: map[float64]string{value: text}})
		}
	}
	for advice, spoil := range map[string]func(*store.Dataset){
		"label of the data has 321":    func(d *store.Dataset) { d.Label = long(321) },
		"timestamp":                    func(d *store.Dataset) { d.Timestamp = long(18) },
		"label of variable x has 321":  func(d *store.Dataset) { d.Variable("x").Label = long(321) },
		"variable x holds char(0)":     func(d *store.Dataset) { d.Variable("x").Label = "a\x00b" },
		"display format":               func(d *store.Dataset) { d.Variable("x").Format = long(57) },
		"name of the value label":      func(d *store.Dataset) { d.Variable("x").ValueLabel = long(129) },
		"name of variable":             func(d *store.Dataset) { _ = d.Add(d.Variable("x").Renamed(long(129))) },
		"characteristic _dta[note1]":   func(d *store.Dataset) { d.Chars.Set("note1", long(maxChar+1)) },
		"name of characteristic":       func(d *store.Dataset) { d.Variable("x").Chars.Set(long(129), "a") },
		"gives a text to 1.5":          label(1.5, "a"),
		"gives a text to 2.147483621e": label(2147483621, "a"),
		"value label l has 32001":      label(1, long(32001)),
	} {
		data := dataset(store.FromBytes("x", []int8{1}))
		spoil(data)
		var file bytes.Buffer
		err := Write(t.Context(), &file, data)
		if rc.Of(err) != rc.BadData || !strings.Contains(err.Error(), advice) || file.Len() > 0 {
			t.Errorf("%s: got %v after %d bytes", advice, err, file.Len())
		}
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func TestWriteReturnsTheWritersError(t *testing.T) {
	full := errors.New("disk full")
	for _, rows := range []int{1, 100_000} {
		err := Write(t.Context(), writerFunc(func([]byte) (int, error) { return 0, full }), doubles(rows, 1))
		if !errors.Is(err, full) {
			t.Errorf("%d rows: got %v", rows, err)
		}
	}
}

func TestWriteStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	w := writerFunc(func(p []byte) (int, error) {
		cancel()
		return len(p), nil
	})
	if err := Write(ctx, w, doubles(100_000, 1)); rc.Of(err) != rc.Break {
		t.Errorf("got %v", err)
	}
}
