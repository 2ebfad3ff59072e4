package excel

import (
	"math"
	"regexp"
	"strings"
	"time"
)

const (
	millisecondsPerDay = 24 * 60 * 60 * 1000
	// Excel numbers the days from 1900, and counts a 29 February in that year.
	serialOf1960      = 21916
	serialOfMarch1900 = 61
	serialOf1904      = 1462
	serialOf10000     = 2958466
)

var epoch = time.Date(1960, time.January, 1, 0, 0, 0, 0, time.UTC)

// styled returns a number as the date or time that its style shows, if any.
func (w *Workbook) styled(x float64, style int) value {
	kind, known := w.kinds[style]
	if !known {
		kind = w.kindOf(style)
		w.kinds[style] = kind
	}
	if kind == numberCell || x < 0 || x >= serialOf10000 {
		return value{kind: numberCell, number: x}
	}
	switch {
	case kind == timeCell && x < 1: // on 31dec1899, as in Stata
		x++
	case w.is1904:
		x += serialOf1904
	case x < serialOfMarch1900:
		x++
	}
	moment := math.Round(x*millisecondsPerDay) - serialOf1960*millisecondsPerDay
	if kind == dateCell && math.Mod(moment, millisecondsPerDay) != 0 || kind == timeCell && x >= 2 {
		kind = clockCell
	}
	return value{kind: kind, number: moment}
}

var (
	// literals are the parts of a number format that are not codes: texts, padding, colours, locales.
	literals = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]|general|am/pm`)
	elapsed  = regexp.MustCompile(`\[(h+|m+|s+)\]`)
)

// kindOf tells dates and times by the built-in formats of ECMA-376, or by the codes of another. An
// elapsed time stays a number of days.
func (w *Workbook) kindOf(index int) cellKind {
	style, err := w.structure.GetStyle(index)
	if err != nil {
		return numberCell
	}
	if style.CustomNumFmt == nil {
		switch id := style.NumFmt; {
		case id == 22:
			return clockCell
		case id >= 18 && id <= 21, id == 32, id == 33, id == 45, id == 47:
			return timeCell
		case id >= 14 && id <= 17, id >= 27 && id <= 36, id >= 50 && id <= 58:
			return dateCell
		}
		return numberCell
	}
	custom := strings.ToLower(*style.CustomNumFmt)
	codes := literals.ReplaceAllString(custom, "")
	switch hasDate, hasTime := strings.ContainsAny(codes, "yd"), strings.ContainsAny(codes, "hs"); {
	case elapsed.MatchString(custom), strings.Contains(codes, "#"), strings.Contains(codes, "0") && !strings.Contains(codes, "s.0"):
		return numberCell
	case hasDate && hasTime:
		return clockCell
	case hasTime:
		return timeCell
	case hasDate || strings.Contains(codes, "m"):
		return dateCell
	}
	return numberCell
}

// isoMoment reads a date as strict workbooks write it.
func isoMoment(text string) value {
	for kind, layout := range map[cellKind]string{dateCell: time.DateOnly, clockCell: "2006-01-02T15:04:05", timeCell: time.TimeOnly} {
		when, err := time.Parse(layout, strings.TrimSuffix(text, "Z"))
		if err != nil {
			continue
		}
		if kind == timeCell {
			when = when.AddDate(1899, 11, 30)
		}
		return value{kind: kind, number: float64(when.UnixMilli() - epoch.UnixMilli())}
	}
	return value{kind: textCell, text: text}
}

// spellMoment returns a date or a time in the order of ISO 8601.
func spellMoment(v value) string {
	layout := map[cellKind]string{dateCell: time.DateOnly, clockCell: time.DateTime + ".999", timeCell: time.TimeOnly + ".999"}[v.kind]
	return time.UnixMilli(epoch.UnixMilli() + int64(v.number)).UTC().Format(layout)
}
