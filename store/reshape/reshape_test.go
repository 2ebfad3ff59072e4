package reshape

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// randomVariable has few values, among them missing ones and one that only its own type holds.
func randomVariable(random *rand.Rand, name string, isString bool, n int) *store.Variable {
	if isString {
		cells := make([]string, n)
		for row := range cells {
			cells[row] = []string{"", "a", "b", "longer than a key"}[random.IntN(4)]
		}
		return store.FromStrings(name, store.Str(1), cells)
	}
	kind := random.IntN(5)
	v := store.NewVariable(name, store.Byte+store.Type(kind), n)
	for row := range n {
		v.Set(row, []float64{0, 1, missing.Dot, missing.Value(2), []float64{-127, 32740, 1<<24 + 1, .1, .1}[kind]}[random.IntN(5)])
	}
	return v
}

func datasetOf(variables ...*store.Variable) *store.Dataset {
	data := store.New(variables[0].Len())
	for _, v := range variables {
		_ = data.Add(v)
	}
	return data
}

// cells spells out the named variables in a row, with every digit.
func cells(data *store.Dataset, row int, names ...string) string {
	text := ""
	for _, name := range names {
		if v := data.Variable(name).Take([]int{row}); v.IsString() {
			text += strconv.Quote(v.Text(0)) + " "
		} else {
			text += fmt.Sprint(v.At(0)) + " "
		}
	}
	return text
}

func table(data *store.Dataset, names ...string) []string {
	var lines []string
	for row := range data.Len() {
		lines = append(lines, cells(data, row, names...))
	}
	return lines
}

func randomSide(random *rand.Rand, own string, isUnique bool) *store.Dataset {
	n := random.IntN(40)
	data := datasetOf(randomVariable(random, "k", false, n), randomVariable(random, "s", true, n),
		randomVariable(random, "both", false, n), store.RowNumbers(own, n))
	if isUnique {
		seen := map[string]bool{}
		data.Keep(slices.DeleteFunc(data.Rows(), func(row int) bool {
			key := cells(data, row, "k", "s")
			defer func() { seen[key] = true }()
			return seen[key]
		}))
	}
	return data
}

func nestedLoop(master, using *store.Dataset) []string {
	var lines []string
	isUsed := make([]bool, using.Len())
	for m := range master.Len() {
		ours, before := cells(master, m, "k", "s", "both", "m"), len(lines)
		for u := range using.Len() {
			if cells(master, m, "k", "s") == cells(using, u, "k", "s") {
				lines, isUsed[u] = append(lines, ours+cells(using, u, "u")+"3 "), true
			}
		}
		if len(lines) == before {
			lines = append(lines, ours+cells(using, none, "u")+"1 ")
		}
	}
	for u := range using.Len() {
		if !isUsed[u] {
			lines = append(lines, cells(using, u, "k", "s", "both")+cells(master, none, "m")+cells(using, u, "u")+"2 ")
		}
	}
	return lines
}

func TestMergeAgreesWithANestedLoop(t *testing.T) {
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 1))
		spec := MergeSpec{Keys: []string{"k", "s"}, UniqueMaster: seed%3 != 0, UniqueUsing: seed%3 != 1, Generate: "_merge"}
		master, using := randomSide(random, "m", spec.UniqueMaster), randomSide(random, "u", spec.UniqueUsing)
		want := nestedLoop(master, using)
		merged, err := Merge(t.Context(), master, using, spec)
		if err != nil {
			t.Fatal(seed, err)
		}
		if !slices.Equal(want, nestedLoop(master, using)) {
			t.Fatalf("seed %d: the inputs changed", seed)
		}
		got := table(merged.Data, "k", "s", "both", "m", "u", "_merge")
		slices.Sort(got)
		slices.Sort(want)
		if !slices.Equal(got, want) || !merged.Data.IsSorted(merged.Data.SortedBy) {
			t.Fatalf("seed %d:\n got %q\nwant %q", seed, got, want)
		}
	}
}

