* less than the true 80 kg
assert r(mean) < 79.2
* Only about one patient in ten is complete
assert abs(r(N_complete)/r(N) - .1) < .03
* never missing together, but they are seldom seen together
assert !missing(waist) | !missing(kg)
count if !missing(waist, kg)
assert r(N) < .16*_N
* logit for a yes or no, and regress for a measurement
assert "`r(methods)'" == "logit regress regress"
local state = c(rngstate)
* they climb together, and are still climbing after iteration 5
tempfile trace
preserve
local later = c(rngstate)
set rngstate `state'
mi impute chained (logit) smokes (regress) waist kg = age, replace savetrace(`trace', replace)
assert c(rngstate) == "`later'"
use `trace', clear
foreach i in 0 5 10 {
    summarize kg_mean if iter == `i'
    local at`i' = r(mean)
}
assert `at5' > `at0' + 2 & `at10' > `at5' + .2
restore
* no cause for doubt
assert r(Rhat_max) < r(Rhat_limit)
* imputed weights are higher
assert el(r(table), 1, 5) > el(r(table), 1, 2) + 3
* The mean is back near 80 kg
assert abs(el(e(b_mi), 1, 1) - 80) < 1.2
* It grows with FMI
assert r(M) == max(2, ceil(1 + (r(fmi_ul)/.05)^2/2))
