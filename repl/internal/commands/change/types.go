package change

import (
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

var typeCommands = []session.Command{
	{Name: "compress", Syntax: "[varlist] [, NOCOALesce]", Page: "variables", Run: session.Abandonable(onCopy(compress))},
	{Name: "recast", Syntax: session.FreeForm, Options: session.Binds(recastSyntax), Page: "variables", Run: onCopy(recast)},
}

// compressed returns the type that takes the least room and changes no value of v. Like Stata, it makes
// no double a float.
func compressed(v *store.Variable) store.Type {
	if v.IsString() {
		return compressedString(v)
	}
	t := store.Byte
	for row := 0; row < v.Len() && t <= store.Long; row++ {
		t = t.For(v.At(row))
	}
	if t <= store.Long && t.Width() < v.Type().Width() {
		return t
	}
	return v.Type()
}

func compressedString(v *store.Variable) store.Type {
	longest, isBinary := 0, false
	for row := range v.Len() {
		longest, isBinary = max(longest, len(v.Text(row))), isBinary || strings.Contains(v.Text(row), "\x00")
	}
	if t := store.Str(longest); v.Type() != store.StrL || !isBinary && t.Width()*v.Len() < bytesOf(v) {
		return t
	}
	return store.StrL
}

// bytesOf returns the room that Stata reckons for a variable.
func bytesOf(v *store.Variable) int {
	const longStringOverhead = 80
	size := v.Type().Width() * v.Len()
	for row := 0; v.Type() == store.StrL && row < v.Len(); row++ {
		size += len(v.Text(row)) + longStringOverhead
	}
	return size
}

func compress(c *session.Call) error {
	saved := 0
	for _, v := range variablesOf(c) {
		if t := compressed(v); t != v.Type() {
			narrow := v.Recast(t)
			c.Data.Replace(narrow)
			c.Data.Changed, saved = true, saved+bytesOf(v)-bytesOf(narrow)
			c.Printf("  variable %s was %s now %s", v.Name(), v.Type(), t)
		}
		if err := c.Context().Err(); err != nil {
			return err
		}
	}
	c.Printf("  (%s saved)", format.Plural(saved, "byte"))
	return nil
}

var recastSyntax = lang.MustParseSyntax("varlist [, force]")

func recast(c *session.Call) error {
	word, rest := lang.CutWord(c.Tail)
	t, isType := store.ParseType(word)
	if !isType {
		return rc.New(rc.Syntax, "'%s' found where type expected", lang.Excerpt(word)).Advise("Type recast byte|int|long|float|double|str#|strL VARLIST.")
	}
	if err := c.Bind(recastSyntax, rest); err != nil {
		return err
	}
	for _, v := range variablesOf(c) {
		if v.IsString() != t.IsString() {
			return rc.New(rc.TypeMismatch, "%s: %s invalid", v.Name(), t).Advise("destring and tostring convert between strings and numbers.")
		}
		converted, changes := v.Recast(t), 0
		for row := range v.Len() {
			if v.IsString() && v.Text(row) != converted.Text(row) || !v.IsString() && v.At(row) != converted.At(row) {
				changes++
			}
		}
		switch {
		case changes > 0 && !c.Has("force"):
			c.Printf("%s:  %s would be changed; not changed", v.Name(), format.Plural(changes, "value"))
			continue
		case changes > 0:
			c.Printf("%s:  %s changed", v.Name(), format.Plural(changes, "value"))
			c.Data.Touch(v.Name())
		}
		c.Data.Replace(converted)
		c.Data.Changed = c.Data.Changed || t != v.Type()
	}
	return nil
}
