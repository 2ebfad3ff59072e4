package postestimate

import (
	"cmp"
	"io"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/engine/pool"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/engine/survey"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

const (
	// transformed is the equation of the transformations of mi estimate.
	transformed = "Transformations"
	// shownRatios and shownLevel are what etable adds to its copy of e() about the last display.
	shownRatios, shownLevel = "_etable_eform", "_etable_level"
)

// parameter is one column of a model's r(table).
type parameter struct {
	name    matrix.Name // under which it is matched with those of other models
	figures []float64
	state   string // "(base)", "(empty)" or "(omitted)" if it was not estimated
}

// tableColumn is one model, as its own table shows it.
type tableColumn struct {
	session.Estimates
	parameters []parameter
	equations  []string // as the model names them, but for the ancillary parameters
	hasRatios  bool
	level      float64
}

// typedOptions returns the options that shaped a fit's table: those of mi estimate, or of the command and its prefixes.
func typedOptions(e stored.Results) (options string) {
	line := e.Text("cmdline")
	if e.Text("mi") != "" {
		line, _, _ = lang.Cut(e.Text("cmdline_mi"), ':')
	}
	for line != "" {
		var part string
		part, line, _ = lang.Cut(line, ':')
		_, rest, _ := lang.Cut(part, ',')
		typed, _, _ := lang.Cut(rest, ',')
		options += " " + typed
	}
	return options
}

// typedOption returns the argument of the first of some options that was typed.
func typedOption(options string, declared ...string) (argument string, found bool) {
	kept, _ := lang.OptionsOf(options, func(typed string) bool { // the command has accepted them
		return slices.ContainsFunc(declared, func(option string) bool { return lang.Abbreviates(typed, option) })
	})
	_, rest := lang.CutName(kept)
	argument, _, _ = lang.CutGroup(strings.TrimSpace(rest))
	return strings.TrimSpace(argument), kept != ""
}

// asLastShown notes whether the active estimates were last shown as ratios, and at what level, if r(table) is still theirs.
func asLastShown(e, r stored.Results) stored.Results {
	table, b := r.Matrix("table"), cmp.Or(e.Matrix("b_mi"), e.Matrix("b"))
	if table == nil || b == nil || b.Rows() != 1 || table.Rows() <= model.RowIsRatio || !slices.Equal(table.ColNames, b.ColNames) {
		return e
	}
	hasRatios := false
	for j, x := range b.Cells {
		if table.At(model.RowIsRatio, j) == 1 {
			x, hasRatios = math.Exp(x), true
		}
		if math.Abs(table.At(model.RowEstimate, j)-x) > 1e-9*math.Abs(x) {
			return e
		}
	}
	e = slices.Clone(e)
	e.SetBool(shownRatios, hasRatios)
	e.Set(shownLevel, r.Get("level"))
	return e
}

func newTableColumn(estimates session.Estimates, s *tableStyle) (tableColumn, error) {
	e, options := estimates.Results, typedOptions(estimates.Results)
	column := tableColumn{Estimates: estimates}
	column.readDisplay(options, s)
	if e.Text("mi") != "" {
		return column, column.addPooled(options, s)
	}
	f, err := fitOf(e)
	if err != nil {
		return column, err
	}
	inference := f.inference(column.hasRatios)
	inference.Level = column.level
	table := inference.Table()
	if survey.StatisticOf(e) == survey.Proportion && !column.hasRatios {
		table = proportions(e, options, column.level)
	}
	return column, column.add(table, s)
}

func (t *tableColumn) readDisplay(options string, s *tableStyle) {
	e := t.Results
	_, hasRatios := typedOption(options, "or", "IRr", "RRr", "hr", "shr", "EForm")
	_, hasCoefficients := typedOption(options, "coef")
	t.hasRatios = hasRatios || e.Text("mi") == "" && model.ShowsRatios(e.Text("cmd")) && !hasCoefficients
	if shown := e.Number(shownRatios); !missing.Is(shown) {
		t.hasRatios = shown == 1
	}
	if asked, isAsked := s.switches["eform"]; isAsked {
		t.hasRatios = asked
	}
	typed, _ := typedOption(options, "Level")
	t.level, _ = lang.ParseNumber(typed)
	for _, level := range []float64{s.level, e.Number(shownLevel), t.level, s.usualLevel} {
		if level >= 10 && level < 100 {
			t.level = level
			break
		}
	}
}

// proportions returns the r(table) of proportion, whose intervals are not symmetric.
func proportions(e stored.Results, options string, level float64) *matrix.Matrix {
	interval := survey.Logit
	if typed, found := typedOption(options, "CITYPE"); found {
		if parsed, err := survey.ParseInterval(typed); err == nil {
			interval = parsed
		}
	}
	_, isPercent := typedOption(options, "PERCent")
	return report.Means(io.Discard, e, nil, report.MeansStyle{Level: level, Interval: interval, Percent: isPercent}).Matrix("table")
}

// addPooled takes the tables of mi estimate, in which each parameter has its own degrees of freedom.
func (t *tableColumn) addPooled(options string, s *tableStyle) error {
	if pool.Coefficients.Read(t.Results) == nil {
		return notValid().Advise("These are not the whole results of mi estimate.")
	}
	if _, isHidden := typedOption(options, "NOCOEF"); !isHidden {
		if err := t.add(pool.Figures{Part: pool.Coefficients, E: t.Results, Level: t.level, Ratios: t.hasRatios}.Table(), s); err != nil {
			return err
		}
	}
	if _, isHidden := typedOption(options, "NOTRCOEF"); !isHidden && pool.Transformations.Read(t.Results) != nil {
		table := pool.Figures{Part: pool.Transformations, E: t.Results, Level: t.level}.Table()
		for j, name := range table.ColNames {
			t.parameters = append(t.parameters, parameterOf(table, j, matrix.Name{Equation: transformed, Name: name.Name}))
		}
	}
	return nil
}

func parameterOf(table *matrix.Matrix, j int, name matrix.Name) parameter {
	p := parameter{name: name, figures: make([]float64, model.RowIsRatio+1)}
	for i := range p.figures {
		p.figures[i] = table.At(i, j)
	}
	if missing.Is(p.figures[model.RowError]) && p.figures[model.RowEstimate] == p.figures[model.RowIsRatio] {
		switch parts := name.Parts(); {
		case name.Empty:
			p.state = "(empty)"
		case slices.ContainsFunc(parts, func(part matrix.Part) bool { return part.Base }):
			p.state = isBase
		case slices.ContainsFunc(parts, func(part matrix.Part) bool { return part.Omitted }):
			p.state = "(omitted)"
		}
	}
	p.name.Empty = false
	return p
}

const isBase = "(base)"

// add takes the columns of an r(table). The only equation of a model loses its name, so that it shares rows with those
// of other models, unless equations are shown.
func (t *tableColumn) add(table *matrix.Matrix, s *tableStyle) error {
	names, own := table.ColNames, func(name matrix.Name) string { return cmp.Or(name.Equation, t.Results.Text("depvar"), "_") }
	for j, name := range names {
		if !matrix.IsAncillary(names, j) && !slices.Contains(t.equations, own(name)) {
			t.equations = append(t.equations, own(name))
		}
	}
	for j, name := range names {
		if matrix.IsAncillary(names, j) {
			t.addAncillary(table, j, s)
			continue
		}
		equation := cmp.Or(s.recoded[own(name)], own(name))
		isBaseOutcome := !slices.ContainsFunc(names, func(other matrix.Name) bool {
			return other.Equation == name.Equation && !slices.ContainsFunc(other.Parts(), func(p matrix.Part) bool { return p.Omitted || p.Base })
		})
		if isBaseOutcome && len(t.equations) > 1 || !s.keepsEquation(own(name), equation) {
			continue
		}
		if len(t.equations) == 1 && !s.switches["showeq"] && !slices.Contains(slices.Collect(maps.Values(s.recoded)), equation) {
			equation = ""
		}
		p := parameterOf(table, j, matrix.Name{Equation: equation, Name: name.Name, Empty: name.Empty})
		if t.find(p.name) != nil && p.state == "" && t.find(p.name).state == "" {
			return rc.New(rc.NameConflict, "two coefficients are named %s", p.name).Advise("Equations of one model must keep different names.")
		} else if earlier := t.find(p.name); earlier == nil {
			t.parameters = append(t.parameters, p)
		} else if p.state == "" {
			*earlier = p
		}
	}
	return nil
}

// addAncillary leaves out the tests that the model's own table does, and follows a logarithm by its own scale.
func (t *tableColumn) addAncillary(table *matrix.Matrix, j int, s *tableStyle) {
	name := table.ColNames[j]
	if !s.keepsEquation(name.Equation, matrix.Ancillary) {
		return
	}
	p := parameterOf(table, j, matrix.Name{Equation: matrix.Ancillary, Name: name.Name})
	if name.Equation != matrix.Ancillary {
		p.name.Name = name.Equation
	} else if name.Name != "sigma" {
		p.figures[model.RowStatistic], p.figures[model.RowP] = missing.Dot, missing.Dot
	}
	if t.parameters = append(t.parameters, p); !slices.Contains([]string{"lnalpha", "lndelta", "lnsigma"}, p.name.Name) {
		return
	}
	natural := parameter{name: matrix.Name{Equation: matrix.Ancillary, Name: p.name.Name[2:]}, figures: slices.Repeat([]float64{missing.Dot}, len(p.figures))}
	for _, row := range []int{model.RowEstimate, model.RowLower, model.RowUpper} {
		natural.figures[row] = missing.Clean(math.Exp(p.figures[row]))
	}
	if se := p.figures[model.RowError]; !missing.Is(se) {
		natural.figures[model.RowError] = missing.Clean(se * natural.figures[model.RowEstimate])
	}
	t.parameters = append(t.parameters, natural)
}

func (s *tableStyle) keepsEquation(names ...string) bool {
	return s.equations == "" || slices.ContainsFunc(strings.Fields(s.equations), func(word string) bool { return slices.Contains(names, word) })
}

func (t *tableColumn) find(name matrix.Name) *parameter {
	for i := range t.parameters {
		if t.parameters[i].name == name {
			return &t.parameters[i]
		}
	}
	for i := range t.parameters {
		if t.parameters[i].name.Same(name) {
			return &t.parameters[i]
		}
	}
	return nil
}

// scalar returns a model statistic, or missing. That of a pooled fit is the pooled one, where there is one.
func (t *tableColumn) scalar(c *session.Call, f figure) (x float64, err error) {
	switch pooled := t.Results.Get(f.name + "_mi"); {
	case f.expression != "":
		err = c.HoldEstimates(func() (err error) {
			c.E = t.Results
			x, err = c.Scope().EvaluateNumber(f.expression)
			return err
		})
		return x, err
	case pooled.Kind == stored.Number:
		return pooled.Number, nil
	}
	return statistic(t.Results, f.name), nil
}
