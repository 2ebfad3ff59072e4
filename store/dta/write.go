package dta

import (
	"bufio"
	"cmp"
	"context"
	"encoding/binary"
	"io"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/store"
)

// maxVariables118 is the most variables that format 118 admits.
const maxVariables118 = 32767

// Write writes data as a little-endian .dta file of format 118, or of format 119 if there are over
// 32,767 variables. A string variable with a NUL byte in a cell is written as a strL, and the sort
// order is recorded only if the rows follow it.
//
// If the format cannot hold something in data, Write returns an *rc.Error before it writes a byte.
// An error from w or ctx is returned as it is.
func Write(ctx context.Context, w io.Writer, data *store.Dataset) error {
	release := 118
	if len(data.Variables()) > maxVariables118 {
		release = 119
	}
	return write(ctx, w, data, release)
}

// write writes any format from 114 on.
func write(ctx context.Context, w io.Writer, data *store.Dataset, release int) error {
	l, _ := layoutOf(release)
	if err := checkWritable(l, data); err != nil {
		return err
	}
	body, err := planBody(ctx, l, data)
	if err != nil {
		return err
	}
	front, back := frame(l, data, body)

	// A bufio.Writer keeps its first error for Flush.
	buffered := bufio.NewWriterSize(w, 64<<10)
	_, _ = buffered.Write(front)
	if err := body.write(ctx, buffered); err != nil {
		return err
	}
	_, _ = buffered.Write(back)
	return buffered.Flush()
}

// frame returns what stands before and after the body, with the map filled in.
func frame(l layout, data *store.Dataset, body *body) (front, back []byte) {
	e := &encoder{layout: l}
	if !l.hasTags() {
		return e.untaggedFrame(data, body)
	}
	e.mark()
	e.header(data)
	e.open("map")
	mapStart := len(e.bytes)
	e.field("", 8*mapEntries)
	e.close("map")
	e.descriptors(data, body.columns)
	e.chars(data)

	split := len(e.bytes)
	e.mark()
	e.omitted += body.rowsSize()
	e.mark()
	e.omitted += body.strLsSize()

	e.valueLabels(data.ValueLabels)
	e.mark()
	e.close("stata_dta")
	e.mark()
	for i, offset := range e.offsets {
		binary.LittleEndian.PutUint64(e.bytes[mapStart+8*i:], offset)
	}
	return e.bytes[:split], e.bytes[split:]
}

func (e *encoder) untaggedFrame(data *store.Dataset, body *body) (front, back []byte) {
	const littleEndian, fileType = 2, 1
	e.bytes = []byte{byte(e.layout.release), littleEndian, fileType, 0}
	e.integer(len(data.Variables()), e.layout.variableIndex)
	e.integer(data.Len(), e.layout.rowCount)
	e.field(data.Label, e.layout.label)
	e.field(fullTimestamp(data), timestampSize+1)
	e.descriptors(data, body.columns)
	e.chars(data)
	e.field("", 1+e.layout.charLength) // the end of the expansion fields
	split := len(e.bytes)
	e.valueLabels(data.ValueLabels)
	return e.bytes[:split], e.bytes[split:]
}

// encoder assembles the parts of a file that do not grow with the rows.
type encoder struct {
	layout  layout
	bytes   []byte
	omitted uint64   // bytes of the file, so far, that are written by other means
	offsets []uint64 // the entries of the map
}

// mark enters the present position in the map.
func (e *encoder) mark() { e.offsets = append(e.offsets, uint64(len(e.bytes))+e.omitted) }

func (e *encoder) open(tag string) {
	e.mark()
	e.tag(tag)
}

// tag writes a tag, if the format has them.
func (e *encoder) tag(name string) {
	if e.layout.hasTags() {
		e.text("<" + name + ">")
	}
}

func (e *encoder) close(tag string) { e.tag("/" + tag) }
func (e *encoder) text(text string) { e.bytes = append(e.bytes, text...) }

// field writes text padded with NULs to size bytes.
func (e *encoder) field(text string, size int) {
	e.text(text)
	e.bytes = append(e.bytes, make([]byte, size-len(text))...)
}

