package program

import (
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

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
