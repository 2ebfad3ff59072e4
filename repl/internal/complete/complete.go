// Package complete finds what Tab may add to a line, from the command table, the data and the folders.
package complete

import (
	"maps"
	"os"
	"slices"
	"strings"
	"unicode"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/choose"
	"github.com/mish-stats/mish/lang/lists"
	"github.com/mish-stats/mish/repl/internal/session"
)

// Line returns where the last word of a line starts, and what it may become, sorted. A finished word ends in a
// blank, or in the bracket or quote that must follow it.
func Line(s *session.Session, line string) (start int, words []string) {
	before, typed := cutLastName(line)
	command := innerPart(s, s.Innermost(before))
	reading := s.Read(command)
	switch path, pattern := fileInProgress(s, line); {
	case strings.HasSuffix(before, "`"):
		words = ended(slices.Collect(maps.Keys(s.Locals())), "'")
	case strings.HasSuffix(before, "$"):
		words = ended(slices.Collect(maps.Keys(s.Globals)), " ")
	case pattern != "":
		return len(line) - len(path), files(path, pattern)
	case strings.HasSuffix(before, "vce("):
		words = []string{"bootstrap)", "cluster ", "jackknife)", "robust)"}
	case startsOption(reading.Tail):
		words = options(s, command)
	default:
		if words = s.NextWords(command); takesVariables(reading, words) && (len(words) == 0 || typed != "") {
			words = append(words, s.Data.Names()...)
		}
		words = ended(words, " ")
	}
	words = slices.DeleteFunc(words, func(word string) bool { return !strings.HasPrefix(word, typed) })
	slices.Sort(words)
	return len(before), slices.Compact(words)
}

// innerPart reads an open bracket, as in "mi impute chained (pmm", as the command with that word.
func innerPart(s *session.Session, command string) string {
	reading := s.Read(command)
	open := strings.LastIndex(" "+reading.Tail, " (")
	if reading.Command == nil || reading.Command.Words == nil || open < 0 {
		return command
	}
	if _, _, isClosed := lang.CutGroup(reading.Tail[open:]); isClosed {
		return command
	}
	return reading.Name + " " + reading.Tail[open+1:]
}

func cutLastName(line string) (before, name string) {
	before = strings.TrimRightFunc(line, func(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) })
	return before, line[len(before):]
}

// takesVariables is true after a program, and after a command unless a word of its own must come next.
func takesVariables(reading session.Reading, nextWords []string) bool {
	if reading.Command == nil {
		return reading.Name == "" && reading.Tail != ""
	}
	return reading.Command.Words == nil || len(nextWords) == 0
}

// startsOption reports whether a text has passed its comma, and is not within the argument of an option.
func startsOption(text string) bool {
	_, options, found := lang.Cut(text, ',')
	return found && strings.Count(text, "(") == strings.Count(text, ")") && !strings.Contains(options, ",")
}

func options(s *session.Session, command string) []string {
	honoured, _ := s.OptionsOf(command)
	var words []string
	for _, syntax := range s.Read(command).Syntaxes {
		for _, spelling := range syntax.OptionSpellings() {
			if name, takesArgument := strings.CutSuffix(spelling, "()"); slices.Contains(honoured, name) {
				words = append(words, name+choose.If(takesArgument, "(", " "))
			}
		}
	}
	return words
}

// fileInProgress returns the file name that a line ends in, with its opening quote, and the pattern that it must
// fit. The pattern is "" if no file is expected there.
func fileInProgress(s *session.Session, line string) (path, pattern string) {
	start := strings.LastIndexAny(line, " \t") + 1
	if strings.Count(line, `"`)%2 == 1 {
		start = strings.LastIndexByte(line, '"')
	}
	reading := s.Read(s.Innermost(line[:start]))
	if reading.Command != nil {
		pattern = reading.Command.File
	}
	switch words := strings.Fields(reading.Tail); {
	case len(words) > 0 && words[len(words)-1] == "using" && pattern == "":
		pattern = "*"
	case len(words) > 0 && words[len(words)-1] != "using":
		pattern = ""
	}
	return line[start:], pattern
}

// files returns the folders that start with a path, and the files that also fit a pattern.
func files(path, pattern string) []string {
	path, isQuoted := strings.CutPrefix(path, `"`)
	cut := strings.LastIndexAny(path, `/\`) + 1
	folder, typed := path[:cut], path[cut:]
	entries, _ := os.ReadDir(lang.FilePath(folder + ".")) // one that cannot be read offers nothing
	var found []string
	for _, entry := range entries {
		name := entry.Name()
		if !strings.HasPrefix(name, typed) || name[0] == '.' && typed == "" || strings.ContainsFunc(name, unicode.IsControl) {
			continue
		}
		if info, err := os.Stat(lang.FilePath(folder + name)); err == nil && info.IsDir() {
			found = append(found, folder+name+"/")
		} else if lang.Match(pattern, strings.ToLower(name)) {
			found = append(found, folder+name)
		}
	}
	quote := ""
	if isQuoted || slices.ContainsFunc(found, func(path string) bool { return strings.ContainsAny(path, " ,") }) {
		quote = `"`
	}
	for i, path := range found {
		if found[i] = quote + path; !strings.HasSuffix(path, "/") {
			found[i] += quote + " "
		}
	}
	return found
}

func ended(words []string, end string) []string {
	return lists.Map(words, func(word string) string { return word + end })
}
