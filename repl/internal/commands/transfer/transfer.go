// Package transfer has the commands that import and export delimited text and workbooks.
package transfer

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/heading"
)

// Commands returns this topic's entries of the command table.
func Commands() []session.Command {
	return slices.Concat(importTextCommands, exportTextCommands, importExcelCommands, exportExcelCommands)
}

// install puts imported data in memory. They are in no .dta file yet, so they count as changed.
func install(c *session.Call, data *store.Dataset, notes []string) {
	for _, note := range notes {
		c.Printf("(%s)", report.Printable(note))
	}
	c.Printf("(%s, %s obs)", format.Plural(len(data.Variables()), "var"), format.Count(data.Len()))
	data.Changed = true
	c.Data, c.R = data, nil
	c.R.SetInt("N", data.Len())
	c.R.SetInt("k", len(data.Variables()))
}

// exported returns the variables and the rows that an export names.
func exported(c *session.Call) (names []string, rows []int, err error) {
	if names = c.Data.Names(); len(names) == 0 {
		return nil, nil, rc.New(rc.TooFewVariables, "no variables defined").Advise("There are no data in memory to export.")
	}
	if c.Using != "" && c.Text != "" {
		if names, err = lang.ExpandVarlist(c.Text, c.Data); err != nil {
			return nil, nil, err
		}
	}
	rows, err = c.Rows()
	return names, rows, err
}

func reportSaved(c *session.Call, path string, existed bool) {
	if !existed && c.Has("replace") {
		c.Printf("(file %s not found)", path)
	}
	c.Printf("file %s saved", path)
}

// choice returns the position among words, which have their shortest abbreviations in capitals, of
// the argument of an option; without the option, fallback.
func choice(c *session.Call, option string, fallback int, words ...string) (int, error) {
	if !c.Has(option) {
		return fallback, nil
	}
	typed := c.Option(option).Text
	if i := slices.IndexFunc(words, func(word string) bool { return lang.Abbreviates(typed, word) }); i >= 0 {
		return i, nil
	}
	return 0, badOption(c, option).Advise("It takes one of: %s", strings.ToLower(strings.Join(words, ", ")))
}

func letterCase(c *session.Call, fallback heading.Case) (heading.Case, error) {
	i, err := choice(c, "case", int(fallback), "Lower", "PREserve", "Upper")
	return heading.Case(i), err
}

func badOption(c *session.Call, option string) *rc.Error {
	return rc.New(rc.Syntax, "option %s(%s) not allowed", option, lang.Excerpt(c.Option(option).Text))
}
