* Expected values: lags built by hand from subscripts, which do not go through tsset.
program refused
    gettoken code 0 : 0
    capture `0'
    assert _rc == `code'
end
program expands
    args typed wanted
    fvexpand `typed'
    assert "`r(varlist)'" == "`wanted'"
end

set seed 4
set obs 120
generate id = ceil(_n/30)
generate t = 1900 + 5*mod(_n - 1, 30)
generate double x = rnormal()
generate double y = rnormal()
generate g = 1 + mod(floor(_n*_n/7), 3)
generate s = "a"
refused 111 generate z = L.x
refused 111 summarize L.x
refused 111 tsunab z : L.x
refused 111 tsset
refused 459 xtset
refused 451 tsset t
refused 451 xtset id x
refused 451 xtset x
refused 451 xtset id t, delta(10)
refused 109 xtset s t
refused 198 xtset id t, delta(0)
refused 198 xtset id t, delta(5 days) yearly
refused 198 xtset id t, yearly monthly
refused 198 xtset id, yearly
refused 120 xtset id t, format(%9s)
assert "`_dta[_TStvar]'`_dta[iis]'" == "" & "`: format t'" == "%9.0g"
xtset id
assert r(balanced) == "balanced" & r(imax) == 4
refused 111 generate z = L.x
xtset id t, delta(5 years) yearly
assert r(balanced) == "strongly balanced" & r(gaps) == 0 & r(tmin) == 1900 & r(tmax) == 2045 & r(tdeltas) == "5 years"
assert "`_dta[_TSdelta]' `_dta[tis]' `_dta[iis]' `_dta[_TSitrvl]'" == "+1.4000000000000X+002 t id 1"

* Gaps, missing values, and rows in any order.
drop if inlist(_n, 4, 40, 41, 90)
replace x = .a in 10
by id: generate double l1 = cond(t - t[_n-1] == 5, x[_n-1], .)
by id: generate double l2 = cond(t - t[_n-1] == 10, x[_n-1], cond(t - t[_n-2] == 10, x[_n-2], .))
by id: generate double f1 = cond(t[_n+1] - t == 5, x[_n+1], .)
by id: generate lg = cond(t - t[_n-1] == 5, g[_n-1], .)
sort y
assert L.x == l1 & l2.x == l2 & F.x == f1 & L(-1).x == f1 & L0.x == x & LF.x == x & L.L.x == l2
assert D.x == x - l1 & S2.x == x - l2 & LD.x == l1 - l2 & FD.x == f1 - x
assert reldif(D2.x, (x - l1) - (l1 - l2)) < 1e-14 if !missing(x, l1, l2)
assert missing(D2.x) == missing(x, l1, l2)
assert 2L.g == cond(missing(lg), ., lg == 2) & i2.g == 2.g & L.x[3] == l1[3]
bysort g: assert L.x == l1
summarize l1 if id > 1
scalar byhand = r(mean)
summarize L.x if id > 1
assert r(mean) == byhand
list L(0/1).x in 1/2
refused 111 confirm variable L
refused 109 list L.s
refused 109 display L.s
refused 101 list i.g
refused 101 tabulate L.g
refused 198 summarize iD.g
refused 198 summarize L(1.5).x
refused 198 summarize D(-1).x
refused 198 display D99.x
refused 198 display L99999999999999999999.x

tempfile saved
save `saved'
use `saved', clear
xtset
assert r(balanced) == "unbalanced" & r(gaps) == 1 & r(tdelta) == 5 & r(unit1) == "y" & "`: sortedby'" == "id t"
generate count = 1
replace count = L.count + 1 if !missing(L.count)
assert count[3] == 3 & count[4] == 1 & count[29] == 26 & count[30] == 1

* Spelling.
tsunab names : l(0/2).x L.(x y) ld2ls12d.x f.l3.x L(-2 -1).y
assert "`names'" == "x L.x L2.x L.x L.y L2D3S12.x L2.x F2.y F.y"
expands "iL.g" "1bL.g 2L.g 3L.g"
expands "L.ib2.g" "1L.g 2bL.g 3L.g"
expands "c.l1.x#c.y oL.x" "cL.x#c.y oL.x"
expands "1bL.g 2L.g" "1bL.g 2L.g"
matrix b = (1, 2, 3)
matrix colnames b = L.x 2L.g cL.x#c.y
assert colnumb(b, "l1.x") == 1 & colnumb(b, "2.L.g") == 2 & colnumb(b, "c.y#c.L.x") == 3 & colnumb(b, "x") == .

