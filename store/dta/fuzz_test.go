package dta

import (
	"bytes"
	"io/fs"
	"testing"

	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/scripts"
	"github.com/mish-stats/mish/store"
)

// FuzzRead checks that any input is either refused or gives a dataset that survives saving, and that
// memory is spent in proportion to the file.
func FuzzRead(f *testing.F) {
	for _, s := range everyFormat() {
		f.Add(s.file())
	}
	shipped, _ := fs.Glob(scripts.Datasets(), "*.dta")
	for _, name := range shipped {
		file, _ := fs.ReadFile(scripts.Datasets(), name)
		f.Add(encode(f, mustRead(f, file).View([]int{0, 1, 2})))
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		var data *store.Dataset
		var err error
		if size := allocatedBy(func() { data, err = read(t, file) }); size > uint64(4<<20+100*len(file)) {
			t.Fatalf("a file of %d bytes allocated %d", len(file), size)
		}
		if err != nil {
			requireRefusal(t, err, "")
			return
		}
		for _, v := range data.Variables() {
			if v.Len() != data.Len() {
				t.Fatalf("%s has %d of %d rows", v.Name(), v.Len(), data.Len())
			}
		}
		var saved bytes.Buffer
		if err := Write(t.Context(), &saved, data); err == nil {
			requireSame(t, mustRead(t, saved.Bytes()), data)
		} else if rc.Of(err) != rc.BadData || saved.Len() > 0 {
			t.Fatalf("%v, after %d bytes", err, saved.Len())
		}
		if old, _, err := encodeOld(t, data, []int{114, 115, 117}[len(file)%3]); err == nil {
			requireSameNumbers(t, mustRead(t, old), data)
		} else if rc.Of(err) != rc.BadData {
			t.Fatal(err)
		}
	})
}

// requireSameNumbers leaves out text, which an old format may have recoded.
func requireSameNumbers(t *testing.T, got, want *store.Dataset) {
	t.Helper()
	if got.Len() != want.Len() || len(got.Variables()) != len(want.Variables()) {
		t.Fatalf("got %d rows of %q, want %d of %q", got.Len(), got.Names(), want.Len(), want.Names())
	}
	for i, v := range want.Variables() {
		if again := got.Variables()[i]; !v.IsString() && cells(again) != cells(v) {
			t.Fatalf("got  %.300s\nwant %.300s", cells(again), cells(v))
		}
	}
}
