// Package commands gathers the command table from its topics, each of which is a package below.
package commands

import (
	"slices"

	"github.com/mish-stats/mish/repl/internal/commands/advise"
	"github.com/mish-stats/mish/repl/internal/commands/change"
	"github.com/mish-stats/mish/repl/internal/commands/combine"
	"github.com/mish-stats/mish/repl/internal/commands/demo"
	"github.com/mish-stats/mish/repl/internal/commands/estimate"
	"github.com/mish-stats/mish/repl/internal/commands/files"
	"github.com/mish-stats/mish/repl/internal/commands/graph"
	"github.com/mish-stats/mish/repl/internal/commands/help"
	"github.com/mish-stats/mish/repl/internal/commands/inspect"
	"github.com/mish-stats/mish/repl/internal/commands/labels"
	"github.com/mish-stats/mish/repl/internal/commands/macros"
	"github.com/mish-stats/mish/repl/internal/commands/matrices"
	"github.com/mish-stats/mish/repl/internal/commands/mi"
	"github.com/mish-stats/mish/repl/internal/commands/pooling"
	"github.com/mish-stats/mish/repl/internal/commands/postestimate"
	"github.com/mish-stats/mish/repl/internal/commands/prefix"
	"github.com/mish-stats/mish/repl/internal/commands/program"
	"github.com/mish-stats/mish/repl/internal/commands/series"
	"github.com/mish-stats/mish/repl/internal/commands/survey"
	"github.com/mish-stats/mish/repl/internal/commands/system"
	"github.com/mish-stats/mish/repl/internal/commands/transfer"
	"github.com/mish-stats/mish/repl/internal/session"
)

// All returns the command table.
func All() []session.Command {
	return slices.Concat(
		advise.Commands(),
		change.Commands(),
		combine.Commands(),
		demo.Commands(),
		estimate.Commands(),
		files.Commands(),
		graph.Commands(),
		help.Commands(All),
		inspect.Commands(),
		labels.Commands(),
		macros.Commands(),
		matrices.Commands(),
		mi.Commands(),
		pooling.Commands(),
		postestimate.Commands(),
		prefix.Commands(),
		program.Commands(),
		series.Commands(),
		survey.Commands(),
		system.Commands(),
		transfer.Commands(),
	)
}
