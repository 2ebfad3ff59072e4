package graph

import (
	"cmp"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/plot"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/series"
)

// overlay is a graph of plots on the same axes, with a panel for each by() group.
type overlay struct {
	*drawing
	plots              []*request
	condition, inRange string // for all plots
	by                 []option
}

// request is one plot. The prepare of its type fills in the fields from draw on.
type request struct {
	*lang.Args
	kind    string         // the type's name
	data    *store.Dataset // with the variables that time-series operators make
	sample  design.Sample
	styles  []option
	order   []string // of the option sort()
	prepare func(*overlay, *request) error

	// draw returns the layers of each series, for a part of the sample that may be empty.
	draw           func(design.Sample) ([][]plot.Layer, error)
	keys           []string // one for each series
	x, y           *store.Variable
	xTitle, yTitle string
	// others has the styles of series that were added to the main one, such as a normal curve.
	others map[int][]option
}

// plotType is a word that may follow twoway.
type plotType struct {
	names, syntax string
	prepare       func(*overlay, *request) error
}

func plotTypes() []plotType {
	const (
		qualifiers = " [if] [in] [aweight fweight pweight] [, "
		joined     = "sort Connect(string) CMISsing(string) MLabel(varname) recast(name) *]"
		spanned    = "sort HORizontal BARWidth(real 1) base(real 0) CMISsing(string) MLabel(varname) recast(name) *]"
		fitted     = "Range(numlist min=2 max=2 missingokay) n(integer 100) "
	)
	return []plotType{
		{"SCatter line CONnected", "varlist(numeric ts min=2)" + qualifiers + joined, preparePoints},
		{"tsline", "varlist(numeric ts) [if] [in] [, " + joined, preparePoints},
		{"area bar spike dropline", "varlist(numeric ts min=2) [if] [in] [, " + spanned, preparePoints},
		{"rarea rbar rspike rcap rline", "varlist(numeric ts min=3 max=3) [if] [in] [, " + spanned, preparePoints},
		{"lfit qfit", "varlist(numeric ts min=2 max=2)" + qualifiers + fitted + "*]", prepareFit},
		{"lfitci qfitci", "varlist(numeric ts min=2 max=2) [if] [in] [aweight fweight] [, " + fitted + "Level(real 0) stdp NOFIT *]", prepareFit},
		{"function", `anything(equalok id="expression") [if] [in] [, RAnge(string) n(integer 300) HORizontal recast(name) *]`, prepareFunction},
		{"HISTogram", "varname(numeric) [if] [in] [fweight] [, " + binOptions + " *]", prepareHistogram},
		{"kdensity", "varname(numeric) [if] [in] [aweight fweight] [, " + kernelOptions + " n(integer 300) RAnge(string) area(real 1) BOUNDary HORizontal recast(name) *]", prepareDensity},
	}
}

// twoway returns the command whose text is read as if it followed twoway and a plot type, which may be "".
func twoway(name, plotType string, aliases ...string) session.Command {
	const stataTypes = "lowess lpoly lpolyci fpfit fpfitci mband mspline scatteri dot rconnected rscatter rcapsym tsrline " +
		"pcspike pccapsym pcarrow pcbarrow pcscatter pci pcarrowi contour contourline heatmap"
	words := func(tail string) (words []string) {
		for _, piece := range pieces(plotType + " " + tail) {
			word, _ := lang.CutName(piece)
			words = append(words, word)
		}
		return words
	}
	return session.Command{
		Name: name, Aliases: aliases, Syntax: session.FreeForm, Page: "graphs",
		Options: func(s *session.Session, tail string) (syntaxes []*lang.Syntax) {
			for _, word := range words(tail) {
				if t, _, err := findType(word); err == nil {
					syntaxes = append(syntaxes, lang.MustParseSyntax(t.syntax))
				}
			}
			return append(syntaxes, declares("by addplot "+styleOptions+" "+figureOptions)(s, tail)...)
		},
		Lacks: func(_ *session.Session, r session.Reading) error {
			for _, word := range words(r.Tail) {
				if _, _, err := findType(word); slices.Contains(strings.Fields(stataTypes), word) {
					return err
				}
			}
			return nil
		},
		Run: func(c *session.Call) error {
			g := newOverlay(c)
			if err := g.parse(plotType + " " + c.Tail); err != nil {
				return err
			}
			f, err := g.figure()
			if err != nil {
				return err
			}
			return g.finish(f)
		},
	}
}

