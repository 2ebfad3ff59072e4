package prefix

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

const (
	xiStubLength = 11 // of a name before its level, with the prefix
)

// expansion is the variables that one use of xi makes.
type expansion struct {
	*session.Call
	prefix  string
	factors map[string]*xiFactor
	made    map[string][]string // the variables of each term
	stubs   []string
	added   []string
}

// xiFactor is a categorical variable, coded.
type xiFactor struct {
	name      string
	levels    []xiLevel
	levelOf   []int // by row; -1 where the variable is missing
	omitted   int   // or -1
	isNatural bool  // the levels are coded by their values, and not by their ranks
}

type xiLevel struct{ code, label string }

// kept returns the levels that get a variable.
func (f *xiFactor) kept() (levels []int) {
	for i := range f.levels {
		if i != f.omitted {
			levels = append(levels, i)
		}
	}
	return levels
}

// expand returns the variables of i.a, i.a*i.b, i.a*x or i.a|x, given its parts.
func (x *expansion) expand(first, operator string, isCategorical bool, second string) (names []string, err error) {
	a, err := x.factor(first)
	if err != nil {
		return nil, err
	}
	if operator != "|" {
		if names, err = x.indicators(a); err != nil || operator == "" {
			return names, err
		}
	}
	if !isCategorical {
		slopes, err := x.slopes(a, operator, second)
		return slices.Concat(names, slopes), err
	}
	if operator == "|" {
		return nil, rc.New(rc.Syntax, "i.%s|i.%s not allowed", first, second).Advise("| takes a continuous variable. For two categorical ones, type *.")
	}
	b, err := x.factor(second)
	if err != nil {
		return nil, err
	}
	others, err := x.indicators(b)
	if err != nil {
		return nil, err
	}
	if err := x.checkRoom("i."+first+"*i."+second, len(names)*len(others), store.Byte); err != nil {
		return nil, err
	}
	cells, err := x.cells(a, b)
	return slices.Concat(names, others, cells), err
}

func (x *expansion) factor(word string) (*xiFactor, error) {
	name, err := lang.FindVariable(word, x.Data)
	if err != nil || x.factors[name] != nil {
		return x.factors[name], err
	}
	v := x.Data.Variable(name)
	groups := x.Data.Groups(design.Sample{Rows: x.Data.Rows()}.Complete(x.Data, name).Rows, []string{name})
	if len(groups) == 0 {
		return nil, noObservations()
	}
	if err := x.checkRoom("i."+name, len(groups)-1, store.Byte); err != nil {
		return nil, err
	}
	f := &xiFactor{name: name, levelOf: slices.Repeat([]int{-1}, v.Len())}
	f.isNatural = !v.IsString() && !slices.ContainsFunc(groups, func(rows []int) bool {
		value := v.At(rows[0])
		return value < 0 || value != math.Trunc(value) || value > math.MaxInt32
	})
	wanted := v.Chars.Get("omit")
	wantedNumber, isNumber := lang.ParseNumber(strings.TrimSpace(wanted))
	found := false
	for i, rows := range groups {
		level := xiLevel{code: fmt.Sprint(i + 1)}
		var isWanted bool
		if v.IsString() {
			level.label, isWanted = v.Text(rows[0]), v.Text(rows[0]) == wanted
		} else if value := v.At(rows[0]); f.isNatural {
			level.code = fmt.Sprint(int(value))
			level.label, isWanted = level.code, isNumber && value == wantedNumber
		} else {
			level.label, isWanted = strings.TrimSpace(format.General(value, 9)), isNumber && float32(value) == float32(wantedNumber)
		}
		if isWanted || wanted == "" && x.Data.Chars.Get("omit") == "prevalent" && len(rows) > len(groups[f.omitted]) {
			f.omitted, found = i, true
		}
		level.label = name + "==" + level.label
		f.levels = append(f.levels, level)
		for _, row := range rows {
			f.levelOf[row] = i
		}
	}
	if x.Has("noomit") {
		f.omitted = -1
	} else if wanted != "" && !found {
		x.Printf("note: characteristic %s[omit] is %s, which %s never is; its first level is omitted.", name, wanted, name)
	}
	x.factors[name] = f
	return f, nil
}

// stub returns the start of some names. If another term has it already, a letter tells them apart.
func (x *expansion) stub(text string) string {
	stub := format.Truncate(x.prefix+text, xiStubLength)
	for base, n := format.Truncate(stub, xiStubLength-1), 0; slices.Contains(x.stubs, stub); n++ {
		stub = base + strings.Repeat(string(rune('a'+n%26)), 1+n/26)
	}
	x.stubs = append(x.stubs, stub)
	return stub
}

