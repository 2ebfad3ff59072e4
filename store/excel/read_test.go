package excel

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
)

// specimen is a workbook spelled out by ECMA-376, and so independent of the writer.
type specimen struct{ properties, strings, rows string }

// The styles of a specimen, after the general one.
const (
	dateStyle = iota + 1
	clockStyle
	timeStyle
	elapsedStyle
	daysStyle // a number followed by the word "days"
)

func (s specimen) pack() []byte {
	const (
		main   = ` xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
		office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	)
	link := func(kind, target string) string {
		return fmt.Sprintf(`<Relationship Id=%q Type="%s/%[1]s" Target=%[3]q/>`, kind, office, target)
	}
	links := func(list string) string {
		return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">` + list + `</Relationships>`
	}
	var file bytes.Buffer
	archive := zip.NewWriter(&file)
	for _, part := range [][2]string{
		{"[Content_Types].xml", `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"/>`},
		{"_rels/.rels", links(link("officeDocument", "xl/workbook.xml"))},
		{"xl/_rels/workbook.xml.rels", links(link("worksheet", "/xl/worksheets/sheet1.xml") + link("styles", "styles.xml") + link("sharedStrings", "sharedStrings.xml"))},
		{"xl/workbook.xml", `<workbook` + main + ` xmlns:r="` + office + `"><workbookPr ` + s.properties + `/><sheets><sheet name="Data" sheetId="1" r:id="worksheet"/></sheets></workbook>`},
		{"xl/styles.xml", `<styleSheet` + main + `><numFmts><numFmt numFmtId="164" formatCode="dd/mm/yyyy\ hh:mm"/><numFmt numFmtId="165" formatCode="[h]:mm"/>` +
			`<numFmt numFmtId="166" formatCode="General&quot; days&quot;"/></numFmts><fonts count="1"><font/></fonts><fills count="1"><fill/></fills>` +
			`<borders count="1"><border/></borders><cellXfs count="6"><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="21"/>` +
			`<xf numFmtId="165"/><xf numFmtId="166"/></cellXfs></styleSheet>`},
		{"xl/sharedStrings.xml", `<sst` + main + `>` + s.strings + `</sst>`},
		{"xl/worksheets/sheet1.xml", `<worksheet` + main + `><sheetData>` + s.rows + `</sheetData></worksheet>`},
	} {
		w, _ := archive.CreateHeader(&zip.FileHeader{Name: part[0]})
		_, _ = w.Write([]byte(part[1]))
	}
	_ = archive.Close()
	return file.Bytes()
}

func number(x string, style int) string { return fmt.Sprintf(`<c s="%d"><v>%s</v></c>`, style, x) }
func text(s string) string              { return `<c t="inlineStr"><is><t>` + s + `</t></is></c>` }
func row(cells ...string) string        { return "<row>" + strings.Join(cells, "") + "</row>" }

func column(cells ...string) specimen {
	return specimen{rows: row(strings.Join(cells, "</row><row>"))}
}

// dump spells out the name, type and values of each variable, and the format of a date.
func dump(data *store.Dataset) string {
	var variables []string
	for _, v := range data.Variables() {
		words := []string{v.Name(), v.Type().String()}
		if strings.HasPrefix(v.Format, "%t") {
			words = append(words, v.Format)
		}
		for i := range v.Len() {
			switch {
			case v.IsString():
				words = append(words, fmt.Sprintf("%q", v.Text(i)))
			case v.IsMissing(i):
				words = append(words, missing.Name(v.At(i)))
			default:
				words = append(words, v.Type().Spell(v.At(i)))
			}
		}
		variables = append(variables, strings.Join(words, " "))
	}
	return strings.Join(variables, "; ")
}

func read(ctx context.Context, content []byte, o Options) (*store.Dataset, []string, error) {
	w, err := Open(ctx, content, "x.xlsx")
	if err != nil {
		return nil, nil, err
	}
	return w.Read(o)
}

// outcome is all that a user learns from reading a file.
func outcome(tb testing.TB, content []byte, o Options) (data, messages string) {
	table, notes, err := read(tb.Context(), content, o)
	var known *rc.Error
	switch {
	case errors.As(err, &known):
		return fmt.Sprintf("r(%d)", known.Code), err.Error()
	case err != nil:
		tb.Fatalf("an error without a return code: %v", err)
	}
	return dump(table), strings.Join(notes, "\n")
}

var (
	one, two = number("1", 0), number("2", 0)
	titled   = specimen{rows: row(text("Ward 4")) + `<row r="3">` + text("Bed no") + text("age") + text("age") + `</row>` + row(one, two, one) + row(two, `<c r="C5"><v>7</v></c>`)}
)