func TestManyToManyRepeatsTheLastOfTheShorterSide(t *testing.T) {
	master, using := datasetOf(store.FromBytes("k", []int8{2, 1, 1, 1, 2})), datasetOf(store.FromBytes("k", []int8{1, 1, 2, 2, 2}))
	merged, err := Merge(t.Context(), master, using, MergeSpec{Keys: []string{"k"}})
	if err != nil || !slices.Equal(merged.MasterRows, []int{1, 2, 3, 0, 4, 4}) || !slices.Equal(merged.UsingRows, []int{0, 1, 1, 2, 3, 4}) {
		t.Fatalf("%+v, %v", merged, err)
	}
}

func TestUpdateAndMissingValues(t *testing.T) {
	dot, a, b := missing.Dot, missing.Value(1), missing.Value(2)
	master := datasetOf(store.FromDoubles("x", []float64{dot, a, dot, a, a, 1, 1}))
	using := datasetOf(store.FromDoubles("x", []float64{2, 2, b, dot, b, b, 2}))
	merged, err := Merge(t.Context(), master, using, MergeSpec{Update: true, Replace: true, Generate: "how"})
	if err != nil {
		t.Fatal(err)
	}
	x, how := merged.Data.Variable("x").Values(master.Rows()), merged.Data.Variable("how").Values(master.Rows())
	if !slices.Equal(x, []float64{2, 2, b, a, a, 1, 2}) || !slices.Equal(how, []float64{4, 4, 4, 3, 3, 3, 5}) {
		t.Errorf("x = %v, outcomes %v", x, how)
	}
}

func TestAppendKeepsEveryDigitAndNote(t *testing.T) {
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 2))
		sources, want := make([]*store.Dataset, 3), []string{}
		for i := range sources {
			sources[i] = randomSide(random, "row", false)
			sources[i].Chars = store.Chars{{Name: "note0", Value: "1"}, {Name: "note1", Value: strconv.Itoa(i % 2)}}
			want = append(want, table(sources[i], "k", "s", "both")...)
		}
		sources[0].Hide(store.RowNumbers("sample", sources[0].Len()))
		data, _, err := Append(t.Context(), sources[0], sources[1:], AppendSpec{})
		if err != nil || !slices.Equal(table(data, "k", "s", "both"), want) || data.Hidden("sample").Len() != len(want) {
			t.Fatalf("seed %d: wrong rows, or %v", seed, err)
		}
		if notes := notesOf(data.Chars); !slices.Equal(notes, []string{"0", "1"}) {
			t.Fatalf("seed %d: notes %q", seed, notes)
		}
	}
}

func TestLongThenWideReturnsTheData(t *testing.T) {
	for seed := range uint64(150) {
		random := rand.New(rand.NewPCG(seed, 3))
		wide := randomSide(random, "row", true)
		l := Layout{Stubs: []string{"x", "y@z"}, I: []string{"s", "k"}, J: "j", IsString: seed%2 == 0}
		values := map[bool][]string{false: {"10", "0", "9", "4000000000"}, true: {"b", "A", "01", "é"}}[l.IsString][:1+random.IntN(4)]
		for _, value := range values {
			_ = wide.Add(randomVariable(random, "x"+value, false, wide.Len()))
			_ = wide.Add(randomVariable(random, "y"+value+"z", true, wide.Len()))
		}
		long, err := Long(t.Context(), wide, l)
		if err != nil || long.Data.Len() != wide.Len()*len(values) || !long.Data.IsSorted([]string{"s", "k", "j"}) {
			t.Fatalf("seed %d: wrong long form, or %v", seed, err)
		}
		long.Data.Keep(random.Perm(long.Data.Len()))
		recalled, _ := Recall(long.Data)
		again, err := Wide(t.Context(), long.Data, recalled)
		if wide.Len() == 0 && rc.Of(err) == rc.NoObservations {
			continue
		}
		wide.Sort(l.I)
		if err != nil || len(again.Data.Names()) != len(wide.Names()) || !slices.Equal(table(again.Data, wide.Names()...), table(wide, wide.Names()...)) {
			t.Fatalf("seed %d: the data came back changed, or %v", seed, err)
		}
	}
}
