package prefix

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

var nestregSyntax = lang.MustParseSyntax("[, WALDtable LRtable Quietly store(name)]")

// testColumn is a column of a table of nestreg.
type testColumn struct {
	name           string // in r(wald) or r(lr)
	above, heading string
	width          int
	decimals       int // or general
	value          func(i int) float64
}

const general = -1

func nestreg(c *session.Call) error {
	command, err := cutPrefix(c, nestregSyntax)
	if err != nil {
		return err
	}
	return withFamily(c, command, compareNested)
}

func compareNested(f *family) (err error) {
	models := make([]stored.Results, len(f.blocks)+1) // with 0, 1, ... blocks
	usesWald := f.Has("waldtable") || !f.Has("lrtable")
	if err := f.checkWald("lrtable"); err != nil && usesWald {
		return err
	}
	if f.Has("lrtable") {
		if err := f.checkLikelihood("lrtable"); err != nil {
			return err
		}
		// Without a constant there is no empty model, and so no test of the first block.
		if models[0], err = f.fitQuietly(nil); err != nil && !session.IsFailure(err) {
			return err
		}
	}
	for i := 1; i < len(models); i++ {
		if models[i], err = f.fitBlock(i); err != nil {
			return err
		}
		if i > 1 && len(freeColumns(models[i]))-len(freeColumns(models[i-1])) != len(columnsOf(models[i], f.blocks[i-1])) {
			return rc.New(rc.BadData, "block %d changes the coding of earlier blocks", i).Advise("List main effects before their interactions.")
		}
	}
	f.R = nil
	if usesWald {
		f.R.SetMatrix("wald", f.tabulate(f.waldColumns(models)))
	}
	if f.Has("lrtable") {
		f.R.SetMatrix("lr", f.tabulate(likelihoodColumns(models)))
	}
	return nil
}

// fitBlock fits the model of the first count blocks, and stores it if that is asked for.
func (f *family) fitBlock(count int) (e stored.Results, err error) {
	f.Printf("\nBlock %d: %s", count, lang.JoinTerms(f.blocks[count-1]))
	if f.Has("quietly") {
		e, err = f.fitQuietly(f.blocks[:count])
	} else {
		e, err = f.fit(f.blocks[:count])
	}
	if err == nil && f.Has("store") {
		err = f.Execute(fmt.Sprintf("estimates store %s%d", f.Option("store").Text, count))
	}
	return e, err
}

func (f *family) waldColumns(models []stored.Results) []testColumn {
	test := func(i int) jointTest { return waldTest(models[i], columnsOf(models[i], f.blocks[i-1])) }
	statistic, df, p := func(i int) float64 { return test(i).statistic }, func(i int) float64 { return float64(test(i).df) }, func(i int) float64 { return test(i).p }
	if missing.Is(f.full.Number("df_r")) {
		return []testColumn{{"chi2", "Wald", "chi2", 9, 2, statistic}, {"df", "", "df", 7, 0, df}, {"p", "", "Pr > chi2", 12, 4, p}}
	}
	columns := []testColumn{
		{"F", "", "F", 8, 2, statistic}, {"df", "Block", "df", 7, 0, df},
		{"df_r", "Residual", "df", 10, 0, func(i int) float64 { return test(i).residualDF }}, {"p", "", "Pr > F", 9, 4, p},
	}
	if missing.Is(f.full.Number("r2")) {
		return columns
	}
	return append(columns,
		testColumn{"r2", "", "R2", 9, 4, func(i int) float64 { return models[i].Number("r2") }},
		testColumn{"change", "Change", "in R2", 9, 4, func(i int) float64 {
			if i == 1 {
				return missing.Dot
			}
			return models[i].Number("r2") - models[i-1].Number("r2")
		}})
}

func likelihoodColumns(models []stored.Results) []testColumn {
	test := func(i int) jointTest { return likelihoodRatioTest(models[i], models[i-1]) }
	criterion := func(penalty float64) func(i int) float64 {
		return func(i int) float64 { return -2*models[i].Number("ll") + penalty*float64(parameterCount(models[i])) }
	}
	return []testColumn{
		{"ll", "", "LL", 10, general, func(i int) float64 { return models[i].Number("ll") }},
		{"lr", "", "LR", 9, 2, func(i int) float64 { return test(i).statistic }},
		{"df", "", "df", 6, 0, func(i int) float64 { return float64(test(i).df) }},
		{"p", "", "Pr > LR", 9, 4, func(i int) float64 { return test(i).p }},
		{"aic", "", "AIC", 10, general, criterion(2)},
		{"bic", "", "BIC", 10, general, criterion(math.Log(models[1].Number("N")))},
	}
}

// tabulate prints a row for each block, and returns the same as a matrix.
func (f *family) tabulate(columns []testColumn) *matrix.Matrix {
	m := matrix.New(len(f.blocks), len(columns)+1)
	m.ColNames[0].Name = "block"
	lines := make([]string, len(f.blocks)+2)
	for j, column := range columns {
		m.ColNames[j+1].Name = column.name
		lines[0] += format.Right(column.above, column.width)
		lines[1] += format.Right(column.heading, column.width)
		for i := range f.blocks {
			x, text := missing.Clean(column.value(i+1)), ""
			if column.decimals == general {
				text = format.General(x, column.width-1)
			} else if !missing.Is(x) {
				text = format.Fixed(x, column.width-1, column.decimals)
			}
			m.Set(i, 0, float64(i+1))
			m.Set(i, j+1, x)
			lines[i+2] += format.Right(text, column.width)
		}
	}
	f.Printf("")
	t := report.NewTable(f.Out(), 7, len(slices.MaxFunc(lines, func(a, b string) int { return len(a) - len(b) }))+1)
	t.Indent, t.Boxed = 2, true
	if t.Edge(); strings.TrimSpace(lines[0]) != "" {
		t.Row("", lines[0])
	}
	t.Row(" Block", lines[1])
	t.Rule()
	for i, line := range lines[2:] {
		t.Row(fmt.Sprintf("%6d", i+1), line)
	}
	t.Edge()
	return m
}
