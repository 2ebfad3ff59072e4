package transfer

import (
	"cmp"
	"io"
	"path/filepath"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/files"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store/atomicfile"
	"github.com/mish-stats/mish/store/excel"
)

var exportExcelCommands = []session.Command{{
	Name: "export EXCel", Refuses: []string{"locale"}, Page: "excel", Run: exportExcel,
	Syntax: "[anything(equalok)] [using] [if] [in] [, replace SHeet(string asis) SHEETMODify SHEETREPlace cell(string) FIRSTrow(string) " +
		"noLabel KEEPCELLFmt DATEstring(string) MISSing(string) locale(string)]",
}}

func exportExcel(c *session.Call) error {
	name, nameErr := files.Name(c)
	layout, err := readLayout(c)
	if err = cmp.Or(nameErr, err); err != nil {
		return err
	}
	e := excel.Export{Layout: layout, Data: c.Data}
	if e.Names, e.Rows, err = exported(c); err != nil {
		return err
	}
	// Naming a sheet is leave to add it to a workbook that exists.
	mayChange := c.Has("replace") || layout.Sheet != "" || layout.Overwrite != excel.KeepSheet
	path, exists, err := files.OutputPath(name, workbookExtension, mayChange)
	if err != nil {
		return err
	}
	if extension := filepath.Ext(path); !strings.EqualFold(extension, workbookExtension) {
		return rc.New(rc.Syntax, "invalid file specification").
			Advise("mish writes only .xlsx workbooks. Save it as %s%s.", strings.TrimSuffix(path, extension), workbookExtension)
	}
	var notes []string
	write := func(existing []byte, _ string) error {
		return atomicfile.Write(path, func(w io.Writer) (err error) {
			notes, err = e.Write(c.Context(), w, existing, path)
			return err
		})
	}
	if exists && !c.Has("replace") {
		err = files.Content(c, path, workbookExtension, write)
	} else {
		err = write(nil, path)
	}
	if err != nil {
		return err
	}
	for _, note := range notes {
		c.Printf("(%s)", note)
	}
	reportSaved(c, path, exists)
	return nil
}

func readLayout(c *session.Call) (l excel.Layout, err error) {
	if c.Has("locale") {
		return l, noLocale()
	}
	l.NoLabels, l.KeepFormats, l.Missing = c.Has("nolabel"), c.Has("keepcellfmt"), c.Option("missing").Text
	header, err := choice(c, "firstrow", -1, "VARiables", "VARLabels")
	if l.Header = excel.Header(header + 1); err != nil {
		return l, err
	}
	if c.Has("cell") {
		var ok bool
		if l.Corner, ok = excel.ParseCell(c.Option("cell").Text); !ok || l.Corner.Row == 0 {
			return l, badOption(c, "cell").Advise("It takes the upper left cell, as in cell(B2).")
		}
	}
	if c.Has("datestring") {
		f, err := format.Parse(c.Option("datestring").Text)
		if err != nil || f.IsString() {
			return l, badOption(c, "datestring").Advise(`It takes the format of a date, as in datestring("%%tdCCYY-NN-DD").`)
		}
		l.DateFormat = &f
	}
	return l, readSheet(c, &l)
}

// readSheet reads sheet("name" [, modify|replace]), and the older sheetmodify and sheetreplace.
func readSheet(c *session.Call, l *excel.Layout) error {
	sheet, mode, _ := lang.Cut(c.Option("sheet").Text, ',')
	l.Sheet, mode = lang.Unquote(sheet), strings.TrimSpace(mode)
	modifies, replaces := mode == "modify" || c.Has("sheetmodify"), mode == "replace" || c.Has("sheetreplace")
	switch {
	case mode != "" && mode != "modify" && mode != "replace", modifies && replaces:
		return badOption(c, "sheet").Advise("A sheet is either modified or replaced: give modify or replace after the comma.")
	case (modifies || replaces) && c.Has("replace"):
		return rc.New(rc.Syntax, "option replace may not be combined with modifying or replacing a sheet").
			Advise("replace discards every sheet of the workbook. Leave out the one or the other.")
	case modifies:
		l.Overwrite = excel.ModifySheet
	case replaces:
		l.Overwrite = excel.ReplaceSheet
	}
	return nil
}
