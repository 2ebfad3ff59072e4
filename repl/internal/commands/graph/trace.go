package graph

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/impute"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	micommands "github.com/mish-stats/mish/repl/internal/commands/mi"
	"github.com/mish-stats/mish/repl/internal/plot"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

const (
	// falseAlarms is the chance, shared among all the statistics, that each test of summary.Mix doubts good chains.
	falseAlarms = .01
	// colouredChains is how many chains are told apart.
	colouredChains = 5
)

// judged is the history of a variable, with the mixing of its mean and of its standard deviation.
type judged struct {
	impute.History
	mixing [2]summary.Mixing
}

func (j judged) name() string {
	if j.Group == "" {
		return j.Variable
	}
	return j.Variable + " (" + j.Group + ")"
}

func (j judged) burnin() int { return len(j.Means[0]) - 1 }

// plotTrace is mi plot trace.
func plotTrace(c *session.Call) error {
	d, err := newDrawing(c, c.OtherOptions)
	if err != nil {
		return err
	}
	histories, err := historiesOf(c)
	if err != nil {
		return err
	}
	var all []judged
	for _, h := range histories {
		// The limit does not depend on which variables were asked for.
		if alpha := falseAlarms / float64(2*len(c.Chains.Histories)); c.Context().Err() == nil {
			all = append(all, judged{h, [2]summary.Mixing{summary.Mix(h.Means, alpha), summary.Mix(h.SDs, alpha)}})
		}
	}
	if err := c.Context().Err(); err != nil {
		return err
	}
	if len(all) > maxPanels/2 {
		d.note(fmt.Sprintf("only the first %d traces are drawn; all are judged.", maxPanels/2))
	}
	if err := d.finish(traceFigure(all[:min(len(all), maxPanels/2)], c.Chains)); err != nil {
		return err
	}
	judge(c, all)
	return nil
}

func historiesOf(c *session.Call) ([]impute.History, error) {
	set, err := micommands.OpenUpdated(c)
	if err != nil {
		return nil, err
	}
	const advice = "Run mi impute chained, and then mi plot trace. A trace is not saved with the data; the option savetrace() keeps one in a file."
	if c.Chains == nil {
		return nil, rc.New(rc.NoEstimates, "there is no trace of chained equations").Advise(advice)
	}
	if !c.Chains.BelongTo(set) {
		return nil, rc.New(rc.BadData, "the last trace is not of the data in memory").Advise("These are other data, or their imputed variables have changed.").Advise(advice)
	}
	if len(c.Names) == 0 {
		return c.Chains.Histories, nil
	}
	var chosen []impute.History
	for _, name := range c.Names {
		own := slices.DeleteFunc(slices.Clone(c.Chains.Histories), func(h impute.History) bool { return h.Variable != name })
		if chosen = append(chosen, own...); len(own) == 0 {
			return nil, rc.New(rc.NotFound, "the last mi impute chained imputed no value of %s", name)
		}
	}
	return chosen, nil
}

func traceFigure(all []judged, run *session.Chains) *plot.Figure {
	f, count := &plot.Figure{Title: "Imputed values by iteration", Columns: 2}, len(all[0].Means)
	for _, j := range all {
		iterations := summary.Grid(0, float64(j.burnin()), j.burnin()+1)
		for k, chains := range [][][]float64{j.Means, j.SDs} {
			p := plot.Panel{Title: []string{"Mean of ", "SD of "}[k] + j.name(), X: plot.Axis{Title: "Iteration", IsWhole: true}}
			if math.IsNaN(chains[0][0]) {
				p.Title, p.Y.HasNoTicks, p.X.Include = p.Title+": one value only", true, iterations
			}
			for i, chain := range slices.Backward(chains) {
				l := plot.Layer{Kind: plot.Line, Series: i, X: iterations, Y: chain, Style: plot.Style{Weight: .8, Glyph: rune('1' + i)}}
				if l.IsDetail = i >= colouredChains; l.IsDetail {
					l.Style = plot.Style{Weight: .45, Stroke: plot.Paint{RGB: [3]uint8{150, 150, 150}, IsSet: true, Clear: .4}}
				}
				if j.burnin() == 0 {
					l.Kind, l.Fill = plot.Points, l.Stroke
				}
				p.Layers = append(p.Layers, l)
			}
			f.Panels = append(f.Panels, p)
		}
	}
	for i := 0; i < min(count, colouredChains) && run.Last > 0; i++ {
		f.Legend.Keys = append(f.Legend.Keys, plot.Key{Series: i, Label: "m=" + strconv.Itoa(run.First+i)})
	}
	if count > colouredChains {
		f.Legend.Title = fmt.Sprintf("The first %d of %d chains", colouredChains, count)
	}
	return f
}

