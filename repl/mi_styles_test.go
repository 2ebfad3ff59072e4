package repl

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/repl/internal/session"
	"github.com/mish-stats/mish/store/mi"
)

var allStyles = []string{"wide", "mlong", "flong", "flongsep study"}

// imputedStudy is imputed in an empty folder, with a passive variable and an id.
func imputedStudy(t *testing.T, seed uint64, style string) *session.Session {
	t.Helper()
	t.Chdir(t.TempDir())
	s := imputed(t, seed, style)
	mustRun(t, s, "mi passive: generate double product = c*y\nmi xeq: generate int id = _n\nmi register regular id")
	return s
}

// extracts dumps what mi extract gives for each m, without the variables named.
func extracts(t *testing.T, s *session.Session, without ...string) []string {
	t.Helper()
	data := s.Data
	defer func() { s.Data = data }()
	mustRun(t, s, "mi query")
	all := make([]string, int(s.R.Number("M"))+1)
	for m := range all {
		s.Data = data
		mustRun(t, s, "mi extract %d, clear", m)
		s.Data.Drop(without...)
		s.Data.SortedBy = nil
		all[m] = dump(s.Data)
	}
	return all
}

func TestExtractsAgreeAcrossStyles(t *testing.T) {
	for seed := range uint64(8) {
		want := extracts(t, imputedStudy(t, seed, "wide"))
		for _, style := range allStyles[1:] {
			if !slices.Equal(extracts(t, imputedStudy(t, seed, style)), want) {
				t.Fatalf("seed %d: wide and %s differ", seed, style)
			}
		}
	}
}

func TestAnyChainOfConversionsKeepsTheData(t *testing.T) {
	for seed := range uint64(12) {
		first := allStyles[seed%4]
		s, random := imputedStudy(t, seed, first), rand.New(rand.NewPCG(seed, 1))
		want, chain := extracts(t, s), first
		for step := range 6 {
			style := []string{"wide", "mlong", "flong", fmt.Sprint("flongsep step", step)}[random.IntN(4)]
			chain += ", " + style
			mustRun(t, s, "mi convert %s, clear\nmi describe", style)
			if s.R.Text("ivars") != "c y z" || !slices.Equal(extracts(t, s), want) {
				t.Fatalf("seed %d: the data differ after %s", seed, chain)
			}
		}
	}
}

func TestRoundTrips(t *testing.T) {
	const roles = "imputed(c y z) passive(lo hi product) clear"
	const copies = "c = c_1_ c_2_ c_3_ c_4_ y = y_1_ y_2_ y_3_ y_4_ z = z_1_ z_2_ z_3_ z_4_"
	for name, script := range map[string]string{
		"ice":   "mi export ice, clear\nreplace _mi = id\nmi import ice, automatic passive(product) clear",
		"flong": "mi export ice, clear\nsort x\nmi import flong, m(_mj) id(id) " + roles,
		"wide": "mi convert wide, clear\nmi unset\ndrop mi_miss\n" +
			"mi import wide, imputed(" + copies + ") passive(lo = lo_?_ hi = hi_?_ product = product_?_) drop clear",
		"flongsep": "forvalues m = 1/4 {\npreserve\nmi extract `m', clear\nsort x\nsave part`m'\nrestore\n}\n" +
			"mi extract 0, clear\nmi import flongsep parts, using(part{1-4}) id(id) " + roles,
		"add":      "mi convert flong, clear\npreserve\nmi set m -= (1)\nsort x\nsave rest\nrestore\nmi set M = 1\nmi add id using rest, assert(match)",
		"replace0": "preserve\nmi extract 0, clear\nsave original\nrestore\nmi replace0 using original, id(id)",
		"append":   "mi copy backup\nmi convert mlong, clear\nkeep if id > 30\nsave tail\nuse backup\nkeep if id <= 30\nmi append using tail",
		"merge":    "mi copy backup\nmi convert wide, clear\nsave all\nuse backup\ndrop product\nmi merge 1:1 id using all, assert(match)",
		"expand":   "mi expand 2, generate(copy)\ndrop if copy\ndrop copy",
	} {
		for seed := range uint64(4) {
			s := imputedStudy(t, seed, allStyles[seed])
			want := extracts(t, s, "id")
			mustRun(t, s, "%s", script)
			if !slices.Equal(extracts(t, s, "id", "_mj", "_mi"), want) {
				t.Errorf("%s from %s: the data differ", name, allStyles[seed])
			}
		}
	}
}

