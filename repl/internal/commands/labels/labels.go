// Package labels has the label command: labels of the dataset, its variables and their values, in
// one language or several.
package labels

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

// Commands returns this topic's entries of the command table.
func Commands() []session.Command {
	return slices.Concat(textCommands, valueCommands, []session.Command{defineCommand, saveCommand, languageCommand, numlabelCommand})
}

var textCommands = []session.Command{
	{Name: "LAbel DAta", Syntax: session.FreeForm, Page: "labels", Run: labelData},
	{Name: "LAbel VARiable", Syntax: session.FreeForm, Page: "labels", Run: labelVariable},
}

// maxLabel is the greatest length of the label of a dataset or variable, in characters.
const maxLabel = 80

func labelData(c *session.Call) error { return setLabel(c, &c.Data.Label, c.Tail) }

func labelVariable(c *session.Call) error {
	word, text := cutBare(c.Tail)
	if word == "" {
		return rc.New(rc.Required, "varlist required").Advise(`Type label variable NAME "text"`)
	}
	names, err := lang.ExpandVarlist(word, c.Data)
	if err != nil {
		return err
	}
	if len(names) != 1 {
		return rc.New(rc.Syntax, "invalid syntax").Advise("%s names %d variables. Label one at a time, in a foreach loop if need be.", word, len(names))
	}
	return setLabel(c, &c.Data.Variable(names[0]).Label, text)
}

// setLabel takes one quoted string, or else all that was typed.
func setLabel(c *session.Call, label *string, typed string) error {
	text := strings.TrimSpace(typed)
	if lang.StartsQuoted(text) {
		quoted, rest, err := cutText(text)
		if err != nil {
			return err
		}
		if rest != "" {
			return rc.New(rc.Syntax, "invalid syntax").Advise("Nothing may follow the label, and here %s does.", lang.Excerpt(rest)).
				Advise("A label that holds quotes goes in compound quotes: `\"text\"'")
		}
		text = quoted
	}
	if utf8.RuneCountInString(text) > maxLabel {
		text = string([]rune(text)[:maxLabel])
		c.Printf("note: label truncated to %d characters", maxLabel)
	}
	*label, c.Data.Changed = text, true
	return nil
}

// cutBare splits text after a word that ends at a blank, a comma or an opening quote.
func cutBare(text string) (word, rest string) {
	text = strings.TrimSpace(text)
	for i := range len(text) {
		if strings.IndexByte(" \t\r\n,", text[i]) >= 0 || lang.StartsQuoted(text[i:]) {
			return text[:i], strings.TrimSpace(text[i:])
		}
	}
	return text, ""
}

// cutText splits typed after a quoted string, which loses its quotes, or else after a bare word.
func cutText(typed string) (text, rest string, err error) {
	if !lang.StartsQuoted(typed) {
		text, rest = cutBare(typed)
		return text, rest, nil
	}
	quoted, rest := lang.CutWord(typed)
	if text = lang.Unquote(quoted); text == strings.TrimSpace(quoted) {
		return "", "", rc.New(rc.Syntax, "unmatched quote").Advise("Nothing closes the string that starts at: %s", lang.Excerpt(typed))
	}
	return text, strings.TrimSpace(rest), nil
}
