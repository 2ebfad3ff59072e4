package prefix

import (
	"math"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/series"
)

const maxWindows = 10_000_000

var (
	rollingSyntax = collectorSyntax("Window(integer 0) Recursive RRecursive clear STEPsize(integer 1) STart(string) End(string) Keep(string asis)")
	keepSyntax    = lang.MustParseSyntax("varname [, start]")
)

// timeline is the time structure of the data.
type timeline struct {
	time  *store.Variable
	panel []string // its variable, if there is one
	delta float64
}

// window is a span of time in one panel.
type window struct {
	panel      []int // all its rows
	start, end float64
}

func rolling(c *session.Call) error { return collect(c, rollingSyntax, collectWindows) }

func collectWindows(k *collector) error {
	s, err := readTimeline(k.Data)
	if err != nil {
		return err
	}
	if err := k.checkRolling(); err != nil {
		return err
	}
	rows, err := k.command.rows(k.Call)
	if err != nil {
		return err
	}
	rows = design.Sample{Rows: rows}.Complete(k.Data, append(s.panel, s.time.Name())...).Rows
	selected := store.Indicator("", k.Data.Len(), rows)
	windows, err := k.findWindows(s, selected)
	if err != nil {
		return err
	}
	results, err := k.describeWindows(s, windows)
	if err != nil {
		return err
	}
	whole, err := k.trialOn(k.Data, rows)
	if err != nil {
		return err
	}
	if _, _, err := k.first(whole, "_stat_"); err != nil {
		return err
	}
	if err := k.checkNames(results); err != nil {
		return err
	}
	k.writeLegend()
	runs, err := k.replicate("Rolling replications", nil, len(windows), func(i int) (trial, error) {
		w, inside := windows[i], []int{}
		for place, row := range w.panel {
			if t := s.time.At(row); selected.At(row) == 1 && t >= w.start && t <= w.end {
				inside = append(inside, place)
			}
		}
		return k.trialOn(k.Data.View(w.panel), inside)
	})
	if err != nil {
		return err
	}
	return k.deliver(results, runs, "window")
}

func (k *collector) checkRolling() error {
	if !k.Has("window") {
		return rc.New(rc.Syntax, "option window() required")
	}
	if err := k.Exclusive("recursive", "rrecursive"); err != nil {
		return err
	}
	for _, option := range []string{"window", "stepsize"} {
		if err := atLeast(k.Call, option, 1); err != nil {
			return err
		}
	}
	return k.checkUnsaved()
}

func readTimeline(data *store.Dataset) (timeline, error) {
	declared := series.Read(data)
	s := timeline{time: data.Variable(declared.Time), panel: strings.Fields(declared.Panel), delta: declared.Delta}
	if s.time == nil || s.time.IsString() || !(s.delta > 0) || slices.ContainsFunc(s.panel, func(name string) bool { return !data.Has(name) }) {
		return s, rc.New(rc.NotFound, "time variable not set").Advise("Type tsset TIMEVAR, or tsset PANELVAR TIMEVAR.")
	}
	return s, nil
}

// readTime returns start() or end(), which is a number or a date in the unit of the time variable; or NaN.
func (k *collector) readTime(option string, time *store.Variable) (float64, error) {
	if !k.Has(option) {
		return math.NaN(), nil
	}
	text := k.Option(option).Text
	t, err := k.Scope().EvaluateNumber(text)
	if unit := strings.TrimLeft(time.Format, "%-"); err != nil && len(unit) > 1 && unit[0] == 't' {
		t, err = k.Scope().EvaluateNumber(unit[:2] + "(" + text + ")")
	}
	if err != nil || missing.Is(t) {
		return 0, rc.New(rc.Syntax, "option %s() invalid", option).Advise("Give a value of %s.", time.Name())
	}
	return t, nil
}

// findWindows spans each panel from its first period to its last, or as start() and end() say.
func (k *collector) findWindows(s timeline, selected *store.Variable) (windows []window, err error) {
	start, err := k.readTime("start", s.time)
	if err != nil {
		return nil, err
	}
	end, err := k.readTime("end", s.time)
	if err != nil {
		return nil, err
	}
	width, step := (k.Real("window")-1)*s.delta, k.Real("stepsize")*s.delta
	for _, panel := range k.Data.Groups(k.Data.Rows(), s.panel) {
		if !slices.Contains(selected.Values(panel), 1) {
			continue
		}
		times := slices.DeleteFunc(s.time.Values(panel), missing.Is)
		first, last := start, end
		if math.IsNaN(first) {
			first = slices.Min(times)
		}
		if math.IsNaN(last) {
			last = slices.Max(times)
		}
		count := math.Floor((last-first-width)/step+1e-9) + 1
		if float64(len(windows))+count > maxWindows {
			return nil, rc.New(rc.ObservationLimit, "too many windows").Advise("There may be %d. Raise stepsize(), or give tsset the delta() of %s.", maxWindows, s.time.Name())
		}
		for i := 0.0; i < count; i++ {
			w := window{panel, first + i*step, first + i*step + width}
			if k.Has("recursive") {
				w.start = first
			} else if k.Has("rrecursive") {
				w.end = last
			}
			windows = append(windows, w)
		}
	}
	if len(windows) == 0 {
		return nil, rc.New(rc.FewObservations, "insufficient observations").Advise("No window of %d periods fits between the start and the end.", k.Int("window"))
	}
	return windows, nil
}

// describeWindows returns a row for each window, with its panel, start, end and the variable of keep().
func (k *collector) describeWindows(s timeline, windows []window) (*store.Dataset, error) {
	results, rows := store.New(len(windows)), make([]int, len(windows))
	start := store.NewVariable("start", s.time.Type().Union(store.Long), len(windows))
	end := start.Renamed("end")
	for i, w := range windows {
		rows[i] = w.panel[0]
		start.Set(i, w.start)
		end.Set(i, w.end)
	}
	for _, name := range s.panel {
		if err := addCopy(results, k.Data, name, rows); err != nil {
			return nil, err
		}
	}
	for _, v := range []*store.Variable{start, end} {
		v.Format = s.time.Format
		if err := results.Add(v); err != nil {
			return nil, err
		}
	}
	if !k.Has("keep") {
		return results, nil
	}
	kept, err := keepSyntax.Bind(k.Option("keep").Text, k.Data)
	if err != nil {
		return nil, session.Advise(err, "The fault is in option keep().")
	}
	edge := end
	if kept.Has("start") {
		edge = start
	}
	for i, w := range windows {
		if rows[i] = slices.IndexFunc(w.panel, func(row int) bool { return s.time.At(row) == edge.At(i) }); rows[i] >= 0 {
			rows[i] = w.panel[rows[i]]
		}
	}
	return results, addCopy(results, k.Data, kept.Names[0], rows)
}
