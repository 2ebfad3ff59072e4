package dta

import "github.com/mish-stats/mish/store"

// strLKey names a long string by the variable and the row, both counted from 1, in which it first
// occurs. The zero key is the empty string.
type strLKey struct{ variable, row uint64 }

func (r *reader) readStrLs() {
	if !r.layout.hasTags() {
		return
	}
	r.part = "long strings"
	r.strLs = map[strLKey]string{{}: ""}
	r.expect("<strls>")
	for r.accept("GSO") {
		key := strLKey{r.unsigned(4), r.unsigned(r.layout.rowCount)}
		kind := r.unsigned(1)
		contents := r.take(r.unsigned(4))
		if _, repeated := r.strLs[key]; repeated && key != (strLKey{}) {
			r.damaged("two of them claim variable %d, observation %d", key.variable, key.row)
		}
		switch kind {
		case binaryStrL:
			r.strLs[key] = string(contents)
		case textStrL:
			r.strLs[key] = r.strLText(contents)
		default:
			r.damaged("%d is not the code of a kind of string", kind)
		}
	}
	r.expect("</strls>")
}

// strLText drops only the closing NUL, as the length of a long string is recorded.
func (r *reader) strLText(contents []byte) string {
	if last := len(contents) - 1; last >= 0 && contents[last] == 0 {
		contents = contents[:last]
	}
	if !r.layout.isUnicode() {
		contents = toUTF8(contents)
	}
	return string(contents)
}

// resolveStrLs gives each strL cell the string that it refers to.
func (r *reader) resolveStrLs() {
	// R's haven divides the cells of format 119 as in format 118. One cell can make sense both ways,
	// so the choice is made for the whole file.
	if r.resolveStrLsAs(r.layout.strLVariable) || r.layout.release == 119 && r.resolveStrLsAs(2) {
		return
	}
	r.damaged("a cell refers to a long string that is not in the file")
}

// resolveStrLsAs reports whether every cell leads to a string when so many of its bytes name a variable.
func (r *reader) resolveStrLsAs(variableSize int) bool {
	for _, c := range r.columns {
		d, isStrL := c.cells.(*strLDecoder)
		if !isStrL {
			continue
		}
		if r.fail(r.ctx.Err()); r.err != nil {
			return false
		}
		for row, cell := range d.references {
			text, found := r.strLs[strLKey{r.decode(cell[:variableSize]), r.decode(cell[variableSize:])}]
			if !found {
				return false
			}
			d.cells[row] = text
		}
	}
	return true
}

type strLDecoder struct {
	references [][8]byte // in the file's byte order
	cells      []string
}

func (d *strLDecoder) decode(s stripe) {
	for i := range s.count {
		d.references[s.first+i] = [8]byte(s.cell(i, 8))
	}
}

func (d *strLDecoder) variable(name string) *store.Variable {
	return store.FromStrings(name, store.StrL, d.cells)
}
