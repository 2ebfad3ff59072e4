package design

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/store"
)

// A chain regresses each variable on the others and redraws some of its rows. The reference is gonum's QR
// on the whole matrix, to 1e-9. The rounds outlast a refresh, and the missing rows exceed those that are kept.
func TestTallyFollowsAChain(t *testing.T) {
	const n, count = 300, 8
	random, ctx := rand.New(rand.NewPCG(1, 1)), context.Background()
	draw := func(size int) (values []float64) {
		for range size {
			values = append(values, 50+float64(random.IntN(3)))
		}
		return values
	}
	data := store.New(n)
	tally, originals := NewTally(data.Rows(), nil), []*store.Variable{}
	var memos []*Memo
	var observed, absent [][]int
	for j := range count {
		lacking := slices.DeleteFunc(data.Rows(), func(int) bool { return random.Float64() > .3 })
		v := store.FromDoubles("x"+strconv.Itoa(j), draw(n))
		originals = append(originals, v.Overwritten(lacking, slices.Repeat([]float64{math.NaN()}, len(lacking))))
		memos, absent = append(memos, &Memo{Tally: tally}), append(absent, lacking)
		observed = append(observed, slices.DeleteFunc(data.Rows(), originals[j].IsMissing))
		if err := data.Add(v); err != nil {
			t.Fatal(err)
		}
	}
	for step := range count * (refreshAfter + 5) {
		j := step % count
		name, shown := originals[j].Name(), data.Clone()
		shown.Replace(originals[j].Clone())
		others := slices.DeleteFunc(data.Names(), func(other string) bool { return other == name })
		terms, _ := lang.ParseTerms("i."+strings.Join(others, " "), data)
		d, _ := memos[j].New(shown, terms, Sample{Rows: observed[j]}, true)
		got := d.Regress(ctx, shown, name)
		if got == nil {
			t.Fatalf("step %d: the tally did not serve", step)
		}
		if step%7 == 0 {
			checkLeastSquares(t, shown, terms, observed[j], name, got)
		}
		before := data.Variable(name)
		after := before.Overwritten(absent[j], draw(len(absent[j])))
		if data.Replace(after); step%5 > 0 { // otherwise the tally has to find the change
			tally.Wrote(before, after, absent[j])
		}
	}
}

func checkLeastSquares(t *testing.T, data *store.Dataset, terms []lang.Term, rows []int, outcome string, got *LeastSquares) {
	t.Helper()
	d, _ := New(data, terms, Sample{Rows: rows}, true)
	if err := d.Build(context.Background(), data); err != nil {
		t.Fatal(err)
	}
	x, y := mat.NewDense(len(d.X), len(rows), slices.Concat(d.X...)).T(), mat.NewVecDense(len(rows), data.Variable(outcome).Values(rows))
	var beta, residuals mat.VecDense
	if err := beta.SolveVec(mat.DenseCopyOf(x), y); err != nil {
		t.Fatal(err)
	}
	residuals.MulVec(x, &beta)
	residuals.SubVec(y, &residuals)
	if !mat.EqualApprox(&beta, mat.NewVecDense(len(got.Beta), got.Beta), 1e-9) || math.Abs(got.RSS/mat.Dot(&residuals, &residuals)-1) > 1e-9 {
		t.Fatalf("%s: %v, want %v", outcome, got.Beta, beta.RawVector().Data)
	}
}
