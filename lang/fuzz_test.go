package lang

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
)

var exampleBlock = regexp.MustCompile("(?s)```stata\n(.*?)```")

// shippedParagraphs returns the project's do-files, ado-files and examples, cut at their empty lines.
func shippedParagraphs(f *testing.F) (paragraphs []string) {
	scripts, _ := filepath.Glob("../scripts/*/*do")
	pages, _ := filepath.Glob("../repl/manual/*.md")
	for _, path := range slices.Concat(scripts, pages) {
		content, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		if filepath.Ext(path) != ".md" {
			paragraphs = append(paragraphs, strings.Split(string(content), "\n\n")...)
		}
		for _, block := range exampleBlock.FindAllSubmatch(content, -1) {
			paragraphs = append(paragraphs, string(block[1]))
		}
	}
	if len(paragraphs) == 0 {
		f.Fatal("there are no scripts to take seeds from")
	}
	return paragraphs
}

var wordsAndNumbers = regexp.MustCompile(`[\w ]+`)

// shippedTexts returns what the group of a pattern matches in them: one text for each sequence of punctuation.
func shippedTexts(f *testing.F, pattern string) []string {
	byShape := map[string]string{}
	for _, match := range regexp.MustCompile("(?m)"+pattern).FindAllStringSubmatch(strings.Join(shippedParagraphs(f), "\n"), -1) {
		byShape[wordsAndNumbers.ReplaceAllString(match[1], "")] = match[1]
	}
	return slices.Sorted(maps.Values(byShape))
}

// requireOwnError checks that err has a return code and a message, and that its caret lies within the command.
func requireOwnError(t *testing.T, err error, command string) *rc.Error {
	t.Helper()
	var failure *rc.Error
	if !errors.As(err, &failure) || failure.Code <= rc.Break || failure.Code == rc.Internal || failure.Message == "" {
		t.Fatalf("%q gives %#v", command, err)
	}
	if !strings.Contains(command, "%") && strings.Contains(failure.Error(), "%!") {
		t.Fatalf("%q gives the garbled message %q", command, failure)
	}
	failure.Locate(command)
	if mark, found := failure.Caret(); found && (mark.Start < 0 || mark.Start > mark.End || mark.End > len(command)) {
		t.Fatalf("the caret lies outside the command: %+v", mark)
	}
	return failure
}

// FuzzReader checks that every physical line is echoed once and in order, that line numbers lie within the
// text, that the kind of line end does not matter, and that a plain line is its own statement.
func FuzzReader(f *testing.F) {
	for _, paragraph := range shippedParagraphs(f) {
		if len(paragraph) < 1000 && strings.ContainsAny(paragraph, "{/#") {
			f.Add(paragraph)
		}
	}
	f.Add("#delimit ;\nif a {; b `\";\"' /* ; */ ///\n c; } else {\nd;\n}\n#d cr\nprogram p\ninput x\n}\nend\nend")
	plainLine := regexp.MustCompile(`^di [ -)+-.0-z]*[a-z]$`)
	f.Fuzz(func(t *testing.T, text string) {
		text = strings.ReplaceAll(text, "\r", "")
		lines := strings.Split(strings.TrimSuffix(text, "\n"), "\n")
		statements, err := statementsOf(text)
		if windows, _ := statementsOf(strings.ReplaceAll(text, "\n", "\r\n")); !reflect.DeepEqual(windows, statements) {
			t.Fatalf("with LF %+v, with CRLF %+v", statements, windows)
		}
		var echo []string
		var visit func(statements []Statement)
		visit = func(statements []Statement) {
			for _, s := range statements {
				if s.Line < max(len(echo), 1) || s.Line > len(echo)+1 || s.Text != strings.TrimSpace(s.Text) || !s.IsBlock && s.Body != nil {
					t.Fatalf("after %d lines comes %+v", len(echo), s)
				}
				echo = append(echo, s.Typed...)
				visit(s.Body)
				echo = append(echo, s.Closing...)
			}
		}
		visit(statements)
		switch {
		case err != nil:
			if line := requireOwnError(t, err, text).Line; line < max(len(echo), 1) || line > len(lines) {
				t.Fatalf("%v on line %d, after %d of %d", err, line, len(echo), len(lines))
			}
		case text != "" && !slices.Equal(echo, lines):
			t.Fatalf("the echo is %q", echo)
		}
		if plainLine.MatchString(lines[0]) && (len(statements) == 0 || statements[0].Text != lines[0]) {
			t.Fatalf("%q is read as %+v", lines[0], statements)
		}
	})
}

