// Package graph has the commands that draw pictures, keep them by name, and export them.
package graph

import (
	"cmp"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/plot"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store/atomicfile"
)

// defaultName is that of a graph without name().
const defaultName = "Graph"

// Commands returns this topic's entries of the command table.
func Commands() []session.Command {
	common, styled := declares(figureOptions), "addplot "+styleOptions+" "+figureOptions
	return []session.Command{
		twoway("TWoway", "", "GRaph TWoway"),
		twoway("scatter", "scatter", "sc"),
		twoway("line", "line"),
		twoway("tsline", "tsline"),
		{Name: "HISTogram", Syntax: histogramSyntax, Page: "graphs", Options: declares("by " + styled), Run: histogram},
		{Name: "kdensity", Syntax: kdensitySyntax, Page: "graphs", Options: declares(styled), Run: kdensity},
		{Name: "GRaph combine", Syntax: `anything(id="list of graphs") [, Rows(integer 0) Cols(integer 0) XCOMmon YCOMmon *]`, Page: "graphs", Options: common, Run: combine},
		{Name: "GRaph export", Syntax: `anything(id="file name") [, replace as(name) name(name) Width(real 0) Height(real 0) *]`, Page: "graphs", File: "*", Options: session.Declares("[, *]"), Run: export},
		{Name: "GRaph DIsplay", Aliases: []string{"GRaph use"}, Syntax: "[anything] [, *]", Page: "graphs", Options: common, Run: display},
		{Name: "GRaph save", Syntax: `anything(id="file name") [, replace asis]`, Page: "graphs", Run: save},
		{Name: "GRaph copy", Syntax: "namelist(max=2) [, replace]", Page: "graphs", Run: rename},
		{Name: "GRaph rename", Syntax: "namelist(max=2) [, replace]", Page: "graphs", Run: rename},
		{Name: "GRaph drop", Syntax: `anything(id="list of graphs")`, Page: "graphs", Run: drop},
		{Name: "GRaph dir", Syntax: "[anything] [, Memory]", Page: "graphs", Run: list},
		{Name: "GRaph close", Aliases: []string{"GRaph set"}, Syntax: session.FreeForm, Page: "graphs", Run: func(*session.Call) error { return nil }},
		{Name: "SEt Graphics", Syntax: "name [, PERManently]", Page: "graphs", Run: setGraphics},
		{Name: "mi plot patterns", Syntax: "[varlist] [if] [in] [, top(integer 20) *]", Page: "mi-plot", Options: common, Run: plotPatterns},
		{Name: "mi plot trace", Syntax: "[varlist(default=none)] [, *]", Page: "mi-plot", Options: common, Run: plotTrace},
		{Name: "mi plot compare", Syntax: "[varlist(numeric default=none)] [if] [, Discrete CONTinuous *]", Page: "mi-plot", Options: common, Run: plotCompare},
	}
}

// declares returns the options of a graph, given those with an argument. Any that concern only looks are accepted too.
func declares(names string) session.OptionSource {
	return func(*session.Session, string) []*lang.Syntax {
		return []*lang.Syntax{lang.MustParseSyntax("[, " + strings.ReplaceAll(names+" name SAVing ", " ", "(string) ") + "NODRAW *]")}
	}
}

func remember(c *session.Call, name string, f *plot.Figure) {
	if c.Graphs.Named == nil {
		c.Graphs.Named = map[string]*plot.Figure{}
	}
	c.Graphs.Named[name] = f
}

// show draws a figure in text, unless that would be seen nowhere.
func show(c *session.Call, f *plot.Figure) error {
	if c.Graphs.AreHidden || c.Out() == io.Discard {
		return nil
	}
	width, height := c.Settings.LineSize, 20
	if columns, rows := c.ScreenSize(); columns > 0 {
		width, height = columns-1, min(max(rows-6, 10), 24)
	}
	lines, err := plot.Text(c.Context(), f, min(width, 120), height)
	if err != nil {
		return err
	}
	c.Printf("")
	for _, line := range lines {
		for _, run := range line {
			c.Paint(inkOf(run.Ink), run.Text)
		}
		c.Printf("")
	}
	return nil
}

