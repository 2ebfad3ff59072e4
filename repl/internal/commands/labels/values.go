package labels

import (
	"maps"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var valueCommands = []session.Command{
	{Name: "LAbel VALues", Syntax: `anything(id="varlist") [, NOFIX]`, Page: "labels", Run: attach},
	{Name: "LAbel DIr", Page: "labels", Run: listNames},
	{Name: "LAbel List", Syntax: "[namelist]", Page: "labels", Run: listContents},
	{Name: "LAbel copy", Syntax: "namelist(min=2 max=2) [, replace]", Page: "labels", Run: copyLabel},
	{Name: "LAbel drop", Syntax: "namelist", Page: "labels", Run: drop},
}

// attach takes the last of several words as the value label, which need not exist yet.
func attach(c *session.Call) error {
	words, name := strings.Fields(c.Text), "."
	if last := len(words) - 1; last > 0 {
		words, name = words[:last], words[last]
	}
	if name == "." {
		name = ""
	} else if err := lang.CheckName(name); err != nil {
		return rc.From(err).Advise("The last word names the value label; a . in its place detaches one.")
	}
	variables, err := lang.ExpandVarlist(strings.Join(words, " "), c.Data)
	if err != nil {
		return err
	}
	if i := slices.IndexFunc(variables, c.Data.IsString); i >= 0 && name != "" {
		return rc.New(rc.LabelOnString, "may not label strings").Advise("%s is a string variable; leave it out.", variables[i])
	}
	label, _ := c.Data.ValueLabels.Get(name)
	for _, variable := range variables {
		v := c.Data.Variable(variable)
		v.ValueLabel, c.Data.Changed = name, true
		if !c.Has("nofix") {
			widenFormat(v, label)
		}
	}
	return nil
}

// newestFirst returns the names of the value labels, in the order that they are listed.
func newestFirst(labels store.ValueLabels) []string {
	var names []string
	for _, label := range slices.Backward(labels) {
		names = append(names, label.Name)
	}
	return names
}

// find returns the named value labels; all of them for _all or no name.
func find(labels store.ValueLabels, names []string) ([]store.ValueLabel, error) {
	if len(names) == 0 || slices.Equal(names, []string{"_all"}) {
		names = newestFirst(labels)
	}
	found := make([]store.ValueLabel, len(names))
	for i, name := range names {
		var exists bool
		if found[i], exists = labels.Get(name); !exists {
			return nil, lang.Suggest(rc.New(rc.NotFound, "value label %s not found", name), name, newestFirst(labels)).
				Advise("Type label dir to list the value labels.")
		}
	}
	return found, nil
}

func listNames(c *session.Call) error {
	names := newestFirst(c.Data.ValueLabels)
	for _, name := range names {
		c.Printf("%s", report.Printable(name))
	}
	c.R = nil
	c.R.SetText("names", names...)
	return nil
}

func listContents(c *session.Call) error {
	labels, err := find(c.Data.ValueLabels, c.Names)
	if err != nil {
		return err
	}
	var results stored.Results
	for _, label := range labels {
		if err := c.Context().Err(); err != nil {
			return err
		}
		c.Printf("%s:", report.Printable(label.Name))
		values := label.Values()
		for _, x := range values {
			c.Printf("%12s %s", format.Macro(x), report.Printable(label.Texts[x]))
		}
		results = contentResults(values)
	}
	c.R = results
	return nil
}

// contentResults describes the values of a label, which ascend.
func contentResults(values []float64) stored.Results {
	numbers, _ := slices.BinarySearch(values, missing.Dot)
	least, greatest := missing.Dot, missing.Dot
	if numbers > 0 {
		least, greatest = values[0], values[numbers-1]
	}
	var r stored.Results
	r.SetInt("k", len(values))
	r.SetBool("hasemiss", numbers < len(values))
	r.SetNumber("max", greatest)
	r.SetNumber("min", least)
	return r
}

func copyLabel(c *session.Call) error {
	if slices.Contains(c.Names, "_all") {
		return rc.New(rc.Syntax, "_all invalid name").Advise("Type label copy OLD NEW")
	}
	source, err := find(c.Data.ValueLabels, c.Names[:1])
	if err != nil {
		return err
	}
	name := c.Names[1]
	if _, exists := c.Data.ValueLabels.Get(name); exists && !c.Has("replace") {
		return rc.New(rc.AlreadyDefined, "label %s already defined", name).Advise("Choose another name, or type the option replace.")
	}
	c.Data.ValueLabels.Define(store.ValueLabel{Name: name, Texts: maps.Clone(source[0].Texts)})
	c.Data.Changed = true
	return nil
}

// drop leaves a label's name on its variables, so that defining it again labels them again.
func drop(c *session.Call) error {
	labels, err := find(c.Data.ValueLabels, c.Names)
	if err != nil {
		return err
	}
	for _, label := range labels {
		c.Data.ValueLabels.Drop(label.Name)
		c.Data.Changed = true
	}
	return nil
}
