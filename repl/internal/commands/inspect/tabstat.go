package inspect

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

var tabstatCommand = session.Command{
	Name: "tabstat",
	Syntax: "varlist(numeric) [if] [in] [aweight fweight] [, by(varname) Statistics(string) STATS(string) Columns(string) " +
		"Format Formatted(string) CASEwise NOTotal Missing NOSEParator LOngstub LAbelwidth(integer 16) VArwidth(integer 12) save]",
	Page: "tables", By: session.ByEachGroup, Run: session.Abandonable(tabstat),
}

// description is a series, with the costlier things about it computed when first wanted.
type description struct {
	summary.Totals
	variance func() float64
	shape    func() (skewness, kurtosis float64)
	ordered  func() summary.Ordered
}

func newDescription(s summary.Series) description {
	t := s.Totals()
	return description{
		t, sync.OnceValue(func() float64 { return s.Variance(t) }),
		sync.OnceValues(func() (float64, float64) { return s.Shape(t) }), sync.OnceValue(s.Ordered),
	}
}

type statistic struct {
	heading string
	of      func(d description) float64
}

func percentileStatistic(p int) statistic {
	return statistic{"p" + strconv.Itoa(p), func(d description) float64 { return d.ordered().Percentile(float64(p)) }}
}

// knownStatistics gives what each keyword of statistics() stands for.
func knownStatistics() map[string][]statistic {
	count := []statistic{{"N", func(d description) float64 { return d.N }}}
	known := map[string][]statistic{
		"MEan":     {{"Mean", func(d description) float64 { return d.Mean }}},
		"COunt":    count,
		"n":        count,
		"SUm":      {{"Sum", func(d description) float64 { return d.Sum }}},
		"MAx":      {{"Max", func(d description) float64 { return d.Max }}},
		"MIn":      {{"Min", func(d description) float64 { return d.Min }}},
		"Range":    {{"Range", func(d description) float64 { return d.Max - d.Min }}},
		"sd":       {{"SD", func(d description) float64 { return math.Sqrt(d.variance()) }}},
		"Variance": {{"Variance", func(d description) float64 { return d.variance() }}},
		"cv":       {{"CV", func(d description) float64 { return math.Sqrt(d.variance()) / d.Mean }}},
		"SEmean":   {{"se(mean)", func(d description) float64 { return math.Sqrt(d.variance() / d.N) }}},
		"SKewness": {{"Skewness", func(d description) float64 { skewness, _ := d.shape(); return skewness }}},
		"Kurtosis": {{"Kurtosis", func(d description) float64 { _, kurtosis := d.shape(); return kurtosis }}},
		"MEDian":   {percentileStatistic(50)},
		"iqr":      {{"IQR", func(d description) float64 { return d.ordered().Percentile(75) - d.ordered().Percentile(25) }}},
		"q":        {percentileStatistic(25), percentileStatistic(50), percentileStatistic(75)},
	}
	for _, p := range []int{1, 5, 10, 25, 50, 75, 90, 95, 99} {
		known["p"+strconv.Itoa(p)] = []statistic{percentileStatistic(p)}
	}
	return known
}

func parseStatistics(text string) ([]statistic, error) {
	known := knownStatistics()
	keywords := slices.SortedFunc(maps.Keys(known), func(a, b string) int { return strings.Compare(strings.ToLower(a), strings.ToLower(b)) })
	var statistics []statistic
	for word := range strings.FieldsSeq(cmp.Or(strings.TrimSpace(strings.ReplaceAll(text, ",", " ")), "mean")) {
		i := slices.IndexFunc(keywords, func(keyword string) bool { return lang.Abbreviates(strings.ToLower(word), keyword) })
		if i < 0 {
			return nil, rc.New(rc.Syntax, "unknown statistic: %s", lang.Excerpt(word)).
				Advise("The statistics are: %s", strings.ToLower(strings.Join(keywords, " ")))
		}
		statistics = append(statistics, known[keywords[i]]...)
	}
	return statistics, nil
}

// statisticsOf is one group of tabstat: a row for each statistic, and a column for each variable.
type statisticsOf struct {
	group   string
	isTotal bool
	*matrix.Matrix
}

func tabstat(c *session.Call) error {
	statistics, err := parseStatistics(c.Option("statistics").Text + " " + c.Option("stats").Text)
	if err != nil {
		return err
	}
	layout, err := newStatisticsLayout(c)
	if err != nil {
		return err
	}
	sample, err := c.Sample()
	if err != nil {
		return err
	}
	if c.Has("casewise") {
		sample = sample.Complete(c.Data, c.Names...)
	}
	if c.Has("by") && !c.Has("missing") {
		sample = sample.Complete(c.Data, c.Variable("by"))
	}
	if len(sample.Rows) == 0 {
		return errNoObservations(c.Names)
	}
	groups, err := describeGroups(c, sample, statistics)
	if err != nil {
		return err
	}
	layout.write(groups)
	c.R = nil
	for i, g := range groups {
		switch {
		case !c.Has("save"):
		case g.isTotal:
			c.R.SetMatrix("StatTotal", g.Matrix)
		default:
			c.R.SetText("name"+strconv.Itoa(i+1), g.group)
			c.R.SetMatrix("Stat"+strconv.Itoa(i+1), g.Matrix)
		}
	}
	return nil
}

func describeGroups(c *session.Call, sample design.Sample, statistics []statistic) ([]statisticsOf, error) {
	names, samples := []string{"Total"}, []design.Sample{sample}
	if c.Has("by") {
		by := c.Data.Variable(c.Variable("by"))
		levels, _, err := summary.Frequencies(by, sample)
		if err != nil {
			return nil, err
		}
		names, samples = headings(c, by, levels), append(summary.Split(by, levels, sample), sample)
	}
	var heads []string
	for _, s := range statistics {
		heads = append(heads, s.heading)
	}
	var groups []statisticsOf
	for g, part := range samples {
		isTotal := g == len(samples)-1
		if isTotal && g > 0 && c.Has("nototal") {
			break
		}
		descriptions := make([]description, len(c.Names))
		for j, name := range c.Names {
			if err := c.Context().Err(); err != nil {
				return nil, err
			}
			descriptions[j] = newDescription(summary.Observed(c.Data.Variable(name), part))
		}
		m := matrix.Named(matrix.Names(heads...), matrix.Names(c.Names...))
		groups = append(groups, statisticsOf{names[g], isTotal, filled(m, func(i, j int) float64 { return statistics[i].of(descriptions[j]) })})
	}
	return groups, nil
}
