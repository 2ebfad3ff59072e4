package delimited

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/mish-stats/mish/lang/missing"
	"github.com/mish-stats/mish/lang/rc"
	"github.com/mish-stats/mish/store"
	"github.com/mish-stats/mish/store/heading"
)

// dump spells out the name, type and values of each variable.
func dump(data *store.Dataset) string {
	var variables []string
	for _, v := range data.Variables() {
		words := []string{v.Name(), v.Type().String()}
		for row := range v.Len() {
			switch {
			case v.IsString():
				words = append(words, fmt.Sprintf("%q", v.Text(row)))
			case v.IsMissing(row):
				words = append(words, missing.Name(v.At(row)))
			case v.Type() == store.Float:
				words = append(words, fmt.Sprint(float32(v.At(row))))
			default:
				words = append(words, fmt.Sprint(v.At(row)))
			}
		}
		variables = append(variables, strings.Join(words, " "))
	}
	return strings.Join(variables, "; ")
}

// outcome is all that a user learns from reading text in blocks of some size.
func outcome(tb testing.TB, text string, o Options, size int) (data, messages string) {
	table, err := readInBlocks(tb.Context(), []byte(text), "x.csv", o, size)
	var known *rc.Error
	switch {
	case errors.As(err, &known):
		return fmt.Sprintf("r(%d)", known.Code), err.Error()
	case err != nil:
		tb.Fatalf("an error without a return code: %v", err)
	}
	return dump(table.Data), strings.Join(table.Notes, "\n")
}

type example struct {
	text    string
	options Options
	want    string
	says    string
}

func check(t *testing.T, examples []example) {
	t.Helper()
	for _, e := range examples {
		for _, size := range []int{1, blockSize} {
			if got, messages := outcome(t, e.text, e.options, size); got != e.want || !strings.Contains(messages, e.says) {
				t.Errorf("%q in blocks of %d:\n got %s\nwant %s\nand %q among:\n%s", e.text, size, got, e.want, e.says, messages)
			}
		}
	}
}

func wardIn(e encoding.Encoding) string {
	text, _ := e.NewEncoder().String(ward)
	return text
}

const (
	ward     = "bed,patient,stay,cost\n1,Müller,3,1200.5\n2,\"Lee,\nAnn\",,80\n3,,-12,0.125\n"
	wardData = `bed byte 1 2 3; patient str8 "Müller" "Lee,\nAnn" ""; stay byte 3 . -12; cost float 1200.5 80 0.125`
)

// resaved is ward with replacements outside its quoted cell.
func resaved(pairs ...string) string {
	return strings.NewReplacer(append([]string{"Lee,", "Lee,"}, pairs...)...).Replace(ward)
}

func savedForms() []example {
	forms := map[string]string{
		ward:                           "selected: UTF-8",
		strings.TrimSpace(ward):        "line breaks, the first on line 3",
		resaved(",", ";"):              "semicolon",
		resaved(",", "\t"):             "tab",
		resaved(",", "|"):              "bar",
		resaved("\n", "\r\n") + "\x1a": "",
		resaved("\n", "\r"):            "",
		"\ufeff" + ward:                "",
		wardIn(charmap.Windows1252):    "windows-1252",
		resaved(",", ";", ".", ","):    "decimal commas in cost",
		resaved(",", ";", "1200.", "1.200,", ".", ","):        "separators of thousands in cost",
		resaved("1200.5", `"1,200.5"`):                        "separators of thousands in cost",
		resaved("1200.5", `"1200,5"`, "0.125", `"0,125"`):     "decimal commas in cost",
		"sep=:\r" + resaved(",", ":", "\n", "\r"):             "sep= line",
		"Ward 4\n\n" + ward:                                   `"Ward 4"`,
		"Ward 4,,,\nPrinted,3 May,,\n,,,\n" + ward:            "skipped 2 rows",
		"Ward 4, north wing, May\n" + ward:                    "skipped 1 row",
		"\n\n" + resaved("\n3", "\n,,,\n \n3") + ",,,\n\n":    "skipped 4 empty rows, the first on line 7",
		resaved(",\"", ", \"", ",", " ,\u00a0 "):              "",
		resaved(",,", ",NA,"):                                 `missing: "NA"`,
		resaved(",,", ",.,"):                                  `missing: "."`,
		resaved("\nAnn", "\nAnn", "\n", ",\n"):                "neither a name nor a value",
		resaved("\nAnn", "\nAnn", "t\n", "t\n", "\n", ",\n"):  "",
		resaved("bed", "BED", "stay", "St ay (?)"):            `"St ay (?)" is stay`,
		resaved("-", "\u2212", "80", "8e+1", "3,1", `"+3",1`): "",

		wardIn(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)): "UTF-16LE",
		wardIn(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)): "UTF-16BE",
		wardIn(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)):       "UTF-32LE",
	}
	var examples []example
	for text, says := range forms {
		examples = append(examples, example{text: text, want: wardData, says: says})
	}
	return examples
}

