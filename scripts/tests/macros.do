* Expected values are worked out from the rules in repl/manual/macros.md.

* Words, pieces and lengths.
local s `"one "two words" é日"'
assert `: word count `s'' == 3 & `: word count' == 0 & "`: word 2 of `s''" == "two words" & "`: word 9 of `s''" == ""
local t "the quick extraordinarily brown fox"
assert "`: piece 1 9 of "`t'"'" == "the quick" & "`: piece 2 9 of "`t'"'" == "extraordi" & "`: piece 3 9 of "`t'"'" == "narily"
assert "`: piece 2 9 of "`t'", nobreak'" == "extraordinarily" & "`: piece 3 9 of "`t'", nobreak'" == "brown fox"
assert "`: piece 99 9 of "`t'"'" == ""
global u é日
assert `: strlen global u' == 5 & `: length global u' == 5 & `: ustrlen global u' == 2 & `: udstrlen global u' == 3
assert `: strlen local nothing' == 0
local raw "\$u"
local copy : copy local raw
assert `: strlen local copy' == 2

* subinstr
local s "or for or, or"
assert "`: subinstr local s "or" "x"'" == "x for or, or" & "`: subinstr local s "" "x", all'" == "`s'"
local r : subinstr local s "or" "x", all count(local n)
assert "`r'" == "x fx x, x" & `n' == 4
local r : subinstr local s "or" "", all word count(global n)
assert "`r'" == " for or, " & $n == 2
assert "`: subinstr local s "," ";"'" == "or for or; or"

* Lists count repeated elements separately.
local a a b c b
local b b
local bbb b b b
local shuffled b b c a
global g c d
assert "`: list uniq a'" == "a b c" & "`: list dups bbb'" == "b b" & `: list sizeof global(g)' == 2
assert "`: list sort a'" == "a b b c" & "`: list rsort a'" == "c b b a"
assert "`: list a - b'" == "a c b" & "`: list a|bbb'" == "a b c b b" & "`: list a & bbb'" == "b b"
assert "`: list local(a) | global(g)'" == "a b c b d"
assert `: list b in a' & !`: list bbb in a' & `: list nothing in a'
assert `: list a === shuffled' & !`: list a == shuffled' & `: list a == a' & !`: list b === bbb'
local q `"  "x"   "y z" `"w"' "'
local clean : list clean q
local tidy : list retokenize q
assert `"`clean'"' == `"x "y z" w"' & `"`tidy'"' == `""x" "y z" `"w"'"'
assert `: list posof "y z" in q' == 2 & `: list posof "y" in q' == 0
local sort a b
assert "`: list sort - b'" == "a"

* The data.
sysuse clinic
generate str3 code = "abc"
label define size 1 "small" 2 "enormous" .a "refused"
label values visits size
assert "`: type bm'" == "float" & "`: type code'" == "str3" & "`: format bmi'" == "%9.0g" & "`: sortedby'" == "id"
assert "`: value label visits'" == "size" & "`: var lab age'" == "Age (years)" & "`: data label'" == "Fictional blood pressure clinic"
assert "`: label size 2'" == "enormous" & "`: label (visits) 2 4'" == "enor" & "`: label size .a'" == "refused"
assert "`: label size 7'" == "7" & "`: label size 7, strict'" == "" & "`: label (age) 7'" == "7" & `: label size maxlength' == 8
assert "`: permname fresh'" == "fresh" & "`: permname age'" == "age1" & "`: permname diabetes, length(8)'" == "diabete1"
assert "`: permname 2 b'" == "_2_b" & "`: permname str'" == "str" & "`: permname str5'" == "_str51"

* Characteristics.
char _dta[source] "a survey"
char define age[unit] years
char age[low] 18
assert "`_dta[source]'" == "a survey" & "`: char age[unit]'" == "years" & "`: char age[]'" == "unit low" & "`nosuch[unit]'" == ""
char sbp[low] 60
capture char rename age sbp
assert _rc == 110 & "`sbp[unit]'" == "" & `age[low]' == 18
char sbp[low]
char rename age sbp
assert "`: char age[]'" == "" & `sbp[low]' == 18

* Files, results and matrices.
save one
save "two b"
local found : dir . files "*.dta"
assert `"`found'"' == `""one.dta" "two b.dta""'
local found : dir "." dirs "*", nofail respectcase
assert `"`found'"' == "" & "`: env MISH_NO_SUCH_VARIABLE'" == ""
quietly count
assert "`: r(scalars)'" == "N" & "`: r(macros)'" == ""
quietly nbreg visits age
local matrices : e(matrices)
assert `: list posof "V" in matrices' & "`: e(functions)'" == "sample"
assert "`: colnames e(b)'" == "age _cons lnalpha" & "`: coleq e(b)'" == "visits visits /"
assert "`: colfullnames e(b)'" == "visits:age visits:_cons /:lnalpha" & `: colnumb e(b) /:lnalpha' == 3
matrix A = (1, 2, 3 \ 4, 5, 6)
local equations : roweq A, quoted
assert `"`equations'"' == `""_" "_""' & "`: rownames A'" == "r1 r2" & "`: rowfullnames A'" == "r1 r2"
assert `: rowsof A' == 2 & `: colsof A' == 3 & `: rownumb A r2' == 2 & `: colnumb A none' == .
scalar one = 1
scalar other = "x"
assert "`: all scalars'" == "one other" & "`: all string scalars'" == "other" & "`: all matrices'" == "A" & "`: all globals "u*"'" == "u"
assert "`: display %5.2f 1/3 _col(8) "{bf:x}"'" == " 0.33  {bf:x}"

