package regex

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"
)

func mustCompile(t *testing.T, source string, dialect Dialect) *Pattern {
	t.Helper()
	p, err := Compile(source, dialect, false)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// TestAgreesWithGo compares every group with Go's matcher, on random patterns and ASCII subjects.
func TestAgreesWithGo(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(n int, pieces ...string) (s string) {
		for range random.IntN(n) {
			s += pieces[random.IntN(len(pieces))]
		}
		return s
	}
	compared := 0
	for range 6000 {
		source := pick(8, "a", "b", ".", "(", ")", "(a|ab)", "(b*)", "|", "*", "+", "?", "{2}", "^", "$", `\b`, `\w`, `\S`, "[^a]", `[\W1]`, "[]a]")
		_, err := regexp.Compile(source)
		if err != nil {
			continue
		}
		for dialect, flags := range map[Dialect]string{Classic: "(?s)", Lines: "(?sm)", Unicode: ""} {
			reference := regexp.MustCompile(flags + source)
			p := mustCompile(t, source, dialect)
			for range 5 {
				s := pick(9, "a", "b", "ab", " ", "1", "\n")
				if dialect == Unicode {
					s = strings.TrimRight(s, "\n") // where its $ is not Go's
				}
				if got, want := p.Find(s).bounds, reference.FindStringSubmatchIndex(s); !slices.Equal(got, want) {
					t.Fatalf("%q in %q, dialect %d: got %v, want %v", source, s, dialect, got, want)
				}
				compared++
			}
		}
	}
	if compared < 10000 {
		t.Errorf("only %d comparisons", compared)
	}
}

func TestNegatedClassesAreComplements(t *testing.T) {
	for _, class := range []string{`\d`, `\s`, `\w`} {
		in, out := mustCompile(t, class, Unicode), mustCompile(t, strings.ToUpper(class), Unicode)
		for r := rune(0); r <= unicode.MaxRune; r += 1 + r>>14 {
			if s := string(r); in.Find(s).Found() == out.Find(s).Found() {
				t.Fatalf("%s and its negation agree on %U", class, r)
			}
		}
	}
}

func TestLackingFeaturesAreNamed(t *testing.T) {
	for source, name := range map[string]string{
		`a(?=b)`: "look-ahead", `a(?!b)`: "look-ahead", `(?<=a)b`: "look-behind", `(?<!a)b`: "look-behind",
		`(a)\1`: "back-reference", `(a)\12`: "back-reference", `(?<x>a)\k<x>`: "back-reference",
		`(?>a)`: "atomic", `a++`: "possessive", `a{2}+`: "possessive", `[\w&&[^a]]`: "set within", `[[a][b]]`: "set within",
		`[[:^alpha:]]`: "[:^alpha:]", `(a`: "missing closing )", `\Z`: `\Z`,
	} {
		if _, err := Compile(source, Unicode, false); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%s: got %v, want an error that names %s", source, err, name)
		}
	}
	for _, source := range []string{`\(?=`, `[(?=]`, `\\1`, `\++`, `[*+]`, `\Q(?=\E`, `[[:alpha:]_]`, `\p{L}+`} {
		mustCompile(t, source, Unicode)
	}
}
