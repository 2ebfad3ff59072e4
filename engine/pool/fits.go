package pool

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
)

// Fit is what one command gave on imputation M: its e(), or the code of its error.
type Fit struct {
	M    int
	E    stored.Results
	Code rc.Code
}

// Check returns an error unless the results can be pooled.
func Check(e stored.Results) error {
	b, v := e.Matrix("b"), e.Matrix("V")
	if b == nil || v == nil || b.Rows() != 1 || v.Rows() != b.Cols() || v.Cols() != b.Cols() {
		return rc.New(rc.NoEstimates, "mi estimate: the command left no e(b) and e(V) to pool")
	}
	if !b.HasMissing() && !v.HasMissing() {
		return nil
	}
	err := rc.New(rc.Failed, "mi estimate: missing estimates or standard errors")
	for j, name := range b.ColNames {
		if missing.Is(b.Cells[j]) || missing.Is(v.At(j, j)) {
			err.Advise("The first is that of %s.", name)
			break
		}
	}
	return err.Advise("A group with one observation can cause this, as can a stratum with one sampling unit: see singleunit() of svyset.")
}

// Succeeded returns the fits that have results.
func Succeeded(fits []Fit) []Fit {
	return slices.DeleteFunc(slices.Clone(fits), func(f Fit) bool { return f.Code != 0 })
}

// Listed spells ascending imputations, as in "m=1-3, 7".
func Listed(imputations []int) string {
	var runs []string
	for i, m := range imputations {
		switch {
		case i == 0 || m != imputations[i-1]+1:
			runs = append(runs, strconv.Itoa(m))
		case i == len(imputations)-1 || imputations[i+1] != m+1:
			runs[len(runs)-1] += "-" + strconv.Itoa(m)
		}
	}
	return "m=" + strings.Join(runs, ", ")
}

// term is a coefficient, without the marks of base and omitted terms, and what became of it in one fit.
type term struct {
	name matrix.Name
	fate string
}

func termsOf(e stored.Results) []term {
	names, counts := e.Matrix("b").ColNames, e.Matrix("_N")
	terms := make([]term, len(names))
	for j, name := range names {
		terms[j] = term{name, "estimated"}
		switch parts := name.Parts(); {
		case name.Empty || counts != nil && len(counts.Cells) == len(names) && counts.Cells[j] == 0:
			terms[j].fate = "without observations"
		case slices.ContainsFunc(parts, func(p matrix.Part) bool { return p.Base }):
			terms[j].fate = "a base"
		case slices.ContainsFunc(parts, func(p matrix.Part) bool { return p.Omitted }):
			terms[j].fate = "omitted"
		}
	}
	return terms
}

// SameTerms reports whether two fits estimated the same coefficients.
func SameTerms(a, b stored.Results) bool {
	return slices.EqualFunc(termsOf(a), termsOf(b), func(s, t term) bool { return s.name.Same(t.name) && s.fate == t.fate })
}

// Prevailing returns the first of the successful fits that have the most usual terms, or nil if none succeeded.
func Prevailing(fits []Fit) stored.Results {
	var kinds []stored.Results
	var counts []int
	for _, f := range Succeeded(fits) {
		i := slices.IndexFunc(kinds, func(e stored.Results) bool { return SameTerms(e, f.E) })
		if i < 0 {
			i, kinds, counts = len(kinds), append(kinds, f.E), append(counts, 0)
		}
		counts[i]++
	}
	if kinds == nil {
		return nil
	}
	return kinds[slices.Index(counts, slices.Max(counts))]
}

// CompareTerms returns an error that says which terms differ among successful fits, and where.
func CompareTerms(fits []Fit) error {
	if !slices.ContainsFunc(fits, func(f Fit) bool { return !SameTerms(f.E, fits[0].E) }) {
		return nil
	}
	var names []matrix.Name
	terms := make([][]term, len(fits))
	for i, f := range fits {
		terms[i] = termsOf(f.E)
		for _, t := range terms[i] {
			if !slices.ContainsFunc(names, t.name.Same) {
				names = append(names, t.name)
			}
		}
	}
	const mostShown = 8
	err, varying := rc.New(rc.Failed, "mi estimate: omitted terms vary"), 0
	for _, name := range names {
		var fates []string
		where := map[string][]int{}
		for i, f := range fits {
			fate := "absent"
			if j := slices.IndexFunc(terms[i], func(t term) bool { return t.name.Same(name) }); j >= 0 {
				fate = terms[i][j].fate
			}
			if where[fate] = append(where[fate], f.M); len(where[fate]) == 1 {
				fates = append(fates, fate)
			}
		}
		if len(fates) == 1 {
			continue
		}
		for i, fate := range fates {
			fates[i] = fmt.Sprintf("%s in %s", fate, Listed(where[fate]))
		}
		if varying++; varying <= mostShown {
			err.Advise("%s is %s.", unmarked(name, len(matrix.Equations(names)) > 1), strings.Join(fates, "; "))
		}
	}
	if varying == 0 {
		err.Advise("The imputations have the same terms, but in different orders.")
	} else if varying > mostShown {
		err.Advise("%d more terms vary.", varying-mostShown)
	}
	return err.Advise("Merge rare levels, leave out the term, or fix the base with ib#. or baseoutcome(), so that every imputation fits the same model.")
}

func unmarked(name matrix.Name, withEquation bool) string {
	var parts []string
	for _, part := range name.Parts() {
		parts = append(parts, strings.TrimPrefix(part.Level+"."+part.Variable, "."))
	}
	if name.Name = strings.Join(parts, "#"); withEquation {
		return name.String()
	}
	return name.Name
}
