package graph

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/repl/internal/plot"
	"github.com/mish-stats/mish/store"
)

const maxTicks = 500

// axisFor returns the axis of a variable, which may be nil: with its dates, or with its labels if few values occur and all have one.
func axisFor(data *store.Dataset, v *store.Variable, rows []int) (a plot.Axis) {
	if v == nil {
		return a
	}
	a.IsWhole = v.Type() <= store.Long
	if display, err := format.Parse(v.Format); err == nil && display.Unit() != 0 {
		a.Format = v.Format
	}
	labels := map[float64]string{}
	for _, row := range rows {
		if x := v.At(row); !missing.Is(x) && labels[x] == "" {
			if labels[x], _ = data.LabelOf(v, x); labels[x] == "" || len(labels) > 15 {
				return a
			}
		}
	}
	for _, x := range slices.Sorted(maps.Keys(labels)) {
		a.Ticks = append(a.Ticks, plot.Tick{At: x, Label: labels[x]})
	}
	return a
}

// cutAxis returns an option without its axis(#), and that number, which is "" if there is none.
func cutAxis(o option) (option, string) {
	text, rest, hasComma := lang.Cut(o.Argument, ',')
	if o.is("XSCale YSCale TSCale") && !hasComma {
		text, rest = "", text
	}
	suboptions, _ := splitOptions(rest)
	i := slices.IndexFunc(suboptions, func(sub option) bool { return sub.is("AXis") })
	if i < 0 {
		return o, ""
	}
	if others, _ := lang.OptionsOf(rest, func(name string) bool { return name != suboptions[i].Name }); hasComma {
		o.Argument = strings.TrimSuffix(text+", "+others, ", ")
	} else {
		o.Argument = others
	}
	return o, suboptions[i].Argument
}

// axes applies an option to the axis that it names, in every panel.
func (d *drawing) axes(f *plot.Figure, typed option) {
	o, number := cutAxis(typed)
	if number = cmp.Or(number, o.axis, "1"); number == "2" && d.isAllOnRight {
		number = "1"
	}
	for _, p := range panelsOf(f) {
		switch isUpright := o.Name[0] == 'y'; {
		case number == "1" && isUpright:
			d.axis(&p.Y, d.y, o)
		case number == "1":
			d.axis(&p.X, d.x, o)
		case number == "2" && isUpright:
			d.axis(&p.Y2, d.y2, o)
		default:
			d.ignoreValue(typed)
		}
	}
}

// axis applies an option such as xtitle() or ylabel().
func (d *drawing) axis(a *plot.Axis, v *store.Variable, o option) {
	main, suboptions := o.parts()
	switch {
	case o.is("XTItle YTItle TTItle"):
		a.Title = retitled(a.Title, main, suboptions)
		d.ignoreWithin(o, suboptions...)
	case o.is("XLAbel YLAbel TLAbel"):
		d.ticks(a, v, o)
	case o.is("XLIne YLIne TLIne"):
		places, ok := numbersOn(a, main)
		if !ok {
			d.ignoreValue(o)
		}
		rule := plot.Layer{Kind: plot.Line, Style: plot.Style{Dashes: []float64{4, 2.5}}}
		for _, sub := range suboptions {
			if !sub.is(styleOptions) || !restyle(&rule, sub, 0) {
				d.ignoreWithin(o, sub)
			}
		}
		for _, x := range places {
			a.Rules = append(slices.Clip(a.Rules), plot.Rule{At: x, Style: rule.Style})
		}
	default:
		d.scale(a, o)
	}
}

func (d *drawing) scale(a *plot.Axis, whole option) {
	options, err := splitOptions(whole.Argument)
	if err != nil {
		d.ignoreValue(whole)
	}
	for _, o := range options {
		places, isList := numbersOn(a, o.Argument)
		switch {
		case o.is("log NOLOG"):
			a.IsLog = o.is("log")
		case o.is("REVerse NOREVerse"):
			a.IsReversed = o.is("REVerse")
		case o.is("Range") && isList:
			a.Include = slices.Concat(a.Include, places)
		case o.is("off"):
			a.HasNoTicks, a.Title = true, ""
		default:
			d.ignoreWithin(whole, o)
		}
	}
}

// numbersOn reads a numlist, in which an axis of dates may have dates.
func numbersOn(a *plot.Axis, text string) ([]float64, bool) {
	if display, err := format.Parse(a.Format); err == nil && display.Unit() != 0 {
		for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ' ' || r == '(' || r == ')' }) {
			if _, err := lang.ParseNumlist(word); err == nil {
				continue
			}
			if date, err := lang.ParseDate(display.Unit(), word); err == nil {
				text = strings.Replace(text, word, strconv.FormatFloat(date, 'f', -1, 64), 1)
			}
		}
	}
	numbers, err := lang.ParseNumlist(text)
	numbers = slices.DeleteFunc(numbers, missing.Is)
	if err != nil || len(numbers) > maxTicks {
		return nil, false
	}
	return numbers, true
}

func (d *drawing) ticks(a *plot.Axis, v *store.Variable, o option) {
	main, suboptions := o.parts()
	count, err := strconv.Atoi(strings.TrimPrefix(main, "#"))
	switch ticks, ok := readTicks(a, main); {
	case main == "none":
		a.HasNoTicks = true
	case err == nil && main[0] == '#':
		a.Ticks, a.Count = nil, count
	case !ok:
		d.ignoreValue(o)
	case slices.ContainsFunc(suboptions, func(sub option) bool { return sub.is("add") }):
		a.Added = slices.Concat(a.Added, ticks)
	case ticks != nil:
		a.Ticks = ticks
	}
	for _, sub := range suboptions {
		_, err := format.Parse(lang.Unquote(sub.Argument))
		switch {
		case sub.is("Format") && err == nil:
			a.Format = lang.Unquote(sub.Argument)
		case sub.is("VALuelabel"):
			a.Ticks = slices.Clone(a.Ticks)
			for i, tick := range a.Ticks {
				if tick.Label == "" && v != nil {
					a.Ticks[i].Label, _ = d.Data.LabelOf(v, tick.At)
				}
			}
		case sub.is("NOLABels"):
			a.HasNoTicks = true
		case sub.is("NOGRID"), sub.is("GRID") && o.Name[0] == 'y':
			a.HasNoGrid = sub.is("NOGRID")
		case sub.is("add"), sub.is("ANGle") && (sub.Argument == "0" || lang.Abbreviates(sub.Argument, "Horizontal")):
		default:
			d.ignoreWithin(o, sub)
		}
	}
}

// readTicks reads numlists, after each of which a text may label its last number.
func readTicks(a *plot.Axis, text string) (ticks []plot.Tick, ok bool) {
	for list := ""; ; {
		word, rest := lang.CutWord(text)
		if at := strings.IndexAny(word, "`\""); at > 0 { // as in 1"one"
			word, rest = word[:at], word[at:]+rest
		}
		if text = rest; word != "" && !lang.StartsQuoted(word) {
			list += " " + word
			continue
		}
		numbers, ok := numbersOn(a, list)
		if !ok || word != "" && len(numbers) == 0 {
			return nil, false
		}
		for _, x := range numbers {
			ticks = append(ticks, plot.Tick{At: x})
		}
		if list = ""; word == "" {
			return ticks, true
		}
		ticks[len(ticks)-1].Label = lines(lang.Unquote(word))
		if ticks[len(ticks)-1].Label == "" {
			ticks[len(ticks)-1].Label = " "
		}
	}
}
