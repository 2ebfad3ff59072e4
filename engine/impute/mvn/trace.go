package mvn

import (
	"gonum.org/v1/gonum/floats"

	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/engine/impute/mvn/ptrace"
	"github.com/mish-stats/mish/store"
)

func (m *model) layout() ptrace.Layout { return ptrace.Layout{Y: m.typedNames(), X: m.predictors} }

// labels names the elements of parameters.list, as in "b[bmi, age]".
func (m *model) labels() (labels []string) {
	for _, p := range m.layout().Parameters() {
		labels = append(labels, p.Label())
	}
	return labels
}

// newTrace returns nil if there is no path to save a trace under.
func (m *model) newTrace(path, algorithm string) (*ptrace.Recorder, error) {
	if path == "" {
		return nil, nil
	}
	return ptrace.NewRecorder(m.layout(), "mi impute mvn, "+algorithm)
}

// readWeights reads the option wlfwgt(), and returns nil without it.
func (m *model) readWeights(scope expr.Scope, text string) ([]float64, error) {
	if text == "" {
		return nil, nil
	}
	given, err := evaluate(scope, "wlfwgt", text)
	if err != nil {
		return nil, err
	}
	if count := len(m.labels()); !isVector(given, count) {
		return nil, misshapen("wlfwgt", given, "1 x %d: the coefficients of each variable, and then the lower triangle of Sigma", count)
	}
	return given.Cells, nil
}

// worstFunction is the option savewlf(): w'(θ - θ₀) after each iteration, θ₀ being the start of the chain.
type worstFunction struct {
	wlfSpec
	weights, origin         []float64
	imputations, iterations []int
	values                  []float64
}

func (w *worstFunction) add(m, iteration int, theta []float64) {
	floats.Sub(theta, w.origin)
	w.imputations, w.iterations, w.values = append(w.imputations, m), append(w.iterations, iteration), append(w.values, floats.Dot(w.weights, theta))
}

func (w *worstFunction) dataset() *store.Dataset {
	data := store.New(len(w.values))
	data.Label = "Worst linear function from -mi impute mvn-"
	add := func(name, label string, kind store.Type, value func(row int) float64) {
		v := store.NewVariable(name, kind, data.Len())
		for row := range data.Len() {
			v.Set(row, value(row))
		}
		v.Label = label
		_ = data.Add(v) // the name is new
	}
	add("iter", "Iteration number", store.Long, func(row int) float64 { return float64(w.iterations[row]) })
	add("m", "Imputation number", store.Long, func(row int) float64 { return float64(w.imputations[row]) })
	add("wlf", "Worst linear function", w.kind, func(row int) float64 { return w.values[row] })
	return data
}
