package suggest

import (
	"math"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/lists"
)

var (
	// usualCodes are the numbers, of either sign, that surveys most often use for no answer.
	usualCodes = []float64{7, 8, 9, 77, 88, 97, 98, 99, 777, 888, 997, 998, 999, 7777, 8888, 9997, 9998, 9999, 99999, 999999}
	nonAnswers = []string{"don't know", "dont know", "do not know", "refused", "missing", "no answer", "not answered", "not applicable", "unknown", "not stated"}
)

// warnOfMissingCodes names the values that seem to stand for no answer. They would be fitted, and imputed, as data.
func (d *drafter) warnOfMissingCodes(v *variable) {
	data := d.Scope.Data
	column := data.Variable(v.name)
	if column == nil || v.limits != nil {
		return
	}
	codes := v.outlyingCodes()
	for _, level := range v.levels[:min(len(v.levels), largestCount)] {
		label, _ := data.LabelOf(column, level)
		label = strings.ToLower(strings.ReplaceAll(label, "’", "'"))
		label = strings.TrimLeft(label, "-0123456789. ") // as numlabel adds
		if slices.Contains(nonAnswers, label) && !slices.Contains(codes, level) {
			codes = append(codes, level)
		}
	}
	if len(codes) > 0 && len(v.levels)-len(codes) >= 2 {
		slices.Sort(codes)
		list := strings.Join(lists.Map(codes, format.Macro), " ")
		d.warn("in %s, %s may stand for no answer. If so, first type: mvdecode %[1]s, mv(%[2]s)", v.name, list)
	}
}

// outlyingCodes returns the usual codes at either end that stand apart: further from the other values than half their
// range, several above a short scale, or negative beneath values that are never so. A lone 7 or 8 is too often a count.
func (v *variable) outlyingCodes() (codes []float64) {
	isCode := func(x float64) bool {
		return slices.Contains(usualCodes, math.Abs(x)) || x == -1 && len(v.levels) > mostLabelledLevels
	}
	first, end := 0, len(v.levels)
	for first < end-1 && v.levels[first] < 0 && isCode(v.levels[first]) {
		first++
	}
	for end-1 > first && v.levels[end-1] > 0 && isCode(v.levels[end-1]) {
		end--
	}
	below, above, low, high := v.levels[:first], v.levels[end:], v.levels[first], v.levels[end-1]
	if len(below) > 0 && (low >= 0 || low-below[first-1] > (high-low)/2) {
		codes = append(codes, below...)
	}
	if len(above) > 0 && v.high() >= 9 && (above[0]-high > max((high-low)/2, 2) || len(above) > 1 && above[0]-high > 1) {
		codes = append(codes, above...)
	}
	return codes
}
