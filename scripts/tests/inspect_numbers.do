* The references are from R: mean, sd, quantile(type = 2), weighted.mean, sd(rep(x, w)), table and
* xtabs. The tolerance is 1e-14, relative.
set obs 40
generate x = mod(_n^2, 17) if mod(_n, 9)
replace x = .a in 9
generate w = mod(_n, 3) + 1
generate s = "a"

summarize x, detail
assert r(N) == 36 & r(sum) == 279 & r(mean) == 7.75 & reldif(r(sd), 5.638515508789272) < 1e-14
assert r(p5) == 0 & r(p10) == 1 & r(p25) == 2 & r(p50) == 8 & r(p75) == 13 & r(p90) == 16
summarize x [fweight = w]
assert r(N) == 76 & reldif(r(mean), 7.473684210526316) < 1e-14 & reldif(r(sd), 5.49296200414197) < 1e-14
summarize x [aweight = w], meanonly
assert r(N) == 36 & r(sum_w) == 76 & r(sum) == 568 & missing(r(sd))
summarize x s
assert r(N) == 0 & r(sum) == 0 & missing(r(mean))
summarize 8.x
assert r(N) == 36 & r(sum) == 5

tabulate x [fweight = w], matcell(counts) matrow(values)
assert r(N) == 76 & r(r) == 9 & counts[3,1] == 11 & values[3,1] == 2 & counts[9,1] == 9
tabulate x, missing sort matcell(counts) matrow(values)
assert r(N) == 40 & r(r) == 11 & counts[1,1] == 5 & values[1,1] == 2 & values[11,1] == .a
tabulate x in 1/20, generate(is) nofreq
assert is1 == (x == 0) & is9 == (x == 16) if x < . & _n <= 20
assert is1 == . if x >= . | _n > 20

misstable summarize x, generate(gap_)
assert r(N_eq_dot) == 3 & r(N_gt_dot) == 1 & r(N_lt_dot) == 36 & r(K_uniq) == 9 & r(max) == 16
assert gap_x == missing(x)
misstable summarize x, generate(soft_, exok)
assert soft_x == (x == .)
misstable summarize w s
assert r(vartype) == "none" & missing(r(N_lt_dot))

sort w
describe x w, varlist
assert r(N) == 40 & r(k) == 14 & r(width) == 20 & r(varlist) == "x w" & r(sortlist) == "w"

* A command that fails leaves r() and the data alone.
generate taken2 = 0
count if x > 10
capture tabulate w, generate(taken) matcell(never)
assert _rc == 110 & r(N) == 15 & c(k) == 15
capture matrix list never
assert _rc == 111
