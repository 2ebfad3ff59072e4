package series

import (
	"math"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

// unit is what a time variable counts.
type unit struct {
	letter string // of its format, after %t
	name   string // r(unit)
	option string
	spans  []span // ascending
}

// span is a word for a length of time, in the units of a time variable.
type span struct {
	word   string
	length float64
}

var (
	clockSpans = []span{{"second", 1e3}, {"minute", 60e3}, {"hour", 3600e3}, {"day", 86400e3}, {"week", 7 * 86400e3}}
	units      = []unit{
		{"c", "clock", "clocktime", clockSpans},
		{"C", "Clock", "", clockSpans},
		{"d", "daily", "daily", []span{{"day", 1}, {"week", 7}}},
		{"w", "weekly", "weekly", []span{{"week", 1}}},
		{"m", "monthly", "monthly", []span{{"month", 1}}},
		{"q", "quarterly", "quarterly", []span{{"quarter", 1}}},
		{"h", "halfyearly", "halfyearly", []span{{"halfyear", 1}}},
		{"y", "yearly", "yearly", []span{{"year", 1}}},
		{"g", "generic", "generic", []span{{"unit", 1}}},
	}
)

// unitOf returns the unit that a display format implies; %d is the old spelling of %td.
func unitOf(displayFormat string) unit {
	kind := strings.TrimLeft(displayFormat, "%-")
	for _, u := range units {
		if strings.HasPrefix(kind, "t"+u.letter) || u.letter == "d" && strings.HasPrefix(kind, "d") {
			return u
		}
	}
	return unit{name: "generic", spans: []span{{"unit", 1}}}
}

// describe spells a period, as in "3 months". Clock time takes the longest span that divides it.
func (u unit) describe(delta float64) string {
	chosen := u.spans[0]
	for _, s := range u.spans {
		if chosen.length > 1 && math.Mod(delta, s.length) == 0 {
			chosen = s
		}
	}
	if delta == chosen.length {
		return "1 " + chosen.word
	}
	return format.Macro(delta/chosen.length) + " " + chosen.word + "s"
}

// formatOptions returns the options that set the time variable's format.
func formatOptions() []string {
	options := []string{"format"}
	for _, u := range units {
		if u.option != "" {
			options = append(options, u.option)
		}
	}
	return options
}

// readFormat returns the format that the options give the time variable, or else its own.
func readFormat(c *session.Call, own string) (string, error) {
	switch typed, err := c.Choice(formatOptions()...); {
	case typed == "":
		return own, err
	case typed != "format":
		return "%t" + units[slices.IndexFunc(units, func(u unit) bool { return u.option == typed })].letter, nil
	}
	text := c.Option("format").Text
	f, err := format.Parse(text)
	if err == nil && f.IsString() {
		err = rc.New(rc.InvalidFormat, "invalid %%format").Advise("%s is for strings, and the time variable is numeric.", text)
	}
	return text, err
}

// readDelta reads delta(# [units]) or delta((exp) [units]).
func readDelta(c *session.Call, u unit) (float64, error) {
	if !c.Has("delta") {
		return 1, nil
	}
	text := c.Option("delta").Text
	amount, word, isGroup := lang.CutGroup(text)
	if !isGroup {
		amount, word = lang.CutWord(text)
	}
	delta, err := c.Scope().EvaluateNumber(amount)
	if err != nil {
		return 0, session.Advise(err, "The fault is in option delta().")
	}
	if word = strings.TrimSpace(word); word != "" {
		singular := strings.TrimSuffix(word, "s")
		i := slices.IndexFunc(u.spans, func(s span) bool {
			return s.word == singular || (singular == "sec" || singular == "min") && strings.HasPrefix(s.word, singular)
		})
		if i < 0 {
			return 0, rc.New(rc.Syntax, "delta(%s) invalid", lang.Excerpt(text)).
				Advise("The time variable is %s, so it cannot count in %s. Give its unit too, or only a number.", u.name, lang.Excerpt(word))
		}
		delta *= u.spans[i].length
	}
	whole := math.Round(delta) // .007 seconds is not exactly 7 milliseconds
	if whole < 1 || whole >= 1<<53 || math.Abs(delta-whole) > 1e-6 {
		return 0, rc.New(rc.Syntax, "delta(%s) invalid", lang.Excerpt(text)).Advise("A period is a positive whole number of the time variable's units.")
	}
	return whole, nil
}
