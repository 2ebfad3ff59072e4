package graph

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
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

// twoway returns the command whose text is read as if it followed twoway and a plot type.
func twoway(plotType string) func(*session.Call) error {
	return func(c *session.Call) error {
		g := newOverlay(c)
		if err := g.parse(plotType + c.Tail); err != nil {
			return err
		}
		f, err := g.figure()
		if err != nil {
			return err
		}
		return g.finish(f)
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

// parse reads plots in parentheses or between ||, and the qualifiers and options of them all.
func (g *overlay) parse(text string) error {
	for text = strings.TrimSpace(text); text != ""; text = strings.TrimSpace(text) {
		var err error
		if inside, rest, found := lang.CutGroup(text); found && text[0] == '(' {
			text, err = rest, g.parse(inside)
		} else {
			var piece string
			piece, text = cutPlot(text)
			err = g.parsePiece(piece)
		}
		if err != nil {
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
	var known []string
	for _, t := range plotTypes() {
		for name := range strings.FieldsSeq(t.names) {
			if known = append(known, strings.ToLower(name)); lang.Abbreviates(word, name) {
				return g.bind(t, strings.ToLower(name), main, options)
			}
		}
	}
	return rc.New(rc.Syntax, "%s is not a twoway plot type that mish has", word).Advise("It has: %s.", strings.Join(known, " "))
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
		if r.Has("horizontal") {
			r.x, r.y, r.xTitle, r.yTitle = r.y, r.x, r.yTitle, r.xTitle
		}
		xTitles, yTitles, xs, ys = append(xTitles, r.xTitle), append(yTitles, r.yTitle), append(xs, r.x), append(ys, r.y)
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

// grouping is the option by().
type grouping struct {
	names                []string
	hasTotal, hasMissing bool
	rescalesX, rescalesY bool
	rows, columns        int
}

func (g *overlay) readBy() (by grouping, err error) {
	for _, whole := range g.by {
		main, options := whole.parts()
		if main != "" {
			if by.names, err = lang.ExpandVarlist(main, g.Data); err != nil {
				return by, err
			}
		}
		for _, o := range options {
			number, _ := strconv.Atoi(o.argument)
			switch {
			case o.is("TOTal"):
				by.hasTotal = true
			case o.is("MISSing"):
				by.hasMissing = true
			case o.is("Rescale XRescale YRescale"):
				by.rescalesX, by.rescalesY = by.rescalesX || o.name[0] != 'y', by.rescalesY || o.name[0] != 'x'
			case o.is("Rows"):
				by.rows = number
			case o.is("Cols"):
				by.columns = number
			default:
				if err := g.take(o); err != nil {
					return by, err
				}
			}
		}
	}
	return by, nil
}

// split returns the rows and the title of each panel.
func (by grouping) split(data *store.Dataset, rows []int) (groups [][]int, titles []string, err error) {
	if len(by.names) == 0 || len(rows) == 0 {
		return [][]int{rows}, []string{""}, nil
	}
	if groups = data.Groups(rows, by.names); len(groups) > maxPanels {
		return nil, nil, rc.New(rc.TooManyValues, "too many by() groups").Advise("There are %s, and a graph may have %d.", format.Count(len(groups)), maxPanels)
	}
	for _, group := range groups {
		var values []string
		for _, name := range by.names {
			values = append(values, textOf(data, data.Variable(name), group[0]))
		}
		titles = append(titles, strings.Join(values, ", "))
	}
	if by.hasTotal {
		return append(groups, rows), append(titles, "Total"), nil
	}
	return groups, titles, nil
}

func (by grouping) arrange(f *plot.Figure, data *store.Dataset) {
	if len(by.names) == 0 {
		return
	}
	var titles []string
	for _, name := range by.names {
		titles = append(titles, titleOf(data.Variable(name)))
	}
	f.Note, f.Columns = "Graphs by "+strings.Join(titles, " and "), columnsFor(len(f.Panels), by.rows, by.columns)
	plot.Share(panelsOf(f), !by.rescalesX, !by.rescalesY)
}

// textOf returns a cell as list would show it.
func textOf(data *store.Dataset, v *store.Variable, row int) string {
	if v.IsString() {
		return v.Text(row)
	}
	return labelOf(data, v, v.At(row))
}

func labelOf(data *store.Dataset, v *store.Variable, x float64) string {
	if label, found := data.LabelOf(v, x); found {
		return label
	}
	if display, err := format.Parse(v.Format); err == nil {
		return strings.TrimSpace(display.Number(x))
	}
	return format.Macro(x)
}
