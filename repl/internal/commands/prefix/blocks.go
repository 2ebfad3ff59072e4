package prefix

import (
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/estimate"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

// block is terms that enter and leave a model together.
type block []lang.Term

// family is the models that nestreg and stepwise make of some blocks, all on the sample of the full model.
type family struct {
	*session.Call
	command  governed
	outcomes block
	blocks   []block

	marker string         // the variable that marks the sample, unless that is every row
	full   stored.Results // e() of the model with every block
}

// withFamily fits the full model and does some work. If that fails, data and estimates stay as they were.
func withFamily(c *session.Call, command governed, work func(f *family) error) error {
	f := &family{Call: c, command: command}
	if err := f.readBlocks(); err != nil {
		return err
	}
	e, r, estimates := c.E, c.R, slices.Clone(c.Estimates)
	data, err := c.WithData(c.Data.Clone(), func() error {
		if err := f.fitFull(); err != nil {
			return err
		}
		return work(f)
	})
	if err != nil {
		c.E, c.R, c.Estimates = e, r, estimates
		return err
	}
	data.Drop(f.marker)
	c.Data = data
	return nil
}

// readBlocks makes a block of each list in parentheses, and of each other term.
func (f *family) readBlocks() error {
	loose := ""
	add := func(text string, isGroup bool) error {
		if strings.TrimSpace(text) == "" {
			return nil
		}
		terms, err := lang.ParseSeriesTerms(text, f.Data)
		if isGroup {
			f.blocks = append(f.blocks, terms)
		} else {
			f.blocks = slices.AppendSeq(f.blocks, slices.Chunk(block(terms), 1))
		}
		return err
	}
	for text := strings.TrimSpace(f.command.list); text != ""; text = strings.TrimSpace(text) {
		inside, rest, isGroup := lang.CutGroup(text)
		if !isGroup || text[0] != '(' || strings.HasPrefix(rest, "#") {
			word, rest, _ := lang.Cut(text, ' ')
			loose, text = loose+" "+word, rest
			continue
		}
		if err := add(loose, false); err != nil {
			return err
		}
		if err := add(inside, true); err != nil {
			return err
		}
		loose, text = "", rest
	}
	if err := add(loose, false); err != nil {
		return err
	}
	outcomes := 1
	if m, _ := estimate.BindModel(f.Session, f.command.word); m != nil {
		outcomes = m.Estimator.Outcomes
	}
	for len(f.outcomes) < outcomes && len(f.blocks) > 0 {
		f.outcomes, f.blocks = append(f.outcomes, f.blocks[0]...), f.blocks[1:]
	}
	if len(f.blocks) == 0 || len(f.outcomes) > outcomes && f.IsBuiltin(f.command.word) {
		return rc.New(rc.TooFewVariables, "too few variables specified").Advise("Type %s: COMMAND DEPVAR (TERMS) (TERMS) ...", f.Name)
	}
	seen := map[string]bool{}
	for _, term := range slices.Concat(f.blocks...) {
		if seen[term.Key()] {
			return rc.New(rc.Syntax, "%s is listed twice", term).Advise("A term belongs to one block. Write a later interaction with # in place of ##.")
		}
		seen[term.Key()] = true
	}
	return nil
}

func (f *family) spell(blocks []block) string {
	command := f.command
	command.list = lang.JoinTerms(slices.Concat(f.outcomes, slices.Concat(blocks...)))
	return command.where(f.marker)
}

// fitFull finds the common sample, and leaves out the terms that cannot be estimated in it.
func (f *family) fitFull() error {
	rows, err := f.command.rows(f.Call)
	if err != nil {
		return err
	}
	if err := f.mark(rows); err != nil {
		return err
	}
	if f.full, err = f.fitQuietly(f.blocks); err != nil {
		return err
	}
	if rows = f.SampleRows(f.full); len(rows) == 0 {
		return rc.New(rc.WrongEstimates, "%s does not set e(sample)", f.command.word).Advise("%s needs it to fit every model to the same observations.", f.Name)
	}
	for i, b := range f.blocks {
		f.blocks[i] = slices.DeleteFunc(slices.Clone(b), func(term lang.Term) bool {
			isOmitted := len(columnsOf(f.full, block{term})) == 0
			if isOmitted {
				f.Printf("note: %s omitted because the full model has no estimate for it.", term)
			}
			return isOmitted
		})
	}
	if f.Has("lockterm1") && len(f.blocks[0]) == 0 {
		return rc.New(rc.BadData, "the first term cannot be estimated").Advise("Leave it out, or option lockterm1.")
	}
	if f.blocks = slices.DeleteFunc(f.blocks, func(b block) bool { return len(b) == 0 }); len(f.blocks) == 0 {
		return rc.New(rc.BadData, "no term can be estimated")
	}
	return f.mark(rows)
}

// checkWald refuses Wald tests of coefficients that run to infinity, whose p-values tend to 1 however strong the effect.
func (f *family) checkWald(option string) error {
	if warning := f.full.Text("warning"); warning != "" && warning != model.BoundaryWarning {
		return rc.New(rc.Failed, "Wald tests are not valid in this model").Advise("In the full model %s", warning).
			Advise("Leave the term out, merge its levels, or use likelihood-ratio tests with option %s.", option)
	}
	return nil
}

func (f *family) mark(rows []int) error {
	f.Data.Drop(f.marker)
	if f.marker = ""; len(rows) == f.Data.Len() {
		return nil
	}
	f.marker = f.UnusedName()
	return f.Data.Add(store.Indicator(f.marker, f.Data.Len(), rows))
}

func (f *family) fit(blocks []block) (stored.Results, error) {
	f.E = nil
	switch err := f.Execute(f.spell(blocks)); {
	case err != nil:
		return nil, session.Advise(err, "This happened when %s fitted the model with: %s", f.Name, lang.Excerpt(lang.JoinTerms(slices.Concat(blocks...))))
	case f.E.Matrix("b") == nil || f.E.Matrix("V") == nil:
		return nil, rc.New(rc.WrongEstimates, "%s is not supported by %s", f.command.word, f.Name).Advise("It must be an estimation command that stores e(b) and e(V).")
	case f.full != nil && f.E.Number("N") != f.full.Number("N"):
		return nil, rc.New(rc.BadData, "estimation sample varies between the models").
			Advise("The full model has %.0f observations, and that with %s has %.0f.", f.full.Number("N"), lang.JoinTerms(slices.Concat(blocks...)), f.E.Number("N"))
	}
	return f.E, nil
}

func (f *family) fitQuietly(blocks []block) (e stored.Results, err error) {
	err = f.Quietly(func() error { e, err = f.fit(blocks); return err })
	return e, err
}

func (f *family) checkLikelihood(option string) error {
	if missing.Is(f.full.Number("ll")) || !slices.Contains([]string{"", "OIM", "OPG", "EIM"}, f.full.Text("vcetype")) {
		return rc.New(rc.Syntax, "option %s not allowed with this model", option).
			Advise("A likelihood-ratio test needs e(ll), and is not valid with pweights or a robust or resampled variance. Use Wald tests.")
	}
	return nil
}

// columnsOf returns the estimated coefficients of a block, in the equations that the model test covers.
func columnsOf(e stored.Results, b block) []int {
	names := namesOf(e)
	return slices.DeleteFunc(freeColumns(e), func(j int) bool {
		return !isModelEquation(e, names[j].Equation) || !slices.ContainsFunc(b, func(term lang.Term) bool { return isColumnOf(names[j], term) })
	})
}

// isModelEquation tells the first e(k_eq_model) equations, or the first one, from ancillary ones.
func isModelEquation(e stored.Results, equation string) bool {
	count := e.Number("k_eq_model")
	if missing.Is(count) {
		count = 1
	}
	return slices.Index(matrix.Equations(namesOf(e)), equation) < int(count)
}

func isColumnOf(name matrix.Name, term lang.Term) bool {
	parts := name.Parts()
	for _, factor := range term {
		i := slices.IndexFunc(parts, func(part matrix.Part) bool {
			level, _ := strconv.ParseFloat(part.Level, 64)
			return part.Variable == factor.Variable && (part.Level != "") == factor.Categorical && (len(factor.Levels) == 0 || slices.Contains(factor.Levels, level))
		})
		if i < 0 {
			return false
		}
		parts = slices.Delete(parts, i, i+1)
	}
	return len(parts) == 0
}
