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
		if slices.ContainsFunc(nonAnswers, func(phrase string) bool { return strings.HasSuffix(label, phrase) }) && !slices.Contains(codes, level) {
			codes = append(codes, level)
		}
	}
	if len(codes) > 0 && len(v.levels)-len(codes) >= 2 {
		slices.Sort(codes)
		list := strings.Join(lists.Map(codes, format.Macro), " ")
		d.warn("in %s, %s may stand for no answer. If so, first type: mvdecode %[1]s, mv(%[2]s)", v.name, list)
	}
}

// outlyingCodes returns the usual codes at either end that lie further from the other values than half their range,
// and negative ones beneath values that are never so.
func (v *variable) outlyingCodes() (codes []float64) {
	isCode := func(i int) bool { return slices.Contains(usualCodes, math.Abs(v.levels[i])) }
	first, last := 0, len(v.levels)-1
	for first < last && v.levels[first] < 0 && isCode(first) {
		first++
	}
	for last > first && v.levels[last] > 0 && isCode(last) {
		last--
	}
	low, high := v.levels[first], v.levels[last]
	for _, x := range v.levels {
		if x > high && v.levels[last+1] > high+max((high-low)/2, 2) || x < low && (low >= 0 || x < low-(high-low)/2) {
			codes = append(codes, x)
		}
	}
	return codes
}
