package transfer

import (
	"cmp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store/delimited"
)

// spelledDelimiter returns the characters that the argument of delimiter() stands for.
func spelledDelimiter(c *session.Call, option, typed string) (string, error) {
	text := lang.Unquote(typed)
	words := map[string]string{"tab": "\t", "comma": ",", "space": " ", "whitespace": " \t"}
	text = cmp.Or(words[text], strings.ReplaceAll(text, `\t`, "\t"))
	if text == "" || strings.ContainsAny(text, "\"\r\n") || !utf8.ValidString(text) {
		return "", badOption(c, option).Advise(`Give the delimiter in double quotes, as in %s(";"), or %[1]s(tab).`, option)
	}
	return text, nil
}

// readDelimiters reads delimiters("chars" [, collapse asstring]).
func readDelimiters(c *session.Call, o *delimited.Options) error {
	if !c.Has("delimiters") {
		return nil
	}
	typed, suboptions, _ := lang.Cut(c.Option("delimiters").Text, ',')
	if typed == "" && suboptions == "" {
		typed = ","
	}
	text, err := spelledDelimiter(c, "delimiters", typed)
	if err != nil {
		return err
	}
	o.Delimiters, o.Collapse = strings.Split(text, ""), lang.Unquote(typed) == "whitespace"
	for word := range strings.FieldsSeq(suboptions) {
		switch word {
		case "collapse":
			o.Collapse = true
		case "asstring":
			o.Delimiters = []string{text}
		default:
			return badOption(c, "delimiters").Advise("After the comma it takes collapse or asstring.")
		}
	}
	return nil
}

func readQuoting(c *session.Call, o *delimited.Options) error {
	binding, bindErr := choice(c, "bindquotes", 0, "strict", "loose", "nobind")
	stripping, stripErr := choice(c, "stripquotes", 0, "default", "yes", "no")
	empty, emptyErr := choice(c, "emptylines", 0, "skip", "include")
	o.Binding, o.Stripping, o.KeepEmptyRows = delimited.Binding(binding), delimited.Stripping(stripping), empty == 1
	if text := c.Option("maxquotedrows").Text; text != "" && text != "unlimited" {
		var ok bool
		if o.MaxQuotedRows, ok = positive(text); !ok {
			return badOption(c, "maxquotedrows").Advise("It takes a positive integer, or unlimited.")
		}
	}
	return cmp.Or(bindErr, stripErr, emptyErr)
}

func readNotation(c *session.Call, o *delimited.Options) error {
	switch decimal := c.Option("decimalseparator").Text; decimal {
	case ".", ",":
		o.Decimal = decimal[0]
	case "":
	default:
		return badOption(c, "decimalseparator").Advise(`It takes "." or ",".`)
	}
	if !c.Has("groupseparator") {
		return nil
	}
	o.Group = lang.Unquote(c.Option("groupseparator").Text)
	if utf8.RuneCountInString(o.Group) != 1 || strings.ContainsAny(o.Group, "0123456789eE") || o.Group[0] == o.Decimal {
		return badOption(c, "groupseparator").Advise("It takes one character, other than a digit or the decimal separator.")
	}
	return nil
}

func readNamesRow(c *session.Call, o *delimited.Options) error {
	switch text := c.Option("varnames").Text; {
	case text == "":
	case text == "0" || lang.Abbreviates(text, "NONames"):
		o.NamesRow = delimited.NoNames
	default:
		var ok bool
		if o.NamesRow, ok = positive(text); !ok {
			return badOption(c, "varnames").Advise("It takes the number of the row that holds the names, or nonames.")
		}
	}
	return nil
}

// readSpan reads [first][:last], in which f and l stand for the ends.
func readSpan(c *session.Call, option string, span *delimited.Span) error {
	first, last, _ := strings.Cut(c.Option(option).Text, ":")
	bound := func(text, open string) (int, bool) {
		if text = strings.TrimSpace(text); text == "" || strings.EqualFold(text, open) {
			return 0, true
		}
		return positive(text)
	}
	var firstOK, lastOK bool
	span.First, firstOK = bound(first, "f")
	span.Last, lastOK = bound(last, "l")
	if !firstOK || !lastOK || span.Last > 0 && span.Last < span.First {
		return badOption(c, option).Advise("It takes FIRST:LAST, counted from 1, as in %s(2:10). Either may be left out.", option)
	}
	return nil
}

func readColumns(c *session.Call, option string, set *delimited.ColumnSet) error {
	text := c.Option(option).Text
	if set.All = text == "_all"; set.All || text == "" {
		return nil
	}
	numbers, err := lang.CheckedNumlist(text, "integer >0 <1e9")
	if err != nil {
		return badOption(c, option).Advise("It takes the numbers of columns, as in %s(1 3/5), or _all.", option)
	}
	for _, number := range numbers {
		set.Numbers = append(set.Numbers, int(number))
	}
	return nil
}

func positive(text string) (int, bool) {
	n, err := strconv.ParseInt(text, 10, 32)
	return int(n), err == nil && n > 0
}
