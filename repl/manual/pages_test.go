package manual_test

import (
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/mish-stats/mish/repl/internal/markdown"
	"github.com/mish-stats/mish/repl/manual"
)

// pages has the blocks of each page, by its name.
var pages = sync.OnceValue(func() map[string][]markdown.Block {
	all := map[string][]markdown.Block{}
	files, _ := fs.Glob(manual.Pages, "*.md")
	for _, file := range files {
		text, _ := manual.Pages.ReadFile(file)
		all[strings.TrimSuffix(file, ".md")] = markdown.Parse(string(text))
	}
	return all
})

// links returns the targets of the links in some blocks.
func links(blocks []markdown.Block) []string {
	var targets []string
	for _, block := range blocks {
		for _, span := range block.Spans() {
			if span.Link != "" {
				targets = append(targets, span.Link)
			}
		}
	}
	return slices.Compact(targets)
}

// follow returns the blocks of the page or section that a link on a page leads to, or nil.
func follow(from, link string) []markdown.Block {
	file, anchor, _ := strings.Cut(link, "#")
	page := strings.TrimSuffix(file, ".md")
	if file == "" {
		page = from
	}
	blocks := pages()[page]
	if anchor == "" {
		return blocks
	}
	start := slices.IndexFunc(blocks, func(b markdown.Block) bool { return b.Kind == markdown.Heading && markdown.Anchor(b.Text) == anchor })
	if start < 0 {
		return nil
	}
	end := start + 1
	for end < len(blocks) && (blocks[end].Kind != markdown.Heading || len(blocks[end].Mark) > len(blocks[start].Mark)) {
		end++
	}
	return blocks[start:end]
}

func TestLinksLeadSomewhere(t *testing.T) {
	for name, blocks := range pages() {
		for _, link := range links(blocks) {
			file, _, _ := strings.Cut(link, "#")
			switch {
			case strings.Contains(link, "://"):
			case file != "" && (strings.Contains(file, "/") || !strings.HasSuffix(file, ".md")):
				if _, err := os.Stat(file); err != nil {
					t.Errorf("%s.md: %v", name, err)
				}
			default:
				if follow(name, link) == nil {
					t.Errorf("%s.md: the link to %s is broken", name, link)
				}
			}
		}
	}
}

func TestIndexListsEveryPage(t *testing.T) {
	for name := range pages() {
		if name != "index" && !slices.Contains(links(pages()["index"]), name+".md") {
			t.Errorf("index.md does not list %s.md", name)
		}
	}
}

// TestPagesFitATerminal also finds Markdown that the renderer does not know, by the marks that it leaves.
func TestPagesFitATerminal(t *testing.T) {
	const width = 79
	leftOver := regexp.MustCompile("`|\\]\\(|\\*\\*|\\|-|</|^#+ |^> ")
	for name, blocks := range pages() {
		if len(blocks) == 0 || blocks[0].Mark != "#" {
			t.Errorf("%s.md has no title", name)
		}
		for _, block := range blocks {
			if block.Kind == markdown.Fenced && block.Mark != "stata" {
				continue
			}
			for _, line := range markdown.Layout([]markdown.Block{block}, width) {
				if len([]rune(line.String())) > width {
					t.Errorf("%s.md: too wide: %s", name, line)
				}
			}
			for _, span := range block.Spans() {
				if span.Style != markdown.Code && leftOver.MatchString(span.Text) {
					t.Errorf("%s.md: unread markup in %q", name, span.Text)
				}
			}
		}
	}
}