func statementsOf(text string) (statements []Statement, err error) {
	for reader := NewTextReader(text); ; {
		statement, err := reader.Next()
		if errors.Is(err, io.EOF) {
			return statements, nil
		} else if err != nil {
			return statements, err
		}
		statements = append(statements, statement)
	}
}

// FuzzExpand checks that only a limit stops an expansion, that protected text and macval() come through
// unchanged, and that simple references agree with a search and replace.
func FuzzExpand(f *testing.F) {
	for _, line := range shippedTexts(f, "^(.*[`$].*)$") {
		f.Add(line, "1", "`a'")
	}
	f.Add("`a' ${b} $a`b'x `macval(b)' \\`a' `\"`b'\"'", "b", "a")
	f.Add("`a'", "`b'`b'", "x$a")
	f.Add("$b", "0", "%!$b")
	simple := regexp.MustCompile("`(\\w*)'|\\$\\{(\\w*)\\}")
	f.Fuzz(func(t *testing.T, text, a, b string) {
		m := macros{"a": a, "b": b}
		require := func(text, want string) {
			t.Helper()
			if got, err := Expand(text, m); got != want || err != nil {
				t.Fatalf("%q gives %q, %v; want %q", text, got, err, want)
			}
		}
		if got, err := Expand(text, m); len(got) > MaxMacro || err != nil && requireOwnError(t, err, text+a+b).Code != rc.MacroLimit {
			t.Fatalf("%q gives %d bytes, %v", text, len(got), err)
		}
		require("<`macval(a)'>", "<"+a+">")
		if !hasMacro(text) {
			require(text, text)
		}
		if strings.Contains(text, `\`) {
			return
		}
		require(strings.NewReplacer("`", "\\`", "$", `\$`).Replace(text), text)
		if !hasMacro(simple.ReplaceAllString(text, "") + a + b) {
			require(text, simple.ReplaceAllStringFunc(text, func(reference string) string { return m[strings.Trim(reference, "`'${}")] }))
		}
	})
}

// FuzzParseExpr checks that the three ways into the parser agree, and that neither blanks nor brackets
// around an expression change its tree. engine/expr goes on to evaluate it.
func FuzzParseExpr(f *testing.F) {
	for _, text := range shippedTexts(f, `(?:assert|\w =| if) (.{1,50})$`) {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		start, rest, cutErr := CutExpr(text)
		if cutErr != nil {
			_ = requireOwnError(t, cutErr, text)
		} else if !strings.HasSuffix(text, rest) || len(rest) == len(text) {
			t.Fatalf("%q leaves %q", text, rest)
		}
		tree, err := ParseExpr(text)
		if (err == nil) != (cutErr == nil && rest == "") || err == nil && !reflect.DeepEqual(start, tree) {
			t.Fatalf("%q gives %v, %v; and when cut %v, %q, %v", text, tree, err, start, rest, cutErr)
		}
		if err != nil {
			_ = requireOwnError(t, err, text)
			return
		}
		for _, same := range []string{text, " " + text + "\t", "(" + text + ")"} {
			if again, err := ParseMatrixExpr(same); rc.Of(err) != rc.TooLong && !reflect.DeepEqual(again, tree) {
				t.Fatalf("%q gives %v, but %q gives %v, %v", text, tree, same, again, err)
			}
		}
	})
}

