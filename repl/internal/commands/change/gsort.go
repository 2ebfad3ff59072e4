package change

import (
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/lists"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var gsortCommands = []session.Command{
	{Name: "gsort", Syntax: `anything(id="varlist") [, Generate(newvarname) Mfirst]`, Page: "duplicates", Run: session.Grouping(onCopy(gsort))},
}

func gsort(c *session.Call) error {
	keys, sortedBy, err := sortKeys(c)
	if err != nil {
		return err
	}
	if err := c.Data.CheckCopy(c.Data.Len()); err != nil {
		return err
	}
	groups, changed := keys.Groups(keys.Rows(), keys.Names()), c.Data.Changed
	c.Data.Keep(slices.Concat(groups...))
	c.Data.SortedBy, c.Data.Changed = sortedBy, changed
	if !c.Has("generate") {
		return nil
	}
	name, err := newName(c, "generate")
	if err != nil {
		return err
	}
	if err := c.Data.Add(groupNumbers(name, groups)); err != nil {
		return err
	}
	c.Data.SortedBy = []string{name}
	return nil
}

// sortKeys returns variables whose ascending order is the one asked for, and the leading names that ascend.
func sortKeys(c *session.Call) (keys *store.Dataset, sortedBy []string, err error) {
	keys = store.New(c.Data.Len())
	sign, ascends := "", true
	for word := range strings.FieldsSeq(strings.NewReplacer("-", " - ", "+", " + ").Replace(c.Text)) {
		if sign == "" && (word == "-" || word == "+") {
			sign = word
			continue
		}
		names, err := lang.ExpandVarlist(word, c.Data)
		if err != nil {
			return nil, nil, err
		}
		for _, name := range names {
			key := c.Data.Variable(name)
			if sign == "-" {
				key, ascends = reversed(c, key), false
			} else if ascends {
				sortedBy = append(sortedBy, name)
			}
			if err := keys.Add(key.Renamed(strconv.Itoa(len(keys.Variables())))); err != nil {
				return nil, nil, err
			}
		}
		sign = ""
	}
	if sign != "" {
		return nil, nil, rc.New(rc.Syntax, "invalid syntax").Advise("A variable must follow %s.", sign)
	}
	return keys, lists.Distinct(sortedBy), nil
}

// reversed returns a key that ascends where v descends. Missing numbers stay last unless mfirst is given.
func reversed(c *session.Call, v *store.Variable) *store.Variable {
	ranks := make([]int32, v.Len())
	for g, rows := range c.Data.Groups(c.Data.Rows(), []string{v.Name()}) {
		rank := int32(-g)
		if v.IsMissing(rows[0]) && !v.IsString() && !c.Has("mfirst") {
			rank = int32(g)
		}
		for _, row := range rows {
			ranks[row] = rank
		}
	}
	return store.FromLongs(v.Name(), ranks)
}

// groupNumbers makes a variable that numbers groups from 1, for data in which they lie end to end.
func groupNumbers(name string, groups [][]int) *store.Variable {
	var numbers []float64
	for g, rows := range groups {
		for range rows {
			numbers = append(numbers, float64(g+1))
		}
	}
	return store.FromNumbers(name, store.Narrowest(numbers), numbers)
}
