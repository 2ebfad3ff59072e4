* In both groups ours is several times the mean
forvalues group = 0/1 {
    summarize truth if far == `group'
    assert r(Var) > 3*r(mean)
}
* About 17%.
assert abs(_b[true_never] - .17) < .03
* The mean is about right
summarize truth if missing(days)
local mean = r(mean)
local sd = r(sd)
local max = r(max)
summarize _1_days if missing(days)
assert abs(r(mean)/`mean' - 1) < .18
* the standard deviation is about half
assert abs(r(sd)/`sd' - .5) < .14
* the long absences are gone
assert r(max) < .8*`max'
* about 9%, and the interval is far from 17%
assert abs(el(e(b_mi), 1, 1) - .09) < .025 & el(e(b_mi), 1, 1) + 2*sqrt(el(e(V_mi), 1, 1)) < .13
* it is near our 1, and the test below the table rejects
assert abs(e(alpha) - 1) < .2 & e(chi2_c) > 100
* Now the spread is right too
summarize _1_days if missing(days)
assert abs(r(sd)/`sd' - 1) < .3
* We are back near 17%
assert abs(el(e(b_mi), 1, 1) - .17) < .035
