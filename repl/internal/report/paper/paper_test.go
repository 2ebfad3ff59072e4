package paper

import (
	"bytes"
	"encoding/csv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func written(t *testing.T, name, label string) *bytes.Buffer {
	t.Helper()
	var file bytes.Buffer
	table := Table{Headings: []string{"y"}, Rows: []Row{{Label: label, Cells: []Cell{{"-1.50", "*"}}}}}
	for _, f := range Formats() {
		if f.Name == name {
			if err := f.Write(&file, table, Options{}); err != nil {
				t.Fatal(err)
			}
		}
	}
	return &file
}

func TestLabelsAreEscaped(t *testing.T) {
	for _, c := range []struct{ format, label, want string }{
		{"tex", `[a] 5% & $x_1^2$ \input{f}`, `{[}a] 5\% \& \$x\_1\textasciicircum{}2\$ \textbackslash{}input\{f\} & $-$1.50 & {*} \\`},
		{"tex", "χ ≥ a--b\n<", `$\chi$ $\geq$ a-{}-b \textless{}`},
		{"tex", "中", `\DeclareUnicodeCharacter{4E2D}`},
		{"html", `<script>"a" & b`, `>&lt;script&gt;&#34;a&#34; &amp; b<`},
		{"markdown", "a|b *c* <i> [d](e)\n\\", `| a\|b \*c\* \<i\> \[d\](e) \\ | -1.50\* |`},
		{"txt", "a\x1b[2J\xff", "a [2J\ufffd -1.50 *"},
	} {
		if got := written(t, c.format, c.label).String(); !strings.Contains(got, c.want) {
			t.Errorf("want %s in:\n%s", c.want, got)
		}
	}
}

func TestNoCellIsAFormula(t *testing.T) {
	for _, label := range []string{"=1+1", `+A1,"x"`, "-a", "@SUM(A1)", " =1", "-inf"} {
		lines, err := csv.NewReader(written(t, "csv", label)).ReadAll()
		if err != nil || lines[1][0] != "'"+label || lines[1][1] != "-1.50" {
			t.Errorf("%s: %q, %v", label, lines, err)
		}
		book, err := excelize.OpenReader(written(t, "xlsx", label))
		if err != nil {
			t.Fatal(err)
		}
		formula, _ := book.GetCellFormula("Sheet1", "A2")
		if lines, _ = book.GetRows("Sheet1"); formula != "" || lines[1][0] != label || lines[1][1] != "-1.50" {
			t.Errorf("%s: %q, with formula %q", label, lines, formula)
		}
	}
}
