* import delimited, export delimited, insheet and outsheet. The guesses are tested in store/delimited.
set obs 3
generate long id = 100000 * _n
generate float dose = _n / 10 in 1/2
generate double exact = _n / 3
generate byte arm = cond(_n == 3, .a, _n)
generate int day = 21914 + _n
generate note = cond(_n == 1, "=1+1", cond(_n == 2, char(36) + "x; " + char(96) + "y'", "NA"))
label define arms 1 "placebo" 2 "drug, high"
label values arm arms
global x expanded
local y expanded

* Values come back, and are never expanded.
export delimited trial, nolabel verbatim
capture noisily export delimited trial
assert _rc == 602
capture noisily import delimited trial
assert _rc == 4
save trial
import delimited using trial, clear
assert r(N) == 3 & r(k) == 6 & r(delimiters) == "," & r(encoding) == "UTF-8" & c(changed)
assert id == 100000 * _n & exact == _n / 3 & dose == cond(_n < 3, float(_n / 10), .) & arm[3] == .a
assert note[1] == "=1+1" & strlen(note[2]) == 7 & note[3] == "NA"
describe

use trial, clear
export delim arm note using labelled.txt in 1/2, delimiter(tab) novarnames quote
import delim a b using labelled.txt, clear varnames(nonames)
assert _N == 2 & a[2] == "drug, high" & b[1] == "'=1+1"

* Options
import delimited trial, clear rowrange(3:) colrange(2:3) asdouble case(upper)
assert _N == 2 & c(k) == 2 & DOSE[1] == .2
import delimited trial, clear stringcols(1) numericcols(6) asfloat delimiters(",") encoding(latin1)
assert id[1] == "100000" & note == . & exact == float(_n / 3)
import delimited trial, clear missing(100000 "NA")
assert id[1] == . & note[3] == ""
import delimited trial, clear delimiters(whitespace) bindquotes(nobind) varnames(1) colrange(:1)
assert c(k) == 1

* The older commands
use trial, clear
outsheet id exact arm using old
outsheet id exact using old.raw, comma nonames
insheet using old.out, clear tab names case
assert arm[1] == "placebo" & exact == _n / 3
insheet p q using old, clear nodouble
assert _N == 3 & q == float(_n / 3)

* A failure leaves the data alone.
foreach option in rowrange(3:2) varnames(x) stringcols(9) case(title) parselocale(de) decimalseparator(x) "asfloat asdouble" {
    capture noisily import delimited trial, clear `option'
    assert _rc == 198
}
capture noisily import delimited trial.dta, clear
assert _rc == 610
capture noisily import delimited absent, clear
assert _rc == 601
capture noisily export delimited other, delimiter(".")
assert _rc == 198
assert _N == 3 & p == 100000 * _n
clear
capture noisily export delimited other
assert _rc == 102
