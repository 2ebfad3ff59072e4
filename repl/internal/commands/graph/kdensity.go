package graph

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/plot"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

const (
	// kernelOptions include the older spellings: width() for bwidth(), and each kernel as an option.
	kernelOptions  = "Kernel(name) BWidth(real 0) Width(real 0) EPanechnikov epan2 BIweight COSine GAUssian PARzen RECtangle TRIangle"
	kdensitySyntax = "varname(numeric) [if] [in] [aweight fweight iweight] [, " + kernelOptions +
		" n(integer 50) at(varname numeric) Generate(string) NOGRaph NORmal NORMOPts(string asis) recast(name) *]"
)

// smoothing is a kernel with its bandwidth, which is 0 if it is left to the data.
type smoothing struct {
	summary.Kernel
	width float64
}

func readSmoothing(args *lang.Args) (s smoothing, err error) {
	s.width = cmp.Or(args.Real("bwidth"), args.Real("width"))
	if (args.Has("bwidth") || args.Has("width")) && (s.width <= 0 || missing.Is(s.width)) {
		return s, rc.New(rc.Syntax, "bwidth() must be positive")
	}
	var names []string
	var chosen []summary.Kernel
	for _, k := range summary.Kernels() {
		if names = append(names, strings.ToLower(k.Name)); args.Has(strings.ToLower(k.Name)) || lang.Abbreviates(args.Option("kernel").Text, k.Name) {
			chosen = append(chosen, k)
		}
	}
	if len(chosen) > 1 || len(chosen) == 0 && args.Has("kernel") {
		return s, rc.New(rc.Syntax, "invalid kernel function").Advise("Choose one of: %s.", strings.Join(names, " "))
	}
	s.Kernel = append(chosen, summary.Kernels()[0])[0]
	return s, nil
}

// smooth returns a bandwidth of 0, with a note, for values that do not vary.
func (g *overlay) smooth(r *request, s smoothing, values summary.Series) (summary.Smoother, float64, error) {
	smoother, err := values.Smoother(g.Context())
	if err == nil && s.width == 0 {
		if s.width = smoother.Bandwidth(); s.width == 0 {
			g.note("no density of " + r.Names[0] + " is drawn where it does not vary; bwidth() would give one.")
		}
	}
	return smoother, s.width, err
}

// density returns the heights of a curve for some values, or none.
type density func(values summary.Series, at []float64) ([]float64, error)

func normalDensity(values summary.Series, at []float64) (heights []float64, err error) {
	totals := values.Totals()
	sd := math.Sqrt(values.Variance(totals))
	for i := 0; i < len(at) && sd > 0; i++ {
		z := (at[i] - totals.Mean) / sd
		heights = append(heights, math.Exp(-z*z/2)/(sd*math.Sqrt(2*math.Pi)))
	}
	return heights, nil
}

// curves answers the options normal and kdensity, each of which adds a series to a plot.
func (g *overlay) curves(r *request) (curves []density, err error) {
	add := func(key, styles string, curve density) error {
		options, err := splitOptions(styles)
		for _, o := range options {
			if !o.is(styleOptions) && !o.isLook() {
				return g.pass(o)
			}
		}
		r.others[len(r.keys)], r.keys, curves = options, append(r.keys, key), append(curves, curve)
		return err
	}
	if r.Has("normal") || r.Has("normopts") {
		if err := add("Normal density", r.Option("normopts").Text, normalDensity); err != nil {
			return nil, err
		}
	}
	if !r.Has("kdensity") && !r.Has("kdenopts") {
		return curves, nil
	}
	args, err := lang.MustParseSyntax("[, "+kernelOptions+" *]").Bind(", "+r.Option("kdenopts").Text, r.data)
	if err != nil {
		return nil, err
	}
	s, err := readSmoothing(args)
	err = cmp.Or(err, add("Kernel density", args.OtherOptions, func(values summary.Series, at []float64) ([]float64, error) {
		smoother, h, err := g.smooth(r, s, values)
		if err != nil || h == 0 {
			return nil, err
		}
		return smoother.Density(g.Context(), s.Kernel, h, at)
	}))
	return curves, err
}

func (r *request) beginDensity() (smoothing, error) {
	r.x, r.sample = r.data.Variable(r.Names[0]), r.sample.Complete(r.data, r.Names[0])
	r.xTitle, r.yTitle, r.keys = titleOf(r.x), "Density", []string{titleOf(r.x)}
	return readSmoothing(r.Args)
}

// prepareDensity is twoway kdensity.
func prepareDensity(g *overlay, r *request) error {
	var low, high float64
	s, err := r.beginDensity()
	if err == nil && r.Has("range") {
		low, high, err = r.readRange()
	}
	shapes := g.shapes(r, "line")
	r.draw = func(sample design.Sample) ([][]plot.Layer, error) {
		if len(sample.Rows) == 0 {
			return nil, nil
		}
		smoother, h, err := g.smooth(r, s, summary.Observed(r.x, sample))
		if err != nil || h == 0 {
			return nil, err
		}
		if !r.Has("range") {
			if low, high = smoother.Min, smoother.Max; r.Has("boundary") || low == high {
				low, high = low-h, high+h
			}
		}
		curve := plot.Layer{X: summary.Grid(low, high, r.Int("n")), Width: math.Abs(high-low) / r.Real("n")}
		curve.Y, err = smoother.Density(g.Context(), s.Kernel, h, curve.X)
		for i := range curve.Y {
			curve.Y[i] *= r.Real("area")
		}
		return [][]plot.Layer{shaped(curve, shapes...)}, err
	}
	return cmp.Or(err, r.checkPoints())
}

