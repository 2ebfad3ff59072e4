package combine

import (
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/files"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/reshape"
)

// appendSyntax declares append. The word using is left in the main list, since several files may follow it.
const appendSyntax = "[anything(everything)] [, GENerate(name) keep(string asis) NOLabel NONOTEs force]"

// ReadAppend reads a call bound to appendSyntax, and the files that it names.
func ReadAppend(c *session.Call) (using []*store.Dataset, spec reshape.AppendSpec, err error) {
	words := lang.Words(c.Text)
	if len(words) < 2 || words[0] != "using" {
		return nil, spec, rc.New(rc.Required, "using required").Advise("Type %s using FILE [FILE ...]", c.Name)
	}
	spec.Adoption = adoption(c)
	if spec.Generate, err = newName(c, "generate", ""); err != nil {
		return nil, spec, err
	}
	for _, word := range words[1:] {
		if word == "if" || word == "in" {
			return nil, spec, rc.New(rc.NotAllowed, "%s not allowed", word).Advise("Append all the observations, then use keep %s.", word)
		}
		if word = lang.Unquote(word); word == "" {
			return nil, spec, rc.New(rc.Syntax, "invalid file specification").Advise("using needs a name here. Is a macro empty?")
		}
		data, err := files.ReadUsing(c, word)
		if err != nil {
			return nil, spec, err
		}
		if data, err = narrow(data, c.Option("keep").Text, nil); err != nil {
			return nil, spec, err
		}
		using = append(using, data)
	}
	return using, spec, nil
}

func appendFiles(c *session.Call) error {
	using, spec, err := ReadAppend(c)
	if err != nil {
		return err
	}
	data, remarks, err := reshape.Append(c.Context(), c.Data, using, spec)
	if err != nil {
		return err
	}
	c.Data = data
	printLines(c, remarks)
	return nil
}
