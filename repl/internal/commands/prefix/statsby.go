package prefix

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/series"
)

// maxSubsetVariables bounds option subsets, which groups the data in 2^k ways.
const maxSubsetVariables = 12

var (
	statsbySyntax  = collectorSyntax("by(string asis) clear Total Subsets")
	groupingSyntax = lang.MustParseSyntax("varlist [, MISsing]")
)

// group is the rows that agree in some of the by() variables.
type group struct {
	rows      []int
	variables []string
}

func statsby(c *session.Call) error { return collect(c, statsbySyntax, collectGroups) }

func collectGroups(k *collector) error {
	if err := k.checkUnsaved(); err != nil {
		return err
	}
	by, rows, err := k.readGrouping()
	if err != nil {
		return err
	}
	groups := k.findGroups(by, rows)
	results := store.New(len(groups))
	for _, name := range by {
		examples := make([]int, len(groups))
		for i, g := range groups {
			if examples[i] = -1; slices.Contains(g.variables, name) {
				examples[i] = g.rows[0]
			}
		}
		if err := addCopy(results, k.Data, name, examples); err != nil {
			return err
		}
	}
	whole, err := k.trialOn(k.Data, rows)
	if err != nil {
		return err
	}
	if _, _, err := k.first(whole, "_stat_"); err != nil {
		return err
	}
	if err := k.checkNames(results); err != nil {
		return err
	}
	if k.writeLegend(); !k.Has("nolegend") && len(by) > 0 {
		legendLine(k.Call, "By", strings.Join(by, " "))
	}
	order := results.Order(results.Rows(), by)
	results.Keep(order)
	results.SortedBy = by
	runs, err := k.replicate("Statsby groups", nil, len(groups), func(i int) (trial, error) { return k.trialOn(k.Data, groups[order[i]].rows) })
	if err != nil {
		return err
	}
	return k.deliver(results, runs, "group")
}

// readGrouping returns the variables of by(), and the rows that belong to some group.
func (k *collector) readGrouping() (by []string, rows []int, err error) {
	if rows, err = k.command.rows(k.Call); err != nil {
		return nil, nil, err
	}
	if k.Has("by") {
		args, err := groupingSyntax.Bind(k.Option("by").Text, k.Data)
		if err != nil {
			return nil, nil, session.Advise(err, "The fault is in option by().")
		}
		if by = args.Names; !args.Has("missing") {
			rows = design.Sample{Rows: rows}.Complete(k.Data, by...).Rows
		}
	}
	switch {
	case len(rows) == 0:
		return nil, nil, noObservations()
	case k.Has("subsets") && len(by) > maxSubsetVariables:
		return nil, nil, rc.New(rc.TooManyVariables, "too many variables specified").Advise("With subsets, by() takes at most %d.", maxSubsetVariables)
	}
	return by, rows, nil
}

func (k *collector) findGroups(by []string, rows []int) (groups []group) {
	groupings := [][]string{by}
	if k.Has("subsets") {
		for _, name := range by {
			for _, names := range groupings {
				groupings = append(groupings, slices.DeleteFunc(slices.Clone(names), func(other string) bool { return other == name }))
			}
		}
	} else if k.Has("total") && len(by) > 0 {
		groupings = append(groupings, nil)
	}
	for _, names := range groupings {
		for _, members := range k.Data.Groups(rows, names) {
			groups = append(groups, group{members, names})
		}
	}
	return groups
}

// trialOn limits the command to some rows. It sees only those, unless the data are a time series, whose
// lags may reach to other rows.
func (k *collector) trialOn(data *store.Dataset, rows []int) (trial, error) {
	if series.Read(data).Time == "" || len(rows) == data.Len() {
		return trial{data: data.View(rows), command: k.command.where("")}, nil
	}
	data, marker, err := marked(k.Call, data, rows)
	return trial{data: data, command: k.command.where(marker)}, err
}
