package atomicfile

import (
	"errors"
	"io"
	"maps"
	"os"
	"testing"

	"github.com/mish-stats/mish/lang/rc"
)

const journal = "journal"

// contents maps the names in the working folder to what the files hold.
type contents map[string]string

var (
	oldFiles = contents{"a": "old", "c": "old", "last": "old"}
	newFiles = contents{"a": "new", "b": "new", "c": "new", "last": "new"}
)

func readFolder(t *testing.T) contents {
	entries, err := os.ReadDir(".")
	must(t, err)
	files := contents{}
	for _, entry := range entries {
		content, err := os.ReadFile(entry.Name())
		must(t, err)
		files[entry.Name()] = string(content)
	}
	return files
}

func enterFolder(t *testing.T, files contents) {
	t.Chdir(t.TempDir())
	for name, content := range files {
		must(t, os.WriteFile(name, []byte(content), 0o666))
	}
}

func requireFolder(t *testing.T, want contents) {
	t.Helper()
	if got := readFolder(t); !maps.Equal(got, want) {
		t.Fatalf("the folder holds %v, want %v", got, want)
	}
}

func replaceAll(t *testing.T, batch *Batch, fill func(io.Writer) error) error {
	for _, name := range []string{"a", "b", "c", "last"} {
		must(t, batch.Write(name, fill))
	}
	return batch.Commit()
}

func TestAFailedRenameUndoesTheEarlierOnes(t *testing.T) {
	for _, name := range []string{"", journal} {
		for failing := range newFiles {
			enterFolder(t, oldFiles)
			err := replaceAll(t, &Batch{Journal: name, rename: func(from, to string) error {
				if to == failing {
					return errors.New("in use")
				}
				return os.Rename(from, to)
			}}, writeNew)
			if rc.Of(err) != rc.CannotWrite {
				t.Errorf("got %v", err)
			}
			requireFolder(t, oldFiles)
		}
	}
}

// statesOfABatch returns what a kill would leave: during each write, and before and after each rename.
func statesOfABatch(t *testing.T) (states []contents) {
	enterFolder(t, oldFiles)
	look := func() { states = append(states, readFolder(t)) }
	batch := &Batch{Journal: journal, rename: func(from, to string) error {
		look()
		defer look()
		return os.Rename(from, to)
	}}
	must(t, replaceAll(t, batch, func(w io.Writer) error { look(); return writeNew(w) }))
	requireFolder(t, newFiles)
	return states
}

func TestRecoveryLeavesAllOldOrAllNew(t *testing.T) {
	skipOnWindows(t) // where a locked journal cannot be read
	for _, state := range statesOfABatch(t) {
		enterFolder(t, state)
		must(t, Recover(journal))
		requireFolder(t, map[string]contents{"old": oldFiles, "new": newFiles}[state["last"]])
	}
}

func TestRecoveryKeepsAFileThatWasPutThereSince(t *testing.T) {
	skipOnWindows(t)
	states := statesOfABatch(t)
	state := states[len(states)-2]
	state["a"], state["b"] = "mine", "mine"
	enterFolder(t, state)
	must(t, Recover(journal))
	requireFolder(t, contents{"a": "mine", "b": "mine", "c": "old", "last": "old"})
}

func TestRecoveryLeavesALiveBatchAlone(t *testing.T) {
	enterFolder(t, oldFiles)
	must(t, replaceAll(t, &Batch{Journal: journal}, func(w io.Writer) error {
		other := Batch{Journal: journal}
		defer other.Discard()
		if rc.Of(Recover(journal)) != rc.CannotOpen || rc.Of(other.Write("a", writeNew)) != rc.CannotOpen {
			t.Error("the batch was not noticed")
		}
		return writeNew(w)
	}))
	requireFolder(t, newFiles)
}

func TestADamagedJournalIsRemoved(t *testing.T) {
	for _, text := range []string{"", `{"Staged":{"Pa`, `{"Committing":[null]}`, "\x00\xff"} {
		enterFolder(t, contents{"a": "old", journal: text})
		must(t, Recover(journal))
		requireFolder(t, contents{"a": "old"})
	}
}
