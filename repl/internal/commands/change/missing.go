package change

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var missingCommands = []session.Command{
	{Name: "mvdecode", Syntax: "varlist [if] [in], mv(string)", Page: "recode", Run: onCopy(mvdecode)},
	{Name: "mvencode", Syntax: "varlist [if] [in], mv(string) [Override]", Page: "recode", Run: onCopy(mvencode)},
}

// swap is one value and what takes its place.
type swap struct{ from, to float64 }

func mvdecode(c *session.Call) error {
	var swaps []swap
	for part := range strings.SplitSeq(c.Option("mv").Text, `\`) {
		list, code, hasCode := strings.Cut(part, "=")
		numbers, err := lang.CheckedNumlist(list, "missingokay")
		if err != nil {
			return session.Advise(err, "The fault is in option mv().")
		}
		to, isMissing := missing.Parse(strings.TrimSpace(code))
		if !hasCode {
			to = missing.Dot
		} else if !isMissing {
			return rc.New(rc.Syntax, "option mv() incorrectly specified").Advise(`Type mv(-9 99), or mv(-9 = .a \ 98 99 = .b).`)
		}
		for _, x := range numbers {
			swaps = append(swaps, swap{x, to})
		}
	}
	return applySwaps(c, swaps, "generated", true)
}

func mvencode(c *session.Call) error {
	var swaps []swap
	for part := range strings.SplitSeq(c.Option("mv").Text, `\`) {
		code, number, hasCode := strings.Cut(part, "=")
		if code = strings.TrimSpace(code); !hasCode {
			code, number = "else", part
		}
		to, isNumber := readNumber(strings.TrimSpace(number))
		from, isMissing := missing.Parse(code)
		switch {
		case !isNumber || missing.Is(to) || !isMissing && code != "else" && code != "*":
			return rc.New(rc.Syntax, "option mv() incorrectly specified").Advise(`Type mv(-9), or mv(.a = -8 \ else = -9).`)
		case isMissing:
			swaps = append(swaps, swap{from, to})
		default:
			for i := range missing.Count {
				swaps = append(swaps, swap{missing.Value(i), to})
			}
		}
	}
	return applySwaps(c, swaps, "recoded", c.Has("override"))
}

// applySwaps makes the first swap that fits each value. Unless mayMerge, no new value may be in use.
func applySwaps(c *session.Call, swaps []swap, verb string, mayMerge bool) error {
	rows, err := c.Rows()
	if err != nil {
		return err
	}
	for _, v := range variablesOf(c) {
		stub := format.Right(v.Name(), 12)
		if v.IsString() {
			c.Printf("%s: string variable ignored", stub)
			continue
		}
		targets := map[float64]float64{}
		for _, s := range slices.Backward(swaps) {
			targets[asHeld(v, s.from)] = s.to
		}
		values, changes := v.Values(c.Data.Rows()), 0
		for _, row := range rows {
			if to, found := targets[values[row]]; found && to != values[row] {
				values[row] = to
				changes++
			}
		}
		if changes == 0 {
			continue
		}
		if !mayMerge {
			if err := checkUnused(v, rows, swaps); err != nil {
				return err
			}
		}
		overwrite(c, v, values)
		c.Printf("%s: %s %s", stub, format.Plural(changes, "missing value"), verb)
	}
	return nil
}

func checkUnused(v *store.Variable, rows []int, swaps []swap) error {
	uses := map[float64]int{}
	for _, s := range swaps {
		uses[asHeld(v, s.to)] = 0
	}
	for _, row := range rows {
		if _, isTarget := uses[v.At(row)]; isTarget {
			uses[v.At(row)]++
		}
	}
	for _, s := range swaps {
		if n := uses[asHeld(v, s.to)]; n > 0 {
			return rc.New(rc.AssertionFalse, "%s: already %s in %s", v.Name(), store.Double.Spell(s.to), format.Plural(n, "observation")).
				Advise("The missing values could not be told from them, so no variable was changed. Choose another number, or add override.")
		}
	}
	return nil
}
