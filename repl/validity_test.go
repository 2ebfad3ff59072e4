package repl

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const studyFolder = "../scripts/validate"

// performance is a row of the table that the simulation study prints.
type performance struct {
	bias, ratio, coverage float64
	failed                int
}

// scenario is the two rows under one label.
type scenario struct {
	label             string
	imputed, complete performance
}

func readScenarios(t *testing.T, table string) (scenarios []scenario) {
	t.Helper()
	for line := range strings.Lines(table) {
		cells := strings.Split(strings.ReplaceAll(line, "*", ""), "|")
		if len(cells) != 8 || cells[2] != " MI " && cells[2] != " CC " {
			continue
		}
		figure := func(i int) float64 {
			x, err := strconv.ParseFloat(strings.Fields(cells[i])[0], 64)
			if err != nil {
				return math.NaN() // too few replications succeeded
			}
			return x
		}
		row := performance{figure(3), figure(4), figure(5), int(figure(6))}
		if cells[2] == " MI " {
			scenarios = append(scenarios, scenario{label: strings.TrimSpace(cells[1]), imputed: row})
		} else {
			scenarios[len(scenarios)-1].complete = row
		}
	}
	if len(scenarios) == 0 {
		t.Fatalf("no table in:\n%s", table)
	}
	return scenarios
}

func runStudy(t *testing.T, replications int, designs ...string) []scenario {
	t.Helper()
	output, status := mish("", append([]string{studyFolder + "/study.do", strconv.Itoa(replications)}, designs...)...)
	if status != success {
		t.Fatalf("exit status %d after:\n%s", status, output)
	}
	return readScenarios(t, output)
}

// fault says what a valid method would not show in so many replications. The bounds are 3.5 Monte Carlo errors wide.
func (p performance) fault(replications int) string {
	n := float64(replications)
	switch {
	case p.failed > 0:
		return "failures"
	case !(math.Abs(p.bias) < 3.5/math.Sqrt(n)):
		return "bias"
	case !(p.coverage > 95-3.5*math.Sqrt(95*5/n)):
		return "coverage"
	case !(math.Abs(math.Log(p.ratio)) < 3.5/math.Sqrt(2*(n-1))):
		return "standard errors"
	}
	return ""
}

func TestInferenceIsValidInASliceOfTheStudy(t *testing.T) {
	for design, replications := range map[string]int{"control": 100, "regress": 60, "nbreg": 40, "monotone": 100, "mvn": 60, "fweights": 60} {
		for _, s := range runStudy(t, replications, design) {
			want := ""
			if s.label == "control: no parameter draw" {
				want = "coverage"
			}
			if got := s.imputed.fault(replications); got != want {
				t.Errorf("%s: %+v has the fault %q, want %q", s.label, s.imputed, got, want)
			}
			if s.complete.fault(replications) != "bias" {
				t.Errorf("%s: the complete cases are not visibly biased: %+v", s.label, s.complete)
			}
		}
	}
}

func TestTheManualHasEveryScenarioOfTheStudy(t *testing.T) {
	page, err := os.ReadFile("manual/validity.md")
	if err != nil {
		t.Fatal(err)
	}
	var published, run []string
	for _, s := range readScenarios(t, string(page)) {
		published = append(published, s.label)
	}
	for _, s := range runStudy(t, 2) {
		if run = append(run, s.label); s.imputed.failed+s.complete.failed > 0 && !strings.HasSuffix(s.label, "no remedy") {
			t.Errorf("%s: a replication failed", s.label)
		}
	}
	if !slices.Equal(published, run) {
		t.Errorf("the page has\n%q\nand the study\n%q", published, run)
	}
}

// The figures are from R, by the formulas of Morris, White and Crowther (2019), to the digits shown.
func TestPerformanceMeasures(t *testing.T) {
	output, _ := mish(fmt.Sprintf(`adopath + %s
		input rc b se ll ul
		0 1 1 -1 3
		0 2 1 0 4
		0 3 2 -1 7
		0 6 2 3 9
		498 . . . .
		end
		performance if 1, truth(2) judge
		display r(cells)
		`, studyFolder))
	if want := "0.46 (0.53) | 0.73 (0.32) | **75.0** (21.7) | 1 r(498)\n"; !strings.Contains(output, want) {
		t.Errorf("want %q in:\n%s", want, output)
	}
}
