package manual_test

import (
	"errors"
	"io"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/mish-stats/mish/engine/impute/methods"
	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/repl/internal/commands"
	"github.com/mish-stats/mish/repl/internal/commands/macros"
	"github.com/mish-stats/mish/repl/internal/markdown"
	"github.com/mish-stats/mish/repl/internal/session"
)

func newSession(output io.Writer, table []session.Command) *session.Session {
	return session.New(session.Config{Output: output, Commands: table, Getenv: os.Getenv, Methods: methods.Builtin(), MacroFunction: macros.Function})
}

var (
	word     = regexp.MustCompile(`\w+`)
	result   = regexp.MustCompile(`\b[re]\(([\w#]+)\)`)
	list     = regexp.MustCompile(`^[\w# ]+$`)
	returned = regexp.MustCompile(`return (?:scalar|local|matrix) (\w+)`)
	number   = regexp.MustCompile(`\d+`)
)

// reference returns the syntax and the inline code of a page, and of the sections that it links to by name.
// That is how pages share options and results. Examples do not count.
func reference(page string) []string {
	blocks := slices.Clone(pages()[page])
	for _, link := range links(blocks) {
		if strings.Contains(link, "#") {
			blocks = append(blocks, follow(page, link)...)
		}
	}
	var code []string
	for _, block := range blocks {
		for _, span := range block.Spans() {
			if span.Style == markdown.Code && block.Kind != markdown.Fenced {
				code = append(code, span.Text)
			}
		}
	}
	return code
}

// methodPages are the pages of the methods of mi impute that are not on the command's own.
var methodPages = map[string]string{"chained": "mi-chained", "monotone": "mi-chained", "mvn": "mi-mvn"}

// pageOf returns the page of a command, given what follows its name.
func pageOf(s *session.Session, command session.Command, tail string) string {
	if first, _ := lang.CutName(tail); command.Page == "mi-impute" {
		entry, isBuiltin := s.Methods.Find(first)
		if page := methodPages[strings.ToLower(entry.Name)]; page != "" {
			return page
		}
		if !isBuiltin && first != "" {
			return "mi-methods"
		}
	}
	return command.Page
}

// secondNames are declared so that not(), format() and emonly() may also be typed without an argument.
var secondNames = []string{"nothaving", "formatted", "emonlyoptions"}

func TestEveryCommandAndOptionHasAnEntry(t *testing.T) {
	s := newSession(io.Discard, commands.All())
	defer s.Close()
	for _, command := range commands.All() {
		name := strings.ToLower(command.Name)
		tails := []string{""}
		if command.Words != nil {
			tails = append(tails, command.Words(s, "")...)
		}
		if name == "egen" {
			for _, function := range s.NextWords("egen x = ") {
				tails = append(tails, "x = "+function+"(y)")
			}
		}
		for _, tail := range tails {
			page := pageOf(s, command, tail)
			named := word.FindAllString(strings.Join(reference(page), " "), -1)
			lower := strings.Fields(strings.ToLower(strings.Join(named, " ")))
			options, _ := s.OptionsOf(name + " " + tail)
			lacking := slices.DeleteFunc(slices.Concat(strings.Fields(name), options), func(entry string) bool {
				return slices.Contains(lower, strings.ToLower(entry)) || slices.Contains(secondNames, entry)
			})
			if len(lacking) > 0 {
				t.Errorf("%s.md has no entry for these words or options of %s %s: %s", page, name, tail, strings.Join(lacking, " "))
			}
		}
	}
}

// watcher notes which commands an example runs, and which results each stores.
type watcher struct {
	ran map[string]bool
	// results has names such as "r(N)", by the page and command that stored them.
	results map[[2]string][]string
	// inner has the results of the commands that the running one has run in its turn.
	inner []string
}

func (w *watcher) table() []session.Command {
	table := commands.All()
	for i, command := range table {
		table[i].Run = func(c *session.Call) error {
			r, e, outer, tail := slices.Clone(c.R), slices.Clone(c.E), w.inner, c.Tail
			w.ran[command.Name], w.inner = true, nil
			err := command.Run(c)
			key := [2]string{pageOf(c.Session, command, tail), strings.ToLower(command.Name)}
			for _, name := range slices.Concat(changed("r", r, c.R), changed("e", e, c.E)) {
				if !slices.Contains(w.inner, name) && !slices.Contains(restorers, key[1]) {
					w.results[key] = append(w.results[key], name)
				}
				w.inner = append(w.inner, name)
			}
			w.inner = slices.Compact(slices.Sorted(slices.Values(append(outer, w.inner...))))
			return err
		}
	}
	return table
}

