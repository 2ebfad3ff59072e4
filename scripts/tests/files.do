* use, sysuse, save and clear. Downloads are tested in Go, against a server on loopback.
webuse query
capture noisily webuse set ftp://127.0.0.1
assert _rc == 198
webuse set 127.0.0.1:0/data/ // nothing can listen there
assert "$S_WEB" == "http://127.0.0.1:0/data"
sysuse dir
assert "`r(files)'" == "absences.dta clinic.dta earnings.dta"
sysuse clinic
assert _N == 500 & c(changed) == 0
capture noisily save, replace
assert _rc == 198

* Saving
save mine
capture noisily save mine
assert _rc == 602
generate byte old = age >= 65
capture noisily use mine
assert _rc == 4
capture noisily sysuse earnings
assert _rc == 4
sa, replace
assert c(changed) == 0 & c(filename) == "mine.dta"
save "my copy", replace orphans
capture noisily save other, all
assert _rc == 198
capture noisily save my copy
assert _rc == 198
capture noisily save "`nothing'", replace
assert _rc == 198
capture noisily save "./`nothing'", replace
assert _rc == 198
capture save absent/mine
assert _rc == 603 & c(filename) == "my copy.dta"

* Parts of a file
count if old & id <= 100
local old = r(N)
u sbp id if old in 1/100 using mine
assert _N == `old' & c(k) == 2 & c(changed) == 0
use crp_* using mine if id > 490
assert _N == 10 & c(k) == 2
use mine in 11/20
assert id == _n + 10
capture noisily use bmj using mine
assert _rc == 111
capture noisily use mine if nothing > 1
assert _rc == 111
capture noisily use in 1/501 using mine
assert _rc == 198
capture noisily use mine using "`nothing'"
assert _rc == 198
capture noisily use, clear
assert _rc == 198
capture noisily use clinic, clear
assert _rc == 601
capture noisily sysuse data/clinic
assert _rc == 198
assert _N == 10

* Value labels
label define spare 1 "Unattached"
save labelled
save bare, nolabel
label list sex
use labelled
label list spare
use labelled, nolabel
capture label list sex
assert _rc == 111
use bare
capture label list sex
assert _rc == 111

* Empty datasets
drop if 1
save norows
clear
capture noisily save nothing
assert _rc == 111
save nothing, emptyok
use norows
assert _N == 0 & c(k) == 12
use nothing
assert c(k) == 0

* Clearing
sysuse absences
scalar s = 1
matrix M = (1, 2)
global kept yes
count
clear matrix
capture matrix list M
assert _rc == 111 & r(N) == 300
clear results
assert r(N) == . & _N == 300
clear
assert s == 1 & _N == 0 & c(filename) == ""
clear all
capture display s
assert _rc == 111 & "$kept" == "yes"
capture noisily clear frames
assert _rc == 198
capture noisily clear age
assert _rc == 198

webuse set
assert "$S_WEB" == ""
