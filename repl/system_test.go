package repl

import (
	"os"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func TestDoFilesRunAlikeHoweverSaved(t *testing.T) {
	t.Chdir(t.TempDir())
	const script = "* café\nprogram\ttwice\n\tdisplay\t2*`1' ///\n\t\t\" €\"\nend\n#delimit ;\nforeach\tn in 1\n2 {;\n\ttwice `n';\n};\n#delimit cr\n" +
		"/* a\ncomment */\ndisplay “a”\n"
	writeFile(t, "job.do", script)
	want, _ := mish("", "job.do")
	if !strings.Contains(want, "\n2 €\n4 €\n") || !strings.Contains(want, "typographic quotes") || !strings.Contains(want, "line 14") {
		t.Fatal(want)
	}
	for _, saved := range []encoding.Encoding{
		unicode.UTF8, unicode.UTF8BOM, charmap.Windows1252, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	} {
		for _, end := range []string{"\n", "\r\n", "\r"} {
			for _, text := range []string{script, strings.TrimSuffix(script, "\n")} {
				content, err := saved.NewEncoder().String(strings.ReplaceAll(text, "\n", end))
				if err != nil {
					t.Fatal(err)
				}
				writeFile(t, "job.do", content)
				if got, _ := mish("", "job.do"); got != want {
					t.Errorf("in %v with %q:\n%s", saved, end, got)
				}
			}
		}
	}
}

func TestTypeAndCopy(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "a.txt", "*! caf\xe9\r\na\tb\x1b\r\r{bf:$c}")
	for command, want := range map[string]string{
		"type a.txt":                    "*! café\na       b\\x1b\n\n{bf:$c}\n",
		"type a.txt, showtabs lines(2)": "*! café\na<T>b\\x1b\n",
		"type a.txt, starbang":          "*! café\n",
		"type a.txt, smcl":              "*! café\na       b\\x1b\n\n$c\n",
		"dir a.*, wide":                 "a.txt\n",
	} {
		if got, _ := mish("", "-c", command); got != want {
			t.Errorf("%s gave %q, want %q", command, got, want)
		}
	}
	mish("", "-c", "copy a.txt b.txt, text")
	if got, _ := os.ReadFile("b.txt"); strings.ReplaceAll(string(got), "\r\n", "\n") != "*! caf\xe9\na\tb\x1b\n\n{bf:$c}" {
		t.Errorf("the copy is %q", got)
	}
}

func TestLogHasUnechoedCommandsAndErrors(t *testing.T) {
	t.Chdir(t.TempDir())
	mish("", "-c", "log using a, nomsg", "-c", `display _asis "{x}"`, "-c", "error 459")
	got, _ := mish("", "-c", "type a.smcl")
	if !strings.HasPrefix(got, "\n. display _asis \"{x}\"\n{x}\n\n. error 459\n") || !strings.HasSuffix(got, "r(459);\n") {
		t.Errorf("the log is %q", got)
	}
}

func TestLogMayHaveTheNameOfTheBatchLog(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "job.do", "display 6*7\nlog using job.log, replace\ndisplay 7*8\nlog close\n")
	_, status := mish("", "-b", "do", "job")
	log, _ := os.ReadFile("job.log")
	if status != success || strings.Count(string(log), "\n42\n") != 1 || strings.Count(string(log), "\n56\n") != 1 {
		t.Errorf("status %d and log\n%s", status, log)
	}
}

func TestTypographicQuotesThatPassGetANote(t *testing.T) {
	for command, isNoted := range map[string]bool{`local y “a”`: true, `display "‘x’"`: true, `display "it’s “so”, ‘y’"`: false} {
		if got, status := mish("", "-c", "local x 1", "-c", command); status != success || strings.Contains(got, "note: typographic") != isNoted {
			t.Errorf("%s gave %q", command, got)
		}
	}
}

func TestTextFromAFileNeverDrivesTheTerminal(t *testing.T) {
	t.Chdir(t.TempDir())
	writeFile(t, "make.do", "set obs 1\ngenerate s = char(27) + \"[2J\" + char(13) + uchar(155)\ngenerate n = 1\n"+
		"local s = char(27) + \"[2J\"\nlabel data \"`s'\"\nlabel variable s \"`s'\"\nsave hostile\n")
	mish("", "make.do")
	for _, command := range []string{
		"describe", "list", "display \"`: variable label s'\"", "display \"`=s'\"", "levelsof s\nreturn list", "scalar t = s\nscalar list",
		"generate j = 1\nreshape wide j, i(n) j(s) string", `mata: st_sdata(1, "s")`,
	} {
		got, _ := mish("use hostile\n" + command + "\n")
		if strings.ContainsAny(got, "\x1b\r\u009b") || strings.Count(got, `\x1b`) < 2 {
			t.Errorf("%s gave %q", command, got)
		}
	}
}
