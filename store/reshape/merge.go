package reshape

import (
	"context"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// Outcome says where a row of a merged dataset came from. It is the value of _merge.
type Outcome int8

// The outcomes. The last two occur only with Update.
const (
	MasterOnly Outcome = iota + 1
	UsingOnly
	Matched
	Updated
	Conflict
)

// outcomeLabel is the name of the value label of the outcomes.
const outcomeLabel = "_merge"

func (o Outcome) String() string {
	return [...]string{"", "Master only (1)", "Using only (2)", "Matched (3)", "Missing updated (4)", "Nonmissing conflict (5)"}[o]
}

// MergeSpec describes a merge.
type MergeSpec struct {
	Adoption
	Keys                      []string  // without any, rows match by position
	UniqueMaster, UniqueUsing bool      // the 1s of 1:1, 1:m and m:1
	Update                    bool      // fill missing values of matched rows from the using data
	Replace                   bool      // with Update, let the using data win conflicts
	Assert, Keep              []Outcome // those that may occur, and those to keep; without any, all
	Generate                  string    // the variable for the outcomes, if any
}

// Merged is the result of a merge.
type Merged struct {
	Data                  *store.Dataset
	MasterRows, UsingRows []int             // for each row, where it came from, or -1
	Counts                [Conflict + 1]int // of the rows kept, by Outcome
	Remarks               []string          // for the user, a line each
}

// Merge joins the rows of two datasets that have the same keys. Missing values match like any other.
func Merge(ctx context.Context, master, using *store.Dataset, spec MergeSpec) (*Merged, error) {
	if master.Has(spec.Generate) || using.Has(spec.Generate) {
		side := choose.If(master.Has(spec.Generate), "master", "using")
		return nil, rc.New(rc.AlreadyDefined, "variable %s already defined", spec.Generate).
			Advise("It is in the %s data. Drop it there, or add the option generate(NEWVAR) or nogenerate.", side)
	}
	m := merger{adopter: adopter{Adoption: spec.Adoption}, spec: spec, master: master.Clone(), using: using}
	for _, step := range []func() error{m.pair, m.fitShared, m.classify, m.checkAssertion} {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if err := step(); err != nil {
			return nil, err
		}
	}
	m.dropUnwanted()
	data, err := m.assemble(ctx)
	if err != nil {
		return nil, err
	}
	merged := &Merged{Data: data, MasterRows: m.rows.master, UsingRows: m.rows.using, Remarks: m.remarks}
	for _, outcome := range m.outcomes {
		merged.Counts[outcome]++
	}
	return merged, nil
}

type merger struct {
	adopter
	spec          MergeSpec
	master, using *store.Dataset
	shared        []overlap
	rows          pairs
	outcomes      []Outcome
}

// overlap is a variable that both datasets have.
type overlap struct{ ours, theirs *store.Variable }

// outcome compares the two values of a matched row. A missing value never conflicts, and fills
// nothing but for .a to .z in the place of a plain one.
func (o overlap) outcome(ourRow, theirRow int) Outcome {
	var differs, isInformative bool
	if o.ours.IsString() {
		differs = o.ours.Text(ourRow) != o.theirs.Text(theirRow)
	} else {
		differs, isInformative = o.ours.At(ourRow) != o.theirs.At(theirRow), o.ours.At(ourRow) == missing.Dot
	}
	switch {
	case !differs || o.theirs.IsMissing(theirRow) && !isInformative:
		return Matched
	case o.ours.IsMissing(ourRow):
		return Updated
	}
	return Conflict
}

func (m *merger) pair() (err error) {
	if len(m.spec.Keys) == 0 {
		m.rows = pairByPosition(m.master.Len(), m.using.Len())
		return nil
	}
	m.rows, err = pairByKey(m.master, m.using, m.spec)
	return err
}

func (m *merger) fitShared() error {
	for _, theirs := range m.using.Variables() {
		m.yieldKind(m.master, theirs, m.master)
		if ours := m.master.Variable(theirs.Name()); ours != nil {
			fitted, err := m.fit(ours, theirs)
			if err != nil {
				return err
			}
			m.shared = append(m.shared, overlap{ours, fitted})
		}
	}
	return nil
}

func (m *merger) classify() error {
	m.outcomes = make([]Outcome, len(m.rows.master))
	for row, ourRow := range m.rows.master {
		outcome, theirRow := Matched, m.rows.using[row]
		switch {
		case theirRow == none:
			outcome = MasterOnly
		case ourRow == none:
			outcome = UsingOnly
		case m.spec.Update:
			for _, o := range m.shared {
				outcome = max(outcome, o.outcome(ourRow, theirRow))
			}
		}
		m.outcomes[row] = outcome
	}
	return nil
}

func (m *merger) checkAssertion() error {
	if len(m.spec.Assert) == 0 {
		return nil
	}
	var counts, firsts [Conflict + 1]int
	for row, outcome := range slices.Backward(m.outcomes) {
		counts[outcome]++
		firsts[outcome] = row
	}
	var allowed []string
	err := rc.New(rc.AssertionFalse, "")
	for outcome := MasterOnly; outcome <= Conflict; outcome++ {
		if slices.Contains(m.spec.Assert, outcome) {
			allowed = append(allowed, [...]string{"", "from master", "from using", "matched", "missing updated", "nonmissing conflict"}[outcome])
		} else if counts[outcome] > 0 {
			err.Advise("%s: %s; the first has %s.", outcome, format.Plural(counts[outcome], "observation"), m.describe(firsts[outcome]))
		}
	}
	if len(err.Advice) == 0 {
		return nil
	}
	err.Message = "after merge, not all observations " + strings.Join(allowed, " or ")
	return err.Advise("The data are as they were. To look at those observations, merge without assert() and keep().")
}

func (m *merger) describe(row int) string {
	switch {
	case len(m.spec.Keys) == 0:
		return "_n = " + format.Count(row+1)
	case m.rows.master[row] == none:
		return m.using.Describe(m.rows.using[row], m.spec.Keys)
	}
	return m.master.Describe(m.rows.master[row], m.spec.Keys)
}

func (m *merger) dropUnwanted() {
	if len(m.spec.Keep) == 0 {
		return
	}
	kept, outcomes := pairs{m.rows.master[:0], m.rows.using[:0]}, m.outcomes[:0]
	for row, outcome := range m.outcomes {
		if slices.Contains(m.spec.Keep, outcome) {
			kept.add(m.rows.master[row], m.rows.using[row])
			outcomes = append(outcomes, outcome)
		}
	}
	m.rows, m.outcomes = kept, outcomes
}

func (m *merger) assemble(ctx context.Context) (*store.Dataset, error) {
	rowSize := store.RowSize(m.master.Variables()...) + store.RowSize(m.using.Variables()...)
	if err := store.CheckRoom(float64(len(m.outcomes)), rowSize); err != nil {
		return nil, err
	}
	data, err := take(ctx, m.master, m.rows.master)
	if err != nil {
		return nil, err
	}
	for _, o := range m.shared {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		v := data.Variable(o.ours.Name())
		for row, outcome := range m.outcomes {
			if outcome == UsingOnly || outcome >= Updated && m.overwrites(o, row) {
				v.CopyCell(row, o.theirs, m.rows.using[row])
			}
		}
	}
	for _, theirs := range m.using.Variables() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if !m.master.Has(theirs.Name()) {
			if err := data.Add(m.newcomer(theirs, m.rows.using)); err != nil {
				return nil, err
			}
		}
	}
	m.adoptMetadata(data, m.using)
	order := m.spec.Keys
	if len(order) == 0 {
		order = m.master.SortedBy
	}
	if data.IsSorted(order) {
		data.SortedBy = slices.Clone(order)
	}
	return data, m.addOutcomes(data)
}

func (m *merger) overwrites(o overlap, row int) bool {
	outcome := o.outcome(m.rows.master[row], m.rows.using[row])
	return outcome == Updated || outcome == Conflict && m.spec.Replace
}

func (m *merger) addOutcomes(data *store.Dataset) error {
	if m.spec.Generate == "" {
		return nil
	}
	cells := make([]int8, len(m.outcomes))
	for row, outcome := range m.outcomes {
		cells[row] = int8(outcome)
	}
	label := store.ValueLabel{Name: outcomeLabel, Texts: map[float64]string{}}
	for outcome := MasterOnly; outcome <= Conflict; outcome++ {
		label.Texts[float64(outcome)] = outcome.String()
	}
	data.ValueLabels.Define(label)
	v := store.FromBytes(m.spec.Generate, cells)
	v.Label, v.Format, v.ValueLabel = "Matching result from merge", "%23.0g", outcomeLabel
	return data.Add(v)
}
