package suggest

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/store/mi"
)

const (
	fewestCounts    = 50
	sparseLevel     = 10 // a level with fewer observed rows is sparse
	underdispersion = .7 // of Pearson's χ²/df
	skewed          = .5
)

// choice is a method and why.
type choice struct{ method, reason string }

func because(method, reason string, args ...any) choice {
	return choice{method, fmt.Sprintf(reason, args...)}
}

func (d *drafter) equation(y *variable, predictors []*variable) Equation {
	logged := slices.DeleteFunc(slices.Clone(d.targets), func(x *variable) bool {
		return !slices.Contains(predictors, x) || !couldRunAway(y, x)
	})
	var c choice
	switch {
	case y.kind == censored:
		c = because("intreg", "censored: known to lie between %s and %s", y.limits[0].name, y.limits[1].name)
	case y.kind == count && len(y.observed) < fewestCounts:
		c = because("pmm", "count, with too few values for a stable count model")
	case y.kind == count:
		c = d.newTrial(y, predictors, logged).countMethod()
	case y.kind == coded:
		c = d.newTrial(y, predictors, nil).codeMethod()
	case y.isFactor():
		c = factorMethod(y)
	default:
		residuals, isExact := d.newTrial(y, predictors, nil).residuals()
		if c = measureMethod(y, residuals); isExact {
			d.warn("%s is an exact linear function of its predictors. Impute its parts, and derive it with mi passive.", y.name)
		}
	}
	e := Equation{Variable: y.name, Missing: len(y.wanted()), Method: c.method, Reason: c.reason}
	switch c.method {
	case "pmm": // whose intervals may be too narrow without bootstrap
		logged, e.Options = nil, []string{fmt.Sprintf("knn(%d)", min(10, max(3, len(y.observed)/20))), "bootstrap"}
	case "intreg":
		e.Options, e.IsCreated = []string{"ll(" + y.limits[0].name + ")", "ul(" + y.limits[1].name + ")"}, d.role(y.name) != mi.Imputed
	case "logit", "ologit", "mlogit":
		d.option("augment")
	}
	e.Options = append(e.Options, d.predictorOptions(y, predictors, logged)...)
	if hasSparse := d.warnOfSparseLevels(y, predictors); (hasSparse || len(y.observed) < 100) && slices.Contains([]string{"poisson", "nbreg", "intreg"}, c.method) {
		d.option("rescue")
	}
	return e
}

// couldRunAway reports whether the imputed count x should predict y as a logarithm. Otherwise a large x may draw a large y,
// which through the log link draws a larger x. At the largest count, the gain of that loop is about r² max/mean.
func couldRunAway(y, x *variable) bool {
	if x.kind != count || len(x.observed) < fewestCounts || y.kind != count && y.kind != continuous && y.kind != censored {
		return false
	}
	reach := x.high() / stat.Mean(x.levels, x.counts)
	return y.kind == count || reach > 8 || association(y, x)*reach > .4
}

func factorMethod(y *variable) choice {
	switch {
	case y.kind == ordered:
		return because("ologit", "ordered: %d categories, whose labels read as a scale", len(y.levels))
	case y.kind == unordered:
		return because("mlogit", "unordered: %d categories, whose labels show no order", len(y.levels))
	case y.low() == 0 && y.high() == 1:
		return because("logit", "binary, coded 0/1")
	}
	return because("mlogit", "binary, coded %g/%g; this is logit, but keeps the codes", y.low(), y.high())
}

// codeMethod takes unlabelled categories as ordered, unless twice the log likelihood that mlogit gains is above the 1%
// point of χ² on its further parameters. The models are not nested, so that is a guide and no exact test.
func (t trial) codeMethod() choice {
	k := len(t.y.levels)
	ordinal, nominal := t.fit(model.OrderedLogit), t.fit(model.Multinomial)
	if ordinal != nil && nominal != nil {
		extra := nominal.Results.Number("rank") - ordinal.Results.Number("rank")
		if gain := 2 * (nominal.Results.Number("ll") - ordinal.Results.Number("ll")); extra > 0 && gain > 0 && dist.Chi2Tail(extra, gain) < .01 {
			return because("mlogit", "unordered: %d codes, which the predictors fit much worse as a scale", k)
		}
	}
	return because("ologit", "ordered, it seems: %d codes without labels; if they have no order, use mlogit", k)
}

