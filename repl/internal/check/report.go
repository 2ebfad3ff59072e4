package check

import (
	"fmt"
	"io"
	"strings"

	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/repl/internal/report"
)

var remarks = map[Kind]string{Captured: " (capture would hide this)", Probed: " (not counted: the do-file tests _rc)"}

// Report writes the findings as FILE:LINE: MESSAGE, with any advice where it first applies, and then their
// count. It reports whether anything is lacking.
func Report(w io.Writer, findings []Finding) (isLacking bool) {
	type line struct {
		file   string
		number int
	}
	lacking, unjudged, advised := map[line]bool{}, map[line]bool{}, map[string]bool{}
	for _, f := range findings {
		fmt.Fprintln(w, report.Printable(fmt.Sprintf("%s:%d: %s%s", f.File, f.Line, f.Message, remarks[f.Kind])))
		if advice := strings.Join(f.Advice, " "); advice != "" && !advised[f.Message+advice] {
			advised[f.Message+advice] = true
			for _, part := range report.Wrap(report.Printable(advice), report.Width-4) {
				fmt.Fprintln(w, "    "+part)
			}
		}
		switch f.Kind {
		case Stops, Captured:
			lacking[line{f.File, f.Line}] = true
		case Unjudged:
			unjudged[line{f.File, f.Line}] = true
		case Probed:
		}
	}
	summary := "Nothing was found lacking"
	if len(lacking) > 0 {
		summary = "mish lacks something on " + format.Plural(len(lacking), "line")
	}
	if len(unjudged) > 0 {
		summary += "; " + format.Plural(len(unjudged), "line") + " could not be judged"
	}
	if len(findings) > 0 {
		fmt.Fprintln(w)
	}
	fmt.Fprintln(w, summary+".")
	return len(lacking) > 0
}
