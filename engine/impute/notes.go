package impute

import (
	"fmt"
	"strings"

	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang/format"
)

// repair is something that mish did by itself to a fit, by the name of the result that counts it.
type repair string

const (
	remark    repair = "" // is not counted
	omission  repair = "N_omitted"
	augmented repair = "N_augmented"
	rescued   repair = "N_rescued"
)

type note struct {
	kind  repair
	text  string
	count int
}

// notes are what is reported under the table, each once.
type notes struct {
	list    []*note
	byText  map[string]*note
	aliases []string // for a strings.Replacer
}

func (n *notes) add(kind repair, text string) {
	if n.byText[text] == nil {
		if n.byText == nil {
			n.byText = map[string]*note{}
		}
		n.byText[text] = &note{kind: kind, text: text}
		n.list = append(n.list, n.byText[text])
	}
	n.byText[text].count++
}

func (n *notes) plain(text string) string { return strings.NewReplacer(n.aliases...).Replace(text) }

// report returns the notes, and stores their counts.
func (n *notes) report(results *stored.Results) (texts []string) {
	counts := map[repair]int{}
	for _, each := range n.list {
		text := n.plain(each.text)
		if counts[each.kind] += each.count; each.kind != remark && each.count > 1 {
			text = fmt.Sprintf("%s (%s).", strings.TrimSuffix(text, "."), format.Plural(each.count, "fit"))
		}
		texts = append(texts, text)
	}
	for _, kind := range []repair{omission, augmented, rescued} {
		results.SetInt(string(kind), counts[kind])
	}
	return texts
}
