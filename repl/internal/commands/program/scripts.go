package program

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

var scriptCommands = []session.Command{
	{Name: "do", Syntax: session.FreeForm, Options: session.Declares("[, " + noStop + " *]"), File: "*do", Page: "programs", Run: do},
	{Name: "RUn", Syntax: session.FreeForm, Options: session.Declares("[, " + noStop + " *]"), File: "*do", Page: "programs", Run: func(c *session.Call) error { return c.Quietly(func() error { return do(c) }) }},
	{Name: "include", Syntax: `anything(id="filename" everything equalok)`, File: "*do", Page: "programs", Run: func(c *session.Call) error { return c.Include(lang.Unquote(c.Text)) }},
	{Name: "adopath", Syntax: session.FreeForm, Page: "programs", Run: adopath},
	{Name: "which", Syntax: `anything(id="command name")`, Page: "programs", Run: which},
	{Name: "discard", Page: "programs", Run: discard},
}

// noStop is the option of do. Anything else after a comma is an argument of the do-file.
const noStop = "nostop"

func do(c *session.Call) error {
	text, goOn := c.Tail, false
	if before, option, found := lang.Cut(text, ','); found && strings.TrimSpace(option) == noStop {
		text, goOn = before, true
	}
	file, arguments := lang.CutWord(text)
	if file == "" {
		return rc.New(rc.Required, "filename required")
	}
	return c.RunFile(lang.Unquote(file), arguments, goOn)
}

func adopath(c *session.Call) error {
	entry := lang.Unquote(strings.TrimLeft(c.Tail, "+-"))
	path := slices.Clone(c.Settings.AdoPath)
	if position, err := strconv.Atoi(entry); err == nil && c.Tail[0] == '-' && position >= 1 && position <= len(path) {
		entry = path[position-1]
	}
	others := slices.DeleteFunc(slices.Clone(path), func(other string) bool { return other == entry })
	switch {
	case c.Tail == "":
	case entry == "" || c.Tail[0] != '+' && c.Tail[0] != '-':
		return rc.New(rc.Syntax, "invalid syntax").Advise("Type adopath + FOLDER, adopath ++ FOLDER or adopath - FOLDER.")
	case strings.HasPrefix(c.Tail, "++"):
		path = slices.Insert(others, 0, entry)
	case c.Tail[0] == '+' && slices.Contains(others, session.Shipped):
		path = slices.Insert(others, slices.Index(others, session.Shipped), entry)
	case c.Tail[0] == '+':
		path = append(others, entry)
	case len(others) == len(path):
		return rc.New(rc.NotFound, "%s not found in adopath", entry)
	default:
		path = others
	}
	c.Settings.AdoPath = path
	for i, entry := range path {
		switch folders := strings.Join(c.Folders(entry), `", "`); {
		case entry == session.Shipped:
			c.Printf("  [%d]  %-11s inside mish", i+1, "("+entry+")")
		case entry == strings.ToUpper(entry) && lang.IsName(entry):
			c.Printf(`  [%d]  %-11s "%s"`, i+1, "("+entry+")", folders)
		default:
			c.Printf(`  [%d]  %11s "%s"`, i+1, "", entry)
		}
	}
	return nil
}

func which(c *session.Call) error {
	name := lang.Unquote(c.Text)
	if c.IsBuiltin(name) {
		c.Printf("built-in command:  %s", name)
		return nil
	}
	file := name
	if filepath.Ext(name) == "" {
		file += ".ado"
	}
	path, text, err := c.FindFile(file)
	if err != nil {
		return err
	}
	if path == "" {
		return rc.New(rc.NotFound, "command %s not found as either built-in or ado-file", lang.Excerpt(name)).Advise("adopath lists the folders that were searched.")
	}
	c.Printf("%s", path)
	for line := range strings.Lines(text) {
		if strings.HasPrefix(line, "*!") {
			c.Printf("%s", strings.TrimSpace(line))
		}
	}
	return nil
}

func discard(c *session.Call) error {
	c.ForgetAdoFiles()
	c.ClearResults()
	return nil
}
