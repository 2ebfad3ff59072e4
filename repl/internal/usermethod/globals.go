package usermethod

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/lists"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

const (
	globalPrefix = "MI_IMPUTE_user"
	ownPrefix    = globalPrefix + "def_" // of the globals that a method sets itself
)

func (m *method) setGlobal(name string, words ...string) {
	m.session.SetGlobal(globalPrefix+"_"+name, strings.Join(words, " "))
}

// takeGlobals removes the globals of the protocol and of the method, and returns them.
func takeGlobals(globals map[string]string) map[string]string {
	taken := map[string]string{}
	for name, text := range globals {
		if strings.HasPrefix(name, globalPrefix) {
			taken[name] = text
			delete(globals, name)
		}
	}
	return taken
}

// publish sets the globals that describe the model, and adds the indicator variables that they name.
func (m *method) publish(c *session.Call) error {
	d := m.model
	order := lists.Sequence(0, len(d.targets))
	isComplete := func(j int) bool { return len(d.targets[j].wanted.Rows) == 0 }
	names := func(order []int, keep func(j int) bool) (names, places []string) {
		for _, j := range order {
			if keep(j) {
				names, places = append(names, d.targets[j].Variable), append(places, strconv.Itoa(j+1))
			}
		}
		return names, places
	}
	everyOne, isIncomplete := func(int) bool { return true }, func(j int) bool { return !isComplete(j) }
	all, _ := names(order, everyOne)
	incomplete, _ := names(order, isIncomplete)
	complete, _ := names(order, isComplete)
	if !d.asTyped {
		slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(d.targets[a].wanted.Count(), d.targets[b].wanted.Count()) })
	}
	_, places := names(order, everyOne)
	ordered, incompletePlaces := names(order, isIncomplete)
	for name, words := range map[string][]string{
		"user_options": {d.options}, "k_ivars": {strconv.Itoa(len(all))}, "allivars": all, "k_ivarsinc": {strconv.Itoa(len(incomplete))},
		"ivarsinc": incomplete, "ivars": incomplete, "ivarscomplete": complete, "ivarsincord": ordered, "ordind": places, "incordind": incompletePlaces,
		"pattern": {pattern(m.request.Scope.Data, all, d.sample.Rows)}, "xvars": {lang.JoinTerms(d.predictors)}, "weight": {spell(d.weight)}, "m": {"0"},
	} {
		m.setGlobal(name, words...)
	}
	m.publishOptions()
	return m.publishVariables(c, slices.DeleteFunc(order, isComplete))
}

func (m *method) publishOptions() {
	options := m.request.Options
	for _, name := range []string{"add", "rseed"} {
		m.setGlobal("opt_"+name, options.Option(name).Text)
	}
	for _, name := range []string{"replace", "double", "dots", "noisily", "nolegend", "force", "orderasis"} {
		if options.Has(name) || name == "orderasis" && m.model.asTyped {
			m.setGlobal("opt_"+name, name)
		}
	}
	if !options.Has("noisily") {
		m.setGlobal("quietly", "quietly")
	}
}

func (m *method) publishVariables(c *session.Call, order []int) (err error) {
	numbers := c.Data.Variable(m.workspace.rowNumber)
	indicate := func(rows []int) string {
		// The parser may have sorted the data.
		original, places := store.Indicator(c.UnusedName(), c.Data.Len(), rows), c.Data.Rows()
		for row := range places {
			places[row] = int(numbers.At(row)) - 1
		}
		err = cmp.Or(err, c.Data.Add(original.Take(places)))
		return original.Name()
	}
	m.setGlobal("touse", indicate(m.model.sample.Rows))
	var samples, wanted []string
	for i, j := range order {
		v, number := m.model.targets[j], strconv.Itoa(i+1)
		samples, wanted = append(samples, indicate(v.Sample.Rows)), append(wanted, indicate(v.wanted.Rows))
		for name, text := range map[string]string{"ivar": v.Variable, "xvars": lang.JoinTerms(v.predictors), "weight": spell(v.weight), "touse": samples[i], "miss": wanted[i]} {
			m.setGlobal(name+number, text)
		}
		if len(order) == 1 {
			m.setGlobal("ivar", v.Variable)
			m.setGlobal("miss", wanted[0])
		}
	}
	m.setGlobal("tousevars", samples...)
	m.setGlobal("missvars", wanted...)
	return err
}

func spell(w lang.Weight) string {
	if w.Kind == "" {
		return ""
	}
	return "[" + string(w.Kind) + "=" + w.Exp + "]"
}

// pattern is monotone if the variables can be ordered so that each is missing wherever the one before is.
func pattern(data *store.Dataset, names []string, rows []int) string {
	if impute.IsMonotone(data, impute.ByMissingness(data, names, rows), rows) {
		return "monotone"
	}
	return "nonmonotone"
}
