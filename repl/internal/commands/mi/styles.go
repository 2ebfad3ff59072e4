package mi

import (
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/files"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/mi"
)

var styleCommands = []session.Command{
	{Name: "mi convert", Syntax: "anything(id=style) [, clear NOUPdate]", Words: session.FirstWords(styleNames...), Page: "mi-styles", Run: abandonable(convert)},
	{Name: "mi extract", Syntax: `anything(id="imputation number") [, clear ESAMPle(string)]`, Page: "mi-styles", Run: abandonable(extract)},
	{Name: "mi select", Syntax: `anything(id="imputation number")`, Page: "mi-styles", Run: selectImputation},
	{Name: "mi select init", Page: "mi-styles", Run: startSelecting},
	{Name: "mi copy", Syntax: "anything(id=name) [, replace]", Page: "mi-styles", Run: copyFiles},
	{Name: "mi erase", Syntax: "anything(id=name) [, clear]", Page: "mi-styles", Run: eraseFiles},
	{Name: "mi export ice", Syntax: "[, clear]", Page: "mi-import", Run: exportIce},
}

// openSaved is OpenUpdated for such a command.
func openSaved(c *session.Call) (*mi.Set, error) {
	if err := c.CheckDiscard(); err != nil && mi.IsSet(c.Data) {
		return nil, err
	}
	return OpenUpdated(c)
}

func convert(c *session.Call) error {
	style, name, err := readStyle(c)
	if err != nil {
		return err
	}
	set, err := openSaved(c)
	if err != nil {
		return err
	}
	if style == set.Style && name == set.Name {
		c.Printf("(data already in the %s style)", style)
		return Keep(c, set)
	}
	set, notes, err := set.Convert(c.Context(), style, name)
	if err != nil {
		return err
	}
	printUpdates(c, notes)
	return keepNew(c, set)
}

func readImputation(text string, set *mi.Set) (int, error) {
	m, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil || m < 0 || m > set.M {
		return 0, rc.New(rc.Syntax, "invalid imputation number %s", lang.Excerpt(text)).Advise("Give one of 0, the original data, to M = %d.", set.M)
	}
	return m, nil
}

func extract(c *session.Call) error {
	set, err := openSaved(c)
	if err != nil {
		return err
	}
	m, err := readImputation(c.Text, set)
	if err != nil {
		return err
	}
	data := set.Extract(m)
	if c.Has("esample") {
		sample, err := readSample(c, set, m)
		if err != nil {
			return err
		}
		c.Data = data
		c.MarkSample(sample)
	}
	c.Data, data.Changed = data, true
	return nil
}

// readSample reads esample(VARNAME [#]), and returns the rows that the variable marks in that imputation.
func readSample(c *session.Call, set *mi.Set, m int) ([]int, error) {
	word, number := lang.CutWord(c.Option("esample").Text)
	var err error
	if strings.TrimSpace(number) != "" {
		if m, err = readImputation(number, set); err != nil {
			return nil, err
		}
	}
	view := set.View(m)
	name, err := lang.FindVariable(word, view)
	if err == nil {
		err = lang.CheckNumeric([]string{name}, view)
	}
	if err != nil {
		return nil, err
	}
	v := view.Variable(name)
	return slices.DeleteFunc(view.Rows(), func(row int) bool { return v.At(row) == 0 || v.IsMissing(row) }), nil
}

func startSelecting(c *session.Call) error {
	set, err := OpenUpdated(c)
	if err == nil {
		err = Keep(c, set)
	}
	if err == nil {
		c.R = nil
		c.R.SetText("priorcmd", "restore, preserve")
	}
	return err
}

func selectImputation(c *session.Call) error {
	set, err := OpenUpdated(c)
	if err != nil {
		return err
	}
	m, err := readImputation(c.Text, set)
	if err == nil {
		c.Data = set.Extract(m)
	}
	return err
}

func copyFiles(c *session.Call) error {
	set, err := OpenUpdated(c)
	if err != nil {
		return err
	}
	if set.Style != mi.FLongSep {
		return saveCopy(c, set.Dataset())
	}
	name, err := readName(c.Text)
	if err == nil {
		err = mi.Recover(name)
	}
	if err != nil {
		return err
	}
	if !c.Has("replace") {
		if files := mi.Files(name); len(files) > 0 {
			return rc.New(rc.FileExists, "file %s already exists", files[0]).Advise("Choose another name, or add the option replace to write over it.")
		}
	}
	if err := set.SaveAs(c.Context(), name); err != nil {
		return err
	}
	c.Data = set.Dataset()
	reportFiles(c, mi.Files(name), "created")
	return nil
}

func saveCopy(c *session.Call, data *store.Dataset) error {
	path, err := files.CheckDestination(lang.Unquote(c.Text), c.Has("replace"))
	if err == nil {
		err = files.WriteDataset(c, path, data)
	}
	if err == nil {
		c.Data, data.File, data.Changed = data, path, false
		c.Printf("file %s saved", path)
	}
	return err
}

func eraseFiles(c *session.Call) error {
	name, err := readName(c.Text)
	if err != nil {
		return err
	}
	isInUse := mi.IsSet(c.Data) && c.Data.Chars.Get("_mi_name") == name
	if isInUse && !c.Has("clear") {
		return rc.New(rc.DataChanged, "no; the flongsep data %s are in memory", name).
			Advise("To keep them, first type: mi convert flong. To lose them, add the option clear.")
	}
	erased, err := mi.Erase(c.Context(), name)
	if err != nil {
		return err
	}
	if isInUse {
		c.Data = store.New(0)
	}
	if len(erased) == 0 {
		c.Printf("(no files found to erase)")
	} else {
		reportFiles(c, erased, "erased")
	}
	return nil
}

func exportIce(c *session.Call) error {
	set, err := openSaved(c)
	if err != nil {
		return err
	}
	data, err := set.Ice(c.Context())
	if err == nil {
		c.Data = data
	}
	return err
}
