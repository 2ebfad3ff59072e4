package program

import (
	"errors"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store/progress"
)

var controlCommands = []session.Command{
	{Name: "QUIetly", Syntax: session.FreeForm, Governs: session.AfterName, Page: "language", TakesBlock: true, By: session.ByAtOnce, Run: prefix((*session.Session).Quietly)},
	{Name: "Noisily", Syntax: session.FreeForm, Governs: session.AfterName, Page: "language", TakesBlock: true, By: session.ByAtOnce, Run: prefix((*session.Session).Noisily)},
	{Name: "CAPture", Syntax: session.FreeForm, Governs: session.AfterName, Page: "language", TakesBlock: true, By: session.ByAtOnce, Run: prefix((*session.Session).Capture)},
	{Name: "if", Syntax: session.FreeForm, Governs: afterCondition, Page: "language", TakesBlock: true, Run: runIf},
	{Name: "else", Syntax: session.FreeForm, Governs: session.AfterName, Page: "language", TakesBlock: true, Run: runElse},
	{Name: "foreach", Syntax: session.FreeForm, Page: "language", TakesBlock: true, Run: foreach},
	{Name: "FORValues", Syntax: session.FreeForm, Page: "language", TakesBlock: true, Run: forvalues},
	{Name: "while", Syntax: session.FreeForm, Page: "language", TakesBlock: true, Run: while},
	{Name: "continue", Syntax: "[, break]", Page: "language", Run: continueLoop},
	{Name: "Exit", Syntax: session.FreeForm, Options: session.Binds(exitSyntax), Page: "language", Run: exit},
	{Name: "ASsert", Syntax: session.FreeForm, Options: session.Binds(assertSyntax), Page: "language", By: session.ByAtOnce, Run: assert},
}

func prefix(wrap func(*session.Session, func() error) error) func(*session.Call) error {
	return func(c *session.Call) error {
		return wrap(c.Session, func() error { return c.RunRest(c.Tail) })
	}
}

// afterCondition is the session.Splitter of if.
func afterCondition(tail string) (condition string, commands []string) {
	_, rest, err := lang.CutExpr(tail)
	if err != nil || !startsCommand(rest) {
		return tail, nil
	}
	return strings.TrimSuffix(tail, rest), []string{rest}
}

// test evaluates the condition that starts text, and returns what follows it.
func test(c *session.Call, text string) (isTrue bool, rest string, err error) {
	tree, rest, err := lang.CutExpr(text)
	if err != nil {
		return false, "", err
	}
	condition, err := c.Scope().CompileTree(tree)
	switch {
	case err != nil:
		return false, "", err
	case condition.IsString():
		return false, "", rc.New(rc.TypeMismatch, "type mismatch").Advise(`A condition is a number. Compare the string, as in: if "x" != ""`)
	case strings.HasPrefix(rest, "{"):
		return false, "", rc.New(rc.Syntax, "code follows on the same line as open brace").Advise("End the line at {, and put } on a line of its own.")
	case rest != "" && !startsCommand(rest):
		_, err = lang.ParseExpr(text)
		return false, "", err
	case rest == "" && !c.HasBlock():
		return false, "", blockRequired(c)
	}
	return condition.Number(0) != 0, rest, nil
}

func startsCommand(text string) bool {
	word, _ := lang.CutName(text)
	return lang.IsName(word) || strings.HasPrefix(text, "!")
}

func blockRequired(c *session.Call) error {
	return rc.New(rc.Required, "{ required").Advise("End the line of %s with {, put the commands on the next lines, and close them with }.", c.Name)
}

func runIf(c *session.Call) error {
	isTrue, rest, err := test(c, c.Tail)
	if err != nil {
		return err
	}
	if !isTrue {
		c.SetBranch(session.BranchSkipped)
		return nil
	}
	defer c.SetBranch(session.BranchTaken)
	return c.RunRest(rest)
}

func runElse(c *session.Call) error {
	branch := c.Branch()
	word, _ := lang.CutName(c.Tail)
	if word != "if" {
		defer c.SetBranch(session.NoBranch)
	}
	switch branch {
	case session.NoBranch:
		return rc.New(rc.Syntax, "else without if").Advise("else must come straight after an if command or its block.")
	case session.BranchSkipped:
		return c.RunRest(c.Tail)
	}
	return nil
}

// round runs the block of a loop once, and reports whether the loop goes on.
func round(c *session.Call) (goOn bool, err error) {
	defer c.SetBranch(session.NoBranch)
	switch err := c.RunBlock(); {
	case err == nil || errors.Is(err, session.NextRound):
		return true, nil
	case errors.Is(err, session.LeaveLoop):
		return false, nil
	default:
		return false, err
	}
}

func loop(c *session.Call, name string, count int, values iter.Seq[string]) error {
	if err := lang.CheckLocalName(name); err != nil {
		return err
	}
	if !c.HasBlock() {
		return blockRequired(c)
	}
	defer c.SetLocal(name, "")
	task := progress.Begin(c.Context(), "loop "+name+": round", count)
	defer task.End()
	for value := range values {
		c.SetLocal(name, value)
		if goOn, err := round(c); !goOn {
			return err
		}
		task.Advance(1)
	}
	return nil
}

func foreach(c *session.Call) error {
	name, rest := lang.CutWord(c.Tail)
	items, err := loopItems(c, rest)
	if err != nil {
		return err
	}
	return loop(c, name, len(items), slices.Values(items))
}

