package reshape

import (
	"slices"
	"strconv"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// Layout relates the two forms of a dataset. The wide form has a row for each value of I, and a
// variable for each stub and value of J. The long form has a row for each value of I and J, and a
// variable for each stub.
type Layout struct {
	Stubs    []string // @ marks the place of j in a wide name; by default it is the end
	I        []string
	J        string
	Values   []string // of J, as they stand in names; without any, they are found in the data
	IsString bool     // J holds text
	At       string   // what stands for @ in a long name
	Ignored  []string // variables that only look like the wide form of a stub
}

// Reshaped is the result of Long or Wide.
type Reshaped struct {
	Data    *store.Dataset
	Values  []string // of J
	Remarks []string // for the user, a line each
}

// WideName returns the name of a stub's variable for a value of J.
func (l Layout) WideName(stub, value string) string {
	before, after, _ := strings.Cut(stub, "@")
	return before + value + after
}

// LongName returns the name of a stub's variable in the long form.
func (l Layout) LongName(stub string) string { return strings.Replace(stub, "@", l.At, 1) }

// valueIn returns the value of J for which name is the wide name of a stub. Of several stubs that
// fit, the longest counts, so that q101 is q10 at 1 and not q1 at 01.
func (l Layout) valueIn(name string) (value string, found bool) {
	for _, stub := range l.Stubs {
		before, after, _ := strings.Cut(stub, "@")
		rest, starts := strings.CutPrefix(name, before)
		middle, ends := strings.CutSuffix(rest, after)
		fits := starts && ends && middle != "" && (l.IsString || strings.Trim(middle, "0123456789") == "")
		if fits && (!found || len(middle) < len(value)) {
			value, found = middle, true
		}
	}
	return value, found
}

func spell(j float64) string {
	if j == 0 {
		return "0" // and not -0
	}
	return strconv.FormatFloat(j, 'f', -1, 64)
}

// The last layout is kept in characteristics of the dataset that start with this.
const charPrefix = "ReS_"

// Recall returns the layout with which data were last reshaped, if they were.
func Recall(data *store.Dataset) (Layout, bool) {
	get := func(name string) string { return data.Chars.Get(charPrefix + name) }
	l := Layout{
		Stubs: strings.Fields(get("Xij")), I: strings.Fields(get("i")), J: get("j"), Values: strings.Fields(get("jv")),
		IsString: get("str") == "1", At: get("atwl"), Ignored: strings.Fields(get("ignored")),
	}
	return l, len(l.Stubs) > 0 && len(l.I) > 0 && l.J != ""
}

// Forget removes what Recall reads.
func Forget(data *store.Dataset) {
	data.Chars = slices.DeleteFunc(data.Chars, func(char store.Char) bool { return strings.HasPrefix(char.Name, charPrefix) })
}

func (l Layout) record(data *store.Dataset) {
	Forget(data)
	set := func(name string, words ...string) { data.Chars.Set(charPrefix+name, strings.Join(words, " ")) }
	set("i", l.I...)
	set("j", l.J)
	set("jv", l.Values...)
	set("Xij", l.Stubs...)
	set("str", choose.If(l.IsString, "1", "0"))
	set("atwl", l.At)
	set("ignored", l.Ignored...)
}

// look is what a variable of the long form loses in the wide one, and gets back on its return.
type look struct{ format, valueLabel, label string }

const lookPrefix = charPrefix + "look"

func recordLooks(data *store.Dataset, variables []*store.Variable) {
	for i, v := range variables {
		data.Chars.Set(lookPrefix+strconv.Itoa(i), strings.Join([]string{v.Name(), v.Format, v.ValueLabel, v.Label}, "|"))
	}
}

func recallLook(data *store.Dataset, name string) (look, bool) {
	for _, char := range data.Chars {
		if parts := strings.SplitN(char.Value, "|", 4); strings.HasPrefix(char.Name, lookPrefix) && len(parts) == 4 && parts[0] == name {
			return look{parts[1], parts[2], parts[3]}, true
		}
	}
	return look{}, false
}

// check returns an error if I names a variable that data lack, or a variable has two roles.
func (l Layout) check(data *store.Dataset) error {
	for _, name := range l.I {
		if !data.Has(name) {
			return notFound(name).Advise("It is named in i().")
		}
	}
	names := append(slices.Clone(l.I), l.J)
	for _, stub := range l.Stubs {
		names = append(names, l.LongName(stub))
	}
	for i, name := range names {
		if err := lang.CheckNewVariable(name, store.New(0)); err != nil {
			return rc.From(err).Advise("The long form needs it for j() or for a stub, which is a name without its j, and not a varlist.")
		}
		if slices.Contains(names[:i], name) {
			return rc.New(rc.Syntax, "variable %s has two roles", name).Advise("Name it only once among the stubs, i() and j().")
		}
	}
	return nil
}

func notFound(name string) *rc.Error { return rc.New(rc.NotFound, "variable %s not found", name) }
