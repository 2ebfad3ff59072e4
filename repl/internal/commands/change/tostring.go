package change

import (
	"strings"

	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

func tostring(c *session.Call, v *store.Variable, name, action string) (*store.Variable, error) {
	if v.IsString() {
		c.Printf("%s already string; no %s", v.Name(), action)
		return nil, nil
	}
	option, err := c.Choice("format", "usedisplayformat")
	if err != nil {
		return nil, err
	}
	style, err := formatFor(v, map[string]string{"": "%12.0g", "format": c.Option("format").Text, "usedisplayformat": v.Format}[option])
	if err != nil {
		return nil, err
	}
	if v.ValueLabel != "" && action == "replace" && !c.Has("force") {
		c.Printf("%s has value label; no replace\n    decode gives the labels as text, and force gives the numbers.", v.Name())
		return nil, nil
	}
	cells, lossy := make([]string, v.Len()), -1
	for row := range cells {
		if row%expr.RowsPerCheck == 0 && c.Context().Err() != nil {
			return nil, c.Context().Err()
		}
		cells[row] = strings.TrimSpace(style.Number(v.At(row)))
		if x, isNumber := readNumber(cells[row]); lossy < 0 && (!isNumber || x != v.At(row)) {
			lossy = row
		}
	}
	if lossy >= 0 && !c.Has("force") {
		c.Printf("%s cannot be converted reversibly; no %s\n    %s would become %s. Give a format() with more digits, or force.",
			v.Name(), action, store.Double.Spell(v.At(lossy)), quoted(cells[lossy]))
		return nil, nil
	}
	converted := describedAs(store.FromStrings(name, store.Str(1), cells), v)
	if action == "replace" {
		c.Printf("%s was %s now %s", name, v.Type(), converted.Type())
	} else {
		c.Printf("%s generated as %s", name, converted.Type())
	}
	if lossy >= 0 {
		c.Printf("%s was forced to string; some loss of information", name)
	}
	return converted, nil
}

// formatFor reads a format, which must be of the variable's kind.
func formatFor(v *store.Variable, text string) (format.Format, error) {
	style, err := format.Parse(text)
	if err != nil || style.IsString() == v.IsString() {
		return style, err
	}
	if v.IsString() {
		return style, rc.New(rc.InvalidFormat, "string %%fmt required for string variables").Advise("%s is a string, and takes a format such as %%20s.", v.Name())
	}
	return style, rc.New(rc.InvalidFormat, "numeric %%fmt required for numeric variables").Advise("%s is numeric, and takes a format such as %%9.2f.", v.Name())
}
