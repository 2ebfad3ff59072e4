package check

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/commands/change/egen"
	"github.com/mish-stats/mish/repl/internal/session"
)

// use is how a command stands in its statement.
type use struct {
	isBlock bool // a block follows
	isProbe bool // the next statement reads the return code
	isBy    bool
	depth   int // of prefixes
}

// maxPrefixes bounds the recursion through prefixes.
const maxPrefixes = 100

// lackingPrefixes are those that mish lacks, but whose commands are still worth checking.
var lackingPrefixes = []string{"eststo", "frame", "collect", "bayes", "fmm", "fp", "mfp", "permute", "mim", "parmby"}

func (c *checker) command(text string, u use) {
	text = strings.TrimSpace(text)
	word, _ := lang.CutName(text)
	if u.depth++; text == "" || text[0] == '*' || c.programs[word] || u.depth > maxPrefixes {
		return
	}
	r := c.Read(text)
	if r.Command == nil {
		c.unlisted(text, r, u)
		return
	}
	if u.isBy && r.Command.By == session.NotByable {
		c.lacks(rc.New(rc.NotByable, "in mish, %s may not be combined with by", r.Name))
	}
	if r.Command.Lacks != nil && !session.HasMacro(firstWord(r.Tail)) && !slices.ContainsFunc(r.Governed, c.isUnlisted) {
		c.lacks(r.Command.Lacks(c.Session, r))
	}
	main, options := splitOptions(r.Tail)
	if c.particulars(r, main, u) {
		c.options(r.Name, options, c.syntaxesOf(r), r.Command.Refuses)
	}
	switch r.Name {
	case "by", "bysort":
		u.isBy = true
	case "capture":
		if c.kind = max(c.kind, Captured); u.isProbe {
			c.kind = Probed
		}
	}
	for _, governed := range r.Governed {
		c.command(governed, u)
	}
}

// syntaxesOf adds those of the governed command to a prefix that hands options on, as svy does.
func (c *checker) syntaxesOf(r session.Reading) []*lang.Syntax {
	if len(r.Governed) == 1 && takesOthers(r.Syntaxes) {
		return slices.Concat(r.Syntaxes, c.Read(r.Governed[0]).Syntaxes)
	}
	return r.Syntaxes
}

func (c *checker) isUnlisted(text string) bool { return c.Read(text).Command == nil }

// unlisted checks a command that the table does not have.
func (c *checker) unlisted(text string, r session.Reading, u use) {
	word := firstWord(r.Tail)
	switch {
	case session.HasMacro(word):
		c.cannotJudge("the command")
	case r.Name != "" || !c.hasProgram(word):
		_, err := c.CommandName(text) // which finds no ado-file to load
		c.lacks(err)
		if _, governed, found := lang.Cut(text, ':'); found && slices.Contains(lackingPrefixes, word) {
			c.command(governed, u)
		}
	}
}

func firstWord(text string) string {
	word, _ := lang.CutName(strings.TrimSpace(text))
	return word
}

func (c *checker) hasProgram(name string) bool {
	if !lang.IsName(name) {
		return false
	}
	path, _, err := c.FindFile(name + ".ado")
	return c.programs[name] || path != "" || err != nil
}

// particulars checks the text of a command, of which main is what is not options. It reports whether the
// options remain to be checked.
func (c *checker) particulars(r session.Reading, main string, u use) (hasOptions bool) {
	switch strings.ToLower(r.Command.Name) {
	case "program":
		c.programs[firstWord(r.Tail)] = true
	case "do", "run", "include":
		c.call(r.Tail)
		return false
	case "cd", "adopath":
		if folder := lang.Unquote(strings.TrimLeft(r.Tail, "+")); folder != "" && folder[0] != '-' && !session.HasMacro(folder) {
			c.addFolder(session.Path(folder, ""))
		}
	case "local", "global", "macro define", "c_local", "return local", "ereturn local", "sreturn local":
		name, rest := lang.CutName(r.Tail)
		c.definesPredictor = c.definesPredictor || name == "predict" && strings.HasPrefix(r.Name, "ereturn")
		c.evaluated(strings.TrimSpace(rest))
	case "display", "if", "while", "post", "error", "matrix":
		c.expression(r.Tail)
	case "assert", "exit", "nlcom", "mi estimate":
		before, _, _ := strings.Cut(" "+main, " using ")
		c.expression(before)
	case "mata":
		c.mata(r.Tail, u.isBlock)
	case "egen":
		return c.egen(r, main)
	case "mi impute":
		return c.imputation(r, main)
	case "predict":
		c.expression(qualifiers(main))
		return !c.definesPredictor
	case "twoway":
		for rest := main; rest != ""; rest = skip(rest) {
			if plot, _, found := lang.CutGroup(rest); found && rest[0] == '(' {
				plot, _, _ = lang.Cut(plot, ',')
				c.expression(qualifiers(plot))
			}
		}
		c.expression(qualifiers(main))
	case "mi predictnl": // whose expression has predict() and xb()
	default:
		if len(r.Syntaxes) > 0 {
			c.expression(qualifiers(main))
		}
	}
	return len(r.Syntaxes) > 0
}

// qualifiers returns the part of a command that may have expressions: from its =, if or weight up to using.
func qualifiers(main string) string {
	main = " " + strings.ReplaceAll(main, "\t", " ")
	for rest := main; rest != ""; rest = skip(rest) {
		if rest[0] == '=' || rest[0] == '[' || strings.HasPrefix(rest, " if ") || strings.HasPrefix(rest, " if(") {
			before, _, _ := strings.Cut(rest, " using ")
			return before
		}
	}
	return ""
}

// skip returns what follows the quoted string, the group in brackets, or else the byte that starts text.
func skip(text string) string {
	if _, rest, found := lang.CutGroup(text); found {
		return rest
	}
	if lang.StartsQuoted(text) {
		_, rest := lang.CutWord(text)
		return rest
	}
	return text[1:]
}

func (c *checker) egen(r session.Reading, main string) (hasOptions bool) {
	_, call, _ := lang.Cut(main, '=')
	name, rest := lang.CutName(strings.TrimSpace(call))
	switch _, isBuiltin := c.OptionsOf("egen " + r.Tail); {
	case session.HasMacro(name):
		c.cannotJudge("the function")
	case isBuiltin:
		c.expression(rest)
		return true
	case name != "" && !c.hasProgram("_g"+name):
		c.lacks(egen.Unknown(name))
	}
	return false
}
