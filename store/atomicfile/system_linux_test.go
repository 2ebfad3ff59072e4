package atomicfile

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"testing"

	"golang.org/x/sys/unix"
)

func TestAFileBeingWrittenHasNoName(t *testing.T) {
	path := oldFile(t)
	probe := createUnnamed(filepath.Dir(path), 0o600)
	if probe == nil {
		t.Skip("the file system has no files without a name")
	}
	probe.Close()
	must(t, Write(path, func(w io.Writer) error {
		_, err := w.Write(make([]byte, 1<<20))
		requireAlone(t, path, "old")
		return err
	}))
}

func TestReplacementKeepsOwnerAndGroup(t *testing.T) {
	path := oldFile(t)
	if os.Chown(path, 1234, 5678) != nil {
		t.Skip("only root can give a file away")
	}
	must(t, Write(path, writeNew))
	var info unix.Stat_t
	if must(t, unix.Stat(path, &info)); info.Uid != 1234 || info.Gid != 5678 {
		t.Errorf("the owner is %d:%d", info.Uid, info.Gid)
	}
}

func TestReplacementKeepsTheAccessList(t *testing.T) {
	const attribute = "system.posix_acl_access"
	// Version 2, then tag, permissions and id: user::rw- user:1234:rw- group::--- mask::rw- other::---
	want := []byte("\x02\x00\x00\x00" + "\x01\x00\x06\x00\xff\xff\xff\xff" + "\x02\x00\x06\x00\xd2\x04\x00\x00" +
		"\x04\x00\x00\x00\xff\xff\xff\xff" + "\x10\x00\x06\x00\xff\xff\xff\xff" + "\x20\x00\x00\x00\xff\xff\xff\xff")
	path := oldFile(t)
	if err := unix.Setxattr(path, attribute, want, 0); err != nil {
		t.Skip("no access lists here:", err)
	}
	must(t, Write(path, writeNew))
	got := make([]byte, len(want))
	if _, err := unix.Getxattr(path, attribute, got); err != nil || !bytes.Equal(got, want) {
		t.Errorf("got %x, %v", got, err)
	}
}
