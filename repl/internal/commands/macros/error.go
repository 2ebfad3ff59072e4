package macros

import (
	"math"

	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

var errorCommands = []session.Command{
	{Name: "ERRor", Syntax: session.FreeForm, Page: "macros", Run: raise},
}

func raise(c *session.Call) error {
	if c.Tail == "" {
		return invalidSyntax("error CODE, as in: error 198")
	}
	code, err := c.Scope().EvaluateNumber(c.Tail)
	switch {
	case err != nil || code == 0:
		return err
	case code != math.Trunc(code) || math.Abs(code) > math.MaxInt32:
		return rc.New(rc.Syntax, "invalid syntax").Advise("A return code is a whole number.")
	}
	return &rc.Error{Code: rc.Code(code), Message: standardMessages[rc.Code(code)]}
}

// standardMessages are the first lines that go with Stata's common return codes.
var standardMessages = map[rc.Code]string{
	1:    "--Break--",
	2:    "connection timed out",
	3:    "no dataset in use",
	4:    "no; dataset in memory has changed since last saved",
	5:    "not sorted",
	9:    "assertion is false",
	18:   "you must start with an empty dataset",
	100:  "varlist required",
	101:  "varlist not allowed",
	102:  "too few variables specified",
	103:  "too many variables specified",
	104:  "nothing to input",
	107:  "not possible with numeric variable",
	108:  "not possible with string variable",
	109:  "type mismatch",
	110:  "already defined",
	111:  "variable not found",
	119:  "statement out of context",
	120:  "invalid %format",
	121:  "invalid numlist",
	122:  "invalid numlist has too few elements",
	123:  "invalid numlist has too many elements",
	124:  "invalid numlist has elements out of order",
	125:  "invalid numlist has elements outside of allowed range",
	126:  "invalid numlist has noninteger elements",
	127:  "invalid numlist has missing values",
	130:  "expression too long",
	132:  "too many '(' or '['",
	133:  "unknown function",
	134:  "too many values",
	135:  "not possible with weighted data",
	148:  "too few categories",
	149:  "too many categories",
	180:  "invalid attempt to modify label",
	181:  "may not label strings",
	184:  "options may not be combined",
	190:  "request may not be combined with by",
	197:  "invalid syntax",
	198:  "invalid syntax",
	199:  "unrecognized command",
	301:  "last estimates not found",
	302:  "last test not found",
	303:  "equation not found",
	321:  "requested action not valid after most recent estimation command",
	322:  "something that should be true of your estimation results is not",
	401:  "may not use noninteger frequency weights",
	402:  "negative weights encountered",
	404:  "not possible with pweighted data",
	406:  "not possible with analytic weights",
	409:  "no variance",
	411:  "nonpositive values encountered",
	412:  "redundant or inconsistent constraints",
	416:  "missing values encountered",
	430:  "convergence not achieved",
	450:  "is not a 0/1 variable",
	459:  "something that should be true of your data is not",
	480:  "starting values invalid or some RHS variables have missing values",
	491:  "could not find feasible values",
	503:  "conformability error",
	504:  "matrix has missing values",
	505:  "matrix not symmetric",
	506:  "matrix not positive definite",
	507:  "name conflict",
	601:  "file not found",
	602:  "file already exists",
	603:  "file could not be opened",
	610:  "file not Stata format",
	612:  "unexpected end of file",
	621:  "already preserved",
	622:  "nothing to restore",
	900:  "no room to add more variables",
	901:  "no room to add more observations",
	920:  "macro substitution results in line that is too long",
	1000: "system limit exceeded",
	1001: "too many values",
	1400: "numerical overflow",
	2000: "no observations",
	2001: "insufficient observations",
}
