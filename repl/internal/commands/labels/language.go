package labels

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var languageCommand = session.Command{
	Name: "LAbel LANGuage", Syntax: "[name] [, new copy REName delete]", Page: "labels", Run: session.Undoable(language),
}

// The labels of the current language are the dataset's own. Those of the others wait in
// characteristics, under the names that Stata uses, so that a .dta file carries them both ways.
const (
	languagesChar    = "_lang_list"
	currentChar      = "_lang_c"
	labelPrefix      = "_lang_v_" // of _dta and of each variable
	valueLabelPrefix = "_lang_l_"

	defaultLanguage = "default"
	maxLanguageName = lang.MaxName - len(labelPrefix)
	maxLanguages    = 100
)

// languages is the list of a dataset's languages, which always holds the current one.
type languages struct {
	names   []string
	current string
}

func languagesOf(data *store.Dataset) languages {
	l := languages{strings.Fields(data.Chars.Get(languagesChar)), cmp.Or(data.Chars.Get(currentChar), defaultLanguage)}
	if !slices.Contains(l.names, l.current) {
		l.names = append(l.names, l.current)
	}
	return l
}

// slot is one label that differs by language, and where its other versions are kept.
type slot struct {
	label  *string
	chars  *store.Chars
	prefix string
}

func slotsOf(data *store.Dataset) []slot {
	slots := []slot{{&data.Label, &data.Chars, labelPrefix}}
	for _, v := range data.Variables() {
		slots = append(slots, slot{&v.Label, &v.Chars, labelPrefix}, slot{&v.ValueLabel, &v.Chars, valueLabelPrefix})
	}
	return slots
}

func language(c *session.Call) error {
	action, err := c.Choice("new", "rename", "delete")
	l := languagesOf(c.Data)
	switch {
	case err != nil:
		return err
	case c.Has("copy") && !c.Has("new"):
		return rc.New(rc.Syntax, "option copy requires option new").Advise("Type label language NAME, new copy")
	case !c.Given && action != "":
		return rc.New(rc.Syntax, "language name required").Advise("Type label language NAME, %s", action)
	case !c.Given:
		l.list(c)
		return nil
	}
	change := l.choose
	switch {
	case c.Has("new"):
		change = l.add
	case c.Has("rename"):
		change = l.rename
	case c.Has("delete"):
		change = l.remove
	case c.Names[0] == l.current:
		c.Printf("(%s already current language)", l.current)
		return nil
	}
	if err := change(c, c.Names[0]); err != nil {
		return err
	}
	c.Data.Chars.Set(languagesChar, strings.Join(l.names, " "))
	c.Data.Chars.Set(currentChar, l.current)
	c.Data.Changed = true
	return nil
}

func (l *languages) list(c *session.Call) {
	c.Printf("\nLanguage for variable and value labels\n\n    Available languages:")
	for _, name := range slices.Sorted(slices.Values(l.names)) {
		c.Printf("            %s", report.Printable(name))
	}
	c.Printf("\n    Currently set is:               . label language %s", report.Printable(l.current))
	c.R = nil
	c.R.SetInt("k", len(l.names))
	c.R.SetText("languages", l.names...)
	c.R.SetText("language", l.current)
}

func (l *languages) checkDefined(name string) error {
	if slices.Contains(l.names, name) {
		return nil
	}
	return rc.New(rc.NotFound, "language %s not defined", name).
		Advise("The languages are: %s. To add one, type: label language %s, new", report.Printable(strings.Join(l.names, " ")), name)
}

func (l *languages) checkNew(name string) error {
	switch {
	case slices.Contains(l.names, name):
		return rc.New(rc.AlreadyDefined, "language %s already defined", name).Advise("To switch to it, type: label language %s", name)
	case utf8.RuneCountInString(name) > maxLanguageName:
		return rc.New(rc.Syntax, "%s invalid name", name).Advise("The name of a language has at most %d characters.", maxLanguageName)
	}
	return nil
}

// switchTo puts the current labels away, and takes out those of another language.
func (l *languages) switchTo(data *store.Dataset, name string) {
	for _, s := range slotsOf(data) {
		s.chars.Set(s.prefix+l.current, *s.label)
		*s.label = s.chars.Get(s.prefix + name)
		s.chars.Set(s.prefix+name, "")
	}
	l.current = name
}

func (l *languages) choose(c *session.Call, name string) error {
	if err := l.checkDefined(name); err != nil {
		return err
	}
	l.switchTo(c.Data, name)
	return nil
}

func (l *languages) add(c *session.Call, name string) error {
	if err := l.checkNew(name); err != nil {
		return err
	}
	if len(l.names) >= maxLanguages {
		return rc.New(rc.NestingLimit, "too many languages").Advise("A dataset has at most %d. Delete one first.", maxLanguages)
	}
	for _, s := range slotsOf(c.Data) {
		s.chars.Set(s.prefix+l.current, *s.label)
		if !c.Has("copy") {
			*s.label = ""
		}
	}
	l.names, l.current = append(l.names, name), name
	c.Printf("(language %s now current language)", name)
	return nil
}

func (l *languages) rename(c *session.Call, name string) error {
	if err := l.checkNew(name); err != nil && name != l.current {
		return err
	}
	c.Printf("(language %s renamed %s)", report.Printable(l.current), name)
	l.names[slices.Index(l.names, l.current)], l.current = name, name
	return nil
}

// remove leaves the value labels themselves, which other languages may share.
func (l *languages) remove(c *session.Call, name string) error {
	if err := l.checkDefined(name); err != nil {
		return err
	}
	l.names = slices.DeleteFunc(l.names, func(other string) bool { return other == name })
	if len(l.names) == 0 {
		return rc.New(rc.Syntax, "may not delete the only language").Advise("To give it another name, type: label language NAME, rename")
	}
	if name == l.current {
		l.switchTo(c.Data, l.names[0])
		c.Printf("(language %s now current language)", report.Printable(l.current))
	}
	for _, s := range slotsOf(c.Data) {
		s.chars.Set(s.prefix+name, "")
	}
	return nil
}
