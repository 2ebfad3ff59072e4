//go:build unix

package files

import (
	"bytes"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/mish-stats/mish/store/parallel"
)

func TestAFileCutShortUnderAWorkerIsNoInternalError(t *testing.T) {
	path := filepath.Join(t.TempDir(), "long.csv")
	if err := os.WriteFile(path, bytes.Repeat([]byte("1\n"), 1<<21), 0o644); err != nil {
		t.Fatal(err)
	}
	file, err := OpenRegular(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	err = withContent(file, func(content []byte) error {
		if err := os.Truncate(path, 0); err != nil {
			return err
		}
		var workers parallel.Group
		workers.Go(func() {
			debug.SetPanicOnFault(true)
			t.Log(content[len(content)-1])
		})
		workers.Wait()
		return nil
	})
	if err == nil || !strings.Contains(err.Error(), "cut short") {
		t.Errorf("got %v", err)
	}
}
