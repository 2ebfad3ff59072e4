package labels

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/files"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store/atomicfile"
)

var saveCommand = session.Command{Name: "LAbel save", Syntax: "[namelist] using [, replace]", Page: "labels", Run: save}

const definePrefix = "label define "

func save(c *session.Call) error {
	labels, err := find(c.Data.ValueLabels, c.Names)
	if err != nil {
		return err
	}
	if c.Using == "" {
		return rc.New(rc.Syntax, "invalid file specification").Advise("Type label save using FILE")
	}
	path, exists, err := files.OutputPath(c.Using, ".do", c.Has("replace"))
	if err != nil {
		return err
	}
	err = atomicfile.Write(path, func(w io.Writer) error {
		for _, label := range labels {
			for _, x := range label.Values() {
				line, err := defineLine(c, label.Name, entry{x, label.Texts[x]})
				if err != nil {
					return err
				}
				if _, err := fmt.Fprintln(w, line); err != nil {
					return err
				}
			}
		}
		return c.Context().Err()
	})
	if err != nil {
		return err
	}
	if !exists && c.Has("replace") {
		c.Printf("(file %s not found)", path)
	}
	c.Printf("file %s saved", path)
	return nil
}

// defineLine returns a command that gives a value its text, having checked that it reads back so.
func defineLine(macros lang.Macros, name string, e entry) (string, error) {
	line := fmt.Sprintf("%s%s %s `\"%s\"', modify", definePrefix, name, format.Macro(e.value), protect(e.text))
	if lang.IsName(name) && readsBack(macros, line, e) {
		return line, nil
	}
	return "", rc.New(rc.BadData, "value label %q cannot be written as a command", name).
		Advise("Its entry %s %q would not read back as it is.", format.Macro(e.value), lang.Excerpt(e.text)).
		Advise("Change the entry with label define, modify; or keep the label in a dataset with save.")
}

// protect keeps text from being taken for macros. A backslash before an escape would cancel it, so
// an empty macro is put between the two.
func protect(text string) string {
	const backslash = `\\` + "`'"
	return strings.NewReplacer(`\$`, backslash+`\$`, "\\`", backslash+"\\`", "$", `\$`, "`", "\\`").Replace(text)
}

func readsBack(macros lang.Macros, line string, e entry) bool {
	statement, err := lang.NewTextReader(line).Next()
	if err != nil {
		return false
	}
	expanded, err := lang.Expand(statement.Text, macros)
	if err != nil {
		return false
	}
	d, err := parseDefinition(strings.TrimPrefix(expanded, definePrefix))
	return err == nil && slices.Equal(d.entries, []entry{e}) && d.options == ", modify"
}
