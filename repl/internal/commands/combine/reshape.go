package combine

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/mi"
	"github.com/mish-stats/mish/store/reshape"
)

func changeShape(c *session.Call) error {
	if mi.IsSet(c.Data) {
		return rc.New(rc.OutOfContext, "no; data are mi set").Advise("Use mi %s on these data; it has the same syntax.", c.Name)
	}
	toLong, convert := c.Name == "reshape long", reshape.Wide
	if toLong {
		convert = reshape.Long
	}
	l, err := ReadReshape(c, toLong)
	if err != nil {
		return err
	}
	result, err := convert(c.Context(), c.Data, l)
	if err != nil {
		c.FailedReshape = &l
		return err
	}
	ReportReshape(c, l, c.Data, result, toLong)
	c.Data, c.FailedReshape = result.Data, nil
	return nil
}

// ReportReshape prints the remarks of a reshape, and the table that compares the data before and after.
func ReportReshape(c *session.Call, l reshape.Layout, before *store.Dataset, result *reshape.Reshaped, toLong bool) {
	line := func(title, from, to string) {
		c.Printf("%s%s   ->   %s", title, format.Right(from, max(39-len(title), 0)), to)
	}
	turn := func(title, long, wide string) {
		if toLong {
			long, wide = wide, long
		}
		line(title, long, wide)
	}
	rule, dropped := strings.Repeat("-", 77), "(dropped)"
	if toLong {
		dropped = ""
	}
	c.Printf("(j = %s)", strings.Join(result.Values, " "))
	printLines(c, result.Remarks)
	c.Printf("")
	turn("Data", "Long", "Wide")
	c.Printf("%s", rule)
	line("Number of observations", format.Count(before.Len()), format.Count(result.Data.Len()))
	line("Number of variables", format.Count(len(before.Variables())), format.Count(len(result.Data.Variables())))
	turn("j variable ("+format.Plural(len(result.Values), "value")+")", l.J, dropped)
	c.Printf("xij variables:")
	for _, stub := range l.Stubs {
		var names []string
		for _, value := range result.Values {
			names = append(names, l.WideName(stub, value))
		}
		if len(names) > 3 {
			names = slices.Replace(names, 2, len(names)-1, "...")
		}
		turn("", l.LongName(stub), strings.Join(names, " "))
	}
	c.Printf("%s", rule)
}

func listProblems(c *session.Call) error {
	l, err := recall(c)
	if c.FailedReshape != nil {
		l, err = *c.FailedReshape, nil
	}
	if err != nil {
		return err
	}
	problems, err := reshape.Problems(c.Data, l)
	if err != nil {
		return err
	}
	if len(problems) == 0 {
		c.Printf("(no observations are at fault)")
	}
	for _, problem := range problems {
		c.Printf("\n%s, in %s of %s:", problem.Title, format.Count(len(problem.Rows)), format.Plural(c.Data.Len(), "observation"))
		if err := listRows(c, problem.Variables, problem.Rows); err != nil {
			return err
		}
	}
	return nil
}

func listRows(c *session.Call, names []string, rows []int) error {
	marked, marker := c.Data.Clone(), c.UnusedName()
	if err := marked.Add(store.Indicator(marker, marked.Len(), rows)); err != nil {
		return err
	}
	_, err := c.WithData(marked, func() error { return c.Execute("list " + strings.Join(names, " ") + " if " + marker) })
	return err
}

func forgetShape(c *session.Call) error {
	reshape.Forget(c.Data)
	c.FailedReshape = nil
	return nil
}
