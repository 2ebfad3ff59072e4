// Package help has the commands that show and search the manual.
package help

import (
	"strings"

	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/markdown"
	"github.com/mish-stats/mish/repl/internal/session"
)

// Commands returns the commands of this topic. They call table for the whole command table, of which they are part.
func Commands(table func() []session.Command) []session.Command {
	return []session.Command{
		{Name: "Help", Aliases: []string{"man", "chelp"}, Syntax: session.FreeForm, Page: "help", Run: func(c *session.Call) error { return help(c, table()) }},
		{Name: "search", Aliases: []string{"findit"}, Syntax: session.FreeForm, Page: "help", Run: search},
	}
}

func help(c *session.Call, table []session.Command) error {
	topic, err := withoutOptions(c.Tail)
	if err != nil {
		return err
	}
	blocks, err := finder{c.Session, table}.find(strings.Join(strings.Fields(strings.ReplaceAll(topic, `"`, " ")), " "))
	if err == nil {
		show(c, markdown.Layout(blocks, width(c)))
	}
	return err
}

// withoutOptions refuses what follows a comma, unless that is among the arguments of a function or in quotes.
func withoutOptions(tail string) (string, error) {
	comma := strings.LastIndexByte(tail, ',')
	if comma < 0 || strings.Count(tail[:comma], "(") > strings.Count(tail[:comma], ")") || strings.Count(tail[:comma], `"`)%2 == 1 {
		return tail, nil
	}
	if options := strings.Fields(tail[comma+1:]); len(options) > 0 {
		return "", rc.New(rc.Syntax, "option %s not allowed", options[0])
	}
	return tail[:comma], nil
}

// width is that of the terminal, up to what is easily read; elsewhere it is the line size.
func width(c *session.Call) int {
	const least, most = 30, 100
	if columns, _ := c.ScreenSize(); columns > 0 {
		return max(least, min(columns-1, most))
	}
	return c.Settings.LineSize
}

func show(c *session.Call, lines []markdown.Line) {
	c.Printf("")
	for _, line := range lines {
		for _, span := range line {
			c.Paint(ink(span.Style), span.Text)
		}
		c.Printf("")
	}
}

func ink(style markdown.Style) session.Ink {
	switch style {
	case markdown.Code, markdown.Strong:
		return session.Strong
	case markdown.Faint:
		return session.Faint
	default:
		return session.Plain
	}
}
