package mi

import (
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store/mi"
)

var declareCommands = []session.Command{
	{Name: "mi set", Syntax: session.FreeForm, Words: session.FirstWords(styleNames...), Page: "mi-data", Run: declare},
	{Name: "mi unset", Syntax: "[, asis]", Page: "mi-data", Run: unset},
}

var (
	styles      = map[string]mi.Style{"Wide": mi.Wide, "MLong": mi.MLong, "FLong": mi.FLong, "FLONGSep": mi.FLongSep}
	styleNames  = []string{"wide", "mlong", "flong", "flongsep"}
	styleSyntax = lang.MustParseSyntax("anything(id=style equalok)")
)

func declare(c *session.Call) error {
	switch word, rest := lang.CutName(c.Tail); {
	case strings.TrimSpace(c.Tail) == "":
		return query(c)
	case word == "M" || word == "m":
		return setImputations(c, word, strings.TrimSpace(rest))
	}
	if err := c.Bind(styleSyntax, c.Tail); err != nil {
		return err
	}
	style, name, err := readStyle(c)
	if err != nil {
		return err
	}
	set, err := mi.Declare(c.Data, style)
	if err != nil {
		return err
	}
	set.Name = name
	return keepNew(c, set)
}

// readStyle reads a main list that is a style, with a name if it is flongsep.
func readStyle(c *session.Call) (style mi.Style, name string, err error) {
	word, name := lang.CutWord(c.Text)
	name = strings.TrimSpace(name)
	for declared, style := range styles {
		switch {
		case !lang.Abbreviates(word, declared):
		case style == mi.FLongSep && name == "":
			return "", "", rc.New(rc.Syntax, "flongsep needs a name for its files").Advise("Type %s flongsep NAME.", c.Name)
		case style == mi.FLongSep:
			name, err = readName(name)
			return style, name, err
		case name == "":
			return style, "", nil
		}
	}
	return "", "", lang.Suggest(rc.New(rc.Syntax, "invalid style %s", lang.Excerpt(c.Text)), word, styleNames).
		Advise("Type %[1]s wide, %[1]s mlong or %[1]s flong.", c.Name)
}

// readName reads the name of flongsep data.
func readName(text string) (string, error) {
	name := strings.TrimSuffix(lang.Unquote(text), ".dta")
	return name, mi.CheckName(name)
}

// keepNew is Keep for data whose files, if they are flongsep, may not exist yet.
func keepNew(c *session.Call, set *mi.Set) error {
	if set.Style != mi.FLongSep {
		return Keep(c, set)
	}
	if err := mi.Recover(set.Name); err != nil {
		return err
	}
	if files := mi.Files(set.Name); len(files) > 0 {
		return rc.New(rc.FileExists, "file %s already exists", files[0]).Advise("Choose another name, or type: mi erase %s", set.Name)
	}
	err := save(c.Context(), c, set)
	if err == nil {
		reportFiles(c, mi.Files(set.Name), "created")
	}
	return err
}

func reportFiles(c *session.Call, files []string, done string) {
	noun := "files "
	if len(files) == 1 {
		noun = "file "
	}
	printUpdates(c, []string{noun + strings.Join(files, " ") + " " + done})
}

// setImputations is mi set M and mi set m.
func setImputations(c *session.Call, letter, text string) error {
	set, err := OpenUpdated(c)
	if err != nil {
		return err
	}
	operator, operand, _ := strings.Cut(text, "=")
	operator, operand = strings.TrimSpace(operator), strings.TrimSpace(operand)
	count, failure := strconv.ParseUint(operand, 10, 31)
	before, wanted := set.M, int(count)
	var dropped []int
	switch {
	case letter == "m" && operator == "-" && operand != "":
		if inside, rest, found := lang.CutGroup(operand); found && strings.TrimSpace(rest) == "" {
			operand = inside
		}
		if strings.TrimSpace(operand) == "" {
			return rc.New(rc.NumlistTooShort, "invalid numlist has too few elements").Advise("List the imputations to drop.")
		}
		if before == 0 {
			return rc.New(rc.OutOfRange, "no imputations to drop").Advise("M is 0.")
		}
		if dropped, err = chooseImputations(operand, 1, before); err != nil {
			return err
		}
		wanted = before
	case letter == "m" || failure != nil || operator != "" && operator != "+" && operator != "-":
		return rc.New(rc.Syntax, "invalid syntax").Advise("Type mi set M = #, mi set M += #, mi set M -= # or mi set m -= (NUMLIST).")
	case operator == "+":
		wanted += before
	case operator == "-":
		if wanted = before - wanted; wanted < 0 {
			return rc.New(rc.Syntax, "too few imputations to drop %d", count).Advise("M is %d. To drop them all, type: mi set M = 0", before)
		}
	}
	for m := wanted + 1; m <= before; m++ {
		dropped = append(dropped, m)
	}
	done := "added"
	if len(dropped) > 0 {
		done, err = "dropped", set.DropImputations(dropped)
	} else {
		err = set.AddImputations(wanted - before)
	}
	if err == nil {
		err = Keep(c, set)
	}
	if err == nil {
		c.Printf("(%s %s; M = %d)", format.Plural(max(set.M-before, before-set.M), "imputation"), done, set.M)
	}
	return err
}

func unset(c *session.Call) error {
	set, err := OpenUpdated(c)
	if rc.Of(err) == rc.BadData {
		return abandon(c)
	}
	if err != nil {
		return err
	}
	data, err := set.Unset(c.Has("asis"))
	if err != nil {
		return err
	}
	if c.Data = data; set.Style == mi.FLongSep {
		printUpdates(c, []string{"the data in memory are m=0; the files of " + set.Name + " are unchanged"})
	}
	return nil
}

func abandon(c *session.Call) error {
	data, err := mi.Abandon(c.Data, c.Has("asis"))
	if err == nil {
		c.Data = data
		printUpdates(c, []string{"the mi structure was damaged; the rows in memory are now ordinary data"})
	}
	return err
}
