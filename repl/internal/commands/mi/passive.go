package mi

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/mi"
)

// observationColumn is a hidden column that lets a command sort the rows of an imputation.
const observationColumn = "mi observation"

// derivation is the command of mi passive.
type derivation struct {
	*session.Call
	command  string
	replaced string // the variable of replace
}

func passive(c *session.Call) error {
	set, err := OpenUpdated(c)
	if err != nil {
		return err
	}
	d, err := readDerivation(c, set)
	if err != nil {
		return err
	}
	results := make([]*store.Variable, set.M+1)
	var original *store.Dataset
	for m := range results {
		c.Printf("m=%d:", m)
		var view *store.Dataset
		if view, results[m], err = d.run(set.View(m)); err != nil {
			return session.Advise(err, "This happened in m=%d; the data are as they were before mi passive.", m)
		}
		if m > 0 {
			continue
		}
		// Each result is held whole until all are stored.
		original = view
		if err := set.CheckFill(0, set.M, set.Len()*store.RowSize(results[0])/8, store.RowSize(results[0])); err != nil {
			return err
		}
	}
	name := results[0].Name()
	names := append(original.Names(), "")
	if err := set.SetPassive(results[0], names[slices.Index(names, name)+1]); err != nil {
		return err
	}
	if label, found := original.ValueLabels.Get(results[0].ValueLabel); found {
		set.DefineLabel(label)
	}
	refused := 0
	for m := 1; m <= set.M; m++ {
		_, count := set.Assign(m, results[m])
		refused += count
	}
	if refused > 0 {
		printUpdates(c, []string{fmt.Sprintf("%s of passive variable %s in m>0 updated to match values in m=0", format.Plural(refused, "value"), name)})
		report.Paragraph(c.Alerts(), "Warning: ", name+" came out differently in complete observations, where a passive variable keeps its values of m=0. "+
			"If it depends on other observations, as a mean or a rank does, drop it, type mi convert flong, and make it with mi xeq.")
	}
	return Keep(c, set)
}

// readDerivation reads ": [by VARLIST:] COMMAND". Each imputation is sorted for by, and the data are not.
func readDerivation(c *session.Call, set *mi.Set) (derivation, error) {
	d := derivation{Call: c}
	invalid := rc.New(rc.Syntax, "invalid syntax").Advise("Type mi passive: [by VARLIST:] generate|egen|replace ...")
	command, found := strings.CutPrefix(strings.TrimSpace(c.Tail), ":")
	word, rest := lang.CutName(strings.TrimSpace(command))
	if by := c.Scope().By; by != nil {
		d.command = "bysort " + strings.Join(by.Variables, " ") + ": "
	}
	if word == "by" || lang.Abbreviates(word, "BYSort") {
		var groups string
		if groups, command, found = lang.Cut(rest, ':'); d.command != "" {
			return d, rc.New(rc.NotByable, "by may not be repeated")
		}
		d.command = "bysort " + groups + ": "
		word, rest = lang.CutName(strings.TrimSpace(command))
	}
	switch d.command += command; {
	case !found:
		return d, invalid
	case word == "egen" || lang.Abbreviates(word, "Generate"):
		return d, nil
	case word != "replace" || strings.TrimSpace(rest) == "":
		return d, invalid
	}
	word, _ = lang.CutName(strings.TrimSpace(rest))
	var err error
	if d.replaced, err = lang.FindVariable(word, c.Data); err != nil {
		return d, err
	}
	if role := set.Role(d.replaced); role == mi.Imputed || role == mi.Regular {
		return d, rc.New(rc.Syntax, "variable %s registered as %s", d.replaced, role).
			Advise("mi passive replaces only passive and unregistered variables. Make a new variable, or type mi xeq: replace ...")
	}
	return d, set.CheckOwn(d.replaced)
}

// run returns an imputation after the command, and the variable that it made, in the first order of rows.
func (d derivation) run(view *store.Dataset) (*store.Dataset, *store.Variable, error) {
	before := view.Clone()
	view.Hide(store.RowNumbers(observationColumn, view.Len()))
	view, err := d.WithData(view, func() error { return d.RunBy(nil, false, d.command) })
	if err != nil {
		return nil, nil, err
	}
	made := slices.DeleteFunc(view.Names(), func(name string) bool { return before.Has(name) && name != d.replaced })
	observations := view.Hidden(observationColumn)
	if len(made) != 1 || observations == nil || view.Len() != before.Len() {
		return nil, nil, rc.New(rc.BadData, "the command must make one variable, and keep the observations")
	}
	rows := make([]int, view.Len())
	for row := range rows {
		rows[int(observations.At(row))-1] = row
	}
	return view, view.Variable(made[0]).Take(rows), nil
}
