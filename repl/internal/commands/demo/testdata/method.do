* The standard error is about 0.9
local yardstick = _se[score]
assert abs(`yardstick' - .9) < .2
* about a third of the yardstick
assert abs(sqrt(el(e(V_mi), 1, 1))/`yardstick' - 1/3) < .1
* some 700 people who are all exactly average
summarize _1_score if missing(score)
assert abs(r(N) - 700) < 60 & r(min) == r(max)
* all the imputations agree
assert el(e(B_mi), 1, 1) < 1e-12
* About 0.6: better, but still too small
local se = sqrt(el(e(V_mi), 1, 1))
assert abs(`se' - .6) < .15 & `se' < .85*`yardstick'
* Now the standard error is near the yardstick
local se = sqrt(el(e(V_mi), 1, 1))
assert abs(`se'/`yardstick' - 1) < .2
* It is much the same
assert abs(sqrt(el(e(V_mi), 1, 1))/`se' - 1) < .3
