* Expected values: R 4.2 on the same data. lm and glm, with sandwich for the robust variances, and
* survreg (tolerance 1e-7); for nbreg and intreg with aweights, optim and optimHess on the
* likelihood (1e-6 for estimates, 1e-5 for standard errors).
set seed 2718
set obs 400
generate double x = rnormal()
generate byte g = runiformint(1, 3)
generate double t = 1 + 4*runiform()
generate byte fw = runiformint(1, 3)
generate double pw = .2 + runiform()
generate int site = runiformint(1, 30)
generate double y = 1 + .5*x - .4*(g == 2) + .3*x*(g == 3) + rnormal()*(1 + .3*abs(x))
generate int count = rnbinomial(1.5, 1.5/(1.5 + t*exp(.2 + .4*x + .3*(g == 3))))
generate byte sick = runiform() < invlogit(-.3 + x + .5*(g == 2))
generate double lo = cond(y < 0, ., cond(g == 1, y, floor(y)))
generate double hi = cond(y > 2.5, ., cond(g == 1, y, floor(y) + 1))

regress y c.x##i.g
assert reldif(_b[_cons], 0.9710372911) < 1e-7 & abs(_se[_cons]/0.1125224262 - 1) < 1e-7
assert reldif(_b[x], 0.3114753142) < 1e-7 & abs(_se[x]/0.1213619335 - 1) < 1e-7
assert reldif(_b[3.g], -0.05637142271) < 1e-7 & abs(_se[3.g]/0.1549534903 - 1) < 1e-7
assert reldif(_b[3.g#c.x], 0.325089798) < 1e-7 & abs(_se[3.g#c.x]/0.1608950156 - 1) < 1e-7
assert reldif(e(ll), -672.408287271) < 1e-9
assert reldif(e(r2_a), 0.1669749042) < 1e-9 & reldif(e(F), 16.9954333) < 1e-9

regress y x i.g [aweight=pw]
assert reldif(_b[_cons], 0.9958213411) < 1e-7 & abs(_se[_cons]/0.1117046609 - 1) < 1e-7
assert reldif(_b[x], 0.5735176681) < 1e-7 & abs(_se[x]/0.06822804504 - 1) < 1e-7
assert reldif(_b[3.g], 0.004334160237) < 1e-7 & abs(_se[3.g]/0.1544905247 - 1) < 1e-7

regress y x i.g [pweight=pw]
assert reldif(_b[_cons], 0.9958213411) < 1e-7 & abs(_se[_cons]/0.1166502981 - 1) < 1e-7
assert reldif(_b[x], 0.5735176681) < 1e-7 & abs(_se[x]/0.08678352159 - 1) < 1e-7
assert reldif(_b[3.g], 0.004334160237) < 1e-7 & abs(_se[3.g]/0.1593905016 - 1) < 1e-7

regress y x i.g [pweight=pw], vce(cluster site)
assert reldif(_b[_cons], 0.9958213411) < 1e-7 & abs(_se[_cons]/0.1329617654 - 1) < 1e-7
assert reldif(_b[x], 0.5735176681) < 1e-7 & abs(_se[x]/0.08304946822 - 1) < 1e-7
assert reldif(_b[3.g], 0.004334160237) < 1e-7 & abs(_se[3.g]/0.195275342 - 1) < 1e-7

regress y x i.g [fweight=fw], robust
assert reldif(_b[_cons], 0.926234413) < 1e-7 & abs(_se[_cons]/0.07671934581 - 1) < 1e-7
assert reldif(_b[x], 0.680341001) < 1e-7 & abs(_se[x]/0.06068746921 - 1) < 1e-7
assert reldif(_b[3.g], 0.03381337664) < 1e-7 & abs(_se[3.g]/0.1091476638 - 1) < 1e-7

regress y x i.g [iweight=fw]
assert reldif(_b[_cons], 0.926234413) < 1e-7 & abs(_se[_cons]/0.08035500886 - 1) < 1e-7
assert reldif(_b[x], 0.680341001) < 1e-7 & abs(_se[x]/0.0488125192 - 1) < 1e-7
assert reldif(_b[3.g], 0.03381337664) < 1e-7 & abs(_se[3.g]/0.1098338127 - 1) < 1e-7

regress y x, noconstant
assert reldif(_b[x], 0.4988400018) < 1e-7 & abs(_se[x]/0.0820651503 - 1) < 1e-7
assert reldif(e(r2), 0.08475574071) < 1e-9

poisson count x i.g, exposure(t)
assert reldif(_b[_cons], 0.2234131755) < 1e-7 & abs(_se[_cons]/0.04360326657 - 1) < 1e-7
assert reldif(_b[x], 0.2899889045) < 1e-7 & abs(_se[x]/0.02560191516 - 1) < 1e-7
assert reldif(_b[3.g], 0.1894852934) < 1e-7 & abs(_se[3.g]/0.05791330335 - 1) < 1e-7
assert reldif(e(ll), -1218.3531814) < 1e-9
assert reldif(e(ll_0), -1289.56131923) < 1e-9

poisson count x i.g, exposure(t) vce(opg)
assert reldif(_b[_cons], 0.2234131755) < 1e-7 & abs(_se[_cons]/0.02264784029 - 1) < 1e-7
assert reldif(_b[x], 0.2899889045) < 1e-7 & abs(_se[x]/0.01226316021 - 1) < 1e-7
assert reldif(_b[3.g], 0.1894852934) < 1e-7 & abs(_se[3.g]/0.02823245406 - 1) < 1e-7

poisson count x i.g, exposure(t) vce(cluster site)
assert reldif(_b[_cons], 0.2234131755) < 1e-7 & abs(_se[_cons]/0.06405926204 - 1) < 1e-7
assert reldif(_b[x], 0.2899889045) < 1e-7 & abs(_se[x]/0.04788066851 - 1) < 1e-7
assert reldif(_b[3.g], 0.1894852934) < 1e-7 & abs(_se[3.g]/0.092401157 - 1) < 1e-7

poisson count x i.g [pweight=pw]
assert reldif(_b[_cons], 1.247595528) < 1e-7 & abs(_se[_cons]/0.08909153022 - 1) < 1e-7
assert reldif(_b[x], 0.2461953757) < 1e-7 & abs(_se[x]/0.06335335089 - 1) < 1e-7
assert reldif(_b[3.g], 0.2610539476) < 1e-7 & abs(_se[3.g]/0.1275885587 - 1) < 1e-7

poisson count x [fweight=fw], exposure(t) noconstant
assert reldif(_b[x], 0.4193731272) < 1e-7 & abs(_se[x]/0.02058357474 - 1) < 1e-7
assert reldif(e(ll), -2529.95224168) < 1e-9

logit sick x i.g
assert reldif(_b[_cons], -0.07761499667) < 1e-7 & abs(_se[_cons]/0.1876570141 - 1) < 1e-7
assert reldif(_b[x], 1.028209503) < 1e-7 & abs(_se[x]/0.1379010474 - 1) < 1e-7
assert reldif(_b[3.g], -0.2006743619) < 1e-7 & abs(_se[3.g]/0.2604336546 - 1) < 1e-7
assert reldif(e(ll), -238.538022288) < 1e-9

logit sick x i.g [fweight=fw], vce(robust)
assert reldif(_b[_cons], 0.04262853374) < 1e-7 & abs(_se[_cons]/0.1325443306 - 1) < 1e-7
assert reldif(_b[x], 1.06855887) < 1e-7 & abs(_se[x]/0.1049651224 - 1) < 1e-7
assert reldif(_b[3.g], -0.2907004249) < 1e-7 & abs(_se[3.g]/0.1848449559 - 1) < 1e-7

intreg lo hi x i.g
assert reldif(_b[_cons], 0.8668649118) < 1e-7 & abs(_se[_cons]/0.157817101 - 1) < 1e-7
assert reldif(_b[x], 0.7294334952) < 1e-7 & abs(_se[x]/0.09937485938 - 1) < 1e-7
assert reldif(_b[3.g], -0.06710769037) < 1e-7 & abs(_se[3.g]/0.2171267595 - 1) < 1e-7
assert reldif(_b[/lnsigma], 0.5618616616) < 1e-7 & abs(_se[/lnsigma]/0.04924906758 - 1) < 1e-7
assert reldif(e(ll), -646.085959508) < 1e-9
assert reldif(e(ll_0), -673.831094122) < 1e-9

nbreg count x i.g, exposure(t)
assert reldif(_b[_cons], 0.195323868) < 1e-6 & abs(_se[_cons]/0.08265280462 - 1) < 1e-5
assert reldif(_b[x], 0.3244999703) < 1e-6 & abs(_se[x]/0.05301474557 - 1) < 1e-5
assert reldif(_b[3.g], 0.2272355615) < 1e-6 & abs(_se[3.g]/0.1128281334 - 1) < 1e-5
assert reldif(_b[/lnalpha], -0.4605032902) < 1e-6 & abs(_se[/lnalpha]/0.1069274069 - 1) < 1e-5
assert reldif(e(ll), -973.529414509) < 1e-9

nbreg count x i.g, exposure(t) dispersion(constant)
assert reldif(_b[_cons], 0.2348784189) < 1e-6 & abs(_se[_cons]/0.07869241183 - 1) < 1e-5
assert reldif(_b[x], 0.2677162366) < 1e-6 & abs(_se[x]/0.0443464503 - 1) < 1e-5
assert reldif(_b[3.g], 0.1471090915) < 1e-6 & abs(_se[3.g]/0.1025526457 - 1) < 1e-5
assert reldif(_b[/lndelta], 1.005512546) < 1e-6 & abs(_se[/lndelta]/0.1141864974 - 1) < 1e-5
assert reldif(e(ll), -978.176620983) < 1e-9

intreg lo hi x i.g [aweight=pw]
assert reldif(_b[_cons], 0.892576339) < 1e-6 & abs(_se[_cons]/0.1528214983 - 1) < 1e-5
assert reldif(_b[x], 0.7167981845) < 1e-6 & abs(_se[x]/0.09652315942 - 1) < 1e-5
assert reldif(_b[3.g], 0.009852838316) < 1e-6 & abs(_se[3.g]/0.2121122168 - 1) < 1e-5
assert reldif(_b[/lnsigma], 0.5376508247) < 1e-6 & abs(_se[/lnsigma]/0.04917852766 - 1) < 1e-5
assert reldif(e(ll), -649.830167634) < 1e-9

* Every technique, and any starting values, reach the same maximum.
nbreg count x i.g
matrix best = e(b)
foreach options in "technique(bfgs)" "technique(dfp)" "technique(bhhh) vce(oim)" "technique(bhhh 2 nr 1)" ///
    "difficult from(x=2 /lnalpha=-6)" "from(1 0 1 1 -2 3, copy)" "from(best) iterate(1)" "tolerance(1e-10) ltolerance(0) nonrtolerance" {
    nbreg count x i.g, `options'
    assert mreldif(e(b), best) < 1e-5
}
capture poisson count x, iterate(1)
assert _rc == 430 & e(converged) == 0

* A shift and a scale of a predictor change nothing but its coefficient (theory; 1e-6).
poisson count c.x##c.x
scalar curve = _b[c.x#c.x]
scalar curve_se = _se[c.x#c.x]
generate double year = 2000 + 10*x
poisson count c.year##c.year
assert abs(100*_b[c.year#c.year]/curve - 1) < 1e-6 & abs(100*_se[c.year#c.year]/curve_se - 1) < 1e-6

* The later of two collinear terms is omitted, also if float rounding blurs the relation.
generate float sum = x + t
regress y x t sum
assert _b[sum] == 0 & _se[sum] == 0 & e(df_m) == 2
