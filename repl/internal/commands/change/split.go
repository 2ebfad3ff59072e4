package change

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var splitCommands = []session.Command{{
	Name:   "split",
	Syntax: "varname(string) [if] [in] [, Generate(name) Parse(string asis) NOTrim Limit(numlist max=1 integer >0) DESTRING " + numberOptions + "]",
	Page:   "strings", Run: onCopy(split),
}}

func split(c *session.Call) error {
	for _, option := range []string{"ignore", "force", "float", "percent", "dpcomma"} {
		if c.Has(option) && !c.Has("destring") {
			return rc.New(rc.Syntax, "option %s needs the option destring", option)
		}
	}
	columns, err := splitColumns(c)
	if err != nil {
		return err
	}
	names := make([]string, len(columns))
	for j := range names {
		names[j] = cmp.Or(c.Variable("generate"), c.Names[0]) + strconv.Itoa(j+1)
		if err := lang.CheckNewVariable(names[j], c.Data); err != nil {
			return session.Advise(err, "The option generate(STUB) names the new variables otherwise.")
		}
	}
	noun, verb := "variables", "created as"
	if len(names) == 1 {
		noun = "variable"
	}
	if c.Has("destring") {
		verb = "born as"
	}
	c.Printf("%s %s string:\n%s", noun, verb, strings.Join(names, "  "))
	for j, name := range names {
		v := store.FromStrings(name, store.Str(1), columns[j])
		if c.Has("destring") {
			numeric, err := destring(c, v, name, "replace")
			if err != nil {
				return err
			}
			v = cmp.Or(numeric, v)
		}
		if err := c.Data.Add(v); err != nil {
			return err
		}
	}
	c.R = nil
	c.R.SetInt("k_new", len(names))
	c.R.SetText("nvars", strconv.Itoa(len(names)))
	c.R.SetText("varlist", names...)
	return nil
}

// splitColumns returns the first parts of all rows, the second parts, and so on.
func splitColumns(c *session.Call) ([][]string, error) {
	separators := slices.DeleteFunc(lang.Words(c.Option("parse").Text), func(s string) bool { return s == "" })
	if len(separators) == 0 {
		separators = []string{" "}
	}
	atBlanks, trims := slices.Contains(separators, " "), !c.Has("notrim")
	if atBlanks && !trims {
		return nil, rc.New(rc.Syntax, "notrim not allowed with parsing on spaces")
	}
	source, limit := variablesOf(c)[0], cmp.Or(c.Int("limit"), math.MaxInt)
	var columns [][]string
	var full error
	err := c.Scope().Each(c.Context(), c.If, c.In, func(row int) {
		text := source.Text(row)
		if trims {
			text = strings.Trim(text, " ")
		}
		for j := 0; text != "" && j < limit && full == nil; j++ {
			if j == len(columns) {
				if full = store.CheckRoom(float64(source.Len()), store.RowSize(source)); full != nil {
					full = session.Advise(full, "Observation %d has over %d parts. The option limit() keeps only the first.", row+1, j)
					return
				}
				columns = append(columns, make([]string, source.Len()))
			}
			if columns[j][row], text = cutAtAny(text, separators); atBlanks {
				text = strings.TrimLeft(text, " ")
			}
		}
	})
	if err = cmp.Or(full, err); err == nil && len(columns) == 0 {
		return nil, rc.New(rc.NoObservations, "no observations").Advise("%s is empty in all the selected rows.", source.Name())
	}
	return columns, err
}

// cutAtAny cuts text at the earliest of the separators; of two that start together, at the longer.
func cutAtAny(text string, separators []string) (before, after string) {
	start, end := len(text), len(text)
	for _, separator := range separators {
		if i := strings.Index(text, separator); i >= 0 && (i < start || i == start && i+len(separator) > end) {
			start, end = i, i+len(separator)
		}
	}
	return text[:start], text[end:]
}
