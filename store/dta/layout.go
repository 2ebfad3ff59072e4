// Package dta reads and writes Stata's .dta files.
//
// A file is a header, a description of each variable, the characteristics, the rows, the long
// strings (strLs) and the value labels, in that order. From format 117 on, each part stands between
// tags such as <data> and </data>; before that the parts simply follow one another.
package dta

import (
	"slices"

	"github.com/mish-stats/mish/store"
)

// releases lists the formats that some version of Stata wrote; the numbers between were not used.
var releases = []int{102, 103, 104, 105, 108, 110, 111, 113, 114, 115, 117, 118, 119}

// layout holds what differs between the formats. Sizes are in bytes; that of a text field counts
// the NUL that ends it.
type layout struct {
	release int

	name          int // of a variable, a value label or a characteristic
	displayFormat int
	label         int // of a variable; also of the data, in a file without tags
	typeCode      int
	variableIndex int // the number of variables, and an entry of the sort list
	rowCount      int
	charLength    int // 0 if the format has no characteristics
	strLVariable  int // the part of an 8-byte strL cell that names a variable; the rest names a row
}

func layoutOf(release int) (layout, bool) {
	l := layout{release: release, name: 9, displayFormat: 7, label: 32, typeCode: 1, variableIndex: 2, rowCount: 2}
	if release >= 103 {
		l.rowCount = 4
	}
	if release >= 105 {
		l.displayFormat, l.charLength = 12, 2
	}
	if release >= 108 {
		l.label = 81
	}
	if release >= 110 {
		l.name, l.charLength = 33, 4
	}
	if release >= 114 {
		l.displayFormat = 49
	}
	if release >= 117 {
		l.typeCode, l.strLVariable = 2, 4
	}
	if release >= 118 {
		l.name, l.displayFormat, l.label, l.rowCount, l.strLVariable = 129, 57, 321, 8, 2
	}
	if release >= 119 {
		l.variableIndex, l.strLVariable = 4, 3
	}
	return l, slices.Contains(releases, release)
}

func (l layout) hasTimestamp() bool   { return l.release >= 105 }
func (l layout) hasLabelTables() bool { return l.release >= 108 }
func (l layout) hasHardMissing() bool { return l.release >= 113 }
func (l layout) hasTags() bool        { return l.release >= 117 }
func (l layout) isUnicode() bool      { return l.release >= 118 }

// labelLength returns the size of the length that precedes the label of the data, in a file with tags.
func (l layout) labelLength() int {
	if l.isUnicode() {
		return 2
	}
	return 1
}

// descriptorSize returns the bytes that the description of one variable takes.
func (l layout) descriptorSize() int {
	return l.typeCode + 2*l.name + l.variableIndex + l.displayFormat + l.label
}

const (
	openingTag    = "<stata_dta>"
	mapEntries    = 14     // the file offsets in <map>
	timestampSize = 17     // "21 Dec 2026 14:05"
	labelPadding  = 3      // the bytes between a value label's name and its table
	datasetOwner  = "_dta" // stands for a variable's name in a characteristic of the dataset
	charField     = 1      // the kind of expansion field that holds a characteristic

	maxUntaggedStr = 244 // the widest string of formats 111 to 115

	binaryStrL = 129 // stored as it is
	textStrL   = 130 // stored with a closing NUL
)

// The codes of the storage types, other than fixed-width strings, in the three generations.
var (
	letterTypes = map[uint64]store.Type{
		'b': store.Byte, 'i': store.Int, 'l': store.Long, 'f': store.Float, 'd': store.Double,
	}
	untaggedTypes = map[uint64]store.Type{
		251: store.Byte, 252: store.Int, 253: store.Long, 254: store.Float, 255: store.Double,
	}
	taggedTypes = map[uint64]store.Type{
		65530: store.Byte, 65529: store.Int, 65528: store.Long, 65527: store.Float, 65526: store.Double,
		32768: store.StrL,
	}
)

// typeOf returns the storage type that a code stands for.
func (l layout) typeOf(code uint64) (store.Type, bool) {
	types, width, maxWidth := taggedTypes, int(code), store.MaxStr
	switch {
	case l.release < 111:
		types, width, maxWidth = letterTypes, int(code)-127, 128
	case !l.hasTags():
		types, maxWidth = untaggedTypes, maxUntaggedStr
	}
	if t, ok := types[code]; ok {
		return t, true
	}
	return store.Str(width), width >= 1 && width <= maxWidth
}

// codeOf returns the code of a storage type in formats 111 and later.
func (l layout) codeOf(t store.Type) uint64 {
	types := taggedTypes
	if !l.hasTags() {
		types = untaggedTypes
	}
	for code, coded := range types {
		if coded == t {
			return code
		}
	}
	return uint64(t.Width())
}

// blockRows returns how many of the rows to handle at a time: few enough to stay in the processor's
// cache, yet in a wide dataset enough to be worth a visit to each column.
func blockRows(rows, rowWidth int) int {
	const cachedBytes, mostBytes, fewRows = 256 << 10, 8 << 20, 64
	return min(rows, max(cachedBytes/rowWidth, min(fewRows, mostBytes/rowWidth), 1))
}
