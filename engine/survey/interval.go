package survey

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/dist"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
)

// Interval is a kind of confidence interval for a proportion, as the table heads it.
type Interval string

// The intervals.
const (
	Logit  Interval = "Logit"
	Normal Interval = "Normal"
	Wilson Interval = "Wilson"
	Exact  Interval = "Exact"
)

// ParseInterval reads the argument of citype(), which may be empty for the default.
func ParseInterval(text string) (Interval, error) {
	if text == "wald" {
		return Normal, nil
	}
	for _, kind := range []Interval{"", Logit, Normal, Wilson, Exact} {
		if text == strings.ToLower(string(kind)) {
			return kind, nil
		}
	}
	return "", rc.New(rc.Syntax, "citype(%s) not allowed", lang.Excerpt(text)).Advise("mish has logit, normal, wald, wilson and exact.")
}

// StatisticOf returns what e() holds, pooled or not; "" if that is not a Summary.
func StatisticOf(e stored.Results) Statistic {
	s := Statistic(cmp.Or(e.Text("cmd_mi"), e.Text("cmd")))
	if !slices.Contains([]Statistic{Mean, Proportion, Total, Ratio}, s) {
		return ""
	}
	return s
}

// Table returns r(table) for the e() of a Summary, or of mi estimate on one. Pooled estimates take only Normal.
func Table(e stored.Results, level float64, kind Interval) *matrix.Matrix {
	inference := model.Inference{B: e.Matrix("b"), V: e.Matrix("V"), Level: level}
	if e.Text("mi") != "" {
		inference.B, inference.V, inference.DF = e.Matrix("b_mi"), e.Matrix("V_mi"), e.Matrix("df_mi").Cells
	} else if df := e.Number("df_r"); !missing.Is(df) {
		inference.DF = slices.Repeat([]float64{df}, inference.B.Cols())
	}
	table := inference.Table()
	if kind == Normal {
		return table
	}
	tail, counts := (100-level)/200, e.Matrix("_N")
	isBinomial := e.Text("vce") == "analytic" && e.Text("wtype") != string(lang.SamplingWeight)
	for j := range table.Cols() {
		p, se, critical := table.At(model.RowEstimate, j), table.At(model.RowError, j), table.At(model.RowCritical, j)
		isEstimated, n := !missing.Is(se) && !missing.Is(critical), math.NaN()
		switch {
		case counts != nil && (isBinomial || p == 0 || p == 1):
			n = counts.Cells[j]
		case isEstimated: // the effective sample size, after Korn and Graubard (1998)
			n = p * (1 - p) * math.Pow(dist.InvTTail(math.Inf(1), tail)/critical/se, 2)
		}
		lower, upper := math.NaN(), math.NaN()
		switch {
		case kind == Logit && isEstimated:
			centre, margin := math.Log(p/(1-p)), critical*se/(p*(1-p))
			lower, upper = dist.InvLogit(centre-margin), dist.InvLogit(centre+margin)
		case kind == Wilson && n > 0:
			lower, upper = wilson(p, n, tail)
		case kind == Exact && n > 0:
			lower, upper = clopperPearson(p, n, tail)
		}
		table.Set(model.RowLower, j, missing.Clean(lower))
		table.Set(model.RowUpper, j, missing.Clean(upper))
	}
	return table
}

// wilson inverts the score test. The limits are the roots of a quadratic; the lower is found from their
// product, which makes it exactly 0 when p is.
func wilson(p, n, tail float64) (lower, upper float64) {
	a := math.Pow(dist.InvTTail(math.Inf(1), tail), 2) / n
	least := func(p float64) float64 { return p * p / (p + a/2 + math.Sqrt(a*p*(1-p)+a*a/4)) }
	return least(p), 1 - least(1-p)
}

func clopperPearson(p, n, tail float64) (lower, upper float64) {
	lower, upper = 0, 1
	if p > 0 {
		lower = dist.InvBeta(n*p, n*(1-p)+1, tail)
	}
	if p < 1 {
		upper = dist.InvBetaTail(n*p+1, n*(1-p), tail)
	}
	return lower, upper
}
