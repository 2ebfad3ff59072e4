package program

import (
	"errors"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/lists"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store/progress"
)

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
		return lists.Map(numbers, format.Macro), err
	}
	return nil, rc.New(rc.Syntax, "invalid syntax").
		Advise("Type foreach x in LIST {, or foreach x of local|global|varlist|newlist|numlist ... {")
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
