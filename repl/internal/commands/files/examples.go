package files

import (
	"cmp"
	"net/url"
	"path"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang/format"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store"
)

const (
	defaultSite = "https://www.stata-press.com/data/r18"
	siteGlobal  = "S_WEB"
	// examplePrefix starts the c(filename) of an example dataset that has no address. It keeps save
	// from writing over the example, and use understands it.
	examplePrefix = "sysuse:"
)

var exampleCommands = []session.Command{
	{Name: "sysuse", Syntax: "[anything(equalok)] [, clear noLabel]", Words: exampleNames, Page: "files", Run: useExample(loadSystemExample)},
	{Name: "sysuse dir", Syntax: "[, all]", Page: "files", Run: listExamples},
	{Name: "webuse", Syntax: "[anything(equalok)] [, clear noLabel]", Words: exampleNames, Page: "files", Run: useExample(loadWebExample)},
	{Name: "webuse set", Syntax: "[anything(equalok)]", Page: "files", Run: setSite},
	{Name: "webuse query", Page: "files", Run: showSite},
}

func useExample(load func(c *session.Call, name string) (*store.Dataset, error)) func(*session.Call) error {
	return func(c *session.Call) error {
		name, err := fileName(c)
		if err != nil {
			return err
		}
		return replaceData(c, func() (*store.Dataset, error) { return load(c, name) })
	}
}

func loadSystemExample(c *session.Call, name string) (*store.Dataset, error) {
	address, err := exampleAddress(c, name)
	if err != nil {
		return nil, err
	}
	data, from, err := newLibrary(c.Session).find(c.Context(), address)
	if err == nil && (from == fromFolder || from == fromBinary) {
		data.File = examplePrefix + path.Base(address.Path)
	}
	return data, err
}

func loadWebExample(c *session.Call, name string) (*store.Dataset, error) {
	address, err := exampleAddress(c, name)
	if err != nil {
		return nil, err
	}
	return loadExampleAt(c, address)
}

// loadAddress downloads a dataset afresh, unless it is one of Stata's examples.
func loadAddress(c *session.Call, text string) (*store.Dataset, error) {
	address, err := parseAddress(text)
	if err != nil {
		return nil, err
	}
	if strings.HasSuffix("/"+address.Path, "/") && address.RawQuery == "" {
		return nil, invalidFile().Advise("%s lacks the name of the file itself. Is a macro empty?", address.Redacted())
	}
	if path.Ext(address.Path) == "" && address.RawQuery == "" {
		address.Path += extension
		if address.RawPath != "" {
			address.RawPath += extension
		}
	}
	if isStataExample(address) {
		return loadExampleAt(c, address)
	}
	return newLibrary(c.Session).fetchAfresh(c.Context(), address)
}

// loadExampleAt says so when it takes a local copy that may differ from what the address holds.
func loadExampleAt(c *session.Call, address *url.URL) (*store.Dataset, error) {
	data, from, err := newLibrary(c.Session).find(c.Context(), address)
	if err != nil {
		return nil, err
	}
	name := path.Base(address.Path)
	isStandIn := from == fromBinary || from == fromFolder && !isStataExample(address)
	isDefault := c.Name == "webuse" && site(c) == defaultSite
	switch {
	case isStandIn && !isDefault:
		c.Printf("(%s taken from %s, not from %s)", name, from, address.Host)
	case from == fromCache && !isStataExample(address):
		c.Printf("(%s taken from %s; use with the full address downloads it afresh)", name, from)
	}
	data.File = address.Redacted()
	if isStandIn {
		data.File = examplePrefix + name
	}
	return data, nil
}

func isStataExample(address *url.URL) bool {
	host := strings.TrimPrefix(strings.ToLower(address.Host), "www.")
	return host == "stata-press.com" && strings.HasPrefix(address.Path, "/data/") && address.RawQuery == ""
}

// exampleAddress returns where the named example would be downloaded from.
func exampleAddress(c *session.Call, name string) (*url.URL, error) {
	if strings.ContainsAny(name, `/\`) || strings.Trim(name, ". ") == "" {
		return nil, invalidFile().Advise("An example dataset has a bare name, as in: sysuse clinic").
			Advise(`For a path or an address, type: use "%s"`, name)
	}
	address, err := parseAddress(site(c))
	if err != nil {
		return nil, rc.From(err).Advise("That is the global %s. To restore its default, type: webuse set", siteGlobal)
	}
	address.Path = strings.TrimRight(address.Path, "/") + "/" + session.Path(name, extension)
	return address, nil
}

func site(c *session.Call) string { return cmp.Or(c.Global(siteGlobal), defaultSite) }

func setSite(c *session.Call) error {
	text := ""
	if c.Given {
		var err error
		if text, err = fileName(c); err != nil {
			return err
		}
		if !strings.Contains(text, "://") {
			text = "http://" + text
		}
		if _, err := parseAddress(text); err != nil {
			return err
		}
	}
	c.SetGlobal(siteGlobal, strings.TrimRight(text, "/"))
	return showSite(c)
}

func showSite(c *session.Call) error {
	c.Printf(`(prefix now "%s")`, site(c))
	return nil
}

func listExamples(c *session.Call) error {
	names := slices.DeleteFunc(newLibrary(c.Session).names(), func(name string) bool { return name[0] == '_' && !c.Has("all") })
	const indent, gap = "  ", 2
	width := 1
	for _, name := range names {
		width = max(width, format.Columns(name)+gap)
	}
	for row := range slices.Chunk(names, max((c.Settings.LineSize-len(indent))/width, 1)) {
		line := indent
		for _, name := range row {
			line += name + strings.Repeat(" ", width-format.Columns(name))
		}
		c.Printf("%s", strings.TrimRight(line, " "))
	}
	c.R = nil
	c.R.SetText("files", names...)
	return nil
}

// exampleNames returns the datasets that need no download.
func exampleNames(s *session.Session, tail string) []string {
	if tail != "" {
		return nil
	}
	return newLibrary(s).bareNames()
}
