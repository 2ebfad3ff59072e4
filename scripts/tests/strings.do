* String functions. Expected values follow from each function's documented definition, unless a source is named.

* Bytes
assert "ab" + "c" == "abc" & 2*"ab" == "abab" & "ab"*0 == "" & "ab"*. == ""
assert abbrev("displacement", 8) == "displa~t" & abbrev("displacement", .) == "displacement"
assert char(65) == "A" & strlen(char(200)) == 1 & char(256) == "" & char(-1) == "" & char(.) == ""
assert indexnot("12a4", "0123456789") == 3 & indexnot("12", "21") == 0 & indexnot("", "a") == 0
assert plural(1, "row") == "row" & plural(-1, "row") == "row" & plural(0, "row") == "rows"
assert plural(2, "box", "+es") == "boxes" & plural(2, "is", "are") == "are" & plural(2, "fits", "-s") == "fit"
assert itrim("  a   b  c  ") == "  a b c  " & stritrim("   ") == "   "
assert ltrim(" a ") == "a " & rtrim(" a ") == " a" & trim(char(9) + "a") != "a"
assert proper("o'nEIL 2nd-rate") == "O'Neil 2Nd-Rate" & strupper("é") == "é" & reverse("abc") == "cba"
assert strpos("banana", "an") == 2 & strrpos("banana", "an") == 4 & index("a", "b") == 0 & strrpos("a", "b") == 0
assert strpos("a", "") == 1 & strrpos("abc", "") == 1
assert strmatch("bmi_2", "b*_?") & !match("bmi", "b?") & strmatch("", "*") & strmatch("é", "?")
assert substr("abcdef", -3, 2) == "de" & substr("abcdef", 2, .) == "bcdef"
assert substr("abc", 0, 2) == "" & substr("abc", 4, 1) == "" & substr("abc", -4, 2) == "" & substr("abc", ., 1) == ""
assert subinstr("banana", "a", "o", 2) == "bonona" & subinstr("banana", "a", "", .) == "bnn"
assert subinstr("ab", "", "x", .) == "ab" & subinstr("ab", "a", "x", 0) == "ab"
assert subinword("a aa a a", "a", "b", .) == "b aa b b" & subinword("x ab x", "x", "", 1) == " ab x"
assert strtoname("2 b-c") == "_2_b_c" & strtoname("2b", 0) == "2b" & strlen(strtoname(40*"1")) == 32 & strtoname("") == ""
assert word(" a  b c", 2) == "b" & word("a b", -1) == "b" & word("a b", 3) == "" & word("a", .) == ""
assert wordcount("") == 0 & wordcount("a" + uchar(160) + "b c") == 2
assert string(1.5) == "1.5" & strofreal(2, "%5.2f") == "2.00" & string(.a) == ".a" & real("x") == . & real(" 1e2 ") == 100

* Soundex: the examples of the US National Archives
assert soundex("Washington") == "W252" & soundex("Lee") == "L000" & soundex("Pfister") == "P236"
assert soundex("Tymczak") == "T522" & soundex("Jackson") == "J250" & soundex_nara("Ashcraft") == "A261"
assert soundex("Ashcraft") == "A226" & soundex("12") == ""

* Characters
assert uchar(233) == "é" & uchar(55296) == "" & uchar(1114112) == "" & uchar(.) == ""
assert strlen("é中") == 5 & ustrlen("é中") == 2 & udstrlen("é中") == 3
assert usubstr("añejo", 2, 2) == "ñe" & usubstr("añejo", -4, .) == "ñejo" & usubstr("añejo", 0, 1) == "" & usubstr("añ", 1, -1) == ""
assert udsubstr("中文字", 2, 3) == "文" & udsubstr("中", 1, 1) == "" & udsubstr("中文", 1, .) == "中文"
assert ustrleft("añejo", 2) == "añ" & ustrright("añejo", 4) == "ñejo" & ustrright("añ", 9) == "añ" & ustrright("añ", 0) == ""
assert ustrpos("ñaña", "a") == 2 & ustrpos("ñaña", "a", 3) == 4 & ustrpos("ñaña", "a", 5) == 0
assert ustrrpos("ñaña", "a") == 4 & ustrrpos("ñaña", "a", 3) == 2 & ustrrpos("ñaña", "x") == 0
assert usubinstr("ñaña", "ñ", "n", 1) == "naña" & ustrreverse("añ") == "ña"
assert ustrtrim(uchar(160) + "a" + char(9)) == "a" & ustrltrim(" a ") == "a " & ustrrtrim(" a ") == " a"
assert ustrtoname("1 año") == "_1_año" & ustrlen(ustrtoname(40*"ñ")) == 32
assert uisdigit("٣") & !uisdigit("a") & uisletter("ñ1") & !uisletter("") & uisletter(char(200)) < 0

