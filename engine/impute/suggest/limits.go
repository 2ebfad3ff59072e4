package suggest

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store/mi"
)

// joinLimits replaces each pair of variables that are the limits of a censored one by that variable.
func (d *drafter) joinLimits(variables []*variable) []*variable {
	for _, low := range slices.Clone(variables) {
		for _, marks := range [][2]string{{"lo", "hi"}, {"low", "high"}, {"lower", "upper"}, {"ll", "ul"}, {"lb", "ub"}, {"l", "u"}} {
			stem, found := strings.CutSuffix(low.name, marks[0])
			partner := stem + marks[1]
			if !found || !d.Scope.Data.Has(partner) {
				stem, found = strings.CutPrefix(low.name, marks[0])
				partner, found = marks[1]+stem, found && (len(marks[0]) == 1 || strings.HasPrefix(stem, "_"))
			}
			i, j := slices.Index(variables, low), slices.Index(namesOf(variables), partner)
			if !found || i < 0 || j < 0 {
				continue
			}
			if v := between(low, variables[j]); v != nil {
				v.name = d.censoredName(strings.Trim(stem, "_"), low, variables[j], variables)
				variables[i] = v
				variables = slices.DeleteFunc(variables, func(x *variable) bool { return x != v && (x.name == partner || x.name == v.name) })
			}
		}
	}
	return variables
}

// between returns the variable that two others enclose, or nil if they do not look like its limits: never crossed, and
// either equal in some rows or marking a few brackets with an open end.
func between(low, high *variable) *variable {
	values := make([]float64, len(low.values))
	var equal, open int
	for row := range values {
		switch a, b := low.values[row], high.values[row]; {
		case missing.IsHard(a) || missing.IsHard(b):
			values[row] = missing.Value(1)
		case missing.Is(a) != missing.Is(b):
			values[row] = min(a, b)
			open++
		case a > b:
			return nil
		case a < b:
			values[row] = a/2 + b/2
		default:
			if values[row] = a; !missing.Is(a) {
				equal++
			}
		}
	}
	v := newVariable("", values)
	v.kind, v.limits = censored, []*variable{low, high}
	if 10*equal < len(v.observed) && (open == 0 || len(v.levels) > mostLabelledLevels) || len(v.levels) < 3 || len(v.wanted()) == 0 {
		return nil
	}
	return v
}

// censoredName returns a name for intreg to create, or that of the variable which it made from these limits before.
func (d *drafter) censoredName(stem string, low, high *variable, variables []*variable) string {
	if d.role(low.name) == mi.Passive {
		for _, name := range d.Set.Variables(mi.Imputed) {
			if isPointOf(d.Scope.Data.Variable(name).Values(d.Scope.Data.Rows()), low.values, high.values) {
				return name
			}
		}
	}
	for _, name := range []string{stem, stem + "_imp"} {
		if lang.CheckNewVariable(name, d.Scope.Data) == nil && !slices.Contains(namesOf(variables), name) {
			return name
		}
	}
	name := "censored"
	for d.Scope.Data.Has(name) || slices.Contains(namesOf(variables), name) {
		name += "_"
	}
	return name
}

// isPointOf reports whether values are the limits where those are equal, and missing elsewhere.
func isPointOf(values, low, high []float64) bool {
	for row, x := range values {
		if isPoint := low[row] == high[row] && !missing.Is(low[row]); isPoint && x != low[row] || !isPoint && !missing.Is(x) {
			return false
		}
	}
	return true
}