// countMethod judges dispersion given the predictors, by the likelihood-ratio test of α = 0 at 5%.
func (t trial) countMethod() choice {
	poisson := t.fit(model.Poisson)
	if poisson == nil {
		return because("pmm", "count, for which a Poisson model did not converge")
	}
	if !(slices.Max(t.index(poisson, t.y.wanted())) < math.Log(3*t.y.high())) || t.leverage(poisson) > math.Log(1000) {
		return because("pmm", "count, for which a log link would predict far beyond the observed values")
	}
	dispersion := t.dispersion(poisson)
	if nb := t.fit(model.NegativeBinomial); nb != nil && nb.Limit == nil {
		if gain := 2 * (nb.Results.Number("ll") - poisson.Results.Number("ll")); gain > 0 && dist.Chi2Tail(1, gain)/2 < .05 {
			return because("nbreg", "overdispersed count: given the predictors, variance is %.1f times the mean", dispersion)
		}
	} else if dispersion > 1/underdispersion {
		return because("pmm", "overdispersed count, for which nbreg did not converge")
	}
	if dispersion < underdispersion {
		return because("pmm", "underdispersed count or score: given the predictors, variance is %.1f times the mean", dispersion)
	}
	return because("poisson", "count: given the predictors, variance is %.1f times the mean", dispersion)
}

// measureMethod takes the normal model only where its draws would look like the data. Skewness must exceed twice its
// standard error, √(6/n).
func measureMethod(y *variable, residuals []float64) choice {
	number := func(x float64) string { return strings.TrimSpace(format.General(x, 9)) }
	switch skewness := stat.Skew(residuals, nil); {
	case y.kind == coarse:
		return because("pmm", "bounded: only %d values, from %s to %s", len(y.levels), number(y.low()), number(y.high()))
	case y.scale() > 0:
		return because("pmm", "bounded: between 0 and %g", y.scale())
	case y.heap() >= 0:
		return because("pmm", "bounded: %.0f%% of the values are at the limit %s", 100*y.counts[y.heap()]/float64(len(y.observed)), number(y.levels[y.heap()]))
	case math.Abs(skewness) > max(skewed, 2*math.Sqrt(6/float64(len(residuals)))):
		return because("pmm", "skewed: the residuals have skewness %.1f", skewness)
	case y.kind == bounded:
		return because("pmm", "bounded: never negative, but some normal draws would be")
	}
	return because("regress", "continuous, with roughly symmetric residuals")
}

// warnOfSparseLevels looks at the levels of y, and of its predictors where y is observed. It reports whether some level
// of a predictor has few rows, or for a count few that are positive.
func (d *drafter) warnOfSparseLevels(y *variable, predictors []*variable) (found bool) {
	for _, x := range append([]*variable{y}, predictors...) {
		if !x.isFactor() {
			continue
		}
		seen, informative := map[float64]int{}, map[float64]int{}
		for _, row := range y.observed {
			if seen[x.values[row]]++; y.kind != count || y.values[row] > 0 {
				informative[x.values[row]]++
			}
		}
		var sparse []string
		for i, level := range x.levels {
			switch found = found || informative[level] < sparseLevel; {
			case x.counts[i] < sparseLevel:
				sparse = append(sparse, fmt.Sprintf("%g (%s)", level, format.Plural(x.counts[i], "row")))
			case seen[level] == 0:
				d.warn("%s is never observed where %s is %g, so nothing is known of it there.", y.name, x.name, level)
			}
		}
		if sparse != nil {
			d.warn("%s has sparse levels: %s. Consider merging them with others.", x.name, strings.Join(sparse, ", "))
		}
	}
	return found
}
