package dta

import (
	"context"
	"io"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/store"
)

// Read loads the .dta file of the given size that source holds; name is for messages. It reads the
// formats from 102 to 119 in either byte order.
//
// Missing values are brought to the present codes, and a cell that is neither a finite number nor
// one of those codes becomes ".". A number that its type does not admit promotes the variable. Text
// in formats before 118 is taken as Windows-1252 unless it is valid UTF-8. A sort order is kept only
// if the rows follow it.
//
// A truncated, damaged or foreign file gives an *rc.Error with the code rc.NotStataFormat.
func Read(ctx context.Context, source io.ReaderAt, size int64, name string) (*store.Dataset, error) {
	r := &reader{cursor: newCursor(ctx, source, size, name)}
	// The rows come last, so that a file is known to be whole before memory is spent on them.
	steps := []func(){
		r.readHeader, r.readDescriptors, r.readChars, r.skipRows, r.readStrLs, r.readValueLabels,
		r.readRows, r.resolveStrLs, r.addVariables,
	}
	for _, step := range steps {
		if step(); r.err != nil {
			return nil, r.err
		}
	}
	data := r.data
	data.Chars = r.chars[datasetOwner]
	data.SortedBy = verifiedOrder(data, r.sortedBy)
	data.Changed = false
	return data, nil
}

// reader holds what has been learnt of a file so far.
type reader struct {
	*cursor
	layout layout

	data      *store.Dataset
	columns   []column
	sortedBy  []string
	chars     map[string]store.Chars // by the name of their owner
	strLs     map[strLKey]string
	rowsStart int64
	rowWidth  int
}

// column is a variable on its way in.
type column struct {
	name, format, valueLabel, label string

	typ   store.Type
	cells cellDecoder
}

// tag moves past tags that must come next, if the format has tags.
func (r *reader) tag(tags string) {
	if r.layout.hasTags() {
		r.expect(tags)
	}
}

// field reads a text of a fixed size.
func (r *reader) field(size int) string { return r.text(r.take(uint64(size))) }

// text returns what a field holds before its first NUL, as UTF-8.
func (r *reader) text(field []byte) string {
	if r.layout.isUnicode() {
		return string(beforeNUL(field))
	}
	return string(toUTF8(beforeNUL(field)))
}

func (r *reader) readHeader() {
	start := r.peek(sniffSize)
	switch {
	case startsTagged(start):
		r.readTaggedHeader()
	case startsUntagged(start):
		r.readUntaggedHeader()
	default:
		r.fail(explainForeign(r.notStata(), start))
	}
}

func (r *reader) readUntaggedHeader() {
	r.setRelease(int(r.unsigned(1)))
	r.bigEndian = r.unsigned(1) == 1
	r.take(2) // the file type, and an unused byte
	variables, rows := r.unsigned(r.layout.variableIndex), r.unsigned(r.layout.rowCount)
	label, timestamp := r.field(r.layout.label), ""
	if r.layout.hasTimestamp() {
		timestamp = r.field(timestampSize + 1)
	}
	r.begin(variables, rows, label, timestamp)
}

func (r *reader) readTaggedHeader() {
	r.expect(openingTag + "<header><release>")
	digits := string(r.take(3))
	release, err := strconv.Atoi(digits)
	if err != nil || release < 117 {
		r.damaged("%q is not the number of a format with tags", digits)
	}
	r.setRelease(release)
	r.expect("</release><byteorder>")
	if r.bigEndian = r.accept("MSF"); !r.bigEndian {
		r.expect("LSF")
	}
	r.expect("</byteorder><K>")
	variables := r.unsigned(r.layout.variableIndex)
	r.expect("</K><N>")
	rows := r.unsigned(r.layout.rowCount)
	r.expect("</N><label>")
	label := r.text(r.take(r.unsigned(r.layout.labelLength())))
	r.expect("</label><timestamp>")
	timestamp := r.text(r.take(r.unsigned(1)))
	// The map adds nothing to the tags, and some programs fill it in wrongly.
	r.expect("</timestamp></header><map>")
	r.take(8 * mapEntries)
	r.expect("</map>")
	r.begin(variables, rows, label, timestamp)
}

func (r *reader) setRelease(release int) {
	var known bool
	if r.layout, known = layoutOf(release); !known {
		r.fail(explainRelease(r.notStata(), release))
	}
}

// begin checks what the header claims and starts the dataset.
func (r *reader) begin(variables, rows uint64, label, timestamp string) {
	if variables > store.MaxVariables || rows > store.MaxRows {
		r.damaged("it claims %d variables and %d observations, more than a dataset can hold", variables, rows)
	}
	r.part = "list of variables"
	if r.expectRoom(variables, r.layout.descriptorSize()) {
		r.columns = make([]column, variables)
		r.data = store.New(int(rows))
		r.data.Label, r.data.Timestamp = label, strings.TrimSpace(timestamp)
	}
}

func (r *reader) readDescriptors() {
	r.readList("variable_types", func(c *column) {
		code := r.unsigned(r.layout.typeCode)
		var known bool
		if c.typ, known = r.layout.typeOf(code); !known {
			r.damaged("%d is not the code of a storage type", code)
		}
	})
	named := make(map[string]bool, len(r.columns))
	r.readList("varnames", func(c *column) {
		if c.name = r.field(r.layout.name); c.name == "" {
			r.damaged("a variable has no name")
		} else if named[c.name] {
			r.damaged("two variables are named %q", c.name)
		}
		named[c.name] = true
	})
	r.readSortList()
	r.readList("formats", func(c *column) { c.format = r.field(r.layout.displayFormat) })
	r.readList("value_label_names", func(c *column) { c.valueLabel = r.field(r.layout.name) })
	r.readList("variable_labels", func(c *column) { c.label = r.field(r.layout.label) })
}

// readList reads a part that has an entry for each variable.
func (r *reader) readList(tag string, readEntry func(*column)) {
	r.tag("<" + tag + ">")
	for i := 0; i < len(r.columns) && r.err == nil; i++ {
		readEntry(&r.columns[i])
	}
	r.tag("</" + tag + ">")
}

// readSortList reads positions of variables, counted from 1. What follows the first 0 is junk.
func (r *reader) readSortList() {
	r.tag("<sortlist>")
	ended := false
	for range len(r.columns) + 1 {
		position := r.unsigned(r.layout.variableIndex)
		if ended = ended || position == 0 || position > uint64(len(r.columns)); !ended {
			r.sortedBy = append(r.sortedBy, r.columns[position-1].name)
		}
	}
	r.tag("</sortlist>")
}

func (r *reader) addVariables() {
	for _, c := range r.columns {
		if r.fail(r.ctx.Err()); r.err != nil {
			return
		}
		v := c.cells.variable(c.name)
		v.Label, v.ValueLabel, v.Chars = c.label, c.valueLabel, r.chars[c.name]
		if c.format != "" {
			v.Format = c.format
		}
		r.fail(r.data.Add(v))
	}
}
