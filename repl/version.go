package repl

import (
	"fmt"
	"runtime"
	"runtime/debug"
	"strings"
)

const (
	modulePath   = "github.com/mish-stats/mish"
	commitDigits = 12 // as in a pseudo-version
)

// build is what the go command recorded of the source. Any part may be unknown.
type build struct {
	tag, commit, date string
	isModified        bool
}

func thisBuild() build {
	if info, ok := debug.ReadBuildInfo(); ok {
		return buildOf(info)
	}
	return build{}
}

// buildOf reads the version of mish's module, and for a build in a clone also what git said. In a program that
// embeds mish, what git said is about that program.
func buildOf(info *debug.BuildInfo) build {
	for _, module := range info.Deps {
		if module.Path == modulePath {
			if module.Replace != nil {
				module = module.Replace
			}
			return parseVersion(module.Version)
		}
	}
	b := parseVersion(info.Main.Version)
	for _, setting := range info.Settings {
		switch setting.Key {
		case "vcs.revision":
			b.commit = setting.Value[:min(commitDigits, len(setting.Value))]
		case "vcs.time":
			b.date, _, _ = strings.Cut(setting.Value, "T")
		case "vcs.modified":
			b.isModified = setting.Value == "true"
		}
	}
	return b
}

// parseVersion reads a tag, or a pseudo-version, which ends in yyyymmddhhmmss-commit.
func parseVersion(version string) build {
	if !strings.HasPrefix(version, "v") {
		return build{}
	}
	version, _, _ = strings.Cut(version, "+")
	parts := strings.FieldsFunc(version, func(r rune) bool { return r == '-' || r == '.' })
	if n := len(parts); n > 4 && len(parts[n-2]) == len("yyyymmddhhmmss") && len(parts[n-1]) == commitDigits {
		stamp := parts[n-2]
		return build{commit: parts[n-1], date: stamp[:4] + "-" + stamp[4:6] + "-" + stamp[6:8]}
	}
	return build{tag: version}
}

// short is the tag, or failing that the start of the commit.
func (b build) short() string {
	switch {
	case b.tag != "":
		return b.tag
	case b.commit != "":
		return b.commit[:min(7, len(b.commit))]
	}
	return "devel"
}

func (b build) String() string {
	text := "commit " + b.commit + " of " + b.date
	switch {
	case b.commit == "" && b.tag == "":
		text = "commit unknown"
	case b.commit == "":
		text = b.tag
	case b.tag != "":
		text = b.tag + ", " + text
	}
	if b.isModified {
		text += ", modified"
	}
	return text
}

// version is for the greeting.
func version() string { return thisBuild().short() }

// fullVersion is for --version.
func fullVersion() string {
	return fmt.Sprintf("%v (%s, %s/%s)", thisBuild(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
