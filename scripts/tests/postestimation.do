* Expected values: R 4.2 on the same data (lm, glm, anova, p.adjust, and the formulas on coef and vcov).
* The tolerance is 1e-8 after regress, and 1e-6 after an iterative fit.
program define refused
    gettoken code 0 : 0
    capture `0'
    assert _rc == `code'
end
sysuse clinic
generate byte g = mod(id, 3) + 1
refused 301 test age

regress sbp age female smokes i.g
refused 302 test
test fem smokes
assert reldif(r(F), 4517.8223416/2/(79527.8806307/494)) < 1e-8 & r(df) == 2 & r(df_r) == 494 & r(drop) == 0
assert abs(r(p)/1.1829e-06 - 1) < 1e-4
test female = smokes == _b[age]
assert reldif(r(F), 16.7158181723) < 1e-8
test female = smokes, notest
test female - age, accumulate
assert reldif(r(F), 16.7158181723) < 1e-8
test
assert r(df) == 2
test (female = smokes) (female = age) (smokes = age)
assert reldif(r(F), 16.7158181723) < 1e-8 & r(drop) == 1 & r(dropped_1) == 3
scalar four = 4
test 2*age - (female + smokes)/four = exp(0)
assert reldif(r(F), 10.0491538553) < 1e-8
foreach command in "testparm i.g" "test i.g" "test 2.g 3.g" "testparm i(2 3).g bmi" {
    `command'
    assert reldif(r(F), 2.50317438653) < 1e-8 & r(df) == 2
}
testparm i.g, equal
assert reldif(r(F), 4.97331070576) < 1e-8
testparm f* smo*
assert reldif(r(F), 14.03158) < 1e-6
test female smokes 2.g, mtest(holm) matvlc(L)
assert reldif(el(r(mtest), 3, 3), .201701297741) < 1e-8 & reldif(el(r(mtest), 3, 4), .297743254593) < 1e-8
assert reldif(L[2,2], _se[smokes]^2) < 1e-12
test female smokes 2.g, mtest(b)
assert reldif(el(r(mtest), 2, 4), .446614881890) < 1e-8
test female smokes 2.g, mtest(sidak)
assert reldif(el(r(mtest), 2, 4), .383426004005) < 1e-8
refused 111 test bmi
refused 111 test age bmi
refused 111 testparm g
refused 131 test age*female = 0
refused 131 lincom exp(_b[age])
refused 198 test age =
refused 198 lincom age/0
refused 303 test [nope]age

lincom 3.g - 2.g, level(90)
assert reldif(r(estimate), 3.11365504757) < 1e-8 & reldif(r(se), 1.39620021482) < 1e-8
assert reldif(r(p), .0261898419298) < 1e-8 & reldif(r(lb), .812795270028) < 1e-8 & r(df) == 494
lincom age - 1
assert reldif(r(estimate), _b[age] - 1) < 1e-12
estat vce, correlation
assert reldif(el(r(V), 1, 2), .0841992779867) < 1e-8
refused 198 nlcom age/female
refused 498 nlcom ln(-_b[age])
refused 321 estat gof
estimates store linear
nlcom (ratio: _b[smokes]/_b[age]) (_b[age]), post
assert reldif(_b[ratio], 2.86338812338) < 1e-8 & reldif(_se[ratio], 2.00445830137) < 1e-8 & e(N) == 500
test ratio
assert reldif(r(chi2), (2.86338812338/2.00445830137)^2) < 1e-8

poisson visits age smokes i.g, exposure(years)
estimates store full
estat gof
assert reldif(r(chi2_d), 545.464608792) < 1e-6 & reldif(r(chi2_p), 533.947200984) < 1e-6 & r(df) == 390
estat ic
assert reldif(el(r(S), 1, 5), 1788.61141529) < 1e-6 & reldif(el(r(S), 1, 6), 1808.50584412) < 1e-6
estat ic, n(100) df(2)
assert reldif(el(r(S), 1, 6), -2*e(ll) + 2*ln(100)) < 1e-12
test [visits]2.g [#1]_b[3.g]
assert reldif(r(chi2), 6.01105534512) < 1e-6
lincom 10*_b[visits:age] + smokes, irr
assert reldif(r(estimate), 1.16070003772) < 1e-6
poisson visits age smokes, exposure(years)
lrtest full
assert reldif(r(chi2), 6.05845123882) < 1e-6 & reldif(r(p), .0483530673087) < 1e-6 & r(df) == 2
estimates table full ., stats(N aic r2)
assert reldif(el(r(stats), 2, 1), 1788.61141529) < 1e-6 & el(r(stats), 3, 1) == .z
assert el(r(coef), 1, 3) == _b[age] & el(r(coef), 4, 3) == .z & el(r(coef), 6, 3) == _b[_cons]
refused 111 estimates table, keep(bmi)
refused 498 lrtest full linear
refused 498 lrtest full full
poisson visits age in 1/400, exposure(years)
refused 498 lrtest full
poisson visits age smokes, exposure(years) vce(robust)
refused 498 lrtest full
lrtest full, force
assert reldif(r(chi2), 6.05845123882) < 1e-6
estimates replay full linear, level(90)
assert e(vce) == "robust"

* Files keep every digit, and no sample.
tempfile file
estimates save `file'
refused 602 estimates save `file'
estimates restore full
matrix V = e(V)
estimates save `file', append
estimates use `file'
assert e(vce) == "robust"
refused 111 estimates use `file', number(3)
estimates use `file', number(2)
assert mreldif(V, e(V)) == 0 & !e(sample)
refused 2000 estat gof
estimates esample: visits age
refused 322 estimates esample: age
estat gof
assert reldif(r(chi2_d), 545.464608792) < 1e-6
save `file', replace
refused 610 estimates use `file'
refused 610 estimates save `file', append

* The groups are R's quantile(type = 2).
logit diabetes age female
estat gof
assert reldif(r(chi2), 86.3176903219) < 1e-6 & r(m) == 98 & r(df) == 95
estat gof, group(10)
assert reldif(r(chi2), 10.320020669) < 1e-6 & r(df) == 8
drop in 1/50
refused 459 estat gof

* Lags, in any spelling: the test of all terms is the model's own.
tsset id
regress sbp L(1/2).age iL.g
foreach command in "testparm L(1/3).age iL.g" "test L1.age LL.age 2L.g 3L.g" "test L(1 2).age i.L.g" {
    `command'
    assert reldif(r(F), e(F)) < 1e-10 & r(df) == 4
}
nlcom 2*_b[L2.age]
assert reldif(el(r(V), 1, 1), 4*_se[L2.age]^2) < 1e-12
generate lagged = L.age
logit diabetes lagged female
estat gof
scalar byHand = r(chi2)
logit diabetes L.age female
estat gof
assert reldif(r(chi2), byHand) < 1e-10

* Frequency weights equal repeated rows.
generate byte twice = 2
logit diabetes age female [fweight=twice]
estat gof
assert r(N) == e(N)
scalar doubled = r(chi2)
logit diabetes age female
estat gof
assert reldif(2*r(chi2), doubled) < 1e-6

* Posted estimates with V = I, so that a Wald statistic is a sum of squares. No data are needed.
program define posted, eclass
    matrix b = (1, 2, 3, 2, 5, 7)
    matrix colnames b = a:x a:L.z a:_cons c:x c:w c:_cons
    matrix V = I(6)
    matrix colnames V = `: colfullnames b'
    matrix rownames V = `: colfullnames b'
    ereturn post b V
    if "`1'" == "svy" {
        ereturn local prefix svy
        ereturn scalar df_r = 10
    }
end
clear
posted
foreach case in "5 x" "5 [a]" "14 [a], constant" "25 [c]: w" "4 l1.z" ".5 [a=c]: x" ".5 [a=c], common" "8.5 [a=c], common constant" {
    gettoken expected spec : case
    test `spec'
    assert reldif(r(chi2), `expected') < 1e-12
}
refused 111 test [a=c]
testparm x, equation(c)
assert r(chi2) == 4
posted svy
test [a]
assert reldif(r(F), 9*5/(2*10)) < 1e-12 & r(df_r) == 9
test [a], nosvyadjust
assert r(F) == 2.5 & r(df_r) == 10

constraint 1 x = w
constraint define 3 [a=c]: x
constraint get 3
assert r(defined) == 1 & r(contents) == "[a=c]: x"
constraint drop 2-4
constraint get 3
assert r(defined) == 0
constraint free
assert r(free) == 1999
refused 198 constraint 2000 x
clear all
constraint get 1
assert r(defined) == 0
