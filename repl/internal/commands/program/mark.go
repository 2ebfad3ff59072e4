package program

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/expr"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/series"
)

var markCommands = []session.Command{
	{Name: "marksample", Syntax: "name(local) [, NOVARlist Strok ZEROweight NOBY]", Page: "programs", Run: markSample},
	{Name: "mark", Syntax: "newvarname [if] [in] [aweight fweight iweight pweight] [, ZEROweight NOBY]", Page: "programs", Run: mark},
	{Name: "markout", Syntax: "varlist(fv ts) [, Strok SYSMISSok]", Page: "programs", Run: session.Undoable(markOut)},
}

// markSample reads the local macros that syntax has set, with or without their keywords.
func markSample(c *session.Call) error {
	bare := func(macro, keyword string) string {
		if word, rest := lang.CutWord(c.Locals()[macro]); word == keyword {
			return strings.TrimSpace(rest)
		}
		return c.Locals()[macro]
	}
	var terms []lang.Term
	var err error
	if !c.Has("novarlist") {
		if terms, err = lang.ParseSeriesTerms(c.Locals()["varlist"], c.Data); err != nil {
			return rc.From(err).Advise("If the varlist names new variables, type: marksample %s, novarlist", c.Text)
		}
	}
	weight := lang.Weight{Kind: lang.WeightKind(c.Locals()["weight"]), Exp: bare("exp", "=")}
	rows, err := markedRows(c, bare("if", "if"), bare("in", "in"), weight)
	if err == nil {
		rows, err = completeRows(c, rows, terms)
	}
	if err != nil {
		return err
	}
	name := c.TempName()
	c.SetLocal(c.Text, name)
	return c.Data.Add(store.Indicator(name, c.Data.Len(), rows))
}

func mark(c *session.Call) error {
	rows, err := markedRows(c, c.If, c.In, c.Weight)
	if err != nil {
		return err
	}
	return c.Data.Add(store.Indicator(c.Names[0], c.Data.Len(), rows))
}

func markedRows(c *session.Call, condition, inRange string, weight lang.Weight) ([]int, error) {
	scope := c.CallerScope()
	if c.Has("noby") {
		scope = c.Scope()
	}
	rows, err := scope.Select(c.Context(), condition, inRange)
	if err != nil || weight.Kind == "" {
		return rows, err
	}
	sample, err := design.Weigh(scope, rows, weight)
	if err != nil || !c.Has("zeroweight") {
		return sample.Rows, err
	}
	var w expr.Compiled
	w, err = scope.CompileNumber(weight.Exp)
	return slices.DeleteFunc(rows, func(row int) bool { return missing.Is(w.Number(row)) }), err
}

// completeRows keeps the rows without a missing value. Without strok, a string variable counts as missing.
func completeRows(c *session.Call, rows []int, terms []lang.Term) ([]int, error) {
	names := lang.VariablesOf(terms)
	data, err := series.Attach(c.Data, names)
	if err != nil {
		return nil, err
	}
	for _, name := range names {
		v := data.Variable(name)
		rows = slices.DeleteFunc(rows, func(row int) bool {
			if v.IsString() {
				return !c.Has("strok") || v.IsMissing(row)
			}
			return v.IsMissing(row) && !(c.Has("sysmissok") && v.At(row) == missing.Dot)
		})
	}
	return rows, c.Context().Err()
}

func markOut(c *session.Call) error {
	if len(c.Terms) == 0 || !c.Terms[0].IsPlain() || lang.HasSeriesOperator(c.Names[0]) {
		return rc.New(rc.Syntax, "invalid marker variable").Advise("Type markout MARKVAR VARLIST, with no operator on MARKVAR.")
	}
	if err := lang.CheckNumeric(c.Names[:1], c.Data); err != nil {
		return err
	}
	kept, err := completeRows(c, c.Data.Rows(), c.Terms[1:])
	if err != nil {
		return err
	}
	marker := c.Data.Variable(c.Names[0])
	for row := range c.Data.Len() {
		if len(kept) > 0 && kept[0] == row {
			kept = kept[1:]
		} else {
			marker.Set(row, 0)
		}
	}
	c.Data.Touch(marker.Name())
	return nil
}