// The days are from Python's datetime: 29feb2024 is 45351 in Excel, 43889 from 1904, and 23435 from 1960.
var examples = []struct {
	specimen
	options    Options
	want, says string
}{
	{specimen: column(one, "", number("0.1", 0), number("-1E-7", daysStyle)), want: "A double 1 . .1 -.0000001", says: "the first is row 2"},
	{specimen: column(`<c t="b"><v>1</v></c>`, `<c t="b"><v>0</v></c>`), want: "A byte 1 0"},
	{specimen: column(number("45351", dateStyle), number("59", dateStyle), number("61", dateStyle)), want: "A int %td 23435 -21856 -21855"},
	{specimen: specimen{properties: `date1904="1"`, rows: row(number("43889", dateStyle))}, want: "A int %td 23435"},
	{specimen: column(`<c t="d"><v>2024-02-29</v></c>`), want: "A int %td 23435"},
	{specimen: column(number("21916.5", clockStyle), number("21917", dateStyle)), want: "A double %tc 43200000 86400000"},
	{specimen: column(number("21916.25", dateStyle)), want: "A double %tc 21600000"},
	{specimen: column(number("0.5", timeStyle)), want: "A double %tcHH:MM:SS -1893412800000"},
	{specimen: column(number("1.25", elapsedStyle)), want: "A double 1.25"},
	{specimen: column(one, text("NA"), text(".a"), text(" ")), want: "A byte 1 . .a .", says: `"NA" in A2`},
	{specimen: column(one, `<c t="e"><v>#N/A</v></c>`), want: "A byte 1 .", says: `"#N/A" in A2`},
	{specimen: column(`<c><f>1+1</f><v>2</v></c>`, `<c><f>1+2</f></c>`), want: "A byte 2 .", says: "no saved result: A2"},
	{specimen: column(one, two, text("n/a")), want: `A str3 "1" "2" "n/a"`, says: `"n/a" in A3`},
	{specimen: column(one, two, number("45351", dateStyle)), want: `A str10 "1" "2" "2024-02-29"`, says: "in A3"},
	{specimen: column(text("02139"), number("12345678901234567891", 0)), want: `A str20 "02139" "12345678901234567891"`, says: "figures as text"},
	{
		specimen: specimen{strings: `<si><r><t>a</t></r><r><t>_x000D__x005F_x0041_</t></r><rPh><t>guide</t></rPh></si>`, rows: row(`<c t="s"><v>0</v></c>`)},
		want:     `A str9 "a\r_x0041_"`,
	},
	{specimen: titled, options: Options{FirstRow: true, Range: Range{First: Cell{1, 3}}}, want: "bedno byte 1 2; age byte 2 .; C byte 1 7", says: `"age" is C`},
	{specimen: titled, options: Options{FirstRow: true, Range: Range{Last: Cell{2, 3}}}, want: `ward4 str6 "" "Bed no"; B str3 "" "age"`, says: "looks like a title"},
	{specimen: titled, options: Options{Picks: []Pick{{"x", 2}, {"y", 0}}, Range: Range{First: Cell{1, 4}}, AllStrings: true}, want: `x str1 "2" ""; y str1 "1" "7"`},
	{specimen: titled, options: Options{Picks: []Pick{{"x", 4}}}, want: "r(103)", says: "column D"},
	{specimen: titled, options: Options{Sheet: "other"}, want: "r(601)", says: `"Data"`},
	{want: "", says: "no values"},
	{specimen: column(`<c t="s"><v>3</v></c>`), want: "r(603)", says: "cell A1"},
	{specimen: specimen{rows: "<row>" + one}, want: "r(603)", says: "damaged"},
	{specimen: column(one, `<c r="XFD1048576"><v>1</v></c>`), want: "r(603)", says: "cellrange()"},
}

func TestCellsBecomeVariables(t *testing.T) {
	for _, e := range examples {
		if got, messages := outcome(t, e.pack(), e.options); got != e.want || !strings.Contains(messages, e.says) {
			t.Errorf("%s:\n got %s\nwant %s\nand %q among:\n%s", e.rows, got, e.want, e.says, messages)
		}
	}
}

func TestForeignFilesAreNamed(t *testing.T) {
	whole := titled.pack()
	for content, says := range map[string]string{
		"\xd0\xcf\x11\xe0\xa1\xb1":                          "save it as .xlsx",
		"a,b\n":                                             "import delimited",
		"PK\x05\x06" + string(make([]byte, 18)):             "an archive, but not",
		string(whole[:len(whole)/2]):                        "damaged",
		strings.Replace(string(whole), "<v>7<", "<v>8<", 1): "checksum",
	} {
		if got, messages := outcome(t, []byte(content), Options{}); got != "r(603)" || !strings.Contains(messages, says) {
			t.Errorf("%.20q gave %s, and not %q:\n%s", content, got, says, messages)
		}
	}
}

func TestReadStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := read(ctx, titled.pack(), Options{}); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

// FuzzRead varies the parts, since a change to the archive would only break a checksum.
func FuzzRead(f *testing.F) {
	for _, e := range examples {
		f.Add(e.properties, e.strings, e.rows, e.options.FirstRow)
	}
	f.Fuzz(func(t *testing.T, properties, shared, rows string, firstRow bool) {
		if _, messages := outcome(t, specimen{properties, shared, rows}.pack(), Options{FirstRow: firstRow}); strings.Contains(messages, "runtime error") {
			t.Error(messages)
		}
	})
}

func TestOneHugeTextIsRefused(t *testing.T) {
	_, _, err := read(t.Context(), column(text(strings.Repeat("a", 17<<20))).pack(), Options{})
	if rc.Of(err) != rc.CannotOpen || !strings.Contains(err.Error(), "16 MiB") {
		t.Errorf("got %v", err)
	}
}
