package commands

import (
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/mish-stats/mish/engine/impute/methods"
	"github.com/mish-stats/mish/repl/internal/session"
)

func newSession() *session.Session {
	return session.New(session.Config{Output: io.Discard, Commands: All(), Methods: methods.Builtin(), Getenv: func(string) string { return "" }})
}

func TestOptionsOf(t *testing.T) {
	s := newSession()
	for _, test := range []struct{ text, has, lacks string }{
		{"reg y x", "noconstant vce level", "or"},
		{"mi imp pmm x", "knn add bootstrap", "burnin"},
		{"mi impute chained", "burnin add augment", "knn"},
		{"mi impute mvn", "burnbetween", "augment"},
		{"mi impute", "add rseed", "knn"},
		{"mi est, dots: regress y x", "saving dots estimations", "vce"},
		{"egen r = rank(x)", "unique by", "p"},
		{"egen", "unique p", "knn"},
		{"svyset", "strata", "poststrata"},
		{"duplicates list", "sepby", "force"},
		{"predict", "xb pr", "knn"},
		{"display", "", "newline"},
	} {
		names, known := s.OptionsOf(test.text)
		for name := range strings.FieldsSeq(test.has) {
			if !slices.Contains(names, name) {
				t.Errorf("%s: %s is not among %v", test.text, name, names)
			}
		}
		if !known || slices.Contains(names, test.lacks) {
			t.Errorf("%s: known is %v, and the options are %v", test.text, known, names)
		}
	}
	for _, text := range []string{"", "mi", "nothing", "egen x = own(y)"} {
		if _, known := s.OptionsOf(text); known {
			t.Errorf("the options of %q are known", text)
		}
	}
}

func TestNextWords(t *testing.T) {
	s := newSession()
	for text, word := range map[string]string{"": "regress", "mi": "impute", "mi imp ": "pmm", "la": "define", "egen": "rowmean", "egen x = ": "mean"} {
		if words := s.NextWords(text); !slices.Contains(words, word) {
			t.Errorf("after %q, %s is not among %v", text, word, words)
		}
	}
	for _, text := range []string{"regress", "mi impute pmm", "egen x", "nothing"} {
		if words := s.NextWords(text); len(words) > 0 {
			t.Errorf("after %q: %v", text, words)
		}
	}
}

func TestInnermost(t *testing.T) {
	s := newSession()
	for text, want := range map[string]string{
		"quietly by x: mi estimate, dots: regress y ": "regress y ",
		"cap noi: svy, subpop(if a): mean x":          "mean x",
		"mi xeq 0: sort x; sum":                       "sum",
		"mi estimate (r: _b[x]/2), do":                "mi estimate (r: _b[x]/2), do",
		"if x == 1 di 2":                              "di 2",
		"xi: logit y i.x":                             "logit y i.x",
		"local n: word count a":                       "local n: word count a",
		"merge 1:1 id":                                "merge 1:1 id",
		"qui":                                         "qui",
		"qui ":                                        "",
		"bysort x:":                                   "",
	} {
		if got := s.Innermost(text); got != want {
			t.Errorf("%q governs %q, not %q", text, got, want)
		}
	}
}

// withoutOptions are the first words of the FreeForm commands in whose text a comma does not start options.
const withoutOptions = "adopath c_local cd char constraint demo display error foreach format forvalues fvunab global help local " +
	"lookfor mata notes opts_exclusive pause post search shell syntax while window winexec xshell"

// subcommandsWithoutOptions are the others, by their full names.
const subcommandsWithoutOptions = "ereturn local,estimates title,fvset base,fvset design,graph close,label data,label variable,macro define,matrix," +
	"matrix coleq,matrix colnames,matrix roweq,matrix rownames,matrix svd,matrix symeigen,mi register,mi set,return local,sreturn local"

func TestFreeFormCommandsDeclareTheirOptions(t *testing.T) {
	for _, command := range All() {
		name := strings.ToLower(command.Name)
		word, _, _ := strings.Cut(name, " ")
		isExempt := word == "set" || slices.Contains(strings.Fields(withoutOptions), word) || slices.Contains(strings.Split(subcommandsWithoutOptions, ","), name)
		isBarePrefix := slices.Contains([]string{"quietly", "noisily", "capture", "if", "else", "varabbrev", "novarabbrev", "mi xeq", "mi passive"}, name)
		if command.Syntax == session.FreeForm && command.Options == nil && !isExempt && !isBarePrefix {
			t.Errorf("%s declares no Options; if it takes none, list it in this test", name)
		}
	}
}
