* The numbers of mi impute mvn, against R and against theory.

program pattern_data
    clear
    set obs 60
    generate x = sin(_n)
    generate g = mod(_n, 3)
    generate double a = 1 + x + cos(7*_n^2)
    generate double b = g - a + cos(3*_n^2)
    generate double c = 10 + a + 2*b + 2*sin(5*_n^2)
    replace a = . if mod(_n, 4) == 0
    replace b = . if mod(_n, 5) < 2
    replace c = . if mod(_n, 7) < 2
    mi set wide
    mi register imputed a b c
end

* The modes, on all eight patterns, are those that R's optim() and two Newton steps find for the sum of
* mvtnorm::dmvnorm() over the observed values, plus the log prior. They were printed to 8 decimals.
pattern_data
mi impute mvn a b c = x i.g, emonly(tolerance(1e-11) iterate(1000))
matrix B = (.72712676, -.54782203, -.12875369 \ -.01585609, .79159978, 1.10516803 \ ///
    .09928334, 1.58376989, 3.28914304 \ 1.04365957, -.85014059, 9.62611910)
matrix S = (.40531623, -.32930128, -.40624773 \ -.32930128, .73485223, 1.23803973 \ -.40624773, 1.23803973, 3.83863140)
assert mreldif(r(Beta_em), B) < 1e-8 & mreldif(r(Sigma_em), S) < 1e-8 & abs(r(llobs_em) + 47.5489390942) < 1e-8
assert r(N_S_em) == 8 & r(N_em) == 60 & r(converged_em) & r(M) == 0 & "`r(ivarsorder)'" == "a c b"
foreach start in "cc" "betas(3) sds(2) corr(.5)" "betas(B') vars((1, 2, 3)) corr((1, .1, .2, 1, .3, 1))" {
    mi impute mvn a b c = x i.g, emonly(tolerance(1e-11) iterate(1000) init(`start') nolog)
    assert mreldif(r(Beta_em), B) < 1e-8 & mreldif(r(Sigma_em), S) < 1e-8
}
assert mreldif(r(Beta0_em), B) < 1e-14 & abs(el(r(Sigma0_em), 3, 1) - .2*sqrt(3)) < 1e-14
mi impute mvn a b c = x i.g, emonly(init(betas(vec(B)) cov(S)))
assert r(niter_em) == 0
mi impute mvn a b c = x i.g, emonly(tolerance(1e-11) iterate(1000) nolog) prior(jeffreys)
assert abs(r(lpobs_em) + 44.9291520534) < 1e-8 & abs(el(r(Sigma_em), 3, 2) - 1.16460192) < 1e-8
mi impute mvn a b c = x i.g, emonly(tolerance(1e-11) iterate(1000) nolog) prior(ridge, df(2.5))
assert abs(r(lpobs_em) + 52.8131751757) < 1e-8 & abs(el(r(Sigma_em), 3, 2) - 1.04391068) < 1e-8

* Neither a large mean nor tiny units cost digits, or stop EM early.
replace a = a + 1e8
replace b = b*1e-9
replace c = c*1e-9
generate double year = x + 1e6
mi impute mvn a b c = year i.g, emonly(nolog)
assert reldif(el(r(Sigma_em), 3, 2)*1e18, S[3, 2]) < 1e-3 & reldif(el(r(Beta_em), 1, 1), B[1, 1]) < 1e-4

* The posterior there is that of plain data augmentation, row by row, written in R with rWishart(): 29,500
* iterations. The tolerances are four Monte Carlo standard errors of the difference.
pattern_data
mi impute mvn a b c = x i.g, mcmconly burnin(10000) prior(ridge, df(2.5)) saveptrace(trace) rseed(1)
mi ptrace use trace, clear
foreach case in "b_y2x1 -.5324 .2032" "b_y2x3 1.5571 .3511" "v_y1y1 .4764 .1108" "v_y2y1 -.3344 .1294" ///
    "v_y2y2 .8811 .2209" "v_y3y1 -.4674 .2731" "v_y3y2 1.2727 .3987" "v_y3y3 4.5881 1.0308" {
    tokenize `case'
    summarize `1'
    assert abs(r(mean) - `2') < .07*`3' & abs(r(sd)/`3' - 1) < .07
}

* On monotone data the likelihood factors into regressions (Anderson 1957). So the mode has their RSS/n, and
* in the posterior RSS/variance is chi-squared on n - q + lambda - p + j degrees of freedom for variable j.
* The tolerance, a third of a degree of freedom, is about four Monte Carlo standard errors.
foreach case in "uniform -4 26" "jeffreys 0 22" {
    tokenize `case'
    clear
    set seed 2
    set obs 30
    generate x = rnormal()
    generate double y1 = x + rnormal()
    generate double y2 = y1 + rnormal() if _n <= `3'
    generate double y3 = y2 - x + rnormal() if _n <= 20
    local earlier x
    forvalues j = 1/3 {
        regress y`j' `earlier'
        scalar rss`j' = e(rss)
        scalar n`j' = e(N)
        local earlier `earlier' y`j'
    }
    mi set mlong
    mi register imputed y1 y2 y3
    mi impute mvn y1 y2 y3 = x, mcmconly burnin(15000) prior(`1') saveptrace(trace, replace) initmcmc(em, tolerance(1e-12) iterate(999))
    matrix L = cholesky(r(Sigma_em))
    mi ptrace use trace, clear double
    generate s1 = v_y1y1
    generate s2 = v_y2y2 - v_y2y1^2/s1
    generate s3 = v_y3y3 - v_y3y1^2/s1 - (v_y3y2 - v_y3y1*v_y2y1/s1)^2/s2
    forvalues j = 1/3 {
        assert reldif(L[`j', `j']^2, rss`j'/(n`j' + `2' + 4)) < 1e-9
        generate chi`j' = rss`j'/s`j'
        summarize chi`j'
        local df = n`j' - 2 + `2' - 3 + `j'
        assert abs(r(mean) - `df') < .33 & abs(r(Var)/(2*`df') - 1) < .08
    }
}

