* delta(0) is regression imputation in ado, so as an equation it gives what (regress) gives.
foreach method in chained monotone {
    sysuse clinic, clear
    if "`method'" == "monotone" replace bmi = . if missing(diabetes)
    mi set wide
    mi register imputed bmi diabetes
    mi impute `method' (regress) bmi (logit) diabetes = sbp age, add(2) rseed(3) double
    mi impute `method' (delta, delta(0)) bmi (logit) diabetes = sbp age, add(2) rseed(3) double
    assert reldif(_1_bmi, _3_bmi) < 1e-12 & reldif(_2_bmi, _4_bmi) < 1e-12 & _2_diabetes == _4_diabetes
}

* One variable in a chain, or in a monotone pass, is the method alone.
sysuse clinic, clear
mi set wide
mi register imputed bmi
mi impute pmm bmi sbp age, knn(3) add(1) rseed(4)
mi impute chained (pmm, knn(3)) bmi = sbp age, add(1) rseed(4)
mi impute monotone (pmm bmi sbp age, knn(3)), custom add(1) rseed(4)
assert _1_bmi == _2_bmi & _1_bmi == _3_bmi

* include() follows the current values: y is all but x^2, whose imputed values it must track.
clear
set seed 5
set obs 400
generate x = rnormal()
generate y = x^2 + rnormal(0, .01)
replace x = . in 31/40
replace y = . in 31/80
mi set wide
mi register imputed x y
mi impute chained (regress, omit(y)) x (regress, include((x^2))) y, add(1) burnin(3) nomonotone
assert abs(_1_y - _1_x^2) < .06 in 31/80

* dryrun and chainonly impute nothing; the trace has iterations 0 to burnin.
mi impute chained (regress) x y, dryrun
mi impute chained (regress) x y, chainonly nomonotone burnin(7) savetrace(trace)
mi query
assert r(M) == 1
use trace, clear
assert _N == 8 & iter == _n - 1 & x_sd > 0

* conditional() in a chain follows the imputed condition.
clear
set obs 300
generate z = rnormal()
generate byte smokes = runiform() < invlogit(z)
generate amount = cond(smokes, rnormal(10, 2), 0)
replace amount = . in 1/90
replace smokes = . in 1/45
replace z = . in 280/300
mi set wide
mi register imputed z smokes amount
mi impute chained (regress) z (logit, omit(amount)) smokes (regress, conditional(if smokes) omit(i.smokes)) amount, add(2)
assert (_2_amount == 0) == (_2_smokes == 0)

* Perfect prediction stops the command, unless a remedy is asked for, which is then counted.
sysuse clinic, clear
generate byte rare = diabetes == 0 & id < 30
replace visits = 0 if rare & visits < .
mi set mlong
mi register imputed bmi diabetes visits
local chain mi impute chained (regress) bmi (logit) diabetes = age rare, add(2) burnin(2)
capture `chain'
assert _rc == 498
`chain' augment
assert r(N_augmented) == 6 & r(N_rescued) == 0
`chain' rescue
assert r(N_rescued) == 6 & r(M) == 4
mi impute poisson visits age rare, replace rescue
assert r(N_rescued) == 1
generate twice = 2*age
mi impute chained (regress) bmi (logit) diabetes = age twice, add(1) burnin(1)
assert r(N_omitted) == 4

* keepdone keeps the imputations before a failure; without it, nothing changes.
program mi_impute_cmd_tires_parse
    syntax varlist [, *]
    u_mi_impute_user_setup, ivars(`varlist') `options'
end
program mi_impute_cmd_tires
    if $MI_IMPUTE_user_m == 3 error 430
    replace bmi = 25 if $MI_IMPUTE_user_miss
end
sysuse clinic, clear
mi set flong
mi register imputed bmi
foreach option in "" keepdone {
    capture mi impute tires bmi, add(5) `option'
    assert _rc == 430 & _N == 500*cond("`option'" == "", 1, 3)
}
capture mi impute regress bmi age, add(1) keepdone by(female)
assert _rc == 198

* Limits predict the other variables, so a pattern that only looks monotone is iterated. The true slope is 1 and its
* standard error .015; one pass, which ignores the limits, gives .59.
clear
set seed 1
set obs 4000
generate x = rnormal()
generate lo = floor(x + rnormal()/2)
generate hi = lo + 1
replace x = . in 1/2000
mi set wide
mi register imputed x
mi impute chained (regress) x (intreg, ll(lo) ul(hi)) y, add(3)
assert r(burnin) == 10
mi estimate, post: regress y x
assert abs(_b[x] - 1) < .06
* Without limits in those rows, the pattern is monotone.
mi extract 0, clear
drop y
replace lo = . in 1/2000
replace hi = . in 1/2000
mi set wide
mi register imputed x
mi impute chained (regress) x (intreg, ll(lo) ul(hi)) y, add(1)
assert r(burnin) == 0

* omit() of one level leaves out no other, and is refused where the level is part of a term.
sysuse clinic, clear
generate byte band = irecode(age, 45, 60)
mi set wide
mi register imputed bmi
mi impute chained (regress, omit(1.band)) bmi = 1.band 2.band, add(1) rseed(1)
mi impute regress bmi 2.band, add(1) rseed(1)
assert _1_bmi == _2_bmi
capture mi impute chained (regress, omit(1.band)) bmi = i.band, add(1)
assert _rc == 198

* A file that cannot be written is refused before anything is drawn.
local state = c(rngstate)
foreach command in "chained (regress) bmi, savetrace" "mvn bmi, saveptrace" "mvn bmi, savewlf" {
    capture mi impute `command'(absent/trace) add(1)
    assert _rc == 603 & c(rngstate) == "`state'"
}
