package files

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/atomicfile"
)

var postCommands = []session.Command{
	{Name: "postfile", Syntax: `anything(id="handle") using [, replace DOUBle EVery(integer 0)]`, Page: "files", Run: openPosting},
	{Name: "post", Syntax: session.FreeForm, Page: "files", Run: post},
	{Name: "postclose", Syntax: "name", Page: "files", Run: closePosting},
	{Name: "postutil dir", Page: "files", Run: listPostings},
	{Name: "postutil clear", Page: "files", Run: func(c *session.Call) error { clear(c.Postings); return nil }},
}

func openPosting(c *session.Call) error {
	handle, declarations := lang.CutWord(c.Text)
	if err := lang.CheckName(handle); err != nil {
		return err
	}
	if c.Postings[handle] != nil {
		return rc.New(rc.AlreadyDefined, "post %s already exists", handle).Advise("Type postclose %s to write its file, or postutil clear to abandon it.", handle)
	}
	if c.Int("every") < 0 {
		return rc.New(rc.Syntax, "option every() invalid").Advise("Give a positive number of posts.")
	}
	untyped := store.Float
	if c.Has("double") {
		untyped = store.Double
	}
	data, err := declareVariables(declarations, untyped)
	if err != nil {
		return err
	}
	path, err := postingPath(c)
	if err != nil {
		return err
	}
	c.Postings[handle] = &session.Posting{Path: path, Replace: c.Has("replace"), Data: data, Every: c.Int("every")}
	return nil
}

// postingPath finds the faults of a destination now, before a long simulation has run.
func postingPath(c *session.Call) (string, error) {
	path, err := datasetPath(c.Using)
	if err != nil {
		return "", err
	}
	if folder, err := os.Stat(filepath.Dir(path)); isReadOnlyName(c.Using) || err != nil || !folder.IsDir() {
		return "", rc.New(rc.CannotOpen, "file %s could not be opened", path).Advise("Give a path in a folder that exists on this computer.")
	}
	exists, err := checkReplace(path, c.Has("replace"))
	if err != nil {
		return "", err
	}
	if err := atomicfile.Check(path); err != nil {
		return "", err
	}
	absolute, err := filepath.Abs(path)
	if err != nil {
		return "", err
	}
	for handle, posting := range c.Postings {
		if posting.Path == absolute {
			return "", rc.New(rc.FileExists, "file %s already exists", path).Advise("It is being posted to as %s. Choose another name.", handle)
		}
	}
	if !exists && c.Has("replace") {
		c.Printf("(file %s not found)", path)
	}
	return absolute, nil
}

// declareVariables reads a list such as "a str8 b double(c d1-d3)" into a dataset without rows.
func declareVariables(text string, untyped store.Type) (*store.Dataset, error) {
	data := store.New(0)
	for text = strings.TrimSpace(text); text != ""; text = strings.TrimSpace(text) {
		word, rest := lang.CutName(text)
		t, isTyped := store.ParseType(word)
		if isTyped {
			text = strings.TrimSpace(rest)
		} else {
			t = untyped
		}
		var list string
		var isGroup bool
		if list, rest, isGroup = lang.CutGroup(text); !isGroup {
			list, rest = lang.CutWord(text)
		}
		names, err := lang.ExpandNewVarlist(list, data)
		if err != nil {
			return nil, err
		}
		if len(names) == 0 {
			return nil, rc.New(rc.Syntax, "invalid syntax").Advise("A type is followed by a name, or by names in parentheses.")
		}
		for _, name := range names {
			if err := data.Add(store.NewVariable(name, t, 0)); err != nil {
				return nil, err
			}
		}
		text = rest
	}
	if len(data.Variables()) == 0 {
		return nil, rc.New(rc.Required, "varlist required").Advise("Type postfile HANDLE NEWVARLIST using FILE")
	}
	return data, nil
}

func findPosting(c *session.Call, handle string) (*session.Posting, error) {
	if posting := c.Postings[handle]; posting != nil {
		return posting, nil
	}
	return nil, rc.New(rc.NotFound, "post %s not found", handle).Advise("Open it with postfile. postutil dir lists those that are open.")
}

func post(c *session.Call) error {
	handle, expressions := lang.CutName(c.Tail)
	posting, err := findPosting(c, handle)
	if err != nil {
		return err
	}
	variables := posting.Data.Variables()
	values, err := postedValues(c, expressions, variables)
	if err != nil {
		return err
	}
	if posting.Rows == posting.Data.Len() {
		posting.Data.Grow(2*posting.Rows + 1)
	}
	for j, v := range variables {
		if v.IsString() {
			v.SetText(posting.Rows, v.Type().Cut(values[j].Text))
		} else {
			v.Set(posting.Rows, v.Type().Coerce(values[j].Number))
		}
	}
	if rows := posting.Rows + 1; posting.Every > 0 && rows%posting.Every == 0 {
		if err := writePosting(c, posting, rows); err != nil {
			return err
		}
	}
	posting.Rows++
	return nil
}

// postedValues evaluates "(exp) (exp) ...", one for each variable.
func postedValues(c *session.Call, text string, variables []*store.Variable) (values []stored.Value, err error) {
	for text = strings.TrimSpace(text); text != ""; {
		inside, rest, found := lang.CutGroup(text)
		if !found || text[0] != '(' {
			return nil, rc.New(rc.Syntax, "invalid syntax").Advise("Put each expression in parentheses: post HANDLE (exp) (exp) ...")
		}
		value, err := c.Scope().Evaluate(inside)
		if err != nil {
			return nil, err
		}
		values, text = append(values, value), strings.TrimSpace(rest)
	}
	if len(values) != len(variables) {
		return nil, rc.New(rc.Syntax, "invalid syntax").Advise("postfile declared %d variables, and %d expressions were posted.", len(variables), len(values))
	}
	for j, v := range variables {
		if v.IsString() != (values[j].Kind == stored.Text) {
			return nil, rc.New(rc.TypeMismatch, "type mismatch").Advise("Expression %d does not fit %s, which is %s.", j+1, v.Name(), v.Type())
		}
	}
	return values, nil
}

func writePosting(c *session.Call, posting *session.Posting, rows int) error {
	if _, err := checkReplace(posting.Path, posting.Replace); err != nil {
		return err
	}
	if err := WriteDataset(c, posting.Path, posting.Data.View(posting.Data.Rows()[:rows])); err != nil {
		return err
	}
	posting.Replace = true // the file is now its own
	return nil
}

func closePosting(c *session.Call) error {
	posting, err := findPosting(c, c.Text)
	if err == nil {
		err = writePosting(c, posting, posting.Rows)
	}
	if err == nil {
		delete(c.Postings, c.Text)
	}
	return err
}

func listPostings(c *session.Call) error {
	if len(c.Postings) == 0 {
		c.Printf("(no open postfiles)")
	}
	for _, handle := range slices.Sorted(maps.Keys(c.Postings)) {
		c.Printf("  %-12s %s", handle, c.Postings[handle].Path)
	}
	return nil
}
