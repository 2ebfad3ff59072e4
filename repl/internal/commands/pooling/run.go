package pooling

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/engine/pool"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	micommands "github.com/mish-stats/mish/repl/internal/commands/mi"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/atomicfile"
	"github.com/mish-stats/mish/store/memory"
	"github.com/mish-stats/mish/store/mi"
	"github.com/mish-stats/mish/store/progress"
)

// run fits a command to some imputations, one view at a time.
type run struct {
	*session.Call
	set         *mi.Set
	command     string
	isBuiltIn   bool // the command is one of mish's own models
	imputations []int
	saving      string // the path of saving(), or ""

	fits        []pool.Fit
	kinds       []*samples // under errorok, one for each set of terms; otherwise one in all
	samples     *samples   // of the fits that are pooled
	hasOwnStyle bool
}

func newRun(c *session.Call, command string) (*run, error) {
	set, err := micommands.OpenUpdated(c)
	if err != nil {
		return nil, err
	}
	if err := checkPoolable(c, command); err != nil {
		return nil, err
	}
	if set.M == 0 {
		return nil, rc.New(rc.NoObservations, "no imputations").Advise("Make some with mi impute first.")
	}
	r := &run{Call: c, set: set, command: command, isBuiltIn: !c.Has("cmdok") && isBuiltIn(c, command)}
	if r.imputations, err = chosenImputations(c, imputationsOf(set)); err != nil {
		return nil, err
	}
	if c.Has("esample") {
		if err := checkEachKept(set, "esample()"); err != nil {
			return nil, err
		}
		if err := lang.CheckNewVariable(c.Option("esample").Text, c.Data); err != nil {
			return nil, err
		}
	}
	r.saving, err = savingPath(c)
	return r, err
}

func imputationsOf(set *mi.Set) []int {
	all := make([]int, set.M)
	for i := range all {
		all[i] = i + 1
	}
	return all
}

func checkEachKept(set *mi.Set, option string) error {
	if set.KeepsEachImputation() {
		return nil
	}
	return rc.New(rc.Syntax, "option %s is allowed only in the flong and flongsep styles", option).Advise("First type: mi convert flong")
}

func checkPoolable(c *session.Call, command string) error {
	if command == "" {
		return rc.New(rc.Syntax, "invalid syntax").Advise("A model must follow the colon, as in: mi estimate: regress y x")
	}
	name, err := c.CommandName(command)
	if err != nil {
		return err
	}
	supported := []string{"mean", "proportion", "total", "ratio"}
	for _, estimator := range model.Estimators() {
		supported = append(supported, estimator.Command())
	}
	word, rest := lang.CutName(command)
	variables, _, _ := lang.Cut(rest, ',')
	_, governed, _ := lang.Cut(rest, ':')
	program, _ := c.FindProgram(word)
	switch {
	case name == "svy":
		return checkPoolable(c, strings.TrimSpace(governed))
	case c.Has("cmdok") || program != nil && slices.Contains(strings.Fields(program.Properties), "mi"):
	case name == "xi":
		return rc.New(rc.Syntax, "mi estimate: command not supported").Advise("Leave out xi: the models read i. themselves.")
	case !slices.Contains(supported, name):
		return rc.New(rc.Syntax, "mi estimate: command not supported").
			Advise("It pools %s, also after svy:.", strings.Join(supported, ", ")).
			Advise("To pool another command that stores e(b) and e(V), type mi estimate, cmdok: ... To run %s on each imputation, type mi xeq.", name)
	case strings.TrimSpace(variables) == "":
		return rc.New(rc.Required, "varlist required").Advise("Type the whole model after the colon.")
	}
	return nil
}

func isBuiltIn(c *session.Call, command string) bool {
	return !slices.ContainsFunc(splitPrefixes(command), func(part string) bool {
		word, _ := lang.CutName(strings.TrimSpace(part))
		return !c.IsBuiltin(word)
	})
}

