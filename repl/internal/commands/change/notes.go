package change

import (
	"cmp"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/lists"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var noteCommands = []session.Command{
	{Name: "NOTEs", Syntax: session.FreeForm, Page: "variables", Run: addOrListNotes},
	{Name: "NOTEs list", Syntax: session.FreeForm, Page: "variables", Run: addOrListNotes},
	{Name: "NOTEs search", Syntax: session.FreeForm, Page: "variables", Run: searchNotes},
	{Name: "NOTEs replace", Syntax: session.FreeForm, Page: "variables", Run: replaceNote},
	{Name: "NOTEs drop", Syntax: session.FreeForm, Page: "variables", Run: dropNotes},
	{Name: "NOTEs renumber", Syntax: session.FreeForm, Page: "variables", Run: renumberNotes},
}

const wholeDataset = "_dta"

// notebook is the notes of a variable or of the dataset. They are kept in the characteristics note1,
// note2, ..., and note0 is the number of the last.
type notebook struct {
	owner    string
	chars    *store.Chars
	notes    map[int]string
	selected []int // by in, ascending
}

func (b notebook) last() int { return slices.Max(append(slices.Collect(maps.Keys(b.notes)), 0)) }

// set changes a note; an empty text drops it.
func (b notebook) set(c *session.Call, number int, text string) {
	if b.notes[number] = text; text == "" {
		delete(b.notes, number)
	}
	b.chars.Set("note"+strconv.Itoa(number), text)
	b.chars.Set("note0", strings.TrimPrefix(strconv.Itoa(b.last()), "0"))
	c.Data.Changed = true
}

var notesSyntax = lang.MustParseSyntax("[anything] [in]")

// openNotes reads "[_dta] [VARLIST] [in #[/#]]". Without names it opens every notebook.
func openNotes(c *session.Call, text string) ([]notebook, error) {
	if err := c.Bind(notesSyntax, text); err != nil {
		return nil, err
	}
	words := strings.Fields(cmp.Or(c.Text, wholeDataset+" _all"))
	owners, err := lang.ExpandVarlist(strings.Join(slices.DeleteFunc(slices.Clone(words), func(w string) bool { return w == wholeDataset }), " "), c.Data)
	if err != nil {
		return nil, err
	}
	if slices.Contains(words, wholeDataset) {
		owners = slices.Insert(owners, 0, wholeDataset)
	}
	var books []notebook
	for _, owner := range lists.Distinct(owners) {
		b := notebook{owner: owner, notes: map[int]string{}}
		if b.chars, err = c.Characteristics(owner); err != nil {
			return nil, err
		}
		for _, char := range *b.chars {
			if number, err := strconv.Atoi(strings.TrimPrefix(char.Name, "note")); err == nil && number > 0 {
				b.notes[number] = char.Value
			}
		}
		first, last, err := noteRange(c.In, b.last())
		if err != nil {
			return nil, err
		}
		b.selected = slices.DeleteFunc(slices.Sorted(maps.Keys(b.notes)), func(n int) bool { return n < first || n > last })
		books = append(books, b)
	}
	return books, nil
}

func noteRange(text string, count int) (first, last int, err error) {
	from, to, _ := strings.Cut(cmp.Or(text, "1/l"), "/")
	number := func(word string) int {
		n, _ := strconv.Atoi(strings.TrimSpace(word))
		return cmp.Or(n, map[string]int{"f": 1, "l": max(count, 1)}[strings.ToLower(strings.TrimSpace(word))])
	}
	if first, last = number(from), number(cmp.Or(to, from)); first < 1 || last < 1 {
		return 0, 0, rc.New(rc.Syntax, "'%s' invalid range of notes", lang.Excerpt(text)).Advise("Type in 2, in 2/4 or in 2/l.")
	}
	return first, last, nil
}

var timeStamp = regexp.MustCompile(`(^|\s)TS(\s|$)`)

// openForWriting reads "[NAME] [in #]: TEXT", and puts the date and time for the word TS.
func openForWriting(c *session.Call) (notebook, string, error) {
	head, text, _ := strings.Cut(c.Tail, ":")
	if text = strings.TrimSpace(text); text == "" {
		return notebook{}, "", rc.New(rc.Syntax, "invalid syntax").Advise("The text of a note follows a colon.")
	}
	books, err := openNotes(c, cmp.Or(strings.TrimSpace(head), wholeDataset))
	if err != nil {
		return notebook{}, "", err
	}
	if len(books) != 1 {
		return notebook{}, "", rc.New(rc.TooManyVariables, "too many variables specified").Advise("A note belongs to one variable, or to _dta.")
	}
	return books[0], timeStamp.ReplaceAllString(text, "${1}"+time.Now().Format("2 Jan 2006 15:04")+"${2}"), nil
}

func addOrListNotes(c *session.Call) error {
	if !strings.Contains(c.Tail, ":") {
		return showNotes(c, c.Tail, "")
	}
	b, text, err := openForWriting(c)
	if err != nil {
		return err
	}
	if c.In != "" {
		return rc.New(rc.NotAllowed, "in not allowed").Advise("To change a note, type notes replace %s in #: TEXT", b.owner)
	}
	b.set(c, b.last()+1, text)
	return nil
}

func searchNotes(c *session.Call) error { return showNotes(c, "", lang.Unquote(c.Tail)) }

func showNotes(c *session.Call, selection, sought string) error {
	books, err := openNotes(c, selection)
	for _, b := range books {
		found := slices.DeleteFunc(b.selected, func(n int) bool { return !strings.Contains(strings.ToLower(b.notes[n]), strings.ToLower(sought)) })
		if len(found) > 0 {
			c.Printf("\n%s:", b.owner)
		}
		for _, n := range found {
			report.Paragraph(c.Out(), fmt.Sprintf("%3d.  ", n), report.Printable(b.notes[n]))
		}
	}
	return err
}

func replaceNote(c *session.Call) error {
	b, text, err := openForWriting(c)
	if err != nil {
		return err
	}
	if c.In == "" || len(b.selected) != 1 {
		return rc.New(rc.NotFound, "note not found").Advise("Type notes replace %s in #: TEXT, with the number of one of its notes.", b.owner)
	}
	b.set(c, b.selected[0], text)
	c.Printf("  (note %d for %s replaced)", b.selected[0], b.owner)
	return nil
}

func dropNotes(c *session.Call) error {
	books, err := openNotes(c, c.Tail)
	if err != nil {
		return err
	}
	if !c.Given {
		return rc.New(rc.Required, "varlist required").Advise("Name variables, or _dta for the notes of the dataset.")
	}
	dropped := 0
	for _, b := range books {
		for _, n := range b.selected {
			b.set(c, n, "")
			dropped++
		}
	}
	c.Printf("  (%s dropped)", format.Plural(dropped, "note"))
	return nil
}

func renumberNotes(c *session.Call) error {
	books, err := openNotes(c, c.Tail)
	if err == nil && c.In != "" {
		return rc.New(rc.NotAllowed, "in not allowed")
	}
	for _, b := range books {
		for i, n := range b.selected {
			if text := b.notes[n]; n != i+1 {
				b.set(c, n, "")
				b.set(c, i+1, text)
			}
		}
	}
	return err
}
