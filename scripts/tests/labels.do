quietly set obs 3
generate byte x = _n
generate byte y = _n - 1
generate s = "a"
label data "Doses, if any, in mg"
label variable x `"The "first", if in doubt"'
label var y unquoted, with a comma
label define dose 1 "low, if any" 2"mid"3 high .a "not asked"
label define dose -1 `"a "quoted" text"', add
label define dose 2 "" 3 "very high", modify
label values x y dose
describe
list
label list dose
assert r(k) == 4 & r(min) == -1 & r(max) == 3 & r(hasemiss) == 1
label copy dose other
label define other 0 "none", replace
label values y other, nofix
label dir
assert r(names) == "other dose"

* A saved file gives the labels back, whatever they hold.
label define odd 1 "US\$x // 5" 2 "a \`b' c" 3 "c:\\`'\$d" 4 " padded "
label list odd
label save using saved
label drop _all
quietly do saved
label list

label language en, rename
label language de, new
label variable x "Dosis"
label values x other
describe x y
label language en
describe x y
label language fr, new copy
label language
assert r(k) == 3 & r(languages) == "en de fr" & r(language) == "fr"
label language fr, delete
quietly save both
use both
label language de
assert c(changed)
describe x y
label language en, delete
label values x .
label variable x
describe x

capture noisily label define dose 5 "again"
assert _rc == 110
capture noisily label define dose 5 "new" 1 "taken", add
assert _rc == 180
quietly label list dose
assert r(k) == 4
capture noisily label define bad 1.5 "half"
capture noisily label define bad . "dot"
capture noisily label define bad 1 two words
capture noisily label define bad 1
capture noisily label define bad 1 "open
capture noisily label define bad 1 "a", sort
capture noisily label variable x "a" "b"
capture noisily label values x s dose
assert _rc == 181
capture noisily label drop other absent
assert _rc == 111
capture noisily label copy dose other
capture noisily label save dose using saved
assert _rc == 602
capture noisily label language es
capture noisily label language de, new
capture noisily label language de, delete

label define answer 1 "Yes" -2 "No" .a "Refused"
numlabel answer, add
numlabel answer, add
assert "`: label answer 1'|`: label answer -2'|`: label answer .a'" == "1. Yes|-2. No|.a. Refused"
numlabel, remove
numlabel answer, add mask("[#] ") detail
assert "`: label answer 1'" == "[1] Yes"
capture noisily numlabel answer
