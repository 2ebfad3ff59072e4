* Expected values follow from the formulas of each method; the tolerances are about four Monte Carlo
* standard errors.

* A count that its type cannot hold promotes the type, and stays exact.
set obs 40
generate byte small = 100 if _n <= 20
generate float large = 2^26 if _n <= 20
mi set wide
mi register imputed small large
mi impute poisson small, add(2) rseed(1)
mi impute poisson large, replace
count if _1_small > 100 & _1_small < .
assert r(N) > 0 & !missing(_1_small, _2_small)
count if mod(_1_large, 4)
assert r(N) > 0

* The between-imputation variance of a mean: with n observed and k imputed of N, and variance s2, it is
* (k/N)^2 s2 (1/n + 1/k). Under pweights, 1/n becomes the sum of the squared shares of the weights.
clear
set seed 2
set obs 400
generate w = cond(mod(_n, 2), 1, 9)
generate y = cond(mod(_n, 4) < 2, 2, 4) if _n <= 100
generate p = y
mi set wide
mi register imputed y p
foreach case in "regress y,|1.031*(1/100 + 1/300)" "regress y, bootstrap|1/100 + 1/300" ///
    "regress y [pweight=w],|1.031*(.0164 + 1/300)" "poisson p [pweight=w],|.0166 + 3/300" ///
    "poisson p [fweight=w],|3/500 + 3/300" "poisson p [iweight=w],|3/500 + 3/300" ///
    "poisson p [fweight=w], bootstrap|1/500 + 3/300" {
    local command = substr("`case'", 1, strpos("`case'", "|") - 1)
    local variance = substr("`case'", strpos("`case'", "|") + 1, .)
    quietly mi query
    mi impute `command' `=cond(r(M), "replace", "add(400)")'
    mi estimate: regress `=cond(strpos("`command'", "regress"), "y", "p")'
    assert abs(el(e(B_mi), 1, 1)/(.75^2*(`variance')) - 1) < .28
}

* aweights scale each row's variance; a truncated normal has the mean phi(a)/(1 - Phi(a)), far out too.
clear
set seed 3
set obs 30000
generate w = cond(mod(_n, 2), 1, 4)
generate double y = rnormal()/sqrt(w) if _n <= 20000
generate double lo = cond(_n <= 20000, rnormal(), cond(_n < 30000, -1, 30))
generate double hi = lo if _n <= 20000
mi set mlong
mi register imputed y
mi impute regress y [aweight=w], add(1)
summarize y if _mi_m == 1 & w == 4
assert abs(r(sd) - .5) < .025
mi impute intreg z, ll(lo) ul(hi) replace
intreg lo hi if _mi_m == 0
scalar a = (-1 - _b[_cons])/e(sigma)
scalar expected = _b[_cons] + e(sigma)*normalden(a)/normal(-a)
summarize z if _mi_m == 1 & lo == -1
assert abs(r(mean) - expected) < .04
assert inrange(z, 30, 30.5) if _mi_m == 1 & lo == 30

* Without overdispersion, nbreg imputes exactly as poisson does.
clear
set obs 60
generate y = 2 + mod(_n, 2) if _n <= 40
mi set wide
mi register imputed y
mi impute poisson y, add(1) rseed(4)
mi impute nbreg y, add(1) rseed(4)
assert _1_y == _2_y

* Perfect prediction by a base level, or by a combination of predictors, is refused.
clear
set seed 5
set obs 90
generate g = ceil(_n/30)
generate a = rnormal()
generate double b = a + (g == 1)*runiform()
generate y = cond(g == 1, 0, rpoisson(3)) if mod(_n, 9)
generate lo = cond(g == 1, ., a)
generate hi = a
mi set wide
mi register imputed y
foreach model in "poisson y i.g," "nbreg y i.g," "poisson y a b," "intreg z i.g, ll(lo) ul(hi)" {
    capture mi impute `model' add(1)
    assert _rc == 498
}

* A predictor that was imputed earlier takes its value from the same imputation.
clear
set seed 6
set obs 200
generate x = rnormal()
generate double y = 3*x + rnormal()/1000
replace x = . in 1/20
replace y = . in 1/30
mi set flong
mi register imputed x y
mi impute regress x, add(3)
mi impute regress y x, replace
assert abs(y - 3*x) < .01 if _mi_m > 0

* Options that clash, or that an empty macro has emptied, are refused.
sysuse clinic, clear
mi set wide
mi register imputed visits
capture mi impute poisson visits age, add(1) exposure(years) offset(years)
assert _rc == 198
capture mi impute poisson visits age, add(1) conditional()
assert _rc == 198

* A fit that loose tolerances stop early is not perfect prediction.
mi impute poisson visits age, add(1) nonrtolerance ltolerance(.5) from(0 0, copy)

* Abbreviations reach into the terms of _b[].
regress sbp age i.female##i.smokes
assert _b[1.fem#1.smok] == _b[1.female#1.smokes]

* bhhh converges where the scores are far too dispersed. With one indicator, b is a log ratio of means.
generate spread = visits^2
poisson spread female, technique(bhhh)
summarize spread if female
scalar women = r(mean)
summarize spread if !female
assert abs(_b[female] - ln(women/r(mean))) < 1e-5