func TestEveryWayOfSavingGivesTheSameData(t *testing.T) { check(t, savedForms()) }

var doubtfulFiles = []example{
	{text: "Exported:,3 May,\nRows:,1,\n\na,b,c\n1,2,3\n", want: "a byte 1; b byte 2; c byte 3", says: "skipped 2 rows"},
	{text: "Ward:,4\n\na,b\n1,2\n", want: "a byte 1; b byte 2", says: "skipped 1 row"},
	{text: "Ward 4, north wing\nname,x\nAnn,1\n", want: `name str3 "Ann"; x byte 1`, says: "skipped 1 row"},
	{text: "Ward 4\nResults, 2024\n\na,b\n1,2\n", want: "a byte 1; b byte 2", says: "skipped 2 rows"},
	{text: "Ward, north, May\na,b\n1,2\n", want: "a byte 1; b byte 2", says: "skipped 1 row"},
	{text: "name, x\nAnn,absent\nBo,2\n", want: `name str3 "Ann" "Bo"; x str6 "absent" "2"`, says: "varnames(2)"},
	{text: "body mass, x\nkg, cm\n1, 2\n", want: `bodymass str2 "kg" "1"; x str2 "cm" "2"`, says: "if units, rowrange(3)"},
	{text: "\" \",\"\n\"\n", want: `v1 byte .; v2 byte .`},
	{text: "a a,b\n\nx,absent\ny,2\n", want: `aa str1 "x" "y"; b str6 "absent" "2"`, says: `"absent" on line 3`},
	{text: "Ward 4\n\na\n1\n", want: "a byte 1", says: "skipped 1 row"},
	{text: "a,b\nx,1\n\ny,z\nw,2\n", want: `a str1 "x" "y" "w"; b str1 "1" "z" "2"`, says: `"z" on line 4`},
	{text: "land,2019,2020\nx,1,2\n", want: `land str1 "x"; v2 byte 1; v3 byte 2`, says: "names taken from row 1"},
	{text: "x,2019,2020\ny,2001,2002\n", want: `v1 str1 "x" "y"; v2 int 2019 2001; v3 int 2020 2002`, says: "taken as data"},
	{text: "a\n1,5\n2,25\n", want: "r(459)", says: `give delimiters(";")`},
	{text: "a\n1,5\n2,25\n", options: Options{Delimiters: []string{";"}}, want: "a float 1.5 2.25"},
	{text: "a\tb\nx\t1\t2\n", want: "r(459)", says: "write.table"},
	{text: "a,b\n1,NULL\n2,NULL\n3,4\n", want: `a byte 1 2 3; b str4 "NULL" "NULL" "4"`, says: `"NULL" on line 2`},
	{text: "a;b\n1;1,234\n2;12\n", want: "r(459)", says: `"1,234" on line 2`},
	{text: "a,b\n1,\"1,234\"\n", want: "r(459)", says: "groupseparator"},
	{text: "a;b\n0,5;1.234\n", want: "r(459)", says: `"1.234" on line 2`},
	{text: "a;b\n1;1,234\n", options: Options{Decimal: ','}, want: "a byte 1; b float 1.234"},
	{text: "a;b\n1;1,234\n", options: Options{Group: ","}, want: "a byte 1; b int 1234"},
	{text: "a;b\n1;1.234\n", options: Options{Group: "."}, want: "a byte 1; b int 1234"},
	{text: "a;b\n1;1 234,5\n", options: Options{Group: " "}, want: "a byte 1; b float 1234.5"},
	{text: "a;b\n1;1.234\n", want: "a byte 1; b float 1.234", says: "taken as a decimal point in b"},
	{text: "a;b\n0,5;1,234\n", want: "a float 0.5; b float 1.234", says: "decimal commas in a, b"},
	{text: "a;b\n0.5;1,234\n", want: "a float 0.5; b int 1234", says: "thousands in b"},
	{text: "a;b\n1;1,234\n2;none\n", want: `a byte 1 2; b str5 "1,234" "none"`, says: `"none" on line 3`},
	{text: "a,b\n0.5,\"1,2\"\n", want: `a float 0.5; b str3 "1,2"`},
	{text: "a,b\n1,192.168.100.200\n", want: `a byte 1; b str15 "192.168.100.200"`},
	{text: "a\n1,5\n2,25\n", want: "r(459)", says: "line 2 of x.csv has too many cells"},
	{text: "a,b\n1,2\n3,4,5\n6,7\n", want: "r(459)", says: "line 3 of x.csv has too many cells"},
	{text: "a,b,c\n1,x,2\n2,Lee, Ann,\n3,y,4\n", want: "r(459)", says: "line 3"},
	{text: "a,b\n1,2\n3,4,5\n", options: Options{Columns: Span{1, 3}}, want: "a byte 1 3; b byte 2 4; v3 byte . 5"},
	{text: "a,b\n1,2\n3,4,5\n", options: Options{Columns: Span{2, 2}}, want: "b byte 2 4"},
	{text: "a,b\n1\n3,4\n", want: "a byte 1 3; b byte . 4", says: "too few cells, the first on line 2"},
	{text: "a,b\n1,\"5 inch\n2,x\n", want: "r(459)", says: "line 2 of x.csv has an unmatched quote"},
	{text: "a,b\n1,\"5 inch\n2,\"x\"\n", want: "r(459)", says: "bindquotes(loose)"},
	{text: "a,b\n1,\"5\n2,\"x\"\n", options: Options{Binding: Loose}, want: `a byte 1 2; b str2 "\"5" "x"`},
	{text: "a,b\n1,\"x\ny\nz\"\n", options: Options{MaxQuotedRows: 2}, want: "r(459)", says: "maxquotedrows"},
	{text: "a,b\nx,1\ny,2\nTOTAL,3\n\n", want: `a str5 "x" "y" "TOTAL"; b byte 1 2 3`, says: "row of totals"},
	{text: "PK\x03\x04\x14\x00", want: "r(610)", says: "import excel"},
	{text: "s\x02\x01\x00\x00\x00\x00\x00", want: "r(610)", says: "zero bytes"},
	{text: strings.Repeat("a,", 5000) + strings.Repeat("\n1", 20000), want: "r(459)", says: "more cells than it holds"},
}

