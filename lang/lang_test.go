package lang

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/mish-stats/mish/lang/rc"
)

// names is a dataset in which "make" is the only string.
type names []string

func (n names) Names() []string           { return slices.Clone(n) }
func (n names) Has(name string) bool      { return slices.Contains(n, name) }
func (n names) IsString(name string) bool { return name == "make" }

var cars = names{"make", "mpg", "rep78", "weight", "x1", "x2"}

// macros holds locals and globals alike.
type macros map[string]string

func (m macros) Local(name string) (string, error) { return m[name], nil }
func (m macros) Global(name string) string         { return m[name] }

// check compares what a function makes of each text; an error shows as its return code.
func check(t *testing.T, f func(text string) (string, error), cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		got, err := f(text)
		if err != nil {
			got = fmt.Sprintf("r(%d)", rc.Of(err))
		}
		if got != want {
			t.Errorf("%q gives %q, want %q", Excerpt(text), got, want)
		}
	}
}

func readAll(text string) (string, error) {
	var show func(s Statement) string
	show = func(s Statement) string {
		shown := strings.Join(strings.Fields(s.Text), " ")
		for _, inner := range s.Body {
			shown += "<" + show(inner) + ">"
		}
		return shown
	}
	var all []string
	for reader := NewTextReader(text); ; {
		statement, err := reader.Next()
		if errors.Is(err, io.EOF) {
			return strings.Join(all, "|"), nil
		} else if err != nil {
			return "", err
		}
		all = append(all, show(statement))
	}
}

func TestReader(t *testing.T) {
	check(t, readAll, map[string]string{
		"a // b\nc ///x\n d":                "a|c d",
		"a\u00a0///\n b\u00a0// c":          "a b",
		"* a ///\n b\nc":                    "|c",
		"a /* b\n /* c */ */ d":             "a d",
		`use http://x "a // b" // c`:        `use http://x "a // b"`,
		"a {\n b {\n c\n }\n} else {\nd\n}": "a<b<c>>|else<d>",
		"#d ;\na\n b; c \";\";\n#d cr\nd":   `|a b|c ";"||d`,
		"a {":                               "r(612)",
		"/* a":                              "r(612)",
		"}":                                 "r(199)",
		strings.Repeat("{\n", 300):          "r(1000)",
	})
}

func TestExpand(t *testing.T) {
	m := macros{"a": "1", "b1": "two", "later": "`a'", "self": "`self'", "wide": "$wide$wide"}
	check(t, func(text string) (string, error) { return Expand(text, m) }, map[string]string{
		"`b`a'' ${b`a'} $a.$b1":   "two two 1.two",
		"`later' `macval(later)'": "1 `a'",
		"`\"it's `a'\"' A'":       "`\"it's 1\"' A'",
		"\\`a' \\$a \\\\`a' $5 `": "`a' $a \\1 $5 `",
		"`self'":                  "r(920)",
		"$wide":                   "r(920)",
	})
}

func TestParseExpr(t *testing.T) {
	check(t, func(text string) (string, error) {
		tree, err := ParseExpr(text)
		return fmt.Sprint(tree), err
	}, map[string]string{
		"-a^2*b":                 "{* {- {^ a 2}} b}",
		"a|b&!c==1":              "{| a {& b {== {! c} 1}}}",
		"2.race+1.e2":            "{+ {2 race} 100}",
		"[y]_se[2.g]":            "{true y:2.g}",
		"f(x[_n-1])":             "{f [{x [{- _n 1}]}]}",
		"1 +":                    "r(198)",
		"(1":                     "r(132)",
		`"a`:                     "r(132)",
		strings.Repeat("(", 1e6): "r(130)",
	})
}

func TestNumlist(t *testing.T) {
	check(t, func(text string) (string, error) {
		numbers, err := ParseNumlist(text)
		return fmt.Sprint(numbers), err
	}, map[string]string{
		"1, 3/5 -1/-2": "[1 3 4 5 -1 -2]", "0(.1).3": "[0 0.1 0.2 0.3]", "2 4 to 8 9[-2]6": "[2 4 6 8 9 7]",
		"1(0)2": "r(121)", "5(1)1": "r(121)", "a": "r(121)", "1/1e9": "r(123)",
	})
}

func TestVarlists(t *testing.T) {
	check(t, func(text string) (string, error) {
		expanded, err := ExpandVarlist(text, cars)
		return strings.Join(expanded, " "), err
	}, map[string]string{
		"w x? mpg - rep": "weight x1 x2 mpg rep78", "r~8 *e": "rep78 make",
		"m": "r(111)", "z*": "r(111)", "x2-x1": "r(111)", "i.mpg": "r(101)", "a+b": "r(198)",
	})
	check(t, func(text string) (string, error) {
		terms, err := ParseTerms(text, cars)
		var keys []string
		for _, term := range terms {
			keys = append(keys, term.Key())
		}
		return strings.Join(keys, ","), err
	}, map[string]string{
		"rep##c.w i.rep":      "i.rep78,weight,i.rep78#weight",
		"c.(x1 x2)#c.(x1-x2)": "x1#x1,x1#x2,x2#x2",
		"ib(last).x* 3.rep":   "i.x1,i.x2,i.rep78 3",
		"q.mpg":               "r(198)",
		"mpg#":                "r(198)",
	})
}

func TestBind(t *testing.T) {
	syntax := MustParseSyntax("varlist(numeric max=2) [if] [in] [fweight pweight] [, noCONStant Level(real 95) Title(string)]")
	check(t, func(text string) (string, error) {
		a, err := syntax.Bind(text, cars)
		if err != nil {
			return "", err
		}
		return fmt.Sprintf("%v|%s|%s|%s|%v|%g|%s", a.Names, a.If, a.In, a.Weight.Kind, a.Has("noconstant"), a.Real("level"), a.Option("title").Text), nil
	}, map[string]string{
		`mp if(x1[1]==2) in 1/2 [pw=w], nocons t("a, if")`: "[mpg]|(x1[1]==2)|1/2|pweight|true|95|a, if",
		"x*[w=mpg], l(90) constant, if 1":                  "[x1 x2]|1||fweight|false|90|",
		"":                                                 "r(100)",
		"make":                                             "r(109)",
		"mpg x*":                                           "r(103)",
		"mpg [aw=x1]":                                      "r(101)",
		"mpg using a":                                      "r(101)",
		"mpg if":                                           "r(198)",
		"mpg, noco":                                        "r(198)",
		"mpg, l(1) l(2)":                                   "r(198)",
		"mpg, level(a)":                                    "r(198)",
	})
}
