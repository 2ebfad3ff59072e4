package graph

import (
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/repl/internal/plot"
)

func (d *drawing) legend(legend *plot.Legend, whole option) {
	options, err := splitOptions(whole.Argument)
	if err != nil {
		d.ignoreValue(whole)
	}
	// Keys are chosen last, so that label() finds them all.
	var order []option
	for _, o := range options {
		number, _ := strconv.Atoi(o.Argument)
		switch {
		case o.is("on off"):
			d.hasLegend = o.is("on")
		case o.is("LABel"):
			word, text := lang.CutWord(o.Argument)
			for i, key := range legend.Keys {
				if strconv.Itoa(key.Series+1) == word {
					legend.Keys[i].Label = strings.ReplaceAll(lines(strings.TrimSpace(text)), "\n", " ")
				}
			}
		case o.is("order"):
			order = append(order, o)
		case o.is("Rows"):
			legend.Columns = columnsFor(len(legend.Keys), number, 0)
		case o.is("Cols"):
			legend.Columns = max(number, 0)
		case o.is("POSition") && number != 0:
			legend.Place = map[int]plot.Place{1: plot.Above, 11: plot.Above, 12: plot.Above, 2: plot.Right, 3: plot.Right, 4: plot.Right}[number]
		case o.is("TItle SUBtitle"):
			main, _ := o.parts()
			legend.Title = strings.ReplaceAll(lines(main), "\n", " ")
		default:
			d.ignoreWithin(whole, o)
		}
	}
	for _, o := range order {
		var isWhole bool
		if legend.Keys, isWhole = ordered(legend.Keys, o.Argument); !isWhole {
			d.ignore("part of legend(order())")
		}
	}
}

// ordered answers order(2 "label" 1). It is not whole if that has a heading, or a number without a key.
func ordered(keys []plot.Key, text string) (chosen []plot.Key, isWhole bool) {
	at, isNamed, isWhole := -1, false, true
	for word, rest := lang.CutWord(text); word != ""; word, rest = lang.CutWord(rest) {
		switch {
		case !lang.StartsQuoted(word):
			if at, isNamed = slices.IndexFunc(keys, func(k plot.Key) bool { return strconv.Itoa(k.Series+1) == word }), false; at >= 0 {
				chosen = append(chosen, keys[at])
			}
			isWhole = isWhole && at >= 0
		case at >= 0 && isNamed:
			chosen[len(chosen)-1].Label += " " + lines(word)
		case at >= 0:
			chosen[len(chosen)-1].Label, isNamed = lines(word), true
		}
	}
	return chosen, isWhole
}
