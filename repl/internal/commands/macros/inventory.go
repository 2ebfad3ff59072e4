package macros

import (
	"cmp"
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/mish-stats/mish/engine/stored"
	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
)

func environment(s *session.Session, text string) (string, error) {
	words := lang.Words(text)
	if len(words) != 1 {
		return "", errUsage
	}
	return s.Getenv(words[0]), nil
}

// systemFolder returns the folder that a place of the adopath stands for, with a slash at its end.
func systemFolder(s *session.Session, text string) (string, error) {
	words := lang.Words(text)
	if len(words) != 1 || words[0] == "" {
		return "", errUsage
	}
	folders := s.Folders(words[0])
	if len(folders) == 0 || slices.Contains([]string{session.Shipped, "STATA", "SITE", "UPDATES"}, words[0]) {
		return "", rc.New(rc.Syntax, "sysdir %s is not available in mish", words[0]).Advise("There is no such folder. PERSONAL, PLUS and OLDPLACE are folders.")
	}
	return strings.TrimSuffix(filepath.ToSlash(folders[0]), "/") + "/", nil
}

// programProperties returns nothing for what is not a program.
func programProperties(s *session.Session, text string) (string, error) {
	if !lang.IsName(text) {
		return "", errUsage
	}
	p, err := s.FindProgram(text)
	if p == nil {
		return "", err
	}
	return p.Properties, nil
}

var folderSyntax = lang.MustParseSyntax("[, NOFAIL respectcase]")

// folderEntries lists names in quotes. As in Stata, only Windows ignores case, and nofail
// concerns only a list that is too long for a macro.
func folderEntries(s *session.Session, text string) (string, error) {
	text, args, err := cutOptions(s, text, folderSyntax)
	if err != nil {
		return "", err
	}
	words := lang.Words(text)
	if len(words) != 3 || !slices.Contains([]string{"file", "files", "dir", "dirs", "other"}, words[1]) {
		return "", errUsage
	}
	folder, kind, pattern := session.Path(cmp.Or(words[0], "."), ""), strings.TrimSuffix(words[1], "s"), words[2]
	entries, err := os.ReadDir(folder)
	if errors.Is(err, fs.ErrNotExist) {
		return "", rc.New(rc.FileNotFound, "directory %s not found", folder)
	} else if err != nil {
		return "", session.FileError(folder, err)
	}
	var names []string
	length := 0
	for _, entry := range entries {
		name := entry.Name()
		if runtime.GOOS == "windows" && !args.Has("respectcase") {
			name, pattern = strings.ToLower(name), strings.ToLower(pattern)
		}
		if !lang.Match(pattern, name) || entryKind(filepath.Join(folder, name)) != kind {
			continue
		}
		if length += len(quote(name)) + 1; length > lang.MaxMacro && args.Has("nofail") {
			break
		}
		names = append(names, quote(name))
	}
	return strings.Join(names, " "), nil
}

// entryKind follows symbolic links.
func entryKind(path string) string {
	switch info, err := os.Stat(path); {
	case err == nil && info.IsDir():
		return "dir"
	case err == nil && info.Mode().IsRegular():
		return "file"
	}
	return "other"
}

func estimationNames(s *session.Session, text string) (string, error) {
	return resultNames(s.E, text)
}

func returnedNames(s *session.Session, text string) (string, error) { return resultNames(s.R, text) }

func parserNames(s *session.Session, text string) (string, error) { return resultNames(s.S, text) }

var resultKinds = map[string]stored.Kind{
	"(scalars)": stored.Number, "(macros)": stored.Text, "(matrices)": stored.Matrix, "(functions)": stored.Sample,
}

func resultNames(results stored.Results, text string) (string, error) {
	kind, known := resultKinds[text]
	if !known {
		return "", errUsage
	}
	var names []string
	for _, result := range results {
		if result.Kind == kind {
			names = append(names, result.Name)
		}
	}
	return strings.Join(names, " "), nil
}

func allNames(s *session.Session, text string) (string, error) {
	unwanted := stored.Absent
	if rest, found := cutKeywords(text, "numeric scalars"); found {
		unwanted, text = stored.Text, "scalars "+rest
	} else if rest, found := cutKeywords(text, "string scalars"); found {
		unwanted, text = stored.Number, "scalars "+rest
	}
	kind, text := lang.CutWord(text)
	pattern, extra := lang.CutWord(text)
	var names []string
	switch kind {
	case "globals":
		names = slices.Sorted(maps.Keys(s.Globals))
	case "matrices":
		names = slices.Sorted(maps.Keys(s.Matrices))
	case "scalars":
		names = slices.DeleteFunc(slices.Sorted(maps.Keys(s.Scalars)), func(name string) bool { return s.Scalars[name].Kind == unwanted })
	default:
		return "", errUsage
	}
	if extra != "" {
		return "", errUsage
	}
	pattern = lang.Unquote(cmp.Or(pattern, "*"))
	return strings.Join(slices.DeleteFunc(names, func(name string) bool { return !lang.Match(pattern, name) }), " "), nil
}
