package expr

import (
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/missing"
)

var stringFunctions = functionTable{
	"string":    {"n|s", formatted},
	"strofreal": {"n|s", formatted},
	"real":      measure(parseReal),
	"length":    measure(byteLength),
	"strlen":    measure(byteLength),
	"wordcount": measure(func(s string) float64 { return float64(len(strings.Fields(s))) }),
	"lower":     mapping(asciiLower),
	"strlower":  mapping(asciiLower),
	"upper":     mapping(asciiUpper),
	"strupper":  mapping(asciiUpper),
	"trim":      mapping(trimBlanks),
	"strtrim":   mapping(trimBlanks),
	"strpos": {"ss", func(_ *compiler, a []Compiled) Compiled {
		return number(func(row int) float64 { return float64(strings.Index(a[0].Text(row), a[1].Text(row)) + 1) })
	}},
	"substr": {"snn", func(_ *compiler, a []Compiled) Compiled {
		return text(func(row int) string { return substring(a[0].Text(row), a[1].Number(row), a[2].Number(row)) })
	}},
	"word": {"sn", func(_ *compiler, a []Compiled) Compiled {
		return text(func(row int) string { return word(a[0].Text(row), a[1].Number(row)) })
	}},
}

func measure(f func(s string) float64) function {
	return function{"s", func(_ *compiler, args []Compiled) Compiled {
		return number(func(row int) float64 { return f(args[0].Text(row)) })
	}}
}

func mapping(f func(s string) string) function {
	return function{"s", func(_ *compiler, args []Compiled) Compiled {
		return text(func(row int) string { return f(args[0].Text(row)) })
	}}
}

// formatted uses %9.0g unless given a format, and gives "" for a format that is not one.
func formatted(_ *compiler, args []Compiled) Compiled {
	spelling := append(args, constantText("%9.0g"))[1].Text
	return text(func(row int) string {
		x := args[0].Number(row)
		f, err := format.Parse(spelling(row))
		if err != nil {
			return ""
		}
		return strings.TrimSpace(f.Number(x))
	})
}

func parseReal(s string) float64 {
	if x, ok := lang.ParseNumber(s); ok {
		return x
	}
	return missing.Dot
}

func byteLength(s string) float64 { return float64(len(s)) }
func trimBlanks(s string) string  { return strings.Trim(s, " ") }
func asciiLower(s string) string  { return shiftLetters(s, 'A', 'a') }
func asciiUpper(s string) string  { return shiftLetters(s, 'a', 'A') }

func shiftLetters(s string, from, to byte) string {
	shifted := []byte(s)
	for i, c := range shifted {
		if c >= from && c < from+26 {
			shifted[i] = c - from + to
		}
	}
	return string(shifted)
}

// fromEnd turns a position that counts from 1, or from the end if negative, into one from 0.
func fromEnd(position float64, length int) (index int, ok bool) {
	if position < 0 {
		position += float64(length) + 1
	}
	return int(position) - 1, position >= 1 && position < float64(length+1)
}

// substring takes a missing length as the rest of s.
func substring(s string, position, length float64) string {
	start, ok := fromEnd(position, len(s))
	if !ok || length < 0 {
		return ""
	}
	return s[start : start+int(min(length, float64(len(s)-start)))]
}

func word(s string, position float64) string {
	words := strings.Fields(s)
	if i, ok := fromEnd(position, len(words)); ok {
		return words[i]
	}
	return ""
}