* Unicode's SpecialCasing.txt, annexes 15 and 29, and CLDR's Swedish order
assert ustrupper("straße") == "STRASSE" & ustrlower("ÉI") == "éi" & ustrlower("I", "tr") == "ı" & ustrtitle("éL niño") == "Él Niño"
assert ustrnormalize("é", "nfd") == "e" + uchar(769) & ustrnormalize("e" + uchar(769), "nfc") == "é"
assert ustrnormalize("ﬁ", "nfkc") == "fi" & ustrnormalize("Aﬁ", "nfkcc") == "afi" & ustrnormalize("a", "x") == ""
assert ustrwordcount("can't stop-gap, 3.5") == 6 & ustrword("stop-gap", 2) == "-" & ustrword("el niño", -1, "es") == "niño"
assert ustrcompare("ö", "z") == -1 & ustrcompare("ö", "z", "sv") == 1 & ustrcompare("a", "a") == 0 & ustrcompare("a", "B") == -1
assert ustrsortkey("ö") < ustrsortkey("z") & ustrsortkey("ö", "sv") > ustrsortkey("z", "sv")

* Encodings
assert tobytes("aé") == "\d097\d195\d169" & tobytes("aé", 1) == "\x61\xc3\xa9"
assert ustrtohex("aé😀") == "\u0061\u00e9\U0001f600" & ustrtohex("aé", 2) == "\u00e9" & strlen(ustrtohex(300*"a")) == 1200
assert ustrunescape("\u00e9\x41\101\t\\") == "éAA" + char(9) + "\" & ustrunescape("\ud83d\ude00") == "😀"
assert ustrunescape("a\u12") == "" & ustrunescape("\UFFFFFFFF") == ""
scalar broken = "a" + char(228) + char(184) + "b" + char(255)
assert ustrinvalidcnt(broken) == 2 & ustrlen(broken) == 4 & ustrfix(broken, "?!") == "a?b?" & ustrfix(broken, "") == "ab"
assert ustrfix(char(255)) == uchar(65533) & ustrinvalidcnt(uchar(65533)) == 0
scalar latin = "n" + char(233) + "e"
assert ustrfrom(latin, "latin1", 1) == "née" & ustrto("née", "latin1", 1) == latin & ustrfrom(char(128), "windows-1252", 1) == "€"
assert ustrfrom(latin, "utf-8", 1) == "n" + uchar(65533) + "e" & ustrfrom(latin, "utf-8", 2) == "ne"
assert ustrfrom(latin, "utf-8", 3) == "" & ustrfrom(latin, "utf-8", 4) == "n%XE9e" & ustrfrom("a", "nope", 1) == ""
assert ustrfrom(uchar(65533), "utf-8", 3) == uchar(65533) & ustrfrom("a" + char(189), "utf-8", 2) == "a"
assert ustrto("né", "ascii", 1) == "n" + char(26) & ustrto("né", "ascii", 2) == "n" & ustrto("né", "ascii", 3) == ""
assert ustrto("né", "ascii", 4) == "n\u00E9" & tobytes(ustrto("あ", "shift_jis", 1), 1) == "\x82\xa0"
foreach encoding in shift_jis utf-16 utf-16le gb18030 iso-2022-jp {
    assert ustrfrom(ustrto("aあ中b", "`encoding'", 3), "`encoding'", 3) == "aあ中b"
}

