package mi

import (
	"fmt"
	"slices"

	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/files"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store/mi"
)

// replaceOriginal is mi replace0.
func replaceOriginal(c *session.Call) error {
	set, err := OpenUpdated(c)
	if err != nil {
		return err
	}
	ids := c.Option("id").Names
	if err := checkKeys(ids, set); err != nil {
		return err
	}
	original, err := files.ReadUsing(c, c.Using)
	if err != nil {
		return err
	}
	if mi.IsSet(original) || slices.ContainsFunc(original.Names(), mi.IsSystem) {
		return rc.New(rc.BadData, "using data are mi data").Advise("mi replace0 takes ordinary data, such as mi extract 0 gives.")
	}
	rows, err := mi.Match(original, set.Extract(0), ids, "the using data", "m=0")
	if err != nil {
		return err
	}
	plan, added := set.Plan(), unmatched(rows)
	if added == len(rows) && set.Len() > 0 {
		return rc.New(rc.BadData, "no observation of the using data matches one of m=0").Advise("Every imputation would be lost. Check the variables of id().")
	}
	var notes []string
	for role, names := range plan.Registered {
		for _, name := range slices.DeleteFunc(slices.Clone(names), original.Has) {
			notes = append(notes, fmt.Sprintf("%s variable %s unregistered because not in m=0", mi.Role(role), name))
		}
	}
	if dropped := set.Len() - len(rows) + added; dropped > 0 {
		notes = append(notes, format.Count(dropped)+" obs dropped because not in the using data")
	}
	if added > 0 {
		notes = append(notes, format.Count(added)+" obs added, without imputed values")
	}
	printUpdates(c, notes)
	return carry(c, plan, original, mi.Source{Set: set, Observations: rows})
}
