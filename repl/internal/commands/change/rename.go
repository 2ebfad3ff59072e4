package change

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/mi"
	"github.com/mish-stats/mish/store/series"
)

var renameCommands = []session.Command{{Name: "REName", Syntax: session.FreeForm, Options: session.Binds(renameOptions, renameNumbers), Page: "variables", Run: rename}}

var renameOptions = lang.MustParseSyntax("[, Upper Lower Proper ADDnumber RENUMber sort Dryrun r *]")

// The same two options with a starting number.
var renameNumbers = lang.MustParseSyntax("[, ADDnumber(integer 1) RENUMber(integer 1)]")

type renaming struct{ from, to string }

func rename(c *session.Call) error {
	text, options, _ := lang.Cut(c.Tail, ',')
	if err := c.Bind(renameOptions, ","+options); err != nil {
		return err
	}
	numbers, err := renameNumbering(c)
	if err != nil {
		return err
	}
	letterCase, err := c.Choice("upper", "lower", "proper")
	if err != nil {
		return err
	}
	var plan []renaming
	switch lists := nameLists(text); {
	case letterCase != "" && (numbers.option != "" || c.Has("sort")):
		err = rc.New(rc.Syntax, "option %s may not be combined with addnumber, renumber or sort", letterCase)
	case letterCase != "" && len(lists) > 0:
		plan, err = planCase(c.Data, slices.Concat(lists...), letterCase)
	case len(lists) == 2 && len(lists[0]) > 0:
		plan, err = planPatterns(c, lists[0], lists[1], numbers)
	default:
		err = rc.New(rc.Syntax, "syntax error").Advise("Type rename OLD NEW, rename (OLD ...) (NEW ...), or rename OLD ..., upper|lower|proper.")
	}
	if err != nil {
		return err
	}
	if plan, err = checkPlan(plan, c.Data); err != nil {
		return err
	}
	if c.Has("r") {
		returnPlan(c, plan)
	}
	if c.Has("dryrun") {
		showPlan(c, plan)
	} else {
		applyPlan(c, plan)
	}
	return nil
}

func renameNumbering(c *session.Call) (numbering, error) {
	starts, err := renameNumbers.Bind(","+c.OtherOptions, c.Data)
	if err != nil {
		return numbering{}, err
	}
	var numbers numbering
	for _, option := range []string{"addnumber", "renumber"} {
		if !c.Has(option) && !starts.Has(option) {
			continue
		}
		if numbers.option != "" {
			return numbers, rc.New(rc.Syntax, "options addnumber and renumber may not be combined")
		}
		numbers = numbering{option, starts.Int(option)}
	}
	return numbers, nil
}

// nameLists splits text into words and lists of words in parentheses. The wildcard (#) opens no list.
func nameLists(text string) [][]string {
	var lists [][]string
	text = strings.NewReplacer(" - ", "-", " -", "-", "- ", "-").Replace(text)
	for text = strings.TrimSpace(text); text != ""; text = strings.TrimSpace(text) {
		list, rest, isGroup := lang.CutGroup(text)
		if !isGroup || strings.HasPrefix(list, "#") && strings.Trim(list, "#") == "" {
			list, rest = lang.CutWord(text)
		}
		lists, text = append(lists, strings.Fields(list)), rest
	}
	return lists
}

func planCase(data *store.Dataset, words []string, letterCase string) ([]renaming, error) {
	convert := map[string]func(string) string{"upper": strings.ToUpper, "lower": strings.ToLower, "proper": properCase}[letterCase]
	var plan []renaming
	for _, word := range words {
		matches, err := matchOld(word, data)
		if err != nil {
			return nil, err
		}
		for _, m := range matches {
			plan = append(plan, renaming{m.name, convert(m.name)})
		}
	}
	return plan, nil
}

// properCase capitalises each letter that follows no other.
func properCase(name string) string {
	letters := []rune(strings.ToLower(name))
	for i, r := range letters {
		if i == 0 || !unicode.IsLetter(letters[i-1]) {
			letters[i] = unicode.ToUpper(r)
		}
	}
	return string(letters)
}

