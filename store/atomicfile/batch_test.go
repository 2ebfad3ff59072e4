package atomicfile

import (
	"errors"
	"io"
	"os"
	"testing"
)

func TestBatchShowsNothingUntilCommit(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("a", []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	expect := func(text string, files int) {
		t.Helper()
		content, _ := os.ReadFile("a")
		if entries, _ := os.ReadDir("."); string(content) != text || len(entries) != files {
			t.Fatalf("a holds %q among %d files, want %q among %d", content, len(entries), text, files)
		}
	}
	fill := func(w io.Writer) error { _, err := io.WriteString(w, "new"); return err }
	failure := errors.New("failure")

	var batch Batch
	if err := errors.Join(batch.Write("a", fill), batch.Write("b", func(io.Writer) error { return failure })); !errors.Is(err, failure) {
		t.Fatalf("error %v", err)
	}
	batch.Discard()
	expect("old", 1)

	if err := errors.Join(batch.Write("a", fill), batch.Write("b", fill), batch.Commit()); err != nil {
		t.Fatal(err)
	}
	batch.Discard()
	expect("new", 2)
}
