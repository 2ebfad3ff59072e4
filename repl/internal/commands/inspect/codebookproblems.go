package inspect

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/engine/summary"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/repl/internal/report"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var problemKinds = []struct {
	result, text string
	isIn         func(data *store.Dataset, k contents) bool
}{
	{"cons", "constant (or all missing) vars", func(_ *store.Dataset, k contents) bool { return len(k.values) < 2 }},
	{"labelnotfound", "vars with nonexisting label", func(data *store.Dataset, k contents) bool {
		_, found := data.ValueLabels.Get(k.ValueLabel)
		return k.ValueLabel != "" && !found
	}},
	{"notlabeled", "incompletely labeled vars", func(data *store.Dataset, k contents) bool {
		label, found := data.ValueLabels.Get(k.ValueLabel)
		return found && !k.IsString() && k.unlabelled(label) > 0
	}},
	{"str_type", "str# vars that may be compressed", func(_ *store.Dataset, k contents) bool { return k.isTooWide() }},
	{"str_leading", "string vars with leading blanks", func(_ *store.Dataset, k contents) bool { return k.hasBlanks("leading") }},
	{"str_trailing", "string vars with trailing blanks", func(_ *store.Dataset, k contents) bool { return k.hasBlanks("trailing") }},
	{"str_embedded", "string vars with embedded blanks", func(_ *store.Dataset, k contents) bool { return k.hasBlanks("embedded") }},
	{"str_embedded0", `string vars with embedded \0`, func(_ *store.Dataset, k contents) bool {
		return k.hasText(func(text string) bool { return strings.Contains(text, "\x00") })
	}},
	{"realdate", "noninteger-valued date vars", func(_ *store.Dataset, k contents) bool {
		isFraction := func(level summary.Level) bool { return k.At(level.Row) != math.Trunc(k.At(level.Row)) }
		return isDate(k.Variable) && slices.ContainsFunc(k.values, isFraction)
	}},
}

// problems has the names of the variables with each kind of problem.
type problems map[string][]string

func (p problems) add(data *store.Dataset, k contents) {
	for _, kind := range problemKinds {
		if kind.isIn(data, k) {
			p[kind.result] = append(p[kind.result], k.Name())
		}
	}
}

func (p problems) results() (r stored.Results) {
	for _, kind := range problemKinds {
		r.SetText(kind.result, p[kind.result]...)
	}
	return r
}

func (p problems) write(c *session.Call) {
	const width = 36
	name := report.Printable(cmp.Or(c.Data.File, "[unnamed]"))
	if len(p) == 0 {
		c.Printf("no potential problems in dataset %s", name)
		return
	}
	c.Printf("\n   Potential problems in dataset   %s\n\n%s   Variables", name, format.Right("Potential problem", width))
	describeRule(c)
	for _, kind := range problemKinds {
		if names := p[kind.result]; len(names) > 0 {
			writeItems(c, format.Right(kind.text, width)+"   ", names, " ")
		}
	}
	describeRule(c)
}

func (k contents) unlabelled(label store.ValueLabel) (count int) {
	for _, level := range k.values {
		if label.Texts[k.At(level.Row)] == "" {
			count++
		}
	}
	return count
}

func (k contents) longest() int {
	length := 1
	for _, level := range k.values {
		length = max(length, len(k.Text(level.Row)))
	}
	return length
}

func (k contents) isTooWide() bool {
	return k.IsString() && k.Type() != store.StrL && k.longest() < k.Type().Width()
}

func (k contents) hasText(test func(text string) bool) bool {
	return k.IsString() && slices.ContainsFunc(k.values, func(level summary.Level) bool { return test(k.Text(level.Row)) })
}

// hasBlanks reports whether some string has blanks that are leading, trailing or embedded.
func (k contents) hasBlanks(place string) bool {
	return k.hasText(func(text string) bool {
		switch place {
		case "leading":
			return strings.HasPrefix(text, " ")
		case "trailing":
			return strings.HasSuffix(text, " ")
		}
		return strings.Contains(strings.Trim(text, " "), " ")
	})
}
