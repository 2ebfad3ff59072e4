package delimited

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/store"
)

// sampleRows is how many rows, other than empty ones, the guesses rest on.
const sampleRows = 100

// row is a row near the top of the file.
type row struct {
	number     int // counted from 1
	start, end int
	cells      []string

	numbers, words int  // how many cells are such; the rest are empty or missing
	hasText        bool // if only blanks within quotes
	isSpaced       bool // it is divided at commas, and a blank follows each, as in prose
}

func (w row) filled() int { return w.numbers + w.words }

type cellClass int

const (
	absentClass cellClass = iota
	numberClass
	wordClass
)

func classOf(text string) cellClass {
	text = strings.TrimSpace(text)
	if _, isMissing := missing.Parse(text); isMissing || text == "" || slices.Contains(usualMissing, text) {
		return absentClass
	}
	for _, n := range usualNotations {
		if _, ok := n.parse([]byte(text)); ok {
			return numberClass
		}
	}
	return wordClass
}

// readRow reads the row with this number, which starts at i. It fails at a broken quote.
func (d *dialect) readRow(text []byte, i, number int) (w row, ok bool) {
	w = row{number: number, start: i, end: i}
	for c := (cell{}); !c.last; {
		if c, w.end = d.cell(text, w.end); c.broken {
			return w, false
		}
		if w.hasText = w.hasText || len(c.text) > 0; len(w.cells) > store.MaxVariables {
			continue // the rest could never be variables
		}
		content := strings.TrimSpace(string(d.content(c)))
		w.cells = append(w.cells, content)
		switch classOf(content) {
		case numberClass:
			w.numbers++
		case wordClass:
			w.words++
		}
	}
	w.isSpaced = d.single == ',' && len(w.cells) > 1 && bytes.Count(text[i:w.end], []byte(", ")) >= len(w.cells)-1
	return w, true
}

// isKept reports whether the parser makes an observation of the row.
func (w row) isKept() bool { return w.hasText }

// isTelling reports whether the row has something that a guess can rest on.
func (w row) isTelling() bool {
	return slices.ContainsFunc(w.cells, func(text string) bool { return text != "" })
}

// sample returns the first rows that count, from the one with this number, which starts at i.
func (d *dialect) sample(text []byte, i, number int, counts func(row) bool) []row {
	var rows []row
	for size := 0; i < len(text) && len(rows) < sampleRows && (len(rows) < sampleRows/10 || size < blockSize); number++ {
		if isLineEnd(text[i]) {
			i = afterLineEnd(text, i)
			continue
		}
		w, ok := d.readRow(text, i, number)
		if !ok {
			break
		}
		if i = w.end; counts(w) {
			rows, size = append(rows, w), size+w.end-w.start
		}
	}
	return rows
}

// usualWidth returns the commonest number of cells, above 1 if a row has that many, and the number
// of rows that have it.
func usualWidth(rows []row) (width, count int) {
	width = 1
	counts := map[int]int{}
	for _, w := range rows {
		n := len(w.cells)
		if counts[n]++; n > 1 && counts[n] >= count {
			width, count = n, counts[n]
		}
	}
	return width, count
}

// declaration is the line by which a file tells Excel its delimiter.
var declaration = regexp.MustCompile(`^(?i:"sep=([^"\r\n])"|sep=([^"\r\n]))[,;\t ]*(?:\r\n|\r|\n|$)`)

// declaredDelimiter returns the delimiter of a sep= line, and the length of that line.
func declaredDelimiter(text []byte) (delimiter string, length int) {
	match := declaration.FindSubmatch(text[:min(len(text), sniffSize)])
	if match == nil {
		return "", 0
	}
	return string(bytes.Join(match[1:], nil)), len(match[0])
}

// guessDelimiter returns the candidate that divides most rows alike. Among equals it takes the one
// that lays bare the greatest share of numbers, and then the one that is rarest in prose.
func guessDelimiter(text []byte, start int, o Options) (delimiter string, found bool) {
	delimiter = ","
	var best []float64
	for _, candidate := range []string{"\t", ";", "|", ","} {
		rows := newDialect([]string{candidate}, o).sample(text, start, 1, row.isTelling)
		width, count := usualWidth(rows)
		var divided, numbers, filled int
		for _, w := range rows {
			divided += min(len(w.cells)-1, 1)
			numbers, filled = numbers+w.numbers, filled+w.filled()
		}
		if width == 1 || len(rows[0].cells) == 1 && 2*divided < len(rows) && numbers == 0 {
			continue
		}
		score := []float64{float64(count) / float64(len(rows)), float64(numbers) / float64(max(filled, 1))}
		if width > 2 && divided == len(rows) && len(rows[0].cells) == width {
			score[0] = max(score[0], raggedScore)
		}
		if slices.Compare(score, best) > 0 {
			delimiter, best = candidate, score
		}
	}
	return delimiter, best != nil
}

