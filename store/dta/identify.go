package dta

import (
	"bytes"
	"slices"
	"strings"

	"github.com/mish-stats/mish/lang/rc"
)

// sniffSize is how much of a file's start is looked at to tell what it is.
const sniffSize = 512

// startsTagged reports whether a file starts as formats 117 and later do, for as far as it goes.
func startsTagged(start []byte) bool {
	n := min(len(start), len(openingTag))
	return n > 0 && string(start[:n]) == openingTag[:n]
}

// startsUntagged reports whether a file starts as the earlier formats do, for as far as it goes:
// with the format's number, the byte order (1 or 2; 0 in format 102) and the file type, 1.
func startsUntagged(start []byte) bool {
	if len(start) == 0 || start[0] < 102 || start[0] > 116 {
		return false
	}
	if len(start) > 1 && (start[1] > 2 || start[1] == 0 && start[0] != 102) {
		return false
	}
	return len(start) < 3 || start[2] == 1
}

// signatures are the first bytes of files that get mistaken for datasets.
var signatures = []struct{ magic, kind, remedy string }{
	{"PK\x03\x04", "a zip archive or an Excel workbook", "Unpack an archive first; read a workbook with import excel."},
	{"\xd0\xcf\x11\xe0", "an old Excel workbook (.xls)", "Save it as .xlsx or CSV, then use import excel or import delimited."},
	{"\x1f\x8b", "a gzip archive or an R data file", "Unpack an archive first; in R, save the data with haven::write_dta()."},
	{"$FL2", "an SPSS file", convertRemedy},
	{"$FL3", "an SPSS file", convertRemedy},
	{"HEADER RECORD*******", "a SAS transport file", convertRemedy},
	{"\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\xc2\xea\x81\x60", "a SAS dataset", convertRemedy},
	{"PAR1", "a Parquet file", convertRemedy},
	{"\xff\xfe", "UTF-16 text", textRemedy},
	{"\xfe\xff", "UTF-16 text", textRemedy},
	{"version https://git-lfs", "a Git LFS pointer", "Fetch the file itself with git lfs pull."},
}

const (
	convertRemedy = "Save it as .dta or CSV from the program that made it."
	textRemedy    = "If it holds a table, read it with import delimited."
)

// explainForeign adds to refusal what a file that starts so appears to be, and what to do with it.
func explainForeign(refusal *rc.Error, start []byte) *rc.Error {
	if len(start) == 0 {
		return refusal.Advise("The file is empty.").Advise("A download, a copy or a save probably failed: get it again.")
	}
	kind, remedy := identify(start)
	if kind == "" {
		return refusal.Advise("It does not start as a .dta file does.").Advise("%s", convertRemedy)
	}
	return refusal.Advise("It looks like %s.", kind).Advise("%s", remedy)
}

func identify(start []byte) (kind, remedy string) {
	for _, signature := range signatures {
		if bytes.HasPrefix(start, []byte(signature.magic)) {
			return signature.kind, signature.remedy
		}
	}
	lower := strings.ToLower(string(start))
	switch {
	case slices.ContainsFunc(start, func(b byte) bool { return b < '\t' || b > '\r' && b < ' ' }):
		return "", ""
	case strings.Contains(lower, "<!doctype html") || strings.Contains(lower, "<html"):
		return "a web page", "Download the file itself, not the page that shows it."
	}
	return "CSV or other text", textRemedy
}

// explainRelease adds to refusal why a format with this number is not read.
func explainRelease(refusal *rc.Error, release int) *rc.Error {
	newest := slices.Max(releases)
	if release < newest {
		return refusal.Advise("It claims format %d, which no released version of Stata wrote.", release).
			Advise("Get a fresh copy, or save it again from the program that made it.")
	}
	refusal = refusal.Advise("It is in format %d, which is newer than the last that mish reads, %d.", release, newest)
	if release <= 121 {
		return refusal.Advise("That format is for alias variables: in Stata, type frunalias and save the data again.")
	}
	return refusal.Advise("In Stata, save it again with saveold.")
}