// estimate is what the command kdensity computes.
type estimate struct {
	smoothing
	rows    []int // that generate() fills
	at, are []float64
}

func kdensity(c *session.Call) error {
	names, err := generated(c)
	if err != nil {
		return err
	}
	g, e := newOverlay(c), &estimate{}
	if err := g.add(&request{Args: c.Args, kind: "kdensity", prepare: e.prepare}); err != nil {
		return err
	}
	if g.by != nil {
		return rc.New(rc.Syntax, "option by() not allowed").Advise("Type twoway kdensity, which has it.")
	}
	f, err := g.figure()
	if err != nil {
		return err
	}
	kernel := strings.ToLower(e.Name)
	f.Title, f.Note = "Kernel density estimate", fmt.Sprintf("kernel = %s, bandwidth = %.4f", kernel, e.width)
	if e.width < .001 || e.width > 1e9 {
		f.Note = fmt.Sprintf("kernel = %s, bandwidth = %.4g", kernel, e.width)
	}
	data, err := e.generate(c, names)
	if err == nil && !c.Has("nograph") {
		err = g.finish(f)
	}
	if err != nil {
		return err
	}
	c.Data, c.R = data, nil
	c.R.SetNumber("bwidth", e.width)
	c.R.SetInt("n", len(e.at))
	c.R.SetNumber("scale", (slices.Max(e.at)-slices.Min(e.at))/float64(len(e.at)-1))
	c.R.SetText("kernel", kernel)
	return nil
}

// generated returns the names in generate().
func generated(c *session.Call) ([]string, error) {
	if c.Has("at") && c.Has("n") {
		return nil, rc.New(rc.Syntax, "options at() and n() may not be combined")
	}
	if !c.Has("generate") {
		return nil, nil
	}
	names, err := lang.ExpandNewVarlist(c.Option("generate").Text, c.Data)
	if err == nil && len(names) != 2 && (len(names) != 1 || !c.Has("at")) {
		return nil, rc.New(rc.Syntax, "generate() needs two new variables, for the points and the density").Advise("With at(), one for the density is enough.")
	}
	return names, err
}

func (e *estimate) prepare(g *overlay, r *request) (err error) {
	if e.smoothing, err = r.beginDensity(); err != nil {
		return err
	}
	if len(r.sample.Rows) == 0 {
		return noValues(r.Names[0])
	}
	smoother, h, err := g.smooth(r, e.smoothing, summary.Observed(r.x, r.sample))
	if e.width = h; err == nil && h == 0 {
		return rc.New(rc.FewObservations, "insufficient observations").Advise("%s does not vary, so it gives no bandwidth. Give one in bwidth().", r.Names[0])
	}
	if err = cmp.Or(err, e.choosePoints(g, r, smoother)); err != nil {
		return err
	}
	if e.are, err = smoother.Density(g.Context(), e.Kernel, h, e.at); err != nil {
		return err
	}
	r.keys[0], r.others = "Kernel density estimate", map[int][]option{}
	curves, err := g.curves(r)
	drawn := [][]plot.Layer{shaped(plot.Layer{X: e.at, Y: e.are, Width: h}, g.shapes(r, "line")...)}
	for _, normal := range curves {
		sample := r.sample
		if sample.Kind == lang.ImportanceWeight {
			sample.Kind = lang.AnalyticWeight
		}
		heights, _ := normal(summary.Observed(r.x, sample), e.at)
		drawn = append(drawn, shaped(plot.Layer{X: e.at[:len(heights)], Y: heights}, plot.Line))
	}
	r.draw = func(design.Sample) ([][]plot.Layer, error) { return drawn, nil }
	return err
}

func (e *estimate) choosePoints(g *overlay, r *request, s summary.Smoother) error {
	if name := r.Variable("at"); name != "" {
		e.rows = r.data.Order(design.Sample{Rows: r.data.Rows()}.Complete(r.data, name).Rows, []string{name})
		if e.at = r.data.Variable(name).Values(e.rows); len(e.at) == 0 {
			return noValues(name)
		}
		return nil
	}
	n := min(r.Int("n"), r.data.Len())
	if r.Has("n") && n < r.Int("n") {
		g.Printf("(n() set to %d)", n)
	}
	if err := r.checkPoints(); err != nil {
		return err
	}
	e.rows, e.at = r.data.Rows()[:n], summary.Grid(s.Min-e.width, s.Max+e.width, n)
	return nil
}

// generate returns the data with the new variables, the density last.
func (e *estimate) generate(c *session.Call, names []string) (*store.Dataset, error) {
	if len(names) == 0 {
		return c.Data, nil
	}
	data, source := c.Data.Clone(), c.Data.Variable(c.Names[0])
	for i, name := range names {
		v, values := store.NewVariable(name, store.Double, data.Len()), e.at
		if v.Label = cmp.Or(source.Label, source.Name()); i == len(names)-1 {
			values, v.Label = e.are, "density: "+source.Name()
		}
		for j, row := range e.rows {
			v.Set(row, values[j])
		}
		if err := data.Add(v); err != nil {
			return nil, err
		}
		data.Touch(name)
	}
	return data, nil
}
