set seed 3
set obs 1000
generate id = _n
generate site = ceil(_n/250)
generate family = ceil(_n/5)

preserve
sample 10 if site > 1, by(site)
egen size = count(1), by(site)
assert size == cond(site == 1, 250, 25)
bysort site: sample 7, count
isid id
assert _N == 28

restore, preserve
bsample _N/10, strata(site)
egen size = count(1), by(site)
assert size == 25

restore, preserve
bsample, cluster(family) idcluster(copy)
bysort copy: assert _N == 5 & family == family[1]
assert copy[_N] == 200
restore

* The share of rows that a bootstrap leaves out is (1 - 1/n)^n = .3677, with a standard deviation of .01.
generate byte w = .
bsample, weight(w)
summarize w
assert r(sum) == 1000 & id == _n
count if w == 0
assert abs(r(N)/1000 - .3677) < .04

* The mean of half of 1, ..., 1000 is 500.5, with a standard deviation of 9.13.
sample 50
summarize id
assert r(N) == 500 & abs(r(mean) - 500.5) < 4*9.13

capture bsample 501
assert _rc == 498 & _N == 500
capture sample 101
assert _rc == 198
