* What mi suggest and mi howmany print. Their numbers are tested in repl/advise_test.go and engine/pool.
sysuse clinic
mi suggest
mi suggest bmi
mi suggest bmi visits sbp
assert "`r(xvars)'" == "sbp"

* Awkward variables, and a survey design.
drop crp_*
generate name = "P" + string(id)
generate one = 1
generate none = .
generate lnbmi = ln(bmi)
generate site = cond(_n <= 3, 3, 1 + mod(_n, 2))
generate w = 1 + mod(_n, 7)/3
generate stratum = mod(_n, 3)
generate psu = ceil(_n/10)
replace smokes = .a in 1/20
svyset psu [pweight=w], strata(stratum)
mi set wide
mi register imputed bmi
mi register regular diabetes
quietly mi passive: generate bmi2 = bmi^2
mi suggest
local impute `r(cmd)'
`r(register)'
quietly `impute'

* The next command keeps the model, and drops the seed.
sysuse absences, clear
capture noisily mi howmany
assert _rc == 301
mi set mlong
mi register imputed days
quietly mi impute nbreg days score female meals, add(5) rseed(3)
quietly mi estimate (twice: 2*_b[score]): regress days score i.female
mi howmany, cv(.1) level(90)
assert reldif(r(fmi_ul), invlogit(logit(e(fmi_max_mi)) + invnormal(.95)*sqrt(2/5))) < 1e-12
assert r(M) == ceil(1 + (r(fmi_ul)/.1)^2/2)
local needed = r(M)
quietly `r(cmd)'
quietly mi query
assert r(M) == `needed'
mi howmany, cv(.1) level(90)
capture noisily mi howmany, cv(0)
assert _rc == 198

* Two runs made these imputations, so neither is the one to repeat.
quietly mi impute poisson days score if female, replace
mi howmany, cv(.001)
assert "`r(cmd)'" == ""

keep if _mi_m == 0 & days < .
mi suggest
assert r(k_ivars) == 0

* The tail lies in the rows that lack the predictor, and is a code for no answer, as is a labelled level.
clear
set seed 1
set obs 500
generate x = rnormal() if _n > 50
generate y = cond(_n <= 15, -99, rnormal(5, 1)) if _n < 480
generate health = ceil(6*runiform())
generate score = floor(10*runiform())
generate days = cond(_n < 150, 7, mod(_n, 3))
generate rating = cond(_n <= 30, 7 + mod(_n, 3), 1 + mod(_n, 5))
label define health 1 Poor 2 Fair 3 Good 4 "Very good" 5 Excellent 6 "Don't know"
label values health health
mi suggest
assert word(r(methods), 2) == "pmm" & r(k_warnings) == 3

* A pilot on some imputations is repeated on all.
sysuse clinic, clear
mi set wide
mi register imputed bmi
quietly mi impute regress bmi sbp, add(4) rseed(1)
quietly mi estimate, imputations(1/3) dots: regress sbp bmi
mi howmany
