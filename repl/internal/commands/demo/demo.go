// Package demo plays the lessons of scripts/demos.
package demo

import (
	"errors"
	"fmt"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
)

// Commands returns this topic's entries of the command table.
func Commands() []session.Command {
	return []session.Command{{Name: "demo", Syntax: `[anything(id="lesson")]`, Words: lessonNames, Page: "demo", Run: demo}}
}

func lessonNames(_ *session.Session, tail string) (names []string) {
	if strings.TrimSpace(tail) != "" {
		return nil
	}
	for _, l := range lessons() {
		names = append(names, l.name)
	}
	return names
}

const (
	widest       = 78 // prose is harder to read in longer lines
	instructions = "Press Enter to run each step, or type q to stop. Before Enter you may try commands of your own: " +
		"they work on a copy, and cannot spoil the lesson."
)

func demo(c *session.Call) error {
	all := lessons()
	if c.Text == "" {
		list(c, all)
		return nil
	}
	for i, l := range all {
		if c.Text == l.name || c.Text == l.number {
			return teach(c, l, all[i+1:])
		}
	}
	names := lessonNames(c.Session, "")
	return lang.Suggest(rc.New(rc.Syntax, "lesson %s not found", lang.Excerpt(c.Text)), c.Text, names).
		Advise("The lessons are: %s.", strings.Join(names, ", "))
}

func list(c *session.Call, all []lesson) {
	c.Printf("")
	for _, l := range all {
		c.Paint(session.Plain, fmt.Sprintf("%3s  ", l.number))
		c.Paint(session.Strong, fmt.Sprintf("demo %-10s", l.name))
		c.Paint(session.Plain, l.title+"\n")
	}
	say(c, session.Plain, "Each takes about five minutes, and leaves your own data as they are. To begin, type: demo "+all[0].name)
}

// teach plays a lesson with the student's own work set aside.
func teach(c *session.Call, l lesson, later []lesson) error {
	say(c, session.Strong, "Lesson "+l.number+". "+l.title)
	hasData := len(c.Data.Names()) > 0
	if hasData {
		say(c, session.Faint, "Your own data are set aside, and come back when the lesson ends.")
	}
	err := c.Afresh(func() error { return play(c, l) })
	closing := "That was the last lesson."
	switch {
	case errors.Is(err, session.ErrQuit) || errors.Is(err, session.LeaveMish): // leaving here would lose what is set aside
		closing = "Lesson stopped. To start it again, type: demo " + l.name
	case err != nil:
		return err
	case len(later) > 0:
		closing = "For the next lesson, type: demo " + later[0].name
	}
	if hasData {
		say(c, session.Faint, "Your own data are back.")
	}
	say(c, session.Plain, closing)
	return nil
}

func play(c *session.Call, l lesson) error {
	steps, err := l.steps()
	if err != nil {
		return err
	}
	if c.CanPause() {
		say(c, session.Faint, instructions)
	}
	hasTyped := false
	for i, s := range steps {
		for _, paragraph := range s.paragraphs {
			say(c, session.Plain, paragraph)
		}
		prompt := "[Enter to finish] . "
		if len(s.commands) > 0 {
			showCommands(c, s)
			prompt = fmt.Sprintf("[Enter for step %d of %d] . ", i+1, len(steps)-1)
		}
		trial, err := c.PauseOnCopy(prompt)
		if err != nil || len(s.commands) == 0 {
			return err
		}
		if trial.ChangedData {
			say(c, session.Faint, "You changed the data. The lesson goes on with its own, so that the numbers fit the text.")
		}
		if trial.RanCommands {
			hasTyped = true
			showCommands(c, s)
		}
		for _, command := range s.commands {
			if err := c.Run(&command); err != nil {
				return explain(err, l, i+1, hasTyped)
			}
		}
	}
	return nil
}

func explain(err error, l lesson, step int, hasTyped bool) error {
	if !session.IsFailure(err) {
		return err
	}
	failure := rc.From(err).Advise("Step %d of the lesson failed. Your own data are as they were.", step)
	failure.File, failure.Line = "", 0
	if hasTyped {
		failure.Advise("A command of yours may have changed a file or a folder that it needs.")
	}
	return failure.Advise("To start again, type: demo %s", l.name)
}

// say writes a paragraph after an empty line.
func say(c *session.Call, ink session.Ink, paragraph string) {
	width := c.Settings.LineSize
	if columns, _ := c.ScreenSize(); columns > 0 {
		width = columns - 1
	}
	c.Paint(ink, "\n"+strings.Join(report.Wrap(paragraph, min(width, widest)), "\n")+"\n")
}

func showCommands(c *session.Call, s step) {
	c.Printf("")
	for i := range s.commands {
		session.EachTypedLine(&s.commands[i], func(line string) { c.Paint(session.Strong, line+"\n") })
	}
}
