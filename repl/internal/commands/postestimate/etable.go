package postestimate

import (
	"cmp"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/files"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/report/paper"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store/atomicfile"
)

// etableActions are the options of etable that replay and append do not remember.
const etableActions = "ESTimates(string) replay append replace export(string asis)"

var etableCommands = []session.Command{
	{Name: "etable", Syntax: session.FreeForm, Options: declaring(etableActions + " " + etableOptions), Lacks: lackingFileType, Page: "etable", Run: etable},
}

func etable(c *session.Call) error {
	text, err := bindOptions(c, etableActions+" *")
	if err != nil {
		return err
	}
	if text != "" {
		return rc.New(rc.NotAllowed, "varlist not allowed").Advise("To choose stored estimates, type: etable, estimates(%s)", lang.Excerpt(text))
	}
	next, err := nextTable(c)
	if err != nil {
		return err
	}
	style, err := readTableStyle(c, next.Options)
	if err != nil {
		return err
	}
	columns := make([]tableColumn, len(next.Models))
	for m, estimates := range next.Models {
		if columns[m], err = newTableColumn(estimates, style); err != nil {
			return session.Advise(err, "The fault is in the estimates %s.", estimates.Name)
		}
	}
	table, err := style.build(c, columns)
	if err != nil {
		return err
	}
	path := ""
	if c.Has("export") {
		if path, err = exportTable(c, table); err != nil {
			return err
		}
	}
	c.LastTable = next
	c.Printf("\n%s", strings.TrimSuffix(table.Text(), "\n"))
	for _, note := range style.remarks(columns) {
		report.Note(c.Out(), report.Printable(note))
	}
	if path != "" {
		c.Printf("(table exported to file %s)", report.Printable(path))
	}
	return nil
}

// nextTable returns the models and options of the table to make.
func nextTable(c *session.Call) (next session.Table, err error) {
	if err := cmp.Or(c.Exclusive("replay", "append", "replace"), c.Exclusive("replay", "estimates")); err != nil {
		return next, err
	}
	if c.Has("replay") || c.Has("append") {
		next = c.LastTable
	}
	next.Options = append(slices.Clip(next.Options), c.OtherOptions)
	if c.Has("replay") {
		if next.Models == nil {
			return next, noEstimates().Advise("There is no table to replay. Type etable without that option.")
		}
		return next, nil
	}
	models, err := named(c, cmp.Or(c.Option("estimates").Text, "."))
	if err == nil && !c.Has("estimates") {
		models[0].Results = asLastShown(models[0].Results, c.R)
	}
	next.Models = slices.Concat(next.Models, models)
	return next, err
}

var exportSyntax = lang.MustParseSyntax("[, as(name) replace tableonly sheet(string)]")

// fileType returns the format of as(), or else of the file's extension.
func fileType(name string, args *lang.Args) (paper.Format, error) {
	kind := cmp.Or(args.Option("as").Text, strings.TrimPrefix(strings.ToLower(filepath.Ext(name)), "."))
	for _, f := range paper.Formats() {
		if f.Name == kind || slices.Contains(f.Extensions, "."+kind) || f.Name == "tex" && kind == "latex" {
			return f, nil
		}
	}
	return paper.Format{}, rc.New(rc.Syntax, "file type %s not allowed", lang.Excerpt(cmp.Or(kind, "without an extension"))).
		Advise("mish writes .md, .tex, .html, .csv, .xlsx and .txt. Word opens .html, and pdflatex makes a PDF of .tex.")
}

func lackingFileType(_ *session.Session, r session.Reading) error {
	_, options, _ := lang.Cut(r.Tail, ',')
	export, _ := typedOption(options, "export")
	name, options, _ := lang.Cut(export, ',')
	args, err := exportSyntax.Bind(","+options, nil)
	if name = lang.Unquote(strings.TrimSpace(name)); err == nil && filepath.Ext(name) != "" && !session.HasMacro(filepath.Ext(name)+options) {
		_, err = fileType(name, args)
		return err
	}
	return nil
}

// exportTable carries out export(FILE [, options]).
func exportTable(c *session.Call, table paper.Table) (path string, err error) {
	name, options, _ := lang.Cut(c.Option("export").Text, ',')
	args, err := exportSyntax.Bind(","+options, c.Data)
	if err != nil {
		return "", session.Advise(err, "export() takes a file name, then as(), replace, tableonly and sheet().")
	}
	if name = lang.Unquote(strings.TrimSpace(name)); name == "" {
		return "", rc.New(rc.Syntax, "invalid file specification").Advise("Name a file, as in export(table.tex).")
	}
	form, err := fileType(name, args)
	switch {
	case err != nil:
		return "", err
	case args.Has("tableonly") && !form.HasFragment:
		return "", rc.New(rc.Syntax, "option tableonly not allowed").Advise("It is for .tex and .html.")
	case args.Has("sheet") && form.Name != "xlsx":
		return "", rc.New(rc.Syntax, "option sheet() not allowed").Advise("It is for .xlsx.")
	}
	if path, _, err = files.OutputPath(name, form.Extensions[0], args.Has("replace")); err != nil {
		return "", err
	}
	return path, atomicfile.Write(path, func(w io.Writer) error {
		return form.Write(w, table, paper.Options{TableOnly: args.Has("tableonly"), Sheet: args.Option("sheet").Text})
	})
}
