package mi

import (
	"context"
	"fmt"
	"slices"

	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// Plan says what mi data are to be like.
type Plan struct {
	Style      Style
	Name       string
	M          int
	Registered [Unregistered][]string // by role; names that the data lack are passed over
	Slice      Slice
}

// Plan returns that of the Set.
func (s *Set) Plan() Plan {
	plan := Plan{Style: s.Style, Name: s.Name, M: s.M}
	if slice := s.Slice(); slice.IsDeclared {
		plan.Slice = slice
	}
	for role, names := range s.registered {
		plan.Registered[role] = slices.Clone(names)
	}
	return plan
}

// Role returns how a variable is to be registered.
func (p Plan) Role(name string) Role { return (&Set{registered: p.Registered}).Role(name) }

// Adopt registers the variables of other data that are joined to those of the plan, which lack the ones
// that isNew reports. Of two roles, the one wins that lets the variable keep its imputations.
func (p *Plan) Adopt(other *Set, isNew func(name string) bool) {
	for role, names := range other.registered {
		for _, name := range names {
			if before := p.Role(name); Role(role) < before && (Role(role) != Regular || isNew(name)) {
				if before != Unregistered {
					p.Registered[before] = slices.DeleteFunc(p.Registered[before], func(n string) bool { return n == name })
				}
				p.Registered[role] = append(p.Registered[role], name)
			}
		}
	}
}

// Build makes mi data from m=0 and from imputations with the same rows, which it asks for one at a
// time. A variable that an imputation lacks is as in m=0. The notes tell of the values that a role or
// the style has no room for.
func (p Plan) Build(ctx context.Context, original *store.Dataset, imputation func(m int) (*store.Dataset, error)) (*Set, []string, error) {
	s, err := p.start(original)
	if err != nil {
		return nil, nil, err
	}
	b := builder{Set: s, original: original, isIncomplete: s.incompleteFlags(), lost: map[string]int{}}
	for m := 1; m <= p.M; m++ {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		view, err := imputation(m)
		if err != nil {
			return nil, nil, err
		}
		for _, v := range view.Variables() {
			if err := b.put(m, v); err != nil {
				return nil, nil, err
			}
		}
	}
	return s, b.allNotes(), nil
}

// start returns mi data whose imputations are copies of m=0. System variables keep their places.
func (p Plan) start(original *store.Dataset) (*Set, error) {
	if err := original.CheckCopy(original.Len()); err != nil {
		return nil, err
	}
	rows := original.Rows()
	data := original.Derive(len(rows), func(v *store.Variable) *store.Variable { return v.Take(rows) })
	eraseState(data)
	if p.Style == Wide {
		data.Drop(imputationVar, idVar)
	}
	for _, v := range []*store.Variable{constantVariable(imputationVar, len(rows), 0), identifiers(len(rows))} {
		if p.Style != Wide && !data.Has(v.Name()) {
			position := slices.IndexFunc(data.Names(), func(name string) bool { return name == idVar || name == incompleteVar })
			if position < 0 {
				position = len(data.Names())
			}
			if err := data.Insert(position, v); err != nil {
				return nil, err
			}
		}
	}
	s := &Set{Style: p.Style, Name: p.Name, data: data, base: rows}
	for role, names := range p.Registered {
		if err := s.Register(Role(role), slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !data.Has(name) })...); err != nil {
			return nil, err
		}
	}
	if _, err := s.Update(); err != nil {
		return nil, err
	}
	s.SetSlice(p.Slice)
	data.Changed = true
	if p.Style == Wide { // the others are checked as they get their rows
		if err := s.CheckFill(p.M, p.M, 0, s.rowSizeOf(s.varying())); err != nil {
			return nil, err
		}
	}
	return s, s.AddImputations(p.M)
}

type builder struct {
	*Set
	original     *store.Dataset
	isIncomplete []bool
	lost         map[string]int
	notes        []string
}

// put stores the values of a variable in imputation m.
func (b *builder) put(m int, v *store.Variable) error {
	name := v.Name()
	original, role := b.original.Variable(name), b.Role(name)
	if original == nil || IsSystem(name) || v.SharesCells(original) {
		return nil
	}
	if v.IsString() != original.IsString() {
		return rc.New(rc.TypeMismatch, "variable %s is a string in one of m=0 and m=%d, and numeric in the other", name, m)
	}
	var changed []int
	for i := range b.Len() {
		switch {
		case sameCell(v, i, original, i):
		case b.mayVary(role, original, i, b.isIncomplete[i]):
			changed = append(changed, i)
		default:
			b.lost[name]++
		}
	}
	if len(changed) == 0 {
		return nil
	}
	if b.Style == Wide && role == Unregistered {
		if b.isImputationNumber(original, v, m) {
			b.lost[name] += len(changed)
			return nil
		}
		if err := b.Register(Passive, name); err != nil {
			return err
		}
		b.notes = append(b.notes, fmt.Sprintf("variable %s registered as passive because it varies across m", name))
	}
	target, rows := b.cells(m, name)
	for _, i := range changed {
		target.CopyCell(rows[i], v, i)
	}
	b.data.Touch(target.Name())
	return nil
}

// isImputationNumber recognizes a variable such as the m() of mi import, which wide data have no use for.
func (b *builder) isImputationNumber(original, v *store.Variable, m int) bool {
	for i, isIncomplete := range b.isIncomplete {
		if v.IsString() || original.At(i) != 0 || isIncomplete && v.At(i) != float64(m) {
			return false
		}
	}
	return true
}

func (b *builder) allNotes() []string {
	for _, name := range b.original.Names() {
		count, role := b.lost[name], b.Role(name)
		switch {
		case count == 0:
		case role == Unregistered:
			b.notes = append(b.notes, fmt.Sprintf("%s of variable %s in m>0 replaced by those of m=0; only flong and flongsep have room for them", format.Plural(count, "value"), name))
		default:
			b.notes = append(b.notes, resetNote(count, role, name))
		}
	}
	return b.notes
}

func resetNote(count int, role Role, name string) string {
	return fmt.Sprintf("%s of %s variable %s in m>0 updated to match values in m=0", format.Plural(count, "value"), role, name)
}

// mayVary reports whether a role and the style let a variable differ from a row of m=0.
func (s *Set) mayVary(role Role, original *store.Variable, row int, isIncomplete bool) bool {
	switch role {
	case Imputed:
		return original.At(row) == missing.Dot
	case Passive:
		return isIncomplete
	}
	return role == Unregistered && (isIncomplete || s.Style.isFull())
}

// cells returns where a variable of imputation m is stored, and the row of each observation there.
func (s *Set) cells(m int, name string) (*store.Variable, []int) {
	if s.Style == Wide && m > 0 && s.Role(name) <= Passive {
		name = copyName(name, m)
	}
	return s.data.Variable(name), s.rowsOf(m)
}

func sameCell(a *store.Variable, i int, b *store.Variable, j int) bool {
	if a.IsString() {
		return a.Text(i) == b.Text(j)
	}
	return a.At(i) == b.At(j)
}

// Convert returns the data in another style. Only flongsep has a name.
func (s *Set) Convert(ctx context.Context, style Style, name string) (*Set, []string, error) {
	plan, original := s.Plan(), s.View(0)
	plan.Style, plan.Name = style, name
	if s.Style != FLongSep { // whose file must stay what it is
		original.File = s.data.File
	}
	return plan.Build(ctx, original, func(m int) (*store.Dataset, error) { return s.View(m), nil })
}
