package model

import (
	"slices"
	"strings"
)

// Estimator is a model that can be fitted.
type Estimator struct {
	Name     string // the command, with its shortest abbreviation in capitals
	Title    string
	Outcomes int    // how many variables come before the predictors
	Weights  string // the kinds allowed, as in a lang.Syntax
	Options  string // those that shape the fit, as in a lang.Syntax
	// Ratio is the option that shows exp(b), if there is one.
	Ratio string
	// ShowsRatios makes that the default, and hides the iteration log.
	ShowsRatios bool
	Statistics  Statistics

	fit func(p *Problem) (*Fit, error)
}

// estimators is filled at start-up, by the file of each model.
var estimators []Estimator

func register(models ...Estimator) {
	for _, e := range models {
		if slices.ContainsFunc(estimators, func(other Estimator) bool { return other.Predictor() == e.Predictor() }) {
			panic("two models share the e(predict) " + e.Predictor())
		}
		estimators = append(estimators, e)
	}
}

// Estimators returns every model.
func Estimators() []Estimator { return slices.Clone(estimators) }

// Find returns the model whose command has a full name.
func Find(command string) (e Estimator, found bool) {
	if i := slices.IndexFunc(estimators, func(e Estimator) bool { return e.Command() == command }); i >= 0 {
		return estimators[i], true
	}
	return e, false
}

// ShowsRatios reports whether a command is that of a model which shows exp(b) unless told otherwise.
func ShowsRatios(command string) bool {
	e, _ := Find(command)
	return e.ShowsRatios
}

// Command returns the full name of the estimator's command.
func (e Estimator) Command() string { return strings.ToLower(e.Name) }

// Predictor returns e(predict), by which predict knows the estimator.
func (e Estimator) Predictor() string { return e.Command()[:min(len(e.Name), 6)] + "_p" }
