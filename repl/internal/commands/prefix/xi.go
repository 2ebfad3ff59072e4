package prefix

import (
	"regexp"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

// The characteristics of _dta in which xi records its variables, as Stata does.
const (
	xiPrefixesChar  = "__xi__Vars__Prefix__"
	xiVariablesChar = "__xi__Vars__To__Drop__"
	maxXiPrefix     = 4
)

var (
	xiSyntax = lang.MustParseSyntax("[, Prefix(name) noOMIT]")
	// xiToken matches a quoted string, a word with what operators join to it, or one other character.
	xiToken = regexp.MustCompile(`(?s)"[^"]*"|[\pL\d_~.#*|]+|.`)
	xiTerm  = regexp.MustCompile(`^[iI]\.([\pL\d_~]+)(?:([*|])([iI]\.)?([\pL\d_~]+))?$`)
)

// xi makes the indicators on a copy of the data, which is kept only if the command succeeds too.
func xi(c *session.Call) error {
	options, text, isPrefix := splitXi(strings.TrimSpace(c.Tail))
	if err := c.Bind(xiSyntax, options); err != nil {
		return err
	}
	x := &expansion{Call: c, prefix: "_I", factors: map[string]*xiFactor{}, made: map[string][]string{}}
	if c.Has("prefix") {
		x.prefix = c.Option("prefix").Text
	}
	switch {
	case len([]rune(x.prefix)) > maxXiPrefix:
		return rc.New(rc.Syntax, "prefix() may have at most %d characters", maxXiPrefix)
	case isPrefix && strings.TrimSpace(text) == "":
		return rc.New(rc.Syntax, "invalid syntax").Advise("Type xi: COMMAND, or xi i.VARIABLE")
	}
	data, err := c.WithData(c.Data.Clone(), func() error {
		x.dropEarlier()
		command, err := x.rewrite(text)
		if err != nil || !isPrefix {
			return err
		}
		return c.Execute(command)
	})
	if err == nil {
		c.Data = data
	}
	return err
}

// splitXi parts the options of xi from its command, or from its terms if it has no command.
func splitXi(tail string) (options, text string, isPrefix bool) {
	head, command, hasColon := lang.Cut(tail, ':')
	startsWithOptions := strings.HasPrefix(tail, ",")
	switch {
	case hasColon && (head == "" || startsWithOptions):
		return head, command, true
	case tail != "" && !startsWithOptions && !strings.HasPrefix(strings.ToLower(tail), "i."):
		return "", tail, true
	}
	for _, token := range xiToken.FindAllString(tail, -1) {
		if xiTerm.MatchString(token) {
			text += " " + token
		} else {
			options += token
		}
	}
	return options, text, false
}

func (x *expansion) dropEarlier() {
	var kept []string
	for name := range strings.FieldsSeq(x.Data.Chars.Get(xiVariablesChar)) {
		if strings.HasPrefix(name, x.prefix) {
			x.Data.Drop(name)
		} else {
			kept = append(kept, name)
		}
	}
	x.Data.Chars.Set(xiVariablesChar, strings.Join(kept, " "))
}

// rewrite puts variables in the place of the terms. Within one list, each variable is named once.
func (x *expansion) rewrite(text string) (string, error) {
	var command strings.Builder
	listed := map[string]bool{}
	for _, token := range xiToken.FindAllString(text, -1) {
		term := xiTerm.FindStringSubmatch(token)
		if term == nil {
			if strings.ContainsAny(token, "(),:") {
				clear(listed)
			}
			listed[token] = true
			command.WriteString(token)
			continue
		}
		names, err := x.expand(term[1], term[2], term[3] != "", term[4])
		if err != nil {
			return "", err
		}
		for _, name := range names {
			if !listed[name] {
				command.WriteString(" " + name)
			}
			listed[name] = true
		}
	}
	x.record()
	return command.String(), nil
}

func (x *expansion) record() {
	if len(x.added) == 0 {
		return
	}
	chars := &x.Data.Chars
	chars.Set(xiVariablesChar, strings.Join(append(strings.Fields(chars.Get(xiVariablesChar)), x.added...), " "))
	if prefixes := strings.Fields(chars.Get(xiPrefixesChar)); !slices.Contains(prefixes, x.prefix) {
		chars.Set(xiPrefixesChar, strings.Join(append(prefixes, x.prefix), " "))
	}
}

// governedByXi is the session.Splitter of xi.
func governedByXi(tail string) (own string, commands []string) {
	options, text, isPrefix := splitXi(tail)
	if !isPrefix {
		return options, nil
	}
	return options, []string{text}
}
