package transfer

import (
	"cmp"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/files"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/delimited"
	"github.com/mish-stats/mish/store/heading"
)

// insheet takes these too, so that the advice of a note holds for both commands.
const textOptions = `clear DELIMiters(string asis) VARNames(string) case(string) ASDOUBle ASFLOAT ENCoding(string)
	BINDQuotes(string) STRIPQuotes(string) EMPTYlines(string) MAXQUOTEDrows(string) DECIMALSEParator(string)
	GROUPSEParator(string asis) PARSELocale(string) ROWRange(string) COLRange(string) STRINGCols(string)
	NUMERICCols(string) MISSing(string asis) FAVORSTRFixed`

var importTextCommands = []session.Command{
	{Name: "import DELIMited", Syntax: importSyntax("[using]", ""), File: "*", Refuses: []string{"parselocale"}, Page: "delimited", Run: importDelimited},
	{Name: "insheet", Syntax: importSyntax("using", "Tab Comma noNames noDouble case"), Refuses: []string{"parselocale"}, Page: "delimited", Run: insheet},
}

func importSyntax(using, options string) string {
	return "[anything(equalok)] " + using + " [, " + strings.Join(strings.Fields(options+" "+textOptions), " ") + "]"
}

func importDelimited(c *session.Call) error {
	o, err := readTextOptions(c)
	if err != nil {
		return err
	}
	return importText(c, ".csv", o)
}

func insheet(c *session.Call) error {
	o, err := readTextOptions(c)
	if err = cmp.Or(err, c.Exclusive("tab", "comma", "delimiters"), c.Exclusive("nonames", "varnames")); err != nil {
		return err
	}
	switch {
	case c.Has("tab"):
		o.Delimiters = []string{"\t"}
	case c.Has("comma"):
		o.Delimiters = []string{","}
	}
	switch {
	case c.Has("nonames"):
		o.NamesRow = delimited.NoNames
	case c.Option("nonames").Text != "": // names
		o.NamesRow = cmp.Or(o.NamesRow, 1)
	}
	switch {
	case c.Has("nodouble"):
		o.Fractions = store.Float
	case c.Option("nodouble").Text != "": // double
		o.Fractions = store.Double
	}
	return importText(c, ".raw", o)
}

func importText(c *session.Call, extension string, o delimited.Options) error {
	name, err := files.Name(c)
	if err = cmp.Or(err, c.CheckDiscard()); err != nil {
		return err
	}
	if c.Using != "" && c.Text != "" {
		if o.Names, err = lang.ExpandNewVarlist(c.Text, store.New(0)); err != nil {
			return err
		}
	}
	var table *delimited.Table
	err = files.Content(c, name, extension, func(content []byte, name string) (err error) {
		table, err = delimited.Read(c.Context(), content, name, o)
		return err
	})
	if err != nil {
		return err
	}
	install(c, table.Data, table.Notes)
	c.R.SetText("encoding", table.Encoding)
	c.R.SetText("delimiters", strings.ReplaceAll(strings.Join(table.Delimiters, ""), "\t", `\t`))
	return nil
}

// readTextOptions passes over favorstrfixed, which asks for what happens anyway.
func readTextOptions(c *session.Call) (delimited.Options, error) {
	o := delimited.Options{Encoding: c.Option("encoding").Text}
	if c.Has("parselocale") {
		return o, rc.New(rc.Syntax, "option parselocale() not allowed").
			Advise("It is a Stata option that mish lacks. Give decimalseparator() and groupseparator().")
	}
	switch {
	case c.Has("asfloat"):
		o.Fractions = store.Float
	case c.Has("asdouble") || c.Settings.Type == store.Double:
		o.Fractions = store.Double
	}
	if c.Has("missing") {
		o.Missing = []string{}
		for _, word := range lang.Words(c.Option("missing").Text) {
			if word = strings.TrimSpace(word); word != "" {
				o.Missing = append(o.Missing, word)
			}
		}
	}
	var caseErr error
	if c.Has("case") && c.Option("case").Text == "case" { // insheet's flag
		o.Case = heading.Preserve
	} else {
		o.Case, caseErr = letterCase(c, heading.Lower)
	}
	err := cmp.Or(
		caseErr, c.Exclusive("asfloat", "asdouble"),
		readDelimiters(c, &o), readQuoting(c, &o), readNotation(c, &o), readNamesRow(c, &o),
		readSpan(c, "rowrange", &o.Rows), readSpan(c, "colrange", &o.Columns),
		readColumns(c, "stringcols", &o.Strings), readColumns(c, "numericcols", &o.Numerics),
	)
	return o, err
}
