package dta

import (
	"bufio"
	"context"
	"encoding/binary"
	"math"
	"strings"

	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
)

// body is the plan of the rows and the long strings, whose sizes the map needs before they are written.
type body struct {
	layout   layout
	columns  []plannedColumn
	rows     int
	rowWidth int
	strLs    []plannedStrL
}

type plannedColumn struct {
	*store.Variable
	stored     store.Type
	references []uint64 // the cells, if it is stored as a strL
}

type plannedStrL struct {
	key    strLKey
	text   string
	binary bool
}

func planBody(ctx context.Context, l layout, data *store.Dataset) (*body, error) {
	b := &body{layout: l, rows: data.Len()}
	var strLColumns []int
	for i, v := range data.Variables() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		c := plannedColumn{Variable: v, stored: storedType(v)}
		if c.stored == store.StrL {
			c.references = make([]uint64, b.rows)
			strLColumns = append(strLColumns, i)
		}
		b.columns = append(b.columns, c)
		b.rowWidth += c.stored.Width()
	}
	return b, b.planStrLs(ctx, l, strLColumns)
}

// storedType returns the type of v in the file, where a NUL would end a fixed-width string.
func storedType(v *store.Variable) store.Type {
	if v.Type() > store.StrL {
		for row := range v.Len() {
			if hasNUL(v.Text(row)) {
				return store.StrL
			}
		}
	}
	return v.Type()
}

func hasNUL(text string) bool { return strings.IndexByte(text, 0) >= 0 }

// planStrLs lists each distinct long string once. The format wants them row by row.
func (b *body) planStrLs(ctx context.Context, l layout, strLColumns []int) error {
	references := map[string]uint64{"": 0}
	for row := 0; row < b.rows && len(strLColumns) > 0; row++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, i := range strLColumns {
			c := b.columns[i]
			text := c.Text(row)
			if len(text) > maxStrL {
				return unwritable("Observation %d of %s has %d bytes; the most is %d.", row+1, c.Name(), len(text), maxStrL)
			}
			reference, listed := references[text]
			if !listed {
				key := strLKey{uint64(i + 1), uint64(row + 1)}
				reference = key.variable | key.row<<(8*l.strLVariable)
				references[text] = reference
				b.strLs = append(b.strLs, plannedStrL{key, text, hasNUL(text)})
			}
			c.references[row] = reference
		}
	}
	return nil
}

func (b *body) rowsSize() uint64 {
	return uint64(len("<data></data>")) + uint64(b.rows)*uint64(b.rowWidth)
}

func (b *body) strLsSize() uint64 {
	size := uint64(len("<strls></strls>"))
	var scratch [32]byte
	for _, s := range b.strLs {
		size += uint64(len(s.appendHeader(scratch[:0], b.layout)) + len(s.text) + len(s.ending()))
	}
	return size
}

func (s plannedStrL) appendHeader(header []byte, l layout) []byte {
	kind := byte(textStrL)
	if s.binary {
		kind = binaryStrL
	}
	header = binary.LittleEndian.AppendUint32(append(header, "GSO"...), uint32(s.key.variable))
	header = binary.LittleEndian.AppendUint64(header, s.key.row)[:len(header)+l.rowCount]
	return binary.LittleEndian.AppendUint32(append(header, kind), uint32(len(s.text)+len(s.ending())))
}

func (s plannedStrL) ending() string {
	if s.binary {
		return ""
	}
	return "\x00"
}

// write checks only the last write of each run, as w keeps its first error.
func (b *body) write(ctx context.Context, w *bufio.Writer) error {
	if !b.layout.hasTags() {
		return b.writeRows(ctx, w)
	}
	_, _ = w.WriteString("<data>")
	if err := b.writeRows(ctx, w); err != nil {
		return err
	}
	_, _ = w.WriteString("</data><strls>")
	for _, s := range b.strLs {
		if err := ctx.Err(); err != nil {
			return err
		}
		_, _ = w.Write(s.appendHeader(w.AvailableBuffer(), b.layout))
		_, _ = w.WriteString(s.text)
		if _, err := w.WriteString(s.ending()); err != nil {
			return err
		}
	}
	_, err := w.WriteString("</strls>")
	return err
}

func (b *body) writeRows(ctx context.Context, w *bufio.Writer) error {
	if len(b.columns) == 0 {
		return nil
	}
	block := make([]byte, blockRows(b.rows, b.rowWidth)*b.rowWidth)
	for first := 0; first < b.rows; {
		if err := ctx.Err(); err != nil {
			return err
		}
		count, offset := blockRows(b.rows-first, b.rowWidth), 0
		for _, c := range b.columns {
			c.encode(stripe{block[offset:], b.rowWidth, first, count})
			offset += c.stored.Width()
		}
		if _, err := w.Write(block[:count*b.rowWidth]); err != nil {
			return err
		}
		first += count
	}
	return nil
}

// encode fills in the column's cells in a block.
func (c plannedColumn) encode(s stripe) {
	switch c.stored {
	case store.Byte:
		for i := range s.count {
			s.bytes[i*s.stride] = byte(integerCell(c.At(s.first+i), byteDot))
		}
	case store.Int:
		for i := range s.count {
			binary.LittleEndian.PutUint16(s.cell(i, 2), uint16(integerCell(c.At(s.first+i), intDot)))
		}
	case store.Long:
		for i := range s.count {
			binary.LittleEndian.PutUint32(s.cell(i, 4), uint32(integerCell(c.At(s.first+i), longDot)))
		}
	case store.Float:
		for i := range s.count {
			binary.LittleEndian.PutUint32(s.cell(i, 4), math.Float32bits(floatCell(c.At(s.first+i))))
		}
	case store.Double:
		for i := range s.count {
			x := c.At(s.first + i)
			if usual := x > -missing.Dot && x <= missing.Dot; !usual {
				x = cleanDouble(x)
			}
			binary.LittleEndian.PutUint64(s.cell(i, 8), math.Float64bits(x))
		}
	case store.StrL:
		for i := range s.count {
			binary.LittleEndian.PutUint64(s.cell(i, 8), c.references[s.first+i])
		}
	default:
		for i := range s.count {
			cell := s.cell(i, c.stored.Width())
			clear(cell[copy(cell, c.Text(s.first+i)):])
		}
	}
}
