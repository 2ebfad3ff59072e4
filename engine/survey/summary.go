package survey

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// maxEstimates bounds the coefficients of a Summary, whose variance has their square.
const maxEstimates = 4000

// Statistic is the name of a command that estimates a Summary.
type Statistic string

// The statistics.
const (
	Mean       Statistic = "mean"
	Proportion Statistic = "proportion"
	Total      Statistic = "total"
	Ratio      Statistic = "ratio"
)

// Heading returns the name with a capital.
func (s Statistic) Heading() string { return strings.ToUpper(string(s[:1])) + string(s[1:]) }

// Quotient is a named ratio of two variables' totals.
type Quotient struct{ Name, Numerator, Denominator string }

// Summary is a statistic of some terms, or some ratios, in each group of some variables.
type Summary struct {
	Statistic Statistic
	Terms     []lang.Term // every level of a factor is estimated; for a Proportion, all are factors
	Ratios    []Quotient
	Over      []string
}

// Variables returns those that a row needs.
func (s Summary) Variables() []string { return append(s.measured(), s.Over...) }

func (s Summary) measured() []string {
	names := lang.VariablesOf(s.Terms)
	for _, ratio := range s.Ratios {
		names = append(names, ratio.Numerator, ratio.Denominator)
	}
	return names
}

func (s Summary) describe(e *stored.Results) {
	var names []string
	for _, ratio := range s.Ratios {
		names = append(names, ratio.Name)
	}
	e.SetText("cmd", string(s.Statistic))
	e.SetText("title", s.Statistic.Heading(), "estimation")
	e.SetText("varlist", s.measured()...)
	e.SetText("namelist", names...)
	e.SetText("over", s.Over...)
	e.SetText("properties", "b V")
}

// quantity is one thing that is estimated in every group.
type quantity struct {
	name        string
	numerator   func(data *store.Dataset, rows []int) []float64
	denominator string // "" for ones
}

func (q quantity) values(data *store.Dataset, rows []int) (y, x []float64) {
	if q.denominator == "" {
		return q.numerator(data, rows), slices.Repeat([]float64{1}, len(rows))
	}
	return q.numerator(data, rows), data.Variable(q.denominator).Values(rows)
}

// nameIn returns a name of e(b): "wage", "c.wage@1.union" or "2.race@1.union#0.south".
func (q quantity) nameIn(g group) matrix.Name {
	switch {
	case g.name == "":
		return matrix.Name{Name: q.name}
	case lang.IsName(q.name):
		return matrix.Name{Name: "c." + q.name + "@" + g.name}
	}
	return matrix.Name{Name: q.name + "@" + g.name}
}

func (s Summary) quantities(data *store.Dataset, sample design.Sample) ([]quantity, error) {
	var quantities []quantity
	for _, ratio := range s.Ratios {
		numerator := func(data *store.Dataset, rows []int) []float64 { return data.Variable(ratio.Numerator).Values(rows) }
		quantities = append(quantities, quantity{ratio.Name, numerator, ratio.Denominator})
	}
	if s.Terms == nil {
		return quantities, nil
	}
	d, err := design.New(data, s.Terms, sample, false)
	if err != nil {
		return nil, err
	}
	for _, column := range d.Columns {
		quantities = append(quantities, quantity{name: column.Label(), numerator: column.Values})
	}
	return quantities, nil
}

// group is the rows that share their values of over().
type group struct {
	design.Sample
	name   string // as "1.union#0.south"
	places []int  // of its rows in the whole sample
}

func (s Summary) groups(data *store.Dataset, sample design.Sample) ([]group, error) {
	var groups []group
	for _, rows := range data.Groups(sample.Rows, s.Over) {
		var levels []string
		for _, name := range s.Over {
			x := data.Variable(name).At(rows[0])
			if x < 0 || x != math.Trunc(x) {
				return nil, rc.New(rc.BadFactor, "invalid over() option: %s may hold only nonnegative integers", name).
					Advise("It is %.7g in observation %d. Number its groups first.", x, rows[0]+1)
			}
			levels = append(levels, strconv.FormatFloat(math.Abs(x), 'f', -1, 64)+"."+name)
		}
		g := group{Sample: sample.Among(rows), name: strings.Join(levels, "#"), places: make([]int, len(rows))}
		for i, row := range rows {
			g.places[i], _ = slices.BinarySearch(sample.Rows, row)
		}
		groups = append(groups, g)
	}
	return groups, nil
}
