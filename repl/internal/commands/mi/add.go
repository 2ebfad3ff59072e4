package mi

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/files"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/mi"
)

// add puts the imputations of a file after those in memory.
func add(c *session.Call) error {
	set, err := OpenUpdated(c)
	if err != nil {
		return err
	}
	file, err := files.ReadUsing(c, c.Using)
	if err != nil {
		return err
	}
	other, using, err := openUsing(c, file, false)
	if err != nil {
		return err
	}
	if err := checkKeys(c.Names, set, other); err != nil {
		return err
	}
	master := set.Extract(0)
	rows, err := mi.Match(master, using, c.Names, "the master data", "the using data")
	if err != nil {
		return err
	}
	onlyMaster := unmatched(rows)
	onlyUsing := using.Len() - len(rows) + onlyMaster
	if err := checkMatches(c.Option("assert").Text, onlyMaster, onlyUsing); err != nil {
		return err
	}
	if err := set.CheckRoom(other.M); err != nil {
		return err
	}
	slice := other.Slice()
	if set.M > 0 {
		slice, err = set.Slice().Then(slice, c.Using)
	} else if !slice.IsDeclared {
		slice = mi.Slice{}
	}
	if err != nil || slice.Count > 0 {
		err = cmp.Or(checkSameData(c.Using, master, using, rows), err)
	}
	if err != nil {
		return err
	}
	plan := set.Plan()
	plan.M, plan.Slice = plan.M+other.M, slice
	plan.Adopt(other, func(string) bool { return false })
	printUpdates(c, differences(master, using, rows))
	if err := carry(c, plan, master, mi.Source{Set: set, Observations: master.Rows()}, mi.Source{Set: other, Observations: rows, Offset: set.M}); err != nil {
		return err
	}
	if onlyMaster > 0 {
		printUpdates(c, []string{format.Count(onlyMaster) + " obs not in the using data; their missing values stay missing in the added imputations"})
	}
	if onlyUsing > 0 {
		c.Printf("(%s obs of the using data ignored because not in the master data)", format.Count(onlyUsing))
	}
	c.Printf("(%s added; M = %d)", format.Plural(other.M, "imputation"), plan.M)
	c.R = nil
	c.R.SetInt("m", other.M)
	c.R.SetInt("unmatched_m", onlyMaster)
	c.R.SetInt("unmatched_u", onlyUsing)
	reportSlice(c, slice)
	if slice.Count > 0 { // slices have been told apart
		return nil
	}
	if joined, err := mi.OpenContext(c.Context(), c.Data); err == nil {
		warnOfRepeats(c, joined, plan.M-other.M)
	}
	return nil
}

// checkSameData refuses a slice whose original data differ, if only in their order, which the draws follow.
func checkSameData(file string, master, using *store.Dataset, rows []int) error {
	err := rc.New(rc.BadData, "%s is a slice from other data", file)
	if using.Len() != master.Len() || !slices.Equal(rows, master.Rows()) {
		return err.Advise("Its observations, or their order, are not those in memory.")
	}
	for _, theirs := range using.Variables() {
		if ours := master.Variable(theirs.Name()); ours != nil && mi.Disagreements(ours, theirs, rows) > 0 {
			return err.Advise("Its original values of %s are not those in memory.", theirs.Name())
		}
	}
	return nil
}

func reportSlice(c *session.Call, slice mi.Slice) {
	switch {
	case slice.Count == 0:
		return
	case slice.IsApart:
		c.Printf("(some slices have random streams of their own: valid, but not a single run)")
	case slice.Skipped > 0: // only the slices before can tell whether a single run keeps to the rehearsal
		c.Printf("(these are %s; whether they are those of a single run will show when they are added to the first slices)", slice.Span())
		return
	default:
		c.Printf("(these are %s of a single run, draw for draw)", slice.Span())
	}
	c.R.SetBool("same_run", !slice.IsApart)
}

func unmatched(rows []int) int {
	return len(slices.DeleteFunc(slices.Clone(rows), func(row int) bool { return row >= 0 }))
}

// checkMatches applies assert(): master wants every master observation matched, and match those of both.
func checkMatches(assertion string, onlyMaster, onlyUsing int) error {
	failures := 0
	for word := range strings.FieldsSeq(assertion) {
		switch {
		case lang.Abbreviates(word, "MASter"):
			failures += onlyMaster
		case lang.Abbreviates(word, "MATch"):
			failures += onlyMaster + onlyUsing
		default:
			return rc.New(rc.Syntax, "%s: invalid result type in option assert()", lang.Excerpt(word)).Advise("Type assert(master) or assert(match).")
		}
	}
	if failures > 0 {
		return rc.New(rc.AssertionFalse, "not all observations matched").
			Advise("%s are only in the master data, and %s only in the using data.", format.Count(onlyMaster), format.Count(onlyUsing))
	}
	return nil
}

// differences tells where two m=0 that should be the same are not.
func differences(master, using *store.Dataset, rows []int) (notes []string) {
	for _, theirs := range using.Variables() {
		name := theirs.Name()
		if !master.Has(name) {
			notes = append(notes, "variable "+name+" of the using data ignored because not in the master data")
		} else if count := mi.Disagreements(master.Variable(name), theirs, rows); count > 0 {
			notes = append(notes, fmt.Sprintf("variable %s differs in %s obs of the using data's m=0; the master's values are kept", name, format.Count(count)))
		}
	}
	return notes
}
