package session

import (
	"slices"
	"strings"
	"sync"

	"github.com/mish-stats/mish/engine/design"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
)

// FreeForm is the Syntax of a command whose text does not follow the standard grammar.
const FreeForm = "..."

// Command is one entry of the command table.
type Command struct {
	// Name has the shortest abbreviation of each word in capitals: "GENerate", "LAbel DEFine".
	Name    string
	Aliases []string
	// Syntax is a declaration for lang.ParseSyntax, or FreeForm.
	Syntax string
	// Options declares the options that Run binds itself: those of a FreeForm command, and those that a * of Syntax
	// lets through. A FreeForm command without it takes none.
	Options OptionSource
	// Refuses names the options that are declared only to be refused with an explanation.
	Refuses []string
	// Words returns the words, other than subcommands, that may follow the name and tail.
	Words func(s *Session, tail string) []string
	// File is the pattern of the file name that may follow the name or using, for completion: "*.dta", or "/" for a folder.
	File string
	// Governs is set for a prefix.
	Governs Splitter
	// Lacks, if set, returns the error that Run would for a form of the command that only Stata has.
	Lacks func(s *Session, r Reading) error
	// Page is the file of repl/manual that describes the command, without ".md".
	Page string
	// TakesBlock is true if the command may be followed by a block in braces.
	TakesBlock bool
	By         ByRule
	Run        func(c *Call) error
}

// Call is one use of a command.
type Call struct {
	*Session
	*lang.Args        // nil for a FreeForm command
	Name       string // the command's name in full
	Tail       string // what follows the name
	Line       string // the whole command

	block *lang.Statement
}

// Bind binds text as the command's arguments. It is for a FreeForm command that first takes some
// part of its own off Tail.
func (c *Call) Bind(syntax *lang.Syntax, text string) (err error) {
	if c.Args, err = syntax.Bind(text, c.Data); err == nil && c.Weight.Assumed {
		c.Printf("(%s weights assumed)", weightNames[c.Weight.Kind])
	}
	return err
}

var weightNames = map[lang.WeightKind]string{
	lang.FrequencyWeight: "frequency", lang.AnalyticWeight: "analytic", lang.SamplingWeight: "sampling", lang.ImportanceWeight: "importance",
}

// Rows returns the rows that the command's if and in select.
func (c *Call) Rows() ([]int, error) { return c.Scope().Select(c.ctx, c.If, c.In) }

// Sample returns the rows that the command's if, in and weight select.
func (c *Call) Sample() (design.Sample, error) {
	return design.Mark(c.ctx, c.Scope(), c.If, c.In, c.Weight)
}

// HasBlock reports whether a block in braces follows the command.
func (c *Call) HasBlock() bool { return c.block != nil }

// RunBlock runs the block that follows the command.
func (c *Call) RunBlock() error { return c.runStatements(c.block.Body) }

// ExpandAgain returns the Tail of a command that opens a block, with its macros as they are now.
func (c *Call) ExpandAgain() (string, error) {
	text, err := lang.Expand(c.block.Text, c.Session)
	_, tail, _ := strings.Cut(text, c.Name) // after any prefixes
	return tail, err
}

// RunRest runs what a prefix governs: the command in text, with the block if there is one.
func (c *Call) RunRest(text string) error {
	return c.dispatch(strings.TrimPrefix(strings.TrimSpace(text), ":"), c.block)
}

// commandTree finds commands word by word, under every abbreviation.
type commandTree struct {
	name     string // the words so far, in full
	command  *Command
	syntax   func() *lang.Syntax
	children map[string]*commandTree
}

func newCommandTree(commands []Command) *commandTree {
	root := &commandTree{children: map[string]*commandTree{}}
	for i := range commands {
		command := &commands[i]
		syntax := sync.OnceValue(func() *lang.Syntax { return lang.MustParseSyntax(command.Syntax) })
		for _, name := range append([]string{command.Name}, command.Aliases...) {
			node := root
			for word := range strings.FieldsSeq(name) {
				node = node.child(word)
			}
			if node.command != nil && node.command != command {
				panic("the command table has two entries for " + name)
			}
			node.command, node.syntax = command, syntax
		}
	}
	return root
}

