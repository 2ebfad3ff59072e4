package report

import (
	"fmt"
	"strings"

	"github.com/mish-stats/mish/lang/format"
)

// OpenRow adds a row that has only the first bar, so that its text may span the later panels.
func (t *Table) OpenRow(stub, text string) {
	t.Flush()
	line := format.Right(Printable(stub), t.Indent+t.widths[0]) + "|" + Printable(text)
	fmt.Fprintln(t.w, strings.TrimRight(line, " "))
}
