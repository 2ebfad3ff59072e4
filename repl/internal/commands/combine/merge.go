package combine

import (
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/files"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/reshape"
)

// mergeSyntax declares merge.
const mergeSyntax = "[anything] using [, KEEPUSing(string asis) GENerate(name) NOGENerate NOLabel NONOTEs " +
	"update replace NOREPort force assert(string) keep(string) sorted]"

// outcomeWords are what keep() and assert() call the outcomes, in their order.
var outcomeWords = [][]string{
	{"MASters"}, {"USings"}, {"MATches", "matched"}, {"MATCH_UPdates"}, {"MATCH_CONflicts"},
}

// ReadMerge reads a call bound to mergeSyntax, and the file that it names. The variable of outcomes
// is called generate unless an option says otherwise.
func ReadMerge(c *session.Call, generate string) (using *store.Dataset, spec reshape.MergeSpec, err error) {
	spec = reshape.MergeSpec{Adoption: adoption(c), Update: c.Has("update"), Replace: c.Has("replace")}
	if err = readKeys(c, &spec); err != nil {
		return nil, spec, err
	}
	if err = readMergeOptions(c, &spec, generate); err != nil {
		return nil, spec, err
	}
	if using, err = files.ReadUsing(c, c.Using); err != nil {
		return nil, spec, err
	}
	using, err = narrow(using, c.Option("keepusing").Text, spec.Keys)
	return using, spec, err
}

// lackingMerge refuses a merge that does not start with its kind.
func lackingMerge(_ *session.Session, r session.Reading) error {
	if kind, _ := lang.CutWord(r.Tail); !strings.Contains(kind, ":") {
		return oldMerge(r.Name)
	}
	return nil
}

func oldMerge(name string) error {
	return rc.New(rc.Syntax, "%s needs 1:1, m:1, 1:m or m:m before its keys", name).
		Advise("mish lacks the syntax of Stata 10. Type, say: %s 1:1 id using FILE; or, to match by position: %[1]s 1:1 _n using FILE", name)
}

func readKeys(c *session.Call, spec *reshape.MergeSpec) (err error) {
	kind, keys := lang.CutWord(c.Text)
	kind, keys = strings.ReplaceAll(kind, "n", "m"), strings.TrimSpace(keys)
	switch {
	case !slices.Contains([]string{"1:1", "m:1", "1:m", "m:m"}, kind):
		return oldMerge(c.Name)
	case keys == "":
		return rc.New(rc.Required, "varlist required").Advise("Name the key variables after %s.", kind)
	case keys == "_n" && kind != "1:1":
		return rc.New(rc.Syntax, "_n not allowed with %s", kind).Advise("To match by position, type %s 1:1 _n.", c.Name)
	case keys == "_n":
		return nil
	}
	spec.UniqueMaster, spec.UniqueUsing = kind[0] == '1', kind[2] == '1'
	spec.Keys, err = lang.ExpandVarlist(keys, c.Data)
	return err
}

func readMergeOptions(c *session.Call, spec *reshape.MergeSpec, generate string) (err error) {
	switch {
	case spec.Replace && !spec.Update:
		return rc.New(rc.Syntax, "option replace requires option update").Advise("To let the using data win conflicts, type both: update replace")
	case c.Has("nogenerate") && c.Has("generate"):
		return rc.New(rc.Syntax, "options generate() and nogenerate may not be combined").Advise("Leave one out.")
	case c.Has("nogenerate"):
		generate = ""
	}
	if spec.Generate, err = newName(c, "generate", generate); err != nil {
		return err
	}
	if spec.Assert, err = readOutcomes(c, "assert"); err != nil {
		return err
	}
	spec.Keep, err = readOutcomes(c, "keep")
	return err
}

func readOutcomes(c *session.Call, option string) ([]reshape.Outcome, error) {
	var outcomes []reshape.Outcome
	for word := range strings.FieldsSeq(c.Option(option).Text) {
		number, err := strconv.Atoi(word)
		if err != nil {
			number = 1 + slices.IndexFunc(outcomeWords, func(spellings []string) bool {
				return slices.ContainsFunc(spellings, func(declared string) bool { return lang.Abbreviates(word, declared) })
			})
		}
		if number < 1 || number > len(outcomeWords) {
			return nil, rc.New(rc.Syntax, "%s: invalid result type in option %s()", lang.Excerpt(word), option).
				Advise("The results are master, using, match, match_update and match_conflict, or 1 to 5. To choose variables, use keepusing().")
		}
		outcomes = append(outcomes, reshape.Outcome(number))
	}
	return outcomes, nil
}

func merge(c *session.Call) error {
	using, spec, err := ReadMerge(c, "_merge")
	if err != nil {
		return err
	}
	merged, err := reshape.Merge(c.Context(), c.Data, using, spec)
	if err != nil {
		return err
	}
	if c.Has("sorted") && !c.Data.IsSorted(spec.Keys) {
		return notSorted("master")
	}
	if c.Has("sorted") && !using.IsSorted(spec.Keys) {
		return notSorted("using")
	}
	c.Data = merged.Data
	ReportMerge(c, merged, spec)
	return nil
}

func notSorted(side string) error {
	return rc.New(rc.NotSorted, "%s data not sorted", side).Advise("Leave out the option sorted.")
}

// ReportMerge prints the remarks of a merge and, but for the option noreport, its table.
func ReportMerge(c *session.Call, merged *reshape.Merged, spec reshape.MergeSpec) {
	printLines(c, merged.Remarks)
	if c.Has("noreport") {
		return
	}
	counts, rule := merged.Counts, strings.Repeat("-", 41)
	line := func(title string, outcome reshape.Outcome) {
		code := ""
		if spec.Generate != "" {
			code = "  (" + spec.Generate + "==" + strconv.Itoa(int(outcome)) + ")"
		}
		c.Printf("    %-28s%13s%s", title, format.Count(counts[outcome]), code)
	}
	unmatched := counts[reshape.MasterOnly] + counts[reshape.UsingOnly]
	c.Printf("\n    %-28s%13s\n    %s", "Result", "Number of obs", rule)
	c.Printf("    %-28s%13s", "Not matched", format.Count(unmatched))
	if unmatched > 0 {
		line("    from master", reshape.MasterOnly)
		line("    from using", reshape.UsingOnly)
		c.Printf("")
	}
	if spec.Update {
		c.Printf("    %-28s%13s", "Matched", format.Count(counts[reshape.Matched]+counts[reshape.Updated]+counts[reshape.Conflict]))
		line("    not updated", reshape.Matched)
		line("    missing updated", reshape.Updated)
		line("    nonmissing conflict", reshape.Conflict)
	} else {
		line("Matched", reshape.Matched)
	}
	c.Printf("    %s", rule)
}
