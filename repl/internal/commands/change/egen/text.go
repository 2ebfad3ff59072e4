package egen

import (
	"cmp"
	"math"
	"strings"

	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// The functions that give strings.
var textFunctions = []function{
	{name: "concat", argument: "varlist", options: "Format(string) Decode MAXLength(numlist max=1 integer >0) Punct(string)", compute: concatenate},
	{name: "ends", argument: "varname(string)", options: "Punct(string) TRim Head Last Tail", compute: ends},
}

// cellText returns a string as it is, and a number as its label or with all its digits.
func (r *request) cellText(v *store.Variable, row int, decode bool) string {
	if v.IsString() {
		return v.Text(row)
	}
	if text, found := r.Data.LabelOf(v, v.At(row)); found && decode {
		return text
	}
	return v.Type().Spell(v.At(row))
}

func concatenate(r *request) (*store.Variable, error) {
	style, err := format.Parse(cmp.Or(r.Option("format").Text, "%9.0g"))
	switch {
	case err != nil:
		return nil, err
	case style.IsString():
		return nil, rc.New(rc.InvalidFormat, "invalid %%format").Advise("format() is for the numeric variables, as in format(%%9.2f).")
	case r.Has("maxlength") && !r.Has("decode"):
		return nil, rc.New(rc.Syntax, "option maxlength() needs the option decode")
	}
	variables, parts := r.variables(), make([]string, len(r.Names))
	return r.texts(eachRow(r, make([]string, r.Data.Len()), func(row int) string {
		for j, v := range variables {
			parts[j] = r.cellText(v, row, r.Has("decode"))
			if v.IsString() {
				continue
			}
			if _, isLabelled := r.Data.LabelOf(v, v.At(row)); isLabelled && r.Has("decode") {
				parts[j] = format.Truncate(parts[j], cmp.Or(r.Int("maxlength"), math.MaxInt))
			} else if r.Has("format") {
				parts[j] = strings.TrimSpace(style.Number(v.At(row)))
			}
		}
		return strings.Join(parts, r.Option("punct").Text)
	})), nil
}

func ends(r *request) (*store.Variable, error) {
	part, err := r.Choice("head", "last", "tail")
	if err != nil {
		return nil, err
	}
	source, separator := r.variables()[0], cmp.Or(r.Option("punct").Text, " ")
	trim := func(text string) string {
		if r.Has("trim") {
			return strings.Trim(text, " ")
		}
		return text
	}
	return r.texts(eachRow(r, make([]string, r.Data.Len()), func(row int) string {
		text := trim(source.Text(row))
		head, tail, found := strings.Cut(text, separator)
		switch {
		case part == "tail":
			return trim(tail)
		case part == "last" && found:
			return trim(text[strings.LastIndex(text, separator)+len(separator):])
		}
		return trim(head)
	})), nil
}
