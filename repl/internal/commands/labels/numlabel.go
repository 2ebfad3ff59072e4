package labels

import (
	"cmp"
	"strings"

	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var numlabelCommand = session.Command{Name: "numlabel", Syntax: "[namelist] [, Add Remove Mask(string) force Detail]", Page: "labels", Run: session.Undoable(numlabel)}

// numlabel puts each value before its text, or takes it away again.
func numlabel(c *session.Call) error {
	action, err := c.Choice("add", "remove")
	mask := cmp.Or(c.Option("mask").Text, "#. ")
	switch {
	case err != nil:
		return err
	case action == "":
		return rc.New(rc.Syntax, "option add or remove required").Advise("Type numlabel, add to show the values in all labels.")
	case !strings.Contains(mask, "#"):
		return rc.New(rc.Syntax, "mask() should contain #").Advise(`It stands for the value, as in mask("[#] ").`)
	}
	labels, err := find(c.Data.ValueLabels, c.Names)
	if err != nil {
		return err
	}
	for _, old := range labels {
		label := store.ValueLabel{Name: old.Name, Texts: map[float64]string{}}
		for _, x := range old.Values() {
			prefix, text := strings.ReplaceAll(mask, "#", format.Macro(x)), old.Texts[x]
			if action == "remove" {
				text = cmp.Or(strings.TrimPrefix(text, prefix), text)
			} else if c.Has("force") || !strings.HasPrefix(text, prefix) {
				text = prefix + text
			}
			if label.Texts[x] = text; c.Has("detail") {
				c.Printf("%s %s: %s -> %s", label.Name, format.Macro(x), report.Printable(old.Texts[x]), report.Printable(text))
			}
		}
		c.Data.ValueLabels.Define(label)
		c.Data.Changed = true
	}
	return nil
}
