* A cohort study as its authors might have written it for Stata.
version 17
clear all
set more off
set matsize 800
capture log close
log using cohort, replace text
capture ssc install estout
global covariates age i.sex ib2.smoking c.bmi##c.bmi L(1/2).sbp

import sas using "baseline.sas7bdat", clear
merge 1:1 id using followup, keep(match) nogenerate
merge id using deaths
do derive
mdesc $covariates
table sex, statistic(mean age)
tab sex smoking, chi2 row
bysort sex: ci means bmi if age > 50
swilk bmi /* skewed? */
cs died exposed, or

mi set mlong
mi register imputed bmi smoking
mi impute chained (pmm, knn(5) include((ln(age)))) bmi ///
    (ologit if weibull(1, 2, age) < .5, ascontinuous augment) smoking ///
    (forest) sbp (logit, firth) statin = age sex, add(20) rseed(1) savetrace(trace, replace)
mi stset time, failure(died)
mi estimate, hr: stcox $covariates
mi estimate, dots post: mixed sbp age || id:
mi xeq 1: sort id; xtreg sbp age, fe
svyset psu [pweight = w], strata(s) || id, poststrata(region)
svy, subpop(if age > 50): tabulate sex smoking
svy brr: mean bmi
svy, or mse: logit died age

foreach outcome in died stroke {
    eststo: quietly logistic `outcome' $covariates, vce(cluster site) nofvwrap
    margins sex, at(age = (40(10)70))
    estat class
    predict p, pr
    if `=nchi2(1, 2, 3)' > 1 lroc
    `model' `outcome' age
    regress `outcome' age, `options'
    summarise `outcome'
}
#delimit ;
esttab using "table 2.rtf",
    eform ci replace ; outreg2 using t2 ;
#delimit cr

mata:
x = st_data(., "age")
end
mata: st_numscalar("p", optimize(S))
matrix V = vech(e(V))
matrix eigenvalues r c = V
local n : word count $covariates
local f : tsnorm L.x
display as text _col(10) "stset fails(" %9.2f c(nosuch) c(pi) _b[var(e.y)] td(1jan2020)
capture which fre
if _rc display "no fre"
capture fre sex
if _rc tabulate sex
save final, replace all
exit
Notes for the next version: xtreg is too slow.