// FuzzBind checks that what is bound obeys its declaration, and that terms and numbers read back as they are spelt.
func FuzzBind(f *testing.F) {
	const wide = "[anything(equalok)] [if] [in] [using/] [fw aw/] [, noCONStant Level(cilevel) BY(varlist) Title(string) *]"
	for _, text := range shippedTexts(f, `^ *\w+ (.{0,50}(?:,| in |w=| using ).{1,40})$`) {
		f.Add(wide, text)
	}
	for _, declaration := range shippedTexts(f, `^\s*syntax (.*)$`) {
		f.Add(declaration, "mpg x* if x1 in 1/2, by(rep)")
	}
	for _, text := range shippedTexts(f, `(?:regress|logit|fvexpand) ([^,\n]*[.#][^,\n]*)`) {
		f.Add("varlist(fv ts) [if]", regexp.MustCompile(`\b[a-z]{3,}\d*\b`).ReplaceAllString(text, "x1"))
	}
	f.Add("varlist(numeric fv ts min=2)", "ib(last).rep##c.(x1 - x2) L(0/2).mpg 2o.rep io(1 3)b2.x1 1.x2#2.x2 co.w#c.w")
	f.Add("newvarlist(max=9) =exp [, Gen(name) N(integer 3) R(real 1)]", "double a byte(b1-b3) = 1, g(z) n(4) r(1e3)")
	f.Add("varname(string), At(numlist ascending >=0 <9 max=20) [K(numlist int miss sort)]", "ma, at(0(.5)2 3/4 5 6 to 8) k(.a 3[-1]1)")
	f.Fuzz(func(t *testing.T, declaration, text string) {
		syntax, err := ParseSyntax(declaration)
		if err != nil {
			_ = requireOwnError(t, err, declaration)
			return
		}
		args, err := syntax.Bind(text, cars)
		if err != nil {
			_ = requireOwnError(t, err, declaration+" "+text)
			return
		}
		syntax.Locals(args, Defaults{"float", "95"})
		requireObeys(t, args.Value, syntax.list)
		for clause, got := range map[string]string{"=exp": args.Exp, "if": args.If, "in": args.In, "using": args.Using} {
			if spec, allowed := syntax.qualifiers[clause]; got == "" && spec.required || got != "" && !allowed {
				t.Fatalf("%s is %q", clause, got)
			}
		}
		if args.Weight.Kind != "" && !slices.Contains(syntax.weights, args.Weight.Kind) || args.OtherOptions != "" && !syntax.passesOtherOptions {
			t.Fatalf("%+v is let through", args)
		}
		for i, option := range syntax.options {
			if option.argument.required && !args.Has(option.name) {
				t.Fatalf("%s is absent", option.name)
			}
			if names := syntax.OptionNames(); !slices.Contains(slices.Delete(names, i, i+1), option.name) {
				requireObeys(t, args.Option(option.name), option.argument)
			}
		}
	})
}

func requireObeys(t *testing.T, value Value, spec listSpec) {
	t.Helper()
	if !value.Given {
		return
	}
	require := func(holds bool, claim string) {
		t.Helper()
		if !holds {
			t.Fatalf("%s: %+v under %+v", claim, value, spec)
		}
	}
	for _, x := range value.Numbers {
		require(missing.Is(x) || missing.Clean(x) == x, "numbers are in range")
	}
	switch spec.kind {
	case "varlist":
		for _, name := range Underlying(value.Names) {
			require(cars.Has(name) && (!spec.has("numeric") || !cars.IsString(name)), "variables exist, and are of their type")
		}
		again, err := ParseSeriesTerms(JoinTerms(value.Terms), cars)
		require(rc.Of(err) == rc.TooManyVariables || JoinTerms(again) == JoinTerms(value.Terms), fmt.Sprint("terms read back, and not as ", again, err))
	case "newvarlist":
		require(len(value.Types) == len(value.Names) && len(value.Names) <= spec.max, "each name has a type")
		require(!slices.ContainsFunc(value.Names, func(name string) bool { return !IsName(name) || cars.Has(name) }), "names are new")
	case "numlist":
		again, err := ParseNumlist(JoinNumbers(value.Numbers))
		require(err == nil && len(again) == len(value.Numbers), "numbers read back")
		require(len(again) >= spec.min && len(again) <= spec.max, "their count is allowed")
	}
}
