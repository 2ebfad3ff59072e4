* Folders and files
local start `c(pwd)'
mkdir "my results"
capture mkdir "my results"
assert _rc == 693
mkdir "my results\tables", public
cd my results\tables
assert strmatch(c(pwd), "*my results?tables")
sysuse clinic
save ..\clinic
capture cd "C:\Users\nobody"
assert _rc == 170
cd "`start'"
assert fileexists("my results\clinic.dta")
copy "my results\clinic.dta" .
copy clinic.dta twin.dta
assert fileread("twin.dta") == fileread("my results/clinic.dta")
foreach case in "602 copy clinic.dta twin.dta" "601 copy nosuch.dta twin.dta, replace" "603 copy clinic.dta nosuch/x.dta" "603 copy . x" ///
    "198 copy clinic.dta" "601 erase twin" "601 erase *.dta" "693 erase ." "693 rmdir twin.dta" "693 rmdir nosuch" "693 mkdir a/b" ///
    "601 dir nosuch" "0 ls *.none" "601 type nosuch" "603 type ." "198 erase a b" "198 timer on 101" "198 set rng kiss32" {
    gettoken code command : case
    capture `command'
    assert _rc == `code'
}
copy twin.dta twin.dta, replace
use twin
rm twin.dta
capture rmdir "my results"
assert _rc == 693 & !fileexists("twin.dta")
rmdir "my results/tables"

* Logs
capture log close
assert _rc == 606
log close _all
log using first
log using "my results\second.log", name(plain)
log query
assert r(name) == "<unnamed>" & r(type) == "smcl" & r(status) == "on" & strmatch(r(filename), "*first.smcl")
foreach case in "604 log using third" "604 log using first.smcl, name(b) replace" "602 log using clinic.dta, name(b)" "606 log off b" ///
    "603 log using nosuch/x, name(b)" "198 log using x, name(b) append replace" "198 log using tables/, name(b)" {
    gettoken code command : case
    capture `command'
    assert _rc == `code'
}
display 1000 + 1 "{c -(}"
quietly display 1000 + 2
log off plain
display 1000 + 3
log on plain
cd "my results"
display 1000 + 4
type second.log
cd ..
log close _all
display 1000 + 5
program logged
    args file numbers
    forvalues n = 1/6 {
        assert regexmatch(fileread("`file'"), "^100`n'") == (strpos("`numbers'", "`n'") > 0)
    }
end
logged "my results/second.log" 14
logged first.smcl 134
assert strpos(fileread("first.smcl"), "{smcl}") == 1 & strpos(fileread("first.smcl"), "1001{c -(}")
log using first, append nomsg
display 1000 + 6
log close
logged first.smcl 1346
set logtype text
log using first.smcl, replace
log close
logged first.smcl
log using fourth
log close
confirm file fourth.log

* Timers
forvalues i = 1/2 {
    timer on 7
    sleep 5
    timer off 7
}
timer list
assert r(nt7) == 2 & r(t7) >= .01
clear all
timer list
assert r(t7) == .

* How do-files begin
cls
set more off, perm
set mem 500m
set matsize 11000
set maxvar 32767, permanently
set linesize 200
set scheme s1mono
set cformat %9.2f
pause on
pause look at this
clear matrix
clear mata
global kept 1
macro drop _all
assert "$kept" == ""

* Text stays text
set obs 2
global secret expanded
generate text = char(36) + "secret " + char(96) + "=1/0" + char(39) + "{hline}" + char(27)
assert `"`=text[1]'"' == text & `"`: display text[1]'"' == text
local stored = text[1]
assert `"`macval(stored)'"' == text
label variable text "\$secret"
assert "`: variable label text'" == char(36) + "secret"
log using shown.log
display text[1]
list
tabulate text
bysort text: count
log close
assert !strpos(fileread("shown.log"), "expanded") & !strpos(fileread("shown.log"), char(27))
assert strpos(fileread("shown.log"), char(10) + subinstr(text, char(27), "\x1b", 1) + char(10))
