package mi

import (
	"fmt"
	"slices"

	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/combine"
	"github.com/mish-stats/mish/repl/internal/commands/files"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/mi"
	"github.com/mish-stats/mish/store/reshape"
)

var refusedByMerge = []string{"update", "replace"}

// These commands work on m=0, and then carry the imputations to the rows that result.
var combineCommands = []session.Command{
	{Name: "mi merge", Refuses: refusedByMerge, Page: "mi-combine", Run: abandonable(merge),
		Syntax: "[anything] using [, KEEPUSing(string asis) GENerate(name) NOGENerate NOLabel NONOTEs NOREPort force assert(string) keep(string) NOUPdate update replace]"},
	{Name: "mi append", Syntax: "[anything(everything)] [, GENerate(name) keep(string asis) NOLabel NONOTEs force NOUPdate]", Page: "mi-combine", Run: appendFiles},
	{Name: "mi expand", Syntax: `anything(equalok id="expression") [if] [in] [, GENerate(newvarname) NOUPdate]`, Page: "mi-combine", Run: expand},
	{Name: "mi add", Syntax: "varlist using [, assert(string) NOUPdate]", Page: "mi-combine", Run: add},
	{Name: "mi replace0", Syntax: "using, id(varlist)", Page: "mi-combine", Run: replaceOriginal},
}

// openUsing opens the mi data of a file, and returns its m=0 as well. The given data may be the file
// with some variables left out, which m=0 then lacks too.
func openUsing(c *session.Call, data *store.Dataset, isNarrowed bool) (set *mi.Set, original *store.Dataset, err error) {
	if !mi.IsSet(data) {
		return nil, nil, rc.New(rc.OutOfContext, "using data not mi set").Advise("Load %s, type mi set, and save it. Any style will do.", data.File)
	}
	whole := data
	if isNarrowed {
		whole, err = files.ReadUsing(c, data.File)
	}
	if err == nil {
		set, err = mi.OpenContext(c.Context(), whole)
	}
	var notes []string
	if err == nil {
		notes, err = set.Update()
	}
	if err != nil {
		return nil, nil, session.Advise(err, "The fault is in %s.", data.File)
	}
	for _, note := range notes {
		printUpdates(c, []string{"in " + data.File + ", " + note})
	}
	if original = set.Extract(0); isNarrowed {
		original = reshape.Narrow(original, data.Names())
	}
	original.File = data.File
	return set, original, nil
}

// checkKeys refuses variables that could match other observations in other imputations.
func checkKeys(keys []string, sets ...*mi.Set) error {
	for _, set := range sets {
		if err := set.CheckOwn(keys...); err != nil {
			return err
		}
		original := set.View(0)
		for _, name := range keys {
			if set.Role(name) <= mi.Passive || original.Has(name) && set.Variation(name) != mi.Constant {
				return rc.New(rc.BadData, "variable %s may differ between imputations", name).
					Advise("It is %s. Only variables that are the same in every imputation can identify observations.", set.Role(name))
			}
		}
	}
	return nil
}

// carry makes the data in memory those with a new m=0.
func carry(c *session.Call, plan mi.Plan, original *store.Dataset, sources ...mi.Source) error {
	original.File = c.Data.File
	set, notes, err := plan.Carry(c.Context(), original, sources...)
	if err != nil {
		return err
	}
	printUpdates(c, notes)
	return Keep(c, set)
}

