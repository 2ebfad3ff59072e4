package inspect

import (
	"math"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

const (
	tableClauses  = "varlist [if] [in] [fweight aweight iweight] [, Missing NOLabel NOFreq matcell(name) matrow(name) "
	oneWayOptions = "sort Generate(name) Plot SUBPOP(varname numeric) "
	twoWayOptions = "CHi2 LRchi2 Exact Exact(integer) Gamma Taub V All Row COlumn CEll EXPected CChi2 CLRchi2 " +
		"rowsort colsort Wrap noKEY noLOg matcol(name) "
)

// Each kind of table has its own options. The declarations let others through, to be refused by that kind.
var (
	tabulateCommands = []session.Command{
		{
			Name: "TAbulate", Syntax: tableClauses + oneWayOptions + twoWayOptions + "SUmmarize(varname numeric) *]",
			Options: session.Binds(meansSyntax), Page: "tables", By: session.ByEachGroup, Run: session.Abandonable(tabulate),
		},
		{Name: "tab1", Syntax: tableClauses + oneWayOptions + "SUmmarize(varname numeric) *]", Options: session.Binds(meansSyntax), Page: "tables", By: session.ByEachGroup, Run: session.Abandonable(tabulateEach)},
		{Name: "tab2", Syntax: tableClauses + twoWayOptions + "FIRSTonly SUmmarize(varname numeric) *]", Options: session.Binds(meansSyntax), Page: "tables", By: session.ByEachGroup, Run: session.Abandonable(tabulatePairs)},
	}
	oneWaySyntax = lang.MustParseSyntax(tableClauses + oneWayOptions + "]")
	twoWaySyntax = lang.MustParseSyntax(tableClauses + twoWayOptions + "]")
	meansSyntax  = lang.MustParseSyntax("varlist [if] [in] [fweight aweight] " +
		"[, SUmmarize(varname numeric) Missing noMeans noSTandard noFreq noObs NOLabel Wrap]")
)

func tabulate(c *session.Call) error {
	if len(c.Names) > 2 {
		return rc.New(rc.TooManyVariables, "too many variables specified").
			Advise("A table has one or two variables. For a table of each, type tab1; for one of each pair, tab2.")
	}
	run, err := bindTable(c, len(c.Names))
	if err != nil {
		return err
	}
	return run(c.Names...)
}

func tabulateEach(c *session.Call) error {
	if c.Has("generate") && len(c.Names) > 1 {
		return rc.New(rc.Syntax, "option generate() not allowed").Advise("Use tabulate on each variable, with a stub of its own.")
	}
	run, err := bindTable(c, 1)
	if err != nil {
		return err
	}
	for _, name := range c.Names {
		c.Printf("\n-> tabulation of %s", report.Printable(name))
		if err := run(name); err != nil {
			return err
		}
	}
	return nil
}

func tabulatePairs(c *session.Call) error {
	names, firsts := c.Names, c.Names
	if len(names) < 2 {
		return rc.New(rc.TooFewVariables, "too few variables specified").Advise("Give at least 2.")
	}
	if c.Has("firstonly") {
		firsts = names[:1]
	}
	run, err := bindTable(c, 2)
	if err != nil {
		return err
	}
	for i, first := range firsts {
		for _, second := range names[i+1:] {
			c.Printf("\n-> tabulation of %s", report.Printable(first+" by "+second))
			if err := run(first, second); err != nil {
				return err
			}
		}
	}
	return nil
}

// bindTable binds the call to the options of its kind of table, and returns what makes such tables.
func bindTable(c *session.Call, ways int) (run func(names ...string) error, err error) {
	syntax, table := oneWaySyntax, tabulateOneWay
	if c.Has("summarize") {
		syntax, table = meansSyntax, tabulateMeans
	} else if ways == 2 {
		syntax, table = twoWaySyntax, tabulateTwoWay
	}
	spent := ""
	if c.Has("firstonly") {
		spent = "FIRSTonly"
	}
	if err := rebind(c, syntax, "V", spent); err != nil {
		return nil, err
	}
	return func(names ...string) error {
		c.Names = names
		if err := checkMatrices(c); err != nil {
			return err
		}
		if err := c.Context().Err(); err != nil {
			return err
		}
		return table(c)
	}, nil
}

func checkMatrices(c *session.Call) error {
	options := []string{"matrow", "matcol", "matcell"}
	for i, option := range options {
		if !c.Has(option) {
			continue
		}
		if option != "matcell" && c.Data.IsString(c.Names[i]) {
			return rc.New(rc.Syntax, "option %s() not allowed", option).Advise("%s is a string variable, and a matrix holds only numbers.", c.Names[i])
		}
		for _, other := range options[i+1:] {
			if c.Variable(option) == c.Variable(other) {
				return rc.New(rc.Syntax, "options %s() and %s() name the same matrix", other, option).Advise("Give each its own name.")
			}
		}
	}
	return nil
}

// keepMatrix stores a matrix under the name that an option gives, if it was typed.
func keepMatrix(c *session.Call, option string, rows, columns int, cell func(i, j int) float64) {
	if c.Has(option) {
		delete(c.Scalars, c.Variable(option))
		c.Matrices[c.Variable(option)] = filled(matrix.New(rows, columns), cell)
	}
}

func filled(m *matrix.Matrix, cell func(i, j int) float64) *matrix.Matrix {
	for i := range m.Rows() {
		for j := range m.Cols() {
			x := cell(i, j)
			if math.IsNaN(x) || math.IsInf(x, 0) {
				x = missing.Dot
			}
			m.Set(i, j, x)
		}
	}
	return m
}
