package advise

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/impute/suggest"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store/mi"
)

func suggestModel(c *session.Call) error {
	request, err := readRequest(c)
	if err != nil {
		return err
	}
	model, err := suggest.Draft(c.Context(), request)
	if err != nil {
		return err
	}
	c.R = nil
	c.R.SetInt("k_ivars", len(model.Equations))
	c.R.SetInt("k_warnings", len(model.Warnings))
	if len(model.Equations) == 0 {
		c.Printf("There is nothing to impute: no usable variable has soft missing (.) values.")
		printRemarks(c, model)
		return nil
	}
	if request.Set != nil && request.Set.M > 0 {
		model.Warnings = append(model.Warnings, "the command replaces the values of these variables in the imputations that exist.")
		c.R.SetInt("k_warnings", len(model.Warnings))
	}
	printEquations(c, model.Equations)
	printRemarks(c, model)
	setup, parts := preparation(request.Set, model), imputation(request.Set, model)
	c.Printf("\n%s of %s observations are incomplete. To impute them, type:\n", format.Count(model.Incomplete), format.Count(request.Scope.Data.Len()))
	for _, step := range setup {
		printCommand(c, step.command)
		c.R.SetText(step.result, step.command)
	}
	printCommand(c, parts...)
	c.Printf("")
	report.Paragraph(c.Out(), "", "This is a draft. It must hold every variable of your analysis, the outcome and any interactions too. After mi estimate, type mi howmany.")
	storeModel(c, model, parts)
	return nil
}

// readRequest finds the original data, as mi update would leave them, in a copy that is not kept.
func readRequest(c *session.Call) (suggest.Request, error) {
	r := suggest.Request{Scope: c.Scope()}
	if !mi.IsSet(c.Data) {
		if _, err := mi.Declare(c.Data, mi.Wide); err != nil {
			return r, err
		}
	} else {
		var err error
		if r.Set, err = mi.OpenContext(c.Context(), c.Data); err != nil {
			return r, err
		}
		if _, err = r.Set.Update(); err != nil {
			return r, err
		}
		r.Scope.Data = r.Set.Extract(0)
	}
	for _, name := range c.Names { // a pattern may also have matched the variables of mi itself
		if r.Scope.Data.Has(name) {
			r.Names = append(r.Names, name)
		}
	}
	if len(c.Names) > 0 && r.Names == nil {
		return r, rc.New(rc.Syntax, "variable %s may not be imputed", c.Names[0]).Advise("mi keeps it for itself.")
	}
	return r, nil
}

// step is a command that must come before mi impute, and its name in r().
type step struct{ result, command string }

func preparation(set *mi.Set, model *suggest.Model) (steps []step) {
	if set == nil {
		steps = append(steps, step{"set", "mi set mlong"})
	}
	var names []string
	for _, e := range model.Equations {
		if !e.IsCreated && (set == nil || set.Role(e.Variable) != mi.Imputed) {
			names = append(names, e.Variable)
		}
	}
	if names != nil {
		steps = append(steps, step{"register", "mi register imputed " + strings.Join(names, " ")})
	}
	return steps
}

// imputation returns the command in parts. Variables with the same method and options share one.
func imputation(set *mi.Set, model *suggest.Model) []string {
	parts, heads := []string{"mi impute chained"}, []string{""}
	for _, e := range model.Equations {
		i := slices.Index(heads, e.Head())
		if i < 0 {
			i, heads, parts = len(heads), append(heads, e.Head()), append(parts, e.Head())
		}
		parts[i] += " " + e.Variable
	}
	if len(model.Covariates) > 0 {
		parts = append(parts, "= "+strings.Join(model.Covariates, " "))
	}
	parts[len(parts)-1] += ","
	var options []string
	existing := 0
	if set != nil && set.M > 0 {
		existing, options = set.M, []string{"replace"}
	}
	if model.M > existing {
		options = append(options, fmt.Sprintf("add(%d)", model.M-existing))
	}
	model.M = max(model.M, existing)
	return append(parts, strings.Join(slices.Concat(options, model.Options, []string{"rseed(1)"}), " "))
}

func printEquations(c *session.Call, equations []suggest.Equation) {
	stub := 12
	for _, e := range equations {
		stub = max(stub, format.Columns(e.Variable))
	}
	const before = " %8s  %-7s  %s"
	c.Printf("")
	table := report.NewTable(c.Out(), stub+1, report.Width-stub-2)
	table.Edge()
	table.Row("Variable ", fmt.Sprintf(before, "Missing", "Method", "Reason"))
	table.Rule()
	for _, e := range equations {
		name, missing, method := e.Variable+" ", format.Count(e.Missing), e.Method
		for _, line := range report.Wrap(e.Reason, report.Width-stub-22) {
			table.Row(name, fmt.Sprintf(before, missing, method, line))
			name, missing, method = "", "", ""
		}
	}
	table.Edge()
}

func printRemarks(c *session.Call, model *suggest.Model) {
	for _, e := range model.LeftOut {
		report.Paragraph(c.Out(), "Left out: ", strings.Join(e.Variables, " ")+" ("+e.Reason+")")
	}
	for _, warning := range model.Warnings {
		report.Paragraph(c.Out(), "Warning: ", warning)
	}
}

func storeModel(c *session.Call, model *suggest.Model, parts []string) {
	var names, methods, leftOut []string
	for _, e := range model.Equations {
		names, methods = append(names, e.Variable), append(methods, e.Method)
	}
	for _, e := range model.LeftOut {
		leftOut = append(leftOut, e.Variables...)
	}
	c.R.SetInt("M", model.M)
	c.R.SetInt("N_incomplete", model.Incomplete)
	c.R.SetText("cmd", parts...)
	c.R.SetText("ivars", names...)
	c.R.SetText("methods", methods...)
	c.R.SetText("xvars", model.Covariates...)
	c.R.SetText("leftout", leftOut...)
}
