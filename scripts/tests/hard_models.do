* Expected values: R 4.2 on the same data, by glm, lm with sandwich, MASS::polr, nnet::multinom, or optim and
* optimHess on the likelihood. The last argument of near is the tolerance: in standard errors for an
* estimate, and relative for its standard error.
program near
    args name b se tolerance
    assert abs(_b[`name'] - (`b')) < 10*`tolerance'*`se' + 1e-9*abs(`b') & abs(_se[`name']/`se' - 1) < `tolerance'
end
set seed 1414
set obs 600
generate double x = rnormal()
generate byte g = runiformint(1, 3)
generate byte fw = runiformint(1, 3)
generate double t = 1 + 4*runiform()
generate double y = 2 + .5*x - .4*(g == 2) + rnormal()
generate double cost = rgamma(3, exp(1 + .3*x)/3)
generate int count = rnbinomial(2, 2/(2 + t*exp(.2 + .4*x)))
generate byte sick = runiform() < normal(-.5 + .4*x + .3*(g == 2))
generate byte trials = runiformint(2, 9)
generate byte hits = rbinomial(trials, invlogit(.5*x))
generate byte grade = irecode(x + rlogistic(), -1, 0, 1.5)
generate byte kind = 2*irecode(x*(g - 2) + rlogistic(), -1, .2)
generate double tiny = 1e-6*x
generate double huge = 1e9*t
generate int year = runiformint(1990, 2020)
generate double crowd = rpoisson(3e6*exp(.3*x))
generate double far = 30 + rexponential(1/30)
generate double lo = cond(_n == 1, 33, y)
generate double hi = cond(_n == 1, ., y)

probit sick x i.g [fweight=fw]
near _cons -0.5319384443 0.07170124959 1e-5
near x 0.5224828169 0.04418367671 1e-5
near 2.g 0.3528598826 0.09666490389 1e-5
near 3.g -0.2606046143 0.1013244512 1e-5
assert reldif(e(ll), -657.0883995) < 1e-7

glm sick x i.g, family(binomial) link(probit) irls
near _cons -0.4399905185 0.09513191315 1e-6
near x 0.4614987885 0.06064665543 1e-6
near 2.g 0.2565317531 0.1330787112 1e-6
near 3.g -0.3636509299 0.1394182846 1e-6
assert reldif(e(deviance), 677.6478487) < 1e-7
assert reldif(e(deviance_p), 602.1935046) < 1e-7
assert reldif(e(ll), -338.8239243) < 1e-7

glm hits x, family(binomial trials) link(cloglog) irls
near _cons -0.372458339 0.02569338644 1e-6
near x 0.3199010968 0.02660795406 1e-6
assert reldif(e(deviance), 767.1020107) < 1e-7
assert reldif(e(deviance_p), 649.5063485) < 1e-7
assert reldif(e(ll), -908.8405389) < 1e-7

glm hits x, family(binomial trials) link(logit) irls
near _cons 0.01235262693 0.03594013572 1e-6
near x 0.454205714 0.03828885907 1e-6
assert reldif(e(deviance), 765.6103823) < 1e-7
assert reldif(e(deviance_p), 649.2983846) < 1e-7
assert reldif(e(ll), -908.0947248) < 1e-7

glm sick i.g, family(binomial) link(log) eform
near _cons -1.069198403 0.09755833686 1e-6
near 2.g 0.2168114736 0.1278524495 1e-6
near 3.g -0.4324068042 0.163674527 1e-6
assert reldif(e(deviance), 741.6569105) < 1e-7
assert reldif(e(deviance_p), 600) < 1e-7

glm cost x, family(gamma)
near _cons 0.3746808742 0.008742964862 1e-6
near x -0.09767737446 0.00507111071 1e-6
assert reldif(e(deviance), 205.6205376) < 1e-7
assert reldif(e(deviance_p), 190.6904084) < 1e-7

glm cost x, family(gamma) link(log) irls
near _cons 1.018086245 0.02283146089 1e-6
near x 0.3414368028 0.02308530813 1e-6
assert reldif(e(deviance), 200.5505951) < 1e-7
assert reldif(e(deviance_p), 186.777356) < 1e-7

glm cost x, family(igaussian) link(log) irls
near _cons 1.019641591 0.02450531984 1e-6
near x 0.3480077815 0.02333389954 1e-6
assert reldif(e(deviance), 113.0145392) < 1e-7
assert reldif(e(deviance_p), 72.88833972) < 1e-7

glm cost x, link(log) irls
near _cons 1.018223742 0.02685238672 1e-6
near x 0.3402750944 0.02259389996 1e-6
assert reldif(e(deviance), 1732.216831) < 1e-7
assert reldif(e(deviance_p), 1732.216831) < 1e-7
assert reldif(e(ll), -1169.431405) < 1e-7

glm huge x
near _cons 3005037077 46675274.46 1e-6
near x 49044871.89 47194224.58 1e-6
assert reldif(e(deviance), 7.806036573e+20) < 1e-7
assert reldif(e(deviance_p), 7.806036573e+20) < 1e-7

glm count x, family(nbinomial .5) exposure(t) irls
near _cons 0.2001347756 0.03706007372 1e-6
near x 0.417886569 0.03796656256 1e-6
assert reldif(e(ll), -1392.434222) < 1e-7

glm count x, family(poisson) scale(x2)
near _cons 1.306340954 0.04418850604 1e-6
near x 0.4277530501 0.04140853249 1e-6
assert reldif(e(deviance), 2217.667073) < 1e-7
assert reldif(e(deviance_p), 2425.134061) < 1e-7

glm cost x, family(gamma) vce(robust)
near _cons 0.3746808742 0.008713190007 1e-6
near x -0.09767737446 0.0058644419 1e-6

ologit grade x i.g [fweight=fw]
near x 1.030326494 0.06329869195 1e-4
near 2.g 0.4934868559 0.1340335608 1e-4
near 3.g 0.07961447539 0.1313799714 1e-4
near /cut1 -0.8615801468 0.1036612993 1e-4
near /cut2 0.2437817352 0.09992068124 1e-4
near /cut3 1.606399962 0.11021583 1e-4
assert reldif(e(ll), -1480.507558) < 1e-7

mlogit kind x i.g, baseoutcome(2)
near 0:_cons 0.231514033 0.1974488228 1e-4
near 0:x 0.02478968594 0.112026395 1e-4
near 0:2.g 0.03395984437 0.2781954508 1e-4
near 0:3.g -0.2141327561 0.2684624626 1e-4
near 4:_cons 0.7440314859 0.1790979891 1e-4
near 4:x -0.06165914197 0.1033302712 1e-4
near 4:2.g -0.06392993136 0.2545890863 1e-4
near 4:3.g -0.4484055745 0.2472222634 1e-4
assert reldif(e(ll), -638.5833512) < 1e-7

generate double top = 2 + t
truncreg y x, ll(1) ul(top)
near _cons 2.032536501 0.08057610132 1e-5
near x 0.4466207941 0.07024654952 1e-5
near /sigma 0.9705614312 0.05907262365 1e-5
assert reldif(e(ll), -458.4569622) < 1e-7
assert reldif(e(N), 445) < 1e-7

regress y x i.g, vce(hc2)
near _cons 2.090083707 0.0672783941 1e-6
near x 0.5147769896 0.04385213235 1e-6

regress y x i.g, vce(hc3)
near _cons 2.090083707 0.06751253784 1e-6
near x 0.5147769896 0.04407035188 1e-6

* Scales from 1e-6 to 1e9, and a year with its square. R's QR is given the year less 2005, which leaves these three terms alone.
regress y tiny huge c.year##c.year
near tiny 515072.1195 44239.82384 1e-6
near huge 7.4073534e-12 3.825686167e-11 1e-6
near c.year#c.year -0.0002347177723 0.0005875115794 1e-6

poisson count tiny huge c.year##c.year
near tiny 413860.1777 20756.99605 1e-6
near huge 3.530658119e-10 1.899524133e-11 1e-6
near c.year#c.year 0.0006656804023 0.000273092587 1e-6

logit sick tiny huge c.year##c.year
near tiny 766149.6071 103333.4858 1e-6
near huge -5.714486198e-11 8.108280311e-11 1e-6
near c.year#c.year -0.001166002551 0.001241755221 1e-6

* Counts in the millions.
poisson crowd x
near _cons 14.91409624 2.395213686e-05 1e-5
near x 0.3000353142 2.334600166e-05 1e-5

* 30 standard deviations into a tail: one censored row, and a truncation with sigma and the mean near 1 and 0.
intreg lo hi x [fweight=cond(_n == 1, 1, 1000*fw)]
near _cons 1.947912244 0.000995514178 1e-4
near x 0.5014096941 0.001002564461 1e-4
near /lnsigma 0.08079444364 0.0006492961634 1e-4
assert reldif(e(ll), -1778687.102) < 1e-7

constraint 1 _b[/sigma] = 1
truncreg far, ll(30) constraints(1)
near _cons 0.8559772512 1.193443357 1e-2
assert reldif(e(ll), 1424.759371) < 1e-7

* Constraints, against the model with the constraint substituted.
constraint 1 x = t
constraint 2 2.g = .1
constraint 3 3.g = 0
poisson count x t i.g, constraints(1/3)
near _cons 0.0550737424 0.05662777366 1e-6
near t 0.3787999526 0.01373965799 1e-6
assert reldif(e(ll), -1702.177513) < 1e-7
assert reldif(e(df_m), 1) < 1e-7

regress y x t, constraints(1)
near _cons 1.261498473 0.1000314343 1e-6
near x 0.2265874292 0.02992106181 1e-6
assert reldif(e(df_r), 598) < 1e-7

constraint 4 1.g + 2.g + 3.g = 0
logit sick ibn.g, collinear constraints(4)
near _cons -0.7316165845 0.0890782924 1e-6
near 1.g 0.08292116649 0.1236572383 1e-6
near 2.g 0.4350455646 0.1218730842 1e-6
assert reldif(e(df_m), 2) < 1e-7

* Collinear terms, exactly or but for the rounding of a float: the later one is omitted.
generate float near = x/3 + t
foreach model in "regress y" "probit sick" "ologit grade" "mlogit kind" "glm cost" "truncreg y" {
    `model' x t near
    assert strpos("`: colnames e(b)'", "o.near") > 0
}

* Perfect prediction, and other degenerate data.
generate byte sure = sick & x > 1
probit sick x sure
count if sure
assert e(N) == 600 - r(N) & _b[sure] == 0
generate byte all = x > 0
capture probit all x
assert _rc == 2000
generate byte top_only = grade == 3 & x > 1
foreach model in ologit mlogit {
    `model' grade x top_only
    assert strpos(e(warning), "top_only") > 0
}
generate byte none = count == 0 & x < 0
foreach model in poisson nbreg {
    `model' count x none
    assert strpos(e(warning), "none != 0") > 0
}
nbreg trials x
assert strpos(e(warning), "boundary") > 0 & e(alpha) < 1e-5
foreach bad in "459 poisson x t" "459 poisson count, exposure(x)" "2000 probit sick if 0" "148 ologit g if g == 1" "149 mlogit x" ///
    "459 glm x, family(gamma)" "459 glm hits, family(binomial)" "198 glm y, link(odd)" "198 mlogit g, base(9)" "430 ologit grade x, iterate(1)" {
    gettoken code command : bad
    capture `command'
    assert _rc == `code'
}
assert e(converged) == 0

* Predicted probabilities sum to 1, and at the maximum of mlogit their means are the observed shares.
foreach model in ologit mlogit {
    `model' kind x i.g
    predict double p*
    predict double last, outcome(4)
    assert reldif(p1 + p2 + p3, 1) < 1e-14 & last == p3
    predict double s*, scores
    summarize s1
    assert abs(r(mean)) < 1e-8
    summarize last
    scalar share = r(mean)
    drop p1-s3
}
count if kind == 4
assert reldif(r(N)/600, share) < 1e-8

* Longley's problem: certified values of NIST's Statistical Reference Datasets, to 10 digits.
clear
matrix L = (60323, 83, 234289, 2356, 1590, 107608, 1947 \ ///
    61122, 88.5, 259426, 2325, 1456, 108632, 1948 \ ///
    60171, 88.2, 258054, 3682, 1616, 109773, 1949 \ ///
    61187, 89.5, 284599, 3351, 1650, 110929, 1950 \ ///
    63221, 96.2, 328975, 2099, 3099, 112075, 1951 \ ///
    63639, 98.1, 346999, 1932, 3594, 113270, 1952 \ ///
    64989, 99, 365385, 1870, 3547, 115094, 1953 \ ///
    63761, 100, 363112, 3578, 3350, 116219, 1954 \ ///
    66019, 101.2, 397469, 2904, 3048, 117388, 1955 \ ///
    67857, 104.6, 419180, 2822, 2857, 118734, 1956 \ ///
    68169, 108.4, 442769, 2936, 2798, 120445, 1957 \ ///
    66513, 110.8, 444546, 4681, 2637, 121950, 1958 \ ///
    68655, 112.6, 482704, 3813, 2552, 123366, 1959 \ ///
    69564, 114.2, 502601, 3931, 2514, 125368, 1960 \ ///
    69331, 115.7, 518173, 4806, 2572, 127852, 1961 \ ///
    70551, 116.9, 554894, 4007, 2827, 130081, 1962)
svmat double L
regress L1-L7
foreach certified in "_cons -3482258.63459582 890420.383607373" "L2 15.0618722713733 84.9149257747669" ///
    "L3 -0.0358191792925910 0.0334910077722432" "L4 -2.02022980381683 0.488399681651699" "L5 -1.03322686717359 0.214274163161675" ///
    "L6 -0.0511041056535807 0.226073200069370" "L7 1829.15146461355 455.478499142212" {
    tokenize `certified'
    assert abs(_b[`1']/(`2') - 1) < 1e-10 & abs(_se[`1']/`3' - 1) < 1e-10
}