func newOverlay(c *session.Call) *overlay {
	return &overlay{drawing: &drawing{Call: c, hasLegend: true}}
}

// cutPlot splits text at the first || outside quotes and brackets.
func cutPlot(text string) (first, rest string) {
	for rest = text; ; {
		_, after, found := lang.Cut(rest, '|')
		if !found {
			return text, ""
		}
		if rest = after; strings.HasPrefix(rest, "|") {
			return text[:len(text)-len(rest)-1], rest[1:]
		}
	}
}

// pieces returns the plots in parentheses or between ||, and the qualifiers and options of them all.
func pieces(text string) (all []string) {
	for text = strings.TrimSpace(text); text != ""; text = strings.TrimSpace(text) {
		if inside, rest, found := lang.CutGroup(text); found && text[0] == '(' {
			all, text = append(all, pieces(inside)...), rest
		} else {
			piece, rest := cutPlot(text)
			all, text = append(all, piece), rest
		}
	}
	return all
}

func (g *overlay) parse(text string) error {
	for _, piece := range pieces(text) {
		if err := g.parsePiece(piece); err != nil {
			return err
		}
	}
	return nil
}

func (g *overlay) parsePiece(text string) error {
	main, rest, _ := lang.Cut(text, ',')
	options, err := splitOptions(rest)
	if err != nil {
		return err
	}
	word, main := lang.CutName(strings.TrimSpace(main))
	if word == "" || word == "if" || word == "in" {
		args, err := lang.MustParseSyntax("[if] [in]").Bind(word+main, g.Data)
		if err != nil {
			return err
		}
		g.condition, g.inRange = cmp.Or(args.If, g.condition), cmp.Or(args.In, g.inRange)
		return g.distribute(nil, options)
	}
	t, name, err := findType(word)
	if err != nil {
		return err
	}
	return g.bind(t, name, main, options)
}

// findType returns the type that a word abbreviates, with its name in full.
func findType(word string) (plotType, string, error) {
	var known []string
	for _, t := range plotTypes() {
		for name := range strings.FieldsSeq(t.names) {
			if known = append(known, strings.ToLower(name)); lang.Abbreviates(word, name) {
				return t, strings.ToLower(name), nil
			}
		}
	}
	return plotType{}, "", rc.New(rc.Syntax, "%s is not a twoway plot type that mish has", word).Advise("It has: %s.", strings.Join(known, " "))
}

func (g *overlay) bind(t plotType, kind, main string, options []option) error {
	var order []string
	main += ","
	for _, o := range options {
		switch {
		case o.is("sort") && o.argument != "":
			var err error
			if order, err = lang.ExpandVarlist(o.argument, g.Data); err != nil {
				return err
			}
		case o.hasArgument:
			main += " " + o.name + "(" + o.argument + ")"
		default:
			main += " " + o.name
		}
	}
	args, err := lang.MustParseSyntax(t.syntax).Bind(main, g.Data)
	if err != nil {
		return err
	}
	return g.add(&request{Args: args, kind: kind, order: order, prepare: t.prepare})
}

// add appends a plot, and takes the options that it has left.
func (g *overlay) add(r *request) error {
	g.plots = append(g.plots, r)
	options, err := splitOptions(r.OtherOptions)
	if err != nil {
		return err
	}
	return g.distribute(r, options)
}

