* the slope is close to 0.5
assert abs(_b[hours] - .5) < .06
* About 40% of the values are gone
count if missing(level)
assert abs(r(N)/_N - .4) < .05
* The slope has lost about half
assert abs(_b[hours] - .25) < .08
* Still much too flat
assert _b[hours] < .37
* Every true value is below 7.5
assert true_level < 7.5 if missing(level)
* most imputed values are above it
count if missing(level) & _1_level > 7.5
local above = r(N)
summarize true_level if missing(level)
assert `above' > .6*r(N)
local mean = r(mean)
local sd = r(sd)
* no imputed value is above 7.5
summarize _1_solvent if missing(level)
assert r(max) <= 7.5
* their mean and spread are close to the truth
assert abs(r(mean) - `mean') < .35 & abs(r(sd) - `sd') < .25
* The slope is back near 0.5
assert abs(el(e(b_mi), 1, 1) - .5) < .08
* the picture starts with a cliff
count if level < 8
assert r(N) > 150 & level >= 7.5
