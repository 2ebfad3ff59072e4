* Comments ///
  and continuations
local a 1 // to the end of the line
local b = `a' /* within /* another */ one */ + ///
    1
local address "http://example.org/*"
assert `b' == 2 & length("`address'") == 20
#delimit ;
local words one
    two ; display "`words'" ;
#delimit cr

* Macros nest, and expand from the inside.
local name2 deep
global g_deep 7
assert ${g_`name`b''} == 7 & $g_deep == 7 & `=2^3' == 8 & "`nothing'" == ""
local quoted `"say "hi""'
display `"`quoted'"' " \$g_deep"
local ++a
assert `a++' == 2
assert `a' == 3

* Precedence and missing values, by [U] 13.
assert -2^2 == -4 & 2^3^2 == 64 & 2^-1 == .5 & !0 + 1 == 2 & (1 | 0 & 0) == 1 & 7 - 2 - 1 == 4
assert . > 1e300 & .a > . & .z > .y & .a + 1 == . & -.a == . & 1/0 == . & sqrt(-1) == . & (-8)^(1/3) == .
assert max(1, ., 3) == 3 & min(., .) == . & cond(., 1, 2) == 1 & cond(., 1, 2, 3) == 3 & floor(.b) == .b
assert mod(-1, 3) == 2 & round(-4.5) == -4 & round(5.26, .5) == 5.5 & int(-5.8) == -5 & comb(52, 5) == 2598960
assert inrange(5, ., 6) & !inrange(., 1, .) & inlist("b", "a", "b") & missing(1, "") & log10(1000) == 3
assert clip(7, 1, 5) == 5 & irecode(3, 1, 3, 5) == 1 & recode(3.5, 1, 3, 5) == 5 & autocode(7, 4, 0, 20) == 10
assert "ab" + "c" == "abc" & "ab"*2 == "abab" & substr("imputed", -2, .) == "ed" & string(1/3, "%4.2f") == "0.33"
* Expected values: R's qnorm, pt, pchisq and pbinom.
assert reldif(invnormal(.975), 1.959963984540054) < 1e-14 & reldif(ttail(10, 2), .03669401738537018) < 1e-14
assert reldif(chi2tail(3, 7), .07189777249646513) < 1e-14 & reldif(binomial(10, 3, .5), .171875) < 1e-14

* Control flow.
local sum 0
foreach n of numlist 1(2)7 10/12 {
    if `n' == 3 continue
    else if `n' == 12 {
        continue, break
    }
    else {
        local sum = `sum' + `n'
    }
}
assert `sum' == 34
forvalues x = 0(.1).3 {
    display `x' " " _continue
}
forvalues i = 2/1 {
    assert 0
}
quietly {
    display "hidden"
    noisily display "shown" _column(12) %6.2f _pi _skip(2) _dup(3) "-" _newline "x = " -1
}
capture noisily assert 1 == 2
assert _rc == 9
capture display 1
assert _rc == 0
version 13: display "older"

* Storage: float by default, promotion by replace, and rows in order.
set obs 5
generate x = _n/10
assert x != .1 & x == float(.1) in 1
generate byte small = 99 + _n
replace small = 300 in 2
replace small = 2.5 in 3
generate total = sum(_n)
generate filled = cond(_n == 2, 4, .)
replace filled = filled[_n-1] if missing(filled)
generate word = "w"*_n if _n < 4
list
generate key = mod(_n, 2)
sort key
assert total[1] == 3 & total[3] == 1 & total[5] == 15
drop if key == 0
keep x-total w*
describe, simple

scalar half = 1/2
scalar list
matrix A = (4, 2 \ 2, 3)
matrix colnames A = p q
matrix A[2,2] = 5
matrix B = A*invsym(A) + J(2, 2, half)
assert A[2,2] == 5 & A[3,1] == . & A[1,"q"] == 2 & abs(B[1,1] - 1.5) < 1e-15
matrix list A
