package files

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/scripts"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/dta"
)

const foldersVariable = "MISH_DATA"

// source is where an example dataset was found, in the words of a note.
type source string

// The sources in the order they are searched.
const (
	fromFolder  source = foldersVariable
	fromBinary  source = "the datasets built into mish"
	fromCache   source = "the download cache"
	fromNetwork source = "the network"
)

// library finds example datasets.
type library struct {
	folders []string
	cache   string // "" if the user has no cache folder
}

func newLibrary(s *session.Session) library {
	folders := filepath.SplitList(s.Getenv(foldersVariable))
	l := library{folders: slices.DeleteFunc(folders, func(folder string) bool { return folder == "" })}
	if cache, err := os.UserCacheDir(); err == nil {
		l.cache = filepath.Join(cache, "mish")
	}
	return l
}

// find returns the dataset that an address names, from the first source that has it.
func (l library) find(ctx context.Context, address *url.URL) (*store.Dataset, source, error) {
	name := path.Base(address.Path)
	for _, folder := range l.folders {
		// A damaged copy is an error: going on would load other data than the user put there.
		if data, err := readFile(ctx, filepath.Join(folder, name)); rc.Of(err) != rc.FileNotFound {
			return data, fromFolder, err
		}
	}
	if content, err := fs.ReadFile(scripts.Datasets(), name); err == nil {
		data, err := dta.Read(ctx, bytes.NewReader(content), int64(len(content)), name)
		return data, fromBinary, err
	}
	cached := l.cachePath(address)
	if data, err := readFile(ctx, cached); err == nil { // a damaged copy is downloaded again
		data.File = address.Redacted()
		return data, fromCache, nil
	}
	data, err := newDownloader().fetch(ctx, address, cached)
	return data, fromNetwork, l.explain(err, name)
}

// fetchAfresh downloads a file that may have changed. The cached copy is offered when the server is out of
// reach, but never taken unasked. An address with a password or a query may be private, and leaves no copy.
func (l library) fetchAfresh(ctx context.Context, address *url.URL) (*store.Dataset, error) {
	cached := l.cachePath(address)
	if address.User != nil || address.RawQuery != "" {
		cached = ""
	}
	data, err := newDownloader().fetch(ctx, address, cached)
	if slices.Contains([]rc.Code{rc.NoNetwork, rc.HostNotFound, rc.TimedOut, rc.WebError}, rc.Of(err)) {
		if info, absent := os.Stat(cached); absent == nil {
			err = rc.From(err).Advise("mish has a copy from %s, which may be out of date:", info.ModTime().Format("2 Jan 2006 15:04")).
				Advise(`copy "%s" cached.dta`, filepath.ToSlash(cached)). // a save must not write over the cache
				Advise("use cached.dta")
		}
	}
	return data, err
}

// cachePath names a copy after its whole address, since sites and releases reuse names.
func (l library) cachePath(address *url.URL) string {
	if l.cache == "" {
		return ""
	}
	return filepath.Join(l.cache, fmt.Sprintf("%x%s", sha256.Sum256([]byte(address.String())), extension))
}

// explain adds to the error of a download how to do without one.
func (l library) explain(err error, name string) error {
	if err == nil || rc.Of(err) == rc.Break {
		return err
	}
	failure := rc.From(err)
	if failure.Code == rc.FileNotFound {
		failure = failure.Advise("sysuse dir lists the datasets that need no download.")
	} else {
		failure = failure.Advise("To work without a network, put %s in a folder and name that folder in the environment variable %s.", name, foldersVariable)
	}
	for _, folder := range l.folders {
		if _, err := os.Stat(folder); err != nil {
			failure = failure.Advise("%s names the folder %s, which was not found.", foldersVariable, folder)
		}
	}
	return lang.Suggest(failure, strings.TrimSuffix(name, extension), l.bareNames())
}

func (l library) bareNames() []string {
	names := l.names()
	for i := range names {
		names[i] = strings.TrimSuffix(names[i], extension)
	}
	return names
}

// names returns the files of the folders and of the binary, sorted.
func (l library) names() []string {
	names, _ := fs.Glob(scripts.Datasets(), "*"+extension) // fails only on a bad pattern
	for _, folder := range l.folders {
		found, _ := fs.Glob(os.DirFS(folder), "*"+extension)
		names = append(names, found...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}
