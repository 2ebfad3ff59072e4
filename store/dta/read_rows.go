package dta

import (
	"cmp"
	"encoding/binary"
	"math"
	"slices"
	"sync/atomic"

	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/parallel"
)

// skipRows notes where the rows lie, checks that they are all there, and moves past them.
func (r *reader) skipRows() {
	r.part = "observations"
	r.tag("<data>")
	for _, c := range r.columns {
		r.rowWidth += c.typ.Width()
	}
	if r.expectRoom(uint64(r.data.Len()), r.rowWidth) {
		r.rowsStart = r.position
		r.seek(r.position + int64(r.data.Len())*int64(r.rowWidth))
	}
	r.tag("</data>")
}

// readRows splits the rows into parts, each of which a core reads by itself.
func (r *reader) readRows() {
	if len(r.columns) == 0 {
		return
	}
	r.part = "observations"
	rows, rowSize := r.data.Len(), 0
	for _, c := range r.columns {
		rowSize += c.typ.CellSize()
	}
	if err := store.CheckRoom(float64(rows), rowSize); err != nil {
		r.fail(rc.From(err).Advise("%s is read whole, while the data in memory are kept. If those can go, type clear first.", r.fileName))
		return
	}
	for i := range r.columns {
		r.columns[i].cells = newCellDecoder(r.layout, r.columns[i].typ, rows)
	}
	const leastBytes = 1 << 20
	failures := make([]error, min(parallel.Cores(r.ctx), rows*r.rowWidth/leastBytes+1))
	parallel.Each(r.ctx, len(failures), func(i int) {
		failures[i] = r.dealRows(i*rows/len(failures), (i+1)*rows/len(failures))
	})
	r.fail(cmp.Or(failures...))
}

// dealRows deals some rows out to the columns, a block at a time.
func (r *reader) dealRows(first, end int) error {
	own := *r.cursor
	own.scratch = nil
	own.seek(r.rowsStart + int64(first)*int64(r.rowWidth))
	for first < end {
		count := blockRows(end-first, r.rowWidth)
		block := own.take(uint64(count * r.rowWidth))
		if own.err != nil {
			break
		}
		for _, c := range r.columns {
			cells := stripe{block, r.rowWidth, first, count}
			if r.bigEndian && c.typ <= store.Double {
				cells.reverse(c.typ.Width())
			}
			c.cells.decode(cells)
			block = block[c.typ.Width():]
		}
		first += count
	}
	return own.err
}

// stripe is the cells of one variable within a block of rows.
type stripe struct {
	bytes        []byte // from the first cell on
	stride       int
	first, count int // the rows
}

func (s stripe) cell(i, width int) []byte { return s.bytes[i*s.stride : i*s.stride+width] }

// reverse changes the byte order of the cells.
func (s stripe) reverse(width int) {
	for i := range s.count {
		slices.Reverse(s.cell(i, width))
	}
}

// cellDecoder gathers the cells of a variable. Numbers reach it in little-endian order, and several
// stripes may at once.
type cellDecoder interface {
	decode(stripe)
	// variable is called once, when every row has been decoded.
	variable(name string) *store.Variable
}

func newCellDecoder(l layout, t store.Type, rows int) cellDecoder {
	switch t {
	case store.Byte:
		return &integerDecoder[int8]{l, store.Allocate[int8](rows), byteDot, store.FromBytes, store.Int}
	case store.Int:
		return &integerDecoder[int16]{l, store.Allocate[int16](rows), intDot, store.FromInts, store.Long}
	case store.Long:
		return &integerDecoder[int32]{l, store.Allocate[int32](rows), longDot, store.FromLongs, store.Double}
	case store.Float:
		return &floatDecoder{layout: l, cells: store.Allocate[float32](rows)}
	case store.Double:
		return &doubleDecoder{l, store.Allocate[float64](rows)}
	case store.StrL:
		return &strLDecoder{make([][8]byte, rows), make([]string, rows)}
	}
	return &stringDecoder{l, t, make([]string, rows)}
}

type integerDecoder[T int8 | int16 | int32] struct {
	layout layout
	cells  []T
	dot    T
	wrap   func(name string, cells []T) *store.Variable
	wider  store.Type
}

