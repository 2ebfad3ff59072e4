package prefix

import (
	"fmt"
	"io"

	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store/progress"
)

const dotsPerLine = 50

// dots shows how far a loop has come: a dot for some runs, or an x if one of them failed.
type dots struct {
	w                  io.Writer
	task               *progress.Task
	every, count, done int
	hasFailed          bool // since the last dot
}

func newDots(c *session.Call, title string, count int) *dots {
	d := &dots{w: c.Out(), every: max(c.Int("dots"), 1), count: count, task: progress.Begin(c.Context(), "replication", count)}
	if c.Has("nodots") || c.Has("noisily") || c.Int("dots") == 0 {
		d.w = io.Discard
	}
	fmt.Fprintf(d.w, "\n%s (%s): ", title, format.Count(count))
	return d
}

func (d *dots) add(failed bool) {
	d.done++
	d.task.Advance(1)
	d.hasFailed = d.hasFailed || failed
	if d.done%d.every != 0 && (d.done < d.count || !d.hasFailed) {
		return
	}
	mark := "."
	if d.hasFailed {
		mark = "x"
	} else if d.done/d.every%10 == 0 {
		mark = format.Count(d.done)
	}
	if d.done/d.every%dotsPerLine == 0 && d.done < d.count {
		mark += "\n  "
	}
	fmt.Fprint(d.w, mark)
	d.hasFailed = false
}

func (d *dots) end() {
	d.task.End()
	if d.done == d.count {
		fmt.Fprint(d.w, " done")
	}
	fmt.Fprintln(d.w)
}

func legendLine(c *session.Call, label, text string) {
	c.Printf("%s: %s", format.Right(label, 13), text)
}

// writeLegend says what each variable of the results holds. The coefficients are listed only under verbose.
func (k *collector) writeLegend() {
	if k.Has("nolegend") {
		return
	}
	k.Printf("")
	legendLine(k.Call, "Command", k.command.typed)
	for _, s := range k.statistics {
		if s.vector == "" || k.Has("verbose") {
			legendLine(k.Call, s.variable, s.expression)
		}
	}
}

// writeNotes tells why a dataset of results has missing values.
func (k *collector) writeNotes(noun string) {
	if k.failures > 0 {
		report.Paragraph(k.Out(), "Note: ", fmt.Sprintf("The results are missing for %s that failed. The first: %s.", format.Plural(k.failures, noun), k.firstFailure))
	}
	if k.warnings > 0 {
		report.Paragraph(k.Out(), "Note: ", fmt.Sprintf("The model gave a warning in %s. The first: %s", format.Plural(k.warnings, noun), k.firstWarning))
	}
	if k.shifts > 0 {
		report.Paragraph(k.Out(), "Note: ", fmt.Sprintf("In %s a factor variable or the outcome had another base, so the coefficients that depend on it are missing.", format.Plural(k.shifts, noun)))
	}
}
