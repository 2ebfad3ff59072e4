package lang

import (
	"os"
	"path/filepath"
	"strings"
)

// FilePath returns the path that a typed name means: backslashes become slashes, and ~ the home folder.
func FilePath(name string) string {
	name = strings.ReplaceAll(name, `\`, "/")
	if name == "~" || strings.HasPrefix(name, "~/") {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.ToSlash(home) + name[1:]
		}
	}
	return name
}
