package program

import (
	"maps"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

var defineCommands = []session.Command{
	{
		Name: "PRogram", Aliases: []string{"PRogram DEfine"}, Page: "programs", TakesBlock: true, Run: define,
		Syntax: "name [, Nclass Rclass Eclass Sclass SORTpreserve BYable(string) PROPerties(string)]",
	},
	{Name: "PRogram drop", Syntax: "anything", Page: "programs", Run: dropPrograms},
	{Name: "PRogram List", Syntax: "[anything]", Page: "programs", Run: listPrograms},
	{Name: "PRogram DIr", Page: "programs", Run: programDirectory},
	{Name: "end", Page: "programs", Run: func(*session.Call) error {
		return rc.New(rc.UnknownCommand, "command end is unrecognized").Advise("end closes a program, and none is being defined here.")
	}},
}

var byableSyntax = lang.MustParseSyntax("[name] [, NOHeader]")

func define(c *session.Call) error {
	if !c.HasBlock() {
		return rc.New(rc.Syntax, "invalid syntax").Advise("A definition starts with the word program, typed and not in a macro, and stops at end.")
	}
	p := &session.Program{Name: c.Text, SortPreserve: c.Has("sortpreserve"), Properties: c.Option("properties").Text}
	if class, err := c.Choice("nclass", "rclass", "eclass", "sclass"); err != nil {
		return err
	} else if class != "" && class != "nclass" {
		p.Class = class[0]
	}
	if c.Has("byable") {
		by, err := byableSyntax.Bind(c.Option("byable").Text, c.Data)
		if err != nil || !lang.Abbreviates(by.Text, "Recall") && !lang.Abbreviates(by.Text, "Onecall") {
			return rc.New(rc.Syntax, "option byable() incorrectly specified").Advise("Type byable(recall), byable(recall, noheader) or byable(onecall).")
		}
		if p.By, p.NoByHeader = session.ByEachGroup, by.Has("noheader"); by.Text[0] == 'o' {
			p.By = session.ByAtOnce
		}
	}
	return c.Define(p)
}

// namedPrograms returns the programs in memory that a list of names, _all or _allado means.
func namedPrograms(c *session.Call, list string) ([]*session.Program, error) {
	names := strings.Fields(list)
	if list == "" || list == "_all" || list == "_allado" {
		names = slices.Sorted(maps.Keys(c.Programs()))
	}
	var programs []*session.Program
	for _, name := range names {
		switch p := c.Programs()[name]; {
		case p == nil:
			return nil, rc.New(rc.NotFound, "program %s not found", lang.Excerpt(name)).Advise("program dir lists those in memory.")
		case list != "_allado" || p.IsAutomatic():
			programs = append(programs, p)
		}
	}
	return programs, nil
}

func dropPrograms(c *session.Call) error {
	programs, err := namedPrograms(c, c.Text)
	for _, p := range programs {
		delete(c.Programs(), p.Name)
	}
	return err
}

func listPrograms(c *session.Call) error {
	programs, err := namedPrograms(c, c.Text)
	for _, p := range programs {
		if p.Class == 0 {
			c.Printf("\n%s:", p.Name)
		} else {
			c.Printf("\n%s, %cclass:", p.Name, p.Class)
		}
		for i, line := range programLines(p.Body, "") {
			c.Printf("%3d. %s", i+1, line)
		}
	}
	return err
}

func programLines(statements []lang.Statement, indent string) (lines []string) {
	for _, statement := range statements {
		switch {
		case statement.IsBlock:
			lines = append(lines, indent+strings.TrimSpace(statement.Text+" {"))
			lines = append(append(lines, programLines(statement.Body, indent+"    ")...), indent+"}")
		case statement.Text != "":
			lines = append(lines, indent+statement.Text)
		}
	}
	return lines
}

func programDirectory(c *session.Call) error {
	programs, err := namedPrograms(c, "")
	total := 0
	for _, p := range programs {
		size := len(strings.Join(programLines(p.Body, ""), "\n"))
		c.Printf("  %-3s %9d  %s", choose.If(p.IsAutomatic(), "ado", ""), size, p.Name)
		total += size
	}
	c.Printf("      ---------\n      %9d", total)
	return err
}
