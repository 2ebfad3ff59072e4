package lang

import (
	"strings"

	"github.com/mish-stats/mish/lang/calendar"
	"github.com/mish-stats/mish/lang/rc"
)

// dateExamples shows how a date of each unit is typed.
var dateExamples = map[calendar.Unit]string{
	calendar.Clock: "21dec2026 14:05:00", calendar.LeapClock: "21dec2026 14:05:00", calendar.Days: "21dec2026", calendar.Weeks: "2026w51",
	calendar.Months: "2026m12", calendar.Quarters: "2026q4", calendar.HalfYears: "2026h2", calendar.Years: "2026",
}

// literalUnits has the functions whose argument is a date as typed. Those of one letter are their old names.
var literalUnits = map[string]calendar.Unit{
	"tc": calendar.Clock, "tC": calendar.LeapClock, "td": calendar.Days, "tw": calendar.Weeks,
	"tm": calendar.Months, "tq": calendar.Quarters, "th": calendar.HalfYears,
	"d": calendar.Days, "w": calendar.Weeks, "m": calendar.Months, "q": calendar.Quarters, "h": calendar.HalfYears, "y": calendar.Years,
}

// ParseDate reads a date as it is typed in td(), tm() and the like.
func ParseDate(u calendar.Unit, text string) (float64, error) {
	x, ok := u.Literal(text)
	if !ok {
		return 0, rc.New(rc.Syntax, "invalid date %s", Excerpt(text)).
			Advise("Type one that exists, in the form %s. To convert a variable, use date(), mdy() or the like.", dateExamples[u])
	}
	return x, nil
}

func (p *parser) dateLiteral(u calendar.Unit) (Expr, error) {
	text, err := p.group()
	if err != nil {
		return nil, err
	}
	x, err := ParseDate(u, text)
	return Number(x), err
}

func (p *parser) timeSpan(function string) (Expr, error) {
	text, err := p.group()
	first, last, found := strings.Cut(text, ",")
	if err == nil && !found {
		err = rc.New(rc.Syntax, "invalid syntax").Advise("Type %s(FIRST, LAST); either date may be left out.", function)
	}
	return TimeSpan{strings.TrimSpace(first), strings.TrimSpace(last), function == "tin"}, err
}