// join is carry for mi merge and mi append, whose first source is the data in memory.
func join(c *session.Call, original *store.Dataset, sources []mi.Source) error {
	master := sources[0].Set
	plan, before := master.Plan(), master.Extract(0)
	isNew := func(name string) bool { return !before.Has(name) }
	rows, most := 0, 0
	for _, source := range sources[1:] {
		plan.Adopt(source.Set, isNew)
		rows, most = rows+source.Set.Len(), max(most, source.Set.M)
	}
	plan.M = max(plan.M, most)
	if err := carry(c, plan, original, sources...); err != nil {
		return err
	}
	for k, source := range sources {
		if set := source.Set; set.M < plan.M && len(set.Incomplete()) > 0 {
			printUpdates(c, []string{fmt.Sprintf("the %s data have %s, so their missing values stay missing in %s",
				[]string{"master", "using"}[min(k, 1)], format.Plural(set.M, "imputation"), report.Imputations(set.M+1, plan.M))})
		}
	}
	c.R = nil
	c.R.SetInt("N_master", master.Len())
	c.R.SetInt("N_using", rows)
	c.R.SetInt("M_master", master.M)
	c.R.SetInt("M_using", most)
	c.R.SetText("newvars", slices.DeleteFunc(original.Names(), before.Has)...)
	return nil
}

func merge(c *session.Call) error {
	for _, option := range refusedByMerge {
		if c.Has(option) {
			return rc.New(rc.Syntax, "option %s not allowed", option).Advise("mi merge keeps the values in memory. Merge before mi set, or use mi replace0.")
		}
	}
	set, err := OpenUpdated(c)
	if err != nil {
		return err
	}
	file, spec, err := combine.ReadMerge(c, "")
	if err != nil {
		return err
	}
	other, using, err := openUsing(c, file, c.Has("keepusing"))
	if err != nil {
		return err
	}
	if err := checkKeys(spec.Keys, set, other); err != nil {
		return err
	}
	master := set.Extract(0)
	merged, err := reshape.Merge(c.Context(), master, using, spec)
	if err != nil {
		return err
	}
	err = join(c, merged.Data, []mi.Source{
		{Set: set, Observations: merged.MasterRows},
		{Set: other, Observations: merged.UsingRows, Lends: func(name string, row int) bool {
			return using.Has(name) && (merged.MasterRows[row] < 0 || !master.Has(name))
		}},
	})
	if err == nil {
		combine.ReportMerge(c, merged, spec)
	}
	return err
}

func appendFiles(c *session.Call) error {
	set, err := OpenUpdated(c)
	if err != nil {
		return err
	}
	using, spec, err := combine.ReadAppend(c)
	if err != nil {
		return err
	}
	sources := []mi.Source{{Set: set}}
	for k, file := range using {
		var other *mi.Set
		if other, using[k], err = openUsing(c, file, c.Has("keep")); err != nil {
			return err
		}
		sources = append(sources, mi.Source{Set: other, Lends: func(name string, _ int) bool { return using[k].Has(name) }})
	}
	appended, remarks, err := reshape.Append(c.Context(), set.Extract(0), using, spec)
	if err != nil {
		return err
	}
	start := 0
	for k, source := range sources {
		sources[k].Observations = slices.Repeat([]int{-1}, appended.Len())
		for i := range source.Set.Len() {
			sources[k].Observations[start+i] = i
		}
		start += source.Set.Len()
	}
	for _, remark := range remarks {
		c.Printf("%s", report.Printable(remark))
	}
	return join(c, appended, sources)
}

func expand(c *session.Call) error {
	set, err := OpenUpdated(c)
	if err != nil {
		return err
	}
	var counts []float64
	if _, err = c.WithData(set.View(0), func() (err error) { counts, err = combine.ReadExpand(c); return err }); err != nil {
		return err
	}
	original := set.Extract(0)
	original.Hide(store.RowNumbers(observationColumn, original.Len()))
	expanded, err := reshape.Expand(c.Context(), original, counts, c.Variable("generate"))
	if err != nil {
		return err
	}
	if err = carry(c, set.Plan(), expanded, mi.Source{Set: set, Observations: takeObservations(expanded)}); err == nil {
		c.Printf("(%s created)", format.Plural(expanded.Len()-set.Len(), "observation"))
	}
	return err
}

// takeObservations removes the observationColumn, and returns the observation of each row.
func takeObservations(data *store.Dataset) []int {
	observations, column := data.Rows(), data.Hidden(observationColumn)
	for row := range observations {
		observations[row] = int(column.At(row)) - 1
	}
	data.Unhide(observationColumn)
	return observations
}
