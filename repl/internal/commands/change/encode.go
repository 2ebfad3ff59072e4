package change

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/change/newvar"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var encodeCommands = []session.Command{
	{Name: "ENcode", Syntax: "varname [if] [in], Generate(newvarname) [Label(name) NOExtend]", Page: "strings", Run: session.Sorting(onCopy(encode))},
	{Name: "DECode", Syntax: "varname [if] [in], Generate(newvarname) [MAXLength(numlist max=1 integer >0)]", Page: "strings", Run: onCopy(decode)},
}

// Stata's return codes for a variable of the wrong kind, and its limit on the codes of a value label.
const (
	notWithNumeric rc.Code = 107
	notWithString  rc.Code = 108
	notLabelled    rc.Code = 182

	maxCodes = 65536
)

// codebook is a copy of a value label, which can be searched by text and extended.
type codebook struct {
	label    store.ValueLabel
	codes    map[string]float64
	greatest float64
}

func openCodebook(data *store.Dataset, name string) *codebook {
	old, _ := data.ValueLabels.Get(name)
	b := &codebook{label: store.ValueLabel{Name: name, Texts: map[float64]string{}}, codes: map[string]float64{}}
	maps.Copy(b.label.Texts, old.Texts)
	for _, x := range slices.Backward(old.Values()) { // so that the least code of a repeated text wins
		if b.codes[old.Texts[x]] = x; !missing.Is(x) {
			b.greatest = max(b.greatest, x)
		}
	}
	return b
}

// find returns the code of a text. With extend, a new text gets the next code if there is one.
func (b *codebook) find(text string, extend bool) (float64, bool) {
	code, found := b.codes[text]
	if found || !extend || len(b.label.Texts) >= maxCodes || !store.Long.Holds(b.greatest+1) {
		return code, found
	}
	b.greatest++
	b.codes[text], b.label.Texts[b.greatest] = b.greatest, text
	return b.greatest, true
}

func encode(c *session.Call) error {
	source := variablesOf(c)[0]
	if !source.IsString() {
		return rc.New(notWithNumeric, "not possible with numeric variable").Advise("%s is numeric already. egen's group() numbers its values.", source.Name())
	}
	name, err := newName(c, "generate")
	if err != nil {
		return err
	}
	rows, err := c.Rows()
	if err != nil {
		return err
	}
	book, v := openCodebook(c.Data, cmp.Or(c.Variable("label"), name)), store.NewVariable(name, store.Long, c.Data.Len())
	areNumbers := true
	for _, group := range c.Data.Groups(slices.DeleteFunc(rows, source.IsMissing), c.Names) {
		text := source.Text(group[0])
		code, found := book.find(text, !c.Has("noextend"))
		if !found && c.Has("noextend") {
			return rc.New(rc.BadData, "%s contains values not present in label %s", source.Name(), book.label.Name).
				Advise("One is \"%s\", in observation %d. Add it to the label, or leave out noextend.", report.Printable(lang.Excerpt(text)), group[0]+1)
		} else if !found {
			return rc.New(rc.TooManyValues, "too many values").Advise("A value label holds %s. egen's group() numbers any count of values.", format.Count(maxCodes))
		}
		_, isNumber := readNumber(text)
		areNumbers = areNumbers && isNumber
		for _, row := range group {
			v.Set(row, code)
		}
	}
	if len(book.codes) > 0 {
		c.Data.ValueLabels.Define(book.label)
		if areNumbers && !c.Has("label") {
			c.Printf("(%s holds numbers as text, and %s holds codes for them; destring gives the numbers themselves)", source.Name(), name)
		}
	}
	v.Label = source.Label
	newvar.Attach(v, book.label)
	return c.Data.Add(v)
}

func decode(c *session.Call) error {
	source := variablesOf(c)[0]
	label, isDefined := c.Data.ValueLabels.Get(source.ValueLabel)
	switch {
	case source.IsString():
		return rc.New(notWithString, "not possible with string variable").Advise("%s is a string already.", source.Name())
	case source.ValueLabel == "":
		return rc.New(notLabelled, "%s not labeled", source.Name()).Advise("decode gives the texts of a value label. tostring gives the numbers as text.")
	case !isDefined:
		return rc.New(rc.NotFound, "value label %s not found", source.ValueLabel).Advise("%s refers to it. Define it with label define.", source.Name())
	}
	name, err := newName(c, "generate")
	if err != nil {
		return err
	}
	cells, unlabelled := make([]string, c.Data.Len()), 0
	err = c.Scope().Each(c.Context(), c.If, c.In, func(row int) {
		cells[row] = format.Truncate(label.Texts[source.At(row)], cmp.Or(c.Int("maxlength"), math.MaxInt))
		if cells[row] == "" && !source.IsMissing(row) {
			unlabelled++
		}
	})
	if err != nil {
		return err
	}
	if unlabelled > 0 {
		c.Printf("(%s without a label became empty)", format.Plural(unlabelled, "value"))
	}
	return c.Data.Add(newvar.Labelled(store.FromStrings(name, store.Str(1), cells), source.Label))
}
