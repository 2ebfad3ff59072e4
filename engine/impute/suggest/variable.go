package suggest

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"gonum.org/v1/gonum/stat"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/lists"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
)

const (
	mostLabelledLevels = 20 // of a factor with value labels
	mostCodes          = 7  // of a factor without
	mostCodesFromZero  = 4  // more such values are a count or a score
	largestLevel       = 32740
	largestCount       = 1000
)

// kind is what a variable's values look like, before any model is fitted.
type kind int

const (
	continuous kind = iota
	coarse          // a few values, which cannot be the levels of a factor
	bounded
	count
	censored
	binary
	ordered
	unordered
	coded // categories that may or may not have an order
)

// variable is a numeric variable and the distribution of its observed values.
type variable struct {
	name           string
	values         []float64 // by row; for a censored variable, a point within the limits
	observed       []int
	levels, counts []float64
	soft, hard     int
	isWhole        bool
	labels         []string // of the levels that have one
	kind           kind
	limits         []*variable // of a censored variable
	isDesign       bool        // a survey's weight or strata
}

func describe(data *store.Dataset, column *store.Variable) *variable {
	v := newVariable(column.Name(), column.Values(data.Rows()))
	for _, level := range v.levels[:min(len(v.levels), largestCount)] {
		if text, found := data.LabelOf(column, level); found && strings.TrimSpace(text) != format.Macro(level) {
			v.labels = append(v.labels, text)
		}
	}
	v.kind = v.classify()
	return v
}

func newVariable(name string, values []float64) *variable {
	v := &variable{name: name, values: values, isWhole: true}
	for row, x := range values {
		switch {
		case missing.IsHard(x):
			v.hard++
		case missing.Is(x):
			v.soft++
		default:
			v.observed, v.isWhole = append(v.observed, row), v.isWhole && x == math.Floor(x)
		}
	}
	v.levels, v.counts = design.Tabulate(v.at(v.observed), nil)
	return v
}

func (v *variable) low() float64  { return v.levels[0] }
func (v *variable) high() float64 { return v.levels[len(v.levels)-1] }

// isWanted reports whether a row's value is to be imputed.
func (v *variable) isWanted(row int) bool {
	if v.limits != nil && !missing.Is(v.values[row]) {
		return v.limits[0].values[row] != v.limits[1].values[row]
	}
	return v.values[row] == missing.Dot
}

func (v *variable) wanted() (rows []int) {
	for row := range v.values {
		if v.isWanted(row) {
			rows = append(rows, row)
		}
	}
	return rows
}

func (v *variable) canBeFactor() bool { return v.isWhole && v.low() >= 0 && v.high() <= largestLevel }
func (v *variable) isFactor() bool    { return v.kind >= binary }
func (v *variable) isLabelled() bool  { return 2*len(v.labels) > len(v.levels) }

func (v *variable) term() lang.Term { return lang.Term{{Variable: v.name, Categorical: v.isFactor()}} }

// columns returns how many coefficients the variable takes as a predictor.
func (v *variable) columns() int {
	if v.isFactor() {
		return len(v.levels) - 1
	}
	return 1
}

func (v *variable) classify() kind {
	k := len(v.levels)
	if k < 2 {
		return continuous
	}
	mean, sd := stat.MeanStdDev(v.levels, v.counts)
	switch isCode := v.canBeFactor(); {
	case isCode && k == 2:
		return binary
	case isCode && v.isLabelled() && k <= mostLabelledLevels && soundOrdered(v.labels):
		return ordered
	case isCode && v.isLabelled() && k <= mostLabelledLevels:
		return unordered
	case isCode && (v.low() > 0 && k <= mostCodes || k <= mostCodesFromZero) && len(v.observed) >= 3*k:
		return coded
	case isCode && v.low() <= min(5, max(1, mean/4)) && v.high() <= largestCount && v.scale() == 0 && stat.Skew(v.levels, v.counts) > 0:
		return count
	case k <= mostLabelledLevels && len(v.observed) >= 3*k:
		return coarse
	case v.scale() > 0 || v.heap() >= 0 || v.low() >= 0 && mean < 2.5*sd:
		return bounded
	}
	return continuous
}

// scale returns 1 or 100 if the values look like proportions or percentages, and otherwise 0.
func (v *variable) scale() float64 {
	switch {
	case v.low() >= 0 && v.high() <= 1:
		return 1
	case v.low() >= 0 && v.high() <= 100 && v.high() >= 95 && (v.high() == 100 || !v.isWhole):
		return 100
	}
	return 0
}

// heap returns the position of the lowest or highest level if it holds 5% of the values and at least 5, or else -1.
func (v *variable) heap() int {
	for _, end := range []int{0, len(v.levels) - 1} {
		if v.counts[end] >= max(5, .05*float64(len(v.observed))) {
			return end
		}
	}
	return -1
}

// soundOrdered reports whether most value labels hold a number or an English word of degree.
func soundOrdered(labels []string) bool {
	const degrees = " low lower lowest medium middle moderate high higher highest poor fair average good excellent bad very mild severe " +
		"none some never rarely seldom sometimes often always daily weekly agree disagree strongly somewhat neutral satisfied dissatisfied " +
		"small large light heavy less more under over below above primary secondary tertiary underweight normal overweight obese "
	found := 0
	for _, label := range labels {
		words := strings.FieldsFunc(strings.ToLower(label), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
		isNumbered := len(words) > 1 && strings.Trim(words[0], "0123456789") == "" && strings.HasPrefix(label, words[0]+". ")
		if isNumbered { // by numlabel
			words = words[1:]
		}
		if slices.ContainsFunc(words, func(w string) bool { return unicode.IsDigit(rune(w[0])) || strings.Contains(degrees, " "+w+" ") }) {
			found++
		}
	}
	return 2*found > len(labels)
}

// isIdentifier reports whether whole numbers name rows or clusters: by the variable's name, or as they are all different
// and nearly consecutive.
func (v *variable) isIdentifier() bool {
	name := strings.ToLower(v.name)
	isNamed := slices.Contains([]string{"id", "idcode", "pid", "hhid", "caseid", "pubid", "seqn"}, name) ||
		strings.HasSuffix(name, "_id") || strings.HasPrefix(name, "id_") || strings.HasSuffix(v.name, "ID")
	n := len(v.values)
	return v.isWhole && (isNamed && len(v.levels) > mostCodes || len(v.levels) == n && n >= fewestObserved && v.high()-v.low() < 1.5*float64(n))
}

// follows reports whether v is missing in the same rows as x, and elsewhere is a monotone function of it.
func (v *variable) follows(x *variable) bool {
	if len(v.levels) > len(x.levels) || !slices.Equal(v.observed, x.observed) {
		return false
	}
	image := slices.Repeat([]float64{missing.Dot}, len(x.levels))
	for _, row := range x.observed {
		i, _ := slices.BinarySearch(x.levels, x.values[row])
		if image[i] != missing.Dot && image[i] != v.values[row] {
			return false
		}
		image[i] = v.values[row]
	}
	if slices.IsSorted(image) {
		return true
	}
	slices.Reverse(image)
	return slices.IsSorted(image)
}

func (v *variable) at(rows []int) []float64 { return lists.Pick(v.values, rows) }