func TestDoubtStopsOrIsNoted(t *testing.T) { check(t, doubtfulFiles) }

func TestNoDigitIsLostInSilence(t *testing.T) {
	check(t, []example{
		{text: "zip\n90210\n02139\n", want: `zip str5 "90210" "02139"`, says: `"02139" on line 3`},
		{text: "zip\n02139\n", options: Options{Numerics: ColumnSet{All: true}}, want: "zip int 2139"},
		{text: "id\n1\n9007199254740993\n", want: `id str16 "1" "9007199254740993"`, says: "every digit"},
		{text: "id\n9007199254740993\n", options: Options{Numerics: ColumnSet{All: true}}, want: "id double 9.007199254740992e+15", says: "lost digits"},
		{text: "id\n1\n9007199254740991\n", want: "id double 1 9.007199254740991e+15"},
		{text: "a,b,c,d\n100,101,32741,2147483621\n-127,.z,16777217,.a\n", want: "a byte 100 -127; b int 101 .z; c long 32741 1.6777217e+07; d double 2.147483621e+09 .a"},
		{text: "x\n0.5\n1234567.89\n", want: "x double 0.5 1.23456789e+06", says: "a float would lose digits: x"},
		{text: "x\n0.5\n16777217\n", want: "x double 0.5 1.6777217e+07"},
		{text: "x\n1.100000000\n.33333334\n", want: "x float 1.1 0.33333334"},
		{text: "x\n1234567.89\n", options: Options{Fractions: store.Float}, want: "x float 1.2345679e+06"},
		{text: "x,y,z\n1e300,1e-300,1e999\n", want: `x double 1e+300; y double 1e-300; z str5 "1e999"`},
		{text: "x\n-0\n-0.0\n", want: "x byte 0 0"},
	})
}

func TestWordsAmongNumbers(t *testing.T) {
	const text = "id,x\n1,5\n2,n/a\n3,<0.1\n4,7\n"
	check(t, []example{
		{text: text, want: `id byte 1 2 3 4; x str4 "5" "n/a" "<0.1" "7"`, says: `"n/a" on line 3, "<0.1" on line 4; numericcols(2)`},
		{text: text, options: Options{Numerics: ColumnSet{Numbers: []int{2}}}, want: "id byte 1 2 3 4; x byte 5 . . 7", says: `"n/a" on line 3`},
		{text: text, options: Options{Missing: []string{"n/a", "<0.1", "7"}}, want: "id byte 1 2 3 4; x byte 5 . . ."},
		{text: "land,x\nDE,1\nNA,\n", want: `land str2 "DE" "NA"; x byte 1 .`, says: "kept as a code"},
		{text: "land,x\nDE,1\nNA,NA\n", want: `land str2 "DE" ""; x byte 1 .`},
		{text: "name,x\n\"NA\",1\nNA,\"NA\"\nAnn,2\n", want: `name str3 "NA" "" "Ann"; x byte 1 . 2`},
		{text: "x\n1\nNA\n", options: Options{Strings: ColumnSet{All: true}}, want: `x str2 "1" "NA"`},
		{text: "x\n1\nNA\n", options: Options{Missing: []string{}}, want: `x str2 "1" "NA"`},
	})
}

