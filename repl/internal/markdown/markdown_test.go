package markdown

import (
	"strings"
	"testing"
)

func render(page string, width int) string {
	var lines []string
	for _, line := range Layout(Parse(page), width) {
		lines = append(lines, line.String())
	}
	return strings.Join(lines, "\n")
}

func TestLayout(t *testing.T) {
	for _, c := range []struct {
		name, page string
		width      int
		want       string
	}{
		{"headings", "# A `b`\r\n## Cd\n### E", 20, "A b\n===\n\nCd\n--\n\nE"},
		{"wrapping by columns", "σσσσ σσσσ\nσσσσ 漢字漢字 a", 9, "σσσσ σσσσ\nσσσσ\n漢字漢字\na"},
		{"code", "`` `x' `` and `*a*` and `open", 40, "`x' and *a* and `open"},
		{"emphasis", `**a b**, *c*, 2 * 3 * 4, β\* and σ\*`, 40, "a b, c, 2 * 3 * 4, β* and σ*"},
		{"links", "[a](b.md#c), [d](#e), [f] [`g[1]`](h.md), ![i](j.png)", 60, "a (help b), d, [f] g[1] (help h), i (j.png)"},
		{"a link alone", "[b](b.md)", 40, "help b"},
		{"a link is not broken", "aaa [b](c.md)", 12, "aaa b\n(help c)"},
		{"lists", "- aa bb cc\n  dd\n- e\n\n1. f\n2. g", 10, "  - aa bb\n    cc dd\n  - e\n  1. f\n  2. g"},
		{"a number within a paragraph", "at most\n20. Then", 40, "at most 20. Then"},
		{"syntax", "    one A [, bb cc]    two", 16, "    one A [, bb\n        cc]\n    two"},
		{"example", "```stata\nlist \"a b\" c ddddddddd\n\n* a long remark is cut\n```", 22, "    list \"a b\" c ///\n        ddddddddd\n\n    * a long remark is\n    * cut"},
		{"open fence", "```\na", 20, "    a"},
		{"table", "| a | b |\n|---|---|\n| `x\\|y` | one two three four five |\n| z |", 25, "  a    b\n  -----------------------\n  x|y  one two three four\n       five\n  z"},
		{"narrow table", "| a | b | c |\n|-|-|-|\n| x | longer_than_that | longer_than_that |", 26, "  x\n      b: longer_than_that\n      c: longer_than_that"},
	} {
		if got := render(c.page, c.width); got != c.want {
			t.Errorf("%s: got\n%s\nwant\n%s", c.name, got, c.want)
		}
	}
}

func TestAnchor(t *testing.T) {
	if got, want := Anchor("The system's `shell`, mi_x and a-b"), "the-systems-shell-mi_x-and-a-b"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func FuzzLayout(f *testing.F) {
	for _, page := range []string{"# ", "|\n-", "[](a.md)", "```stata\n * a b", "!", "**", "- ", "    "} {
		f.Add(page, uint8(0))
	}
	f.Fuzz(func(_ *testing.T, page string, width uint8) { render(page, int(width)) })
}
