package session

import "strings"

// maxWhole is small enough that a double holds every whole number below it, and a macro shows it in full.
const maxWhole = 1e15

// wholeArithmetic evaluates unsigned whole numbers joined by +, - and *. That is the arithmetic of
// counters, and compiling it would take most of a loop's time. It declines all else.
func wholeArithmetic(text string) (result int64, ok bool) {
	sum, product := 0.0, 1.0
	for {
		factor, rest, found := cutWhole(text)
		if product *= factor; !found || max(sum, -sum)+max(product, -product) >= maxWhole {
			return 0, false
		}
		if rest == "" {
			return int64(sum + product), true
		}
		switch rest[0] {
		case '*':
		case '+':
			sum, product = sum+product, 1
		case '-':
			sum, product = sum+product, -1
		default:
			return 0, false
		}
		text = rest[1:]
	}
}

// cutWhole reads digits, and the blanks around them.
func cutWhole(text string) (n float64, rest string, found bool) {
	text = strings.TrimLeft(text, " ")
	i := 0
	for ; i < len(text) && text[i] >= '0' && text[i] <= '9' && n < maxWhole; i++ {
		n = 10*n + float64(text[i]-'0')
	}
	return n, strings.TrimLeft(text[i:], " "), i > 0
}
