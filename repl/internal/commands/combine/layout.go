package combine

import (
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/lists"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/reshape"
)

// reshapeSyntax declares reshape long and reshape wide.
const reshapeSyntax = "[anything] [, i(varlist) j(string asis) String atwl(string) favor(string)]"

// ReadReshape reads a call bound to reshapeSyntax, for the long form or the wide one. Without
// arguments, it returns the layout that the data were last reshaped with.
func ReadReshape(c *session.Call, toLong bool) (l reshape.Layout, err error) {
	if favor := c.Option("favor").Text; favor != "" && favor != "speed" && favor != "memory" {
		return l, rc.New(rc.Syntax, "option favor() takes speed or memory")
	}
	switch {
	case c.Text == "" && !slices.ContainsFunc([]string{"i", "j", "string", "atwl"}, c.Has):
		return recall(c)
	case c.Text == "":
		return l, rc.New(rc.Required, "stubs required").Advise("Type %s STUBS, i(VARLIST) j(VAR)", c.Name)
	case !c.Has("i"):
		return l, rc.New(rc.Syntax, "option i() required").Advise("Name in i() the variables that identify an observation of the wide form.")
	}
	l = reshape.Layout{I: lists.Distinct(c.Option("i").Names), J: "_j", IsString: c.Has("string"), At: c.Option("atwl").Text}
	if words := lang.Words(c.Option("j").Text); len(words) > 0 {
		l.J = words[0]
		if l.Values, err = readValues(words[1:], l.IsString); err != nil {
			return l, err
		}
	}
	if toLong {
		l.Stubs = lists.Distinct(strings.Fields(c.Text))
		return l, nil
	}
	if name, err := lang.FindVariable(l.J, c.Data); err == nil {
		l.J = name
	}
	l.Stubs, err = expandStubs(c.Text, c.Data)
	return l, err
}

func recall(c *session.Call) (reshape.Layout, error) {
	l, found := reshape.Recall(c.Data)
	if !found {
		return l, rc.New(rc.NotFound, "data have not been reshaped yet").
			Advise("Type the command in full, as in: reshape long STUBS, i(VARLIST) j(NEWVAR)")
	}
	return l, nil
}

// expandStubs lets the stubs of long data be a varlist.
func expandStubs(text string, long *store.Dataset) ([]string, error) {
	var stubs []string
	for word := range strings.FieldsSeq(text) {
		if strings.Contains(word, "@") {
			stubs = append(stubs, word)
			continue
		}
		names, err := lang.ExpandVarlist(word, long)
		if err != nil {
			return nil, session.Advise(err, "Each stub must be a variable of the long data. Are the data wide already?")
		}
		stubs = append(stubs, names...)
	}
	return lists.Distinct(stubs), nil
}

// readValues reads the values in j(): words, or whole numbers and ranges such as 80-82.
func readValues(words []string, isString bool) ([]string, error) {
	var values []string
	for _, word := range words {
		if text := lang.Unquote(word); isString && lang.IsName("_"+text) && text != "" {
			values = append(values, text)
			continue
		}
		from, to, isRange := strings.Cut(strings.Replace(word, "/", "-", 1), "-")
		if !isRange {
			to = from
		}
		first, firstErr := strconv.ParseUint(from, 10, 53)
		last, lastErr := strconv.ParseUint(to, 10, 53)
		if firstErr != nil || lastErr != nil || first > last || uint64(len(values))+last-first >= store.MaxVariables {
			return nil, rc.New(rc.Syntax, "invalid value %s in option j()", lang.Excerpt(word)).
				Advise("After its variable, j() takes whole numbers and ranges, as in j(year 80-82 85); or words, with the option string.")
		}
		for j := first; j <= last; j++ {
			values = append(values, strconv.FormatUint(j, 10))
		}
	}
	return values, nil
}
