// Package check is mish --check: it finds what a do-file uses that mish lacks, without running any of it.
package check

import (
	"cmp"
	"errors"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

// Finding is something that mish lacks, or a line that cannot be judged.
type Finding struct {
	File    string
	Line    int // on which the command starts
	Message string
	Advice  []string
	Kind    Kind
}

// Kind says what a Finding means for the do-file.
type Kind int

// The kinds of finding. The first two count as lacking.
const (
	Stops    Kind = iota // the do-file would stop there
	Captured             // capture would hide the error
	Probed               // the do-file allows for it: the line is captured, and the next reads _rc
	Unjudged
)

// checker goes through a do-file and those that it calls. Its session only answers questions.
type checker struct {
	*session.Session
	findings []Finding
	programs map[string]bool // that the files define
	seen     map[string]bool // files, by their absolute paths
	folders  []string        // where a called do-file may be
	// definesPredictor is set if a program takes over predict, whose options are then its own.
	definesPredictor bool
	place
}

// place is the statement being checked.
type place struct {
	file string
	line int
	kind Kind // of what it lacks
}

// File checks a do-file against a new session, of which it changes the adopath. It only reads files.
func File(s *session.Session, name string) ([]Finding, error) {
	path := session.Path(name, ".do")
	c := &checker{Session: s, programs: map[string]bool{}, folders: []string{"."}}
	for range 2 { // the first pass finds the programs, which may be defined after one that calls them
		c.findings, c.seen = nil, map[string]bool{}
		if err := c.script(path); err != nil {
			return nil, err
		}
	}
	return c.findings, nil
}

func (c *checker) script(path string) error {
	text, err := session.ScriptText(path)
	if err != nil {
		return err
	}
	whole, _ := filepath.Abs(path) // without a working folder, the file could not have been read
	if c.seen[whole] {
		return nil
	}
	c.seen[whole] = true
	c.addFolder(filepath.Dir(path))
	defer func(caller place) { c.place = caller }(c.place)
	c.file = path

	reader := lang.NewTextReader(text)
	var statements []lang.Statement
	for {
		statement, err := reader.Next()
		if err != nil || statement.Text != "" || statement.IsBlock {
			statements = append(statements, statement)
		}
		if err != nil || c.Read(statement.Text).Name == "exit" { // nothing after these is run
			c.statements(statements)
			if err != nil && !errors.Is(err, io.EOF) {
				c.line = rc.From(err).Line
				c.lacks(rc.From(err).Advise("The rest of the file was not checked."))
			}
			return nil
		}
	}
}

// addFolder makes a folder one in which do-files and ado-files are looked for.
func (c *checker) addFolder(folder string) {
	if !slices.Contains(c.folders, folder) {
		c.folders = append(c.folders, folder)
		c.Settings.AdoPath = append(slices.Clip(c.Settings.AdoPath), folder)
	}
}

// call checks the do-file that do, run or include names.
func (c *checker) call(tail string) {
	word, _ := lang.CutWord(tail)
	name, _, _ := lang.Cut(word, ',')
	path := session.Path(lang.Unquote(name), ".do")
	if session.HasMacro(path) {
		c.cannotJudge("the name of the do-file")
		return
	}
	for _, folder := range c.folders {
		if c.script(within(folder, path)) == nil {
			return
		}
	}
	c.add(Unjudged, "not judged: the do-file "+path+" cannot be read", nil)
}

func within(folder, path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(folder, path)
}

func (c *checker) statements(statements []lang.Statement) {
	statements = slices.DeleteFunc(slices.Clone(statements), func(s lang.Statement) bool { return s.Text == "" && !s.IsBlock })
	outer, inForeignCode := c.kind, false
	for i, statement := range statements {
		if inForeignCode || statement.Text == "}" { // which the reader has refused
			inForeignCode = inForeignCode && statement.Text != "end"
			continue
		}
		c.line, c.kind = statement.Line, outer
		u := use{isBlock: statement.IsBlock, isProbe: !statement.IsBlock && i+1 < len(statements) && readsReturnCode(statements[i+1].Text)}
		text, err := lang.Expand(statement.Text, standIns{c})
		if err != nil {
			c.lacks(err)
			continue
		}
		c.command(text, u)
		if name := c.Read(c.Innermost(text)).Name; name != "input" && name != "mata" {
			c.statements(statement.Body)
		}
		inForeignCode = slices.Contains([]string{"python", "java"}, strings.TrimRight(text, " :"))
	}
	c.kind = outer
}

func readsReturnCode(text string) bool {
	return strings.Contains(text, "_rc") || strings.Contains(text, "c(rc)")
}

func (c *checker) lacks(err error) {
	if err != nil {
		failure := rc.From(err)
		c.add(c.kind, failure.Message, failure.Advice)
	}
}

func (c *checker) cannotJudge(what string) { c.add(Unjudged, "not judged: a macro gives "+what, nil) }

func (c *checker) add(kind Kind, message string, advice []string) {
	message = strings.ReplaceAll(message, session.StandIn, "...")
	for _, f := range slices.Backward(c.findings) {
		if f.Line != c.line || f.File != c.file {
			break
		}
		if f.Message == message {
			return
		}
	}
	c.findings = append(c.findings, Finding{c.file, cmp.Or(c.line, 1), message, advice, kind})
}

// standIns is the lang.Macros of a check. It looks into what would be evaluated.
type standIns struct{ c *checker }

func (standIns) Global(string) string { return session.StandIn }

func (m standIns) Local(reference string) (string, error) {
	m.c.evaluated(strings.TrimSpace(reference))
	return session.StandIn, nil
}
