package dta

import (
	"bytes"
	"context"
	"errors"
	"io"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store/parallel"
)

func requireRefusal(tb testing.TB, err error, advice string) {
	tb.Helper()
	if rc.Of(err) != rc.NotStataFormat || !strings.HasPrefix(err.Error(), "file x.dta not Stata format\n") ||
		!strings.Contains(err.Error(), advice) {
		tb.Fatalf("got %v, want a refusal that says %q", err, advice)
	}
}

func TestTruncationAtEveryByte(t *testing.T) {
	for _, s := range everyFormat() {
		t.Run(s.String(), func(t *testing.T) {
			file := s.file()
			for size := 1; size < len(file); size++ {
				_, err := read(t, file[:size])
				if s.release < 117 && size == len(file)-len(s.valueLabels()) {
					continue // this is a whole file without value labels
				}
				requireRefusal(t, err, "ends early")
			}
		})
	}
}

func TestForeignFilesAreNamed(t *testing.T) {
	for contents, advice := range map[string]string{
		"":                                  "empty",
		"id,age\n1,30\n":                    "import delimited",
		"PK\x03\x04\x14\x00":                "import excel",
		"\x1f\x8b\x08":                      "gzip",
		"\n<!DOCTYPE html>":                 "web page",
		"\x00\x01\x02\x03":                  "does not start as a .dta",
		"\x70\x02\x01\x00":                  "format 112",
		"<stata_dta><header><release>120":   "frunalias",
		"<stata_dta><header><release>125":   "newer",
		"<stata_dta><header><release>114</": "damaged",
	} {
		_, err := read(t, []byte(contents))
		requireRefusal(t, err, advice)
	}
}

func TestDamageIsNamed(t *testing.T) {
	for _, test := range []struct{ old, replacement, advice string }{
		{"LSF", "XSF", "damaged in its header"},
		{"<N>\x02\x00\x00\x00\x00", "<N>\x02\x00\x00\x00\x01", "more than a dataset can hold"},
		{"<N>\x02\x00\x00\x00", "<N>\x02\x00\x00\x70", "ends early"},
		{"<N>\x02", "<N>\x01", "</data> is not at byte"},
		{"<variable_types>\xfa\xff", "<variable_types>\x00\x00", "storage type"},
		{"<varnames>b", "<varnames>i", `two variables are named "i"`},
		{"<varnames>b", "<varnames>\x00", "no name"},
		{"GSO\x07", "GSO\x06", "not in the file"},
		{"GSO\x07\x00\x00\x00\x01", "GSO\x07\x00\x00\x00\x02", "two of them"},
		{"pad\x02", "pad\x09", "claims more than its table holds"},
		{"pad\x02\x00\x00\x00\x07\x00\x00\x00\x00", "pad\x02\x00\x00\x00\x07\x00\x00\x00\x40", "do not match"},
	} {
		all := everyFormat()
		file := all[slices.IndexFunc(all, func(s specimen) bool { return s.release == 118 })].file()
		_, err := read(t, bytes.Replace(file, []byte(test.old), []byte(test.replacement), 1))
		requireRefusal(t, err, test.advice)
	}
}

func allocatedBy(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestNoClaimIsAllocatedUnchecked(t *testing.T) {
	for _, s := range everyFormat() {
		if s.bigEndian || !slices.Contains([]int{105, 114, 119}, s.release) {
			continue
		}
		file := s.file()
		for i, original := range file {
			file[i] = 0x7f
			if size := allocatedBy(func() { _, _ = read(t, file) }); size > 1<<20 {
				t.Fatalf("%v: a change to byte %d allocated %d bytes", s, i, size)
			}
			file[i] = original
		}
	}
}

// hookedSource lets a test step in before each read.
type hookedSource struct {
	io.ReaderAt
	before func() error
}

func (s hookedSource) ReadAt(p []byte, offset int64) (int, error) {
	if err := s.before(); err != nil {
		return 0, err
	}
	return s.ReaderAt.ReadAt(p, offset)
}

func TestReadStopsWhenCancelled(t *testing.T) {
	file := encode(t, doubles(100_000, 2))
	ctx, cancel := context.WithCancel(parallel.WithCores(t.Context(), func() int { return 1 })) // so that the reads can be counted
	defer cancel()
	reads := 0
	source := hookedSource{bytes.NewReader(file), func() error {
		if reads++; reads == 4 {
			cancel()
		}
		return nil
	}}
	if _, err := Read(ctx, source, int64(len(file)), "x.dta"); rc.Of(err) != rc.Break || reads != 4 {
		t.Errorf("got %v after %d reads", err, reads)
	}
}

func TestFailingDiskIsNotBlamedOnTheFile(t *testing.T) {
	source := hookedSource{before: func() error { return errors.New("input/output error") }}
	_, err := Read(t.Context(), source, 1000, "x.dta")
	if rc.Of(err) != rc.CannotOpen || !strings.Contains(err.Error(), "input/output error") {
		t.Errorf("got %v", err)
	}
}
