package model

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"gonum.org/v1/gonum/floats"

	"github.com/mish-stats/mish/engine/kernel"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
)

func init() { register(Multinomial) }

// Multinomial is multinomial logistic regression: Pr(y = k) ∝ exp(xβ_k), with β = 0 for the base outcome.
var Multinomial = Estimator{
	Name: "MLOGit", Title: "Multinomial logistic regression", Outcomes: 1,
	Weights: likelihoodWeights, Options: "noCONStant Baseoutcome(string)" + maximizeSyntax, Ratio: "RRr",
	Statistics: Statistics{
		categoryProbabilities("out", softmax), linearPrediction, predictionError,
		scores(func(p *prediction) likelihood { return classify(p.outcome(0), p.categories("out")).multinomial(-1) }),
	},
	fit: fitMultinomial,
}

// softmax sets into to exp(x)/Σ exp(x).
func softmax(x, into []float64) {
	top, sum := slices.Max(x), 0.0
	for k := range x {
		into[k] = math.Exp(x[k] - top)
		sum += into[k]
	}
	floats.Scale(1/sum, into)
}

// multinomial has an equation for each category but the base; for all of them if the base is -1.
func (c categories) multinomial(base int) likelihood {
	category := func(equation int) int {
		if base >= 0 && equation >= base {
			return equation + 1
		}
		return equation
	}
	return func(r *rows) {
		// Every index is less the greatest, so that no exp() overflows.
		count, top, total := len(c.values), r.spare(len(c.values)), r.spare(len(c.values)+1)
		copy(top, r.index[0])
		for _, index := range r.index[1:] {
			for i, eta := range index {
				top[i] = max(top[i], eta)
			}
		}
		shares := r.spares[:count]
		if clear(total); base >= 0 {
			for i, eta := range top {
				top[i] = positivePart(eta)
			}
			floats.ScaleTo(shares[base], -1, top)
		}
		for e, index := range r.index {
			floats.SubTo(shares[category(e)], index, top)
		}
		for i, k := range c.of[r.First:r.End] {
			r.logLik[i] = shares[k][i]
		}
		for _, share := range shares {
			floats.Add(total, kernel.Exp(share, share))
		}
		scores := slices.Repeat([][]float64{top}, count) // which is free by now, for the base
		for e, score := range r.score {
			p := shares[category(e)]
			scores[category(e)] = score
			floats.Div(p, total)
			floats.ScaleTo(score, -1, p)
		}
		for i, k := range c.of[r.First:r.End] {
			scores[k][i]++
		}
		if r.scoreOnly {
			return
		}
		floats.AddConst(-1, total)
		floats.Sub(r.logLik, kernel.Log1p(total, total))
		for a, information := range r.information {
			for b := a; b < len(r.index); b++ {
				floats.Scale(-1, kernel.Multiply(information[b], shares[category(a)], shares[category(b)]))
			}
			floats.Add(information[a], shares[category(a)])
		}
	}
}

// equationNames names the categories by their value labels, if that tells them all apart.
func (p *Problem) equationNames(values []float64) []string {
	labels, numbers := make([]string, len(values)), make([]string, len(values))
	for k, value := range values {
		numbers[k] = strings.Replace(format.Macro(value), ".", "_", 1)
		if text, _ := p.data().LabelOf(p.data().Variable(p.Outcomes[0]), value); strings.TrimSpace(text) != "" {
			labels[k] = format.Truncate(strings.Map(func(r rune) rune {
				if unicode.IsLetter(r) || unicode.IsDigit(r) {
					return r
				}
				return '_'
			}, text), lang.MaxName)
		} else {
			labels[k] = numbers[k]
		}
	}
	if len(slices.Compact(slices.Sorted(slices.Values(labels)))) < len(labels) {
		return numbers
	}
	return labels
}

// baseOutcome is that of the option, by value or by label; or else the most frequent.
func (p *Problem) baseOutcome(c categories, names []string) (int, error) {
	if !p.Args.Has("baseoutcome") {
		return floats.MaxIdx(c.totals), nil
	}
	typed := p.Args.Option("baseoutcome").Text
	base := slices.Index(names, typed)
	if value, ok := lang.ParseNumber(typed); ok {
		base = slices.Index(c.values, value)
	}
	if base < 0 {
		return 0, rc.New(rc.Syntax, "baseoutcome(%s) is not an outcome of %s", typed, p.Outcomes[0]).Advise("In the sample it has: %s", lang.JoinNumbers(c.values))
	}
	return base, nil
}

func fitMultinomial(p *Problem) (*Fit, error) {
	c, err := p.prepareCategories()
	if err != nil {
		return nil, err
	}
	names := p.equationNames(c.values)
	base, err := p.baseOutcome(c, names)
	if err != nil {
		return nil, err
	}
	full, null := stage{likelihood: c.multinomial(base), shape: shape{equations: names, base: names[base]}}, math.NaN()
	for k, weight := range c.totals {
		if k == base {
			continue
		}
		if full.start = append(full.start, make([]float64, len(p.design.X))...); p.design.Constant {
			full.start[len(full.start)-1], null = math.Log(weight/c.totals[base]), c.nullLogLik(p.design.Total())
		}
	}
	f, err := p.maximum(full, null)
	if err != nil {
		return nil, err
	}
	p.nameEmptyCell(f, c, false)
	f.Categories = c.values
	f.probabilities = func(indexes, into []float64) { softmax(slices.Insert(indexes, base, 0), into) }
	e := &f.Results
	for _, name := range []string{"k_out", "k_eq", "k_eq_model"} {
		e.SetInt(name, len(names))
	}
	e.SetInt("k_eq_base", base+1)
	e.SetInt("ibaseout", base+1)
	e.SetNumber("baseout", c.values[base])
	e.SetText("eqnames", names...)
	e.SetText("baselab", names[base])
	e.SetMatrix("out", matrix.Row("r1", matrix.New(1, len(names)).ColNames, c.values))
	return f, nil
}
