package dta

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"
)

// specimen describes a file cell by cell, so that tests can make what Write never would: any format,
// either byte order, and faults. It shares no code or table with the package.
type specimen struct {
	release   int
	bigEndian bool
	label     string
	columns   []specimenColumn
	sortList  []uint64
	chars     [][3]string // owner, name, value
	labels    []specimenLabel
}

type specimenColumn struct {
	name  string
	kind  byte     // one of b i l f d, s for a str8, L for a strL
	bits  []uint64 // the cells of a number
	texts []string // the cells of a string
}

type specimenLabel struct {
	name   string
	values []int32
	texts  []string
}

func integers(name string, kind byte, values ...int64) specimenColumn {
	c := specimenColumn{name: name, kind: kind}
	for _, x := range values {
		c.bits = append(c.bits, uint64(x))
	}
	return c
}

func reals(name string, kind byte, values ...float64) specimenColumn {
	c := specimenColumn{name: name, kind: kind}
	for _, x := range values {
		if kind == 'f' {
			c.bits = append(c.bits, uint64(math.Float32bits(float32(x))))
		} else {
			c.bits = append(c.bits, math.Float64bits(x))
		}
	}
	return c
}

func texts(name string, kind byte, values ...string) specimenColumn {
	return specimenColumn{name: name, kind: kind, texts: values}
}

// everyFormat returns a specimen of each format in each byte order, with all that it can hold.
func everyFormat() []specimen {
	var all []specimen
	for _, release := range []int{102, 103, 104, 105, 108, 110, 111, 113, 114, 115, 117, 118, 119} {
		s := specimen{
			release: release, label: "survey", sortList: []uint64{2, 1},
			columns: []specimenColumn{
				integers("b", 'b', 5, -3), integers("i", 'i', -300, 300), integers("l", 'l', 70000, -70000),
				reals("f", 'f', 1.5, -0.25), reals("d", 'd', 0.1, 1e99), texts("s", 's', "eightful", "a\x00junk"),
			},
			chars:  [][3]string{{"_dta", "note1", "of the data"}, {"b", "note1", "of b"}, {"gone", "note1", "stray"}},
			labels: []specimenLabel{{"yesno", []int32{-3, 5}, []string{"no", "yes"}}},
		}
		if release >= 117 {
			s.columns = append(s.columns, texts("L", 'L', "long", "bin\x00\xe9"))
		}
		all = append(all, s)
		s.bigEndian = true
		all = append(all, s)
	}
	return all
}

func (s specimen) String() string { return fmt.Sprintf("%d,bigEndian=%v", s.release, s.bigEndian) }

// since returns the size that holds in the specimen's format, given the first size and then pairs of
// a format and the size from that format on.
func (s specimen) since(size int, changes ...int) int {
	for i := 0; i < len(changes) && s.release >= changes[i]; i += 2 {
		size = changes[i+1]
	}
	return size
}

func (s specimen) number(x uint64, size int) string {
	field := binary.LittleEndian.AppendUint64(nil, x)[:size]
	if s.bigEndian {
		slices.Reverse(field)
	}
	return string(field)
}

func (s specimen) count(n, size int) string { return s.number(uint64(n), size) }
func (s specimen) name(text string) string  { return padded(text, s.since(9, 110, 33, 118, 129)) }
func (s specimen) rows() int                { return len(s.columns[0].bits) + len(s.columns[0].texts) }

func padded(text string, size int) string { return text + strings.Repeat("\x00", size-len(text)) }

func (s specimen) tagged(tag, contents string) string {
	if s.release < 117 {
		return contents
	}
	return "<" + tag + ">" + contents + "</" + tag + ">"
}

func (s specimen) file() []byte {
	return []byte(s.tagged("stata_dta", s.header()+s.descriptors()+s.characteristics()+s.data()+s.valueLabels()))
}

