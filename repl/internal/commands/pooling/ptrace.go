package pooling

import (
	"fmt"
	"strings"
	"time"

	"github.com/mish-stats/mish/engine/impute/mvn/ptrace"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/files"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

func readTrace(c *session.Call) (*ptrace.Trace, error) {
	names := lang.Words(c.Text)
	if c.Using != "" {
		names = append(names, c.Using)
	}
	if len(names) != 1 || strings.TrimSpace(names[0]) == "" {
		return nil, rc.New(rc.Syntax, "invalid file specification").Advise("%s takes the name of one file. Put a name with blanks in double quotes.", c.Name)
	}
	path := session.Path(names[0], ptrace.Extension)
	data, err := files.ReadUsing(c, path)
	if rc.Of(err) == rc.NotStataFormat {
		return nil, ptrace.Foreign(path).Advise("If it was one, it is truncated or damaged.")
	} else if err != nil {
		return nil, err
	}
	return ptrace.Open(data, path)
}

func describeTrace(c *session.Call) error {
	trace, err := readTrace(c)
	if err != nil {
		return err
	}
	b, v := trace.Counts()
	c.Printf("\n  file %s created on %s contains %s (obs.) on", trace.Data.File, report.Printable(trace.Data.Timestamp), format.Plural(trace.Data.Len(), "record"))
	line := func(name string, count int, shape string) {
		c.Printf("      %-14s %s%s", name, format.Plural(count, "variable"), shape)
	}
	line("m", 1, "")
	line("iter", 1, "")
	line("b[y, x]", b, fmt.Sprintf(" (%d x %d)", len(trace.Y), len(trace.X)))
	line("v[y, y]", v, fmt.Sprintf(" (%d x %[1]d, symmetric)", len(trace.Y)))
	c.Printf("\n  where y and x are")
	report.Paragraph(c.Out(), "      y: ", enumerate(trace.Y))
	report.Paragraph(c.Out(), "      x: ", enumerate(trace.X))

	c.R = nil
	if created, err := time.Parse("2 Jan 2006 15:04", strings.TrimSpace(trace.Data.Timestamp)); err == nil {
		c.R.SetNumber("tc", float64(created.Sub(time.Date(1960, 1, 1, 0, 0, 0, 0, time.UTC)).Milliseconds()))
	}
	c.R.SetInt("N", trace.Data.Len())
	c.R.SetInt("nx", len(trace.X))
	c.R.SetInt("ny", len(trace.Y))
	c.R.SetText("x", trace.X...)
	c.R.SetText("y", trace.Y...)
	c.R.SetText("id", trace.Creator)
	return nil
}

func enumerate(names []string) string {
	words := make([]string, len(names))
	for i, name := range names {
		words[i] = fmt.Sprintf("(%d) %s", i+1, report.Printable(name))
	}
	return strings.Join(words, " ")
}

func useTrace(c *session.Call) error {
	if err := c.CheckDiscard(); err != nil {
		return err
	}
	trace, err := readTrace(c)
	if err != nil {
		return err
	}
	data, err := trace.Select(c.Option("select").Text, choose.If(c.Has("double"), store.Double, store.Float))
	if err != nil {
		return err
	}
	c.Data, data.Changed = data, false
	return nil
}