// raggedScore is what a delimiter is worth that is in every row, though some rows stop early.
const raggedScore = 0.99

// countTitles returns how many rows stand above the table.
func countTitles(rows []row) int {
	width, _ := usualWidth(rows)
	if n := countPreamble(rows, width); n > 0 || width == 1 {
		return n
	}
	if n := countProse(rows, width); n > 0 {
		return n
	}
	// Sparse rows are titles if a full row of words follows them, with numbers beneath it.
	for i, w := range rows {
		isFull := w.filled() > max(width/2, 1) && len(w.cells) >= width
		if isFull && w.numbers == 0 && headsNumbers(w, rows[i+1:]) && (i == 0 || rows[i-1].filled() < w.filled()) {
			return i
		}
		if isFull || i == 0 && len(w.cells) >= width && w.words > 1 && headsNumbers(w, rows[1:min(len(rows), 2)]) {
			break
		}
	}
	// So are rows that have one text, at their start.
	n := 0
	for n < len(rows) && rows[n].filled() == 1 && classOf(rows[n].cells[0]) == wordClass {
		n++
	}
	if n == len(rows) || rows[n].words < 2 && (width == 2 || rows[n].words == 0) {
		return 0
	}
	return n
}

// countProse returns how many rows are titles whose commas give them as many cells as the table has, or more. Their
// spacing tells them from a row of names, if the next row could be that and neither it nor the data are so spaced.
func countProse(rows []row, width int) int {
	n := slices.IndexFunc(rows, func(w row) bool { return !w.isSpaced && len(w.cells) > 1 })
	if n <= 0 || !mayBeNames(rows[n:], width) || rows[n+1].isSpaced {
		return 0
	}
	isPhrase := func(text string) bool { return strings.Contains(text, " ") || classOf(text) == numberClass }
	isTitle := func(w row) bool {
		return w.words > 0 && (len(w.cells) != width || slices.ContainsFunc(w.cells, isPhrase))
	}
	if slices.ContainsFunc(rows[:n], func(w row) bool { return !isTitle(w) }) || !slices.ContainsFunc(rows[:n], func(w row) bool { return w.isSpaced }) {
		return 0
	}
	return n
}

// mayBeNames reports whether the first of the rows has a word in every cell, with numbers beneath it.
func mayBeNames(rows []row, width int) bool {
	return len(rows) > 1 && rows[0].words == width && rows[0].numbers == 0 && headsNumbers(rows[0], rows[1:])
}

// countPreamble returns how many rows stand above an empty row that is followed by a full row of words
// with numbers beneath it. They are no preamble if they might be a table themselves.
func countPreamble(rows []row, width int) int {
	const mostRows = 20
	for i, w := range rows[:min(len(rows), mostRows)] {
		isNames := w.words >= width && w.numbers == 0
		switch {
		case i == 0 && width == 1 && !strings.Contains(w.cells[0], " "):
			return 0
		case i > 0 && isNames && w.number > rows[i-1].number+1 && headsNumbers(w, rows[i+1:]):
			return i
		case w.filled() >= max(width, 2) && !strings.HasSuffix(w.cells[0], ":"), classOf(w.cells[0]) != wordClass:
			return 0
		}
	}
	return 0
}

// headsYears reports whether the numbers of a row are ascending years, over columns that hold none.
func headsYears(top row, below []row) bool {
	yearOf := func(text string) int {
		if year, err := strconv.Atoi(text); err == nil && year >= 1800 && year <= 2200 {
			return year
		}
		return 0
	}
	last := 0
	for column, text := range top.cells {
		if classOf(text) != numberClass {
			continue
		}
		year := yearOf(text)
		if year <= last || last > 0 && year > last+10 {
			return false
		}
		last = year
		years := 0
		for _, w := range below {
			if column < len(w.cells) && yearOf(w.cells[column]) > 0 {
				years++
			}
		}
		if 2*years >= len(below) {
			return false
		}
	}
	return top.numbers > 1
}

// headsNumbers reports whether a word of the row stands over a column that is mostly numbers.
func headsNumbers(top row, below []row) bool {
	for column, text := range top.cells {
		if classOf(text) != wordClass {
			continue
		}
		var counts [wordClass + 1]int
		for _, w := range below {
			if column < len(w.cells) {
				counts[classOf(w.cells[column])]++
			}
		}
		if counts[numberClass] > counts[wordClass] {
			return true
		}
	}
	return false
}
