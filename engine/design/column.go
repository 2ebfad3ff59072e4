package design

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/engine/kernel"
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/series"
)

// Status says whether a column is estimated, and if not, why.
type Status int

// The statuses of a column.
const (
	Kept Status = iota
	Base
	Empty     // no observation has this level or cell
	Collinear // with the constant and the columns before it
	Omitted   // as typed with o., or by the model
)

// Column is one coefficient's column: a product of variables and of indicators of levels.
type Column struct {
	Status Status
	Term   int // the position of its term among those given to New
	parts  []part
}

type part struct {
	variable    string
	categorical bool
	level       float64
	base        bool
	noBase      bool // the first level of a factor that has no base
}

// Attach returns data that have the variables, such as "L.x", that names in e(b) need. See series.Attach.
func Attach(data *store.Dataset, names ...matrix.Name) (*store.Dataset, error) {
	var variables []string
	for _, name := range names {
		for _, typed := range name.Parts() {
			variables = append(variables, typed.Variable)
		}
	}
	return series.Attach(data, variables)
}

// ColumnNamed returns the column that has a name in e(b), if the data have its variables.
func ColumnNamed(name matrix.Name, data *store.Dataset) (Column, error) {
	var c Column
	for _, typed := range name.Parts() {
		if !data.Has(typed.Variable) {
			return c, rc.New(rc.NotFound, "variable %s not found", typed.Variable).Advise("The coefficient of %s needs it.", name)
		}
		level, _ := strconv.ParseFloat(typed.Level, 64)
		c.parts = append(c.parts, part{variable: typed.Variable, categorical: typed.Level != "", level: level})
		if err := lang.CheckNumeric([]string{typed.Variable}, data); err != nil {
			return c, err
		}
	}
	return c, nil
}

// Name returns the column's name in e(b), such as "2.race", "1b.race#co.age" or "o.weight".
func (c Column) Name() string { return c.spell(c.Status != Kept, true) }

// Label returns the name without marks for base and omitted terms, for a message.
func (c Column) Label() string { return c.spell(false, false) }

func (c Column) spell(omitted, withBases bool) string {
	names := make([]string, len(c.parts))
	for i, p := range c.parts {
		operator := ""
		if p.categorical {
			operator = strconv.FormatFloat(p.level, 'f', -1, 64)
		} else if len(c.parts) > 1 {
			operator = "c"
		}
		switch {
		case p.base && withBases:
			operator += "b"
		case omitted:
			operator += "o"
		case p.noBase && withBases:
			operator += "bn"
		}
		names[i] = lang.WithOperator(operator, p.variable)
	}
	return strings.Join(names, "#")
}

// variables is a dataset, as far as a column needs one.
type variables interface {
	Variable(name string) *store.Variable
}

func plainColumn(variable string) Column { return Column{parts: []part{{variable: variable}}} }

// Values returns the column in the given rows, with NaN where a variable is missing.
func (c Column) Values(data *store.Dataset, rows []int) []float64 {
	values := make([]float64, len(rows))
	c.fill(values, data, rows)
	for i, x := range values {
		if missing.Is(x) {
			values[i] = math.NaN()
		}
	}
	return values
}

func (c Column) isPlain() bool { return len(c.parts) == 1 && !c.parts[0].categorical }

// read is fill for ascending rows. The result may be a variable's own cells, and must not be changed.
func (c Column) read(buffer []float64, data variables, rows []int) []float64 {
	if c.isPlain() {
		return data.Variable(c.parts[0].variable).Read(buffer, rows)
	}
	c.fill(buffer, data, rows)
	return buffer
}

// fill is Values, but may leave a missing value for NaN.
func (c Column) fill(values []float64, data variables, rows []int) {
	if c.isPlain() {
		data.Variable(c.parts[0].variable).Gather(values, rows)
		return
	}
	c.parts[0].fill(values, data, rows)
	for _, p := range c.parts[1:] {
		factor := make([]float64, len(rows))
		p.fill(factor, data, rows)
		kernel.Multiply(values, values, factor)
	}
}

func (p part) fill(values []float64, data variables, rows []int) {
	data.Variable(p.variable).Gather(values, rows)
	level := math.Float64bits(p.level + 0) // which is never -0
	for i, x := range values {
		if missing.Is(x) {
			values[i] = math.NaN()
		} else if p.categorical {
			// By its bits, which spares a branch that cannot be predicted.
			differs := math.Float64bits(x+0) ^ level
			values[i] = math.Float64frombits(math.Float64bits(1) & ((differs|-differs)>>63 - 1))
		}
	}
}

// isEmptyCell reports whether none of rows has the column's levels.
func (c Column) isEmptyCell(data *store.Dataset, rows []int) bool {
	return !slices.ContainsFunc(rows, func(row int) bool {
		return !slices.ContainsFunc(c.parts, func(p part) bool { return p.categorical && data.Variable(p.variable).At(row) != p.level })
	})
}

// cellsIn returns each cell of the column's term that one of rows lies in.
func (c Column) cellsIn(data *store.Dataset, rows []int) map[string]bool {
	var variables []*store.Variable
	for _, p := range c.parts {
		if p.categorical {
			variables = append(variables, data.Variable(p.variable))
		}
	}
	occurs, key := map[string]bool{}, []byte{}
	for _, row := range rows {
		key = key[:0]
		for _, v := range variables {
			key = appendLevel(key, v.At(row))
		}
		if !occurs[string(key)] {
			occurs[string(key)] = true
		}
	}
	return occurs
}

// cell returns the column's key among cellsIn.
func (c Column) cell() string {
	var key []byte
	for _, p := range c.parts {
		if p.categorical {
			key = appendLevel(key, p.level)
		}
	}
	return string(key)
}

func appendLevel(key []byte, level float64) []byte {
	return binary.LittleEndian.AppendUint64(key, math.Float64bits(math.Abs(level))) // -0 is 0
}

// Differs returns the condition that the column is not x, as in "race == 2" or "dose != 0".
func (c Column) Differs(x float64) string {
	if p := c.parts[0]; len(c.parts) == 1 && p.categorical {
		return fmt.Sprintf("%s %s %g", p.variable, choose.If(x == 0, "==", "!="), p.level)
	}
	return fmt.Sprintf("%s != %g", c.Label(), x)
}
