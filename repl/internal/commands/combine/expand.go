package combine

import (
	"strings"

	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store/reshape"
)

// expandSyntax declares expand.
const expandSyntax = `anything(equalok id="expression") [if] [in] [, GENerate(newvarname)]`

// ReadExpand evaluates a call bound to expandSyntax on the data in memory, and returns the counts for
// reshape.Expand.
func ReadExpand(c *session.Call) ([]float64, error) {
	count, err := c.Scope().CompileNumber(strings.TrimPrefix(c.Text, "="))
	if err != nil {
		return nil, err
	}
	counts := make([]float64, c.Data.Len())
	return counts, c.Scope().Each(c.Context(), c.If, c.In, func(row int) { counts[row] = count.Number(row) })
}

func expand(c *session.Call) error {
	counts, err := ReadExpand(c)
	if err != nil {
		return err
	}
	expanded, err := reshape.Expand(c.Context(), c.Data, counts, c.Variable("generate"))
	if err != nil {
		return err
	}
	c.Printf("(%s created)", format.Plural(expanded.Len()-c.Data.Len(), "observation"))
	c.Data = expanded
	return nil
}
