package demo

import (
	"errors"
	"io"
	"io/fs"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/scripts"
)

// lesson is a do-file whose first line is a comment with its title.
type lesson struct{ number, name, title, script string }

// step is some paragraphs, and the commands that follow them. The last step of a lesson has none.
type step struct {
	paragraphs []string
	commands   []lang.Statement
}

// lessons returns the embedded lessons in order.
func lessons() []lesson {
	files, _ := fs.Glob(scripts.Lessons(), "*.do") // fails only on a bad pattern
	all := make([]lesson, len(files))
	for i, file := range files {
		content, _ := fs.ReadFile(scripts.Lessons(), file) // it was just listed
		l := &all[i]
		l.number, l.name, _ = strings.Cut(strings.TrimSuffix(file, ".do"), "-")
		l.title, l.script, _ = strings.Cut(string(content), "\n")
		l.title = strings.Trim(l.title, "* \r")
	}
	return all
}

// steps splits the script. Lines that start with * make a paragraph, which any other line ends.
func (l lesson) steps() ([]step, error) {
	steps, inParagraph := []step{{}}, false
	for reader := lang.NewTextReader(l.script); ; {
		statement, err := reader.Next()
		if errors.Is(err, io.EOF) {
			return steps, nil
		} else if err != nil {
			return nil, err
		}
		last := &steps[len(steps)-1]
		text, isProse := strings.CutPrefix(strings.Join(statement.Typed, " "), "* ")
		switch {
		case statement.Text != "":
			last.commands = append(last.commands, statement)
		case !isProse:
		case len(last.commands) > 0:
			steps = append(steps, step{paragraphs: []string{text}})
		case inParagraph:
			last.paragraphs[len(last.paragraphs)-1] += " " + text
		default:
			last.paragraphs = append(last.paragraphs, text)
		}
		inParagraph = isProse
	}
}
