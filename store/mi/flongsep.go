package mi

import (
	"context"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/atomicfile"
	"github.com/mish-stats/mish/store/dta"
)

// imputationFile is the style recorded in _1_name.dta, _2_name.dta, ...
const imputationFile Style = "flongsep_sub"

// numberingChar, which Stata does not have, gets a new random value whenever _mi_id is assigned anew. It
// keeps an old copy of m=0 from being paired with the imputations of other observations.
const numberingChar = "_mi_numbering"

// CheckName returns an error unless name can be that of flongsep data.
func CheckName(name string) error {
	if !lang.IsName(name) {
		return rc.New(rc.Syntax, "'%s' is not a valid name for flongsep data", lang.Excerpt(name)).
			Advise("Give letters, digits and underscores, without a folder or .dta. The files lie in the working folder.")
	}
	return nil
}

// fileName returns the file of imputation m of the flongsep data of that name.
func fileName(name string, m int) string {
	if m > 0 {
		name = copyName(name, m)
	}
	return name + ".dta"
}

// Files returns those files of the working folder that flongsep data of this name would have.
func Files(name string) []string {
	var files []string
	for m := 0; m <= MaxImputations; m++ {
		if _, err := os.Lstat(fileName(name, m)); err == nil {
			files = append(files, fileName(name, m))
		}
	}
	return files
}

// journalName is the file that exists while those of flongsep data are being replaced.
func journalName(name string) string { return ".mish-" + name + ".journal" }

// Recover puts back the old files of flongsep data if mish was killed while it replaced them.
func Recover(name string) error { return atomicfile.Recover(journalName(name)) }

// readFile returns nil if there is no such file.
func readFile(ctx context.Context, path string) (*store.Dataset, error) {
	info, err := os.Stat(path) // before opening, which would wait for ever on a pipe
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err == nil && !info.Mode().IsRegular():
		return nil, rc.New(rc.CannotOpen, "file %s could not be opened", path).Advise("It is a folder, a pipe or a device.")
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, rc.New(rc.CannotOpen, "file %s could not be opened", path).Advise("The system says: %v.", errors.Unwrap(err))
	}
	defer file.Close()
	return dta.Read(ctx, file, info.Size(), path)
}

// isFile reports whether data are what the file of imputation m should hold.
func (s *Set) isFile(data *store.Dataset, m int) bool {
	style := Style(data.Chars.Get("_mi_style"))
	return data.Chars.Get("_mi_name") == s.Name && (m == 0 && style == FLongSep || m > 0 && style == imputationFile)
}

// readImputations lays the files under m=0, which decides what variables there are.
func (s *Set) readImputations(ctx context.Context) error {
	original := s.data
	if !original.Has(idVar) || original.IsString(idVar) {
		return damaged("They are marked as flongsep, but the variable _mi_id is gone.")
	}
	if err := Recover(s.Name); err != nil {
		return err
	}
	s.numbering = original.Chars.Get(numberingChar)
	views := []*store.Dataset{original}
	for m := 1; m <= s.M; m++ {
		view, err := readFile(ctx, fileName(s.Name, m))
		if err == nil {
			err = s.checkFile(view, m)
		}
		if err != nil {
			return err
		}
		view.Drop(slices.DeleteFunc(view.Names(), func(name string) bool {
			return original.Has(name) && original.IsString(name) == view.IsString(name)
		})...)
		views = append(views, view)
	}
	stacked, err := stack(views, store.New(0))
	if err != nil {
		return err
	}
	stacked.Changed = false
	s.data, s.opened = stacked, original
	return nil
}

func (s *Set) checkFile(data *store.Dataset, m int) error {
	path := fileName(s.Name, m)
	if data == nil {
		folder, _ := os.Getwd()
		return rc.New(rc.FileNotFound, "file %s not found", path).
			Advise("It holds imputation %d of these flongsep data, and must lie in the working folder, which is %s.", m, folder)
	}
	switch numbering := data.Chars.Get(numberingChar); {
	case !s.isFile(data, m) || !data.Has(idVar) || data.IsString(idVar):
		return rc.New(rc.BadData, "file %s is not an imputation of the flongsep data %s", path, s.Name).Advise("It lacks their characteristics or _mi_id. Put the original file back.")
	case numbering != "" && numbering != s.numbering:
		return rc.New(rc.BadData, "file %s does not match the data in memory", path).
			Advise("An mi command has changed the observations since this copy of m=0 was made; restore does not bring files back. Type: use %s, clear", s.Name)
	}
	return nil
}

// LeftBehind returns the unregistered variables of flongsep data that are the same in all imputations but
// not in m=0: the mark of an ordinary command that has changed m=0 alone.
func (s *Set) LeftBehind() []string {
	if s.Style != FLongSep || s.M < 2 {
		return nil
	}
	return slices.DeleteFunc(s.Variables(Unregistered), func(name string) bool {
		v, first := s.cells(1, name)
		differsFromFirst := func(m int) bool {
			return !slices.EqualFunc(first, s.rowsOf(m), func(a, b int) bool { return v.Compare(a, b) == 0 })
		}
		isStale := v.Chars.Get(attachedChar) == "" && differsFromFirst(0)
		for m := 2; m <= s.M && isStale; m++ {
			isStale = !differsFromFirst(m)
		}
		return !isStale
	})
}

