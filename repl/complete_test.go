package repl

import (
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/mish-stats/mish/repl/internal/complete"
)

func TestCompletion(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.Mkdir("results", 0o755); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"wave 1.dta", "results/fit.dta", "run.do", "raw.csv"} {
		if err := os.WriteFile(name, nil, 0o644); err != nil {
			t.Fatal(err)
		}
	}
	s := quietSession()
	defer s.Close()
	for _, command := range []string{"sysuse clinic", "local outcome sbp", "global covariates age"} {
		if err := s.Execute(command); err != nil {
			t.Fatal(err)
		}
	}
	cases := map[string][]string{
		"summa":                                 {"summarize "},
		"quietly by female: summa":              {"quietly by female: summarize "},
		"mi imp":                                {"mi import ", "mi impute "},
		"mi impute p":                           {"mi impute pmm ", "mi impute poisson "},
		"mi impute pmm b":                       {"mi impute pmm bmi "},
		"mi impute pmm bmi age, add(5) kn":      {"mi impute pmm bmi age, add(5) knn("},
		"mi impute chained (pm":                 {"mi impute chained (pmm "},
		"mi impute chained (pmm, kn":            {"mi impute chained (pmm, knn("},
		"mi impute chained (regress) b":         {"mi impute chained (regress) bmi "},
		"mi estimate, dot":                      {"mi estimate, dots "},
		"mi estimate: regress sbp i.fem":        {"mi estimate: regress sbp i.female "},
		"regress sbp age, nocons":               {"regress sbp age, noconstant "},
		"regress sbp age, vce(cluster fem":      {"regress sbp age, vce(cluster female "},
		"generate x = max(age, bm":              {"generate x = max(age, bmi "},
		"summarize `out":                        {"summarize `outcome'"},
		"regress sbp $cov":                      {"regress sbp $covariates "},
		"sysuse cl":                             {"sysuse clinic "},
		"use w":                                 {`use "wave 1.dta" `},
		`use "wave `:                            {`use "wave 1.dta" `},
		"use r":                                 {"use results/"},
		"use results/":                          {"use results/fit.dta "},
		"use results/fit.dta, cl":               {"use results/fit.dta, clear "},
		"do r":                                  {"do results/", "do run.do "},
		"cd r":                                  {"cd results/"},
		"merge 1:1 age using results/f":         {"merge 1:1 age using results/fit.dta "},
		"import delimited using ra":             {"import delimited using raw.csv "},
		"mi set m":                              {"mi set mlong "},
		"mi register i":                         {"mi register imputed "},
		"mi register imputed b":                 {"mi register imputed bmi "},
		"twoway (scatter sbp age) (lfitc":       {"twoway (scatter sbp age) (lfitci "},
		"twoway (scatter sb":                    {"twoway (scatter sbp "},
		"regress sbp age, vce(r":                {"regress sbp age, vce(robust)"},
		"summarize zz":                          nil,
		"mi estimate: regress sbp age, nothing": nil,
	}
	for line, want := range cases {
		start, words := complete.Line(s, line)
		for i := range words {
			words[i] = line[:start] + words[i]
		}
		if !slices.Equal(words, want) {
			t.Errorf("%s: got %q, want %q", line, words, want)
		}
	}

	var pieces []string
	for line := range cases {
		pieces = append(pieces, strings.SplitAfter(line, " ")...)
	}
	slices.Sort(pieces)
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		line := ""
		for range 1 + random.IntN(6) {
			line += pieces[random.IntN(len(pieces))]
		}
		if start, _ := complete.Line(s, line); start < 0 || start > len(line) {
			t.Fatalf("%q: the word starts at %d", line, start)
		}
	}
}
