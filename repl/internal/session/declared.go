package session

import (
	"maps"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
)

// OptionSource returns the syntaxes with which a command binds options, given what follows its name. It returns
// nil if they cannot be known without running a program. If the last has a *, any other option may be accepted too.
type OptionSource func(s *Session, tail string) []*lang.Syntax

// Binds is the OptionSource of a command that binds with some of these syntaxes.
func Binds(syntaxes ...*lang.Syntax) OptionSource {
	return func(*Session, string) []*lang.Syntax { return syntaxes }
}

// Declares is Binds for a declaration that is parsed only when it is needed.
func Declares(declaration string) OptionSource {
	return func(*Session, string) []*lang.Syntax { return []*lang.Syntax{lang.MustParseSyntax(declaration)} }
}

// PassesTo is the OptionSource of a command that hands its other options to another.
func PassesTo(command string) OptionSource {
	return func(s *Session, _ string) []*lang.Syntax { return s.Read(command).Syntaxes }
}

// FirstWords is the Words of a command whose text starts with one of some.
func FirstWords(words ...string) func(*Session, string) []string {
	return func(_ *Session, tail string) []string {
		if strings.TrimSpace(tail) != "" {
			return nil
		}
		return words
	}
}

// Splitter parts what follows the name of a prefix into its own text and the commands that it governs.
type Splitter func(tail string) (own string, governed []string)

// AfterColon is the Splitter of a prefix whose command follows a colon.
func AfterColon(tail string) (own string, governed []string) {
	own, command, found := lang.Cut(tail, ':')
	if !found {
		return own, nil
	}
	return own, []string{command}
}

// AfterName is the Splitter of a prefix that has no text of its own, and needs no colon.
func AfterName(tail string) (own string, governed []string) {
	return "", []string{strings.TrimPrefix(tail, ":")}
}

// StandIn takes the place of every macro in a text that is read without being run. It is a letter, so that a name with a
// macro in it is still a name.
const StandIn = "\u01c2"

// HasMacro reports whether such a text had a macro.
func HasMacro(text string) bool { return strings.Contains(text, StandIn) }

// Reading is what the command table tells of a text without running it.
type Reading struct {
	Command  *Command // nil if the text does not start with one
	Name     string   // the words that were recognized, in full
	Tail     string   // what follows them, without Governed
	Governed []string // the commands after a prefix
	// Syntaxes declare the options. There are none if the command takes none, or if its OptionSource knows none.
	Syntaxes []*lang.Syntax
}

// Read looks a text up in the command table. It loads no program, and a program in memory hides a command.
func (s *Session) Read(text string) Reading {
	text = strings.TrimSpace(text)
	if word, _ := lang.CutName(text); s.loadedProgram(word) != nil {
		return Reading{Tail: text}
	}
	node, tail := s.commands.find(text)
	r := Reading{Command: node.command, Name: node.name, Tail: tail}
	if r.Command == nil {
		return r
	}
	if r.Command.Governs != nil {
		r.Tail, r.Governed = r.Command.Governs(tail)
	}
	if r.Command.Syntax != FreeForm {
		r.Syntaxes = []*lang.Syntax{node.syntax()}
	}
	if r.Command.Options != nil {
		r.Syntaxes = append(r.Syntaxes, r.Command.Options(s, r.Tail)...)
	}
	return r
}

// OptionsOf returns the full names of the options that the command which starts text honours, in the order of their
// declaration. They are known for a command of the table, unless it leaves them to a program.
func (s *Session) OptionsOf(text string) (names []string, known bool) {
	r := s.Read(text)
	for _, syntax := range r.Syntaxes {
		for _, name := range syntax.OptionNames() {
			if !slices.Contains(names, name) && !slices.Contains(r.Command.Refuses, name) {
				names = append(names, name)
			}
		}
	}
	return names, r.Command != nil && (r.Command.Options == nil || r.Command.Options(s, r.Tail) != nil)
}

// NextWords returns the full words that may follow text, sorted: commands and programs in memory after nothing,
// and otherwise subcommands, methods of mi impute or functions of egen.
func (s *Session) NextWords(text string) []string {
	node, tail := s.commands.find(strings.TrimSpace(text))
	var words []string
	if tail == "" {
		words = node.words()
	}
	if node == s.commands && tail == "" {
		words = slices.AppendSeq(words, maps.Keys(s.programs))
	}
	if node.command != nil && node.command.Words != nil {
		words = append(words, node.command.Words(s, tail)...)
	}
	slices.Sort(words)
	return slices.Compact(words)
}

// Innermost returns the command that the prefixes of text finally govern, with any blanks after it. The text may be
// unfinished: the result is "" after "quietly " and "by x:", but a last word that may still grow is kept.
func (s *Session) Innermost(text string) string {
	text = strings.TrimLeft(text, " \t")
	blanks := text[len(strings.TrimRight(text, " \t")):]
	governed := s.Read(text).Governed
	if len(governed) == 0 {
		return text
	}
	last := governed[len(governed)-1]
	if last == "" && blanks == "" && !strings.HasSuffix(text, ":") && !strings.HasSuffix(text, ";") {
		return text
	}
	return s.Innermost(last + blanks)
}
