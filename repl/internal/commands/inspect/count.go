package inspect

import (
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/repl/internal/session"
)

var countCommand = session.Command{Name: "COUnt", Syntax: "[if] [in]", Page: "inspect", By: session.ByEachGroup, Run: count}

func count(c *session.Call) error {
	n := 0
	if err := c.Scope().Each(c.Context(), c.If, c.In, func(int) { n++ }); err != nil {
		return err
	}
	c.Printf("  %s", format.Count(n))
	c.R = nil
	c.R.SetInt("N", n)
	return nil
}
