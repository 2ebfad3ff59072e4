// Package files has the commands that load, save and clear the dataset.
package files

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

const extension = ".dta"

// Commands returns this topic's entries of the command table.
func Commands() []session.Command {
	return slices.Concat(useCommands, exampleCommands, saveCommands, clearCommands, postCommands)
}

// fileName returns the one name, quoted or not, that is the command's main list.
func fileName(c *session.Call) (string, error) {
	word, rest := lang.CutWord(c.Text)
	if extra, _ := lang.CutWord(rest); extra != "" {
		return "", rc.New(rc.Syntax, "invalid '%s'", lang.Excerpt(extra)).
			Advise("%s takes one name. Put a name with blanks in double quotes, and options after a comma.", c.Name)
	}
	name := lang.Unquote(word)
	if strings.TrimSpace(name) == "" {
		return "", invalidFile().Advise("%s needs a name here. Is a macro empty?", c.Name)
	}
	return name, nil
}

func invalidFile() *rc.Error { return rc.New(rc.Syntax, "invalid file specification") }

// datasetPath is session.Path for a dataset. It refuses a name that stops at a folder, as
// "results/`name'" does when the macro is empty.
func datasetPath(name string) (string, error) { return filePath(name, extension) }

func filePath(name, extension string) (string, error) {
	path := session.Path(name, extension)
	if strings.HasSuffix("/"+path, "/"+extension) {
		return "", invalidFile().Advise("%s lacks the name of the file itself. Is a macro empty?", name)
	}
	return path, nil
}
