package help

import (
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/markdown"
	"github.com/mish-stats/mish/repl/internal/session"
)

const imputePrefix = "mi impute "

// finder finds what the manual has on a topic. Its methods return nil for what they do not know.
type finder struct {
	*session.Session
	table []session.Command
}

func (f finder) find(topic string) ([]markdown.Block, error) {
	if topic == "" {
		topic = "index"
	}
	spaced := topic[:1] + strings.ReplaceAll(topic[1:], "_", " ") // Stata's files are named as in mi_impute_chained
	for _, spelling := range []string{topic, spaced, strings.ToLower(spaced)} {
		for _, lookUp := range []func(string) []markdown.Block{place, usual, function, f.command, f.family, f.method, bareFunction} {
			if blocks := lookUp(spelling); blocks != nil {
				return blocks, nil
			}
		}
	}
	if blocks := documented(topic); blocks != nil {
		return blocks, nil
	}
	return nil, f.notFound(topic, spaced)
}

// place finds a page, or a section as "models#display" or "models display".
func place(topic string) []markdown.Block {
	words := strings.Fields(strings.ReplaceAll(topic, "#", " "))
	if len(words) == 0 {
		return nil
	}
	if p, found := pageNamed(strings.TrimSuffix(strings.Join(words, "-"), ".md")); found {
		return p.whole()
	}
	if p, found := pageNamed(words[0]); found {
		return p.part(strings.Join(words[1:], "-"))
	}
	return nil
}

func usual(topic string) []markdown.Block {
	for _, t := range topics {
		if slices.Contains(strings.Split(t.names, ","), topic) {
			return place(t.place)
		}
	}
	return nil
}

// function finds "rnormal()", or Stata's "f_rnormal".
func function(topic string) []markdown.Block {
	if name, _, isCall := strings.Cut(topic, "("); isCall {
		return bareFunction(name)
	}
	if name, found := strings.CutPrefix(topic, "f_"); found {
		return bareFunction(name)
	}
	return nil
}

func bareFunction(name string) []markdown.Block {
	for _, pageName := range functionPages {
		p, _ := pageNamed(pageName)
		if blocks := p.function(name); blocks != nil {
			return blocks
		}
	}
	return nil
}

// command finds a command of the table under any abbreviation. Words after it count only if they
// name a method or say "postestimation".
func (f finder) command(topic string) []markdown.Block {
	name, err := f.CommandName(topic)
	i := slices.IndexFunc(f.table, func(c session.Command) bool { return strings.ToLower(c.Name) == name })
	if err != nil || i < 0 || strings.Contains(topic, "(") {
		return nil
	}
	switch words := strings.Fields(topic); {
	case name+" " == imputePrefix && len(words) > 2:
		return f.method(words[2])
	case len(words) > 1 && words[len(words)-1] == "postestimation":
		return place("postestimation")
	}
	p, found := pageNamed(f.table[i].Page)
	if !found {
		return nil
	}
	options, _ := f.OptionsOf(name)
	return p.excerpt(name, options, f.commandsOn(p))
}

func (f finder) commandsOn(p page) []string {
	var commands []string
	for _, c := range f.table {
		if c.Page == p.name {
			commands = append(commands, strings.ToLower(c.Name))
		}
	}
	return commands
}

// family finds the commands that start alike, as with mi or label: their page, or a list of their pages.
func (f finder) family(topic string) []markdown.Block {
	typed := strings.Fields(topic)
	rows := [][]string{{"page", "commands"}}
	var lastPage, title string
	for _, p := range pages() {
		var members []string
		for _, c := range f.table {
			words := strings.Fields(c.Name)
			if c.Page == p.name && len(words) > len(typed) && slices.EqualFunc(typed, words[:len(typed)], lang.Abbreviates) {
				members = append(members, strings.ToLower(strings.Join(words[len(typed):], "\u00a0")))
				title = strings.ToLower(strings.Join(words[:len(typed)], " "))
			}
		}
		if members != nil {
			rows, lastPage = append(rows, []string{"[" + p.name + "](" + p.name + ".md)", strings.Join(members, ", ")}), p.name
		}
	}
	switch len(rows) {
	case 1:
		return nil
	case 2:
		p, _ := pageNamed(lastPage)
		return p.excerpt(title, nil, slices.DeleteFunc(f.commandsOn(p), func(c string) bool { return strings.HasPrefix(c, title+" ") }))
	}
	rows[0][1] = title + " ..."
	return []markdown.Block{
		heading("#", title),
		{Kind: markdown.Table, Rows: rows},
		{Text: "For one of these commands, type `help " + title + "` and its name."},
	}
}

// method finds a method of mi impute, whether it is built in or a shipped ado-file.
func (f finder) method(word string) []markdown.Block {
	if entry, found := f.Methods.Find(word); found {
		word = strings.ToLower(entry.Name)
	}
	for _, p := range pages() {
		if strings.HasPrefix(p.name, "mi-") && word != strings.ToUpper(word) && p.defines(imputePrefix+word) {
			if !p.sections[0].defines(imputePrefix + word) {
				return p.excerpt(imputePrefix+word, nil, f.commandsOn(p))
			}
			return p.whole()
		}
	}
	return nil
}

// documented finds what has a section of its own without being in the table, such as a shipped ado-file.
func documented(topic string) []markdown.Block {
	for _, p := range pages() {
		if blocks := p.part(markdown.Anchor(topic)); blocks != nil && blocks[0].Text != "Example" && !slices.Contains(sharedHeadings, blocks[0].Text) {
			return blocks
		}
	}
	return nil
}

// notFound says why there is no help: mish lacks the command, it is the user's own, or it is misspelt.
func (f finder) notFound(topic, spaced string) error {
	missed := rc.New(rc.NotFound, "help for %s not found", lang.Excerpt(topic))
	if name, _, isCall := strings.Cut(topic, "("); isCall {
		return lang.Suggest(missed, name+"()", suffixed(functions(), "()")).Advise("Type help functions for those that mish has.")
	}
	if name, err := f.CommandName(topic); err == nil && !f.IsBuiltin(name) && !strings.Contains(name, " ") {
		return missed.Advise("%s is a program, and not part of mish. Type which %s to see where it comes from.", name, name)
	}
	words := strings.Fields(spaced)
	switch name, err := f.CommandName(spaced); {
	case err == nil && name+" " == imputePrefix && len(words) > 2:
		return f.Methods.Unknown(words[2])
	case err != nil && (isLacking(err) || len(words) > 1 && f.IsBuiltin(words[0])):
		return err
	}
	return lang.Suggest(missed, topic, f.known()).Advise("Type search %s to look through the manual, or help for its index.", lang.Excerpt(topic))
}

func isLacking(err error) bool {
	return strings.Contains(err.Error(), "mish lacks")
}

// known returns the topics that a misspelt one may mean, from the likeliest kind on.
func (f finder) known() []string {
	var all []string
	for _, c := range f.table {
		name := strings.ToLower(c.Name)
		all = append(all, name, strings.Fields(name)[0])
	}
	for _, p := range pages() {
		all = append(all, p.name)
	}
	for _, t := range topics {
		all = append(all, strings.Split(t.names, ",")...)
	}
	return slices.Concat(all, f.Methods.Names(), functions())
}

func suffixed(words []string, suffix string) []string {
	for i := range words {
		words[i] += suffix
	}
	return words
}
