package program

import (
	"math"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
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
