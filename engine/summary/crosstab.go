package summary

import (
	"math"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// maxCells is the size of the largest two-way table.
const maxCells = 1_000_000

// Crosstab is a two-way table of frequencies. No row or column of it is empty.
type Crosstab struct {
	Rows, Columns []Level
	Cells         [][]float64
	Total         float64
}

// Cross tabulates two variables in a sample. Aweights are scaled to sum to the number of rows.
func Cross(down, across *store.Variable, sample design.Sample) (t Crosstab, err error) {
	if t.Rows, t.Total, err = Frequencies(down, sample); err != nil {
		return t, err
	}
	if t.Columns, _, err = Frequencies(across, sample); err != nil {
		return t, err
	}
	if len(t.Rows)*len(t.Columns) > maxCells {
		return t, rc.New(rc.TooManyValues, "too many values").
			Advise("%s has %d values and %s has %d. Group them first.", down.Name(), len(t.Rows), across.Name(), len(t.Columns))
	}
	scale := 1.0
	if sample.Kind == lang.AnalyticWeight {
		scale = t.Total / sample.Total()
	}
	for _, part := range Split(down, t.Rows, sample) {
		cells := make([]float64, len(t.Columns))
		for _, level := range Levels(across, part) {
			cells[levelOf(across, t.Columns, level.Row)] = scale * level.Frequency
		}
		t.Cells = append(t.Cells, cells)
	}
	return t, nil
}

// Expected returns the frequency of a cell under independence.
func (t Crosstab) Expected(i, j int) float64 {
	return t.Rows[i].Frequency * t.Columns[j].Frequency / t.Total
}

// Pearson returns a cell's term of Pearson's statistic: (n-e)²/e.
func (t Crosstab) Pearson(i, j int) float64 {
	excess := t.Cells[i][j] - t.Expected(i, j)
	return excess * excess / t.Expected(i, j)
}

// LikelihoodRatio returns a cell's term of the likelihood-ratio statistic: 2n ln(n/e).
func (t Crosstab) LikelihoodRatio(i, j int) float64 {
	if t.Cells[i][j] == 0 {
		return 0
	}
	return 2 * t.Cells[i][j] * math.Log(t.Cells[i][j]/t.Expected(i, j))
}

// Sum adds a term for each cell.
func (t Crosstab) Sum(term func(i, j int) float64) float64 {
	var sum accumulator
	for i := range t.Rows {
		for j := range t.Columns {
			sum.add(term(i, j))
		}
	}
	return sum.total()
}

// DF returns the degrees of freedom of a test of independence.
func (t Crosstab) DF() int { return (len(t.Rows) - 1) * (len(t.Columns) - 1) }

// IsTwoByTwo reports whether the table has two rows and two columns.
func (t Crosstab) IsTwoByTwo() bool { return len(t.Rows) == 2 && len(t.Columns) == 2 }

// CramersV returns sqrt(χ²/(n min(r-1, c-1))); for a 2 x 2 table, with the sign of n₁₁n₂₂ - n₁₂n₂₁.
func (t Crosstab) CramersV() float64 {
	v := math.Sqrt(t.Sum(t.Pearson) / t.Total / float64(min(len(t.Rows), len(t.Columns))-1))
	if t.IsTwoByTwo() && t.Cells[0][0]*t.Cells[1][1] < t.Cells[0][1]*t.Cells[1][0] {
		return -v
	}
	return v
}

// Association is a measure of ordinal association, with its asymptotic standard error by the delta
// method under multinomial sampling.
type Association struct{ Value, Error float64 }

// Ordinal returns Goodman and Kruskal's gamma, (P-Q)/(P+Q), and Kendall's tau-b, (P-Q)/sqrt(wᵣw꜀).
// P and Q are twice the concordant and discordant pairs, and wᵣ is n² less the squares of the row totals.
func (t Crosstab) Ordinal() (gamma, tauB Association) {
	concordant, discordant := t.partners()
	p := t.Sum(func(i, j int) float64 { return t.Cells[i][j] * concordant(i, j) })
	q := t.Sum(func(i, j int) float64 { return t.Cells[i][j] * discordant(i, j) })
	spread := func(term func(i, j int) float64) float64 {
		return math.Sqrt(t.Sum(func(i, j int) float64 { return t.Cells[i][j] * term(i, j) * term(i, j) }))
	}
	gamma.Value = (p - q) / (p + q)
	gamma.Error = 4 * spread(func(i, j int) float64 { return q*concordant(i, j) - p*discordant(i, j) }) / ((p + q) * (p + q))

	untied := func(levels []Level) (w float64) {
		for _, level := range levels {
			w += level.Frequency * (t.Total - level.Frequency)
		}
		return w
	}
	wr, wc := untied(t.Rows), untied(t.Columns)
	tauB.Value = (p - q) / math.Sqrt(wr*wc)
	tauB.Error = spread(func(i, j int) float64 {
		ties := (t.Rows[i].Frequency-t.Total)*wc + (t.Columns[j].Frequency-t.Total)*wr
		return 2*math.Sqrt(wr*wc)*(concordant(i, j)-discordant(i, j)) + tauB.Value*ties
	}) / (wr * wc)
	return gamma, tauB
}

// partners returns how many observations are concordant with one in a cell, and how many discordant.
func (t Crosstab) partners() (concordant, discordant func(i, j int) float64) {
	r, c := len(t.Rows), len(t.Columns)
	before := [][]float64{make([]float64, c+1)} // the total above row i and left of column j
	for i, cells := range t.Cells {
		sums, running := make([]float64, c+1), 0.0
		for j, n := range cells {
			running += n
			sums[j+1] = before[i][j+1] + running
		}
		before = append(before, sums)
	}
	block := func(top, bottom, left, right int) float64 {
		return before[bottom][right] - before[top][right] - before[bottom][left] + before[top][left]
	}
	return func(i, j int) float64 { return block(0, i, 0, j) + block(i+1, r, j+1, c) },
		func(i, j int) float64 { return block(0, i, j+1, c) + block(i+1, r, 0, j) }
}
