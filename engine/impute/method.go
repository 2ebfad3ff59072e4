// Package impute has the protocol that every imputation method follows, the registry of methods, and
// the driver that runs them on mi data of any style.
//
// Most methods need not implement the protocol themselves: a Univariate only fits some rows and draws
// others.
package impute

import (
	"context"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
)

// Method is one run of an imputation method. Its steps are called in this order, and mirror the programs
// of a user-written method in Stata.
type Method interface {
	// Parse reads the command and says what is to be imputed.
	Parse(r *Request) (*Plan, error)
	// Init does what needs only the original data, such as fitting a model. It is called once for each
	// by() group that has values to impute.
	Init(s *Step) error
	// Impute makes one imputation of that group, and hands its values to Step.Fill.
	Impute(s *Step) error
	// Return adds to what is shown and stored, after the last imputation.
	Return(r *Report) error
	// Cleanup is always called, also after an error or an interruption.
	Cleanup(ctx context.Context) error
}

// Plan is what a method will impute.
type Plan struct {
	Title, Subtitle string
	Targets         []Target
	// DrawsNothing is for a run that only reports: Init is called, Impute is not, and the data stay as they are.
	DrawsNothing bool
	// Concurrent says that Impute may be called for several imputations at once. It must then draw only from the Step's
	// Random, and change nothing outside the Step but through Then.
	Concurrent bool
}

// Target is a variable to impute.
type Target struct {
	Variable string
	// Sample is the observations to which the method applies. The driver leaves out those where the
	// variable is .a to .z, and asks for a value in those where it is ".".
	Sample design.Sample
	// Continuous promotes an integer variable to float, or a long to double, whatever is drawn.
	Continuous bool
	// Needs names the variables without which no value can be drawn, for the message if none is.
	Needs []string
	// Conditions names those of them that decide which rows are drawn.
	Conditions []string
	// Evidence names the variables that the model is fitted to. Where the target is ".", they may still tell of
	// it, as the limits of a censored value do.
	Evidence []string
	// Otherwise says why a value may stay missing although those are present.
	Otherwise string
}

// Entry is a method in the registry.
type Entry struct {
	Name string // with its shortest abbreviation in capitals, if it has one
	New  func() Method
	// Univariate is set if the method was made from one.
	Univariate *Univariate
	// Syntax, if set, is the declaration with which Parse binds the command. Completion and mish --check read it.
	Syntax string
}

// Registry is the methods that mi impute knows.
type Registry []Entry

// Names returns the full names of the methods.
func (r Registry) Names() []string {
	names := make([]string, len(r))
	for i, entry := range r {
		names[i] = strings.ToLower(entry.Name)
	}
	return names
}

// Find returns the method that a word names.
func (r Registry) Find(word string) (entry Entry, found bool) {
	if i := slices.IndexFunc(r, func(e Entry) bool { return lang.Abbreviates(word, e.Name) }); i >= 0 {
		entry = r[i]
		entry.Name = strings.ToLower(entry.Name)
		return entry, true
	}
	return Entry{}, false
}

// Unknown explains that no method has a name.
func (r Registry) Unknown(word string) *rc.Error {
	err := rc.New(rc.Syntax, "mi impute: unknown method %s", lang.Excerpt(word))
	if word == "" {
		err = rc.New(rc.Syntax, "mi impute: a method is required")
	}
	return lang.Suggest(err, word, r.Names()).Advise("Type mi impute methods to list those that there are.")
}