// folder describes each file of the working folder by its time and content.
func folder(t *testing.T) map[string]string {
	t.Helper()
	entries, err := os.ReadDir(".")
	files := map[string]string{}
	for _, entry := range entries {
		info, infoErr := entry.Info()
		content, readErr := os.ReadFile(entry.Name())
		if err = errors.Join(err, infoErr, readErr); err == nil {
			files[entry.Name()] = fmt.Sprint(info.ModTime()) + string(content)
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestReadingLeavesTheFilesOfFlongsep(t *testing.T) {
	s := imputedStudy(t, 1, "flongsep study")
	want, data := folder(t), extracts(t, s)
	mustRun(t, s, `mi update
		preserve
		keep if id > 10
		generate extra = x^2
		mi describe
		mi varying
		mi xeq: summarize y extra
		mi estimate, esampvaryok: regress y extra
		mi extract 1, clear
		restore
		capture mi xeq: replace y = 0; assert y[1] == 1
		capture mi impute regress y absent, replace
		capture mi rename y x`)
	if !maps.Equal(folder(t), want) || !slices.Equal(extracts(t, s), data) {
		t.Fatal("the files or the data changed")
	}
	mustRun(t, s, "mi set M += 1")
	if got := folder(t); got["_4_study.dta"] != want["_4_study.dta"] || got["_5_study.dta"] == "" {
		t.Error("adding an imputation should write its file and leave the others")
	}
	if mustRun(t, s, "mi set M = 1"); len(folder(t)) != 2 {
		t.Error("the files of dropped imputations remain")
	}
}

func TestFailuresLeaveTheFilesOfFlongsep(t *testing.T) {
	s := imputedStudy(t, 2, "flongsep study")
	for _, command := range []string{"mi impute regress y x, replace add(1)", "mi passive: generate square = y^2", "mi set m -= (1)", "mi copy second"} {
		files, data := folder(t), dump(s.Data)
		for patience := 0; ; patience += 1 + patience/4 {
			left := patience
			err := s.Guard(countdown{context.Background(), &left}, func() error { return s.Execute(command) })
			if err == nil {
				break
			}
			if !errors.Is(err, context.Canceled) || dump(s.Data) != data || !maps.Equal(folder(t), files) {
				t.Fatalf("%s, interrupted at check %d: error %v, or something changed", command, patience, err)
			}
		}
	}
	if err := os.Chmod("_1_second.dta", 0o444); err != nil { // the last imputation to be written
		t.Fatal(err)
	}
	files := folder(t)
	if err := s.Guard(context.Background(), func() error { return s.Execute("mi rename y other") }); rc.Of(err) != rc.CannotOpen || !maps.Equal(folder(t), files) {
		t.Errorf("with a read-only file: error %v, or the files changed", err)
	}
}

func TestAnOldOriginalIsNotPairedWithNewFiles(t *testing.T) {
	for _, change := range []string{"drop in 1\nmi update", "sort x\nmi expand 1"} {
		s := imputedStudy(t, 3, "flongsep study")
		mustRun(t, s, "preserve\n%s\nrestore", change)
		if err := s.Execute("mi describe"); rc.Of(err) != rc.BadData {
			t.Errorf("after %q and restore: error %v, want r(459)", change, err)
		}
		mustRun(t, s, "use study, clear\nmi xeq 1: summarize y")
	}
}

func TestAChangeToTheOriginalAloneIsNoticed(t *testing.T) {
	s := imputedStudy(t, 4, "flongsep study")
	for _, step := range []struct {
		command string
		want    []string
	}{{"generate new = x", nil}, {"replace w = 9 in 1", []string{"w"}}, {"mi register regular w\nmi xeq: assert w[1] == 9 & new == x", nil}} {
		mustRun(t, s, "%s", step.command)
		set, err := mi.Open(s.Data)
		if err != nil {
			t.Fatal(err)
		}
		if got := set.LeftBehind(); !slices.Equal(got, step.want) {
			t.Errorf("after %q: %v, want %v", step.command, got, step.want)
		}
	}
}
