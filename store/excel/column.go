package excel

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
)

// maxExact is the integer below which a double holds them all.
const maxExact = 1 << 53

// figures matches a text that looks like a number or a date.
var figures = regexp.MustCompile(`^\s*[-+]?\d[\d.,/:\pZ-]*$`)

// variable makes a column numeric if it has only numbers, or only dates and times.
func (m *importer) variable(pick Pick) *store.Variable {
	values := slices.DeleteFunc(m.columns[pick.Column], func(v value) bool { return int(v.row) < m.area.First.Row })
	m.columns[pick.Column] = values
	var numbers, moments, words, placeholders, errors, uncached []value
	for _, v := range values {
		switch _, isPlaceholder := missingValue(v.text); {
		case v.kind == numberCell:
			numbers = append(numbers, v)
		case v.kind.isMoment():
			moments = append(moments, v)
		case v.kind == errorCell:
			errors = append(errors, v)
		case v.kind == uncachedCell:
			uncached = append(uncached, v)
		case isPlaceholder:
			placeholders = append(placeholders, v)
		default:
			words = append(words, v)
		}
	}
	explain := func(cells []value, text string) {
		if len(cells) > 0 {
			m.note(text, pick.Name, quoteCells(pick.Column, cells))
		}
	}
	explain(uncached, "%s is missing where a formula has no saved result: %s; open the workbook and save it again")
	if m.AllStrings {
		return m.texts(pick.Name, values)
	}
	if len(numbers) < len(moments) {
		numbers, moments = moments, numbers
	}
	if odd := append(words, moments...); len(odd) > 0 || len(numbers) == 0 && len(placeholders) > 0 {
		if len(odd) <= len(numbers) {
			explain(odd, "%s is a string because of the cells of another kind: %s")
		} else if !slices.ContainsFunc(words, func(v value) bool { return !figures.MatchString(v.text) }) {
			explain(words[:min(len(words), 1)], "%s is a string, as the sheet stores its figures as text: %s; see destring and date()")
		}
		return m.texts(pick.Name, values)
	}
	explain(errors, "%s is missing where the sheet has an error: %s")
	explain(slices.DeleteFunc(slices.Clone(placeholders), func(v value) bool { return !strings.Contains(v.text, "NA") }), "%s is missing for %s")
	v := m.numeric(pick.Name, numbers)
	for _, placeholder := range placeholders {
		x, _ := missingValue(placeholder.text)
		v.Set(int(placeholder.row)-m.area.First.Row, x)
	}
	return v
}

// missingValue returns what a text among numbers stands for, if it is blank or a usual word for missing.
func missingValue(text string) (float64, bool) {
	if text = strings.TrimSpace(text); text == "" || text == "NA" {
		return missing.Dot, true
	}
	return missing.Parse(text)
}

func quoteCells(column int, cells []value) string {
	const shown = 5
	var quoted []string
	for _, v := range cells[:min(len(cells), shown)] {
		place := Cell{column, int(v.row)}.String()
		if v.kind != uncachedCell {
			place = fmt.Sprintf("%q in %s", lang.Excerpt(spell(v, nil)), place)
		}
		quoted = append(quoted, place)
	}
	if more := len(cells) - shown; more > 0 {
		quoted = append(quoted, "and "+format.Count(more)+" more")
	}
	return strings.Join(quoted, ", ")
}

func (m *importer) texts(name string, values []value) *store.Variable {
	cells := make([]string, m.rows())
	for _, v := range values {
		cells[int(v.row)-m.area.First.Row] = spell(v, m.NumberFormat)
	}
	return store.FromStrings(name, store.Str(1), cells)
}

// spell returns a value as text.
func spell(v value, numbers *format.Format) string {
	switch size := math.Abs(v.number); {
	case v.kind.isMoment():
		return spellMoment(v)
	case v.kind != numberCell:
		return v.text
	case numbers != nil:
		return strings.TrimSpace(numbers.Number(v.number))
	case size >= 1e-5 && size < maxExact:
		return strconv.FormatFloat(v.number, 'f', -1, 64)
	}
	return strconv.FormatFloat(v.number, 'g', -1, 64)
}

// numeric makes a variable of values that are all numbers, or all dates and times.
func (m *importer) numeric(name string, values []value) *store.Variable {
	all := func(kind cellKind) bool {
		return !slices.ContainsFunc(values, func(v value) bool { return v.kind != kind })
	}
	t, unit, shown := store.Byte, 1.0, "%10.0g"
	switch {
	case all(numberCell):
	case all(dateCell):
		t, unit, shown = store.Int, millisecondsPerDay, "%td"
	case all(timeCell):
		t, shown = store.Double, "%tcHH:MM:SS"
	default:
		t, shown = store.Double, "%tc"
	}
	greatest, isWhole := 0.0, true
	for _, v := range values {
		x := v.number / unit
		t, greatest, isWhole = t.For(x), max(greatest, math.Abs(x)), isWhole && x == math.Trunc(x)
	}
	if !isWhole {
		t = store.Double
	} else if shown == "%10.0g" && greatest >= 1e9 && greatest < maxExact {
		shown = fmt.Sprintf("%%%d.0f", int(math.Log10(greatest))+2) // an identifier is shown in full
	}
	variable := store.NewVariable(name, t, m.rows())
	variable.Format = shown
	for _, v := range values {
		variable.Set(int(v.row)-m.area.First.Row, v.number/unit)
	}
	return variable
}
