package report

import (
	"strings"
	"testing"
)

func TestTableDrawsRulesBarsAndBoxes(t *testing.T) {
	var got strings.Builder
	plain := NewTable(&got, 6, 5)
	plain.Edge()
	plain.Row("_mi_m ", " a")
	plain.Rule()
	plain.Row()
	plain.Row("x ", " a\tb")
	plain.Edge()
	boxed := NewTable(&got, 5)
	boxed.Indent, boxed.Boxed = 5, true
	boxed.Edge()
	boxed.Row("   x ")
	boxed.Rule()
	boxed.labelledRow("1. ", "  é1 ")
	boxed.Edge()
	want := `------------
_mi_m | a
------+-----
      |
    x | a\tb
------------
     +-----+
     |   x |
     |-----|
  1. |  é1 |
     +-----+
`
	if got.String() != want {
		t.Errorf("got:\n%s\nwant:\n%s", got.String(), want)
	}
}
