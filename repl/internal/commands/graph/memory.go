package graph

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/plot"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

// defaultName is that of a graph without name().
const defaultName = "Graph"

func remember(c *session.Call, name string, f *plot.Figure) {
	if c.Graphs.Named == nil {
		c.Graphs.Named = map[string]*plot.Figure{}
	}
	c.Graphs.Named[name] = f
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