* Under burnin(0) the first imputation comes from the given parameters. Given u, the others then have the means
* 2x + (u - x)/2 and 3x - (u - x)/4, the variances 3 and 8.75, and the covariance 2.5. The tolerances are four
* standard errors.
clear
set seed 3
set obs 20000
generate x = rnormal()
generate u = x + 2*rnormal()
generate v = rnormal() if _n <= 50
generate w = rnormal() if _n <= 40
mi set wide
mi register imputed u v w
matrix S = (9, -1, 2 \ -1, 4, 2 \ 2, 2, 4)
mi impute mvn w u v = x, noconstant add(1) burnin(0) initmcmc(betas((3, 1, 2)) cov(S))
generate ev = _1_v - 2*x - (u - x)/2 if missing(v)
generate ew = _1_w - 3*x + (u - x)/4 if missing(v)
regress ev x u
assert abs(_b[x]) < .06 & abs(_b[u]) < .025 & abs(_b[_cons]) < .05 & abs(e(rmse)^2 - 3) < .12
regress ew ev x u
assert abs(_b[ev] - 2.5/3) < .042 & abs(_b[x]) < .08 & abs(_b[u]) < .04 & abs(e(rmse)^2 - (8.75 - 2.5^2/3)) < .27

* The worst linear function is its weights times the parameters' distance from the start.
pattern_data
mi impute mvn a b = x, add(3) burnin(5) burnbetween(2) savewlf(wlf, double) saveptrace(trace, replace)
matrix W = r(wlf_wgt)
matrix start = (vec(r(Beta_em))', el(r(Sigma_em), 1, 1), el(r(Sigma_em), 2, 1), el(r(Sigma_em), 2, 2))
matrix first = (1, 0, 0, 0, 0, 0, 0)
mi impute mvn a b = x, mcmconly burnin(9) wlfwgt(first) savewlf(thinned, every(4))
mi ptrace use trace, clear double
assert _N == 9 & iter == _n - 5 & m == max(1, 1 + ceil(iter/2))
mkmat b_* v_*, matrix(theta)
matrix expected = (theta - J(9, 1, 1)*start)*W'
use wlf
assert _N == 9 & iter == _n - 5 & abs(wlf/expected[_n, 1] - 1) < 1e-9
use thinned
assert _N == 3 & iter == 4*(_n - 3) & m == 0
