package change

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/lists"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/change/newvar"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

// numberOptions say how text is read as numbers.
const numberOptions = "Ignore(string asis) force float percent dpcomma"

var stringCommands = []session.Command{
	{Name: "destring", Syntax: "[varlist] [, Generate(newvarlist) replace " + numberOptions + "]", Page: "strings", Run: onCopy(convertEach(destring))},
	{Name: "tostring", Syntax: "varlist [, Generate(newvarlist) replace force FORMat(string) Usedisplayformat]", Page: "strings", Run: onCopy(convertEach(tostring))},
}

// converter returns a variable of the other kind under a name; or nil, once it has said why not. The
// action is "generate" or "replace".
type converter func(c *session.Call, v *store.Variable, name, action string) (*store.Variable, error)

// convertEach puts each converted variable in the place of its source, or after it.
func convertEach(convert converter) func(c *session.Call) error {
	return func(c *session.Call) error {
		action, err := c.Choice("generate", "replace")
		names := lists.Distinct(c.Names)
		if action == "generate" {
			names, err = newNames(c, "generate", len(names))
		}
		if err != nil {
			return err
		}
		if action == "" {
			return rc.New(rc.Syntax, "must specify either generate or replace option").Advise("Add generate(NEWNAMES) to keep the original, or replace.")
		}
		for j, v := range variablesOf(c) {
			switch converted, err := convert(c, v, names[j], action); {
			case err != nil:
				return err
			case converted == nil:
			case action == "replace":
				c.Data.Replace(converted)
				c.Data.Touch(v.Name())
			default:
				if err := c.Data.Insert(slices.Index(c.Data.Variables(), v)+1, converted); err != nil {
					return err
				}
			}
		}
		return nil
	}
}

// reading is a string variable read as numbers. The examples are the first cells of their kind, or "".
type reading struct {
	values  []float64
	removed map[string]bool
	t       store.Type

	stray, overlong, rounded, padded string // no number; lost whole digits; lost decimals; lost leading zeros
}

var ignoreSyntax = lang.MustParseSyntax("[, ASChars ASBytes ILlegal]")

// ignored returns the characters or bytes of ignore(), and whether invalid UTF-8 goes too.
func ignored(c *session.Call) (pieces []string, illegal bool, err error) {
	text, options := c.Option("ignore").Text, ""
	if before, after, _ := lang.Cut(text, ','); strings.HasSuffix(strings.TrimRight(before, " '"), `"`) && !strings.Contains(after, `"`) {
		text, options = before, after
	}
	how, err := ignoreSyntax.Bind(","+options, c.Data)
	if err != nil {
		return nil, false, err
	}
	if text = strings.Join(lang.Words(text), ""); c.Has("percent") {
		text += "%"
	}
	if !how.Has("asbytes") {
		return strings.Split(text, ""), how.Has("illegal"), nil
	}
	for i := range len(text) {
		pieces = append(pieces, text[i:i+1])
	}
	return pieces, how.Has("illegal"), nil
}

func readNumbers(c *session.Call, v *store.Variable) (*reading, error) {
	pieces, dropsIllegal, err := ignored(c)
	if err != nil {
		return nil, err
	}
	r := &reading{values: make([]float64, v.Len()), removed: map[string]bool{}, t: store.Double}
	if c.Has("float") {
		r.t = store.Float
	}
	swapMarks, hasDecimalComma := strings.NewReplacer(",", ".", ".", ","), c.Has("dpcomma")
	for row := range v.Len() {
		if row%expr.RowsPerCheck == 0 && c.Context().Err() != nil {
			return nil, c.Context().Err()
		}
		text := v.Text(row)
		if dropsIllegal && !utf8.ValidString(text) {
			text = strings.ToValidUTF8(text, "")
		}
		for _, piece := range pieces {
			if strings.Contains(text, piece) {
				text, r.removed[strings.Replace(piece, " ", "space", 1)] = strings.ReplaceAll(text, piece, ""), true
			}
		}
		text = cmp.Or(strings.TrimSpace(text), ".")
		if _, isMissing := missing.Parse(text); hasDecimalComma && !isMissing {
			text = swapMarks.Replace(text)
		}
		r.values[row] = r.read(text, v.Text(row))
	}
	for row, x := range r.values {
		if c.Has("percent") && r.removed["%"] && !missing.Is(x) {
			r.values[row] = x / 100
		}
	}
	return r, nil
}

func (r *reading) read(text, cell string) float64 {
	x, isNumber := readNumber(text)
	switch {
	case !isNumber:
		r.stray = cmp.Or(r.stray, cell)
		return missing.Dot
	case r.t == store.Double && len(text) <= 15 && !strings.ContainsAny(text, "eE"): // a double keeps any 15 digits
	case r.t.Spoils(x), !strings.ContainsAny(text, ".eE") && !keepsDigits(text, r.t.Stored(x)):
		r.overlong = cmp.Or(r.overlong, cell)
	case !keepsDigits(text, r.t.Stored(x)):
		r.rounded = cmp.Or(r.rounded, cell)
	}
	if len(text) > 1 && text[0] == '0' && text[1] >= '0' && text[1] <= '9' {
		r.padded = cmp.Or(r.padded, cell)
	}
	return x
}

func quoted(cell string) string { return `"` + report.Printable(lang.Excerpt(cell)) + `"` }

func destring(c *session.Call, v *store.Variable, name, action string) (*store.Variable, error) {
	if !v.IsString() {
		c.Printf("%s already numeric; no %s", v.Name(), action)
		return nil, nil
	}
	r, err := readNumbers(c, v)
	if err != nil {
		return nil, err
	}
	finding, removed := "all characters numeric", report.Printable(strings.Join(slices.Sorted(maps.Keys(r.removed)), " "))
	switch {
	case r.stray != "" && c.Has("ignore") && !c.Has("force"):
		finding = "contains characters not specified in ignore()"
	case r.stray != "":
		finding = "contains nonnumeric characters"
	case len(r.removed) > 1:
		finding = "characters " + removed + " removed"
	case len(r.removed) == 1:
		finding = "character " + removed + " removed"
	}
	if r.stray != "" && !c.Has("force") {
		c.Printf("%s: %s; no %s\n    The first such value is %s. ignore() removes characters, and force makes such values missing.", v.Name(), finding, action, quoted(r.stray))
		return nil, nil
	}
	if r.overlong != "" && !c.Has("force") {
		c.Printf("%s: has more digits than a %s holds; no %s\n    The first such value is %s. Keep an identifier as a string; force rounds it.", v.Name(), r.t, action, quoted(r.overlong))
		return nil, nil
	}
	converted := describedAs(store.FromNumbers(name, r.t, r.values), v)
	if converted = converted.Recast(compressed(converted)); converted.Type() == store.Long {
		converted.Format = store.Long.DefaultFormat()
	}
	if removed != "" {
		converted.Chars.Set("destring", "Characters removed were: "+removed)
	}
	if action == "replace" {
		c.Printf("%s: %s; replaced as %s", v.Name(), finding, converted.Type())
	} else {
		c.Printf("%s: %s; %s generated as %s", v.Name(), finding, name, converted.Type())
	}
	newvar.ReportMissing(c.Session, converted)
	if example := cmp.Or(r.overlong, r.rounded); example != "" {
		c.Printf("(values such as %s were rounded to the digits of a %s)", quoted(example), r.t)
	}
	if r.padded != "" {
		c.Printf("(values such as %s lost their leading zeros)", quoted(r.padded))
	}
	return converted, nil
}
