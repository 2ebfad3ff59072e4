package session

import (
	"strings"

	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
)

// caretLines returns the command of a mark, cut to the part around its token, and a line with carets under that.
func caretLines(mark rc.Mark) []string {
	const mostBefore, width = 48, 74
	shown := func(text string) string { return report.Printable(strings.ReplaceAll(text, "\t", " ")) }
	before, token, after := shown(mark.Text[:mark.Start]), shown(mark.Text[mark.Start:mark.End]), shown(mark.Text[mark.End:])
	if runes := []rune(before); len(runes) > mostBefore && format.Columns(before+token) > width {
		before = "..." + string(runes[len(runes)-mostBefore:])
	}
	line, indent := before+token+after, format.Columns(before)
	if format.Columns(line) > width {
		line = format.Truncate(line, width-3) + "..."
	}
	return []string{line, strings.Repeat(" ", indent) + strings.Repeat("^", max(min(format.Columns(token), width-indent), 1))}
}
