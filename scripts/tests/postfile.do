* postfile: what is posted is what is read back, at the declared types.
set obs 2
generate kept = _n
postfile h third double(a1-a2) byte b str3 s using results
forvalues i = 1/100 {
    post h (`i'/3) (`i'/3) (kept[2]) (`i' + 1.5) ("n(" + string(`i'))
}
capture post h (1) (2)
assert _rc == 198
capture post h (1) (2) (3) (4) (5)
assert _rc == 109
capture postfile h x using other
assert _rc == 110
capture postfile g x using results
assert _rc == 602
capture use results, clear
assert _rc == 601
postclose h
assert _N == 2 & kept == _n
capture post h (1)
assert _rc == 111
use results, clear
assert _N == 100 & third == float(_n/3) & a1 == _n/3 & a2 == 2 & b == cond(_n < 100, _n + 1, .) & s == substr("n(" + string(_n), 1, 3)

* An old file stays until the new one is whole.
capture postfile h x using results
assert _rc == 602
postfile h x using results, replace
post h (1)
postutil dir
postutil clear
use results, clear
assert _N == 100

postfile h x using interim, double every(2)
forvalues i = 1/3 {
    post h (`i'/3)
}
use interim, clear
assert _N == 2
postclose h
use interim, clear
assert _N == 3 & x == _n/3

postfile h x y using empty
postclose h
use empty, clear
assert _N == 0 & c(k) == 2

capture postfile h x using nowhere/results
assert _rc == 603
capture postfile h x x using twice
assert _rc == 110
capture postfile h using none
assert _rc == 100
capture postfile h x int using none
assert _rc == 198