* Steps and definitions.
local i 1
local i++
local ++i
local i--
macro define _j = `i' + 1
macro define k text
local dashes --
assert `i' == 2 & `j' == 3 & "$k" == "text" & "`dashes'" == "--"

* The short cut for counters agrees with the compiler, which brackets call on.
foreach e in "7+1" "007 - 9" "5 - 5" "-2 + 3" "2 - -3" "1e+2" "1e-2" "1 - 2 - 3" "2*3 + 1" "1 - 2*3*4 - 5" "0 - 0*3" "999999999*999999999" "99999999*9999999 + 1" "7" "999999999 + 999999999" "12345678901234567890 + 1" ". + 1" {
    assert "`=`e''" == "`=(`e')'"
}

* gettoken
local s `"  "a b" c+d==e (f (g)) h[1, 2],i"'
gettoken t : s, quotes qed(q)
assert `"`t'"' == `""a b""' & `q' == 1
gettoken t s : s
assert "`t'" == "a b" & "`s'" == " c+d==e (f (g)) h[1, 2],i"
foreach want in c + d == e {
    gettoken t s : s, parse(" +=") qed(q) match(paren)
    assert "`t'" == "`want'" & `q' == 0 & "`paren'" == ""
}
gettoken t s : s, match(paren)
assert "`t'" == "f (g)" & "`paren'" == "("
gettoken (global) t (local) s : s, parse(",") bind
assert "$t" == "h[1, 2]" & "`s'" == ",i"
gettoken t s : nothing
assert "`t'`s'" == ""
local s y z = x
gettoken s : s, parse("=")
assert "`s'" == "y z "

* tokenize and macro shift
tokenize `"a "b c" "" d"'
assert "`2'" == "b c" & "`3'" == "" & "`4'" == "d" & "`*'" == "a b c d"
macro shift
assert "`1'" == "b c" & "`3'" == "d" & "`4'" == ""
macro shift 2
assert "`*'" == "d"
tokenize "x y ++z", parse("+")
assert "`1'|`2'|`3'|`4'" == "x y|+|+|z"
tokenize
assert "`*'" == ""

* unab and numlist
unab v : crp* ag, max(3)
assert "`v'" == "crp_lo crp_hi age"
numlist "5 1/3 0(.5)1", sort range(>= 0 <6)
assert r(numlist) == "0 .5 1 1 2 3 5"
numlist "1 .a", missingokay ascending integer
assert r(numlist) == "1 .a"

* Return codes.
local open (a
local quote = substr(`""a""', 1, 2)
foreach case in "0 confirm existence a" "6 confirm e" "0 confirm file one.dta" "601 confirm file one" "602 confirm new file one.dta" ///
    "0 confirm new file three" "603 confirm new file no/such" "0 confirm numeric format %9.2f" "7 confirm string format %9.2f" ///
    "0 confirm date format %td" "7 confirm date format %9s" "7 confirm format 9" "0 confirm names a b" "7 confirm name 1a" ///
    "0 confirm number -1e3" "7 confirm number abc" "7 confirm number ." "7 confirm integer number 1.5" "0 confirm matrix A e(b)" ///
    "111 confirm matrix B" "0 confirm scalar one" "111 confirm scalar two" "0 confirm var ag crp*" "111 confirm variable ag, exact" ///
    "7 confirm variable" "110 confirm new variable age" "0 confirm new v ag" "198 confirm new variable 1a" ///
    "7 confirm numeric variable age code" "0 confirm str var code" "0 confirm str# variable code" "7 confirm str4 variable code" ///
    "0 confirm byte variable age" "7 confirm float variable age" "198 confirm frame a" ///
    "0 error 0" "2000 error 1999 + 1" "12345 error 12345" "198 error 1.5" "198 error" ///
    "100 unab v :" "0 unab v :, min(0)" "103 unab v : crp*, max(1)" "102 unab v : age, min(2)" "111 unab v : no, name(by())" ///
    "121 numlist a" "122 numlist 1, min(2)" "123 numlist 1/3, max(2)" "124 numlist 1/2, descending" "125 numlist 0, range(>0)" ///
    "126 numlist .5, integer" "127 numlist ." "198 numlist 1, range(5)" ///
    "132 gettoken t : open, match(p)" "132 gettoken t : quote" "198 gettoken t" "198 gettoken a b c : s" "198 macro shift x" ///
    "198 local x : sysdir SITE" "198 local x :" "198 local x : word 0 of a" "198 local x : list a + b" "198 local x : copy a" ///
    "111 local x : type nosuch" "111 local x : rownames B" "601 local x : dir nosuch files *" "111 char nosuch[a] b" "198 char age" {
    gettoken code command : case
    capture `command'
    if _rc != `code' {
        display as error "`command' gave " _rc
        error 9
    }
}
capture error 459
capture error _rc
assert _rc == 459
