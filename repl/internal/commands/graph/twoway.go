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
	kind      string         // the type's name
	data      *store.Dataset // with the variables that time-series operators make
	sample    design.Sample
	styles    []option
	order     []string // of the option sort()
	isOnRight bool     // by yaxis(2)
	prepare   func(*overlay, *request) error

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
	words := func(tail string) (words []string) {
		for _, piece := range pieces(plotType + " " + tail) {
			word, _ := lang.CutName(piece)
			words = append(words, word)
		}
		return words
	}
	var types []string
	if plotType == "" {
		types = typeNames()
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
		Words: session.FirstWords(types...),
		Lacks: func(_ *session.Session, r session.Reading) error { return lackingPlot(plotType+" "+r.Tail, r.Syntaxes) },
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
	for _, t := range plotTypes() {
		for name := range strings.FieldsSeq(t.names) {
			if lang.Abbreviates(word, name) {
				return t, strings.ToLower(name), nil
			}
		}
	}
	known := typeNames()
	return plotType{}, "", lang.Suggest(rc.New(rc.Syntax, "%s is not a twoway plot type that mish has", word), word, known).Advise("It has: %s.", strings.Join(known, " "))
}

func (g *overlay) bind(t plotType, kind, main string, options []option) error {
	var order []string
	main += ","
	for _, o := range options {
		switch {
		case o.is("sort") && o.Argument != "":
			var err error
			if order, err = lang.ExpandVarlist(o.Argument, g.Data); err != nil {
				return err
			}
		case o.HasArgument:
			main += " " + o.Name + "(" + o.Argument + ")"
		default:
			main += " " + o.Name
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
	if r != nil {
		r.isOnRight = slices.ContainsFunc(options, func(o option) bool { return o.is("YAXis") && o.Argument == "2" })
	}
	for _, o := range options {
		if r != nil && r.isOnRight && o.Name[0] == 'y' {
			o.axis = "2"
		}
		switch {
		case o.is("YAXis") && r != nil && o.Argument == "2", o.is("XAXis YAXis") && o.Argument == "1":
		case o.is("XAXis YAXis"):
			g.note("the plot with " + o.Name + "(" + lang.Excerpt(o.Argument) + ") is drawn on the scale of the first axis.")
		case o.is("by") && o.HasArgument:
			g.by = append(g.by, o)
		case o.is("addplot") && o.HasArgument:
			err = g.parse(o.Argument)
		case o.is(styleOptions) && o.HasArgument && r != nil:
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

func typeNames() (names []string) {
	for _, t := range plotTypes() {
		names = append(names, strings.Fields(strings.ToLower(t.names))...)
	}
	return names
}
