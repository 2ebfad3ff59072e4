package atomicfile

import (
	"io/fs"
	"os"
	"strconv"

	"golang.org/x/sys/unix"
)

// createUnnamed returns nil if the file system has no such files, or giveName would not work. See O_TMPFILE in open(2).
func createUnnamed(folder string, permissions fs.FileMode) *os.File {
	file, err := os.OpenFile(folder, os.O_WRONLY|unix.O_TMPFILE, permissions)
	if err != nil {
		return nil
	}
	if !exists(descriptorPath(file)) {
		file.Close()
		return nil
	}
	return file
}

func descriptorPath(file *os.File) string { return "/proc/self/fd/" + strconv.Itoa(int(file.Fd())) }

func giveName(file *os.File, path string) error {
	return unix.Linkat(unix.AT_FDCWD, descriptorPath(file), unix.AT_FDCWD, path, unix.AT_SYMLINK_FOLLOW)
}

// copyAccessList gives a file what setfacl has given to another, in place of any list that it has from its folder.
func copyAccessList(file *os.File, from string) {
	const attribute = "system.posix_acl_access"
	size, err := unix.Getxattr(from, attribute, nil)
	if err != nil {
		_ = unix.Fremovexattr(int(file.Fd()), attribute)
		return
	}
	list := make([]byte, size)
	if _, err := unix.Getxattr(from, attribute, list); err == nil {
		_ = unix.Fsetxattr(int(file.Fd()), attribute, list, 0)
	}
}
