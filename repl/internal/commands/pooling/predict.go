package pooling

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/engine/pool"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/estimate"
	micommands "github.com/mish-stats/mish/repl/internal/commands/mi"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/mi"
)

const (
	predictionOptions = choiceOptions + " ESTimations(numlist integer >0) ESAMPLE(varname numeric) STORECOMPLeted NOUPdate DOTS NOIsily replay CMDLEGend"

	predictSyntax   = "newvarname [if] using [, xb stdp noOFFset EQuation(string) " + predictionOptions + "]"
	predictnlSyntax = "newvarname =exp [if] using [, se(name) VARiance(name) Wald(name) p(name) ci(namelist min=2 max=2) Level(cilevel) " +
		"BVARiance(name) WVARiance(name) df(name) nosmall rvi(name) fmi(name) re(name) " + predictionOptions + "]"
)

// predictor returns a prediction and its variance for each row of the data in memory, from the fit in e().
type predictor func() (values, variances []float64, err error)

// prediction pools a prediction over the imputations, for each observation.
type prediction struct {
	*session.Call
	set        *mi.Set
	pooled     []pool.Scalar
	count      int     // of imputations; an observation that lacks one has no pooled value
	completeDF float64 // infinite for a large sample
	// completed has, for storecompleted, each imputation's own values and variances.
	completed map[int][2][]float64
}

// output is a new variable, with its pooled value and, if it has one, its value in one imputation.
type output struct {
	name, label string
	pooled      func(s pool.Scalar) float64
	completed   func(value, variance float64) float64
}

func estimateOutput(name, label string) output {
	return output{name, label, func(s pool.Scalar) float64 { return s.Mean }, func(value, _ float64) float64 { return value }}
}

func errorOutput(name, label string) output {
	return output{name, label, func(s pool.Scalar) float64 { return math.Sqrt(s.Total()) }, func(_, variance float64) float64 { return math.Sqrt(variance) }}
}

func predictLinear(c *session.Call) error {
	if c.Has("xb") && c.Has("stdp") {
		return rc.New(rc.Syntax, "only one of xb and stdp is allowed")
	}
	options, result := "", estimateOutput(c.Names[0], "Linear prediction")
	if c.Has("equation") {
		options = fmt.Sprintf("equation(%s)", c.Option("equation").Text)
	}
	if c.Has("stdp") {
		result = errorOutput(c.Names[0], "S.E. of the prediction")
	}
	p := &prediction{Call: c}
	err := p.run([]output{result}, func() (values, variances []float64, err error) {
		if values, err = predicted(c, "_predict", "xb "+options+choose.If(c.Has("nooffset"), " nooffset", "")); err != nil || !c.Has("stdp") {
			return values, nil, err
		}
		variances, err = predicted(c, "_predict", "stdp "+options)
		for i, se := range variances {
			variances[i] = se * se
		}
		return values, variances, err
	})
	if err == nil && !c.Has("xb") && !c.Has("stdp") {
		c.Printf("(option xb assumed; linear prediction)")
	}
	return err
}

// predicted returns what predict or _predict gives with some options, with NaN for missing.
func predicted(c *session.Call, command, options string) ([]float64, error) {
	name := c.UnusedName()
	data, err := c.WithData(c.Data.Clone(), func() error {
		return c.Quietly(func() error { return c.Execute(fmt.Sprintf("%s double %s, %s", command, name, options)) })
	})
	if err != nil {
		return nil, err
	}
	if !data.Has(name) || data.IsString(name) || data.Len() != c.Data.Len() {
		return nil, rc.New(rc.Failed, "predict made no variable with the options %s", options)
	}
	values := data.Variable(name).Values(data.Rows())
	for i, x := range values {
		if missing.Is(x) {
			values[i] = math.NaN()
		}
	}
	return values, nil
}

func predictNonlinear(c *session.Call) error {
	p := &prediction{Call: c}
	coefficient := func(s pool.Scalar) pool.Coefficient { return s.Coefficient(p.completeDF) }
	limit := func(side float64) func(pool.Scalar) float64 {
		return func(s pool.Scalar) float64 {
			return s.Mean + side*dist.InvTTail(coefficient(s).DF, (100-estimate.Level(c))/200)*math.Sqrt(s.Total())
		}
	}
	wald := func(s pool.Scalar) float64 { return s.Mean * s.Mean / s.Total() }
	named := func(option string) string { return c.Option(option).Text }
	limits := append(strings.Fields(named("ci")), "", "")
	outputs := slices.DeleteFunc([]output{
		estimateOutput(c.Names[0], "Prediction: "+c.Exp),
		errorOutput(named("se"), "Standard error"),
		{named("variance"), "Variance", pool.Scalar.Total, func(_, variance float64) float64 { return variance }},
		{named("wald"), "Wald statistic", wald, nil},
		{named("p"), "p-value", func(s pool.Scalar) float64 { return dist.FTail(1, coefficient(s).DF, wald(s)) }, nil},
		{limits[0], "Lower confidence limit", limit(-1), nil},
		{limits[1], "Upper confidence limit", limit(1), nil},
		{named("bvariance"), "Between-imputation variance", pool.Scalar.Between, nil},
		{named("wvariance"), "Within-imputation variance", func(s pool.Scalar) float64 { return s.Within }, nil},
		{named("df"), "Degrees of freedom", func(s pool.Scalar) float64 { return coefficient(s).DF }, nil},
		{named("rvi"), "Relative variance increase", func(s pool.Scalar) float64 { return coefficient(s).RVI }, nil},
		{named("fmi"), "Fraction of missing information", func(s pool.Scalar) float64 { return coefficient(s).FMI }, nil},
		{named("re"), "Relative efficiency", func(s pool.Scalar) float64 { return coefficient(s).Efficiency }, nil},
	}, func(o output) bool { return o.name == "" })
	f, err := parseFormula(c, c.Exp)
	if err != nil {
		return err
	}
	return p.run(outputs, func() (values, variances []float64, err error) {
		if values, err = f.values(); err == nil && len(outputs) > 1 {
			variances, err = f.variances()
		}
		return values, variances, err
	})
}