// fitAll leaves r() and e() as they were.
func (r *run) fitAll() error {
	defer func(results stored.Results, trace bool) { r.R, r.Settings.Trace = results, trace }(r.R, r.Settings.Trace)
	r.Settings.Trace = r.Settings.Trace || r.Has("trace")
	task := progress.Begin(r.Context(), "imputation", len(r.imputations))
	defer task.End()
	forks := r.lookAhead()
	defer forks.stop()
	for i, m := range r.imputations {
		f := pool.Fit{M: m}
		err := r.HoldEstimates(func() (err error) { f.E, err = r.fit(m, forks.next()); return err })
		if session.IsFailure(err) && r.Has("errorok") && rc.From(err).Code != rc.Break && !memory.IsExhausted(err) {
			f.Code = rc.From(err).Code
		} else if err != nil {
			return session.Advise(err, "This happened when mi estimate ran the command on m=%d.", m)
		}
		r.fits = append(r.fits, f)
		task.Advance(1)
		dot(r.Call, i, len(r.imputations))
	}
	if r.samples = r.samplesLike(pool.Prevailing(r.fits)); r.samples.differing != nil && !r.Has("esampvaryok") {
		return r.samples.explain()
	}
	for i := range r.fits {
		r.fits[i].E.SetBool("esampvary_mi", r.samples.differing != nil)
	}
	return nil
}

// execute runs the command on an imputation, unless a fork has. It returns the data as the command left them.
func (r *run) execute(m int, fork *session.Session) (*store.Dataset, error) {
	if fork != nil {
		r.E, r.R, *r.LastMatches() = fork.E, fork.R, *fork.LastMatches()
		return fork.Data, nil
	}
	r.E, r.R = nil, nil // so that a command which estimates nothing is found out
	execute := func() error { return r.Execute(r.command) }
	return r.WithData(r.set.View(m), func() error {
		if !r.Has("noisily") && !r.Has("trace") {
			return r.Quietly(execute)
		}
		r.Printf("\n(running %s on m=%d)", r.command, m)
		return execute()
	})
}

func (r *run) fit(m int, fork *session.Session) (stored.Results, error) {
	view, err := r.execute(m, fork)
	if err != nil {
		return nil, err
	}
	if prefix := r.E.Text("prefix"); (prefix == "bootstrap" || prefix == "jackknife") && !r.Has("cmdok") {
		return nil, rc.New(rc.Syntax, "vce(%s) not allowed with mi estimate", prefix).Advise("Use vce(robust) or vce(cluster VARIABLE).")
	}
	if err := pool.Check(r.E); err != nil {
		return nil, err
	}
	if table := r.R.Matrix("table"); table != nil && table.Rows() > model.RowIsRatio {
		r.hasOwnStyle = table.At(model.RowIsRatio, 0) == 1 && !model.ShowsRatios(r.E.Text("cmd")) || r.R.Number("level") != r.Settings.Level
	}
	e := slices.Clone(r.E)
	r.samplesLike(e).add(m, view, e)
	return e, nil
}

// samplesLike returns the samples with which that of a fit is compared. Fits that errorok gives up for their
// terms must not count as samples that vary.
func (r *run) samplesLike(e stored.Results) *samples {
	for _, kind := range r.kinds {
		if !r.Has("errorok") || pool.SameTerms(kind.first.e, e) {
			return kind
		}
	}
	kind := &samples{set: r.set, command: r.command}
	if r.Has("esample") {
		kind.each = map[int]*store.Variable{}
	}
	r.kinds = append(r.kinds, kind)
	return kind
}

// keep stores the updated data, with esample(), and the file of saving(): both or neither.
func (r *run) keep() error {
	if r.Has("esample") {
		original := store.NewVariable(r.Option("esample").Text, store.Byte, r.set.Len())
		original.Label = "Estimation sample of mi estimate"
		for row := range original.Len() {
			original.Set(row, 0)
		}
		if err := r.set.Attach(original, func(m int) *store.Variable { return r.samples.each[m] }); err != nil {
			return err
		}
	}
	var file atomicfile.Batch
	defer file.Discard()
	if r.saving != "" {
		if err := stageFits(&file, r.saving, r.fits); err != nil {
			return err
		}
	}
	if err := micommands.Keep(r.Call, r.set); err != nil {
		return err
	}
	return file.Commit()
}
