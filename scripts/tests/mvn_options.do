* What mi impute mvn and mi ptrace print, and what they refuse.

program refused
    gettoken code 0 : 0
    capture noisily `0'
    assert _rc == `code'
end

sysuse clinic
replace sbp = . if mod(_n, 25) == 0
replace bmi = .a in 1/2
generate site = cond(missing(bmi) & _n < 40, 3, mod(_n, 2))
generate months = 12*age
generate double total = sbp + 2*bmi
generate fixed = 7 if _n > 5
generate rare = sin(_n) if _n <= 5
generate few = sin(_n) if _n <= 3
generate odd = sin(_n^2) if mod(_n, 2)
generate even = cos(_n^2) if !mod(_n, 2)
mi set mlong
mi register imputed bmi sbp visits diabetes total fixed rare few odd even

mi impute mvn bmi sbp visits = age months i.female, add(2) rseed(1) saveptrace(trace)
assert r(N_omitted) == 1 & r(mcmc_burnin) == 100 & "`r(prior)'" == "uniform"
mi impute mvn bmi sbp = age, emonly(iterate(2) saveptrace(em)) prior(jeffreys)
assert !r(converged_em) & r(niter_em) == 2
mi impute mvn odd even, mcmconly burnin(60) alldots prior(ridge, df(1))
mi impute mvn bmi sbp = age, replace by(female) nolog
mi impute mvn bmi sbp = age diabetes, replace force nolog
assert r(N_unfilled) > 0

refused 498 mi impute mvn bmi sbp = age diabetes, replace nolog
refused 498 mi impute mvn bmi sbp = i.site, replace
refused 498 mi impute mvn visits bmi total sbp, replace
refused 498 mi impute mvn bmi fixed, replace
refused 2001 mi impute mvn bmi rare = age, replace
refused 2001 mi impute mvn bmi rare = age female smokes years, replace
refused 2000 mi impute mvn bmi rare if id > 5, replace
refused 2001 mi impute mvn sbp few = age, replace prior(jeffreys)
refused 498 mi impute mvn odd even if id <= 12, mcmconly burnin(100000) prior(jeffreys) nolog
refused 498 mi impute mvn odd even, emonly(init(cc))
refused 198 mi impute mvn bmi age, replace
refused 198 mi impute mvn bmi sbp = c.bmi#c.age, replace
refused 100 mi impute mvn = age, replace
refused 101 mi impute mvn bmi sbp [fweight = years], replace
refused 602 mi impute mvn bmi sbp, replace saveptrace(trace)
refused 503 mi impute mvn bmi sbp, replace initmcmc(betas((1, 2, 3)))
refused 503 mi impute mvn bmi sbp, replace wlfwgt((1, 2))
refused 505 mi impute mvn bmi sbp, replace initmcmc(cov((1, 0 \ .5, 1)))
refused 506 mi impute mvn bmi sbp, replace initmcmc(corr(1))
foreach options in "rescue" "burnbetween(0)" "emonly burnin(5)" "emonly mcmconly" "prior(ridge)" "prior(uniform, df(1))" ///
    "initmcmc(ac)" "initmcmc(sds(1) vars(1))" "initmcmc(vars(0))" "initmcmc(sds(1)) savewlf(w)" "initmcmc(em, tolerance(0))" ///
    "by(female) saveptrace(t)" "saveptrace(t) initmcmc(em, saveptrace(t))" {
    refused 198 mi impute mvn bmi sbp, replace `options'
}

mi ptrace describe using trace
assert r(nx) == 3 & r(ny) == 3 & "`r(x)'" == "age 1.female _cons"
refused 4 mi ptrace use trace
refused 111 mi ptrace use trace, clear select(b[age, bmi])
refused 198 mi ptrace use trace, clear select(bmi)
refused 601 mi ptrace describe absent
save other
refused 610 mi ptrace describe other.dta
mi ptrace use trace, select(b[bmi, *] v[bmi, visits])
describe
mi ptrace use em
assert _N == 3 & iter == _n - 1