func TestNamesAndOptions(t *testing.T) {
	check(t, []example{
		{text: "", want: "", says: "empty"},
		{text: "a,b", want: "a byte; b byte"},
		{text: "x,X,if,2020,,v2\n1,2,3,4,5,6\n", want: "x byte 1; v2_2 byte 2; v3 byte 3; v4 byte 4; v5 byte 5; v2 byte 6"},
		{text: "x,X\n1,2\n", options: Options{Case: heading.Preserve}, want: "x byte 1; X byte 2"},
		{text: ",x\n0,5\n", want: "v1 byte 0; x byte 5"},
		{text: "a,b,,,\n1,2,3,4,5\nu,v,w,x,y\n1,2,3,4,5\n1,2,3,4,5\n", options: Options{Columns: Span{1, 1}}, want: `a str1 "1" "u" "1" "1"`},
		{text: "1,a\n2,b\n", want: `v1 byte 1 2; v2 str1 "a" "b"`, says: "varnames(1)"},
		{text: "1,5;2,5\n3,5;4\n", want: "v1 float 1.5 3.5; v2 float 2.5 4"},
		{text: "a,b\nc,d\n", want: `a str1 "c"; b str1 "d"`, says: "varnames(nonames)"},
		{text: "a,b\nc,d\n", options: Options{NamesRow: NoNames, Names: []string{"P"}}, want: `P str1 "a" "c"; v2 str1 "b" "d"`},
		{text: "x,y,z\n\na;b\n1;2\n3;4\n5;6\n", options: Options{NamesRow: 3, Rows: Span{5, 5}}, want: "a byte 3; b byte 4"},
		{text: "a,b\n", options: Options{NamesRow: 3}, want: "r(198)"},
		{text: "a,b\n", options: Options{Strings: ColumnSet{Numbers: []int{3}}}, want: "r(198)"},
		{text: "a\n1\n\n2\n", options: Options{KeepEmptyRows: true}, want: "a byte 1 . 2"},
		{text: " a  b \n1\t \"x y\"\n", options: Options{Delimiters: []string{" ", "\t"}, Collapse: true}, want: `a byte 1; b str3 "x y"`},
		{text: "a::b\n1::x:y\n", options: Options{Delimiters: []string{"::"}}, want: `a byte 1; b str3 "x:y"`},
		{text: "a,b\n1,\" x \"\"y\"\"\"\n2,5\" nail\n3,\"Big\" Joe\n", want: `a byte 1 2 3; b str9 " x \"y\"" "5\" nail" "\"Big\" Joe"`},
		{text: "a,b\n1,\"x\"\"y\"\n", options: Options{Stripping: StripAll}, want: `a byte 1; b str2 "xy"`},
		{text: "a,b\n1,\"x,y\"\n", options: Options{Stripping: StripNone}, want: `a byte 1; b str5 "\"x,y\""`},
		{text: "a,b\n\"x,y\"\n", options: Options{Binding: NoBind}, want: `a str2 "\"x"; b str2 "y\""`},
		{text: "a,b\n1,\xc6\n", options: Options{Encoding: "windows-1251"}, want: `a byte 1; b str2 "Ж"`},
		{text: "a,b\néé,\xe9\n", want: `a str4 "éé"; b str2 "é"`, says: "line 2 has bytes"},
		{text: "a", options: Options{Encoding: "klingon"}, want: "r(198)"},
	})
}

func TestEndlessRowIsNotKept(t *testing.T) {
	text := strings.Repeat("a,", 2*store.MaxVariables)
	if w, _ := newDialect([]string{","}, Options{}).readRow([]byte(text), 0, 1); len(w.cells) > store.MaxVariables+1 || w.end != len(text) {
		t.Errorf("kept %d cells, up to byte %d", len(w.cells), w.end)
	}
	if got, messages := outcome(t, text, Options{}, blockSize); got != "r(900)" || !strings.Contains(messages, "120000") {
		t.Errorf("got %.100s: %s", got, messages)
	}
}

func TestReadStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Read(ctx, []byte(ward), "x.csv", Options{}); rc.Of(err) != rc.Break {
		t.Errorf("got %v", err)
	}
}
