package session

import (
	"fmt"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// Program is a command written in the language.
type Program struct {
	Name         string
	Class        byte // 'r', 'e', 's', or 0
	SortPreserve bool
	By           ByRule
	NoByHeader   bool
	Properties   string
	Body         []lang.Statement
	File         string // where it was defined, if in a file

	ado *adoFile
}

// IsAutomatic reports whether the program was loaded from an ado-file.
func (p *Program) IsAutomatic() bool { return p.ado != nil }

// Programs returns the programs that the program command may define and drop here: while an ado-file
// is being loaded, its own.
func (s *Session) Programs() map[string]*Program {
	if s.frame.ado != nil && s.frame.program == nil {
		return s.frame.ado.programs
	}
	return s.programs
}

// Define adds a program whose body is the block of the call.
func (c *Call) Define(p *Program) error {
	if old := c.Programs()[p.Name]; old != nil {
		return rc.New(rc.AlreadyDefined, "program %s already defined", p.Name).Advise("Type this line before the definition: capture program drop %s", p.Name)
	}
	p.Body, p.File = c.block.Body, c.frame.file
	if c.frame.program == nil {
		p.ado = c.frame.ado
	}
	c.Programs()[p.Name] = p
	return nil
}

// loadedProgram returns a subprogram of the running ado-file, or a program in memory, or nil.
func (s *Session) loadedProgram(name string) *Program {
	if ado := s.frame.ado; ado != nil && ado.programs[name] != nil {
		return ado.programs[name]
	}
	return s.programs[name]
}

// FindProgram returns the program of a name, loading its ado-file if need be; or nil if there is none.
func (s *Session) FindProgram(name string) (*Program, error) {
	if p := s.loadedProgram(name); p != nil {
		return p, nil
	}
	return s.loadAdo(name)
}

// RunProgram calls a program.
func (s *Session) RunProgram(p *Program, arguments string) error {
	f := newFrame(p.File, s.frame)
	f.program, f.ado, f.calledBy = p, p.ado, s.frame.by
	if f.calledBy != nil {
		f.locals["_byvars"] = strings.Join(f.calledBy.Variables, " ")
	}
	err := s.inFrame(f, arguments, func() error {
		s.traceEdge("begin")
		defer s.traceEdge("end")
		if p.SortPreserve {
			defer s.keepOrder()()
		}
		return s.runStatements(p.Body)
	})
	if p.Class == 'r' {
		s.R = f.returned
	}
	if !IsFailure(err) {
		return err
	}
	failure := rc.From(err)
	if failure.Within == "" && failure.Line > 0 {
		if failure.Within = "in program " + p.Name; failure.File != "" {
			failure.Within += fmt.Sprintf(": %s, line %d", failure.File, failure.Line)
		}
	}
	failure.File, failure.Line = "", 0 // for the caller to fill in
	return failure
}

// keepOrder numbers the rows, and returns a function that sorts them back.
func (s *Session) keepOrder() (restore func()) {
	name, sortedBy := s.TempName(), slices.Clone(s.Data.SortedBy)
	if s.Data.Add(store.RowNumbers(name, s.Data.Len())) != nil {
		return func() {}
	}
	s.SetLocal("_sortindex", name)
	return func() {
		if s.Restore(); !s.Data.Has(name) {
			return
		}
		s.Data.Sort([]string{name})
		if s.Data.SortedBy = nil; s.Data.IsSorted(sortedBy) {
			s.Data.SortedBy = sortedBy
		}
	}
}

// Class returns the class of the running program, or 0.
func (s *Session) Class() byte {
	if s.frame.program == nil {
		return 0
	}
	return s.frame.program.Class
}

// CheckClass returns an error unless the running program may set the results of a class.
func (s *Session) CheckClass(class byte) error {
	if s.Class() == class {
		return nil
	}
	code := map[byte]rc.Code{'r': rc.NotRClass, 'e': rc.NotEClass, 's': rc.NotSClass}[class]
	return rc.New(code, "non %c-class program may not set %c()", class, class).Advise("Define the program as: program NAME, %cclass", class)
}

// Returned is what the running program will leave in r().
func (s *Session) Returned() *stored.Results { return &s.frame.returned }

// isTracing reports whether set trace shows the running program.
func (s *Session) isTracing() bool {
	if !s.Settings.Trace || s.frame.program == nil {
		return false
	}
	depth := 0
	for f := s.frame; f != nil; f = f.caller {
		if f.program != nil {
			depth++
		}
	}
	return depth <= s.Settings.TraceDepth
}

func (s *Session) trace(line string) {
	s.screen.endLine()
	fmt.Fprintln(s.screen, strings.Repeat("  ", s.frame.depth)+line)
}

func (s *Session) traceEdge(edge string) {
	if s.isTracing() {
		title := " " + edge + " " + s.frame.program.Name + " ---"
		s.trace(strings.Repeat("-", max(s.Settings.LineSize-2*s.frame.depth-len(title), 3)) + title)
	}
}

// traceStatement shows a line as written, and then with its macros expanded if that differs.
func (s *Session) traceStatement(statement *lang.Statement, expanded string) {
	brace := choose.If(statement.IsBlock, " {", "")
	if s.trace("- " + statement.Text + brace); expanded != statement.Text {
		s.trace("= " + expanded + brace)
	}
}
