package session

import (
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/scripts"
)

// The places of the adopath that have names.
const (
	besideScripts = "DOFILE" // the folders of the running do-files
	Shipped       = "BASE"   // the ado-files inside mish
)

var namedFolders = map[string]string{"PERSONAL": "~/ado/personal", "PLUS": "~/ado/plus", "OLDPLACE": "~/ado"}

// The shipped files come last, so that a new one never hides a user's own.
func defaultAdoPath() []string {
	return []string{".", besideScripts, "PERSONAL", "PLUS", "OLDPLACE", Shipped}
}

// adoFile is the programs of one ado-file. Only the one that bears its name is seen from outside.
type adoFile struct{ programs map[string]*Program }

// adoFolder is a place of the adopath.
type adoFolder struct {
	files fs.FS
	path  string
}

// Folders returns the folders that an entry of the adopath stands for at the moment.
func (s *Session) Folders(entry string) []string {
	if entry != besideScripts {
		if named := namedFolders[entry]; named != "" {
			entry = named
		}
		return []string{Path(entry, "")}
	}
	var folders []string
	for f := s.frame; f != nil; f = f.caller {
		if f.ado == nil && f.folder != "" && !slices.Contains(folders, f.folder) {
			folders = append(folders, f.folder)
		}
	}
	return folders
}

// adoFolders returns the places to look for files that start with a letter, in order.
func (s *Session) adoFolders(letter string) []adoFolder {
	return s.foldersAlong(s.Settings.AdoPath, letter)
}

// foldersAlong is adoFolders for any entries. Without a letter it leaves out the subfolders.
func (s *Session) foldersAlong(entries []string, letter string) []adoFolder {
	var folders []adoFolder
	for _, entry := range entries {
		if entry == Shipped {
			folders = append(folders, adoFolder{scripts.AdoFiles(), Shipped})
			continue
		}
		for _, path := range s.Folders(entry) {
			folders = append(folders, adoFolder{os.DirFS(path), path})
			if within := filepath.Join(path, strings.ToLower(letter)); letter != "" {
				folders = append(folders, adoFolder{os.DirFS(within), within})
			}
		}
	}
	return folders
}

// FindFile returns the first file of a name along the adopath, and its text; the path is "" if there is none.
func (s *Session) FindFile(name string) (path, text string, err error) {
	if !fs.ValidPath(name) {
		return "", "", nil
	}
	for _, folder := range s.adoFolders(string([]rune(name)[:1])) {
		if info, err := fs.Stat(folder.files, name); err != nil || !info.Mode().IsRegular() {
			continue
		}
		path = filepath.Join(folder.path, name)
		content, err := fs.ReadFile(folder.files, name)
		if err != nil {
			return "", "", FileError(path, err)
		}
		return path, DecodeScript(content), nil
	}
	return "", "", nil
}

// FilesAlong returns every file of a name in the places of a path, and if asked in their lettered subfolders.
func (s *Session) FilesAlong(entries []string, name string, descend bool) []string {
	var letter string
	if descend && name != "" {
		letter = string([]rune(name)[:1])
	}
	var paths []string
	for _, folder := range s.foldersAlong(entries, letter) {
		path := filepath.Join(folder.path, name)
		if info, err := fs.Stat(folder.files, name); err == nil && info.Mode().IsRegular() && !slices.Contains(paths, path) {
			paths = append(paths, path)
		}
	}
	return paths
}

// ProgramsLike returns where the programs whose names have a prefix come from, in memory or on the adopath.
func (s *Session) ProgramsLike(prefix string) map[string]string {
	places := map[string]string{}
	for _, folder := range slices.Backward(s.adoFolders(prefix[:1])) {
		files, _ := fs.Glob(folder.files, prefix+"*.ado") // fails only on a bad pattern
		for _, file := range files {
			places[strings.TrimSuffix(file, ".ado")] = filepath.Join(folder.path, file)
		}
	}
	for name, p := range s.programs {
		if places[name] = p.File; !p.IsAutomatic() {
			places[name] = "a program in memory"
		}
	}
	maps.DeleteFunc(places, func(name, _ string) bool { return !strings.HasPrefix(name, prefix) })
	return places
}

func (s *Session) loadAdo(name string) (*Program, error) {
	if !lang.IsName(name) {
		return nil, nil
	}
	path, text, err := s.FindFile(name + ".ado")
	if path == "" {
		return nil, err
	}
	f := newFrame(path, s.frame)
	f.ado = &adoFile{programs: map[string]*Program{}}
	err = s.Quietly(func() error {
		return s.inFrame(f, "", func() error { return s.runReader(lang.NewTextReader(text), false) })
	})
	if err != nil {
		return nil, Advise(err, "This happened while %s was being loaded.", path)
	}
	p := f.ado.programs[name]
	if p == nil {
		return nil, rc.New(rc.UnknownCommand, "command %s not defined by %s", name, path).Advise("An ado-file must define a program of its own name.")
	}
	s.programs[name] = p
	return p, nil
}

// ForgetAdoFiles drops the programs that were loaded from ado-files, so that they are read again.
func (s *Session) ForgetAdoFiles() {
	maps.DeleteFunc(s.programs, func(_ string, p *Program) bool { return p.IsAutomatic() })
}
