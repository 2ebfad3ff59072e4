package format

import (
	"strings"

	"github.com/mish-stats/mish/lang/calendar"
	"github.com/mish-stats/mish/lang/rc"
)

const hexWidth = 21

// Parse reads a display format:
//
//	%[-][0]w.d{g|f|e}[c]     a number; a comma for the point makes it a decimal comma
//	%21x                     a number in hexadecimal
//	%[-|~]ws                 a string
//	%[-]t{c|C|d|w|m|q|h|y|g}[details], %[-]d[details]     a date or time
//
// The error is an *rc.Error with the code rc.InvalidFormat.
func Parse(text string) (Format, error) {
	f, problem := parse(strings.TrimSpace(text))
	if problem != "" {
		return Format{}, rc.New(rc.InvalidFormat, "invalid %%format").
			Advise(`"%s": %s.`, text, problem).
			Advise("Formats look like %%9.0g, %%9.2f, %%12.0fc, %%-20s or %%td.")
	}
	return f, nil
}

// MustParse is Parse for a literal. It panics if text is not a format.
func MustParse(text string) Format {
	f, err := Parse(text)
	if err != nil {
		panic(err)
	}
	return f
}

// fault says what is wrong with a format. It is empty if nothing is.
type fault string

func parse(text string) (Format, fault) {
	rest, ok := strings.CutPrefix(text, "%")
	if !ok {
		return Format{}, "a format begins with %"
	}
	var f Format
	if rest, ok = strings.CutPrefix(rest, "-"); ok {
		f.alignment = alignLeft
	} else if rest, ok = strings.CutPrefix(rest, "~"); ok {
		f.alignment = alignCenter
	}

	var problem fault
	switch {
	case strings.HasPrefix(rest, "t"):
		problem = f.parseDate(rest[1:])
	case strings.HasPrefix(rest, "d"):
		problem = f.parseDate(rest)
	default:
		problem = f.parseSized(rest)
	}
	if problem == "" && f.alignment == alignCenter && !f.IsString() {
		problem = "only a string format can be centered with ~"
	}
	return f, problem
}

// parseSized reads a format that begins with its width.
func (f *Format) parseSized(text string) fault {
	f.leadingZeros = strings.HasPrefix(text, "0")
	f.width, text = cutCount(text)
	if f.width < 1 || f.width > maxWidth {
		return "a width from 1 to 2045 must follow the %"
	}
	switch {
	case text == "s" && !f.leadingZeros:
		f.notation = stringNotation
		return ""
	case text == "x" && f.width == hexWidth && !f.leadingZeros:
		f.notation = hexNotation
		return ""
	case text == "x":
		return "the only hexadecimal format is %21x"
	}

	f.decimalComma = strings.HasPrefix(text, ",")
	if f.decimalComma || strings.HasPrefix(text, ".") {
		f.decimals, text = cutCount(text[1:])
	}
	if f.decimals > f.width {
		return "there are more decimals than the width has room for"
	}
	f.commas = strings.HasSuffix(text, "c")
	switch text {
	case "g", "gc":
		f.notation = generalNotation
	case "f", "fc":
		f.notation = fixedNotation
	case "e":
		f.notation = exponentNotation
	case "s":
		return "a string format takes a width alone"
	default:
		return "it must end in g, gc, f, fc, e or s"
	}
	return ""
}

// cutCount reads leading digits, if any. The count stops growing once it is past maxWidth.
func cutCount(text string) (count int, rest string) {
	for text != "" && isDigit(text[0]) {
		count = min(count*10+int(text[0]-'0'), maxWidth+1)
		text = text[1:]
	}
	return count, text
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// parseDate reads what follows %t: the letter of a unit, then any detail codes.
func (f *Format) parseDate(text string) fault {
	if text == "g" {
		f.width = 9 // Generic time has no calendar, and is shown as %9.0g.
		return ""
	}
	if strings.HasPrefix(text, "b") {
		return "mish lacks business calendars"
	}
	if text == "" || defaultDetails[calendar.Unit(text[0])] == "" {
		return "the time formats are %tc, %tC, %td, %tw, %tm, %tq, %th, %ty and a bare %tg"
	}
	f.notation, f.unit = dateNotation, calendar.Unit(text[0])
	details := text[1:]
	if details == "" {
		details = defaultDetails[f.unit]
	}
	for details != "" {
		part, rest, ok := cutDatePart(details)
		if !ok {
			return fault(`no date code begins "` + details + `"; put ! before a character to show it as it is`)
		}
		f.date, details = append(f.date, part), rest
		if f.width += part.width(); f.width > maxWidth {
			return "it is wider than 2045 columns"
		}
	}
	if f.width == 0 {
		return "its date codes show nothing"
	}
	return ""
}
