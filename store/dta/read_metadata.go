package dta

import (
	"slices"

	"github.com/mish-stats/mish/store"
)

// readChars reads the characteristics, which files without tags keep in "expansion fields".
func (r *reader) readChars() {
	r.part = "characteristics"
	r.chars = map[string]store.Chars{}
	positions := map[[2]string]int{} // Chars.Set would take quadratic time
	add := func(record []byte) {
		size := r.layout.name
		if len(record) < 2*size {
			r.damaged("one is too short to hold its names")
			return
		}
		owner := r.text(record[:size])
		char := store.Char{Name: r.text(record[size : 2*size]), Value: r.text(record[2*size:])}
		if position, repeated := positions[[2]string{owner, char.Name}]; repeated {
			r.chars[owner][position] = char
			return
		}
		positions[[2]string{owner, char.Name}] = len(r.chars[owner])
		r.chars[owner] = append(r.chars[owner], char)
	}
	if r.layout.hasTags() {
		r.readTaggedChars(add)
	} else if r.layout.charLength > 0 {
		r.readExpansionFields(add)
	}
	for owner, chars := range r.chars {
		r.chars[owner] = slices.DeleteFunc(chars, func(char store.Char) bool { return char.Name == "" || char.Value == "" })
	}
}

func (r *reader) readTaggedChars(add func(record []byte)) {
	r.expect("<characteristics>")
	for r.accept("<ch>") {
		add(r.take(r.unsigned(r.layout.charLength)))
		r.expect("</ch>")
	}
	r.expect("</characteristics>")
}

func (r *reader) readExpansionFields(add func(record []byte)) {
	const last = 0 // kinds other than this and charField are reserved, and are to be skipped
	for r.err == nil {
		kind, length := r.unsigned(1), r.unsigned(r.layout.charLength)
		if kind == last {
			if length != 0 {
				r.damaged("their list does not end as it should")
			}
			return
		}
		if record := r.take(length); kind == charField {
			add(record)
		}
	}
}

// readValueLabels reads the last part of the file. Of two labels with one name, the later counts.
func (r *reader) readValueLabels() {
	r.part = "value labels"
	r.tag("<value_labels>")
	labels := &r.data.ValueLabels
	positions := map[string]int{} // ValueLabels.Define would take quadratic time
	for r.more() && (!r.layout.hasTags() || r.accept("<lbl>")) {
		label := r.readValueLabel()
		r.tag("</lbl>")
		if position, repeated := positions[label.Name]; repeated {
			(*labels)[position] = label
		} else if label.Name != "" {
			positions[label.Name] = len(*labels)
			*labels = append(*labels, label)
		}
	}
	r.tag("</value_labels></stata_dta>")
}

func (r *reader) readValueLabel() store.ValueLabel {
	if !r.layout.hasLabelTables() {
		return r.readEarlyValueLabel()
	}
	length, name := r.unsigned(4), r.field(r.layout.name)
	r.take(labelPadding)
	return store.ValueLabel{Name: name, Texts: r.decodeLabelTable(name, r.take(length))}
}

// readEarlyValueLabel reads a label of formats up to 105: a count, a name, a byte of padding, the
// 2-byte values, and then their 8-byte texts.
func (r *reader) readEarlyValueLabel() store.ValueLabel {
	const valueSize, textSize = 2, 8
	count, name := r.unsigned(2), r.field(r.layout.name)
	r.take(1)
	table := r.take(count * (valueSize + textSize))
	texts := map[float64]string{}
	for i := uint64(0); i < count && r.err == nil; i++ {
		value := int16(r.decode(table[i*valueSize:][:valueSize]))
		texts[float64(value)] = r.text(table[count*valueSize+i*textSize:][:textSize])
	}
	return store.ValueLabel{Name: name, Texts: texts}
}

// decodeLabelTable decodes 4-byte integers (the number of entries, the size of the texts, an offset
// for each entry, a value for each entry) and the NUL-ended texts that follow them.
func (r *reader) decodeLabelTable(name string, table []byte) map[float64]string {
	texts := map[float64]string{}
	if len(table) == 0 {
		return texts
	}
	word := func(i uint64) uint64 { return r.decode(table[4*i:][:4]) }
	if len(table) < 8 || 8+8*word(0)+word(1) > uint64(len(table)) {
		r.damaged("label %q claims more than its table holds", name)
		return nil
	}
	count := word(0)
	pool := table[8+8*count:][:word(1)]
	// Entries may share a text. Texts that overlap without end could fill the memory, hence the budget.
	decoded := map[uint64]string{}
	budget := 8 * int64(len(table))
	for i := range count {
		offset := word(2 + i)
		if offset > uint64(len(pool)) || budget < 0 {
			r.damaged("the entries of label %q do not match its texts", name)
			return nil
		}
		text, shared := decoded[offset]
		if !shared {
			text = r.text(pool[offset:])
			decoded[offset] = text
			budget -= int64(len(text))
		}
		texts[r.layout.integerValue(int32(word(2+count+i)), longDot)] = text
	}
	return texts
}
