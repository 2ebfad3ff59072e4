package series

import (
	"cmp"
	"math"
	"slices"

	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// Index finds rows by panel and time, as these were when it was made. It leaves out the rows in
// which either is missing.
type Index struct {
	delta   float64
	points  []point // by panel, then time
	placeOf []int32 // each row's place in points, or -1
}

type point struct {
	panel, time float64
	row         int
}

func comparePoints(a, b point) int {
	return cmp.Or(cmp.Compare(a.panel, b.panel), cmp.Compare(a.time, b.time))
}

// Index checks the data against the settings, and indexes them.
func (s Settings) Index(data *store.Dataset) (*Index, error) {
	if err := s.Check(data); err != nil {
		return nil, err
	}
	index := &Index{delta: s.Delta, points: make([]point, 0, data.Len()), placeOf: slices.Repeat([]int32{-1}, data.Len())}
	panel, time := data.Variable(s.Panel), data.Variable(s.Time)
	for row := range data.Len() {
		p := point{row: row}
		var panelErr, timeErr error
		p.panel, panelErr = integerAt(panel, row, "panel")
		p.time, timeErr = integerAt(time, row, "time")
		if err := cmp.Or(panelErr, timeErr); err != nil {
			return nil, err
		}
		if !missing.Is(p.panel) && !missing.Is(p.time) {
			index.points = append(index.points, p)
		}
	}
	slices.SortFunc(index.points, func(a, b point) int { return cmp.Or(comparePoints(a, b), a.row-b.row) })
	for i, p := range index.points {
		index.placeOf[p.row] = int32(i)
		if before := index.points[max(i-1, 0)]; i > 0 && time != nil && p.panel == before.panel && p.time-before.time < s.Delta {
			return nil, s.tooClose(data, before, p)
		}
	}
	return index, nil
}

// integerAt is 0 without a variable. Beyond 2^53 a double cannot tell one period from the next.
func integerAt(v *store.Variable, row int, role string) (float64, error) {
	if v == nil {
		return 0, nil
	}
	x := v.At(row)
	if !missing.Is(x) && (x != math.Trunc(x) || role == "time" && math.Abs(x) >= 1<<53) {
		return 0, rc.New(rc.BadTimes, "%s variable must contain only integer values", role).
			Advise("%s is %.10g in observation %d.", v.Name(), x, row+1)
	}
	return x, nil
}

func (s Settings) tooClose(data *store.Dataset, a, b point) error {
	if a.time != b.time {
		return rc.New(rc.BadTimes, "time values with period less than delta() found").
			Advise("%s is %.0f in observation %d and %.0f in observation %d, and a period is %.0f.", s.Time, a.time, a.row+1, b.time, b.row+1, s.Delta)
	}
	place, advice := "within panel", "Each panel may have each time once."
	if s.Panel == "" {
		place, advice = "in sample", "If these are panel data, type: xtset PANELVAR "+s.Time
	}
	return rc.New(rc.BadTimes, "repeated time values %s", place).
		Advise("Observations %d and %d both have %s.", a.row+1, b.row+1, data.Describe(a.row, s.Variables())).Advise("%s", advice)
}

// earlier returns the row of the same panel that lies some periods before a row, or -1.
func (x *Index) earlier(row, periods int) int {
	if row >= len(x.placeOf) || x.placeOf[row] < 0 {
		return -1
	}
	place := int(x.placeOf[row])
	wanted := x.points[place]
	wanted.time -= float64(periods) * x.delta
	// Times are at least a period apart, so the row is at most that many places away; without gaps, exactly.
	far := min(max(place-periods, 0), len(x.points)-1)
	if comparePoints(x.points[far], wanted) == 0 {
		return x.points[far].row
	}
	near := x.points[min(place, far) : max(place, far)+1]
	if i, found := slices.BinarySearchFunc(near, wanted, comparePoints); found {
		return near[i].row
	}
	return -1
}

// Shape describes the panels and times of indexed data. The extremes are missing if there are no rows.
type Shape struct {
	FirstPanel, LastPanel float64
	FirstTime, LastTime   float64
	Gaps                  int
	SameCounts, SameTimes bool // in all panels
}

// Shape returns the shape of the data.
func (x *Index) Shape() Shape {
	if len(x.points) == 0 {
		return Shape{missing.Dot, missing.Dot, missing.Dot, missing.Dot, 0, true, true}
	}
	start := x.points[0]
	s := Shape{start.panel, x.points[len(x.points)-1].panel, start.time, start.time, 0, true, true}
	var first []point
	for rest := x.points; len(rest) > 0; {
		n := 1
		for ; n < len(rest) && rest[n].panel == rest[0].panel; n++ {
			if rest[n].time-rest[n-1].time > x.delta {
				s.Gaps++
			}
		}
		if first == nil {
			first = rest[:n]
		}
		s.FirstTime, s.LastTime = min(s.FirstTime, rest[0].time), max(s.LastTime, rest[n-1].time)
		s.SameCounts = s.SameCounts && n == len(first)
		s.SameTimes = s.SameTimes && slices.EqualFunc(first, rest[:n], func(a, b point) bool { return a.time == b.time })
		rest = rest[n:]
	}
	return s
}