// distribute gives each option to the graph or to a plot, which is nil after the last.
func (g *overlay) distribute(r *request, options []option) (err error) {
	for _, o := range options {
		switch {
		case o.is("by") && o.hasArgument:
			g.by = append(g.by, o)
		case o.is("addplot") && o.hasArgument:
			err = g.parse(o.argument)
		case o.is(styleOptions) && o.hasArgument && r != nil:
			r.styles = append(r.styles, o)
		case o.is(styleOptions):
			g.ignore(o.String())
		default:
			err = g.take(o)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// figure computes the plots.
func (g *overlay) figure() (*plot.Figure, error) {
	if len(g.plots) == 0 {
		return nil, rc.New(rc.Required, "a plot is required").Advise("Type, say: twoway (scatter y x) (lfit y x)")
	}
	rows, err := g.Scope().Select(g.Context(), g.condition, g.inRange)
	if err != nil {
		return nil, err
	}
	by, err := g.readBy()
	if err != nil {
		return nil, err
	}
	if !by.hasMissing {
		rows = design.Sample{Rows: rows}.Complete(g.Data, by.names...).Rows
	}
	var samples []design.Sample
	for _, r := range g.plots {
		if r.sample, err = design.Mark(g.Context(), g.Scope(), r.If, r.In, r.Weight); err != nil {
			return nil, err
		}
		if r.data, err = series.Attach(g.Data, r.Names); err != nil {
			return nil, err
		}
		r.sample = r.sample.Among(rows)
		if err := r.prepare(g, r); err != nil {
			return nil, err
		}
		if samples = append(samples, r.sample); len(r.sample.Rows) == 0 && r.kind != "function" {
			g.note("there are no observations for " + r.kind + " " + strings.Join(r.Names, " ") + ".")
		}
	}
	rows = design.Union(samples...)
	groups, titles, err := by.split(g.Data, rows)
	if err != nil {
		return nil, err
	}
	f, blank := &plot.Figure{Legend: g.keys()}, g.axes(rows)
	for i, group := range groups {
		p := blank
		p.Title = titles[i]
		if p.Layers, err = g.layers(group); err != nil {
			return nil, err
		}
		f.Panels = append(f.Panels, p)
	}
	by.arrange(f, g.Data)
	return f, g.Context().Err()
}

func (g *overlay) layers(rows []int) (layers []plot.Layer, err error) {
	first := 0
	for _, r := range g.plots {
		drawn, err := r.draw(r.sample.Among(rows))
		if err = cmp.Or(g.Context().Err(), err); err != nil {
			return nil, err
		}
		for i, own := range drawn {
			styles, place := r.styles, i
			if other, found := r.others[i]; found {
				styles, place = other, 0
			} else if r.others != nil {
				place = 0
			}
			for _, l := range own {
				l.Series, l.IsHorizontal = first+i, r.Has("horizontal")
				for _, o := range styles {
					if !o.is(styleOptions) || !restyle(&l, o, place) {
						g.ignoreValue(o)
					}
				}
				layers = append(layers, l)
			}
		}
		first += len(r.keys)
	}
	return layers, nil
}

// keys returns the legend, which one series does not need. Series of the same name are told apart by their if.
func (g *overlay) keys() (legend plot.Legend) {
	uses := map[string]int{}
	for _, r := range g.plots {
		for _, key := range r.keys {
			uses[key]++
		}
	}
	for _, r := range g.plots {
		for _, key := range r.keys {
			if uses[key] > 1 && r.If != "" {
				key += " if " + r.If
			}
			legend.Keys = append(legend.Keys, plot.Key{Series: len(legend.Keys), Label: key})
		}
	}
	g.hasLegend = g.hasLegend && len(legend.Keys) > 1
	return legend
}

// axes returns a panel without layers. An axis has a title if the plots agree on one.
func (g *overlay) axes(rows []int) (p plot.Panel) {
	var xTitles, yTitles []string
	var xs, ys []*store.Variable
	for _, r := range g.plots {
		x, y, xTitle, yTitle := r.x, r.y, r.xTitle, r.yTitle
		if r.Has("horizontal") {
			x, y, xTitle, yTitle = y, x, yTitle, xTitle
		}
		xTitles, yTitles, xs, ys = append(xTitles, xTitle), append(yTitles, yTitle), append(xs, x), append(ys, y)
	}
	axis := func(variables []*store.Variable, titles []string) (plot.Axis, *store.Variable) {
		v := cmp.Or(variables...)
		a := axisFor(g.Data, v, rows)
		if slices.ContainsFunc(variables, func(other *store.Variable) bool { return other != v }) {
			a.Ticks, a.IsWhole = nil, false
		}
		if titles = slices.Compact(slices.DeleteFunc(titles, func(title string) bool { return title == "" })); len(titles) == 1 {
			a.Title = titles[0]
		}
		return a, v
	}
	p.X, g.x = axis(xs, xTitles)
	p.Y, g.y = axis(ys, yTitles)
	return p
}
