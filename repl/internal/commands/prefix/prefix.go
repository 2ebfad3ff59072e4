// Package prefix has the prefixes that run a command many times or rewrite it: statsby, rolling,
// simulate, bootstrap, jackknife, nestreg, stepwise and xi.
package prefix

import (
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

const page = "prefixes"

// Commands returns this topic's entries of the command table.
func Commands() []session.Command {
	return []session.Command{
		{Name: "statsby", Syntax: session.FreeForm, Options: session.Binds(statsbySyntax), Governs: session.AfterColon, Page: page, Run: statsby},
		{Name: "rolling", Syntax: session.FreeForm, Options: session.Binds(rollingSyntax), Governs: session.AfterColon, Page: page, Run: rolling},
		{Name: "simulate", Syntax: session.FreeForm, Options: session.Binds(simulateSyntax), Governs: session.AfterColon, Page: page, Run: simulate},
		{Name: "bootstrap", Aliases: []string{"bs"}, Syntax: session.FreeForm, Options: session.Binds(bootstrapSyntax, replaySyntax), Governs: session.AfterColon, Page: page, Run: bootstrap},
		{Name: "jackknife", Aliases: []string{"jknife"}, Syntax: session.FreeForm, Options: session.Binds(jackknifeSyntax, replaySyntax), Governs: session.AfterColon, Page: page, Run: jackknife},
		{Name: "estat BOOTstrap", Syntax: "[, NORmal Percentile bc all noHeader noLegend Verbose]", Page: page, Run: estatBootstrap},
		{Name: "nestreg", Syntax: session.FreeForm, Options: session.Binds(nestregSyntax), Governs: session.AfterColon, Page: page, Run: nestreg},
		{Name: "stepwise", Aliases: []string{"sw"}, Syntax: session.FreeForm, Options: session.Binds(stepwiseSyntax), Governs: splitStepwise, Page: page, Run: stepwise},
		{Name: "xi", Syntax: session.FreeForm, Options: session.Binds(xiSyntax), Governs: governedByXi, Page: page, Run: xi},
	}
}

var standardGrammar = lang.MustParseSyntax("[anything(equalok)] [if] [in] [using] [fweight aweight pweight iweight] [, *]")

// governed is the command after a prefix's colon, in its clauses.
type governed struct {
	typed   string
	name    string // of its first word, in full
	lead    string // further prefixes, with their colons
	word    string // that names the command after those
	list    string
	using   string
	weight  lang.Weight
	options string

	condition, inRange string
}

// cutPrefix binds what stands before the colon, and reads what follows it.
func cutPrefix(c *session.Call, syntax *lang.Syntax) (governed, error) {
	head, command, _ := lang.Cut(c.Tail, ':')
	if strings.TrimSpace(command) == "" {
		return governed{}, rc.New(rc.Syntax, "invalid syntax").Advise("Type %s ..., OPTIONS: COMMAND", c.Name)
	}
	if err := c.Bind(syntax, head); err != nil {
		return governed{}, err
	}
	return readGoverned(c, command)
}

func readGoverned(c *session.Call, text string) (g governed, err error) {
	g.typed = strings.TrimSpace(text)
	if g.name, err = c.CommandName(g.typed); err != nil {
		return g, err
	}
	last := g.typed
	for _, after, found := lang.Cut(last, ':'); found; _, after, found = lang.Cut(last, ':') {
		last = after
	}
	g.lead = strings.TrimSuffix(g.typed, last)
	g.word, last = lang.CutName(strings.TrimSpace(last))
	args, err := standardGrammar.Bind(last, c.Data)
	if err != nil {
		return g, err
	}
	g.list, g.condition, g.inRange, g.using = args.Text, args.If, args.In, args.Using
	g.weight, g.options = args.Weight, args.OtherOptions
	return g, nil
}

// rows returns those that the command's if and in select.
func (g governed) rows(c *session.Call) ([]int, error) {
	return c.Scope().Select(c.Context(), g.condition, g.inRange)
}

// where spells the command with another condition, or none, in place of its if and in.
func (g governed) where(condition string) string {
	text := g.lead + g.word + " " + g.list
	if condition != "" {
		text += " if " + condition
	}
	if g.using != "" {
		text += " using `\"" + g.using + "\"'"
	}
	if g.weight.Assumed {
		text += " [weight=" + g.weight.Exp + "]"
	} else if g.weight.Kind != "" {
		text += " [" + string(g.weight.Kind) + "=" + g.weight.Exp + "]"
	}
	if g.options != "" {
		text += ", " + g.options
	}
	return text
}

// marked returns a copy of data with a temporary variable that is 1 in some rows, and its name.
func marked(c *session.Call, data *store.Dataset, rows []int) (*store.Dataset, string, error) {
	name, data := c.UnusedName(), data.Clone()
	return data, name, data.Insert(0, store.Indicator(name, data.Len(), rows))
}

func atLeast(c *session.Call, option string, least int) error {
	if c.Int(option) < least {
		return rc.New(rc.Syntax, "%s() must be an integer greater than %d", option, least-1)
	}
	return nil
}

func noObservations() error {
	return rc.New(rc.NoObservations, "no observations").Advise("Check the command's if and in, and the variables for missing values.")
}
