package lang

import (
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang/rc"
)

// ParseRange reads the range of an in qualifier on n rows, and returns it counted from 0 with the
// end excluded. An empty text means every row.
func ParseRange(text string, n int) (start, end int, err error) {
	if text == "" {
		return 0, n, nil
	}
	first, last, found := strings.Cut(text, "/")
	if !found {
		last = first
	}
	if start, err = parseRowNumber(first, n); err != nil {
		return 0, 0, err
	}
	if end, err = parseRowNumber(last, n); err != nil {
		return 0, 0, err
	}
	if start < 1 || end > n || start > end {
		return 0, 0, rc.New(rc.Syntax, "observation numbers out of range").
			Advise("The data have %d observations, and in %s asks for others.", n, text)
	}
	return start - 1, end, nil
}

func parseRowNumber(text string, n int) (int, error) {
	switch text = strings.TrimSpace(text); text {
	case "f", "F":
		return 1, nil
	case "l", "L":
		return n, nil
	}
	row, err := strconv.Atoi(text)
	if err != nil {
		return 0, rc.New(rc.Syntax, "'%s' invalid observation number", Excerpt(text)).
			Advise("Type a range such as in 5, in 1/10 or in -3/l.")
	}
	if row < 0 {
		row += n + 1
	}
	return row, nil
}
