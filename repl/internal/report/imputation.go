package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/format"
)

const (
	imputationWidth = 66
	imputationStub  = 19
)

// Imputations names a run of imputations, as in "m=1 through m=5".
func Imputations(first, last int) string {
	if first == last {
		return fmt.Sprintf("m=%d", first)
	}
	return fmt.Sprintf("m=%d through m=%d", first, last)
}

// Dot shows that the nth of count steps is done, fifty to a line.
func Dot(w io.Writer, n, count int) {
	text := "."
	if n%10 == 0 {
		text = fmt.Sprint(n)
	}
	if n%50 == 1 {
		text = "  " + text
	}
	if n == count {
		text += " done\n"
	} else if n%50 == 0 {
		text += "\n"
	}
	fmt.Fprint(w, text)
}

// Imputation prints the header and table of mi impute.
func Imputation(w io.Writer, r *impute.Report) {
	fmt.Fprintln(w)
	writeDetails(w, []impute.Detail{
		{Text: r.Title, Label: "Imputations", Count: float64(r.M)},
		{Text: r.Subtitle, Label: "added", Count: float64(r.Added)},
		{Text: "Imputed: " + Imputations(r.First, r.M), Label: "updated", Count: float64(r.Updated)},
	})
	fmt.Fprintln(w)
	details := slices.Clone(r.Details)
	for _, line := range r.Legend {
		if !r.HideLegend {
			details = append(details, impute.Detail{Text: line})
		}
	}
	if writeDetails(w, details); len(details) > 0 {
		fmt.Fprintln(w)
	}
	writeCounts(w, r, groupNames(w, r))
	fmt.Fprintln(w, "(Complete + Incomplete = Total; Imputed is the minimum across m\n of the number of filled-in observations.)")
}

func writeDetails(w io.Writer, details []impute.Detail) {
	for _, d := range details {
		right := ""
		if d.Label != "" {
			right = fmt.Sprintf("%s = %8.0f", d.Label, d.Count)
		}
		SideBySide(w, d.Text, right, imputationWidth)
	}
}

// groupNames returns the labels of the groups; if one is too long for the table, numbers with a legend.
func groupNames(w io.Writer, r *impute.Report) []string {
	names := make([]string, len(r.Groups))
	numbered := slices.ContainsFunc(r.Groups, func(g impute.Group) bool { return format.Columns(g.Label) >= imputationStub })
	legend := "Group legend:\n"
	for g, group := range r.Groups {
		if names[g] = group.Label; numbered {
			names[g] = fmt.Sprintf("Group %d", g+1)
			legend += fmt.Sprintf("  %s: %s\n", names[g], Printable(group.Label))
		}
	}
	if numbered && !r.HideLegend && !r.HideGroupLegend {
		fmt.Fprintln(w, legend)
	}
	return names
}

func writeCounts(w io.Writer, r *impute.Report, groupNames []string) {
	isGrouped := len(r.By) > 0
	head := NewTable(w, imputationStub, 46)
	head.Edge()
	head.Row("", format.Center("Observations per m", 48))
	head.Row(format.Left(choose.If(isGrouped, "by()", ""), imputationStub), strings.Repeat("-", 46))
	head.Flush()
	t := NewTable(w, imputationStub, 35, 10)
	t.Row("Variable ", "   Complete   Incomplete   Imputed", "     Total")
	t.Rule()
	block := func(name string, counts []impute.Counts) {
		if isGrouped {
			t.Row(format.Left(name, imputationStub))
		}
		for j, c := range counts {
			t.Row(format.Abbreviate(r.Targets[j].Variable, 14)+" ",
				fmt.Sprintf("%11.0f%13.0f%10.0f", c.Complete, c.Incomplete, c.Imputed), fmt.Sprintf("%10.0f", c.Complete+c.Incomplete))
		}
		if isGrouped {
			t.Row()
		}
	}
	overall := make([]impute.Counts, len(r.Targets))
	for g, group := range r.Groups {
		block(groupNames[g], group.Counts)
		for j, c := range group.Counts {
			overall[j] = impute.Counts{Complete: overall[j].Complete + c.Complete, Incomplete: overall[j].Incomplete + c.Incomplete, Imputed: overall[j].Imputed + c.Imputed}
		}
	}
	if isGrouped {
		t.Rule()
		block("Overall", overall)
	}
	t.Edge()
}

// Models lists the conditional models of a multivariate imputation.
func Models(w io.Writer, title string, variables, models []string, lineSize int) {
	fmt.Fprintf(w, "\n%s\n", title)
	for j, variable := range variables {
		lead := format.Right(format.Abbreviate(variable, 14), 18) + ": "
		for _, line := range Wrap(Printable(models[j]), lineSize-21) {
			fmt.Fprintln(w, lead+line)
			lead = strings.Repeat(" ", 21)
		}
	}
	fmt.Fprintln(w)
}
