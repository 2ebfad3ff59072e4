* The coefficient is close to 1.5
assert abs(_b[true_bmi] - 1.5) < .25
* About half have lost their BMI
summarize lost
assert abs(r(mean) - .5) < .06
* their pressure is higher, and so is their true BMI
foreach v in pressure true_bmi {
    ttest `v', by(lost)
    assert r(mu_2) - r(mu_1) > 1.5
}
* Too small: about 1
assert abs(_b[bmi] - 1) < .3
* the confidence interval does not reach 1.5
assert _b[bmi] + invttail(e(df_r), .025)*_se[bmi] < 1.5
scalar dropped = _b[bmi]
* All 2,000 patients count again
assert e(N_mi) == 2000 & e(M_mi) == 20
* the slope is back near 1.5
assert abs(el(e(b_mi), 1, 1) - 1.5) < .33 & el(e(b_mi), 1, 1) > dropped + .25
* Worse than dropping the rows
assert el(e(b_mi), 1, 1) < dropped
