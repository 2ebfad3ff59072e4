package store

// Stack returns a variable like the first of parts that holds the cells of all, one part after
// another, in a type that rounds none. The parts must all be numeric or all be strings.
func Stack(parts ...*Variable) *Variable {
	stacked, n := parts[0].Take(nil), 0
	for _, part := range parts {
		stacked.Widen(part.typ)
		n += part.Len()
	}
	stacked.own(newColumn(stacked.typ, n))
	start := 0
	for _, part := range parts {
		if cells, isText := stacked.cells.(texts); isText {
			for row := range part.Len() {
				cells[start+row] = part.Text(row)
			}
		} else {
			for row := range part.Len() {
				stacked.numbers.set(start+row, part.At(row))
			}
		}
		start += part.Len()
	}
	return stacked
}