// file returns what the file of imputation m is to hold.
func (s *Set) file(m int) *store.Dataset {
	rows := s.rowsOf(m)
	data := s.data.Derive(len(rows), func(v *store.Variable) *store.Variable { return v.Take(rows) })
	data.Drop(imputationVar)
	if m == 0 {
		s.record(&data.Chars)
		if s.opened != nil && data.IsSorted(s.opened.SortedBy) {
			data.SortedBy = s.opened.SortedBy
		}
		return data
	}
	data.Drop(incompleteVar)
	eraseState(data)
	data.SortedBy = nil
	data.Chars.Set("_mi_marker", marker)
	data.Chars.Set("_mi_style", string(imputationFile))
	data.Chars.Set("_mi_name", s.Name)
	data.Chars.Set("_mi_m", strconv.Itoa(m))
	data.Chars.Set(numberingChar, s.numbering)
	return data
}

// HasUnsavedFiles reports whether flongsep data are new, or have been changed by more than Update.
func (s *Set) HasUnsavedFiles() bool {
	return s.Style == FLongSep && (s.opened == nil || s.data.Changed)
}

// Save writes those files of flongsep data that differ from the Set, all or none, and removes those of
// dropped imputations. It refuses to write over a file of other data. In other styles it does nothing.
func (s *Set) Save(ctx context.Context) error { return s.save(ctx, false) }

// SaveAs is Save under another name, which the Set then has. It writes over any file.
func (s *Set) SaveAs(ctx context.Context, name string) error {
	s.Name = name
	return s.save(ctx, true)
}

func (s *Set) save(ctx context.Context, overwrite bool) error {
	if s.Style != FLongSep {
		return nil
	}
	if s.opened == nil {
		s.numbering = rand.Text()
	}
	if err := Recover(s.Name); err != nil {
		return err
	}
	batch := atomicfile.Batch{Journal: journalName(s.Name)}
	defer batch.Discard()
	var data *store.Dataset
	for m := s.M; m >= 0; m-- { // m=0 comes last, so that after a kill use loads what Recover then matches
		path := fileName(s.Name, m)
		data = s.file(m)
		if !overwrite {
			switch old, err := readFile(ctx, path); {
			case err != nil:
				return err
			case old == nil:
			case !s.isFile(old, m):
				return rc.New(rc.FileExists, "file %s already exists", path).Advise("The flongsep data %s need that name, but it holds other data. Move it away.", s.Name)
			case isSame(old, data):
				continue
			}
		}
		data.Timestamp = time.Now().Format("2 Jan 2006 15:04")
		if err := batch.Write(path, func(w io.Writer) error { return dta.Write(ctx, w, data) }); err != nil {
			return err
		}
	}
	if err := batch.Commit(); err != nil {
		return err
	}
	data.File, data.Changed = fileName(s.Name, 0), false
	s.opened, s.data.Changed = data, false
	for m := s.M + 1; ; m++ {
		// A file that stays behind does no harm, since M says how many there are.
		if old, _ := readFile(context.WithoutCancel(ctx), fileName(s.Name, m)); old == nil || !s.isFile(old, m) {
			return nil
		}
		_ = os.Remove(fileName(s.Name, m))
	}
}

// isSame compares all that a file records but times.
func isSame(a, b *store.Dataset) bool {
	return a.Len() == b.Len() && a.Label == b.Label && sameChars(a.Chars, b.Chars) &&
		slices.EqualFunc(a.ValueLabels, b.ValueLabels, func(k, l store.ValueLabel) bool { return reflect.DeepEqual(k, l) }) &&
		slices.EqualFunc(a.Variables(), b.Variables(), func(v, w *store.Variable) bool {
			if v.Name() != w.Name() || v.Type() != w.Type() || v.Label != w.Label || v.Format != w.Format || v.ValueLabel != w.ValueLabel {
				return false
			}
			for row := range v.Len() {
				if !sameCell(v, row, w, row) {
					return false
				}
			}
			return sameChars(v.Chars, w.Chars)
		})
}

func sameChars(a, b store.Chars) bool {
	normal := func(chars store.Chars) store.Chars {
		chars = slices.Clone(chars)
		chars.Set("_mi_update", "")
		slices.SortFunc(chars, func(c, d store.Char) int { return strings.Compare(c.Name, d.Name) })
		return chars
	}
	return slices.Equal(normal(a), normal(b))
}

// Erase removes name.dta, which must be mi data, and the files of its imputations. It returns their names.
func Erase(ctx context.Context, name string) ([]string, error) {
	if err := Recover(name); err != nil {
		return nil, err
	}
	files := Files(name)
	for _, path := range files {
		if data, err := readFile(ctx, path); err != nil {
			return nil, err
		} else if data != nil && data.Chars.Get("_mi_style") == "" {
			return nil, rc.New(rc.BadData, "file %s does not hold mi data", path).Advise("Nothing was erased. If you mean it, type: erase %s", path)
		}
	}
	for _, path := range files {
		if err := os.Remove(path); err != nil {
			return nil, rc.New(rc.CannotWrite, "file %s could not be erased", path).Advise("The system says: %v.", errors.Unwrap(err))
		}
	}
	return files, nil
}
