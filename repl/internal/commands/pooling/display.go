package pooling

import (
	"cmp"
	"fmt"
	"io"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/model"
	"github.com/mish-stats/mish/engine/pool"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/engine/survey"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/estimate"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

const displayOptions = estimate.DisplayOptions + " or IRr RRr hr shr EFORM EFORM(string) MCERRor " +
	"CITABle NOCITABle DFTABle VARTABle NOCOEF NOTRCOEF NOLEGend CMDLEGend NOCMDLEGend NOWARNing"

// display prints the e() of mi estimate with the options of a command.
type display struct {
	*session.Call
	style estimate.Style
}

func readDisplay(c *session.Call) (display, error) {
	style, err := estimate.ReadStyle(c)
	ratio, ratioErr := c.Choice("or", "irr", "rrr", "hr", "shr", "eform")
	if ratio == "eform" {
		ratio = cmp.Or(c.Option("eform").Text, ratio)
	}
	style.Ratio = cmp.Or(ratio, style.Ratio)
	return display{c, style}, cmp.Or(ratioErr, c.Exclusive("citable", "nocitable"), c.Exclusive("cmdlegend", "nocmdlegend"), err)
}

func (d display) check(e stored.Results) error {
	switch {
	case d.Has("mcerror") && e.Number("M_mi") < 3:
		return rc.New(rc.Syntax, "option mcerror needs at least 3 imputations")
	case d.Has("nocoef") && pool.Transformations.Read(e) == nil:
		return rc.New(rc.Syntax, "option nocoef needs transformations").Advise("For no table at all, type notable.")
	}
	return nil
}

// lastPooled returns a part of the estimates in e().
func lastPooled(c *session.Call, part pool.Part) (*pool.Pooled, error) {
	if pool.Coefficients.Read(c.E) == nil {
		return nil, rc.New(rc.NoEstimates, "last estimates not found").Advise("To pool a model, type: mi estimate: COMMAND")
	}
	if p := part.Read(c.E); p != nil {
		return p, nil
	}
	return nil, rc.New(rc.NoEstimates, "transformed coefficients not found").Advise("Name some, as in: mi estimate (ratio: _b[x1]/_b[x2]): COMMAND")
}

func replay(c *session.Call) error {
	if err := c.Bind(replaySyntax, c.Tail); err != nil {
		return session.Advise(err, "To pool a model, type: mi estimate: COMMAND")
	}
	_, absent := lastPooled(c, pool.Coefficients)
	d, err := readDisplay(c)
	if err := cmp.Or(absent, err, d.check(c.E)); err != nil {
		return err
	}
	d.show()
	return nil
}

// show prints e() and sets r().
func (d display) show() {
	d.R = nil
	d.R.SetNumber("level", d.style.Level)
	for _, part := range []pool.Part{pool.Coefficients, pool.Transformations} {
		if part.Read(d.E) == nil {
			continue
		}
		figures, style := pool.Figures{Part: part, E: d.E, Level: d.style.Level}, d.style
		suffix, isShown := "", !d.Has("nocoef")
		if part == pool.Transformations {
			suffix, isShown, style.Ratio = "_Q", !d.Has("notrcoef"), ""
		}
		figures.Ratios = style.Ratio != ""
		table := figures.Table()
		d.R.SetMatrix("table"+suffix, inferenceRows(table))
		if d.Has("mcerror") {
			style.Errors, figures.Exponentiated = figures.MonteCarloErrors(), true
			style.ExpErrors = figures.MonteCarloErrors()
			d.R.SetMatrix("mcerror"+suffix, style.Errors)
		}
		if isShown && d.Out() != io.Discard {
			d.write(part, table, style)
		}
	}
	if warning := d.E.Text("warning"); warning != "" && !d.Has("nowarning") {
		report.Paragraph(d.Out(), "Warning: ", warning)
	}
}

func inferenceRows(table *matrix.Matrix) *matrix.Matrix {
	rows := matrix.Named(table.RowNames[:model.RowIsRatio+1], table.ColNames)
	copy(rows.Cells, table.Cells)
	return rows
}

func (d display) write(part pool.Part, table *matrix.Matrix, style estimate.Style) {
	e, w := d.E, d.Out()
	heading := report.PooledHeading{E: e, Part: part, Width: report.Width, Follows: part == pool.Transformations && !d.Has("nocoef")}
	hasIntervals := d.Has("citable") || !d.Has("nocitable") && !d.Has("dftable")
	if part == pool.Transformations { // the model's own traits do not apply
		e = nil
		e.SetText("mi", "mi")
		e.SetText("depvar", d.E.Text("depvar"))
	}
	statistic := survey.StatisticOf(e)
	if style.IsSummary = statistic != ""; style.IsSummary {
		style.NoTest, style.Heading = true, statistic.Heading()
	}
	writeTable := func(last, body *report.Column) {
		style.Last, style.Body = last, body
		if estimate.WriteTable(d.Session, e, table, style); style.Errors != nil {
			d.Printf("Note: Values displayed beneath estimates are Monte Carlo error estimates.")
		}
	}
	if d.Has("vartable") && !style.NoTable {
		if !style.NoHeader && !heading.Follows {
			heading.WriteBrief(w)
		}
		d.Printf("\nVariance information")
		if writeTable(nil, report.VarianceColumns()); !hasIntervals && !d.Has("dftable") {
			return
		}
	}
	isPlain := hasIntervals && !d.Has("dftable") && !d.Has("cmdlegend") && !style.NoTable && style.Errors == nil && style.Ratio == "" && d.style.Look == report.Look{}
	if style.IsSummary && isPlain {
		report.Means(w, e, d.Data, report.MeansStyle{Level: style.Level, NoHeader: style.NoHeader})
		return
	}
	if !style.NoHeader {
		heading.Write(w)
	}
	if d.writeLegend(part); style.NoTable {
		return
	}
	if hasIntervals {
		writeTable(nil, nil)
	}
	if style.NoInterval = false; d.Has("dftable") {
		writeTable(report.DegreesColumns(), nil)
	}
	report.SurveyNotes(w, e)
}

func (d display) writeLegend(part pool.Part) {
	var lines string
	line := func(name, text string) { lines += format.Right(name, 13) + ": " + report.Printable(text) + "\n" }
	if d.Has("cmdlegend") || part == pool.Transformations && d.Has("nocoef") && !d.Has("nocmdlegend") {
		line("Command", d.E.Text("cmdline"))
	}
	for i := 1; part == pool.Transformations && !d.Has("nolegend") && d.E.Text(fmt.Sprintf("exp%d_mi", i)) != ""; i++ {
		line(d.E.Text(fmt.Sprintf("expname%d_mi", i)), d.E.Text(fmt.Sprintf("exp%d_mi", i)))
	}
	if lines != "" {
		d.Printf("%s", lines)
	}
}