func (p *prediction) run(outputs []output, predict predictor) (err error) {
	if p.set, err = micommands.OpenUpdated(p.Call); err != nil {
		return err
	}
	for i, o := range outputs {
		if slices.ContainsFunc(outputs[:i], func(other output) bool { return other.name == o.name }) {
			return rc.New(rc.AlreadyDefined, "variable %s is named twice", o.name)
		}
		if err := lang.CheckNewVariable(o.name, p.Data); err != nil {
			return err
		}
	}
	if p.Has("storecompleted") {
		if err := checkEachKept(p.set, "storecompleted"); err != nil {
			return err
		}
		p.completed = map[int][2][]float64{}
	}
	fits, err := readFits(p.Call)
	if err != nil {
		return err
	}
	if p.Has("cmdlegend") {
		p.Printf("%13s: %s", "Command", fits[0].E.Text("cmdline"))
	}
	p.pooled, p.count, p.completeDF = make([]pool.Scalar, p.set.Len()), len(fits), math.Inf(1)
	for i, f := range fits {
		if err := p.add(f, predict); err != nil {
			return session.Advise(err, "This happened when %s used m=%d.", p.Name, f.M)
		}
		dot(p.Call, i, len(fits))
	}
	return p.store(outputs)
}

func (p *prediction) add(f pool.Fit, predict predictor) error {
	if f.M > p.set.M {
		return rc.New(rc.BadData, "the file has a fit on m=%d, but the data have %s", f.M, format.Plural(p.set.M, "imputation")).
			Advise("Use the data that the model was fitted to, or choose with imputations().")
	}
	if df := f.E.Number("df_r"); !missing.Is(df) && !p.Has("nosmall") {
		p.completeDF = min(p.completeDF, df)
	}
	if p.Has("replay") || p.Has("noisily") {
		if err := showFit(p.Call, f); err != nil {
			return err
		}
	}
	_, err := p.WithData(p.set.View(f.M), func() error {
		return p.HoldEstimates(func() error {
			p.E = f.E
			rows, err := p.selected()
			if err != nil {
				return err
			}
			values, variances, err := predict()
			if err != nil {
				return err
			}
			p.gather(f.M, rows, values, variances)
			return nil
		})
	})
	return err
}

// selected returns the rows of if and esample(), the latter of which is also e(sample) meanwhile.
func (p *prediction) selected() ([]int, error) {
	if !p.Has("esample") {
		return p.Rows()
	}
	marker := p.Data.Variable(p.Variable("esample"))
	if marker == nil {
		return nil, rc.New(rc.NotFound, "variable %s not found", p.Variable("esample"))
	}
	isOutside := func(row int) bool { return marker.At(row) == 0 || marker.IsMissing(row) }
	p.MarkSample(slices.DeleteFunc(p.Data.Rows(), isOutside))
	rows, err := p.Rows()
	return slices.DeleteFunc(rows, isOutside), err
}

func (p *prediction) gather(m int, rows []int, values, variances []float64) {
	if variances == nil {
		variances = make([]float64, len(values))
	}
	kept := slices.Repeat([]float64{math.NaN()}, len(values))
	for _, row := range rows {
		if kept[row] = values[row]; !math.IsNaN(values[row]) {
			p.pooled[row].Add(values[row], variances[row])
		}
	}
	if p.completed != nil {
		p.completed[m] = [2][]float64{kept, variances}
	}
}

func (p *prediction) store(outputs []output) error {
	kind, _ := store.ParseType(cmp.Or(p.Types[0], p.Settings.Type.String()))
	if kind != store.Float && kind != store.Double {
		return rc.New(rc.TypeMismatch, "type mismatch").Advise("A prediction is float or double.")
	}
	for _, o := range outputs {
		column := func(isKnown func(row int) bool, value func(row int) float64) *store.Variable {
			v := store.NewVariable(o.name, kind, p.set.Len())
			v.Label = format.Truncate(o.label, 80)
			for row := range v.Len() {
				if isKnown(row) {
					v.Set(row, missing.Clean(value(row)))
				}
			}
			return v
		}
		original := column(p.isPooled, func(row int) float64 { return o.pooled(p.pooled[row]) })
		if err := p.set.Attach(original, func(m int) *store.Variable {
			own, found := p.completed[m]
			if !found || o.completed == nil {
				return nil
			}
			return column(func(row int) bool { return !math.IsNaN(own[0][row]) }, func(row int) float64 { return o.completed(own[0][row], own[1][row]) })
		}); err != nil {
			return err
		}
	}
	if err := micommands.Keep(p.Call, p.set); err != nil {
		return err
	}
	if blank := len(slices.DeleteFunc(p.pooled, func(s pool.Scalar) bool { return s.M == p.count })); blank > 0 {
		p.Printf("(%s generated)", format.Plural(blank, "missing value"))
	}
	return nil
}

func (p *prediction) isPooled(row int) bool { return p.pooled[row].M == p.count }
