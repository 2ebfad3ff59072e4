package system

import (
	"io"
	"path/filepath"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/repl/internal/commands/macros"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

var typeCommands = []session.Command{
	{Name: "TYpe", Aliases: []string{"cat"}, Syntax: fileList + " [, asis smcl Showtabs STARbang LINes(integer 0)]", File: "*", Page: "system", Run: typeFile},
}

func typeFile(c *session.Call) error {
	names, err := paths(c, 1)
	if err != nil {
		return err
	}
	if err := c.Exclusive("asis", "smcl"); err != nil {
		return err
	}
	source, err := openSource(c.Context(), names[0])
	if err != nil {
		return err
	}
	defer source.Close()
	extension := filepath.Ext(names[0])
	isSMCL := c.Has("smcl") || !c.Has("asis") && (extension == ".smcl" || extension == ".sthlp")
	shown := 0
	return eachLine(transform.NewReader(source, unicode.BOMOverride(transform.Nop)), func(content []byte, _ bool) error {
		line := session.DecodeScript(content)
		if c.Has("starbang") && !strings.HasPrefix(line, "*!") || isSMCL && line == smclMark {
			return nil
		}
		if line = report.Printable(withoutTabs(line, c.Has("showtabs"))); !isSMCL {
			c.Printf("%s", line)
		} else if err := macros.ShowSMCL(c.Session, line); err != nil {
			return err
		}
		if shown++; shown == c.Int("lines") {
			return io.EOF
		}
		return nil
	})
}

// withoutTabs marks each tab, or else fills it with blanks up to the next multiple of eight columns.
func withoutTabs(line string, marked bool) string {
	if marked {
		return strings.ReplaceAll(line, "\t", "<T>")
	}
	const stop = 8
	parts := strings.Split(line, "\t")
	for i, part := range parts[:len(parts)-1] {
		parts[i] += strings.Repeat(" ", stop-format.Columns(part)%stop)
	}
	return strings.Join(parts, "")
}