// judge prints and stores each R-hat, and says what they mean.
func judge(c *session.Call, all []judged) {
	rhats, worst, limit, burnin, width := matrix.New(len(all), 2), math.NaN(), math.NaN(), 0, 12
	rhats.ColNames = matrix.Names("mean", "sd")
	var poor, groups, names []string
	for i, j := range all {
		if !slices.Contains(groups, j.Group) {
			groups = append(groups, j.Group)
		}
		names = append(names, j.Variable)
		if j.Group != "" {
			names[i] = "g" + strconv.Itoa(slices.Index(groups, j.Group)+1) + ":" + j.Variable
		}
		for k, m := range j.mixing {
			if rhats.Set(i, k, missing.Clean(m.Rhat)); m.Rhat > worst || math.IsNaN(worst) {
				worst = m.Rhat
			}
		}
		if j.mixing[0].IsPoor() || j.mixing[1].IsPoor() {
			poor = append(poor, j.name())
		}
		if width = min(max(width, format.Columns(j.name())), 40); j.burnin() > burnin {
			burnin, limit = j.burnin(), j.mixing[0].Limit
		}
	}
	rhats.RowNames = matrix.Names(names...)
	chains := len(all[0].Means)
	if burnin >= summary.MinIterations {
		printRhats(c, all, width)
	}
	c.Printf("")
	report.Paragraph(c.Out(), "", report.Printable(verdict(poor, burnin, chains, limit)))
	c.R = nil
	c.R.SetInt("M", chains)
	c.R.SetInt("burnin", burnin)
	c.R.SetNumber("Rhat_max", worst)
	c.R.SetNumber("Rhat_limit", limit)
	if c.R.SetBool("short", poor != nil); burnin < summary.MinIterations {
		c.R.SetNumber("short", missing.Dot)
	}
	c.R.SetMatrix("Rhat", rhats)
}

func printRhats(c *session.Call, all []judged, width int) {
	c.Printf("\n%s |     Mean       SD\n%s-+-------------------", format.Right("R-hat", width), strings.Repeat("-", width))
	for _, j := range all {
		line := format.Right(report.Shorten(report.Printable(j.name()), width), width) + " |"
		for _, m := range j.mixing {
			if math.IsInf(m.Rhat, 1) {
				line += format.Right("inf", 9)
			} else {
				line += format.Fixed(missing.Clean(m.Rhat), 9, 2)
			}
		}
		switch {
		case j.mixing[0].Drifts || j.mixing[1].Drifts:
			line += "  still drifting"
		case j.mixing[0].IsPoor() || j.mixing[1].IsPoor():
			line += "  chains disagree"
		}
		c.Printf("%s", line)
	}
}

func verdict(poor []string, burnin, chains int, limit float64) string {
	switch {
	case burnin == 0:
		return "There were no iterations to judge. A monotone pattern of missing values needs none."
	case burnin < summary.MinIterations:
		return fmt.Sprintf("A burn-in of %d is too short to judge. Impute again with burnin(10) or more.", burnin)
	case poor != nil:
		return fmt.Sprintf("The burn-in of %d looks too short: the chains of %s have not settled. Impute again with burnin(%d), and look once more.",
			burnin, strings.Join(poor, ", "), 10*burnin)
	case chains < summary.MinChains:
		return fmt.Sprintf("R-hat says little about %s: look for a trend in the picture, or run five or more.", format.Plural(chains, "chain"))
	}
	return fmt.Sprintf("There is no sign that the burn-in of %d is too short. With %d chains of this length, an R-hat up to %.2f is no cause for doubt.", burnin, chains, limit)
}