func (s specimen) header() string {
	const timestamp = " 1 Mar 2014 09:44"
	variables, rows := s.count(len(s.columns), s.since(2, 119, 4)), s.count(s.rows(), s.since(2, 103, 4, 118, 8))
	orderByte, orderName := byte(s.since(0, 103, 2)), "LSF"
	if s.bigEndian {
		orderByte, orderName = 1, "MSF"
	}
	if s.release < 117 {
		return string([]byte{byte(s.release), orderByte, 1, 0}) + variables + rows +
			padded(s.label, s.since(32, 108, 81)) + padded(timestamp, 18)[:s.since(0, 105, 18)]
	}
	return s.tagged("header", s.tagged("release", fmt.Sprint(s.release))+s.tagged("byteorder", orderName)+
		s.tagged("K", variables)+s.tagged("N", rows)+s.tagged("label", s.count(len(s.label), s.since(1, 118, 2))+s.label)+
		s.tagged("timestamp", "\x11"+timestamp)) + s.tagged("map", padded("", 112))
}

func (s specimen) descriptors() string {
	var types, names, sortList, formats, labelNames, labels string
	for _, c := range s.columns {
		rank := strings.IndexByte("bilfd", c.kind)
		code := s.since(int(c.kind), 111, 251+rank, 117, 65530-rank)
		if rank < 0 {
			code = map[byte]int{'s': s.since(127+8, 111, 8), 'L': 32768}[c.kind]
		}
		types += s.count(code, s.since(1, 117, 2))
		names += s.name(c.name)
		formats += padded("%7.0g", s.since(7, 105, 12, 114, 49, 118, 57))
		labelNames += s.name("yesno")
		labels += padded(s.label+" "+c.name, s.since(32, 108, 81, 118, 321))
	}
	for _, position := range s.sortList {
		sortList += s.number(position, s.since(2, 119, 4))
	}
	return s.tagged("variable_types", types) + s.tagged("varnames", names) +
		s.tagged("sortlist", padded(sortList, (len(s.columns)+1)*s.since(2, 119, 4))) + s.tagged("formats", formats) +
		s.tagged("value_label_names", labelNames) + s.tagged("variable_labels", labels)
}

func (s specimen) characteristics() string {
	if s.release < 105 {
		return ""
	}
	all, lengthSize := "", s.since(2, 110, 4)
	for _, char := range s.chars {
		record := s.name(char[0]) + s.name(char[1]) + char[2] + "\x00"
		all += "\x01"[:s.since(1, 117, 0)] + s.tagged("ch", s.count(len(record), lengthSize)+record)
	}
	if s.release < 117 {
		return all + "\x07" + s.count(1, lengthSize) + "?" + padded("", 1+lengthSize)
	}
	return s.tagged("characteristics", all)
}

func (s specimen) data() string {
	var rows, strLs string
	for row := range s.rows() {
		for i, c := range s.columns {
			switch c.kind {
			case 's':
				rows += padded(c.texts[row], 8)
			case 'L':
				variableSize := s.since(4, 118, 2, 119, 3)
				rows += s.count(i+1, variableSize) + s.count(row+1, 8-variableSize)
				kind, contents := "\x82", c.texts[row]+"\x00"
				if strings.Contains(c.texts[row], "\x00") {
					kind, contents = "\x81", c.texts[row]
				}
				strLs += "GSO" + s.count(i+1, 4) + s.count(row+1, s.since(4, 118, 8)) + kind + s.count(len(contents), 4) + contents
			default:
				rows += s.number(c.bits[row], map[byte]int{'b': 1, 'i': 2, 'l': 4, 'f': 4, 'd': 8}[c.kind])
			}
		}
	}
	return s.tagged("data", rows) + s.tagged("strls", strLs)
}

func (s specimen) valueLabels() string {
	all := ""
	for _, label := range s.labels {
		var offsets, values, pool string
		for i, text := range label.texts {
			offsets += s.count(len(pool), 4)
			values += s.number(uint64(label.values[i]), s.since(2, 108, 4))
			pool += padded(text, s.since(8, 108, len(text)+1))
		}
		if s.release < 108 {
			all += s.count(len(label.texts), 2) + s.name(label.name) + "\x00" + values + pool
			continue
		}
		table := s.count(len(label.texts), 4) + s.count(len(pool), 4) + offsets + values + pool
		all += s.tagged("lbl", s.count(len(table), 4)+s.name(label.name)+"pad"+table)
	}
	return s.tagged("value_labels", all)
}
