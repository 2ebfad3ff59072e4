package prefix

import (
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// resultType is float, as in Stata, unless double is asked for.
func (k *collector) resultType() store.Type {
	if k.Has("double") || k.saving != nil && k.saving.IsDouble() {
		return store.Double
	}
	return store.Float
}

// checkNames returns an error unless the statistics can become variables of data.
func (k *collector) checkNames(data *store.Dataset) error {
	for _, s := range k.statistics {
		if err := lang.CheckNewVariable(s.variable, data); err != nil {
			return rc.From(err).Advise("Give %s another name, as in: NAME=%s", s.expression, s.expression)
		}
	}
	return nil
}

// addResults adds a variable for each statistic to data, which have a row for each run.
func (k *collector) addResults(data *store.Dataset, runs [][]float64) error {
	for j, s := range k.statistics {
		v := store.NewVariable(s.variable, k.resultType(), len(runs))
		v.Label = s.expression
		for row, values := range runs {
			if values != nil {
				v.Set(row, values[j])
			}
		}
		if err := data.Add(v); err != nil {
			return err
		}
	}
	return nil
}

// save completes a dataset of results, and writes it if saving() was given.
func (k *collector) save(data *store.Dataset, runs [][]float64) error {
	if err := k.addResults(data, runs); err != nil {
		return err
	}
	data.Label = k.Name + ": " + k.command.name
	data.Chars.Set("command", k.command.typed)
	if k.saving == nil {
		return nil
	}
	return k.saving.Write(data)
}

// replacesData reports whether the results of statsby or rolling are to take the place of the data.
func (k *collector) replacesData() bool { return k.Has("clear") || k.saving == nil }

func (k *collector) checkUnsaved() error {
	if k.replacesData() && !k.Has("clear") && k.Data.HasUnsavedChanges() {
		return rc.New(rc.DataChanged, "no; dataset in memory has changed since last saved").
			Advise("%s replaces the data by its results. Add option clear, or saving(FILE) to keep the data.", k.Name)
	}
	return nil
}

// deliver ends statsby or rolling.
func (k *collector) deliver(results *store.Dataset, runs [][]float64, noun string) error {
	if err := k.save(results, runs); err != nil {
		return err
	}
	if k.writeNotes(noun); k.replacesData() {
		k.Data = results
	}
	return nil
}

// addCopy adds some rows of a variable of source to results, with its value label. A row of -1 is missing.
func addCopy(results, source *store.Dataset, name string, rows []int) error {
	v := source.Variable(name).Take(rows)
	if label, found := source.ValueLabels.Get(v.ValueLabel); found {
		results.ValueLabels.Define(label)
	}
	return results.Add(v)
}
