package pooling

import (
	"io"
	"os"
	"slices"

	"github.com/mish-stats/mish/engine/pool"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/engine/stored/ster"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/postestimate"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store/atomicfile"
	"github.com/mish-stats/mish/store/mi"
)

// imputationResult is the scalar that says which imputation a saved fit belongs to.
const imputationResult = "m_mi"

var savingSyntax = lang.MustParseSyntax("using [, replace]")

// savingPath reads the option saving(), and finds the faults of the destination before any work is done.
func savingPath(c *session.Call) (string, error) {
	if !c.Has("saving") {
		return "", nil
	}
	args, err := savingSyntax.Bind("using "+c.Option("saving").Text, c.Data)
	if err != nil {
		return "", session.Advise(err, "The fault is in option saving().")
	}
	path := session.Path(args.Using, ster.Extension)
	if _, absent := os.Stat(path); absent == nil && !args.Has("replace") {
		return "", rc.New(rc.FileExists, "file %s already exists", path).Advise("Choose another name, or type saving(%s, replace).", args.Using)
	}
	return path, atomicfile.Check(path)
}

func stageFits(batch *atomicfile.Batch, path string, fits []pool.Fit) error {
	var sets []stored.Results
	for _, f := range pool.Succeeded(fits) {
		e := slices.Clone(f.E)
		e.SetInt(imputationResult, f.M)
		sets = append(sets, e)
	}
	return batch.Write(path, func(w io.Writer) error { return ster.Write(w, sets) })
}

// readFits returns the fits in the file after using that the options choose.
func readFits(c *session.Call) ([]pool.Fit, error) {
	path := session.Path(c.Using, ster.Extension)
	sets, err := postestimate.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var fits []pool.Fit
	var available []int
	for _, e := range sets {
		m := e.Number(imputationResult)
		if m < 1 || m > mi.MaxImputations || slices.Contains(available, int(m)) || pool.Check(e) != nil {
			return nil, rc.New(rc.NotStataFormat, "file %s was not saved by mi estimate", path).Advise("Make one with: mi estimate, saving(FILE): COMMAND")
		}
		e.SetText(imputationResult)
		fits, available = append(fits, pool.Fit{M: int(m), E: e}), append(available, int(m))
	}
	if c.Has("estimations") {
		if available, err = numbered(c, available); err != nil {
			return nil, err
		}
	}
	chosen, err := chosenImputations(c, available)
	return slices.DeleteFunc(fits, func(f pool.Fit) bool { return !slices.Contains(chosen, f.M) }), err
}

// numbered returns the imputations whose places in the file estimations() gives.
func numbered(c *session.Call, available []int) (chosen []int, err error) {
	if c.Has("nimputations") || c.Has("imputations") {
		return nil, rc.New(rc.Syntax, "only one of nimputations(), imputations() and estimations() is allowed")
	}
	for _, n := range c.Option("estimations").Numbers {
		if n > float64(len(available)) || slices.Contains(chosen, available[int(n)-1]) {
			return nil, rc.New(rc.Syntax, "estimations(): %s is repeated or does not exist", format.Macro(n)).Advise("The file has %d.", len(available))
		}
		chosen = append(chosen, available[int(n)-1])
	}
	return chosen, nil
}
