package expr

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/transform"

	"github.com/mish-stats/mish/lang"
)

const replacementCharacter = "\ufffd"

var encodingFunctions = functionTable{
	"tobytes":      mappingByDefault(0, escapeBytes),
	"ustrtohex":    mappingByDefault(1, escapeCharacters),
	"ustrunescape": mapping(unescape),
	"ustrfrom":     converting(decode),
	"ustrto":       converting(encode),
	"ustrinvalidcnt": measure(func(s string) (count float64) {
		repair(s, func(string) string { count++; return "" })
		return count
	}),
	"ustrfix": {"s|s", func(_ *compiler, a []Compiled) Compiled {
		patch := optional(a, 1, constantText(replacementCharacter)).Text
		return text(func(row int) string {
			s, first := a[0].Text(row), characters(patch(row), 1, 1)
			return bounded(repair(s, func(string) string { return first }))
		})
	}},
}

// repair replaces each invalid sequence of UTF-8: a stray byte, or the start of a character cut short.
func repair(s string, patch func(invalid string) string) string {
	if utf8.ValidString(s) {
		return s
	}
	var out strings.Builder
	for s != "" {
		r, size := utf8.DecodeRuneInString(s)
		if r == utf8.RuneError && size == 1 {
			for size < len(s) && !utf8.FullRuneInString(s[:size+1]) {
				size++
			}
			out.WriteString(patch(s[:size]))
		} else {
			out.WriteRune(r)
		}
		s = s[size:]
	}
	return out.String()
}

func valid(s string) string { return repair(s, func(string) string { return replacementCharacter }) }

func spellBytes(s, layout string) string {
	var out strings.Builder
	for i := 0; i < len(s) && out.Len() <= lang.MaxMacro; i++ {
		fmt.Fprintf(&out, layout, s[i])
	}
	return out.String()
}

func escapeBytes(s string, inHex float64) string {
	if inHex != 0 {
		return spellBytes(s, `\x%02x`)
	}
	return spellBytes(s, `\d%03d`)
}

func escapeCharacters(s string, from float64) string {
	const mostCharacters = 200
	var out strings.Builder
	for _, r := range characters(s, max(from, 1), mostCharacters) {
		if r > 0xffff {
			fmt.Fprintf(&out, `\U%08x`, r)
		} else {
			fmt.Fprintf(&out, `\u%04x`, r)
		}
	}
	return out.String()
}

var numericEscape = regexp.MustCompile(`^\\(?:u[[:xdigit:]]{4}|U[[:xdigit:]]{8}|x[[:xdigit:]]{1,2}|x\{[[:xdigit:]]{1,8}\}|[0-7]{1,3})`)

// cutEscape reads the escape that s starts with; code is negative if it is ill-formed.
func cutEscape(s string) (code rune, rest string) {
	if escape := numericEscape.FindString(s); escape != "" {
		base := 16
		if isDigit(escape[1]) {
			base = 8
		}
		n, _ := strconv.ParseInt(strings.Trim(escape, `\uUx{}`), base, 32) // too large gives no character
		return rune(n), s[len(escape):]
	}
	letter, size := utf8.DecodeRuneInString(s[1:])
	switch i := strings.IndexRune("abefnrtv", letter); {
	case size == 0 || strings.ContainsRune("uUx", letter):
		return -1, ""
	case i >= 0:
		return rune("\a\b\x1b\f\n\r\t\v"[i]), s[2:]
	case letter == 'c' && len(s) > 2 && s[2] < utf8.RuneSelf:
		return rune(s[2] & 0x1f), s[3:]
	}
	return letter, s[1+size:]
}

// unescape gives "" if an escape is ill-formed.
func unescape(s string) string {
	var out strings.Builder
	for {
		i := strings.IndexByte(s, '\\')
		if i < 0 {
			return out.String() + s
		}
		code, rest := cutEscape(s[i:])
		if utf16.IsSurrogate(code) && strings.HasPrefix(rest, `\u`) {
			var low rune
			low, rest = cutEscape(rest)
			code = utf16.DecodeRune(code, low)
		}
		if !utf8.ValidRune(code) {
			return ""
		}
		out.WriteString(s[:i])
		out.WriteRune(code)
		s = rest
	}
}

// A patcher gives what stands for something that cannot be converted.
type patcher func(substitute, escape string) string

// converting makes a function of a string, an encoding, and a mode for what cannot be converted:
// 1 substitutes, 2 skips, 4 escapes, and any other gives "". So does an unknown encoding.
func converting(convert func(s string, e encoding.Encoding, patch patcher) string) function {
	return function{"ssn", func(_ *compiler, a []Compiled) Compiled {
		return text(func(row int) string {
			s, e, mode := a[0].Text(row), findEncoding(a[1].Text(row)), a[2].Number(row)
			if e == nil {
				return ""
			}
			stopped := false
			s = convert(s, e, func(substitute, escape string) string {
				switch mode {
				case 1:
					return substitute
				case 4:
					return escape
				}
				stopped = mode != 2
				return ""
			})
			if stopped {
				return ""
			}
			return bounded(s)
		})
	}}
}

// findEncoding tries IANA's names first, since the web's take ASCII and Latin-1 for Windows-1252.
func findEncoding(name string) encoding.Encoding {
	if strings.EqualFold(name, "ascii") {
		name = "us-ascii"
	}
	if e, _ := ianaindex.IANA.Encoding(name); e != nil {
		return e
	}
	e, _ := htmlindex.Get(name)
	return e
}

// decode feeds the decoder a character at a time, to know which bytes it could not read.
func decode(s string, e encoding.Encoding, patch patcher) string {
	var out strings.Builder
	var buffer [64]byte
	decoder, source := e.NewDecoder(), []byte(s)
	spelled, _ := e.NewEncoder().String(replacementCharacter)
	// A U+FFFD that the source itself spells is no fault; spelled may start with a byte-order mark.
	isSpelled := func(bytes string) bool { return bytes == spelled || len(bytes) == 2 && spelled == "\xfe\xff"+bytes }
	for size := 1; size <= len(source) && out.Len() <= lang.MaxMacro; size++ {
		written, read, err := decoder.Transform(buffer[:], source[:size], size == len(source))
		if err != nil && !errors.Is(err, transform.ErrShortSrc) {
			return ""
		}
		if read == 0 {
			continue
		}
		piece, bytes := string(buffer[:written]), string(source[:read])
		if rest, isBad := strings.CutPrefix(piece, replacementCharacter); isBad && !isSpelled(bytes) {
			piece = patch(replacementCharacter, spellBytes(strings.TrimSuffix(bytes, rest), "%%X%02X")) + rest
		}
		out.WriteString(piece)
		source, size = source[read:], 0
	}
	return out.String()
}

func encode(s string, e encoding.Encoding, patch patcher) string {
	var encodable strings.Builder
	encoder := e.NewEncoder()
	for _, r := range valid(s) {
		switch _, err := encoder.String(string(r)); {
		case err == nil:
			encodable.WriteRune(r)
		case r > 0xffff:
			encodable.WriteString(patch("\x1a", fmt.Sprintf(`\U%08X`, r)))
		default:
			encodable.WriteString(patch("\x1a", fmt.Sprintf(`\u%04X`, r)))
		}
	}
	encoded, _ := encoder.String(encodable.String())
	return encoded
}
