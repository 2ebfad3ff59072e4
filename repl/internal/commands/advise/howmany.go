package advise

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/pool"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/estimate"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store/mi"
)

func howMany(c *session.Call) error {
	cv, level := c.Real("cv"), estimate.Level(c)
	if !(cv >= .0001 && cv < 1) {
		return rc.New(rc.Syntax, "cv() must be at least .0001 and less than 1").Advise("cv(.05) asks for standard errors that vary by about 5%% between sets of imputations.")
	}
	if pool.Coefficients.Read(c.E) == nil {
		return rc.New(rc.NoEstimates, "last estimates not found").Advise("mi howmany follows mi estimate. Type: mi estimate: COMMAND")
	}
	var names []matrix.Name
	var needs []pool.Need
	for _, part := range []pool.Part{pool.Coefficients, pool.Transformations} {
		p := part.Read(c.E)
		for j := 0; p != nil && j < len(p.B); j++ {
			if fmi := p.Coefficient(j).FMI; fmi <= 1 { // it is NaN for a base or omitted term
				names, needs = append(names, c.E.Matrix(part.Of("b")).ColNames[j]), append(needs, pool.HowMany(fmi, p.M, cv, level))
			}
		}
	}
	if needs == nil {
		return rc.New(rc.BadEstimates, "no coefficient has a standard error")
	}
	table, worst := matrix.Named(matrix.Names("fmi", "ll", "ul", "cv", "M"), names), 0
	for j, n := range needs {
		for i, x := range []float64{n.FMI, n.Lower, n.Upper, n.CV, n.M} {
			table.Set(i, j, x)
		}
		if n.FMI > needs[worst].FMI {
			worst = j
		}
	}
	pilot, need := c.E.Number("M_mi"), needs[worst]
	c.R = nil
	c.R.SetNumber("M", need.M)
	c.R.SetNumber("M_pilot", pilot)
	c.R.SetNumber("M_add", max(need.M-pilot, 0))
	c.R.SetNumber("fmi", need.FMI)
	c.R.SetNumber("fmi_ul", need.Upper)
	c.R.SetNumber("cv", cv)
	c.R.SetNumber("level", level)
	c.R.SetText("coefficient", names[worst].String())
	c.R.SetMatrix("table", table)
	printNeeds(c, names, needs, level)
	report.Paragraph(c.Out(), "", fmt.Sprintf("For every standard error to vary by no more than about %.4g%% from one set of imputations to "+
		"the next, use M = %s. These estimates used %s.", 100*cv, format.Count(need.M), format.Count(pilot)))
	printNext(c, int(need.M), int(pilot))
	return nil
}

func printNeeds(c *session.Call, names []matrix.Name, needs []pool.Need, level float64) {
	hasEquations, stub := len(matrix.Equations(names)) > 1, 12
	labels := make([]string, len(names))
	for j, name := range names {
		if labels[j] = name.Name; hasEquations {
			labels[j] = name.String()
		}
		stub = max(stub, format.Columns(labels[j]))
	}
	c.Printf("\nImputations for repeatable standard errors (von Hippel 2020)\n")
	table := report.NewTable(c.Out(), stub+1, 60)
	table.Edge()
	table.Row("", fmt.Sprintf("%9s%24s%15s%11s", "FMI", fmt.Sprintf("[%g%% conf. interval]", level), "CV of SE now", "M needed"))
	table.Rule()
	for j, n := range needs {
		table.Row(labels[j]+" ", fmt.Sprintf("%9.4f%12.4f%12.4f%15.4f%11s", n.FMI, n.Lower, n.Upper, n.CV, format.Count(n.M)))
	}
	table.Edge()
}

// printNext says what to type, and stores the command that makes more imputations if that is known.
func printNext(c *session.Call, need, pilot int) {
	if need <= pilot {
		c.Printf("That is enough.")
		return
	}
	if need > mi.MaxImputations {
		c.Printf("mi holds at most %s imputations, so aim for those, or for a larger cv().", format.Count(mi.MaxImputations))
		need = mi.MaxImputations
	}
	have, command := pilot, ""
	set, err := mi.OpenContext(c.Context(), c.Data)
	if err == nil {
		have, command = set.M, repetition(c.LastImputation, set)
	}
	c.R.SetInt("M_add", max(need-have, 0))
	switch add := fmt.Sprintf("add(%d)", need-have); {
	case need <= have && have > pilot:
		c.Printf("The data have %s: run mi estimate on all of them.", format.Plural(have, "imputation"))
		return
	case need <= have:
		return
	case command == "":
		report.Paragraph(c.Out(), "", "Repeat your mi impute command with "+add+", and with another rseed() or none. Then pool again:")
		c.Printf("")
	default:
		c.Printf("Type:\n")
		printCommand(c, command+" "+add)
		c.R.SetText("cmd", command, add)
	}
	c.Paint(session.Strong, "    "+report.Printable(onAllImputations(c.E.Text("cmdline_mi")))+"\n")
	isDerived := func(name string) bool { return !strings.Contains(command, "l("+name+")") } // not a limit of intreg
	if set != nil && slices.ContainsFunc(set.Variables(mi.Passive), isDerived) {
		c.Printf("")
		report.Note(c.Out(), "before pooling, use mi passive to recompute any passive variable that you derived from an imputed one.")
	}
}

// onAllImputations returns a mi estimate command without the options that choose some imputations.
func onAllImputations(command string) string {
	prefix, model, hasModel := lang.Cut(command, ':')
	head, options, _ := lang.Cut(prefix, ',')
	isChoice := func(typed string) bool {
		return slices.ContainsFunc([]string{"NImputations", "Imputations", "ESTimations"}, func(option string) bool { return lang.Abbreviates(typed, option) })
	}
	if choices, _ := lang.OptionsOf(options, isChoice); choices == "" {
		return command
	}
	if options, _ = lang.OptionsOf(options, func(typed string) bool { return !isChoice(typed) }); options != "" {
		head += ", " + options
	}
	if hasModel {
		head += ":" + model
	}
	return head
}

// repetition returns the last mi impute without the options that belong to one run, or "" unless it alone made every
// imputation of these data. A seed that was used again would repeat the imputations.
func repetition(last session.Imputation, set *mi.Set) string {
	original := set.View(0)
	isOther := func(name string) bool {
		return !slices.Contains(last.Variables, name) && original.Variable(name).AnyMissing(original.Rows())
	}
	if last.M != set.M || last.N != set.Len() || !last.IsWhole || slices.ContainsFunc(set.Variables(mi.Imputed), isOther) ||
		slices.ContainsFunc(last.Variables, func(name string) bool { return set.Role(name) != mi.Imputed }) {
		return ""
	}
	model, options, _ := lang.Cut(last.Command, ',')
	options, err := lang.OptionsOf(options, func(typed string) bool {
		return !slices.Contains([]string{"add", "replace", "rseed", "skip"}, typed) && !strings.HasPrefix(typed, "save")
	})
	if err != nil {
		return ""
	}
	return strings.Join(strings.Fields(model+", "+options), " ")
}
