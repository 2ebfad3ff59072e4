package egen

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"strings"

	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/change/newvar"
	"github.com/mish-stats/mish/store"
)

// The functions that number, mark or classify rows.
var codeFunctions = []function{
	{name: "cut", argument: "varname(numeric)", options: "at(numlist min=2 ascending missingokay) Group(numlist max=1 integer >0) ICodes LABel", compute: cut},
	{name: "fill", compute: fillPattern},
	{name: "group", argument: "varlist", options: "Missing AUTOtype Label LName(name) Truncate(numlist max=1 integer >0) *", compute: group},
	{name: "mode", argument: "varname", options: "MINmode MAXmode NUMmode(numlist max=1 integer >0) MISSing", byable: true, compute: mode},
	{name: "seq", options: "From(integer 1) To(integer) Block(numlist max=1 integer >0)", byable: true, compute: sequence},
	{name: "tag", argument: "varlist", options: "Missing", compute: tag},
}

// complete leaves out the rows in which a variable is missing, unless the option missing is given.
func (r *request) complete(rows []int) []int {
	if r.Has("missing") {
		return rows
	}
	blanks := r.counter((*store.Variable).IsMissing)
	return slices.DeleteFunc(slices.Clone(rows), func(row int) bool { return blanks(row) > 0 })
}

func tag(r *request) (*store.Variable, error) {
	values := make([]float64, r.Data.Len())
	for _, rows := range r.Data.Groups(r.complete(r.rows), r.Names) {
		values[rows[0]] = 1
	}
	return newvar.Labelled(r.numbersAs(store.Byte, values), "tag("+strings.Join(r.Names, " ")+")"), nil
}

var (
	namedLabel       = lang.MustParseSyntax("[, Label(string asis)]")
	namedLabelSyntax = lang.MustParseSyntax("[name] [, replace Truncate(numlist max=1 integer >0)]")
)

func group(r *request) (*store.Variable, error) {
	other, err := namedLabel.Bind(","+r.OtherOptions, r.Data)
	if err != nil {
		return nil, err
	}
	named, err := namedLabelSyntax.Bind(other.Option("label").Text, r.Data)
	if err != nil {
		return nil, err
	}
	isLabelled := r.Has("label") || r.Has("lname") || other.Has("label")
	if r.Has("truncate") && !isLabelled {
		return nil, rc.New(rc.Syntax, "option truncate() needs the option label")
	}
	values, texts, variables := r.blank(), map[float64]string{}, r.variables()
	for g, rows := range r.Data.Groups(r.complete(r.rows), r.Names) {
		for _, row := range rows {
			values[row] = float64(g + 1)
		}
		if isLabelled {
			parts := make([]string, len(variables))
			for j, v := range variables {
				parts[j] = format.Truncate(r.cellText(v, rows[0], true), cmp.Or(named.Int("truncate"), r.Int("truncate"), math.MaxInt))
			}
			texts[float64(g+1)] = strings.Join(parts, " ")
		}
	}
	v := newvar.Labelled(r.autotyped(values), "group("+strings.Join(r.Names, " ")+")")
	if !isLabelled {
		return v, nil
	}
	return v, r.attach(v, store.ValueLabel{Name: cmp.Or(named.Text, r.Variable("lname"), r.name), Texts: texts}, named.Has("replace"))
}

// attach gives v a value label, which commit defines.
func (r *request) attach(v *store.Variable, label store.ValueLabel, replace bool) error {
	if err := newvar.CheckLabel(r.Data, label); err != nil && !replace {
		return err
	}
	newvar.Attach(v, label)
	r.labels = append(r.labels, label)
	return nil
}

func cut(r *request) (*store.Variable, error) {
	option, err := r.Choice("at", "group")
	if err != nil {
		return nil, err
	}
	source, limits := r.variables()[0], r.Option("at").Numbers
	switch {
	case option == "":
		return nil, rc.New(rc.Syntax, "option at() or group() required").Advise("at() lists the limits of the classes; group() is their number.")
	case option == "group" && r.Int("group") > len(r.rows):
		return nil, rc.New(rc.Syntax, "group() may not exceed the number of observations")
	case option == "group":
		limits = equalShares(source.Values(r.rows), r.Int("group"))
	}
	isCoded := option == "group" || r.Has("icodes") || r.Has("label")
	v := r.numbers(eachRow(r, r.blank(), func(row int) float64 {
		switch above := sort.Search(len(limits), func(i int) bool { return limits[i] > source.At(row) }); {
		case above == 0 || above == len(limits) || source.IsMissing(row):
			return missing.Dot
		case isCoded:
			return float64(above - 1)
		default:
			return limits[above-1]
		}
	}))
	if !r.Has("label") {
		return v, nil
	}
	texts := map[float64]string{}
	for i, limit := range limits[:len(limits)-1] {
		texts[float64(i)] = source.Type().Spell(limit) + "-"
	}
	return v, r.attach(v, store.ValueLabel{Name: r.name, Texts: texts}, false)
}

