package help

import (
	"io/fs"
	"slices"
	"strings"
	"sync"

	"github.com/mish-stats/mish/repl/internal/markdown"
	"github.com/mish-stats/mish/repl/manual"
)

// page is a page of the manual. Its first section is the title and what comes before any other heading.
type page struct {
	name     string
	sections []section
}

// section is a heading and the blocks up to the next.
type section []markdown.Block

func (s section) heading() string { return markdown.Unmarked(s[0].Text) }

func heading(mark, text string) markdown.Block {
	return markdown.Block{Kind: markdown.Heading, Mark: mark, Text: text}
}

// pages are parsed on first use, in the order of their names.
var pages = sync.OnceValue(func() []page {
	var all []page
	files, _ := fs.Glob(manual.Pages, "*.md") // embedded files cannot fail
	for _, file := range files {
		text, _ := manual.Pages.ReadFile(file)
		p := page{name: strings.TrimSuffix(file, ".md")}
		for _, block := range markdown.Parse(string(text)) {
			if p.sections == nil || block.Kind == markdown.Heading && block.Mark == "##" {
				p.sections = append(p.sections, nil)
			}
			p.sections[len(p.sections)-1] = append(p.sections[len(p.sections)-1], block)
		}
		all = append(all, p)
	}
	return all
})

func pageNamed(name string) (page, bool) {
	i := slices.IndexFunc(pages(), func(p page) bool { return p.name == name })
	if i < 0 {
		return page{}, false
	}
	return pages()[i], true
}

func (p page) title() string { return p.sections[0].heading() }

func (p page) whole() []markdown.Block { return slices.Concat(p.sections...) }

// part returns the section that an anchor names, or nil.
func (p page) part(anchor string) []markdown.Block {
	for _, s := range p.sections[1:] {
		if markdown.Anchor(s[0].Text) == anchor {
			return append(slices.Clone(s), p.pointer(nil))
		}
	}
	return nil
}

// pointer closes an excerpt with the way to the whole page, and the first few sections that were left out.
func (p page) pointer(others []string) markdown.Block {
	const mostNamed = 6
	text := "For the rest of \"" + p.title() + "\", type `help\u00a0" + p.name + "`."
	if len(others) > mostNamed {
		others = append(others[:mostNamed:mostNamed], "and more")
	}
	if len(others) > 0 {
		text += " It also has: " + strings.Join(others, "; ") + "."
	}
	return markdown.Block{Text: text}
}

// codeIn returns the spans of code in a text.
func codeIn(text string) []string {
	var code []string
	for _, span := range markdown.Inline(text) {
		if span.Style == markdown.Code {
			code = append(code, span.Text)
		}
	}
	return code
}

// names divides a text into names.
func names(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool {
		return r != '_' && (r < '0' || r > '9') && (r < 'a' || r > 'z') && (r < 'A' || r > 'Z')
	})
}
