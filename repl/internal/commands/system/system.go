// Package system has the commands for logs, folders, files, timers and the shell.
package system

import (
	"errors"
	"io/fs"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

// Commands returns this topic's entries of the command table.
func Commands() []session.Command {
	return slices.Concat(logCommands, folderCommands, fileCommands, typeCommands, timerCommands, shellCommands, windowCommands, idleSettings())
}

// fileList is the syntax of a list of paths, in which words such as in and using mean nothing.
const fileList = `anything(id="filename" everything equalok)`

// paths returns the paths that are the command's main list, which must have so many.
func paths(c *session.Call, count int) ([]string, error) {
	names := lang.Words(c.Text)
	if len(names) != count || slices.Contains(names, "") {
		return nil, rc.New(rc.Syntax, "invalid file specification").
			Advise("%s takes %s. Put a name with blanks in double quotes. Is a macro empty?", c.Name, []string{1: "one name", 2: "two names"}[count])
	}
	for i, name := range names {
		if strings.Contains(name, "://") {
			return nil, rc.New(rc.Syntax, "%s does not take a web address in mish", c.Name).Advise("Download the file first. use reads a dataset from an address.")
		}
		names[i] = session.Path(name, "")
	}
	return names, nil
}

// cause strips from an error of the system the operation and path, which the message has already.
func cause(err error) error {
	var pathError *fs.PathError
	if errors.As(err, &pathError) {
		return pathError.Err
	}
	return err
}
