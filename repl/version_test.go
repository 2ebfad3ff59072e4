package repl

import (
	"runtime/debug"
	"testing"
)

func TestVersionOfEachKindOfBuild(t *testing.T) {
	git := func(modified string) []debug.BuildSetting {
		return []debug.BuildSetting{
			{Key: "vcs.revision", Value: "0123456789abcdef0123456789abcdef01234567"},
			{Key: "vcs.time", Value: "2026-03-04T05:06:07Z"}, {Key: "vcs.modified", Value: modified},
		}
	}
	const commit = "commit 0123456789ab of 2026-03-04"
	for _, c := range []struct {
		version      string
		settings     []debug.BuildSetting
		dependencies []*debug.Module
		short, full  string
	}{
		{"v0.0.0-20260304050607-0123456789ab+dirty", git("true"), nil, "0123456", commit + ", modified"},
		{"v1.2.0", git("false"), nil, "v1.2.0", "v1.2.0, " + commit},
		{"v0.0.0-20260304050607-0123456789ab", nil, nil, "0123456", commit},
		{"v1.2.1-0.20260304050607-0123456789ab", nil, nil, "0123456", commit},
		{"v1.2.0-rc.1", nil, nil, "v1.2.0-rc.1", "v1.2.0-rc.1"},
		{"(devel)", nil, nil, "devel", "commit unknown"},
		{"v9.0.0", git("true"), []*debug.Module{{Path: modulePath, Version: "v1.2.0"}}, "v1.2.0", "v1.2.0"},
		{"v9.0.0", git("true"), []*debug.Module{{Path: modulePath, Version: "v1.2.0", Replace: &debug.Module{Version: "(devel)"}}}, "devel", "commit unknown"},
	} {
		b := buildOf(&debug.BuildInfo{Main: debug.Module{Version: c.version}, Settings: c.settings, Deps: c.dependencies})
		if b.short() != c.short || b.String() != c.full {
			t.Errorf("%s gave %q and %q, want %q and %q", c.version, b.short(), b, c.short, c.full)
		}
	}
}
