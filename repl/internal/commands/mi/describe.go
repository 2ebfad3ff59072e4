package mi

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/mi"
)

func query(c *session.Call) error {
	if !mi.IsSet(c.Data) {
		c.Printf("(data not mi set)")
		c.R = nil
		return nil
	}
	set, err := mi.OpenContext(c.Context(), c.Data)
	if err != nil {
		return err
	}
	c.Printf("data mi set %s, M = %d\n%s", styleOf(set), set.M, lastUpdate(set))
	c.R = stateOf(set)
	return nil
}

func stateOf(set *mi.Set) stored.Results {
	var r stored.Results
	if r.SetNumber("update", missing.Dot); !set.Updated.IsZero() {
		r.SetInt("update", int(time.Since(set.Updated).Seconds()))
	}
	r.SetInt("M", set.M)
	if set.Name != "" {
		r.SetText("name", set.Name)
	}
	r.SetText("style", string(set.Style))
	return r
}

func styleOf(set *mi.Set) string { return strings.TrimSpace(string(set.Style) + " " + set.Name) }

func lastUpdate(set *mi.Set) string {
	if set.Updated.IsZero() {
		return "last mi update unknown"
	}
	seconds := max(int(time.Since(set.Updated).Seconds()), 0)
	age := format.Plural(seconds, "second")
	for _, unit := range []struct {
		name    string
		seconds int
	}{{"minute", 60}, {"hour", 3600}, {"day", 86400}} {
		if seconds >= 2*unit.seconds {
			age = "approximately " + format.Plural(seconds/unit.seconds, unit.name)
		}
	}
	return fmt.Sprintf("last mi update %s, %s ago", strings.ToLower(set.Updated.Format("02Jan2006 15:04:05")), age)
}

func describe(c *session.Call) error {
	set, err := OpenUpdated(c)
	if err != nil {
		return err
	}
	incomplete := len(set.Incomplete())
	c.Printf("\nStyle: %s\n       %s\n", styleOf(set), lastUpdate(set))
	c.Printf("Observations:\n   Complete   %10s", format.Count(set.Len()-incomplete))
	c.Printf("   Incomplete %10s  (M = %s)", format.Count(incomplete), format.Plural(set.M, "imputation"))
	c.Printf("   %s\n   Total      %10s\n", strings.Repeat("-", 21), format.Count(set.Len()))

	views := []*store.Dataset{set.View(0)}
	for m := 1; m <= set.M && c.Has("detail"); m++ {
		views = append(views, set.View(m))
	}
	c.Printf("Variables:")
	listVariables(c, "Imputed:", withMissingCounts(set.Variables(mi.Imputed), views))
	listVariables(c, "Passive:", withMissingCounts(set.Variables(mi.Passive), views))
	listVariables(c, "Regular:", set.Variables(mi.Regular))
	listVariables(c, "System: ", set.System())
	report.Paragraph(c.Out(), "   ", describeUnregistered(set.Variables(mi.Unregistered)))

	c.R = stateOf(set)
	c.R.SetInt("N", set.Len())
	c.R.SetInt("N_incomplete", incomplete)
	c.R.SetInt("N_complete", set.Len()-incomplete)
	c.R.SetText("ivars", set.Variables(mi.Imputed)...)
	c.R.SetText("pvars", set.Variables(mi.Passive)...)
	c.R.SetText("rvars", set.Variables(mi.Regular)...)
	return Keep(c, set)
}

func listVariables(c *session.Call, title string, items []string) {
	if lead := fmt.Sprintf("   %s %d", title, len(items)); len(items) == 0 {
		c.Printf("%s", lead)
	} else {
		report.Paragraph(c.Out(), lead+"; ", strings.Join(items, " "))
	}
	c.Printf("")
}

// withMissingCounts writes "bmi(22)", or with imputations "bmi(22; 5*0 15*1)": runs of equal counts.
func withMissingCounts(names []string, views []*store.Dataset) []string {
	items := make([]string, len(names))
	for i, name := range names {
		counts := make([]int, len(views))
		for m, view := range views {
			v := view.Variable(name)
			for row := range view.Len() {
				if v.IsMissing(row) && (v.IsString() || !missing.IsHard(v.At(row))) {
					counts[m]++
				}
			}
		}
		items[i] = name + "(" + strconv.Itoa(counts[0])
		separator := "; "
		for first, m := 1, 1; m < len(counts); m++ {
			if m+1 == len(counts) || counts[m+1] != counts[m] {
				items[i] += separator + strings.TrimPrefix(fmt.Sprintf("%d*%d", m+1-first, counts[m]), "1*")
				first, separator = m+1, " "
			}
		}
		items[i] += ")"
	}
	return items
}

func describeUnregistered(names []string) string {
	const mostListed = 4
	switch n := len(names); {
	case n == 0:
		return "(there are no unregistered variables)"
	case n == 1:
		return "(there is one unregistered variable; " + names[0] + ")"
	case n <= mostListed:
		return fmt.Sprintf("(there are %d unregistered variables; %s)", n, strings.Join(names, " "))
	default:
		return fmt.Sprintf("(there are %d unregistered variables)", n)
	}
}
