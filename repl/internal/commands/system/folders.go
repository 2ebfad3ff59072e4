package system

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

const cannotChangeFolder rc.Code = 170

var folderCommands = []session.Command{
	{Name: "cd", Aliases: []string{"chdir"}, Syntax: session.FreeForm, File: "/", Page: "system", Run: changeFolder},
	{Name: "pwd", Page: "system", Run: showFolder},
	{Name: "dir", Aliases: []string{"ls"}, Syntax: "[" + fileList + "] [, Wide]", File: "*", Page: "system", Run: listFolder},
	{Name: "mkdir", Syntax: fileList + " [, PUBlic]", Page: "system", Run: makeFolder},
	{Name: "rmdir", Syntax: fileList, File: "/", Page: "system", Run: removeFolder},
}

// changeFolder moves the whole process, of which there is one session.
func changeFolder(c *session.Call) error {
	name := lang.Unquote(c.Tail)
	switch {
	case c.Tail == "" && runtime.GOOS == "windows":
		return showFolder(c)
	case c.Tail == "":
		name = "~"
	case name == "":
		return rc.New(cannotChangeFolder, `unable to change to ""`).Advise("The name is empty. Is a macro empty?")
	}
	path := session.Path(name, "")
	if err := os.Chdir(path); err != nil {
		return session.AdviseWhere(rc.New(cannotChangeFolder, "unable to change to %s", name).Advise("The system says: %v.", cause(err)), path)
	}
	return showFolder(c)
}

func showFolder(c *session.Call) error {
	folder, err := os.Getwd()
	if err != nil {
		return rc.New(rc.FileNotFound, "working folder not found").Advise("The system says: %v. Type cd and the full path of another.", err)
	}
	c.Printf("%s", report.Printable(folder))
	return nil
}

func makeFolder(c *session.Call) error {
	names, err := paths(c, 1)
	if err != nil {
		return err
	}
	switch err = os.Mkdir(names[0], 0o777); {
	case errors.Is(err, fs.ErrExist):
		return rc.New(rc.CannotWrite, "could not create directory %s", names[0]).Advise("It exists already. To go on in that case, type: capture mkdir")
	case errors.Is(err, fs.ErrNotExist):
		return session.AdviseWhere(rc.New(rc.CannotWrite, "could not create directory %s", names[0]).Advise("First make the folder that is to hold it."), names[0])
	case err != nil:
		return rc.New(rc.CannotWrite, "could not create directory %s", names[0]).Advise("The system says: %v.", cause(err))
	}
	return publish(c, names[0], 0o555)
}

func removeFolder(c *session.Call) error {
	names, err := paths(c, 1)
	if err != nil {
		return err
	}
	info, err := os.Lstat(names[0])
	if err == nil && !info.IsDir() {
		err = errors.New("it is not a folder; erase removes a file")
	}
	if err == nil {
		err = os.Remove(names[0])
	}
	if err != nil {
		return rc.New(rc.CannotWrite, "could not remove directory %s", names[0]).Advise("The cause: %v.", cause(err))
	}
	return nil
}

func listFolder(c *session.Call) error {
	path := "."
	if c.Text != "" {
		names, err := paths(c, 1)
		if err != nil {
			return err
		}
		path = names[0]
	}
	entries, err := matchingEntries(path)
	if err != nil {
		return err
	}
	if len(entries) == 0 {
		c.Printf("(no files found)")
	}
	const cell = 20
	var line string
	for _, entry := range entries {
		name := report.Printable(entry.Name())
		if !c.Has("wide") {
			c.Printf("%8s  %s  %s", sizeOf(entry), entry.ModTime().Format("_2 Jan 2006 15:04"), name)
			continue
		}
		if entry.IsDir() {
			name += "/"
		}
		if line != "" && format.Columns(line+name) > c.Settings.LineSize {
			c.Printf("%s", strings.TrimRight(line, " "))
			line = ""
		}
		line += format.Left(name, (format.Columns(name)/cell+1)*cell)
	}
	if line != "" {
		c.Printf("%s", strings.TrimRight(line, " "))
	}
	return nil
}

// matchingEntries returns what is in a folder, or what matches the last part of a path. Only a pattern
// that starts with a dot matches a name that does.
func matchingEntries(path string) ([]fs.FileInfo, error) {
	folder, pattern := filepath.Split(path)
	switch info, err := os.Stat(path); {
	case err == nil && info.IsDir():
		folder, pattern = path, "*"
	case err == nil:
		return []fs.FileInfo{info}, nil
	case !strings.ContainsAny(pattern, "*?"):
		return nil, session.FileError(path, err)
	}
	entries, err := os.ReadDir(cmp.Or(folder, "."))
	if err != nil {
		return nil, session.FileError(folder, err)
	}
	var found []fs.FileInfo
	for _, entry := range entries {
		if !lang.Match(pattern, entry.Name()) || entry.Name()[0] == '.' && pattern[0] != '.' {
			continue
		}
		info, err := os.Stat(filepath.Join(folder, entry.Name()))
		if err != nil { // a broken link is listed as itself
			info, err = entry.Info()
		}
		if err == nil {
			found = append(found, info)
		}
	}
	return found, nil
}

func sizeOf(entry fs.FileInfo) string {
	if entry.IsDir() {
		return "<dir>"
	}
	size, units := float64(entry.Size())/1024, "kMGT"
	for size >= 1024 && len(units) > 1 {
		size, units = size/1024, units[1:]
	}
	return fmt.Sprintf("%.1f%c", size, units[0])
}
