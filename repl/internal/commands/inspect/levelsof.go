package inspect

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var levelsofCommand = session.Command{
	Name:   "levelsof",
	Syntax: "varname [if] [in] [, Clean Local(name local) MIssing Separate(string) matcell(name) matrow(name) HEXadecimal]",
	Page:   "finding", Run: session.Abandonable(levelsof),
}

func levelsof(c *session.Call) error {
	if err := checkMatrices(c); err != nil {
		return err
	}
	sample, err := c.Sample()
	if err != nil {
		return err
	}
	v := c.Data.Variable(c.Names[0])
	if !c.Has("missing") {
		sample = sample.Complete(c.Data, v.Name())
	}
	levels, err := levelsIn(v, sample)
	if err != nil {
		return err
	}
	words := make([]string, len(levels))
	for i, level := range levels {
		switch {
		case !v.IsString():
			words[i] = exactNumber(v.At(level.Row))
		case c.Has("clean"):
			words[i] = v.Text(level.Row)
		default:
			words[i] = "`\"" + v.Text(level.Row) + "\"'"
		}
	}
	list := strings.Join(words, cmp.Or(c.Option("separate").Text, " "))
	if len(list) > lang.MaxMacro {
		return rc.New(rc.MacroLimit, "macro length exceeded").Advise("%s has %s. Select fewer with if.", v.Name(), format.Plural(len(levels), "distinct value"))
	}
	if len(levels) > 0 {
		if c.Has("matcell") || c.Has("matrow") {
			if err := matrix.CheckSize(float64(len(levels)), 1); err != nil {
				return err
			}
		}
		keepMatrix(c, "matcell", len(levels), 1, func(i, _ int) float64 { return levels[i].Frequency })
		keepMatrix(c, "matrow", len(levels), 1, func(i, _ int) float64 { return v.At(levels[i].Row) })
		c.Printf("%s", report.Printable(list))
	}
	if c.Has("local") {
		c.SetLocal(c.Variable("local"), list)
	}
	c.R = nil
	c.R.SetInt("N", len(sample.Rows))
	c.R.SetInt("r", len(levels))
	c.R.SetText("levels", list)
	return nil
}

// exactNumber spells x so that it reads back as the same number, as a loop over the levels needs.
func exactNumber(x float64) string {
	if back, _ := lang.ParseNumber(format.Macro(x)); back == x {
		return format.Macro(x)
	}
	text := strconv.FormatFloat(x, 'g', -1, 64)
	if math.Abs(x) < 1 && !strings.Contains(text, "e") {
		return strings.Replace(text, "0.", ".", 1)
	}
	return text
}

// levelsIn returns the distinct values of a variable in an unweighted sample, if they are few or have room.
func levelsIn(v *store.Variable, sample design.Sample) ([]summary.Level, error) {
	if levels, _, err := summary.Frequencies(v, sample); err == nil {
		return levels, nil
	}
	if err := store.CheckRoom(float64(len(sample.Rows)), store.GroupBytes); err != nil {
		return nil, err
	}
	return summary.Levels(v, sample), nil
}
