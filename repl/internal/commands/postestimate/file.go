package postestimate

import (
	"cmp"
	"os"

	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/engine/stored/ster"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

var fileCommands = []session.Command{
	{Name: "ESTimates save", Syntax: `anything(id="file name" equalok) [, replace append]`, File: "*.ster", Page: page, Run: saveEstimates},
	{Name: "ESTimates use", Syntax: `anything(id="file name" equalok) [, NUMber(integer 1)]`, File: "*.ster", Page: page, Run: useEstimates},
}

func fileName(c *session.Call) (string, error) {
	if words := lang.Words(c.Text); len(words) == 1 && words[0] != "" {
		return words[0], nil
	}
	return "", rc.New(rc.Syntax, "invalid file specification").Advise("Give one name, in quotes if it has blanks.")
}

// ReadFile returns the sets of results in a file of estimates.
func ReadFile(path string) ([]stored.Results, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, session.FileError(path, err)
	}
	defer file.Close()
	return ster.Read(file, path)
}

// readSets returns the sets of a file, which must have the one that is wanted.
func readSets(name string, wanted int) ([]stored.Results, error) {
	path := session.Path(name, ster.Extension)
	sets, err := ReadFile(path)
	if err == nil && (wanted < 1 || wanted > len(sets)) {
		err = rc.New(rc.NotFound, "estimation results number %d not found", wanted).Advise("%s has %s of results.", path, format.Plural(len(sets), "set"))
	}
	return sets, err
}

func saveEstimates(c *session.Call) error {
	name, err := fileName(c)
	if err := cmp.Or(err, needEstimates(c)); err != nil {
		return err
	}
	path := session.Path(name, ster.Extension)
	var sets []stored.Results
	switch _, absent := os.Stat(path); {
	case c.Has("replace") && c.Has("append"):
		err = rc.New(rc.Syntax, "options replace and append may not be combined")
	case absent != nil || c.Has("replace"):
	case c.Has("append"):
		sets, err = ReadFile(path)
	default:
		err = rc.New(rc.FileExists, "file %s already exists", path).Advise("Choose another name, or add the option replace or append.")
	}
	if err != nil {
		return err
	}
	if err := ster.Save(path, append(sets, c.E)); err != nil {
		return err
	}
	c.Printf("file %s saved", path)
	return nil
}

func useEstimates(c *session.Call) error {
	name, err := fileName(c)
	if err != nil {
		return err
	}
	sets, err := readSets(name, c.Int("number"))
	if err != nil {
		return err
	}
	e := sets[c.Int("number")-1]
	if !isWhole(e) {
		return rc.New(rc.NotStataFormat, "file %s is damaged", session.Path(name, ster.Extension)).Advise("Its coefficients and variances do not match.")
	}
	e.SetText("_estimates_name")
	e.SetText("_estimates_sample")
	c.E = e
	return nil
}

// isWhole reports whether the matrices that a table is made from fit together.
func isWhole(e stored.Results) bool {
	if b := e.Matrix("b"); b != nil && !conform(b, e.Matrix("V")) {
		return false
	}
	b, v, df := e.Matrix("b_mi"), e.Matrix("V_mi"), e.Matrix("df_mi")
	return e.Text("mi") == "" || b != nil && v != nil && df != nil && conform(b, v) && len(df.Cells) == b.Cols()
}
