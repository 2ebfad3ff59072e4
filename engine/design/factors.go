package design

import (
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// factor is a categorical variable as it occurs in a sample.
type factor struct {
	levels, totals []float64
	base           float64 // NaN if there is none
	noBase         bool    // by ibn. or fvset
}

// findFactors takes each factor's levels from the sample. A base that is set in one term holds in all.
func (d *Design) findFactors(data *store.Dataset, terms []lang.Term) (map[string]factor, error) {
	rules := map[string]lang.Factor{}
	var names []string
	for _, f := range slices.Concat(terms...) {
		switch rule, seen := rules[f.Variable]; {
		case !data.Has(f.Variable):
			return nil, rc.New(rc.NotFound, "variable %s not found", f.Variable)
		case !f.Categorical:
		case !seen:
			names = append(names, f.Variable)
			rules[f.Variable] = f
		case rule.Base == lang.DefaultBase && (f.Base != lang.DefaultBase || len(f.Levels) == 0):
			rules[f.Variable] = f
		case f.Base != lang.DefaultBase && (f.Base != rule.Base || f.BaseAt != rule.BaseAt):
			return nil, lang.BaseConflict(f.Variable)
		}
	}
	factors := map[string]factor{}
	for _, name := range names {
		f, err := d.newFactor(data.Variable(name), rules[name])
		if err != nil {
			return nil, err
		}
		factors[name] = f
	}
	return factors, nil
}

// Tabulate returns the distinct values in ascending order, and the weight of each; nil means ones.
func Tabulate(values, weights []float64) (levels, totals []float64) {
	return tabulateUpTo(len(values), values, weights)
}

// tabulateUpTo may stop once it has found more levels than a limit.
func tabulateUpTo(limit int, values, weights []float64) (levels, totals []float64) {
	var small [128]float64
	others := map[float64]float64{}
	for i, x := range values {
		w := 1.0
		if weights != nil {
			w = weights[i]
		}
		if level := int(x); uint(level) < uint(len(small)) && float64(level) == x {
			small[level] += w
		} else if others[x] += w; len(others) > limit {
			break
		}
	}
	for level, total := range small {
		if total > 0 {
			others[float64(level)] = total
		}
	}
	levels = slices.Sorted(maps.Keys(others))
	for _, level := range levels {
		totals = append(totals, others[level])
	}
	return levels, totals
}

// count tabulates a variable in the sample, or as much of it as shows that it has more levels than a limit.
func (d *Design) count(v *store.Variable, limit int) counted {
	m := d.memo
	isKept := m != nil && d.Weights == nil
	if isKept {
		if m.use(d.Rows); m.levels[v.Name()].of != nil && v.SharesCells(m.levels[v.Name()].of) {
			return m.levels[v.Name()]
		}
	}
	var c counted
	if c.levels, c.totals = tabulateUpTo(limit, v.Values(d.Rows), d.Weights); isKept && len(c.levels) <= limit {
		c.of = v.Clone()
		m.levels[v.Name()] = c
	}
	return c
}

func (d *Design) newFactor(v *store.Variable, rule lang.Factor) (factor, error) {
	rule, err := withSetBase(rule, v)
	if err != nil {
		return factor{}, err
	}
	limit := matrix.MaxSize
	if len(rule.Levels) > 0 { // only those make columns
		limit = len(d.Rows)
	}
	c := d.count(v, limit)
	if isBad := func(x float64) bool { return x < 0 || x != math.Trunc(x) }; slices.ContainsFunc(c.levels, isBad) {
		row := d.Rows[slices.IndexFunc(v.Values(d.Rows), isBad)]
		return factor{}, rc.New(rc.BadFactor, "%s: factor variables may not contain %s values", v.Name(), choose.If(v.At(row) < 0, "negative", "noninteger")).
			Advise("It is %.7g in observation %d. If it is continuous, type c.%s", v.At(row), row+1, v.Name())
	}
	if len(c.levels) > limit {
		return factor{}, rc.New(rc.MatrixLimit, "too many terms in the model").
			Advise("A model has under %d coefficients, and %s has more levels than that. If it is continuous, type c.%[2]s", limit, v.Name())
	}
	f := factor{levels: slices.Clip(c.levels), totals: slices.Clip(c.totals)}
	f.base = f.levels[0]
	switch rule.Base {
	case lang.DefaultBase:
		if len(rule.Levels) > 0 {
			f.base = math.NaN()
		}
	case lang.NoBase:
		f.base, f.noBase = math.NaN(), true
	case lang.BaseValue:
		f.base = rule.BaseAt
		if at, present := slices.BinarySearch(f.levels, f.base); !present {
			f.levels, f.totals = slices.Insert(f.levels, at, f.base), slices.Insert(f.totals, at, 0)
		}
	case lang.BaseLast:
		f.base = slices.Max(f.levels)
	case lang.BaseFrequent:
		f.base = f.levels[floats.MaxIdx(f.totals)]
	case lang.BasePosition:
		if rule.BaseAt < 1 || int(rule.BaseAt) > len(f.levels) {
			return f, rc.New(rc.Syntax, "%s: invalid base", v.Name()).Advise("It has %d levels in the sample, and ib(#%g) asks for another.", len(f.levels), rule.BaseAt)
		}
		f.base = f.levels[int(rule.BaseAt)-1]
	}
	return f, nil
}

// expand returns the columns of the terms: one for each combination of levels, the last varying fastest.
func expand(terms []lang.Term, factors map[string]factor) ([]Column, error) {
	inModel := map[string]bool{"": true} // the constant counts even under noconstant, as in Stata
	for _, term := range terms {
		inModel[term.Key()] = true
	}
	var columns []Column
	for position, term := range terms {
		cells := [][]part{nil}
		for _, f := range term {
			choices := partsOf(f, factors[f.Variable])
			if len(columns)+len(cells)*len(choices) >= matrix.MaxSize {
				return nil, rc.New(rc.MatrixLimit, "too many terms in the model").
					Advise("A model has under %d coefficients, and %s makes %d more. If it is continuous, type c.%s", matrix.MaxSize, f.Variable, len(cells)*len(choices), f.Variable)
			}
			var longer [][]part
			for _, cell := range cells {
				for _, choice := range choices {
					longer = append(longer, append(slices.Clip(cell), choice))
				}
			}
			cells = longer
		}
		for _, cell := range cells {
			column := Column{Term: position, parts: cell}
			if isBaseCell(term, cell, inModel) {
				column.Status = Base
			} else if isOmittedCell(term, cell) {
				column.Status = Omitted
			}
			columns = append(columns, column)
		}
	}
	return columns, nil
}

func partsOf(typed lang.Factor, f factor) []part {
	if !typed.Categorical {
		return []part{{variable: typed.Variable}}
	}
	levels := f.levels
	if len(typed.Levels) > 0 {
		levels = typed.Levels
	}
	parts := make([]part, len(levels))
	for i, level := range levels {
		parts[i] = part{typed.Variable, true, level, level == f.base, i == 0 && (typed.Base == lang.NoBase || f.noBase && len(typed.Levels) == 0)}
	}
	return parts
}

func isOmittedCell(term lang.Term, cell []part) bool {
	for i, f := range term {
		if f.Omitted || slices.Contains(f.OmittedLevels, cell[i].level) {
			return true
		}
	}
	return false
}

// isBaseCell reports whether taking away some factors that are at their base leaves a term of the
// model, which then stands for the cell. So i.a#i.b alone has one base cell, and a##b a row and a column.
func isBaseCell(term lang.Term, cell []part, inModel map[string]bool) bool {
	for removed := 1; removed < 1<<len(term); removed++ {
		var rest lang.Term
		atBase := true
		for i, f := range term {
			if removed&(1<<i) == 0 {
				rest = append(rest, f)
			} else {
				atBase = atBase && cell[i].base
			}
		}
		if atBase && inModel[rest.Key()] {
			return true
		}
	}
	return false
}
