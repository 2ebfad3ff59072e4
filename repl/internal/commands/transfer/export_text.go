package transfer

import (
	"cmp"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/repl/internal/commands/files"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store/atomicfile"
	"github.com/mish-stats/mish/store/delimited"
)

var exportTextCommands = []session.Command{
	{
		Name: "export DELIMited", Page: "delimited", Run: exportDelimited,
		Syntax: "[anything(equalok)] [using] [if] [in] [, replace DELIMiter(string asis) noVARNames noLABel DATAFmt Quote verbatim]",
	},
	{
		Name: "OUTSheet", Page: "delimited", Run: outsheet,
		Syntax: "[anything] using [if] [in] [, replace Comma DELIMiter(string asis) noNames noLabel noQuote verbatim]",
	},
}

func exportDelimited(c *session.Call) error {
	return exportText(c, ".csv", delimited.Style{
		Delimiter: ",", NoNames: c.Has("novarnames"), Formatted: c.Has("datafmt"), QuoteAll: c.Has("quote"),
	})
}

func outsheet(c *session.Call) error {
	style := delimited.Style{Delimiter: "\t", NoNames: c.Has("nonames"), QuoteAll: !c.Has("noquote")}
	if c.Has("comma") {
		style.Delimiter = ","
	}
	return exportText(c, ".out", style)
}

func exportText(c *session.Call, extension string, style delimited.Style) error {
	name, err := files.Name(c)
	if err = cmp.Or(err, c.Exclusive("comma", "delimiter")); err != nil {
		return err
	}
	style.NoLabels, style.Verbatim = c.Has("nolabel"), c.Has("verbatim")
	if c.Has("delimiter") {
		if style.Delimiter, err = spelledDelimiter(c, "delimiter", c.Option("delimiter").Text); err != nil {
			return err
		}
		if utf8.RuneCountInString(style.Delimiter) > 1 || strings.ContainsAny(style.Delimiter, "0123456789.+-abcdefghijklmnopqrstuvwxyz") {
			return badOption(c, "delimiter").Advise("It takes one character that cannot be part of a number, or tab.")
		}
	}
	names, rows, err := exported(c)
	if err != nil {
		return err
	}
	path, exists, err := files.OutputPath(name, extension, c.Has("replace"))
	if err != nil {
		return err
	}
	neutralised := 0
	err = atomicfile.Write(path, func(w io.Writer) (err error) {
		neutralised, err = delimited.Write(c.Context(), w, c.Data, names, rows, style)
		return err
	})
	if err != nil {
		return err
	}
	if neutralised > 0 {
		c.Printf("(an apostrophe was put before %s that a spreadsheet would run as a formula; the option verbatim leaves it out)",
			format.Plural(neutralised, "string"))
	}
	reportSaved(c, path, exists)
	return nil
}
