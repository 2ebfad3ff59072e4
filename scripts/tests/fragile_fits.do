* Fits whose coefficients or variances are easily misread. Expected values are from theory unless R is named.
program refused
    gettoken code 0 : 0
    capture `0'
    assert _rc == `code'
end

* Adding a constant to a predictor changes no standard error of a prediction, however large the constant.
sysuse clinic
generate double shifted = 1e9 + age
foreach model in "regress sbp" "poisson visits" "logit smokes" {
    quietly `model' age female
    predict double near, stdp
    lincom _cons + 50*age
    scalar se = r(se)
    quietly `model' shifted female
    predict double far, stdp
    assert reldif(far/near, 1) < 1e-6
    lincom _cons + 1000000050*shifted
    assert reldif(r(se)/se, 1) < 1e-6
    drop near far
}
quietly regress sbp shifted
predict double h, hat
summarize h
assert reldif(r(sum), 2) < 1e-6
* A variance from elsewhere has no root, so the digits are lost, and the result is missing.
quietly jackknife: regress sbp shifted in 1/50
predict lost, stdp
assert missing(lost)

* Complete separation by two predictors together.
generate byte split = age + sbp > 180
refused 2000 logit split age sbp
refused 2000 probit split age sbp

* Diagnostics by covariate pattern. R: residuals, hatvalues, rstandard and cooks.distance (times 3) of
* glm(cbind(y, n - y) ~ a + b, binomial), in the first pattern; to 1e-6.
clear
input a b y n
0 0 1 3
0 0 0 17
0 1 1 9
0 1 0 6
1 0 1 8
1 0 0 10
1 1 1 11
1 1 0 7
end
logit y a b [fweight=n]
foreach expected in "residuals -0.733407359" "deviance -0.765924207" "hat 0.722211627" ///
    "rstandard -1.39151608" "dbeta 5.03415835" "dx2 1.93631701" "ddeviance 2.11182305" {
    tokenize `expected'
    predict double value, `1'
    assert reldif(value[1], `2') < 1e-6 & value[2] == value[1]
    drop value
}
predict pattern in 7/8, number
assert pattern[8] == 4

* The most frequent outcome changes from one replicate to the next; the base must not.
clear
set seed 7
set obs 90
generate x = rnormal()
generate kind = mod(_n, 3)
generate half = _n <= 44
jackknife, nodots: mlogit kind x, baseoutcome(0)
matrix V = e(V)
mlogit kind x, vce(jackknife, nodots)
assert e(N_misreps) == 0 & mreldif(e(V), V) < 1e-9
refused 459 bootstrap, reps(20): regress x ib(freq).kind
quietly mlogit kind x if half, baseoutcome(0)
scalar slope = [2]_b[x]
preserve
statsby slope=[2]_b[x], by(half) clear double: mlogit kind x
assert reldif(slope[2], scalar(slope)) < 1e-9
restore

* The Wald statistic of an infinite coefficient is near 0, which would remove the strongest predictor.
generate count = cond(half, 0, 1 + mod(_n, 4))
refused 498 stepwise, pr(.1): poisson count x half
refused 498 nestreg, quietly: poisson count x half
stepwise, pr(.1) lr: poisson count x half
assert _b[half] < -5

* A row that is left out takes the next row's lag with it.
generate t = _n
tsset t
refused 459 jackknife, nodrop: regress x L.x
* The command's if selects rows within the windows, and does not move them.
preserve
rolling n=e(N), window(30) stepsize(30) clear: regress x if t > 10
assert start == 30*_n - 29 & n == cond(_n == 1, 20, 30)
restore

* The old spelling of the clusters goes with a resampled variance.
generate ward = mod(_n, 10)
regress x count, vce(jackknife, nodots cluster(ward))
scalar se = _se[count]
regress x count, vce(jackknife, nodots) cluster(ward) nobaselevels
assert _se[count] == se