func inkOf(ink plot.Ink) session.Ink {
	switch ink {
	case plot.Plain:
		return session.Plain
	case plot.Strong:
		return session.Strong
	case plot.Faint:
		return session.Faint
	}
	return session.SeriesInk(int(ink))
}

// find returns the graph of a name, or of a file that saving() named, or else the current one.
func find(c *session.Call, name string) (string, *plot.Figure, error) {
	name = cmp.Or(name, c.Graphs.Current)
	for _, key := range []string{name, name + ".gph"} {
		if f := c.Graphs.Named[key]; f != nil {
			return key, f, nil
		}
	}
	if name == "" {
		return "", nil, rc.New(rc.NotFound, "there is no graph in memory").Advise("Draw one first, with histogram or mi plot, say.")
	}
	return "", nil, rc.New(rc.NotFound, "graph %s not found", lang.Excerpt(name)).Advise("graph dir lists those in memory. mish does not read .gph files.")
}

func checkNew(c *session.Call, name string, replace bool) error {
	if c.Graphs.Named[name] != nil && !replace {
		return rc.New(rc.AlreadyDefined, "graph %s already exists", name).Advise("Choose another name, or add replace after it and a comma.")
	}
	return lang.CheckName(name)
}

// keepAs stands in for saving a .gph file.
func keepAs(c *session.Call, file string, f *plot.Figure) {
	file = strings.TrimSuffix(file, ".gph") + ".gph"
	remember(c, file, f)
	report.Note(c.Out(), report.Printable(file)+" is kept in memory only, for graph combine and graph use; graph export writes a file.")
}

func save(c *session.Call) error {
	words := append([]string{""}, lang.Words(c.Text)...)
	if len(words) < 2 || len(words) > 3 {
		return rc.New(rc.Syntax, "invalid syntax").Advise("Type graph save [NAME] FILE")
	}
	_, f, err := find(c, words[len(words)-2])
	if err == nil {
		keepAs(c, words[len(words)-1], f)
	}
	return err
}

func display(c *session.Call) error {
	name, f, err := find(c, lang.Unquote(c.Text))
	if err != nil {
		return err
	}
	d, err := newDrawing(c, c.OtherOptions)
	if err != nil {
		return err
	}
	d.name = cmp.Or(d.name, name)
	return d.finish(copied(f))
}

// copied returns a figure whose texts, legend and axes may be changed.
func copied(f *plot.Figure) *plot.Figure {
	own := *f
	own.Panels, own.Parts, own.Legend.Keys = slices.Clone(f.Panels), slices.Clone(f.Parts), slices.Clone(f.Legend.Keys)
	for i, part := range own.Parts {
		own.Parts[i] = copied(part)
	}
	return &own
}

func panelsOf(f *plot.Figure) (panels []*plot.Panel) {
	for i := range f.Panels {
		panels = append(panels, &f.Panels[i])
	}
	for _, part := range f.Parts {
		panels = append(panels, panelsOf(part)...)
	}
	return panels
}

func combine(c *session.Call) error {
	d, err := newDrawing(c, c.OtherOptions)
	if err != nil {
		return err
	}
	f := &plot.Figure{}
	for _, name := range lang.Words(c.Text) {
		_, part, err := find(c, name)
		if err != nil {
			return err
		}
		if f.Parts = append(f.Parts, copied(part)); len(panelsOf(f)) > maxPanels {
			return rc.New(rc.TooManyValues, "too many graphs").Advise("A graph may have %d panels.", maxPanels)
		}
	}
	f.Columns = columnsFor(len(f.Parts), c.Int("rows"), c.Int("cols"))
	plot.Share(panelsOf(f), c.Has("xcommon"), c.Has("ycommon"))
	return d.finish(f)
}

// columnsFor answers the options rows() and cols(), either of which may be 0.
func columnsFor(count, rows, columns int) int {
	if rows > 0 && columns <= 0 {
		return (count-1)/rows + 1
	}
	return max(columns, 0)
}

