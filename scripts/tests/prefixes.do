* Expected values: theory, or R's lm, glm, anova and drop1 on the same data. Tolerances allow for the
* digits given, and for results that are stored as floats.
program study
    sysuse absences, clear
    generate g = mod(id, 20)
    generate band = mod(id, 3)
    generate w = 1 + mod(id, 4)
end
program refused
    gettoken code 0 : 0
    capture `0'
    assert _rc == `code'
end
tempfile file

* statsby. R: lm(days ~ score) for each sex.
study
refused 4 statsby, by(female): regress days score
refused 111 statsby, by(female) clear: regress days nothing
refused 110 statsby female=e(N), by(female) clear: regress days score
statsby _b _se, by(female) saving("`file'", double): regress days score
assert _N == 300
refused 602 statsby, by(female) saving("`file'"): regress days score
use "`file'", clear
assert _N == 2 & reldif(_b_score[1], -.25578588629) < 1e-9 & reldif(_b_cons[2], 16.7255709555) < 1e-9
assert reldif(_se_score[2], .04460274418) < 1e-9 & "`: value label female'" == "sex"
study
replace band = . in 1/30
statsby n=r(N) (r(N) + 1) (twice: n=2*r(N)), by(female band) subsets clear: count
assert _N == 12 & n[12] == 270 & missing(female[12]) & _stat_2 == n + 1 & twice_n == 2*n
study
replace band = . in 1/30
statsby, by(band, missing) clear: summarize id in 1/60
assert _N == 4 & N[4] == 30 & mean[4] == 15.5 & N[1] == 10
study
replace days = . if band == 1
statsby, by(band) clear: nbreg days score
assert missing(days_b_score) == (band == 1)

* A group without the base level has no coefficients that depend on it.
study
drop if female & band == 0
statsby _b two=_b[2.band], by(female) clear: regress days score i.band
assert !missing(_b_score) & missing(_b_cons) == female & missing(_stat_4) == female & missing(two) == female

* rolling. R: lm(days ~ score) on rows 51 to 150; means of 1, 2, ... are midpoints.
study
refused 111 rolling, window(100) clear: regress days score
tsset id
refused 4 rolling, window(100): regress days score
preserve
rolling, window(100) stepsize(50) clear keep(g, start): regress days score
assert _N == 5 & start[2] == 51 & end[2] == 150 & g[2] == 11 & reldif(_b_score[2], -.18751753043) < 1e-7
restore, preserve
rolling m=r(mean), window(10) recursive start(5) end(20) clear: summarize id
assert _N == 7 & start == 5 & end == 13 + _n & m == (start + end)/2
restore, preserve
rolling m=r(mean), window(10) rrecursive end(20) clear: summarize id
assert _N == 11 & start == _n & end == 20 & m == (start + end)/2
restore
tsset band id, delta(3)
rolling m=r(mean) n=r(N), window(4) clear: summarize id
assert _N == 3*97 & end == start + 9 & n == 4 & m == (start + end)/2 & mod(start, 3) == band

* Lags reach outside a window or a group.
study
tsset id
preserve
rolling n=e(N), window(8) end(10) clear: regress id L.w
assert _N == 3 & n == 8 - (_n == 1)
restore, preserve
statsby n=e(N), by(band) clear: regress id L.w
assert n == 100 - (band == 1)
restore
nestreg, quietly: regress score L.w L2.w
matrix T = r(wald)
assert reldif(T[2,2], (_b[L2.w]/_se[L2.w])^2) < 1e-10
refused 459 bootstrap: regress score L.w
tsset g id, delta(20)
bootstrap n=e(N), cluster(g) idcluster(panel) nodrop: regress id L.band
assert e(N_misreps) == 0 & _b[n] == 280 & _se[n] == 0

* simulate. The mean of 25 standard normals has a standard deviation of .2; the tolerance is 4 standard errors.
program draw, rclass
    drop _all
    set obs 25
    generate x = rnormal()
    summarize x
    return scalar mean = r(mean)