func (d *integerDecoder[T]) decode(s stripe) {
	cells := d.cells[s.first:][:s.count]
	switch int32(d.dot) {
	case byteDot:
		for i := range cells {
			cells[i] = T(s.bytes[i*s.stride])
		}
	case intDot:
		for i := range cells {
			cells[i] = T(binary.LittleEndian.Uint16(s.cell(i, 2)))
		}
	default:
		for i := range cells {
			cells[i] = T(binary.LittleEndian.Uint32(s.cell(i, 4)))
		}
	}
}

func (d *integerDecoder[T]) variable(name string) *store.Variable {
	greatest := d.dot + (missing.Count - 1)
	oldCodes := !d.layout.hasHardMissing()
	for _, cell := range d.cells {
		if cell < -greatest || oldCodes && cell >= d.dot && cell < greatest {
			return promoted(name, d.wider, d.cells, func(cell T) float64 {
				return d.layout.integerValue(int32(cell), int32(d.dot))
			})
		}
	}
	if oldCodes {
		for row, cell := range d.cells {
			d.cells[row] = min(cell, d.dot)
		}
	}
	return d.wrap(name, d.cells)
}

// promoted returns a variable of the wider type t that holds the values of cells.
func promoted[T int8 | int16 | int32 | float32](name string, t store.Type, cells []T, value func(T) float64) *store.Variable {
	v := store.NewVariable(name, t, len(cells))
	for row, cell := range cells {
		v.Set(row, value(cell))
	}
	return v
}

type floatDecoder struct {
	layout      layout
	cells       []float32
	needsDouble atomic.Bool // a finite cell lies below the range of float
}

func (d *floatDecoder) decode(s stripe) {
	cells := d.cells[s.first:][:s.count]
	for i := range cells {
		cell := math.Float32frombits(binary.LittleEndian.Uint32(s.cell(i, 4)))
		if usual := cell > -floatDot && cell <= floatDot; !usual {
			cell = d.clean(cell)
		}
		cells[i] = cell
	}
}

func (d *floatDecoder) clean(cell float32) float32 {
	x := floatValue(cell)
	switch {
	case !missing.Is(x):
		d.needsDouble.Store(true)
	case !d.layout.hasHardMissing():
		return floatDot
	}
	return floatCell(x)
}

func (d *floatDecoder) variable(name string) *store.Variable {
	if d.needsDouble.Load() {
		return promoted(name, store.Double, d.cells, floatValue)
	}
	return store.FromFloats(name, d.cells)
}

type doubleDecoder struct {
	layout layout
	cells  []float64
}

func (d *doubleDecoder) decode(s stripe) {
	cells, greatest := d.cells[s.first:][:s.count], uint64(0)
	for i, at := 0, 0; i < len(cells); i, at = i+1, at+s.stride {
		bits := binary.LittleEndian.Uint64(s.bytes[at : at+8 : at+8])
		cells[i], greatest = math.Float64frombits(bits), max(greatest, bits<<1) // without the sign
	}
	if greatest < math.Float64bits(missing.Dot)<<1 {
		return
	}
	for i, x := range cells {
		if usual := x <= missing.Dot && x > -missing.Dot; !usual {
			cells[i] = cleanDouble(x)
		}
	}
}

func (d *doubleDecoder) variable(name string) *store.Variable {
	if !d.layout.hasHardMissing() {
		for row, x := range d.cells {
			if missing.Is(x) || x == earlyDoubleDot && d.layout.release <= 105 {
				d.cells[row] = missing.Dot
			}
		}
	}
	return store.FromDoubles(name, d.cells)
}

type stringDecoder struct {
	layout layout
	typ    store.Type
	cells  []string
}

func (d *stringDecoder) decode(s stripe) {
	cells, width, previous := d.cells[s.first:][:s.count], d.typ.Width(), ""
	for i := range cells {
		text := beforeNUL(s.cell(i, width))
		if !d.layout.isUnicode() {
			text = toUTF8(text)
		}
		if string(text) != previous { // a run of equal cells shares one string
			previous = string(text)
		}
		cells[i] = previous
	}
}

func (d *stringDecoder) variable(name string) *store.Variable {
	return store.FromStrings(name, d.typ, d.cells)
}