func rename(c *session.Call) error {
	names := append([]string{""}, c.Names...)
	name := names[len(names)-1]
	old, f, err := find(c, names[len(names)-2])
	if err = cmp.Or(err, checkNew(c, name, c.Has("replace"))); err != nil {
		return err
	}
	if c.Name == "graph rename" {
		if delete(c.Graphs.Named, old); c.Graphs.Current == old {
			c.Graphs.Current = name
		}
	}
	remember(c, name, f)
	return nil
}

func drop(c *session.Call) error {
	patterns := lang.Words(c.Text)
	for _, pattern := range patterns {
		if _, _, err := find(c, pattern); err != nil && pattern != "_all" && !strings.ContainsAny(pattern, "*?") {
			return err
		}
	}
	maps.DeleteFunc(c.Graphs.Named, func(name string, _ *plot.Figure) bool {
		return lang.IsName(name) && slices.ContainsFunc(patterns, func(pattern string) bool { return pattern == "_all" || lang.Match(pattern, name) })
	})
	if c.Graphs.Named[c.Graphs.Current] == nil {
		c.Graphs.Current = ""
	}
	return nil
}

func list(c *session.Call) error {
	names := slices.DeleteFunc(slices.Sorted(maps.Keys(c.Graphs.Named)), func(name string) bool {
		return c.Text != "" && !lang.Match(c.Text, name) || c.Has("memory") && !lang.IsName(name)
	})
	if len(names) > 0 {
		report.Paragraph(c.Out(), "    ", report.Printable(strings.Join(names, "  ")))
	}
	c.R = nil
	c.R.SetText("list", names...)
	return nil
}

func setGraphics(c *session.Call) error {
	if c.Text != "on" && c.Text != "off" {
		return rc.New(rc.Syntax, "set graphics %s not allowed", c.Text).Advise("Type set graphics and then on or off.")
	}
	c.Graphs.AreHidden = c.Text == "off"
	c.NotePermanently()
	return nil
}

func export(c *session.Call) error {
	words := lang.Words(c.Text)
	if len(words) != 1 || words[0] == "" {
		return rc.New(rc.Syntax, "invalid file specification").Advise("Give one name, in quotes if it has blanks.")
	}
	path := lang.FilePath(words[0])
	kind := plot.Format(strings.ToLower(cmp.Or(c.Option("as").Text, strings.TrimPrefix(filepath.Ext(path), "."))))
	if kind != plot.PNG && kind != plot.SVG && kind != plot.PDF {
		return rc.New(rc.Syntax, "output-file suffix %q not recognized", string(kind)).Advise("mish writes .png, .svg and .pdf. Use one of them as the suffix, or in as().")
	}
	unit, least, most, units := 1.0, 8.0, float64(plot.MaxPixels), "pixels"
	if kind == plot.PDF {
		unit, least, most, units = 72, .5, 100, "inches"
	}
	for _, name := range []string{"width", "height"} {
		if x := c.Real(name); c.Has(name) && (x < least || x > most) {
			return rc.New(rc.Syntax, "%s() must be from %g to %g %s", name, least, most, units)
		}
	}
	d, err := newDrawing(c, "")
	if err != nil {
		return err
	}
	others, err := splitOptions(c.OtherOptions)
	for _, o := range others {
		err = cmp.Or(err, d.pass(o))
	}
	_, f, failure := find(c, c.Option("name").Text)
	if err = cmp.Or(err, failure); err != nil {
		return err
	}
	if _, err := os.Stat(path); err == nil && !c.Has("replace") {
		return rc.New(rc.FileExists, "file %s already exists", path).Advise("Choose another name, or add the option replace to write over it.")
	}
	var lacked string
	if err := atomicfile.Write(path, func(w io.Writer) (err error) {
		lacked, err = plot.Export(c.Context(), w, f, kind, unit*c.Real("width"), unit*c.Real("height"))
		return err
	}); err != nil {
		return cmp.Or(c.Context().Err(), err)
	}
	c.Printf("file %s saved as %s format", report.Printable(path), strings.ToUpper(string(kind)))
	if lacked != "" {
		d.note("the font has no " + lang.Excerpt(lacked) + "; an .svg file would use the fonts of its viewer.")
	}
	d.printNotes()
	return nil
}
