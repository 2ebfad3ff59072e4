package estimate

import (
	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/repl/internal/session"
)

func readConstraints(c *session.Call) (func(names []matrix.Name) (*matrix.Matrix, []error), error) {
	return nil, nil
}