end
simulate, reps(800) seed(3) nodots: draw
summarize mean
assert r(N) == 800 & abs(r(sd) - .2) < .02
local first = mean[1]
set seed 3
draw
assert float(r(mean)) == float(`first')
refused 198 simulate: draw
assert _N == 25

* The jackknife of a mean gives its standard error, and the pseudovalues are the data.
study
summarize score
local se = r(sd)/sqrt(r(N))
local n = r(N)
jackknife m=r(mean), keep double nodots: summarize score
assert reldif(_se[m], `se') < 1e-10 & e(df_r) == `n' - 1 & e(N) == `n' & e(N_misreps) == 0
assert cond(missing(score), missing(m), abs(m - score) < 1e-8) & e(sample) == !missing(score)
summarize score [fweight=w] if female
local se = r(sd)/sqrt(r(N))
local n = r(N)
jknife r(mean), nodots: summarize score [fweight=w] if female
assert reldif(_se[_jk_1], `se') < 1e-10 & e(df_r) == `n' - 1 & e(cmd) == "jackknife"
refused 101 jackknife: regress days score [aweight=w]

* R: glm(days ~ score + meals, poisson) without each cluster in turn.
jackknife, cluster(g): poisson days score meals
assert reldif(_se[meals], .1349039261897) < 1e-6 & reldif(e(F), 29.33195344) < 1e-5 & e(df_r) == 19 & e(N_clust) == 20
assert e(cmd) == "poisson" & e(vcetype) == "Jackknife" & e(N) == 222 & e(sample) == !missing(days, score, meals)
predict fitted
jackknife, level(90)
assert r(level) == 90
jackknife, mse: poisson days score meals, vce(cluster g)
assert reldif(_se[_cons], .3151798079604) < 1e-6

* The bootstrap variance of a mean tends to (n - 1)/n of the usual one; the tolerance is 4 standard errors.
study
summarize id
local se = r(sd)*sqrt(299)/300
bootstrap m=r(mean), reps(1000) seed(1) nodots saving("`file'", replace double): summarize id
assert abs(_se[m]/`se' - 1) < .09 & _b[m] == 150.5 & e(N_reps) == 1000
estat bootstrap, all
matrix limits = e(ci_percentile)
use "`file'", clear
summarize m
assert reldif(r(sd), _se[m]) < 1e-10
sort m
assert reldif(limits[1,1], (m[25] + m[26])/2) < 1e-12 & reldif(limits[2,1], (m[975] + m[976])/2) < 1e-12
count if m <= 150.5
matrix limits = e(ci_bc)
assert limits[1,1] == m[ceil(1000*normal(2*invnormal(r(N)/1000) - invnormal(.975)))]

* Strata keep their sizes, and a cluster that is drawn twice gets two numbers.
study
bs r(mean), strata(female) nowarn: summarize female
assert _se[_bs_1] == 0 & e(N_strata) == 2 & e(prefix) == "bootstrap"
bootstrap r(max) r(N), cluster(g) idcluster(drawn) size(10) saving("`file'", replace): summarize drawn
use "`file'", clear
assert _bs_1 == 10 & _bs_2 == 150

* A resample without the base level fails, and is counted.
study
keep if !missing(days, score)
generate level = cond(_n == 1, 0, 1 + female)
bootstrap, reps(60) seed(2): regress days score i.level
assert e(N_misreps) > 10 & e(N_reps) + e(N_misreps) == 60 & missing(e(df_r)) & e(df_m) == 3
scalar first = _se[score]
bootstrap, reps(60) seed(2): regress days score i.level
assert _se[score] == first
bootstrap, seed(2): regress days score
assert reldif(e(chi2), (_b[score]/_se[score])^2) < 1e-10 & e(N_misreps) == 0
bootstrap r(mean), seed(2) reject(r(min) > 0) nowarn: summarize level
assert e(N_misreps) > 5
refused 101 bootstrap: regress days score [fweight=w]
refused 322 bootstrap r(nothing): summarize days
refused 198 bootstrap, reps(1): regress days score
refused 301 jackknife

* A program whose last model uses a part of the data needs nodrop.
program gap, rclass
    regress days if female
    local girls = _b[_cons]
    regress days if !female
    return scalar gap = `girls' - _b[_cons]
end
refused 459 bootstrap r(gap): gap
bootstrap r(gap), nodrop: gap
assert e(N) == _N & e(N_misreps) == 0

* An e-class program that sorts the data keeps its e() and its sample.
program own, eclass
    syntax varlist [if]
    sort score id
    regress `varlist' `if'
    ereturn local cmd own
end
jackknife, nodots: own days score if female
assert e(cmd) == "own" & e(sample) == female & e(N_reps) == e(N) & id > id[_n-1] | _n == 1

* nestreg. R: anova() of the nested lm and glm fits.
study
nestreg, store(m): regress days score (female meals) i.band
matrix T = r(wald)
assert abs(T[2,2] - 2.23293) < 1e-5 & abs(T[3,2] - 1.87242) < 1e-5 & T[3,3] == 2 & T[3,4] == 216 & abs(T[2,6] - .17588226192) < 1e-9
estimates restore m1
assert e(df_m) == 1 & e(sample) == !missing(days, score) & c(k) == 8
nestreg, lr quietly: poisson days score (female meals)
matrix T = r(lr)
assert abs(T[1,3] - 197.459831) < 1e-5 & abs(T[2,3] - 17.059067) < 1e-5 & abs(T[2,6] - 1423.094069) < 1e-5 & abs(T[2,7] - 1436.704778) < 1e-5
nestreg, quietly: regress days female score
matrix T = r(wald)
assert T[1,4] == 220
refused 198 nestreg, lr: poisson days score meals, vce(robust)
refused 459 nestreg: regress days i.band#i.female i.band

* stepwise. R's drop1(): in the full model p is .213 for female, .161 for band and .111 for id.
stepwise, pr(.22): regress days score female meals i.band id
assert e(df_m) == 6
stepwise, pr(.2): regress days score female meals i.band id
refused 111 display _b[female]
stepwise, pr(.2) lockterm1: regress days female score meals i.band id
assert e(df_m) == 6
stepwise, pr(.15) hierarchical: regress days score (female meals) i.band
assert e(df_m) == 3
* R's add1(): score enters first; meals has p = .07 after it.
sw regress days female meals score i.band, pe(.05)
assert e(df_m) == 1 & _b[score] < 0 & e(N) == 222
stepwise, pe(.05) pr(.1) forward lr: regress days female meals score
assert e(df_m) == 1 & _b[score] < 0
stepwise, pe(.05) hierarchical: regress days i.band score
assert e(df_m) == 0 & e(N) == 222
refused 198 stepwise, pe(.2) pr(.1): regress days score

* xi fits the model that factor variables do.
regress days i.band##c.score i.band##i.female
local rss = e(rss)
local slope = _b[2.band#c.score]
xi: regress days i.band*score i.band*i.female
assert reldif(e(rss), `rss') < 1e-10 & reldif(_b[_IbanXscore_2], `slope') < 1e-9 & colsof(e(b)) == 9
assert "`: variable label _IbanXfem_2_1'" == "band==2 & female==1" & missing(_IbanXscore_1) == missing(score)
refused 111 xi: regress nothing i.g
confirm variable _Iband_1
generate colour = word("red green blue", band + 1) if id > 1
char colour[omit] red
xi i.colour
assert _Icolour_1 == cond(id == 1, ., colour == "blue") & "`: variable label _Icolour_2'" == "colour==green"
refused 111 confirm variable _Iband_1
xi, prefix(_S) noomit i.band
assert _Sband_0 + _Sband_1 + _Sband_2 == 1 & _Icolour_1[2] == 1
char _dta[omit] prevalent
generate most = id > 10
xi: regress days i.most|score
assert colsof(e(b)) == 3 & _se[_ImosXscore_0] > 0
