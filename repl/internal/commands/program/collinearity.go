package program

import (
	"slices"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store/series"
)

var collinearityCommands = []session.Command{{
	Name:   "_rmcoll",
	Syntax: "[varlist(numeric fv ts default=none)] [if] [in] [aweight fweight iweight pweight] [, noCONStant COLLinear EXPand forcedrop]",
	Page:   "programs", Run: removeCollinear,
}}

func removeCollinear(c *session.Call) error {
	isCategorical := func(f lang.Factor) bool { return f.Categorical }
	if c.Has("forcedrop") && slices.ContainsFunc(slices.Concat(c.Terms...), isCategorical) {
		return rc.New(rc.Syntax, "option forcedrop not allowed with factor variables").Advise("Leave it out, and the collinear columns are marked with o.")
	}
	columns, err := screenedColumns(c)
	if err != nil {
		return err
	}
	spelled, isExpanded, omitted := make([][]string, len(c.Terms)), make([]bool, len(c.Terms)), 0
	for _, column := range columns {
		switch column.Status {
		case design.Collinear:
			c.Printf("note: %s omitted because of collinearity.", column.Label())
			isExpanded[column.Term] = true
		case design.Empty:
			c.Printf("note: %s identifies no observations in the sample.", column.Label())
			isExpanded[column.Term] = true
		}
		if column.Status != design.Kept {
			omitted++
		}
		if column.Status == design.Kept || !c.Has("forcedrop") {
			spelled[column.Term] = append(spelled[column.Term], column.Name())
		}
	}
	for i, term := range c.Terms {
		if !isExpanded[i] && !c.Has("expand") && !c.Has("forcedrop") {
			spelled[i] = []string{term.String()}
		}
	}
	c.R = nil
	c.R.SetInt("k_omitted", omitted)
	c.R.SetText("varlist", slices.Concat(spelled...)...)
	return nil
}

// screenedColumns returns the columns of the command's terms, marked as a model would mark them.
func screenedColumns(c *session.Call) ([]design.Column, error) {
	data, err := series.Attach(c.Data, c.Names)
	if err != nil {
		return nil, err
	}
	sample, err := c.Sample()
	if err != nil || len(c.Terms) == 0 {
		return nil, err
	}
	if sample = sample.Complete(data, lang.VariablesOf(c.Terms)...); len(sample.Rows) == 0 {
		return nil, rc.New(rc.NoObservations, "no observations").Advise("No selected row has every variable.")
	}
	d, err := design.New(data, c.Terms, sample, !c.Has("noconstant"))
	if err != nil {
		return nil, err
	}
	if c.Has("collinear") {
		return d.Columns, nil
	}
	if err = d.Build(c.Context(), data); rc.Of(err) != rc.TooFewVariables {
		return d.Columns, err
	}
	for j, column := range d.Columns { // all are zero, which only a model must refuse
		if column.Status == design.Kept {
			d.Columns[j].Status = design.Collinear
		}
	}
	return d.Columns, nil
}
