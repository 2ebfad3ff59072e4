// Package mi has the mi commands: declaring, describing and managing the data, and imputing.
package mi

import (
	"context"
	"slices"
	"strings"

	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/repl/internal/usermethod"
	"github.com/mish-stats/mish/store/mi"
)

// Commands returns this topic's entries of the command table.
func Commands() []session.Command {
	return slices.Concat(declareCommands, styleCommands, importCommands, variableCommands, combineCommands, reshapeCommands, settingCommands(), []session.Command{
		{Name: "mi REGister", Syntax: session.FreeForm, Words: session.FirstWords(roleNames...), Page: "mi-data", Run: abandonable(register)},
		{Name: "mi UNREGister", Syntax: "varlist", Page: "mi-data", Run: func(c *session.Call) error { return assignRole(c, mi.Unregistered) }},
		{Name: "mi UPDate", Page: "mi-data", Run: abandonable(update)},
		{Name: "mi Query", Page: "mi-data", Run: query},
		{Name: "mi Describe", Syntax: "[, Detail NOUPdate]", Page: "mi-data", Run: abandonable(describe)},
		{Name: "mi xeq", Syntax: session.FreeForm, Governs: splitCommands, Page: "mi-data", Run: xeq},
		{Name: "mi IMPute", Syntax: session.FreeForm, Options: methodOptions, Words: methodNames, Page: "mi-impute", Run: imputeValues},
		{Name: "mi IMPute methods", Page: "mi-methods", Run: usermethod.List},
		{Name: "u_mi_impute_user_setup", Syntax: session.FreeForm, Options: usermethod.SetupOptions, Page: "mi-methods", Run: usermethod.Setup},
	})
}

// abandonable is session.Abandonable, except for the flongsep style, in which a command may write files.
func abandonable(run func(c *session.Call) error) func(c *session.Call) error {
	return func(c *session.Call) error {
		if strings.HasPrefix(c.Data.Chars.Get("_mi_style"), string(mi.FLongSep)) || strings.Contains(c.Tail, "flongs") {
			return run(c)
		}
		return session.Abandonable(run)(c)
	}
}

// OpenUpdated returns a working copy of the mi data after mi update, which a command may spare with
// the option noupdate. The command keeps the copy only if it succeeds.
func OpenUpdated(c *session.Call) (*mi.Set, error) {
	set, err := mi.OpenContext(c.Context(), c.Data)
	if err != nil || c.Args != nil && c.Has("noupdate") && set.IsConsistent() {
		return set, err
	}
	notes, err := set.Update()
	printUpdates(c, notes)
	if err != nil || c.Name == "mi register" {
		return set, err
	}
	for _, name := range set.LeftBehind() {
		printUpdates(c, []string{"variable " + name + " has other values in m=0 than in the imputations; to carry them over, type: mi register regular " + name})
	}
	return set, nil
}

// Keep makes a working copy the data in memory. If it is in the flongsep style, and more than an update
// has changed it, its files are written first: all of them or none.
func Keep(c *session.Call, set *mi.Set) error { return keep(c.Context(), c, set) }

func keep(ctx context.Context, c *session.Call, set *mi.Set) error {
	if set.HasUnsavedFiles() {
		return save(ctx, c, set)
	}
	c.Data = set.Dataset()
	return nil
}

func save(ctx context.Context, c *session.Call, set *mi.Set) error {
	err := set.Save(ctx)
	if err == nil {
		c.Data = set.Dataset()
	}
	return err
}

func printUpdates(c *session.Call, notes []string) {
	for _, note := range notes {
		for _, line := range report.Wrap("("+note+")", report.Width) {
			c.Printf("%s", line)
		}
	}
}
