package labels

import (
	"maps"
	"math"
	"regexp"
	"strconv"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var (
	defineCommand = session.Command{Name: "LAbel DEfine", Syntax: session.FreeForm, Options: session.Binds(defineOptions), Page: "labels", Run: define}
	defineOptions = lang.MustParseSyntax("[, Add modify replace NOFIX]")
)

const (
	defineUsage = `Type label define NAME # "text" [# "text" ...] [, add modify replace]`
	// maxText is the greatest length of the text of one value, in bytes.
	maxText = 32_000
	// maxValues is the most values in one value label.
	maxValues = 65_536
)

// entry is a value and its text; an empty text leaves the value without a label.
type entry struct {
	value float64
	text  string
}

// definition is the text of label define.
type definition struct {
	name    string
	entries []entry
	options string // from the comma on
}

func parseDefinition(typed string) (d definition, err error) {
	isOver := func(rest string) bool { return rest == "" || rest[0] == ',' }
	name, rest := cutBare(typed)
	if name == "" || isOver(rest) {
		return d, rc.New(rc.Syntax, "invalid syntax").Advise(defineUsage)
	}
	if err := lang.CheckName(name); err != nil {
		return d, err
	}
	if name == "_all" {
		return d, rc.New(rc.Syntax, "_all invalid name").Advise("That word is reserved; choose another name.")
	}
	for !isOver(rest) {
		var e entry
		var word string
		if word, rest, err = cutText(rest); err != nil {
			return d, err
		}
		if e.value, err = parseValue(word); err != nil {
			return d, err
		}
		if isOver(rest) {
			return d, rc.New(rc.Syntax, "invalid syntax").Advise("No text follows the value %s.", word).Advise(defineUsage)
		}
		if e.text, rest, err = cutText(rest); err != nil {
			return d, err
		}
		if len(e.text) > maxText {
			return d, rc.New(rc.Syntax, "label too long").Advise("The text of %s has %d bytes; shorten it to %d.", word, len(e.text), maxText)
		}
		d.entries = append(d.entries, e)
	}
	d.name, d.options = name, rest
	return d, nil
}

func parseValue(word string) (float64, error) {
	x, ok := missing.Parse(word)
	if !ok {
		x, ok = lang.ParseNumber(word)
	}
	switch {
	case !ok:
		return 0, rc.New(rc.Syntax, "invalid syntax").
			Advise("'%s' stands where a value is expected. A text of several words goes in quotes.", lang.Excerpt(word))
	case x == missing.Dot || !store.Long.Holds(x):
		return 0, rc.New(rc.Syntax, "may not label %s", lang.Excerpt(word)).
			Advise("Labels are for .a to .z, and for whole numbers from -2,147,483,647 to 2,147,483,620.")
	case x == 0:
		return math.Abs(x), nil
	}
	return x, nil
}

func define(c *session.Call) error {
	d, err := parseDefinition(c.Tail)
	if err != nil {
		return err
	}
	if err := c.Bind(defineOptions, d.options); err != nil {
		return err
	}
	label := store.ValueLabel{Name: d.name, Texts: map[float64]string{}}
	switch old, exists := c.Data.ValueLabels.Get(d.name); {
	case c.Has("replace") && (c.Has("add") || c.Has("modify")):
		return rc.New(rc.Syntax, "option replace may not be combined with add or modify").Advise("replace starts the label afresh; the others keep its entries.")
	case c.Has("add") || c.Has("modify"):
		maps.Copy(label.Texts, old.Texts)
	case exists && !c.Has("replace"):
		return rc.New(rc.AlreadyDefined, "label %s already defined", d.name).
			Advise("Type the option add for new values, modify to change some, or replace to start afresh.")
	}
	for _, e := range d.entries {
		if old, taken := label.Texts[e.value]; taken && !c.Has("modify") {
			return rc.New(rc.LabelConflict, "invalid attempt to modify label").
				Advise("%s already has the text %q. To change it, type the option modify.", format.Macro(e.value), lang.Excerpt(old))
		}
		if label.Texts[e.value] = e.text; e.text == "" {
			delete(label.Texts, e.value)
		}
	}
	if len(label.Texts) > maxValues {
		return rc.New(rc.TooManyValues, "too many values").Advise("A value label holds at most %d; %s would have %d.", maxValues, d.name, len(label.Texts))
	}
	c.Data.ValueLabels.Define(label)
	c.Data.Changed = true
	for _, v := range c.Data.Variables() {
		if v.ValueLabel == d.name && !c.Has("nofix") {
			widenFormat(v, label)
		}
	}
	return nil
}

var numericFormat = regexp.MustCompile(`^(%-?0?)(\d+)([.,]\d+[gfe]c?)$`)

// widenFormat makes a variable's display format as wide as the longest text of a label.
func widenFormat(v *store.Variable, label store.ValueLabel) {
	parts := numericFormat.FindStringSubmatch(v.Format)
	if parts == nil {
		return
	}
	width, _ := strconv.Atoi(parts[2])
	for _, text := range label.Texts {
		width = max(width, min(format.Columns(text), maxLabel))
	}
	v.Format = parts[1] + strconv.Itoa(width) + parts[3]
}