func (e *encoder) integer(x, size int) {
	e.bytes = binary.LittleEndian.AppendUint64(e.bytes, uint64(x))[:len(e.bytes)+size]
}

func (e *encoder) header(data *store.Dataset) {
	e.text(openingTag + "<header><release>" + strconv.Itoa(e.layout.release) + "</release><byteorder>LSF</byteorder><K>")
	e.integer(len(data.Variables()), e.layout.variableIndex)
	e.text("</K><N>")
	e.integer(data.Len(), e.layout.rowCount)
	e.text("</N><label>")
	e.integer(len(data.Label), e.layout.labelLength())
	e.text(data.Label + "</label><timestamp>")
	timestamp := fullTimestamp(data)
	e.integer(len(timestamp), 1)
	e.text(timestamp + "</timestamp></header>")
}

// fullTimestamp pads the timestamp, as the format admits only an empty or a full one.
func fullTimestamp(data *store.Dataset) string {
	if data.Timestamp == "" {
		return ""
	}
	return strings.Repeat(" ", timestampSize-len(data.Timestamp)) + data.Timestamp
}

func (e *encoder) descriptors(data *store.Dataset, columns []plannedColumn) {
	list := func(tag string, entry func(plannedColumn)) {
		e.open(tag)
		for _, c := range columns {
			entry(c)
		}
		e.close(tag)
	}
	list("variable_types", func(c plannedColumn) { e.integer(int(e.layout.codeOf(c.stored)), e.layout.typeCode) })
	list("varnames", func(c plannedColumn) { e.field(c.Name(), e.layout.name) })
	e.sortList(data)
	list("formats", func(c plannedColumn) { e.field(cmp.Or(c.Format, c.stored.DefaultFormat()), e.layout.displayFormat) })
	list("value_label_names", func(c plannedColumn) { e.field(c.ValueLabel, e.layout.name) })
	list("variable_labels", func(c plannedColumn) { e.field(c.Label, e.layout.label) })
}

func (e *encoder) sortList(data *store.Dataset) {
	positions := make(map[string]int, len(data.Variables()))
	for i, v := range data.Variables() {
		positions[v.Name()] = i + 1
	}
	order := verifiedOrder(data, data.SortedBy)
	e.open("sortlist")
	for _, name := range order {
		e.integer(positions[name], e.layout.variableIndex)
	}
	e.field("", (len(positions)+1-len(order))*e.layout.variableIndex)
	e.close("sortlist")
}

func (e *encoder) chars(data *store.Dataset) {
	e.open("characteristics")
	e.charsOf(datasetOwner, data.Chars)
	for _, v := range data.Variables() {
		e.charsOf(v.Name(), v.Chars)
	}
	e.close("characteristics")
}

func (e *encoder) charsOf(owner string, chars store.Chars) {
	for _, char := range chars {
		if e.tag("ch"); !e.layout.hasTags() {
			e.integer(charField, 1)
		}
		e.integer(2*e.layout.name+len(char.Value)+1, e.layout.charLength)
		e.field(owner, e.layout.name)
		e.field(char.Name, e.layout.name)
		e.field(char.Value, len(char.Value)+1)
		e.close("ch")
	}
}

func (e *encoder) valueLabels(labels store.ValueLabels) {
	e.open("value_labels")
	for _, label := range labels {
		e.valueLabel(label)
	}
	e.close("value_labels")
}

// valueLabel writes the table that decodeLabelTable describes.
func (e *encoder) valueLabel(label store.ValueLabel) {
	values := label.Values()
	offsets, textsSize := make([]int, len(values)), 0
	for i, value := range values {
		offsets[i] = textsSize
		textsSize += len(label.Texts[value]) + 1
	}
	e.tag("lbl")
	e.integer(8+8*len(values)+textsSize, 4)
	e.field(label.Name, e.layout.name+labelPadding)
	e.integer(len(values), 4)
	e.integer(textsSize, 4)
	for _, offset := range offsets {
		e.integer(offset, 4)
	}
	for _, value := range values {
		e.integer(int(integerCell(value, longDot)), 4)
	}
	for _, value := range values {
		e.field(label.Texts[value], len(label.Texts[value])+1)
	}
	e.close("lbl")
}
