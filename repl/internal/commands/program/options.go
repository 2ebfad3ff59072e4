package program

import (
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

// optionCommands help an ado-file to check what it was given.
var optionCommands = []session.Command{
	{Name: "opts_exclusive", Syntax: session.FreeForm, Page: "programs", Run: checkExclusive},
	{Name: "_fv_check_depvar", Syntax: "[varlist(fv ts default=none)] [, k(integer 1)]", Page: "programs", Run: checkOutcomes},
	{Name: "_get_diopts", Syntax: session.FreeForm, Options: session.Declares("[, " + displayOptions + " *]"), Page: "programs", Run: splitDisplayOptions},
}

// checkExclusive reads "OPTIONS" [NAME [CODE]], where NAME is the option that they are suboptions of.
func checkExclusive(c *session.Call) error {
	words := lang.Words(c.Tail)
	given := append(words, "", "", "")
	code, err := int(rc.Syntax), error(nil)
	if given[2] != "" {
		code, err = strconv.Atoi(given[2])
	}
	if len(words) > 3 || err != nil || code < 1 {
		return rc.New(rc.Syntax, "invalid syntax").Advise(`Type opts_exclusive "OPTIONS" [NAME [CODE]]`)
	}
	options := lang.Words(given[0])
	if len(options) < 2 {
		return nil
	}
	last := len(options) - 1
	list := strings.Join(options[:last], ", ") + choose.If(last > 1, ",", "") + " or " + options[last]
	if given[1] != "" {
		return rc.New(rc.Code(code), "option %s() invalid; only one of %s is allowed", given[1], list)
	}
	return rc.New(rc.Code(code), "only one of %s is allowed", list)
}

func checkOutcomes(c *session.Call) error {
	if c.Int("k") < 1 {
		return rc.New(rc.Syntax, "k() invalid").Advise("Give the number of dependent variables, 1 or more.")
	}
	for _, term := range c.Terms[:min(c.Int("k"), len(c.Terms))] {
		if !term.IsPlain() {
			kind := choose.If(len(term) > 1, "an interaction", "a factor variable")
			return rc.New(rc.Syntax, "depvar may not be %s", kind).Advise("Type a plain variable in place of %s.", term)
		}
	}
	return nil
}

// displayOptions are Stata's options for a table of coefficients. The command that they are passed on to
// refuses any that it lacks.
const displayOptions = "Level(cilevel) noCI noPValues OMITted noOMITted vsquish EMPTYcells noEMPTYcells BASElevels noBASElevels " +
	"ALLBASElevels noALLBASElevels FVLABel noFVLABel fvwrap(integer) fvwrapon(string) cformat(string) pformat(string) sformat(string) " +
	"LSTRETCH noLSTRETCH COEFLegend SELEGend noCNSReport FULLCNSReport"

var (
	displayMacrosSyntax  = lang.MustParseSyntax("namelist(local max=2)")
	displayOptionsSyntax = lang.MustParseSyntax("[, " + displayOptions + "]")
)

func isDisplayOption(name string) bool {
	return slices.ContainsFunc(strings.Fields(displayOptions), func(declared string) bool {
		keyword, _ := lang.CutName(declared)
		return lang.Abbreviates(name, keyword)
	})
}

// splitDisplayOptions puts the display options in one local, and the others in a second if that is named.
func splitDisplayOptions(c *session.Call) error {
	macros, options, _ := lang.Cut(c.Tail, ',')
	if err := c.Bind(displayMacrosSyntax, macros); err != nil {
		return err
	}
	display, err := lang.OptionsOf(options, func(name string) bool { return len(c.Names) == 1 || isDisplayOption(name) })
	if err != nil {
		return err
	}
	others, err := lang.OptionsOf(options, func(name string) bool { return !isDisplayOption(name) })
	if err != nil {
		return err
	}
	if _, err := displayOptionsSyntax.Bind(", "+display, c.Data); err != nil {
		return err
	}
	for i, name := range c.Names {
		c.SetLocal(name, strings.TrimSpace([]string{display, others}[i]))
	}
	return nil
}