func (t *commandTree) child(declared string) *commandTree {
	word := strings.ToLower(declared)
	name := strings.TrimSpace(t.name + " " + word)
	child := t.children[word]
	if child == nil || child.name != name {
		child = &commandTree{name: name, children: map[string]*commandTree{}}
		t.children[word] = child
	}
	for length := range word {
		if short := word[:length]; t.children[short] == nil && lang.Abbreviates(short, declared) {
			t.children[short] = child
		}
	}
	return child
}

// find follows as many words of text as name a command, and returns the text after them. In
// "scalar list = 1" and "matrix l[1,1] = 0" the second word is a name, not a subcommand.
func (t *commandTree) find(text string) (node *commandTree, tail string) {
	word, rest := lang.CutName(text)
	if t.name == "" && strings.HasPrefix(text, "!") { // ! and !! are the only commands that are not names
		rest = strings.TrimPrefix(text[1:], "!")
		word = text[:len(text)-len(rest)]
	}
	rest = strings.TrimSpace(rest)
	child := t.children[word]
	isAssigned := t.command != nil && (strings.HasPrefix(rest, "=") || strings.HasPrefix(rest, "["))
	if child == nil || isAssigned {
		return t, text
	}
	return child.find(rest)
}

// words returns the full words that may come next.
func (t *commandTree) words() []string {
	var words []string
	for word, child := range t.children {
		if child.name == strings.TrimSpace(t.name+" "+word) {
			words = append(words, word)
		}
	}
	slices.Sort(words)
	return words
}

// unrecognized explains why the first word of text is not a command at this point.
func (t *commandTree) unrecognized(text string) error {
	word, _ := lang.CutName(text)
	if word == "" {
		word, _ = lang.CutWord(text)
	}
	typed := strings.TrimSpace(t.name + " " + lang.Excerpt(word))
	code := rc.UnknownCommand
	if t.name != "" {
		code = rc.Syntax
	}
	if err := Lacking(t.name, word); err != nil {
		return err
	}
	if t.name == "" {
		return lang.Suggest(rc.New(code, "command %s is unrecognized", typed), word, t.words())
	}
	err := rc.New(code, "subcommand %s is unrecognized", typed)
	if word == "" {
		err = rc.New(code, "%s needs a subcommand", t.name)
	}
	const listed = 30
	words := t.words()
	if err = lang.Suggest(err, word, words); len(words) <= listed {
		return err.Advise("In mish, %s is followed by one of: %s", t.name, strings.Join(words, ", "))
	}
	return err.Advise("The manual lists what may follow %s in mish.", t.name)
}

// resolve finds what text starts with: a program in memory, else a command of the table, else a program
// on the adopath. Either the node or the program is nil.
func (s *Session) resolve(text string) (node *commandTree, p *Program, tail string, err error) {
	word, rest := lang.CutName(text)
	if p = s.loadedProgram(word); p != nil {
		return nil, p, rest, nil
	}
	if node, tail = s.commands.find(text); node.command != nil {
		return node, nil, tail, nil
	}
	if node == s.commands {
		if p, err = s.loadAdo(word); p != nil || err != nil {
			return nil, p, rest, err
		}
	}
	return nil, nil, "", node.unrecognized(tail)
}

// CommandName returns the full name of the command that text starts with, or the error of running it.
func (s *Session) CommandName(text string) (string, error) {
	switch node, p, _, err := s.resolve(strings.TrimSpace(text)); {
	case err != nil:
		return "", err
	case p != nil:
		return p.Name, nil
	default:
		return strings.ToLower(node.command.Name), nil
	}
}

// IsBuiltin reports whether a word names commands of the table, which no program in memory hides.
func (s *Session) IsBuiltin(word string) bool {
	return s.commands.children[word] != nil && s.loadedProgram(word) == nil
}

// BlockLines returns the lines of the block that follows the command, with their macros not expanded.
func (c *Call) BlockLines() []lang.Statement {
	if c.block == nil {
		return nil
	}
	return c.block.Body
}
