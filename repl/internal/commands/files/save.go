package files

import (
	"cmp"
	"io"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/atomicfile"
	"github.com/mish-stats/mish/store/dta"
)

const timestampLayout = "2 Jan 2006 15:04"

// Unattached value labels are always saved, so orphans asks for what happens anyway.
var saveCommands = []session.Command{
	{Name: "SAve", Syntax: "[anything(equalok)] [, replace emptyok noLabel Orphans all]", File: "*.dta", Refuses: []string{"all"}, Page: "files", Run: save},
	{Name: "saveold", Syntax: "[anything(equalok)] [, replace emptyok noLabel Orphans all Version(string)]", File: "*.dta", Refuses: []string{"all"}, Page: "files", Run: saveOld},
}

func save(c *session.Call) error {
	return saveWith(c, func(w io.Writer, data *store.Dataset) error { return dta.Write(c.Context(), w, data) })
}

// oldFormats are the formats of the versions of Stata that came before Unicode.
var oldFormats = map[int]int{11: 114, 12: 115, 13: 117}

func saveOld(c *session.Call) error {
	const oldest, usual, newest = 11, 13, 19
	version, err := strconv.Atoi(cmp.Or(c.Option("version").Text, strconv.Itoa(usual)))
	if err != nil || version < oldest || version > newest {
		return rc.New(rc.Syntax, "option version() must be between %d and %d", oldest, newest).
			Advise("It takes the version of Stata that is to read the file, as in version(12).")
	}
	release, isOld := oldFormats[version]
	if !isOld {
		return save(c)
	}
	return saveWith(c, func(w io.Writer, data *store.Dataset) error {
		inUTF8, err := dta.WriteOld(c.Context(), w, data, release)
		if err != nil {
			return err
		}
		c.Printf("(saving in Stata %d format)", version)
		if inUTF8 != "" {
			c.Printf("(text stays in UTF-8, which older programs may show wrongly, as Windows-1252 cannot hold %q)", lang.Excerpt(inUTF8))
		}
		return nil
	})
}

func saveWith(c *session.Call, write func(io.Writer, *store.Dataset) error) error {
	switch {
	case c.Has("all"):
		return rc.New(rc.Syntax, "option all not allowed").
			Advise("mish does not save e(sample) with the data. To keep it, type: generate byte used = e(sample)")
	case c.Has("nolabel") && c.Has("orphans"):
		return rc.New(rc.Syntax, "options nolabel and orphans may not be combined").
			Advise("nolabel saves no value labels, and orphans saves them all. Leave one out.")
	case len(c.Data.Variables()) == 0 && !c.Has("emptyok"):
		return rc.New(rc.NotFound, "no variables defined").Advise("To save a dataset without variables, add the option emptyok.")
	}
	path, err := destination(c)
	if err != nil {
		return err
	}
	exists, err := checkReplace(path, c.Has("replace"))
	if err != nil {
		return err
	}
	saved := c.Data.Clone()
	if c.Has("nolabel") {
		saved.ValueLabels = nil
	}
	if err := writeStamped(path, saved, write); err != nil {
		return err
	}
	c.Data.File, c.Data.Timestamp, c.Data.Changed = path, saved.Timestamp, false
	if c.Data.Len() == 0 {
		c.Printf("(dataset contains 0 observations)")
	}
	if !exists && c.Has("replace") {
		c.Printf("(file %s not found)", path)
	}
	c.Printf("file %s saved", path)
	return nil
}

// CheckDestination returns the path under which another command may save a dataset.
func CheckDestination(name string, replace bool) (path string, err error) {
	if isReadOnlyName(name) {
		return "", rc.New(rc.CannotOpen, "file %s could not be opened", name).Advise("mish writes only to this computer. Give a path.")
	}
	if path, err = datasetPath(name); err == nil {
		_, err = checkReplace(path, replace)
	}
	return path, err
}

// checkReplace reports whether a file exists, which is an error unless it may be replaced.
func checkReplace(path string, replace bool) (exists bool, err error) {
	_, err = os.Stat(path)
	if exists = err == nil; exists && !replace {
		return true, rc.New(rc.FileExists, "file %s already exists", path).Advise("Choose another name, or add the option replace to write over it.")
	}
	return exists, nil
}

// WriteDataset stamps data with the time, and writes them in one step.
func WriteDataset(c *session.Call, path string, data *store.Dataset) error {
	return writeStamped(path, data, func(w io.Writer, data *store.Dataset) error { return dta.Write(c.Context(), w, data) })
}

// StageDataset is WriteDataset for a file that shows only once the batch is committed.
func StageDataset(c *session.Call, batch *atomicfile.Batch, path string, data *store.Dataset) error {
	data.Timestamp = time.Now().Format(timestampLayout)
	return batch.Write(path, func(w io.Writer) error { return dta.Write(c.Context(), w, data) })
}

func writeStamped(path string, data *store.Dataset, write func(io.Writer, *store.Dataset) error) error {
	data.Timestamp = time.Now().Format(timestampLayout)
	return atomicfile.Write(path, func(w io.Writer) error { return write(w, data) })
}

// destination returns the path that save was given, or else the one that the data came from.
func destination(c *session.Call) (string, error) {
	if !c.Given {
		switch file := c.Data.File; {
		case file == "":
			return "", invalidFile().Advise("These data have no file yet. Give a name, as in: save mydata")
		case isReadOnlyName(file):
			return "", invalidFile().Advise("These data came from %s, which cannot be written. Give a name, as in: save mydata", file)
		}
		return c.Data.File, nil
	}
	name, err := fileName(c)
	if err != nil {
		return "", err
	}
	if isReadOnlyName(name) {
		return "", rc.New(rc.CannotOpen, "file %s could not be opened", name).Advise("save writes only to this computer. Give a path, as in: save mydata")
	}
	return datasetPath(name)
}

func isReadOnlyName(name string) bool {
	return isAddress(name) || strings.HasPrefix(name, examplePrefix)
}