// planPatterns pairs the old words with one new word, with a new word each, or with one for each variable.
func planPatterns(c *session.Call, olds, news []string, numbers numbering) ([]renaming, error) {
	type pair struct {
		match
		pattern string
	}
	var pairs []pair
	for i, word := range olds {
		matches, err := matchOld(word, c.Data)
		if err != nil {
			return nil, err
		}
		for _, m := range matches {
			pairs = append(pairs, pair{match: m})
			if len(news) == 1 || len(news) == len(olds) {
				pairs[len(pairs)-1].pattern = news[i%len(news)]
			}
		}
	}
	if c.Has("sort") {
		slices.SortStableFunc(pairs, func(a, b pair) int { return compareSequentially(a.name, b.name) })
	}
	if len(news) != 1 && len(news) != len(olds) && len(news) != len(pairs) {
		return nil, rc.New(rc.Syntax, "%s but %s", format.Plural(len(pairs), "old name"), format.Plural(len(news), "new name")).
			Advise("Give a new name for each old one, or one pattern for all.")
	}
	if numbers.option != "" && !strings.Contains(strings.Join(news, ""), "#") {
		return nil, rc.New(rc.Syntax, "option %s needs a # in the new name", numbers.option)
	}
	plan := make([]renaming, len(pairs))
	for i, p := range pairs {
		name, err := spellNew(cmp.Or(p.pattern, news[i%len(news)]), p.match, numbers)
		if err != nil {
			return nil, err
		}
		plan[i] = renaming{p.name, name}
		numbers.next++
	}
	return plan, nil
}

// checkPlan returns the renamings that change a name, unless two variables would end with the same.
func checkPlan(plan []renaming, data *store.Dataset) ([]renaming, error) {
	targets, sources := map[string]string{}, map[string]string{}
	var changes []renaming
	for _, r := range plan {
		switch {
		case targets[r.from] == r.to && r.to != "":
			continue
		case targets[r.from] != "":
			return nil, rc.New(rc.Syntax, "%s would be renamed to both %s and %s", r.from, targets[r.from], r.to)
		case sources[r.to] != "":
			return nil, rc.New(rc.Syntax, "%s and %s would both be renamed to %s", sources[r.to], r.from, r.to).
				Advise("Keep them apart with a wildcard in the new name, or with # and the option addnumber.")
		case r.from != r.to:
			changes = append(changes, r)
		}
		targets[r.from], sources[r.to] = r.to, r.from
	}
	for _, r := range changes {
		if data.Has(r.to) && targets[r.to] == "" {
			return nil, rc.New(rc.AlreadyDefined, "variable %s already defined", r.to).Advise("Choose another name for %s, or first drop or rename %s.", r.from, r.to)
		}
		if err := lang.CheckNewVariable(r.to, store.New(0)); err != nil {
			return nil, session.Advise(err, "It would be the new name of %s.", r.from)
		}
	}
	return changes, nil
}

func returnPlan(c *session.Call, plan []renaming) {
	var olds, news []string
	for _, r := range plan {
		olds, news = append(olds, r.from), append(news, r.to)
	}
	c.R = nil
	c.R.SetInt("n", len(plan))
	c.R.SetText("oldnames", olds...)
	c.R.SetText("newnames", news...)
}

func showPlan(c *session.Call, plan []renaming) {
	left, right := len("oldname"), len("newname")
	for _, r := range plan {
		left, right = max(left, format.Columns(r.from)), max(right, format.Columns(r.to))
	}
	table := report.NewTable(c.Out(), left+1, right+1)
	table.Indent = 2
	table.Row("oldname ", " newname")
	table.Rule()
	for _, r := range plan {
		table.Row(r.from+" ", " "+r.to)
	}
	table.Edge()
}

func applyPlan(c *session.Call, plan []renaming) {
	if len(plan) == 0 {
		c.Printf("  (all newnames==oldnames)")
		return
	}
	newNames := map[string]string{}
	for _, r := range plan {
		newNames[r.from] = r.to
	}
	if mi.IsSet(c.Data) {
		warnOfRegistered(c, plan)
	}
	c.Data.Rename(newNames)
	if s := series.Read(c.Data); newNames[s.Panel] != "" || newNames[s.Time] != "" {
		s.Panel, s.Time = cmp.Or(newNames[s.Panel], s.Panel), cmp.Or(newNames[s.Time], s.Time)
		s.Write(c.Data)
	}
}

func warnOfRegistered(c *session.Call, plan []renaming) {
	set, err := mi.Open(c.Data)
	if err != nil {
		return // the next mi command says what is wrong
	}
	for _, r := range plan {
		if role := set.Role(r.from); role == mi.Imputed || role == mi.Passive {
			c.Printf("(%s is registered as %s, and %s is not; to keep its imputations, rename it back and use mi rename)", r.from, role, r.to)
		}
	}
}
