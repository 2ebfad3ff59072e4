package session

import (
	"context"
	"errors"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
)

// maxDepth bounds the commands that run within one another: prefixes, blocks and scripts.
const maxDepth = 1000

// Jump is a transfer of control, which travels up as an error until the construct it leaves.
type Jump int

// The jumps of continue, of continue with break, of exit, and of exit with STATA.
const (
	NextRound Jump = iota + 1
	LeaveLoop
	LeaveScript
	LeaveMish
)

// Error is what the user sees if no construct takes the jump.
func (j Jump) Error() string { return "continue outside of a loop" }

// IsFailure tells an ordinary failure from a jump and from Ctrl-C, which must reach the top.
func IsFailure(err error) bool {
	if err == nil { // before jump is allocated: every statement comes this way
		return false
	}
	var jump Jump
	return !errors.As(err, &jump) && !errors.Is(err, context.Canceled)
}

// Advise adds a line to an ordinary failure, and leaves a jump or an interruption as it is.
func Advise(err error, advice string, args ...any) error {
	if !IsFailure(err) {
		return err
	}
	return rc.From(err).Advise(advice, args...)
}

// Run expands the macros of a statement and runs it.
func (s *Session) Run(statement *lang.Statement) error {
	if len(s.screen.logs) > 0 && s.depth == 0 && !s.InScript() {
		s.logTyped(statement)
	}
	if statement.Text == "" && !statement.IsBlock {
		return nil
	}
	text, err := lang.Expand(statement.Text, s)
	if s.isTracing() {
		s.traceStatement(statement, text)
	}
	outer := s.running
	s.running = place{text, s.frame.file, statement.Line}
	if err == nil && statement.IsBlock {
		err = s.dispatch(text, statement)
	} else if err == nil {
		err = s.dispatch(text, nil)
	}
	s.running = outer // not deferred, so that Guard finds where a fault was
	if !IsFailure(err) {
		s.noteTypography(statement.Text)
		return err
	}
	failure := rc.From(err)
	if failure.Line == 0 {
		if hasTypographicQuotes(statement.Text) {
			failure.Advise(typographyAdvice)
		}
		failure.File, failure.Line = s.frame.file, statement.Line
	}
	return failure
}

// Execute runs one command whose macros have been expanded.
func (s *Session) Execute(text string) error { return s.dispatch(text, nil) }

func (s *Session) runStatements(statements []lang.Statement) error {
	for i := range statements {
		if err := s.Run(&statements[i]); err != nil {
			return err
		}
	}
	return s.ctx.Err()
}

func (s *Session) dispatch(text string, block *lang.Statement) (err error) {
	if err := s.ctx.Err(); err != nil {
		return err
	}
	if s.depth >= maxDepth {
		return rc.New(rc.NestingLimit, "system limit exceeded").Advise("Commands, blocks and scripts nest at most %d deep.", maxDepth)
	}
	s.depth++
	s.applyVarAbbrev()
	defer func() {
		s.depth--
		s.applyVarAbbrev()
		if IsFailure(err) {
			rc.From(err).Locate(text)
		}
	}()

	if text = strings.TrimSpace(text); text == "" || text[0] == '*' {
		if block != nil {
			return s.runStatements(block.Body)
		}
		return nil
	}
	node, program, tail, err := s.resolve(text)
	if err != nil {
		return err
	}
	if program != nil || node.name != "else" {
		s.frame.branch = NoBranch
	}
	if block != nil && (program != nil || !node.command.TakesBlock) {
		word, _ := lang.CutName(text)
		return rc.New(rc.Syntax, "invalid '{'").Advise("%s is not followed by a block.", word)
	}
	if program != nil {
		return s.underBy(program.Name, program.By, !program.NoByHeader, func() error { return s.RunProgram(program, tail) })
	}
	run := func() error {
		call := &Call{Session: s, Name: node.name, Tail: tail, Line: text, block: block}
		if node.command.Syntax != FreeForm {
			if err := call.Bind(node.syntax(), tail); err != nil {
				return err
			}
		}
		return node.command.Run(call)
	}
	return s.underBy(node.name, node.command.By, true, run)
}

// echo prints a statement as Stata does in a do-file, with the lines of a block numbered.
func (s *Session) echo(statement *lang.Statement) {
	s.screen.endLine()
	EachTypedLine(statement, func(line string) { s.Paint(Plain, line+"\n") })
}

// EachTypedLine visits the lines of a statement, each after its prompt.
func EachTypedLine(statement *lang.Statement, visit func(line string)) {
	next, number := lang.FirstPrompt, statement.FirstNumber()
	show := func(typed []string) {
		for i, line := range typed {
			prompt := lang.JoiningPrompt
			if i == 0 {
				prompt, next = next, lang.NumberedPrompt(number)
				number++
			}
			visit(strings.TrimRight(prompt+" "+line, " "))
		}
	}
	var walk func(statement *lang.Statement)
	walk = func(statement *lang.Statement) {
		show(statement.Typed)
		for i := range statement.Body {
			walk(&statement.Body[i])
		}
		show(statement.Closing)
	}
	walk(statement)
}