func loopItems(c *session.Call, text string) ([]string, error) {
	keyword, list := lang.CutWord(text)
	if keyword == "in" {
		return lang.Words(list), nil
	}
	kind, list := lang.CutWord(list)
	list = strings.TrimSpace(list)
	switch {
	case keyword != "of":
	case lang.Abbreviates(kind, "LOCal"):
		return lang.Words(c.Locals()[list]), nil
	case lang.Abbreviates(kind, "GLObal"):
		return lang.Words(c.Global(list)), nil
	case lang.Abbreviates(kind, "VARlist") && list == "":
		return nil, rc.New(rc.Required, "varlist required")
	case lang.Abbreviates(kind, "VARlist"):
		return lang.ExpandVarlist(list, c.Data)
	case lang.Abbreviates(kind, "NEWlist"):
		return lang.ExpandNewVarlist(list, c.Data)
	case lang.Abbreviates(kind, "NUMlist"):
		numbers, err := lang.ParseNumlist(list)
		return numberWords(numbers), err
	}
	return nil, rc.New(rc.Syntax, "invalid syntax").
		Advise("Type foreach x in LIST {, or foreach x of local|global|varlist|newlist|numlist ... {")
}

func numberWords(numbers []float64) []string {
	words := make([]string, len(numbers))
	for i, x := range numbers {
		words[i] = format.Macro(x)
	}
	return words
}

func forvalues(c *session.Call) error {
	name, text, _ := strings.Cut(c.Tail, "=")
	progression, err := lang.ParseProgression(text)
	if err != nil {
		return err
	}
	return loop(c, strings.TrimSpace(name), int(min(progression.Len(), math.MaxInt32)), func(yield func(string) bool) {
		for i := 0; float64(i) < progression.Len(); i++ {
			if !yield(format.Macro(progression.At(i))) {
				return
			}
		}
	})
}

// while expands the macros of its condition anew for each round.
func while(c *session.Call) error {
	if !c.HasBlock() {
		return blockRequired(c)
	}
	for condition := c.Tail; ; {
		isTrue, rest, err := test(c, condition)
		if err == nil && rest != "" {
			err = blockRequired(c)
		}
		if err != nil || !isTrue {
			return err
		}
		if goOn, err := round(c); !goOn {
			return err
		}
		if condition, err = c.ExpandAgain(); err != nil {
			return err
		}
	}
}

func continueLoop(c *session.Call) error {
	if c.Has("break") {
		return session.LeaveLoop
	}
	return session.NextRound
}

func exit(c *session.Call) error {
	text, options, _ := lang.Cut(c.Tail, ',')
	if err := c.Bind(exitSyntax, ", "+strings.ToLower(options)); err != nil {
		return err
	}
	if text = strings.TrimPrefix(strings.TrimSpace(text), "="); text != "" {
		code, err := c.Scope().EvaluateNumber(text)
		if err != nil {
			return err
		}
		if code != 0 {
			return failWith(code)
		}
	}
	switch {
	case c.InScript() && !c.Has("stata"):
		return session.LeaveScript
	case !c.Has("clear") && c.Data.HasUnsavedChanges():
		return rc.New(rc.DataChanged, "no; dataset in memory has changed since last saved").
			Advise("To keep the changes, type: save NAME, replace").Advise("To discard them, type: exit, clear")
	}
	return session.LeaveMish
}

var exitSyntax = lang.MustParseSyntax("[, clear stata]")

// failWith returns an error that has a return code and no message.
func failWith(code float64) *rc.Error {
	if code != math.Trunc(code) || math.Abs(code) > math.MaxInt32 {
		return rc.New(rc.Syntax, "invalid syntax").Advise("A return code is a whole number.")
	}
	return &rc.Error{Code: rc.Code(code)}
}

var assertSyntax = lang.MustParseSyntax("=exp [if] [in] [, Rc0 Null Fast]")

func assert(c *session.Call) error {
	if err := c.Bind(assertSyntax, "= "+c.Tail); err != nil {
		return err
	}
	claim, err := c.Scope().CompileNumber(c.Exp)
	if err != nil {
		return err
	}
	if c.If == "" && c.In == "" && c.Scope().IsKnownTrue(c.Context(), claim) {
		return nil
	}
	var tried, wrong, first int
	check := func(row int) {
		if tried++; claim.Number(row) == 0 {
			if wrong++; wrong == 1 {
				first = row
			}
		}
	}
	if c.Data.Len() == 0 && len(claim.Variables) == 0 && c.If == "" && c.In == "" {
		check(0)
	} else if err := c.Scope().Each(c.Context(), c.If, c.In, check); err != nil {
		return err
	}
	failure := rc.New(rc.AssertionFalse, "assertion is false")
	switch {
	case tried == 0 && c.Has("null"):
		failure = rc.New(rc.NullAssertion, "null assertion")
	case wrong == 0:
		return nil
	case len(claim.Variables) > 0 || wrong < tried:
		failure.Message = format.Plural(wrong, "contradiction") + " in " + format.Plural(tried, "observation") + "\n" + failure.Message
		failure.Advise("The first is observation %d.", first+1)
	}
	if c.Has("rc0") {
		c.Printf("%v", failure)
		return nil
	}
	return failure
}