* Regular expressions
assert regexm("id 42-x", "([0-9]+)-(y)?(.)")
assert regexs(0) == "42-x" & regexs(1) == "42" & regexs(2) == "" & regexs(3) == "x" & regexs(4) == "" & regexs(.) == ""
assert ustrregexm("ñ7", "(\w)\d") & ustrregexs(1) == "ñ" & regexs(1) == "42"
assert !regexm("a", "(b)") & regexs(1) == ""
assert regexmatch("K=9", "(?<key>k)=(\d)", 1) & regexcapturenamed("key") == "K" & regexcapture(2) == "9" & regexcapturenamed("x") == ""
assert regexm("é", "^..$") & regexm("é", "é") & ustrregexm("é", "^.$") & ustrregexm("É", "\u00e9", 1) & !ustrregexm("É", "é")
assert !ustrregexm("niño", "\bni\b") & ustrregexm("un é.", "\bé\b") & ustrregexm("ñ", "^[[:alpha:]]$")
assert regexr("aXbX", "X", "$0") == "a$0bX" & regexr("a", "b", "c") == "a"
assert regexreplace("ab ab", "(a)(b)", "$2\1") == "ba ab" & regexreplaceall("ab AB", "a", "<$&>", 1) == "<a>b <A>B"
assert ustrregexrf("ñaña", "ñ", "n") == "naña" & ustrregexra("a b", "(\w)", "$10") == "a0 b0"
assert ustrregexra("baac", "a*", "-") == "-b--c-" & ustrregexra("ñu", "", ".") == ".ñ.u." & ustrregexra("aaa", "^a", "") == "aa"
assert ustrregexm("a" + char(10), "a$") & !ustrregexm("a" + char(10), "a\z") & !regexm("a" + char(10), "a$")
assert !regexm(5000*"a", "(a*)*b")

set obs 3
generate s = word("a1 b c3", _n)
generate digit = regexs(1) if regexm(s, "([0-9])")
assert digit == cond(_n == 2, "", string(_n))
assert cond(regexm(s, "([0-9])"), regexs(1), "") == digit
generate p = word("^a ^a 3$", _n)
assert regexm(s, p) == (_n != 2) & regexm(s, p[1]) == (_n == 1)

* A pattern that cannot be run is an error, and changes nothing
replace p = "c(?=3)" in 3
foreach pattern in p `""(?<=a)1""' `""(a)\1""' `""(""' "p[_n-1]" "string(runiform())" {
    capture replace s = ustrregexra(s, `pattern', "")
    assert _rc == 198 & s == word("a1 b c3", _n)
}
capture display regexm("a", 1)
assert _rc == 109
drop _all

* No result passes 16 MiB
scalar big = 9000000*"a"
assert big + big == "" & subinstr(big, "a", big, .) == "" & tobytes(big) == ""
assert subinword("a a a", "a", big, .) == "" & ustrregexra("aaa", "a", big) == "" & plural(2, big, "+" + big) == ""

* Programming
assert chop(2.99999, 1e-4) == 3 & chop(2.9, 1e-4) == 2.9 & chop(.a, 1) == .a
assert fmtwidth("%-12.3f") == 12 & fmtwidth("%9s") == 9 & fmtwidth("x") == .
assert smallestdouble() == 2^(-1022) & inlist(byteorder(), 1, 2) & _caller() == c(version) & !has_eprop("b")
sysuse clinic, clear
save one
regress bmi visits
assert has_eprop("V") & fileexists("one.dta") & !fileexists("two.dta") & !fileexists(".") in 1
assert substr(fileread("one.dta"), 1, 11) == "<stata_dta>" & filereaderror(fileread("one.dta")) == 0 in 1
assert filereaderror(fileread("two.dta")) == 601 in 1

* A typed width is kept, which is how a code is cut to its first characters.
clear
set obs 2
generate diagnosis = cond(_n == 1, "I21.4", "J4")
generate str3 chapter = diagnosis
generate str whole = diagnosis
assert chapter == cond(_n == 1, "I21", "J4") & "`: type chapter'" == "str3" & whole == diagnosis
