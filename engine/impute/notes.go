package impute

import (
	"fmt"
	"regexp"
	"strconv"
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

// figure finds the number in a note that may change from one fit of a chain to the next.
var figure = regexp.MustCompile(`(?:standard error of (\d[\d.]*)\)| (\d[\d,]*) (?:augmented rows|observed values|values\.$)|^(\d[\d,]*) observed values)`)

// merge makes one note, with a range, of those that differ only in their figure. A long run would otherwise bury
// the rest under hundreds.
func merge(list []*note) (merged []*note) {
	type frame struct{ before, after string }
	type span struct {
		*note
		low, high string
	}
	value := func(text string) float64 {
		x, _ := strconv.ParseFloat(strings.ReplaceAll(text, ",", ""), 64)
		return x
	}
	spans := map[frame]*span{}
	for _, each := range list {
		at := figure.FindStringSubmatchIndex(each.text)
		if at == nil {
			merged = append(merged, each)
			continue
		}
		start, end := max(at[2], at[4], at[6]), max(at[3], at[5], at[7])
		number, around := each.text[start:end], frame{each.text[:start], each.text[end:]}
		s := spans[around]
		if s == nil {
			s = &span{&note{kind: each.kind, text: each.text}, number, number}
			spans[around], merged = s, append(merged, s.note)
		}
		if value(number) < value(s.low) {
			s.low = number
		} else if value(number) > value(s.high) {
			s.high = number
		}
		if s.count += each.count; s.low != s.high {
			s.text = around.before + s.low + " to " + s.high + around.after
		}
	}
	return merged
}

// report returns the notes, and stores their counts.
func (n *notes) report(results *stored.Results) (texts []string) {
	counts := map[repair]int{}
	for _, each := range merge(n.list) {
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