// checkRoom returns an error unless a term may make so many more variables.
func (x *expansion) checkRoom(term string, count int, t store.Type) error {
	if len(x.added)+count > matrix.MaxSize {
		return rc.New(rc.VariableLimit, "no room to add more variables").Advise("xi makes at most %d, and %s has too many levels. Is it continuous?", matrix.MaxSize, term)
	}
	return session.Advise(store.CheckRoom(float64(x.Data.Len()), count*t.Width()), "%s makes %s. Is it continuous?", term, format.Plural(count, "variable"))
}

// add makes a variable of a term; value returns NaN where it is missing.
func (x *expansion) add(term, name, label string, t store.Type, value func(row int) float64) error {
	if err := x.checkRoom(term, 1, t); err != nil {
		return err
	}
	if err := lang.CheckNewVariable(name, x.Data); err != nil {
		return session.Advise(err, "Drop it, or give xi another prefix().")
	}
	v := store.NewVariable(name, t, x.Data.Len())
	v.Label = format.Truncate(label, 80)
	for row := range v.Len() {
		v.Set(row, value(row))
	}
	x.made[term], x.added = append(x.made[term], name), append(x.added, name)
	if err := x.Data.Add(v); err != nil {
		return err
	}
	return x.Context().Err()
}

// is returns 1 or 0 as a row has a level or not, and NaN if it has none.
func (f *xiFactor) is(level, row int) float64 {
	switch f.levelOf[row] {
	case -1:
		return math.NaN()
	case level:
		return 1
	}
	return 0
}

func (x *expansion) describe(term, names, coding string) {
	x.Printf("%-17s %-19s (%s)", term, names, coding)
}

func (x *expansion) indicators(f *xiFactor) ([]string, error) {
	term := "i." + f.name
	if names, isMade := x.made[term]; isMade {
		return names, nil
	}
	stub := x.stub(f.name) + "_"
	x.made[term] = nil
	for _, i := range f.kept() {
		if err := x.add(term, stub+f.levels[i].code, f.levels[i].label, store.Byte, func(row int) float64 { return f.is(i, row) }); err != nil {
			return nil, err
		}
	}
	if f.omitted >= 0 {
		omitted := f.levels[f.omitted]
		coding := stub + omitted.code + " for " + omitted.label + " omitted"
		if f.isNatural {
			coding = "naturally coded; " + stub + omitted.code + " omitted"
		}
		x.describe("i."+format.Abbreviate(f.name, 15), stub+f.levels[0].code+"-"+f.levels[len(f.levels)-1].code, coding)
	}
	return x.made[term], nil
}

func (x *expansion) cells(a, b *xiFactor) ([]string, error) {
	term := "i." + a.name + "*i." + b.name
	if names, isMade := x.made[term]; isMade {
		return names, nil
	}
	stub := x.stub(format.Truncate(a.name, 3)+"X"+format.Truncate(b.name, 3)) + "_"
	for _, i := range a.kept() {
		for _, j := range b.kept() {
			name, label := stub+a.levels[i].code+"_"+b.levels[j].code, a.levels[i].label+" & "+b.levels[j].label
			if err := x.add(term, name, label, store.Byte, func(row int) float64 { return a.is(i, row) * b.is(j, row) }); err != nil {
				return nil, err
			}
		}
	}
	x.describe("i."+format.Abbreviate(a.name, 6)+"*i."+format.Abbreviate(b.name, 6), stub+"#_#", "coded as above")
	return x.made[term], nil
}

// slopes returns a continuous variable, and its products with the indicators of a factor.
func (x *expansion) slopes(f *xiFactor, operator, word string) ([]string, error) {
	name, err := lang.FindVariable(word, x.Data)
	if err == nil {
		err = lang.CheckNumeric([]string{name}, x.Data)
	}
	if err != nil {
		return nil, err
	}
	term, v := "i."+f.name+"*"+name, x.Data.Variable(name)
	if _, isMade := x.made[term]; !isMade {
		stub := x.stub(format.Truncate(f.name, 3)+"X"+name) + "_"
		for _, i := range f.kept() {
			err := x.add(term, stub+f.levels[i].code, "("+f.levels[i].label+")*"+name, v.Type(), func(row int) float64 {
				if v.IsMissing(row) {
					return math.NaN()
				}
				return f.is(i, row)*v.At(row) + 0 // + 0 turns -0 into 0
			})
			if err != nil {
				return nil, err
			}
		}
		x.describe("i."+format.Abbreviate(f.name, 7)+operator+format.Abbreviate(name, 7), stub+"#", "coded as above")
	}
	return append([]string{name}, x.made[term]...), nil
}
