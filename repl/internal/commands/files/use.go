package files

import (
	"context"
	"errors"
	"os"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/dta"
)

// The main list is "anything" because a varlist here names variables of the file, not of memory.
const useSyntax = "[anything(equalok)] [using] [if] [in] [, clear noLabel]"

var useCommands = []session.Command{{Name: "Use", Syntax: useSyntax, File: "*.dta", Page: "files", Run: use}}

func use(c *session.Call) error {
	name, varlist := c.Using, c.Text
	if name == "" {
		var err error
		if name, err = fileName(c); err != nil {
			return err
		}
		varlist = ""
	}
	return replaceData(c, func() (*store.Dataset, error) {
		data, err := load(c, name)
		if err != nil {
			return nil, err
		}
		return data, keepPart(c, data, varlist)
	})
}

// replaceData puts what read returns in memory, unless that would lose changes or read fails.
func replaceData(c *session.Call, read func() (*store.Dataset, error)) error {
	if err := c.CheckDiscard(); err != nil {
		return err
	}
	data, err := read()
	if err != nil {
		return err
	}
	if err := c.Context().Err(); err != nil {
		return err
	}
	if c.Has("nolabel") {
		data.ValueLabels = nil
	}
	data.Changed = false
	c.Data = data
	if data.Label != "" {
		c.Printf("(%s)", report.Printable(data.Label))
	}
	return nil
}

// load reads the dataset that a name of any kind stands for.
func load(c *session.Call, name string) (*store.Dataset, error) {
	if example, found := strings.CutPrefix(name, examplePrefix); found {
		return loadSystemExample(c, example)
	}
	if isAddress(name) {
		return loadAddress(c, name)
	}
	path, err := datasetPath(name)
	if err != nil {
		return nil, err
	}
	data, err := readFile(c.Context(), path)
	if rc.Of(err) == rc.FileNotFound && slices.Contains(newLibrary(c.Session).names(), path) {
		return nil, rc.From(err).Advise("For the example dataset, type: sysuse %s", name)
	}
	return data, err
}

func readFile(ctx context.Context, path string) (*store.Dataset, error) {
	file, err := OpenRegular(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return readOpened(ctx, file, path)
}

// OpenRegular opens an ordinary file for reading.
func OpenRegular(path string) (*os.File, error) {
	info, err := os.Stat(path) // before opening, which would wait for ever on a pipe
	if err != nil {
		return nil, session.FileError(path, err)
	}
	if !info.Mode().IsRegular() {
		return nil, session.FileError(path, errors.New("it is a folder, a pipe or a device, not a file"))
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, session.FileError(path, err)
	}
	return file, nil
}

// readOpened reads a dataset and records name as its file.
func readOpened(ctx context.Context, file *os.File, name string) (*store.Dataset, error) {
	info, err := file.Stat()
	if err != nil {
		return nil, session.FileError(name, err)
	}
	data, err := dta.Read(ctx, file, info.Size(), name)
	if err != nil {
		return nil, err
	}
	data.File = name
	return data, nil
}

// keepPart reduces data to a varlist, which may be empty, and to the rows of the command's if and
// in. The condition sees the whole file.
func keepPart(c *session.Call, data *store.Dataset, varlist string) error {
	var unwanted []string
	if varlist != "" {
		wanted, err := lang.ExpandVarlist(varlist, data)
		if err != nil {
			return rc.From(err).Advise("The varlist refers to the variables of %s.", data.File)
		}
		isWanted := make(map[string]bool, len(wanted))
		for _, name := range wanted {
			isWanted[name] = true
		}
		unwanted = slices.DeleteFunc(data.Names(), func(name string) bool { return isWanted[name] })
	}
	if c.If == "" && c.In == "" {
		data.Drop(unwanted...)
		return nil
	}
	rows, err := expr.Scope{Data: data, Env: c.Session}.Select(c.Context(), c.If, c.In)
	if rc.Of(err) == rc.NotFound {
		return rc.From(err).Advise("The condition refers to the variables of %s.", data.File)
	}
	if err != nil {
		return err
	}
	data.Drop(unwanted...)
	data.Keep(rows)
	return nil
}