// equalShares returns the limits of classes of equal frequency: the least value, the quantiles, and ".".
func equalShares(values []float64, classes int) []float64 {
	ordered := summary.Unweighted(values).Ordered()
	limits := []float64{missing.Clean(ordered.Smallest(0))}
	for i := 1; i < classes; i++ {
		limits = append(limits, missing.Clean(ordered.Percentile(100*float64(i)/float64(classes))))
	}
	return append(limits, missing.Dot)
}

func mode(r *request) (*store.Variable, error) {
	option, err := r.Choice("minmode", "maxmode", "nummode")
	if err != nil {
		return nil, err
	}
	sources, undecided := slices.Repeat([]int{-1}, r.Data.Len()), 0
	for _, rows := range r.groups() {
		modes := commonest(r.Data.Groups(r.complete(rows), r.Names))
		chosen := max(r.Int("nummode")-1, 0)
		if option == "maxmode" {
			chosen = len(modes) - 1
		}
		if option == "" && len(modes) > 1 {
			undecided++
		} else if chosen >= 0 && chosen < len(modes) {
			for _, row := range rows {
				sources[row] = modes[chosen]
			}
		}
	}
	if undecided > 0 {
		r.Printf("(multiple modes in %s, where the result is missing; minmode, maxmode or nummode() chooses one)", format.Plural(undecided, "group"))
	}
	taken := r.variables()[0].Take(sources)
	if taken.IsString() {
		return r.texts(eachRow(r, make([]string, len(sources)), taken.Text)), nil
	}
	return r.numbersAs(taken.Type(), taken.Values(r.Data.Rows())), nil
}

// commonest returns the first row of each of the largest groups.
func commonest(groups [][]int) (rows []int) {
	largest := 0
	for _, g := range groups {
		if len(g) > largest {
			largest, rows = len(g), nil
		}
		if len(g) == largest {
			rows = append(rows, g[0])
		}
	}
	return rows
}

func sequence(r *request) (*store.Variable, error) {
	if r.argument != "" {
		return nil, rc.New(rc.Syntax, "invalid syntax").Advise("seq() has no argument. Its options are from(), to() and block().")
	}
	from, block, step, length := r.Int("from"), max(r.Int("block"), 1), 1, math.MaxInt
	if r.Has("to") {
		if r.Int("to") < from {
			step = -1
		}
		length = (r.Int("to")-from)*step + 1
	}
	values := r.blank()
	for _, rows := range r.groups() {
		for i, row := range rows {
			values[row] = float64(from + step*(i/block%length))
		}
	}
	return r.numbersAs(store.Narrowest(values), values), nil
}

// fillPattern continues a list in which each number is the one a period earlier, plus a constant.
func fillPattern(r *request) (*store.Variable, error) {
	if r.qualified {
		return nil, rc.New(rc.NotAllowed, "if and in not allowed").Advise("fill() fills every row. seq() takes if and in.")
	}
	start, err := lang.CheckedNumlist(r.argument, "min=2")
	if err != nil {
		return nil, err
	}
	slack := 1e-12 * max(slices.Max(start), -slices.Min(start))
	for period := 1; 2*period <= len(start); period++ {
		at := func(row int) float64 { return start[row%period] + float64(row/period)*(start[period]-start[0]) }
		fits := true
		for row, x := range start {
			fits = fits && math.Abs(at(row)-x) <= slack
		}
		if fits {
			return r.numbers(eachRow(r, r.blank(), at)), nil
		}
	}
	return nil, rc.New(rc.Syntax, "fill() finds no pattern in %s", lang.Excerpt(r.argument)).
		Advise("Give two numbers of a progression, as in fill(2 4), or a pattern twice, as in fill(1 1 2 2) or fill(0 1 0 1).")
}
