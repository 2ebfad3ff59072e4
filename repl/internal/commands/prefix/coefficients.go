package prefix

import (
	"math"
	"slices"

	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang/missing"
)

// columnIndex finds the columns of an e(b) by name, whatever their base and omitted marks.
type columnIndex map[string]int

func namesOf(e stored.Results) []matrix.Name {
	if b := e.Matrix("b"); b != nil {
		return b.ColNames
	}
	return nil
}

func indexColumns(e stored.Results) columnIndex {
	index := columnIndex{}
	for j, name := range namesOf(e) {
		// A variable that is listed twice is estimated in one place only.
		if _, isRepeated := index[name.Key()]; !isRepeated || isFree(e, j) {
			index[name.Key()] = j
		}
	}
	return index
}

func (index columnIndex) find(name matrix.Name) int {
	if j, found := index[name.Key()]; found {
		return j
	}
	return -1
}

func standardError(v *matrix.Matrix, j int) float64 {
	if v == nil || missing.Is(v.At(j, j)) {
		return missing.Dot
	}
	return missing.Clean(math.Sqrt(v.At(j, j)))
}

// isFree reports whether coefficient j was estimated: it is neither a base nor omitted.
func isFree(e stored.Results, j int) bool {
	b, v := e.Matrix("b"), e.Matrix("V")
	switch {
	case b.At(0, j) != 0:
		return true
	case v != nil:
		return v.At(j, j) != 0
	}
	return !slices.ContainsFunc(b.ColNames[j].Parts(), func(p matrix.Part) bool { return p.Base || p.Omitted })
}

func freeColumns(e stored.Results) (columns []int) {
	for j := range namesOf(e) {
		if isFree(e, j) {
			columns = append(columns, j)
		}
	}
	return columns
}

// lostCoefficient returns one that is estimated in a and not in b, or "".
func lostCoefficient(a, b stored.Results) string {
	index := indexColumns(b)
	for _, j := range freeColumns(a) {
		if i := index.find(namesOf(a)[j]); i < 0 || !isFree(b, i) {
			return namesOf(a)[j].String()
		}
	}
	return ""
}

func basesOf(e stored.Results) map[string]string {
	bases := map[string]string{}
	for _, name := range namesOf(e) {
		for _, part := range name.Parts() {
			if part.Base {
				bases[part.Variable] = part.Level
			}
		}
	}
	return bases
}

func hasOtherBaseOutcome(e, reference stored.Results) bool {
	return e.Number("baseout") != reference.Number("baseout")
}

// movedBase returns a variable that has another base in e than in the reference, though e has that level too; or "".
func movedBase(e, reference stored.Results) string {
	if outcomes := e.Matrix("out"); hasOtherBaseOutcome(e, reference) && outcomes != nil && slices.Contains(outcomes.Cells, reference.Number("baseout")) {
		return e.Text("depvar")
	}
	bases, wanted := basesOf(e), basesOf(reference)
	for _, name := range namesOf(e) {
		for _, part := range name.Parts() {
			if base := bases[part.Variable]; base != "" && base != part.Level && part.Level == wanted[part.Variable] && part.Level != "" {
				return part.Variable
			}
		}
	}
	return ""
}

// withoutShifted returns e with missing values for the coefficients that mean something else than in the
// reference, because a factor has another base: its own, those of what it interacts with, and the constant.
// Against another base outcome, all do.
func withoutShifted(e, reference stored.Results) (_ stored.Results, isShifted bool) {
	bases, wanted, touched := basesOf(e), basesOf(reference), map[string]bool{}
	hasShifted := func(p matrix.Part) bool {
		return bases[p.Variable] != "" && wanted[p.Variable] != "" && bases[p.Variable] != wanted[p.Variable]
	}
	for _, name := range namesOf(e) {
		if parts := name.Parts(); slices.ContainsFunc(parts, hasShifted) {
			for _, part := range append(parts, matrix.Part{Variable: matrix.Constant}) {
				touched[name.Equation+":"+part.Variable] = true
			}
		}
	}
	isRebased := hasOtherBaseOutcome(e, reference)
	if len(touched) == 0 && !isRebased {
		return e, false
	}
	e = slices.Clone(e)
	for _, result := range []string{"b", "V"} {
		if e.Matrix(result) == nil {
			continue
		}
		m := e.Matrix(result).Clone()
		for j, name := range m.ColNames {
			if isRebased || !slices.ContainsFunc(name.Parts(), func(p matrix.Part) bool { return !touched[name.Equation+":"+p.Variable] }) {
				m.Set(min(j, m.Rows()-1), j, missing.Dot)
			}
		}
		e.SetMatrix(result, m)
	}
	return e, true
}

// jointTest is a test that some coefficients are zero.
type jointTest struct {
	statistic  float64 // F if there is a residualDF, and otherwise chi-squared
	df         int
	residualDF float64
	p          float64
}

func waldTest(e stored.Results, columns []int) jointTest {
	t := jointTest{statistic: missing.Dot, residualDF: e.Number("df_r"), p: missing.Dot}
	if len(columns) == 0 || e.Matrix("V").HasMissing() {
		return t
	}
	chi2, rank := matrix.Wald(e.Matrix("b").Cells, e.Matrix("V").Symmetric(), columns)
	switch t.df = rank; {
	case rank == 0:
	case missing.Is(t.residualDF):
		t.statistic, t.p = chi2, dist.Chi2Tail(float64(rank), chi2)
	default:
		t.statistic = chi2 / float64(rank)
		t.p = missing.Clean(dist.FTail(float64(rank), t.residualDF, t.statistic))
	}
	return t
}

func likelihoodRatioTest(larger, smaller stored.Results) jointTest {
	t := jointTest{statistic: missing.Dot, df: parameterCount(larger) - parameterCount(smaller), residualDF: missing.Dot, p: missing.Dot}
	if t.df > 0 && !missing.Is(smaller.Number("ll")) {
		t.statistic = max(2*(larger.Number("ll")-smaller.Number("ll")), 0)
		t.p = dist.Chi2Tail(float64(t.df), t.statistic)
	}
	return t
}

func parameterCount(e stored.Results) int {
	if rank := e.Number("rank"); !missing.Is(rank) {
		return int(rank)
	}
	return len(freeColumns(e))
}
