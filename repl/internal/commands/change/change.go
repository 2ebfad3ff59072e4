// Package change has the commands that make, convert and arrange variables and rows.
package change

import (
	"slices"

	"github.com/mish-stats/mish/lang/lists"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/change/egen"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

// Commands returns this topic's entries of the command table.
func Commands() []session.Command {
	return slices.Concat(
		generateCommands, rowCommands, egen.Commands(), renameCommands, variableCommands, typeCommands, noteCommands, inputCommands,
		recodeCommands, missingCommands, quantileCommands, encodeCommands, stringCommands, splitCommands,
		drawCommands, sampleCommands, gsortCommands, duplicateCommands,
	)
}

// onCopy runs a command on a copy of the data, which replaces them only if it succeeds.
func onCopy(run func(c *session.Call) error) func(c *session.Call) error {
	return func(c *session.Call) error {
		data, err := c.WithData(c.Data.Clone(), func() error { return run(c) })
		if err == nil {
			err = c.Context().Err()
		}
		if err == nil {
			c.Data = data
		}
		return err
	}
}

// variablesOf returns the variables of the command's varlist, each once.
func variablesOf(c *session.Call) []*store.Variable {
	var variables []*store.Variable
	for _, name := range lists.Distinct(c.Names) {
		variables = append(variables, c.Data.Variable(name))
	}
	return variables
}

// newNames returns the names of the option generate(), which must be one for each variable.
func newNames(c *session.Call, option string, count int) ([]string, error) {
	given := c.Option(option)
	if slices.ContainsFunc(given.Types, func(t string) bool { return t != "" }) {
		return nil, rc.New(rc.Syntax, "%s() takes names without types", option).Advise("The type follows from the values; recast changes it.")
	}
	if len(given.Names) != count {
		return nil, rc.New(rc.Syntax, "%s() has the wrong number of names", option).Advise("Give %d: one for each variable.", count)
	}
	return given.Names, nil
}

// newName is newNames for one variable.
func newName(c *session.Call, option string) (string, error) {
	names, err := newNames(c, option, 1)
	if err != nil {
		return "", err
	}
	return names[0], nil
}

// describedAs gives v the labels, format and characteristics of another variable, and returns v.
func describedAs(v, model *store.Variable) *store.Variable {
	v.Label, v.Chars = model.Label, slices.Clone(model.Chars)
	if v.IsString() == model.IsString() {
		v.Format, v.ValueLabel = model.Format, model.ValueLabel
	}
	return v
}

// overwrite gives a numeric variable new values, promoting its type as they need.
func overwrite(c *session.Call, v *store.Variable, values []float64) {
	t := v.Type().Fitting(values)
	changed := describedAs(store.FromNumbers(v.Name(), t, values), v)
	if t != v.Type() {
		c.Printf("variable %s was %s now %s", v.Name(), v.Type(), t)
	}
	if v.Format == v.Type().DefaultFormat() {
		changed.Format = t.DefaultFormat()
	}
	c.Data.Replace(changed)
	c.Data.Touch(v.Name())
}

// asHeld returns a typed number as v would hold it, so that 1.1 finds the 1.1 of a float.
func asHeld(v *store.Variable, x float64) float64 {
	if v.Type() == store.Float && store.Float.Holds(x) && !store.Float.Spoils(x) {
		return store.Float.Stored(x)
	}
	return x
}
