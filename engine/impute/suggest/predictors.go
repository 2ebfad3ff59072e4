package suggest

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"github.com/mish-stats/mish/lang/missing"
)

const (
	rowsPerColumn    = 5   // the fewest observed rows for each coefficient
	mostCoefficients = 120 // of mlogit, whose time grows with their square
	mostCovariates   = 25  // that are chosen for one equation (van Buuren 2018, section 6.3.2)
)

// choosePredictors returns those of each target, and drops the covariates that serve none.
func (d *drafter) choosePredictors() [][]*variable {
	chosen, used := make([][]*variable, len(d.targets)), map[*variable]bool{}
	for i, y := range d.targets {
		if d.ctx.Err() != nil {
			return chosen
		}
		chosen[i] = d.strongest(y, d.usable(y))
		for _, x := range chosen[i] {
			used[x] = true
		}
	}
	d.covariates = slices.DeleteFunc(d.covariates, func(x *variable) bool {
		if !used[x] {
			d.leaveOut(x.name, "omitted from every equation")
		}
		return !used[x]
	})
	for i, y := range d.targets { // a covariate that is there anyway stays in each equation that has room
		if d.ctx.Err() == nil {
			chosen[i] = d.withinBudget(y, d.ranked(y, d.usable(y)))
		}
	}
	return chosen
}

// usable returns the other variables, but for those whose hard missing values would leave y unfilled, or take a tenth
// of the rows from its fit.
func (d *drafter) usable(y *variable) []*variable {
	wanted := y.wanted()
	return slices.DeleteFunc(slices.Concat(d.targets, d.covariates), func(x *variable) bool {
		isHard := func(row int) bool { return missing.IsHard(x.values[row]) }
		if x == y || x.hard == 0 {
			return x == y
		}
		kept := len(slices.DeleteFunc(slices.Clone(y.observed), isHard))
		if !slices.ContainsFunc(wanted, isHard) && 10*kept >= 9*len(y.observed) {
			return false
		}
		d.warn("predictor %s is itself incomplete, with hard missing values, so it is omitted from the equations that those would "+
			"block. To use it there, recode them to . or to a level of their own.", x.name)
		return true
	})
}

// strongest returns the predictors that an equation would take, of the covariates that the user did not name only the best.
func (d *drafter) strongest(y *variable, candidates []*variable) []*variable {
	taken := 0
	return d.withinBudget(y, slices.DeleteFunc(d.ranked(y, candidates), func(x *variable) bool {
		if slices.Contains(d.targets, x) || d.isNamed(x.name) || x.isDesign {
			return false
		}
		if taken++; taken > mostCovariates {
			d.warn("of many complete variables, the %d most related to each imputed one were kept. Name the variables to choose for yourself.", mostCovariates)
		}
		return taken > mostCovariates
	}))
}

// ranked sorts predictors from the most related to y, after those of a survey design.
func (d *drafter) ranked(y *variable, candidates []*variable) []*variable {
	strength := map[*variable]float64{}
	for _, x := range candidates {
		if strength[x] = association(y, x); x.isDesign {
			strength[x] = math.Inf(1)
		}
	}
	slices.SortStableFunc(candidates, func(a, b *variable) int { return cmp.Compare(strength[b], strength[a]) })
	return candidates
}

// withinBudget keeps as many of the ranked predictors as the observed values of y can bear.
func (d *drafter) withinBudget(y *variable, ranked []*variable) []*variable {
	room, all := len(y.observed)/rowsPerColumn, len(ranked)
	if y.kind == unordered || y.kind == coded {
		room = min(room, mostCoefficients) / y.columns()
	}
	ranked = slices.DeleteFunc(ranked, func(x *variable) bool {
		if x.columns() > room {
			return true
		}
		room -= x.columns()
		return false
	})
	if len(ranked) < all {
		d.warn("the model of %s cannot bear every predictor, so its equation omits the weakest. Keep those of your analysis.", y.name)
	}
	return ranked
}

// association returns the share of variance that two variables have in common where both are observed: the adjusted η²
// if one is a factor and the other can be averaged, and otherwise r².
func association(y, x *variable) float64 {
	if y.isFactor() && (!x.isFactor() || x.columns() < y.columns()) {
		x, y = y, x
	}
	rows := slices.DeleteFunc(slices.Clone(y.observed), func(row int) bool { return missing.Is(x.values[row]) })
	if len(rows) <= x.columns()+1 {
		return 0
	}
	ys, xs := y.at(rows), x.at(rows)
	if x.isFactor() { // r² with the group means is η²
		sums, sizes := map[float64]float64{}, map[float64]float64{}
		for i, level := range xs {
			sums[level], sizes[level] = sums[level]+ys[i], sizes[level]+1
		}
		for i, level := range xs {
			xs[i] = sums[level] / sizes[level]
		}
	}
	r, n := stat.Correlation(xs, ys, nil), float64(len(rows))
	if math.IsNaN(r) {
		return math.Inf(-1)
	}
	return 1 - (1-r*r)*(n-1)/(n-1-float64(x.columns()))
}

// predictorOptions returns the omit() and include() that leave an equation with the given predictors.
func (d *drafter) predictorOptions(y *variable, predictors, logged []*variable) (options []string) {
	var omitted, included []string
	for _, x := range slices.Concat(d.targets, d.covariates) {
		if x != y && (!slices.Contains(predictors, x) || slices.Contains(logged, x)) {
			omitted = append(omitted, x.name)
		}
	}
	for _, x := range logged {
		included = append(included, "(ln(1+"+x.name+"))")
	}
	if omitted != nil {
		options = append(options, "omit("+strings.Join(omitted, " ")+")")
	}
	if included != nil {
		options = append(options, "include("+strings.Join(included, " ")+")")
	}
	return options
}
