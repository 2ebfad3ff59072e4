package repl

import (
	"strings"
	"testing"
)

// The token at fault stands between bars.
func TestCaretsAndSuggestions(t *testing.T) {
	for marked, suggestion := range map[string]string{
		"|summarise| age":                               "summarize",
		"summarize age |bim|":                           "bmi",
		"summarize age, |detial|":                       "detail",
		"mi impute |pmn| bmi age, add(1)":               "pmm",
		"mi impute chained (|rgress|) bmi, add(1)":      "regress",
		"|mi estimat_|: regress sbp age":                "estimate",
		"mi impute pmm bmi age, add(1) |knm|(3)":        "knn",
		"quietly regress sbp age, |robsut|":             "robust",
		"histogram sbp, |frequncy|":                     "frequency",
		"twoway (|scater| sbp age)":                     "scatter",
		"|mi plot paterns|":                             "patterns",
		"mi register |imputd| age":                      "imputed",
		"regress sbp age, vce(|robsut|)":                "robust",
		"generate x = |sqr|(age)":                       "sqrt",
		"generate x = age + |*| 2":                      "",
		"count if age |=| 3":                            "",
		"generate x = |(|age + 2":                       "",
		"generate x = \"né\" + |\"|open":                "",
		"summarize age, |age|":                          "",
		"describe |if| age > 3":                         "",
		"mi impute regress bmi age, add(|five|)":        "",
		"generate x = 1 |age|":                          "",
		"tabulate female smokes, row column |chisqare|": "",
	} {
		parts := strings.Split(marked, "|")
		output, _ := mish("", "-c", "sysuse clinic", "-c", "mi set wide", "-c", "mi register imputed bmi", "-c", strings.Join(parts, ""))
		before := strings.TrimPrefix(parts[0], "quietly ")
		want := "    " + before + parts[1] + parts[2] + "\n    " + strings.Repeat(" ", len([]rune(before))) + strings.Repeat("^", len(parts[1])) + "\n"
		if !strings.Contains(output, want) || suggestion != "" && !strings.Contains(output, "Did you mean "+suggestion) {
			t.Errorf("%s:\n%s", marked, output)
		}
	}
}
