package prefix

import (
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var simulateSyntax = collectorSyntax("Reps(integer 0) seed(string)")

func simulate(c *session.Call) error { return collect(c, simulateSyntax, collectSimulations) }

// collectSimulations lets each run find the data as the last one that succeeded left them.
func collectSimulations(k *collector) error {
	if !k.Has("reps") {
		return rc.New(rc.Syntax, "option reps() required")
	}
	if err := atLeast(k.Call, "reps", 1); err != nil {
		return err
	}
	state := k.Random().State()
	values, data, err := k.settle(trial{data: k.Data.Clone(), command: k.command.typed}, "_sim_")
	if err != nil {
		return err
	}
	if err := k.checkNames(store.New(0)); err != nil {
		return err
	}
	k.writeLegend()
	runs, err := k.replicate("Simulations", [][]float64{values}, k.Int("reps"), func(int) (trial, error) {
		return trial{data.Clone(), k.command.typed, func() error { data = k.Data; return nil }}, nil
	})
	if err != nil {
		return err
	}
	results := store.New(len(runs))
	results.Chars.Set("rngstate", state)
	if err := k.save(results, runs); err != nil {
		return err
	}
	k.writeNotes("replication")
	k.Data = results
	return nil
}
