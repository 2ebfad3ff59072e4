// Package matrices has the commands for scalars, matrices and Mata.
package matrices

import (
	"slices"

	"github.com/mish-stats/mish/engine/matrix"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/repl/internal/session"
)

// Commands returns this topic's entries of the command table.
func Commands() []session.Command {
	return slices.Concat(scalarCommands, matrixCommands, conversionCommands, algebraCommands, mataCommands)
}

// setNamed stores a scalar or a matrix, which share their names. An Absent value drops either.
func setNamed(s *session.Session, name string, value stored.Value) {
	delete(s.Scalars, name)
	delete(s.Matrices, name)
	switch value.Kind {
	case stored.Matrix:
		s.Matrices[name] = value.Matrix
	case stored.Number, stored.Text:
		s.Scalars[name] = value
	}
}

func setMatrix(c *session.Call, name string, m *matrix.Matrix) {
	setNamed(c.Session, name, stored.Value{Kind: stored.Matrix, Matrix: m})
}
