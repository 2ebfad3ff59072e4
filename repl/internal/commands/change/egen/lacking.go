package egen

import (
	"slices"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
)

// lackingFunctions are well-known functions of Stata's users, with what comes nearest.
var lackingFunctions = map[string]string{
	"xtile":  "Use the command xtile.",
	"nvals":  "Use tag(), and then total().",
	"wtmean": "Divide one total() by another, or use collapse with weights.",
	"first":  "Use generate under by, with x[1].",
	"lastnm": "Use generate under by, with x[_N].",
	"sieve":  "Use ustrregexra() in generate.",
}

// Unknown explains that neither the table nor a program has a function of this name.
func Unknown(name string) error {
	if nearest, found := lackingFunctions[name]; found {
		return rc.New(rc.UnknownFunction, "%s() is a community-contributed egen function that mish lacks", name).Advise("%s", nearest)
	}
	err := rc.New(rc.UnknownFunction, "unknown egen function %s()", name)
	return lang.Suggest(err, name, slices.Sorted(slices.Values(functionNames(nil, "")))).Advise("The manual page egen lists them. For the functions of expressions, use generate.")
}
