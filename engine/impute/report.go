package impute

import (
	"slices"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/store"
)

// Report is what mi impute shows and stores.
type Report struct {
	Plan
	M, First, Added, Updated int // no imputation was made if both of the last are 0
	By                       []string
	Groups                   []Group
	// Details are lines under the header, and Legend further ones that the option nolegend hides.
	Details []Detail
	Legend  []string
	// HideLegend and HideGroupLegend are the option nolegend and its namesake within by().
	HideLegend, HideGroupLegend bool
	Notes                       []string
	Results                     stored.Results
	// Files are saved once everything else has succeeded.
	Files []File
	// Histories are those of chained equations.
	Histories []History
}

// File is a dataset to save, under a path from Request.NewFile.
type File struct {
	Path string
	Data *store.Dataset
}

// Detail is a line with a text at the left and, if it has a label, a count at the right.
type Detail struct {
	Text, Label string
	Count       float64
}

// Group is one by() group, or all the data.
type Group struct {
	Label  string   // such as "female = 1"
	Counts []Counts // for each target
	// Failure is why nothing was imputed, under nostop.
	Failure error
}

// Counts are the observations of a target: with fweights, the sums of their weights.
type Counts struct {
	Complete, Incomplete float64
	Imputed              float64 // the least over the imputations
}

// Observer is told how an imputation proceeds.
type Observer interface {
	// Updated passes on the notes of mi update.
	Updated(notes []string)
	// Group announces a by() group, unless noreport was given.
	Group(label string)
	// Progress is called after each of the imputations first to last, under the option dots.
	Progress(m, first, last int)
	Print(text string)
	Models(title string, variables, models []string)
	Matrix(title string, m *matrix.Matrix)
	FitObserver
}

// FitObserver shows the fits of a method, under the option noisily.
type FitObserver interface {
	// Fitting announces a fit, and returns the observer of its iterations.
	Fitting(title string, problem *model.Problem) model.Observer
	Fitted(fit *model.Fit)
}

// store puts the results that every method has before those of the method, which cannot replace them.
func (r *Report) store(method, state string) {
	var names []string
	for _, target := range r.Targets {
		names = append(names, target.Variable)
	}
	var results stored.Results
	results.SetInt("M", r.M)
	results.SetInt("M_add", r.Added)
	results.SetInt("M_update", r.Updated)
	results.SetInt("k_ivars", len(names))
	results.SetInt("N_g", len(r.Groups))
	results.SetText("method", method)
	results.SetText("ivars", names...)
	results.SetText("rngstate", state)
	results.SetText("by", r.By...)
	for kind, name := range []string{"N", "N_complete", "N_incomplete", "N_imputed"} {
		counts := matrix.New(len(r.Groups), len(names))
		counts.ColNames = matrix.Names(names...)
		for g, group := range r.Groups {
			for j, c := range group.Counts {
				counts.Set(g, j, []float64{c.Complete + c.Incomplete, c.Complete, c.Incomplete, c.Imputed}[kind])
			}
		}
		results.SetMatrix(name, counts)
	}
	unfilled := 0.0
	for _, group := range r.Groups {
		for _, c := range group.Counts {
			unfilled += c.Incomplete - c.Imputed
		}
	}
	results.SetNumber("N_unfilled", unfilled)
	results.Merge(slices.DeleteFunc(slices.Clone(r.Results), func(e stored.Entry) bool { return results.Get(e.Name).Kind != stored.Absent }))
	r.Results = results
}
