package prefix

import (
	"fmt"
	"slices"

	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

const stepwiseOptions = "pr(real 0) pe(real 0) FORWard HIERarchical LOCKterm1 lr"

var (
	stepwiseSyntax = lang.MustParseSyntax("[, " + stepwiseOptions + "]")
	// oldStepwiseSyntax finds the options among those of the command, as in: sw regress y x, pr(.2)
	oldStepwiseSyntax = lang.MustParseSyntax("[, " + stepwiseOptions + " *]")
)

// search is a stepwise selection under way. Blocks are known by their places in the family.
type search struct {
	*family
	included []int          // in the order of entry
	locked   int            // how many of those may not leave
	current  stored.Results // their model, or nil if it is yet to be fitted
}

// candidate is a block that might enter or leave.
type candidate struct {
	block int
	test  jointTest
}

// isStronger compares two tests, by their statistics where the p-values have underflowed.
func (a candidate) isStronger(b candidate) bool {
	return a.test.p < b.test.p || a.test.p == b.test.p && a.test.statistic > b.test.statistic
}

func stepwise(c *session.Call) error {
	command, err := readStepwise(c)
	if err != nil {
		return err
	}
	for _, option := range []string{"pr", "pe"} {
		if p := c.Real(option); c.Has(option) && (p <= 0 || p >= 1) {
			return rc.New(rc.Syntax, "%s() must be between 0 and 1", option)
		}
	}
	switch isBoth := c.Has("pr") && c.Has("pe"); {
	case !c.Has("pr") && !c.Has("pe"):
		return rc.New(rc.Syntax, "option pr() or pe() required").Advise("pr(#) removes terms with p >= #, and pe(#) adds terms with p < #.")
	case isBoth && c.Real("pe") >= c.Real("pr"):
		return rc.New(rc.Syntax, "pe() must be less than pr()").Advise("Otherwise a term could enter and leave for ever.")
	case isBoth && c.Has("hierarchical"):
		return rc.New(rc.Syntax, "option hierarchical may not be combined with both pr() and pe()")
	case c.Has("forward") && !c.Has("pe"):
		return rc.New(rc.Syntax, "option forward requires pe()")
	}
	return withFamily(c, command, selectTerms)
}

func readStepwise(c *session.Call) (governed, error) {
	if _, _, hasColon := lang.Cut(c.Tail, ':'); hasColon || isReplay(c) {
		return cutPrefix(c, stepwiseSyntax)
	}
	command, err := readGoverned(c, c.Tail)
	if err == nil {
		err = c.Bind(oldStepwiseSyntax, ", "+command.options)
	}
	if err == nil {
		command.options = c.OtherOptions
	}
	return command, err
}

// splitStepwise is the session.Splitter of both syntaxes. In the old one, it leaves out the options of stepwise.
func splitStepwise(tail string) (own string, commands []string) {
	if _, _, hasColon := lang.Cut(tail, ':'); hasColon || tail == "" || tail[0] == ',' {
		return session.AfterColon(tail)
	}
	command, options, _ := lang.Cut(tail, ',')
	args, err := oldStepwiseSyntax.Bind(", "+options, store.New(0))
	if err != nil || options == "" {
		return "", []string{command}
	}
	return "", []string{command + ", " + args.OtherOptions}
}

func selectTerms(f *family) error {
	s, method := &search{family: f}, "Wald"
	if f.Has("lr") {
		if err := f.checkLikelihood("lr"); err != nil {
			return err
		}
		method = "LR"
	} else if err := f.checkWald("lr"); err != nil {
		return err
	}
	if f.Has("lockterm1") {
		s.included, s.locked = []int{0}, 1
	}
	steps, start := []func() (bool, error){s.add, s.remove}, []string{"empty", "term 1"}[s.locked]
	isBackward := f.Has("pr") && !f.Has("forward")
	if isBackward {
		slices.Reverse(steps)
		start, s.included = "full", s.excluded(nil)
	}
	f.Printf("\n%s test, begin with %s model:", method, start)
	moves, err := s.walk(steps)
	switch {
	case err != nil:
		return err
	case moves > 0:
	case isBackward:
		f.Printf("p < %.4f for all terms in model", f.Real("pr"))
	default:
		f.Printf("p >= %.4f for all terms in model", f.Real("pe"))
	}
	return s.showFinal()
}

// walk takes the steps in turn until none moves. Tests of entry and removal differ in their degrees of
// freedom, so a model may come round again; that ends the search too.
func (s *search) walk(steps []func() (bool, error)) (moves int, err error) {
	for visited := map[string]bool{}; ; {
		key, before := fmt.Sprint(slices.Sorted(slices.Values(s.included))), moves
		if visited[key] {
			s.Printf("note: the search has returned to an earlier model, and stops there.")
			return moves, nil
		}
		visited[key] = true
		for _, step := range steps {
			if moved, err := step(); err != nil {
				return moves, err
			} else if moved {
				moves++
			}
		}
		if moves == before {
			return moves, nil
		}
	}
}

func (s *search) excluded(included []int) (blocks []int) {
	for i := range s.blocks {
		if !slices.Contains(included, i) {
			blocks = append(blocks, i)
		}
	}
	return blocks
}

func (s *search) chosen(places []int) (blocks []block) {
	for _, i := range places {
		blocks = append(blocks, s.blocks[i])
	}
	return blocks
}

func (s *search) without(b int) []int {
	return slices.DeleteFunc(slices.Clone(s.included), func(i int) bool { return i == b })
}

func (s *search) model() (_ stored.Results, err error) {
	if s.current == nil {
		s.current, err = s.fitQuietly(s.chosen(s.included))
	}
	return s.current, err
}

// test compares the current model with the one that differs from it by a block.
func (s *search) test(b int) (jointTest, error) {
	larger, smaller := s.model, func() (stored.Results, error) { return s.fitQuietly(s.chosen(s.without(b))) }
	if !slices.Contains(s.included, b) {
		larger, smaller = func() (stored.Results, error) { return s.fitQuietly(append(s.chosen(s.included), s.blocks[b])) }, s.model
	}
	with, err := larger()
	if err != nil {
		return jointTest{}, err
	}
	if !s.Has("lr") {
		return waldTest(with, columnsOf(with, s.blocks[b])), nil
	}
	without, err := smaller()
	return likelihoodRatioTest(with, without), err
}

// best returns the block that is preferred to all others; its p is missing if none can be tested.
func (s *search) best(blocks []int, prefer func(a, b candidate) bool) (candidate, error) {
	best := candidate{test: jointTest{p: missing.Dot}}
	for _, b := range blocks {
		test, err := s.test(b)
		if err != nil {
			return best, err
		}
		if next := (candidate{b, test}); !missing.Is(test.p) && (missing.Is(best.test.p) || prefer(next, best)) {
			best = next
		}
	}
	return best, nil
}

func (s *search) add() (bool, error) {
	blocks := s.excluded(s.included)
	if !s.Has("pe") || len(blocks) == 0 {
		return false, nil
	}
	if s.Has("hierarchical") {
		blocks = blocks[:1]
	}
	best, err := s.best(blocks, candidate.isStronger)
	if err != nil || best.test.p >= s.Real("pe") {
		return false, err
	}
	s.Printf("p = %.4f <  %.4f, adding %s", best.test.p, s.Real("pe"), lang.JoinTerms(s.blocks[best.block]))
	s.included, s.current = append(s.included, best.block), nil
	return true, nil
}

func (s *search) remove() (bool, error) {
	blocks := s.included[s.locked:]
	if !s.Has("pr") || len(blocks) == 0 {
		return false, nil
	}
	if s.Has("hierarchical") {
		blocks = blocks[len(blocks)-1:]
	}
	worst, err := s.best(blocks, func(a, b candidate) bool { return b.isStronger(a) })
	if err != nil || missing.Is(worst.test.p) || worst.test.p < s.Real("pr") {
		return false, err
	}
	s.Printf("p = %.4f >= %.4f, removing %s", worst.test.p, s.Real("pr"), lang.JoinTerms(s.blocks[worst.block]))
	s.included, s.current = s.without(worst.block), nil
	return true, nil
}

func (s *search) showFinal() error {
	blocks, fit := s.chosen(s.included), s.fit
	m := modelOf(s.Session, s.spell(blocks))
	if m != nil {
		fit = s.fitQuietly
	}
	if _, err := fit(blocks); err != nil {
		return err
	}
	s.E = slices.Clone(s.E)
	s.E.SetText("stepwise", "stepwise")
	s.E.SetText("cmdline", s.Line)
	if m != nil {
		m.Show(0)
	}
	return nil
}
