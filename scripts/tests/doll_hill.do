* Deaths from coronary disease among British doctors: Doll and Hill (1966). Expected values: the
* rate ratios and likelihood published for this table in Stata's manual of poisson, to their last digit.
set obs 10
generate byte agecat = mod(_n - 1, 5) + 1
generate byte smokes = _n <= 5
generate int deaths = real(word("32 104 206 186 102 2 12 28 28 31", _n))
generate long pyears = real(word("52407 43248 28612 12663 5317 18790 10673 5710 2585 1462", _n))
label define age 1 "35-44" 2 "45-54" 3 "55-64" 4 "65-74" 5 "75-84"
label values agecat age

poisson deaths smokes i.agecat, exposure(pyears) irr
matrix T = r(table)
assert abs(T["b", "smokes"] - 1.425519) < 1e-6 & abs(T["se", "smokes"] - .1530638) < 1e-7
assert abs(T["ll", "5.agecat"] - 27.75326) < 1e-5 & abs(T["ul", "5.agecat"] - 58.95885) < 1e-5
assert abs(exp(_b[_cons]) - .0003636) < 1e-7 & abs(e(ll) + 33.600153) < 1e-6
assert abs(e(chi2) - 922.93) < .01 & abs(e(r2_p) - .9321) < 1e-4 & e(sample)

poisson, level(90)
poisson deaths smokes ib3.agecat, exposure(pyears) nolog
assert abs(_b[1.agecat] + ln(13.8392)) < 1e-5
ereturn list
