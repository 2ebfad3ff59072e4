package files

import (
	"context"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/mish-stats/mish/lang/rc"
)

// serve starts a server on loopback and makes it the site of webuse.
func (s *shell) serve(handler http.Handler) *httptest.Server {
	server := httptest.NewServer(handler)
	s.t.Cleanup(server.Close)
	s.run(0, "webuse set "+server.URL)
	return server
}

func (s *shell) serveSite() *httptest.Server {
	return s.serve(http.FileServer(http.Dir("site")))
}

func cachedFiles() []string {
	cache, _ := os.UserCacheDir()
	files, _ := filepath.Glob(filepath.Join(cache, "mish", "*"))
	return files
}

func TestSearchOrder(t *testing.T) {
	s := newShell(t)
	s.write("site/clinic.dta", "site")
	s.write("site/trial.dta", "site")
	s.write("second/clinic.dta", "second")
	s.write("second/trial.dta", "second")
	s.write("first/trial.dta", "first")
	server := s.serveSite()

	mentions(t, s.loads("webuse clinic", "Fictional blood pressure clinic"), "taken from the datasets built into mish")
	s.loads("use "+server.URL+"/clinic", "site")
	s.loads("sysuse trial", "site")
	s.folders = []string{"absent", "", "first", "second"}
	s.loads("sysuse clinic", "second")
	s.loads("sysuse trial.dta", "first")
	s.loads(`use "`+s.Data.File+`"`, "first")
	mentions(t, s.loads("webuse trial", "first"), "taken from MISH_DATA")
	mentions(t, s.run(rc.Syntax, "save, replace"), "Give a name")
	mentions(t, s.run(rc.FileNotFound, "sysuse trail"), "Did you mean trial?")

	s.must(os.WriteFile("first/trial.dta", nil, 0o644))
	s.run(rc.NotStataFormat, "sysuse trial")
}

func TestStataAddresses(t *testing.T) {
	for text, want := range map[string]bool{
		"https://www.stata-press.com/data/r18/auto.dta":     true,
		"http://Stata-Press.com/data/r9/auto":               true,
		"https://www.stata-press.com/books/auto.dta":        false,
		"https://www.stata-press.com/data/auto.dta?v=2":     false,
		"https://stata-press.com.example/data/r18/auto.dta": false,
		"https://example.org/stata-press.com/data/auto.dta": false,
	} {
		if address, err := parseAddress(text); err != nil || isStataExample(address) != want {
			t.Errorf("%s: want %v; error %v", text, want, err)
		}
	}
}

func TestCache(t *testing.T) {
	s := newShell(t)
	s.write("site/a/trial.dta", "a")
	s.write("site/b/trial.dta", "b")
	server := s.serveSite()
	for _, release := range []string{"a", "b"} {
		s.run(0, "webuse set "+server.URL+"/"+release+"/")
		s.loads("webuse trial", release)
	}
	s.write("site/b/trial.dta", "revised")
	mentions(t, s.loads("webuse trial", "b"), "taken from the download cache")
	if want := server.URL + "/b/trial.dta"; s.Data.File != want {
		t.Errorf("the file is %q, want %q", s.Data.File, want)
	}
	mentions(t, s.run(rc.Syntax, "save, replace"), "Give a name")
	s.loads("use "+server.URL+"/b/trial", "revised")

	for _, file := range cachedFiles() {
		s.must(os.Truncate(file, 100))
	}
	s.loads("webuse trial", "revised")
	server.Close()
	s.loads("webuse trial", "revised")
	mentions(t, s.run(rc.NoNetwork, "webuse other"), "MISH_DATA")
	s.run(rc.NoNetwork, "use "+server.URL+"/b/trial")
}

func TestUseOffersItsCopyWithoutANetwork(t *testing.T) {
	s := newShell(t)
	s.write("site/trial.dta", "first")
	server := s.serveSite()
	address := server.URL + "/trial.dta"
	s.loads("use "+address+"?key=1", "first")
	s.loads("use "+strings.Replace(address, "://", "://me:secret@", 1), "first")
	if files := cachedFiles(); len(files) > 0 {
		t.Errorf("private addresses left %v", files)
	}
	s.loads("use "+address, "first")
	s.write("site/trial.dta", "revised")
	s.loads("use "+address, "revised")
	server.Close()
	offer := regexp.MustCompile(`".*"`).FindString(s.run(rc.NoNetwork, "use "+address))
	s.run(0, "clear")
	s.loads("use "+offer, "revised")
}

func TestNoCacheFolder(t *testing.T) {
	s := newShell(t)
	s.write("site/trial.dta", "site")
	s.serveSite()
	for _, variable := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(variable, "")
	}
	s.loads("webuse trial", "site")
}

func TestFailedDownloadsAreNotCached(t *testing.T) {
	s := newShell(t)
	content := s.write("whole.dta", "whole")
	s.serve(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/private.dta":
			w.WriteHeader(http.StatusForbidden)
		case "/broken.dta":
			w.WriteHeader(http.StatusBadGateway)
		case "/page.dta":
			_, _ = w.Write([]byte("<html>Sign in to the network</html>"))
		case "/cut.dta":
			w.Header().Set("Content-Length", strconv.Itoa(len(content)))
			_, _ = w.Write(content[:100])
		default:
			http.NotFound(w, r)
		}
	}))
	s.run(0, "use whole")
	for name, code := range map[string]rc.Code{
		"private": rc.ServerRefused, "broken": rc.WebError, "page": rc.NotStataFormat, "cut": rc.NoNetwork, "absent": rc.FileNotFound,
	} {
		mentions(t, s.run(code, "webuse "+name+", clear"), name+".dta")
	}
	if files := cachedFiles(); len(files) > 0 {
		t.Errorf("the cache holds %v", files)
	}
}

func TestAddressIsSentAsTyped(t *testing.T) {
	s := newShell(t)
	content := s.write("whole.dta", "whole")
	var requested atomic.Value
	server := s.serve(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		requested.Store(r.RequestURI)
		_, _ = w.Write(content)
	}))
	for typed, want := range map[string]string{
		"/a b": "/a%20b.dta", "/a%2Fb": "/a%2Fb.dta", "/a.dta?raw=true": "/a.dta?raw=true", "/file/12?format=original": "/file/12?format=original",
	} {
		s.loads(`use "`+server.URL+typed+`"`, "whole")
		if got := requested.Load(); got != want {
			t.Errorf("%s was requested as %s, want %s", typed, got, want)
		}
	}
}

func TestDownloadLimits(t *testing.T) {
	s := newShell(t)
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	server := s.serve(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch r.URL.Path {
		case "/large":
			_, _ = w.Write(make([]byte, 1<<16))
		case "/stalls":
			_, _ = w.Write([]byte("<stata_dta>"))
			_ = http.NewResponseController(w).Flush()
		case "/interrupted.dta":
			interrupt()
		}
		<-r.Context().Done()
	}))
	for path, limits := range map[string]struct {
		downloader
		code rc.Code
	}{
		"/silent": {downloader{50 * time.Millisecond, 1000}, rc.TimedOut},
		"/stalls": {downloader{200 * time.Millisecond, 1000}, rc.TimedOut},
		"/large":  {downloader{time.Minute, 1000}, rc.CannotOpen},
	} {
		address, err := url.Parse(server.URL + path)
		s.must(err)
		if _, err := limits.fetch(t.Context(), address, ""); rc.Of(err) != limits.code {
			t.Errorf("%s: want r(%d), got r(%d): %v", path, limits.code, rc.Of(err), err)
		}
	}
	s.runUnder(ctx, rc.Break, "webuse interrupted")
}
