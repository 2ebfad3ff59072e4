* Pooling against R on the same six imputations: glm() and predict(), pool.scalar() of mice, testConstraints()
* of mitml, and svymean() of survey. The tolerance, 1e-6, is that of the maximizer.
program near
    assert reldif(`1', `2') < 1e-6
end
sysuse clinic
mi set flong
mi register imputed bmi
mi impute regress bmi sbp age female smokes, add(6) rseed(7) double
local model logit smokes bmi age female
mi estimate (ratio: _b[bmi]/_b[age]), saving(fits) esample(used) mcerror: `model'
near r(mcerror)[1,1] 5.73664711720e-03
near r(mcerror)[2,1] 2.96605075258e-03
assert reldif(r(mcerror)[7,1], 200.566616182) < 1e-4
near e(b_Q_mi)[1,1] -5.56535798959
near sqrt(e(V_Q_mi)[1,1]) 2.24171643395
near e(df_Q_mi)[1,1] 509.71132198633
assert used == (_mi_m > 0)
mi test (bmi = age) (female)
near r(F) 11.384122094
near r(df_r) 215.139029949
mi test bmi age bmi, ufmitest
near r(F) 9.37992848932
near r(df_r) 189.12178358837
assert r(df) == 2 & r(dropped_1) == 3
mi testtransform ratio
near r(F) (5.56535798959/2.24171643395)^2

foreach choice in "imputations(2 4 5): `model'" "estimations(2 4 5)" {
    local file = cond(strpos("`choice'", ":"), "", "using fits")
    mi estimate `file', post `choice'
    near _b[bmi] -0.108691878688
    near _se[bmi] 0.032310118737
    near e(df_mi)[1,1] 12.356191815320
    assert e(m_est_mi) == "2 4 5"
}

* Observation 3 lacks bmi. Every style gives the same predictions.
foreach style in flong wide mlong {
    preserve
    drop used
    mi convert `style', clear
    mi predict double xb using fits
    mi predict double se using fits, stdp
    mi predictnl double p = predict(pr) using fits, se(pse) df(df) ci(low high)
    mi extract 0, clear
    keep if id == 3
    near xb -0.669964674898
    near se 0.639448554834
    near p 0.348287803179
    near pse 0.132733463749
    near df 6.014792183462
    near high p+invttail(df,.025)*pse
    restore
}

mi svyset [pweight=years], strata(female)
mi estimate, post: svy: mean bmi
near _b[bmi] 26.286995813772
near _se[bmi] 0.222765737446
near e(df_mi)[1,1] 162.812283665447

* Every model pools, and without missing values gives its own answer.
generate level = 1 + (sbp > 125) + (sbp > 140)
foreach command in "regress sbp age" "logistic smokes age" "probit smokes age" "ologit level age" "mlogit level age" ///
    "poisson years age" "nbreg sbp age" "intreg crp_lo crp_hi age" "truncreg sbp age, ll(100)" "glm sbp age, family(gamma)" ///
    "proportion level" "total age" "ratio sbp/age" "svy: logit smokes age" {
    preserve
    mi extract 0, clear
    `command'
    matrix b = e(b)
    matrix V = e(V)
    restore
    mi estimate, post vartable dftable mcerror: `command'
    assert mreldif(b, e(b)) < 1e-12 & mreldif(V, e(V)) < 1e-12
}

* What varies between imputations is refused, unless it is allowed for.
mi passive: generate byte high = bmi > 25 & _mi_miss & _mi_m != 2
capture mi estimate: regress sbp i.high
assert _rc == 498
mi estimate, errorok: regress sbp i.high
assert e(M_mi) == 5 & e(rc_mi) == "0 498 0 0 0 0"
* errorok keeps the terms that most imputations have, even if the first has others.
mi estimate, errorok imputations(2/6): regress sbp i.high
assert e(m_est_mi) == "3 4 5 6" & e(rc_mi) == "498 0 0 0 0"
capture mi estimate, errorok: regress sbp absent
assert _rc == 2001
capture mi estimate: svy, subpop(if bmi > 28): mean sbp
assert _rc == 459
mi estimate, esampvaryok: regress sbp age if bmi > 28
assert e(esampvary_mi) & e(N_min_mi) < e(N_max_mi)

* A command that estimates nothing must not pool what an earlier one left.
regress sbp age
foreach refused in "301 , cmdok: summarize age" "602 , saving(fits): `model'" "198 , nimputations(7): `model'" ///
    "198 , imputations(1 2) mcerror: `model'" "601 using absent" "111 (_b[none]): `model'" {
    gettoken code command : refused
    capture mi estimate `command'
    assert _rc == `code' & e(cmd) == "regress"
}
