package format

import "testing"

func TestColumns(t *testing.T) {
	for s, want := range map[string]int{"": 0, "price": 5, "größe": 5, "e\u0301": 1, "年齢": 4, "±α": 2} {
		if got := Columns(s); got != want {
			t.Errorf("Columns(%q) = %d, want %d", s, got, want)
		}
	}
}

func TestPaddingAndCutting(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{Right("年", 4), "  年"},
		{Left("é", 3), "é  "},
		{Center("ab", 5), " ab  "},
		{Right("long", 2), "long"},
		{Center("long", -1), "long"},
		{Truncate("price", 3), "pri"},
		{Truncate("price", -1), ""},
		{Truncate("年齢", 3), "年"},
		{Truncate("e\u0301e", 1), "e\u0301"},
		{MustParse("%5s").Text("ab"), "   ab"},
		{MustParse("%-5s").Text("ab"), "ab   "},
		{MustParse("%~6s").Text("ab"), "  ab  "},
		{MustParse("%8.0g").Text("Male"), "    Male"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestAbbreviate(t *testing.T) {
	for _, c := range []struct {
		name  string
		width int
		want  string
	}{
		{"bp_after", 8, "bp_after"},
		{"bp_before", 8, "bp_bef~e"},
		{"displacement", 8, "displa~t"},
		{"displacement", 0, "dis~t"},
		{"L.displacement", 5, "L.disp~t"},
		{"cogat_verbal_2017", 14, "cogat_ver~2017"},
		{"income20170101", 6, "in~101"},
		{"年齢の平均値", 8, "年齢~値"},
		{"socie\u0301te\u0301", 5, "soc~e\u0301"},
	} {
		if got := Abbreviate(c.name, c.width); got != c.want {
			t.Errorf("Abbreviate(%q, %d) = %q, want %q", c.name, c.width, got, c.want)
		}
	}
}
