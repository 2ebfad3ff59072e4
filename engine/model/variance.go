package model

import (
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
)

// VarianceOptions declares the options that choose the variance estimator.
const VarianceOptions = "vce(string) Robust CLuster(varname)"

type varianceChoice struct {
	kind    string // "oim", "ols", "opg", "robust", "cluster", "hc2" or "hc3"
	cluster string
}

func (v varianceChoice) isSandwich() bool {
	return v.kind != "oim" && v.kind != "ols" && v.kind != "opg"
}

func (p *Problem) readVariance() (varianceChoice, error) {
	classical := "oim"
	if p.estimator.Command() == "regress" {
		classical = "ols"
	}
	word, rest := lang.CutWord(p.Args.Option("vce").Text)
	rest = strings.TrimSpace(rest)
	isWeighted := p.Sample.Kind == lang.SamplingWeight
	switch {
	case word != "" && (p.Args.Has("robust") || p.Args.Has("cluster")):
		return varianceChoice{}, rc.New(rc.Syntax, "option vce() may not be combined with robust or cluster()")
	case p.Args.Has("cluster"):
		return varianceChoice{"cluster", p.Args.Variable("cluster")}, nil
	case lang.Abbreviates(word, "CLuster") && rest != "":
		name, err := lang.FindVariable(rest, p.data())
		return varianceChoice{"cluster", name}, err
	case p.Args.Has("robust") || lang.Abbreviates(word, "Robust") && rest == "" || word == "" && isWeighted:
		return varianceChoice{kind: "robust"}, nil
	case word == "" && len(p.maximize.techniques) == 1 && p.maximize.techniques[0].name == "bhhh":
		return varianceChoice{kind: "opg"}, nil
	case classical == "ols" && (word == "hc2" || word == "hc3") && rest == "":
		return varianceChoice{kind: word}, nil
	case word == "":
		return varianceChoice{kind: classical}, nil
	case rest != "" || word != classical && (word != "opg" || classical == "ols"):
		return varianceChoice{}, lang.Suggest(rc.New(rc.Syntax, "vce(%s) not allowed", p.Args.Option("vce").Text), word, []string{"robust", "cluster", "bootstrap", "jackknife"}).
			Advise("Here mish has %s, robust, cluster VARIABLE, bootstrap and jackknife.", classical)
	case isWeighted:
		return varianceChoice{}, rc.New(rc.Syntax, "vce(%s) not allowed with pweights", word).Advise("pweights need vce(robust) or vce(cluster VARIABLE).")
	}
	return varianceChoice{kind: word}, nil
}

// sandwich returns the robust variance, with the factor G/(G - 1) for G clusters or observations.
func (p *Problem) sandwich(o *objective, theta []float64, bread *mat.SymDense) (v *mat.SymDense, units float64, err error) {
	var meat *mat.SymDense
	switch units = p.design.Count(); {
	case p.variance.cluster != "":
		clusterOf, clusters := p.clusters()
		meat, units = &mat.SymDense{}, float64(clusters)
		meat.SymOuterK(1, o.clusterTotals(theta, clusterOf, clusters).T())
	case o.weights == nil || p.design.Kind == lang.FrequencyWeight:
		meat = o.scoreProduct(theta, o.weights)
	default:
		meat = o.scoreProduct(theta, floats.MulTo(make([]float64, o.len()), o.weights, o.weights))
	}
	if units < 2 {
		return nil, 0, rc.New(rc.FewObservations, "insufficient observations").Advise("A robust variance needs at least two observations or clusters.")
	}
	v = matrix.Sandwich(bread, meat)
	v.ScaleSym(units/(units-1), v)
	return v, units, p.Context.Err()
}

// influenceOf returns Fit.Influence, from the scores and the inverse information.
func influenceOf(o *objective, l layout, theta []float64, bread *mat.SymDense) func(unitOf []int, units int) *mat.Dense {
	return func(unitOf []int, units int) *mat.Dense {
		var free mat.Dense
		free.Product(o.clusterTotals(theta, unitOf, units), bread, l.transform(-1).T())
		spread := mat.NewDense(units, len(l.names), nil)
		for i, j := range l.free {
			spread.SetCol(j, mat.Col(nil, i, &free))
		}
		return spread
	}
}

// clusters numbers the cluster of each row of the design.
func (p *Problem) clusters() (clusterOf []int, count int) {
	byRow := make([]int, p.data().Len())
	groups := p.data().Groups(p.design.Rows, []string{p.variance.cluster})
	for g, rows := range groups {
		for _, row := range rows {
			byRow[row] = g
		}
	}
	for _, row := range p.design.Rows {
		clusterOf = append(clusterOf, byRow[row])
	}
	return clusterOf, len(groups)
}

func (v varianceChoice) store(results *stored.Results, clusters float64) {
	results.SetText("vce", v.kind)
	if v.kind == "opg" {
		results.SetText("vcetype", "OPG")
	}
	if v.isSandwich() {
		results.SetText("vcetype", "Robust"+map[string]string{"hc2": " HC2", "hc3": " HC3"}[v.kind])
	}
	if v.cluster != "" {
		results.SetText("clustvar", v.cluster)
		results.SetNumber("N_clust", clusters)
		// The scores sum to zero, so G clusters give a rank of at most G - 1, whatever rounding suggests.
		results.SetNumber("rank", min(results.Number("rank"), clusters-1))
	}
}
