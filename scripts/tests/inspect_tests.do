* The references are from R, by the functions named. The tolerance is 1e-12 unless a line says otherwise.
set obs 60
generate x = mod(_n^2, 17) if mod(_n, 9)
generate y = mod(_n^3, 23) + _n / 4 if mod(_n, 11)
generate w = mod(_n, 3) + 1
generate a = mod(_n^2, 5)
generate b = mod(floor(_n / 7) + a, 4)
generate g = mod(_n, 7) > 3
generate h = _n > 35 | mod(_n, 7) == 5
generate s = cond(g, "b c", "a") if _n > 1
program near
    args got wanted tolerance
    assert abs((`got') - (`wanted')) <= cond("`tolerance'" == "", 1e-12, 0`tolerance') * abs(`wanted')
end

* xtabs, chisq.test, MASS::loglm, fisher.test, cor(method = "kendall"); the standard errors by the
* delta method with numerical derivatives.
tabulate a b [fweight = w], all exact matcell(cells) matrow(down) matcol(across)
assert r(N) == 120 & r(r) == 3 & r(c) == 4 & cells[2,2] == 18 & down[3,1] == 4 & across[1,4] == 3
near r(chi2) 2.109356725146199
near r(p) .9093711921265311
near r(chi2_lr) 2.083695946732967
near r(CramersV) sqrt(2.109356725146199/240)
near r(p_exact) .9154545854418302 1e-9
near r(gamma) -.07155322862129145
near r(taub) -.04954061531587529
near r(ase_gam) .11691801948262381 1e-8
near r(ase_taub) .08104859644352688 1e-8
tabulate a b [fweight = w], gamma rowsort colsort matcell(cells) matrow(down)
near r(gamma) -.07155322862129145
assert cells[1,1] == 18 & down[1,1] == 1
tabulate a b [aweight = w], matcell(cells)
assert r(N) == 60 & cells[1,1] == 2.5
tabulate g h, exact V
near r(p_exact) .2949124784387199 1e-9
near r(p1_exact) .1474562392193598 1e-9
near r(CramersV) .1690308509457033
generate opposite = !h
tab2 g opposite, V exact(2) firstonly
near r(CramersV) -.1690308509457033
near r(p1_exact) .1474562392193598 1e-9
tabulate s x, missing
assert r(N) == 60 & r(r) == 3
tabulate g h if g, chi2
assert r(r) == 1 & missing(r(chi2))
tab1 a b
assert r(r) == 4

* cor.test, cov of the repeated rows, and cov.wt(method = "ML") times n/(n-1).
correlate x y
assert r(N) == 49 & r(C)[1,1] == 1
near r(rho) .01764037654909623
correlate x y [fweight = w], covariance
assert r(N) == 103
near r(cov_12) 1.400652008376166
near r(Var_2) 65.261493432324386
correlate x y [aweight = w], covariance
near r(cov_12) 1.4159503919628
pwcorr x y [aweight = w]
near r(rho) .03113118031173757
pwcorr x y g, sig
assert r(N) == 49 & r(Nobs)[3,1] == 54 & r(Nobs)[3,3] == 60
near r(sig)[2,1] .9042421905184697
pwcorr x y g, sidak listwise
assert r(Nobs)[3,3] == 49
near r(sig)[2,1] 1-(1-.9042421905184697)^3
generate double far = x + 1e12
correlate far y
near r(rho) .01764037654909623

* t.test.
ttest x == 7
near r(t) 1.6014768422683754
near r(p) .1152156200352125
near r(p_u) .1152156200352125/2
ttest x == y
assert r(df_t) == 48 & r(N_2) == 49
near r(p) 4.021923716710839e-08
ttest x = y, unpaired
assert r(df_t) == 107
near r(se) 1.334276764318328
ttest y, by(g)
near r(t) -.01870202201843137
near r(sd) 8.019174202008264
ttest y, by(g) unequal reverse
near r(t) .01942160004129798
near r(df_t) 50.38634460124886516
* Equal sizes n and equal variances give Welch's formula 2n degrees of freedom.
ttesti 10 1 2 10 3 2, welch
near r(df_t) 20
ttesti 16 5 2 4
assert r(t) == 2 & r(df_t) == 15

* mean, sd, IQR(type = 2), and ratios of central moments.
tabstat y x, by(g) statistics(mean sd semean iqr skewness kurtosis cv n) save
matrix wanted = (17.9204545454545467 \ 7.1694566954100019 \ 1.5285333033419399 \ 12.5 \ .3577498878880566 \ 2.4131391617099052 \ .4000711408979582 \ 22)
forvalues i = 1/8 {
    near r(Stat2)[`i',1] wanted[`i',1]
}
assert r(name2) == "1" & r(StatTotal)[8,1] == 55 & r(StatTotal)[8,2] == 54
tabstat y x [fweight = w], stats(count) casewise save
assert r(StatTotal)[1,1] == 103
tabstat w, by(s) stats(n) save
assert r(StatTotal)[1,1] == 59

levelsof a, local(levels) matcell(cells)
assert "`levels'" == "0 1 4" & r(N) == 60 & r(r) == 3 & cells[1,1] == 12
levelsof s, missing
assert `"`r(levels)'"' == `"`""' `"a"' `"b c"'"'
levelsof s, clean separate(,)
assert r(levels) == "a,b c"
* Every level finds its rows again, whatever the rounding.
generate tenth = x / 10
generate double third = -x / 3e5
foreach name in tenth third {
    quietly levelsof `name', missing
    local found 0
    foreach level in `r(levels)' {
        quietly count if `name' == `level'
        local found = `found' + r(N)
    }
    assert `found' == 60
}

label variable w "Sampling Weight"
ds, has(type string double)
assert r(varlist) == "s far third"
ds x-h, not alpha not(type 1/5)
assert r(varlist) == "far opposite tenth third"
ds, has(varlabel *weight*) insensitive
assert r(varlist) == "w"
lookfor "ng wei" FAR
assert r(varlist) == "w far"
label values g absent
codebook, problems
assert r(labelnotfound) == "g" & r(str_embedded) == "s" & "`r(cons)'" == ""

tempfile saved
save "`saved'"
keep x
describe y-a using "`saved'", varlist
assert r(N) == 60 & r(k) == 12 & r(varlist) == "y w a" & c(k) == 1
capture describe using "`saved'", replace
assert _rc == 4
describe w s using "`saved'", replace clear
assert _N == 2 & position[2] == 8 & type[2] == "str3" & varlab[1] == "Sampling Weight" & isnumeric == (name == "w")

* chisq.test(correct = FALSE) and fisher.test. Without options, tabi chooses the test by the size.
tabi 30 18 \ 38 14
near r(p_exact) 0.2889139526596078 1e-9
assert r(N) == 100 & r(chi2) == . & _N == 2
tabi 30 18 38\13 0 22
near r(chi2) 9.110166628035746
capture tabi 1 2 \ 3
assert _rc == 198
capture tabi 1 2 \ 3 -4
assert _rc == 7
capture tabi 1 2 \ 3 4, replace nonsense
assert _rc == 198 & _N == 2
tabi 1 2 \ 3 0 \ 5 100000, replace nofreq V
assert _N == 6 & row == ceil(_n/2) & col == 2 - mod(_n, 2) & pop == real(word("1 2 3 0 5 100000", _n))

generate member = row != 2
tabulate row [fweight = pop], subpop(member) matcell(cells)
assert r(N) == 100008 & r(r) == 3 & cells[1,1] == 3 & cells[2,1] == 0 & cells[3,1] == 100005
tabstat row, statistics(n, max) save
matrix cells = r(StatTotal)
assert cells[1,1] == 6 & cells[2,1] == 3
