package change

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/change/newvar"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

const quantileSyntax = " [if] [in] [aweight fweight pweight] [, Nquantiles(numlist max=1 integer >1 <=1000000) ALTdef "

var quantileCommands = []session.Command{
	{Name: "xtile", Syntax: "newvarname =exp" + quantileSyntax + "Cutpoints(varname numeric)]", Page: "recode", Run: session.Sorting(xtile)},
	{Name: "pctile", Syntax: "newvarname =exp" + quantileSyntax + "GENp(newvarname)]", Page: "recode", Run: session.Sorting(onCopy(pctile))},
	{Name: "_pctile", Syntax: "varname(numeric)" + quantileSyntax + "Percentiles(numlist >0 <100)]", Page: "recode", Run: session.Sorting(storePercentiles)},
}

// evaluated returns an expression as a variable, and the part of the command's sample where it is not missing.
func evaluated(c *session.Call, exp string) (*store.Variable, design.Sample, error) {
	if c.Has("altdef") && c.Weight.Kind != "" {
		return nil, design.Sample{}, rc.New(rc.Syntax, "option altdef may not be combined with weights")
	}
	value, err := c.Scope().CompileNumber(exp)
	if err != nil {
		return nil, design.Sample{}, err
	}
	sample, err := c.Sample()
	v := store.NewVariable("", store.Double, c.Data.Len())
	for _, row := range sample.Rows {
		v.Set(row, value.Number(row))
	}
	return v, sample.Where(func(row int) bool { return !v.IsMissing(row) }), err
}

// percentsOf returns the percentages that the options ask for.
func percentsOf(c *session.Call) []float64 {
	if c.Has("percentiles") {
		return c.Option("percentiles").Numbers
	}
	percents := make([]float64, cmp.Or(c.Int("nquantiles"), 2)-1)
	for i := range percents {
		percents[i] = 100 * float64(i+1) / float64(len(percents)+1)
	}
	return percents
}

func quantilesOf(c *session.Call, v *store.Variable, sample design.Sample) []float64 {
	ordered := summary.Observed(v, sample).Ordered()
	quantile := ordered.Percentile
	if c.Has("altdef") {
		quantile = ordered.Interpolated
	}
	var quantiles []float64
	for _, percent := range percentsOf(c) {
		quantiles = append(quantiles, missing.Clean(quantile(percent)))
	}
	return quantiles
}

func returnQuantiles(c *session.Call, quantiles []float64) {
	c.R = make(stored.Results, len(quantiles))
	for i, x := range quantiles {
		c.R[i] = stored.Entry{Name: "r" + strconv.Itoa(i+1), Value: stored.NumberValue(x)}
	}
}

func storePercentiles(c *session.Call) error {
	if err := c.Exclusive("nquantiles", "percentiles"); err != nil {
		return err
	}
	v, sample, err := evaluated(c, c.Names[0])
	if err == nil {
		returnQuantiles(c, quantilesOf(c, v, sample))
	}
	return err
}

// quantileSource is evaluated for a command that makes a variable; it also returns its declared type, or 0.
func quantileSource(c *session.Call) (*store.Variable, design.Sample, store.Type, error) {
	declared, _ := store.ParseType(c.Types[0])
	v, sample, err := evaluated(c, c.Exp)
	switch {
	case err != nil:
	case declared.IsString():
		err = rc.New(rc.TypeMismatch, "type mismatch").Advise("%s gives numbers. Leave out %s.", c.Name, declared)
	case len(sample.Rows) == 0:
		err = rc.New(rc.NoObservations, "no observations").Advise("%s is missing in all the selected rows.", c.Exp)
	case c.Int("nquantiles") > c.Data.Len()+1:
		err = rc.New(rc.Syntax, "nquantiles() must be less than or equal to number of observations plus one").
			Advise("The data have %s.", format.Plural(c.Data.Len(), "observation"))
	}
	return v, sample, declared, err
}

func pctile(c *session.Call) error {
	v, sample, declared, err := quantileSource(c)
	if err != nil {
		return err
	}
	add := func(name string, t store.Type, values []float64, label string) error {
		values = slices.Concat(values, slices.Repeat([]float64{missing.Dot}, c.Data.Len()-len(values)))
		return c.Data.Add(newvar.Labelled(newvar.Numbers(c.Session, name, t, c.Settings.Type, values), label))
	}
	quantiles := quantilesOf(c, v, sample)
	if err := add(c.Names[0], declared, quantiles, "percentiles of "+c.Exp); err != nil {
		return err
	}
	if c.Has("genp") {
		name, err := newName(c, "genp")
		if err != nil {
			return err
		}
		if err := add(name, 0, percentsOf(c), "percentages for "+c.Names[0]); err != nil {
			return err
		}
	}
	returnQuantiles(c, quantiles)
	return nil
}

// xtile puts a value that equals a limit in the class below it.
func xtile(c *session.Call) error {
	if c.Has("cutpoints") && (c.Has("nquantiles") || c.Has("altdef") || c.Weight.Kind != "") {
		return rc.New(rc.Syntax, "option cutpoints() may not be combined with nquantiles(), altdef or weights")
	}
	v, sample, declared, err := quantileSource(c)
	if err != nil {
		return err
	}
	var limits []float64
	var label string
	if name := c.Variable("cutpoints"); name != "" {
		limits, label = slices.DeleteFunc(c.Data.Variable(name).Values(c.Data.Rows()), missing.Is), c.Exp+" categorized by "+name
		if slices.Sort(limits); len(limits) == 0 {
			return rc.New(rc.NoObservations, "cutpoints() all missing")
		}
	} else {
		limits = quantilesOf(c, v, sample)
		label = fmt.Sprintf("%d quantiles of %s", len(limits)+1, c.Exp)
	}
	classes := slices.Repeat([]float64{missing.Dot}, c.Data.Len())
	for _, row := range sample.Rows {
		below, _ := slices.BinarySearch(limits, v.At(row))
		classes[row] = float64(below + 1)
	}
	return c.Data.Add(newvar.Labelled(newvar.Numbers(c.Session, c.Names[0], declared, store.Narrowest(classes), classes), label))
}