* Programs.
program marked, rclass
    syntax varlist(ts fv) [, also(varlist ts)]
    marksample touse
    markout `touse' `also'
    count if `touse'
    return scalar N = r(N)
    return local names `varlist' `also'
end
count if !missing(l1, lg, f1)
local n = r(N)
marked l.x i.l.g, also(f1.x)
assert r(N) == `n' & r(names) == "L.x iL.g F.x"
refused 198 markout L.x y
tsrevar L.x y
assert `: word 1 of `r(varlist)'' == l1 & "`: word 2 of `r(varlist)''" == "y"
tsrevar L(1/2).x D.y, list
assert r(varlist) == "x y"
fvrevar iL.g, tsonly
assert `=substr(r(varlist), 3, .)' == lg & substr(r(varlist), 1, 2) == "i."
fvrevar cL.x#c.y
assert `r(varlist)' == l1*y

* Models give the same fits and predictions as on the hand-built variables.
generate double dx = x - l1
quietly regress dx l2 i.lg c.l1#c.y
matrix byhand_b = e(b)
predict double hand_r, residuals
predict double hand_se, stdp
regress D.x L2.x iL.g cL.x#c.y
assert mreldif(e(b), byhand_b) < 1e-12 & e(depvar) == "D.x" & e(sample) == !missing(hand_r)
assert "`: colnames e(b)'" == "L2.x 1bL.g 2L.g 3L.g cL.x#c.y _cons"
assert _b[l2.x] == byhand_b[1,1] & _b[2L1.g] == byhand_b[1,3] & _b[cL1.x#c.y] == byhand_b[1,5]
predict double r, residuals
predict double se, stdp
assert reldif(r, hand_r) < 1e-12 & reldif(se, hand_se) < 1e-12
quietly poisson count y, exposure(lg)
predict double hand_n
poisson count y, exposure(L.g)
predict double n
assert reldif(n, hand_n) < 1e-12 & e(offset) == "ln(L.g)"

* Changes since xtset.
replace t = t[1] in 2
refused 451 summarize L.x
refused 451 count if L.x > 0
drop t
refused 111 summarize L.x
xtset, clear
assert "`: char _dta[]'" == ""

* Factor variables and fvset.
generate a = mod(_n, 2)
expands "i(3 2).g" "2.g 3.g"
expands "io2.g" "1b.g 2o.g 3.g"
expands "o(2 3).g" "1b.g 2o.g 3o.g"
expands "2o.g" "2o.g"
expands "bn.g" "1bn.g 2.g 3.g"
expands "i.g ib3.g" "1.g 2.g 3b.g"
expands "ib2.g#c.y" "1.g#c.y 2b.g#c.y 3.g#c.y"
expands "i.(a g)" "0b.a 1.a 1b.g 2.g 3.g"
fvunab names : a##(g c.y) ib12o(2 3).id 2b12.count
assert "`names'" == "i.a i.g y i.a#i.g i.a#c.y ib12o(2 3).id 2b12.count"
refused 198 fvexpand ib1.g ib2.g
refused 198 fvexpand i.c.g
refused 198 fvexpand ib1b2.g
fvset base last g
expands "i.g" "1.g 2.g 3b.g"
expands "ib2.g" "1.g 2b.g 3.g"
fvset base none g
expands "i.g" "1bn.g 2.g 3.g"
fvset base 2 g
fvset design asbalanced a
expands "i.g" "1.g 2b.g 3.g"
fvset report
assert r(varlist) == "g a" & r(baselist) == "2 default" & r(designlist) == "default asbalanced"
fvset report, design(asbalanced)
assert r(varlist) == "a"
refused 198 fvset base -1 g
refused 109 fvset base last g s
fvset clear _all
expands "i.g" "1b.g 2.g 3.g"

* Clock time, missing times, no rows, and mi data.
clear
set obs 4
generate double t = 7200000*_n if _n < 3
generate x = _n
tsset t, clocktime delta((1 + 1) hours)
assert r(tdelta) == 7200000 & r(tdeltas) == "2 hours" & r(unit) == "clock"
assert L.x == cond(_n == 2, 1, .)
drop if 1
tsset
assert r(tmin) == . & L.x[1] == .
display L.x
sysuse clinic, clear
generate t = _n
tsset t
mi set wide
refused 119 tsset t
refused 119 xtset
mi register imputed bmi
refused 101 mi impute regress bmi L.age, add(1)
mi register imputed visits
refused 101 mi impute poisson visits age, add(1) exposure(L.years)
refused 101 mi impute regress bmi age, add(1) conditional(L.age > 0)
