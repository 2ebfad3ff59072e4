package transfer

import (
	"cmp"
	"fmt"
	"os"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/files"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/excel"
	"github.com/mish-stats/mish/store/heading"
)

const workbookExtension = ".xlsx"

// locale() concerns only .xls files, which have no fixed encoding.
var importExcelCommands = []session.Command{{
	Name: "import EXCel", File: "*.xls*", Refuses: []string{"locale"}, Page: "excel", Run: importExcel,
	Syntax: "[anything(equalok)] [using] [, clear SHeet(string) CELLRAnge(string) FIRSTrow case(string) ALLstring ALLstring(string) DESCribe locale(string)]",
}}

func importExcel(c *session.Call) error {
	name, err := files.Name(c)
	if err != nil {
		return err
	}
	if c.Has("locale") {
		return noLocale()
	}
	if c.Has("describe") {
		for _, option := range []string{"sheet", "cellrange", "firstrow", "case", "allstring"} {
			if err := c.Exclusive("describe", option); err != nil {
				return err
			}
		}
		return withWorkbook(c, name, func(w *excel.Workbook) error { return describeWorkbook(c, w) })
	}
	o, err := readExcelOptions(c)
	if err = cmp.Or(err, c.CheckDiscard()); err != nil {
		return err
	}
	return withWorkbook(c, name, func(w *excel.Workbook) error {
		data, notes, err := w.Read(o)
		if err == nil {
			install(c, data, notes)
		}
		return err
	})
}

func noLocale() error {
	return rc.New(rc.Syntax, "option locale() not allowed").Advise("An .xlsx workbook is always in Unicode. Leave the option out.")
}

func withWorkbook(c *session.Call, name string, use func(*excel.Workbook) error) error {
	extension := workbookExtension
	if _, err := os.Stat(session.Path(name, extension)); err != nil {
		if _, err := os.Stat(session.Path(name, ".xls")); err == nil {
			extension = ".xls" // so that the message is about that file
		}
	}
	return files.Content(c, name, extension, func(content []byte, name string) error {
		w, err := excel.Open(c.Context(), content, name)
		if err != nil {
			return err
		}
		return use(w)
	})
}

func readExcelOptions(c *session.Call) (o excel.Options, err error) {
	o.Sheet, o.FirstRow, o.AllStrings = c.Option("sheet").Text, c.Has("firstrow"), c.Has("allstring")
	if o.Case, err = letterCase(c, heading.Preserve); err != nil {
		return o, err
	}
	var ok bool
	if o.Range, ok = excel.ParseRange(c.Option("cellrange").Text); !ok {
		return o, badOption(c, "cellrange").Advise("It takes the upper left and the lower right cell, as in cellrange(A2:F100). Either may be left out.")
	}
	if text := c.Option("allstring").Text; o.AllStrings && !lang.Abbreviates(text, "ALLstring") {
		f, err := format.Parse(text)
		if err != nil || f.IsString() {
			return o, badOption(c, "allstring").Advise(`It takes a numeric format, as in allstring("%%9.2f").`)
		}
		o.NumberFormat = &f
	}
	if c.Using != "" && c.Text != "" {
		o.Picks, err = readPicks(c.Text)
	}
	return o, err
}

// readPicks reads new names, each with its column or else for the next one: id=A age weight=F.
func readPicks(text string) (picks []excel.Pick, err error) {
	text = strings.NewReplacer(" =", "=", "= ", "=").Replace(strings.ReplaceAll(strings.Join(strings.Fields(text), " "), " = ", "="))
	for word := range strings.FieldsSeq(text) {
		name, letters, hasColumn := strings.Cut(word, "=")
		names, err := lang.ExpandNewVarlist(name, store.New(0))
		if err != nil {
			return nil, err
		}
		cell, ok := excel.ParseCell(letters)
		if hasColumn && (!ok || cell.Row > 0 || len(names) != 1) {
			return nil, rc.New(rc.Syntax, "invalid '%s'", lang.Excerpt(word)).Advise("Give a name and the letters of a column, as in: age=C")
		}
		for _, name := range names {
			picks = append(picks, excel.Pick{Name: name, Column: cell.Column})
		}
	}
	return picks, nil
}

func describeWorkbook(c *session.Call, w *excel.Workbook) error {
	sheets, width := w.Sheets(), len("Sheet")
	ranges := make([]string, len(sheets))
	for i, sheet := range sheets {
		used, err := w.Extent(sheet)
		if err != nil {
			return err
		}
		ranges[i], width = used.String(), max(width, format.Columns(report.Printable(sheet)))
	}
	c.R = nil
	c.R.SetInt("N_worksheet", len(sheets))
	c.Printf("")
	table := report.NewTable(c.Out(), width+3, len(" A1:XFD1048576"))
	table.Row("Sheet ", " Range")
	table.Rule()
	for i, sheet := range sheets {
		table.Row(sheet+" ", " "+ranges[i])
		c.R.SetText(fmt.Sprint("worksheet_", i+1), sheet)
		c.R.SetText(fmt.Sprint("range_", i+1), ranges[i])
	}
	table.Flush()
	return nil
}
