package lang

import (
	"strings"

	"github.com/mish-stats/mish/lang/rc"
)

// WeightKind is "fweight", "aweight", "pweight" or "iweight"; or "" without weights.
type WeightKind string

// The kinds of weight.
const (
	FrequencyWeight  WeightKind = "fweight"
	AnalyticWeight   WeightKind = "aweight"
	SamplingWeight   WeightKind = "pweight"
	ImportanceWeight WeightKind = "iweight"

	defaultWeight WeightKind = "weight"
)

// Weight is a weight clause.
type Weight struct {
	Kind    WeightKind
	Exp     string
	Assumed bool // typed as [weight=exp], so that the command chose the kind
}

func parseWeightKind(word string) (WeightKind, bool) {
	name, ok := spellOut(strings.TrimSuffix(word, "s"), []string{"FWeight", "AWeight", "PWeight", "IWeight", "Weight", "FREQuency"})
	if name == "frequency" {
		return FrequencyWeight, true
	}
	return WeightKind(name), ok
}

// clauses is a command's text split by Stata's grammar:
//
//	list =exp if exp in range using file [weight], options
//
// The keys are "list", "=exp", "if", "in", "using", "weight" and "options".
type clauses map[string]string

// splitClauses finds the clauses outside quotes and brackets. A second comma ends the options.
// Those clauses for which inList is true are left in the list.
func splitClauses(text string, inList func(clause string) bool) (clauses, error) {
	if err := checkBalance(text); err != nil {
		return nil, err
	}
	found := clauses{}
	parts := map[string][]string{} // a second comma or a weight may cut a clause in two
	current, start := "list", 0
	finish := func(end int) {
		found[current] = ""
		if part := strings.TrimSpace(text[start:end]); part != "" {
			parts[current] = append(parts[current], part)
		}
	}
	for i := 0; i < len(text); {
		next, _ := groupEnd(text, i)
		clause, length := clauseAt(text, i, next, current)
		if clause == "" || inList(clause) {
			i = next
			continue
		}
		if _, repeated := found[clause]; (repeated || clause == current) && clause != "list" && clause != "options" {
			return nil, rc.New(rc.Syntax, "invalid syntax").Advise("%s is given twice.", clause)
		}
		finish(i)
		current, start = clause, i+length
		if clause == "weight" {
			found[clause], current = text[i+1:next-1], "list"
		}
		i = start
	}
	finish(len(text))
	for clause, texts := range parts {
		found[clause] = strings.Join(texts, " ")
	}
	return found, nil
}

// clauseAt returns the clause that begins at position i, and the length of what introduces it. The
// group or character at i ends at next.
func clauseAt(text string, i, next int, current string) (clause string, length int) {
	switch c := text[i]; {
	case c == ',' && current == "options":
		return "list", 1
	case c == ',':
		return "options", 1
	case current == "options":
		return "", 0
	case c == '=' && current == "list":
		return "=exp", 1
	case c == '[' && isWeightClause(text[i+1:next-1]):
		return "weight", next - i
	case i > 0 && !isSpace(text[i-1]) && !strings.ContainsRune(`)]"',`, rune(text[i-1])):
		return "", 0
	}
	word, rest := CutName(text[i:])
	if (word == "if" || word == "in" || word == "using") && !strings.HasPrefix(rest, ".") && !strings.HasPrefix(rest, "/") {
		return word, len(word)
	}
	return "", 0
}

// isWeightClause tells [fw = n], and the [] that empty macros leave, from a subscript.
func isWeightClause(inside string) bool {
	word, exp, found := strings.Cut(inside, "=")
	_, isKind := parseWeightKind(strings.TrimSpace(word))
	return strings.TrimSpace(inside) == "" || found && isKind && !strings.HasPrefix(exp, "=")
}
