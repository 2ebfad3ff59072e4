package graph

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/repl/internal/plot"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

const (
	maxPanels = 200
	// figureOptions are honoured by every graph.
	figureOptions = "TItle SUBtitle note CAPtion LEGend XSIZe YSIZe XTItle YTItle TTItle XLAbel YLAbel TLAbel XLIne YLIne TLIne XSCale YSCale TSCale"
)

// drawing is one graph in the making.
type drawing struct {
	*session.Call
	name, file string
	isHidden   bool
	looks      []option // of figureOptions, in the order typed
	// x and y are the variables whose value labels and formats the axes may use.
	x, y, y2       *store.Variable
	ignored, notes []string
	hasLegend      bool
	isAllOnRight   bool // so that the second axis is the only one, and stands on the left
}

// newDrawing reads the options that every graph has.
func newDrawing(c *session.Call, text string) (*drawing, error) {
	d := &drawing{Call: c, hasLegend: true}
	options, err := splitOptions(text)
	for _, o := range options {
		err = cmp.Or(err, d.take(o))
	}
	return d, err
}

func (d *drawing) take(o option) error {
	main, suboptions := o.parts()
	switch {
	case o.is("name") && o.HasArgument:
		if d.name = lang.Unquote(main); d.name != "" {
			return checkNew(d.Call, d.name, slices.ContainsFunc(suboptions, func(o option) bool { return o.is("REplace") }))
		}
	case o.is("SAVing") && o.HasArgument:
		d.file = lang.Unquote(main)
	case o.is("NODRAW"):
		d.isHidden = true
	case o.is(figureOptions) && o.HasArgument:
		d.looks = append(d.looks, o)
	default:
		return d.pass(o)
	}
	return nil
}

// pass notes an option that is not honoured, if it concerns only looks, and otherwise refuses it.
func (d *drawing) pass(o option) error {
	if !o.isLook() {
		names, _ := d.OptionsOf(d.Name + " " + d.Tail)
		return o.refuse(names...)
	}
	d.ignore(o.String())
	return nil
}

func (d *drawing) ignore(what string) {
	if !slices.Contains(d.ignored, what) {
		d.ignored = append(d.ignored, what)
	}
}

func (d *drawing) ignoreWithin(o option, suboptions ...option) {
	for _, sub := range suboptions {
		d.ignore(o.Name + "(" + sub.String() + ")")
	}
}

func (d *drawing) ignoreValue(o option) { d.ignore(o.Name + "(" + lang.Excerpt(o.Argument) + ")") }

func (d *drawing) note(text string) {
	if !slices.Contains(d.notes, text) {
		d.notes = append(d.notes, text)
	}
}

func (d *drawing) printNotes() {
	if len(d.ignored) > 0 {
		d.note("not drawn, of what concerns only looks: " + strings.Join(d.ignored, " ") + ".")
	}
	for _, note := range d.notes {
		report.Note(d.Out(), report.Printable(note))
	}
}

// finish applies the looks, shows the figure, and keeps it.
func (d *drawing) finish(f *plot.Figure) error {
	for _, o := range d.looks {
		d.apply(f, o)
	}
	if !d.hasLegend {
		f.Legend = plot.Legend{}
	}
	d.noteLogs(f)
	if !d.isHidden {
		if err := show(d.Call, f); err != nil {
			return err
		}
	}
	d.Graphs.Current = cmp.Or(d.name, defaultName)
	remember(d.Call, d.Graphs.Current, f)
	if d.file != "" {
		keepAs(d.Call, d.file, f)
	}
	d.printNotes()
	return nil
}

func (d *drawing) noteLogs(f *plot.Figure) {
	isLost := func(a plot.Axis, values []float64) bool {
		return a.IsLog && slices.ContainsFunc(values, func(x float64) bool { return x <= 0 })
	}
	for _, p := range f.Panels {
		for _, l := range p.Layers {
			across, up := p.X, p.Y
			if l.IsOnRight {
				up = p.Y2
			}
			if l.IsHorizontal {
				across, up = up, across
			}
			if isLost(across, l.X) || isLost(up, l.Y) || isLost(up, l.Base) {
				d.note("values that are not positive have no place on a log scale, and are left out.")
			}
		}
	}
}

func (d *drawing) apply(f *plot.Figure, o option) {
	main, suboptions := o.parts()
	switch {
	case o.is("LEGend"):
		d.legend(&f.Legend, o)
		return
	case o.is("TItle"):
		f.Title = retitled(f.Title, main, suboptions)
	case o.is("SUBtitle"):
		f.Subtitle = retitled(f.Subtitle, main, suboptions)
	case o.is("note"):
		f.Note = retitled(f.Note, main, suboptions)
	case o.is("CAPtion"):
		f.Note = strings.TrimSpace(f.Note + "\n" + lines(main))
	case o.is("XSIZe YSIZe"):
		inches, err := strconv.ParseFloat(strings.TrimSuffix(main, "in"), 64)
		switch {
		case err != nil || !(inches >= 1 && inches <= 100):
			d.ignoreValue(o)
		case o.is("XSIZe"):
			f.Width = inches
		default:
			f.Height = inches
		}
	default:
		if len(f.Panels) == 0 || f.Panels[0].Patterns != nil {
			d.ignore(o.String())
			return
		}
		d.axes(f, o)
		return
	}
	d.ignoreWithin(o, suboptions...)
}

// retitled keeps a title when its option has only suboptions.
func retitled(title, main string, suboptions []option) string {
	if main == "" && len(suboptions) > 0 {
		return title
	}
	return lines(main)
}

// titleOf returns a variable's label, or else its name.
func titleOf(v *store.Variable) string { return withoutMarkup(cmp.Or(v.Label, v.Name())) }
