package mi

import (
	"math"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

// xeq runs the commands on each imputation as an ordinary dataset, and writes their
// changes back only when all have succeeded.
func xeq(c *session.Call) error {
	list, typed := splitCommands(c.Tail)
	var commands []string
	for _, command := range typed {
		if strings.TrimSpace(command) != "" {
			commands = append(commands, strings.TrimSpace(command))
		}
	}
	set, err := OpenUpdated(c)
	if err != nil {
		return err
	}
	if len(commands) == 0 {
		return rc.New(rc.Syntax, "invalid syntax").Advise("Type mi xeq [NUMLIST]: COMMAND [; COMMAND ...]")
	}
	imputations, err := chooseImputations(list, 0, set.M)
	if err != nil {
		return err
	}
	edited := map[int]*store.Dataset{}
	for _, m := range imputations {
		view := edited[m]
		if view == nil {
			if view, err = set.Editable(m); err != nil {
				return err
			}
		}
		c.Printf("\nm=%d data:", m)
		for _, command := range commands {
			c.Printf("-> %s", command)
			before := view
			if view, err = c.WithData(view, func() error { return c.Execute(command) }); err != nil {
				return session.Advise(err, "This happened in m=%d; the data are as they were before mi xeq.", m)
			}
			if view.Changed || view != before || edited[m] != nil {
				edited[m] = view
			}
		}
	}
	if len(edited) > 0 {
		notes, err := set.Rewrite(edited)
		if err != nil {
			return err
		}
		printUpdates(c, notes)
	}
	return Keep(c, set)
}

// splitCommands reads "numlist: command; command".
func splitCommands(tail string) (list string, commands []string) {
	list, rest, more := lang.Cut(tail, ':')
	for more {
		var command string
		command, rest, more = lang.Cut(rest, ';')
		commands = append(commands, command)
	}
	return list, commands
}

// chooseImputations reads a numlist of imputations from first to last; an empty one means them all.
func chooseImputations(list string, first, last int) ([]int, error) {
	numbers, err := lang.ParseNumlist(list)
	if err != nil {
		return nil, err
	}
	var chosen []int
	for _, m := range numbers {
		if m < float64(first) || m > float64(last) || m != math.Trunc(m) {
			return nil, rc.New(rc.OutOfRange, "invalid numlist has elements outside of allowed range").Advise("The imputations are m=%d to m=%d.", first, last)
		}
		chosen = append(chosen, int(m))
	}
	for m := first; m <= last && len(numbers) == 0; m++ {
		chosen = append(chosen, m)
	}
	return chosen, nil
}