// restorers bring back results that other commands stored.
var restorers = []string{"estimates restore", "estimates use", "_estimates unhold", "_return restore"}

// changed names the results that differ. If some have gone, the rest were stored anew, whatever their values.
func changed(class string, before, after stored.Results) []string {
	var all, fresh []string
	for _, entry := range after {
		all = append(all, class+"("+entry.Name+")")
		if before.Get(entry.Name) != entry.Value {
			fresh = append(fresh, class+"("+entry.Name+")")
		}
	}
	isAddition := !slices.ContainsFunc(before, func(entry stored.Entry) bool { return after.Get(entry.Name).Kind == stored.Absent })
	if isAddition {
		return fresh
	}
	return all
}

// undocumented returns the results that a page names neither as r(NAME) or e(NAME), nor in a list of names.
// Any number, or #, stands for every other. What the example's own programs return needs no entry.
func undocumented(page string, results []string, example string) []string {
	var known []string
	for _, own := range returned.FindAllStringSubmatch(example, -1) {
		known = append(known, own[1])
	}
	for _, code := range reference(page) {
		if list.MatchString(code) {
			known = append(known, strings.Fields(code)...)
		}
		known = append(known, result.FindAllString(code, -1)...)
	}
	for i := range known {
		known[i] = number.ReplaceAllString(known[i], "#")
	}
	return slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(results))), func(name string) bool {
		name = number.ReplaceAllString(name, "#")
		return slices.Contains(known, name) || slices.Contains(known, name[2:len(name)-1])
	})
}

func run(t *testing.T, example string, table []session.Command) {
	t.Helper()
	var output strings.Builder
	s := newSession(&output, table)
	defer s.Close()
	s.Settings.Processors = 1 // so that the watcher sees one command at a time
	err := s.Guard(t.Context(), func() error { return s.RunScript("example", "", lang.NewTextReader(example)) })
	if err != nil && !errors.Is(err, session.LeaveMish) {
		t.Errorf("%v\nafter\n%s", err, output.String()[max(0, output.Len()-1000):])
	}
}

// TestExamples runs each block that is marked as Stata, as help shows it at 80 columns, in a fresh session and an
// empty folder. Every command must be typed in an example on its page, and what it stores must be documented.
func TestExamples(t *testing.T) {
	t.Setenv("MISH_DATA", "")
	for _, page := range slices.Sorted(maps.Keys(pages())) {
		t.Run(page, func(t *testing.T) {
			// Only an error runs end: the reader takes the one that closes a program.
			unused := slices.DeleteFunc(commands.All(), func(c session.Command) bool { return c.Page != page || c.Name == "end" })
			for _, block := range pages()[page] {
				if block.Kind != markdown.Fenced || block.Mark != "stata" {
					continue
				}
				var example strings.Builder
				for _, line := range markdown.Layout([]markdown.Block{block}, 79) {
					example.WriteString(line.String() + "\n")
				}
				t.Chdir(t.TempDir())
				w := watcher{ran: map[string]bool{}, results: map[[2]string][]string{}}
				run(t, example.String(), w.table())
				for key, results := range w.results {
					if lacking := undocumented(key[0], results, block.Text); len(lacking) > 0 {
						t.Errorf("%s.md does not document these results of %s: %s", key[0], key[1], strings.Join(lacking, " "))
					}
				}
				typed := word.FindAllString(block.Text, -1)
				unused = slices.DeleteFunc(unused, func(c session.Command) bool {
					return w.ran[c.Name] && !slices.ContainsFunc(strings.Fields(strings.ToLower(c.Name)), func(name string) bool { return !slices.Contains(typed, name) })
				})
			}
			var names []string
			for _, command := range unused {
				names = append(names, strings.ToLower(command.Name))
			}
			if names != nil {
				t.Errorf("no example of %s.md runs: %s", page, strings.Join(names, ", "))
			}
		})
	}
}
