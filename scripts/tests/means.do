* Expected values: R 4.2 on the same data (t.test, binom.test, prop.test, and survey 4.1.1), to 1e-9.
sysuse clinic
generate stratum = mod(id, 5)
generate psu = mod(floor(id/5), 4 + stratum)
generate double pw = 10 + mod(7*id, 13)
generate fw = 1 + mod(id, 3)
generate band = 1 + (age > 45) + (age > 60)

mean sbp bmi, level(90)
assert reldif(_b[sbp], 126.21937322) < 1e-9 & abs(_se[sbp]/0.69358422871 - 1) < 1e-9
assert reldif(_b[bmi], 25.447578308) < 1e-9 & abs(_se[bmi]/0.22290959722 - 1) < 1e-9
assert reldif(el(r(table), 5, 2), 25.079951594) < 1e-9 & reldif(el(r(table), 6, 2), 25.815205022) < 1e-9
assert reldif(el(e(V), 1, 2), 0.068918488967) < 1e-9
assert e(sample) == !missing(bmi)
mean sbp, over(female)
assert reldif(_b[c.sbp@0bn.female], 135.87698413) < 1e-9 & abs(_se[c.sbp@0bn.female]/1.0196574415 - 1) < 1e-9
assert reldif(_b[c.sbp@1.female], 128.89919355) < 1e-9 & abs(_se[c.sbp@1.female]/0.95774374486 - 1) < 1e-9
assert reldif(el(e(_N), 1, 2), 248) < 1e-9
assert e(df_r) == 499
mean age sbp, over(female band)
assert reldif(_b[c.sbp@1.female#2.band], 127.20731707) < 1e-9 & abs(_se[c.sbp@1.female#2.band]/1.3578080939 - 1) < 1e-9
bysort female: mean sbp
assert reldif(_b[sbp], 128.89919355) < 1e-9 & abs(_se[sbp]/0.95774374486 - 1) < 1e-9
mean sbp [fweight=fw]
assert reldif(_b[sbp], 132.92407592) < 1e-9 & abs(_se[sbp]/0.50260682064 - 1) < 1e-9
assert reldif(e(N), 1001) < 1e-9
mean sbp [iweight=fw]
assert reldif(_b[sbp], 132.92407592) < 1e-9 & abs(_se[sbp]/0.50260682064 - 1) < 1e-9
total sbp [fweight=fw]
assert reldif(_b[sbp], 133057) < 1e-9 & abs(_se[sbp]/503.10942746 - 1) < 1e-9
mean sbp [aweight=pw]
assert reldif(_b[sbp], 132.78383788) < 1e-9 & abs(_se[sbp]/0.71594478535 - 1) < 1e-9
mean sbp [pweight=pw], over(female)
assert reldif(_b[c.sbp@0.female], 136.13464858) < 1e-9 & abs(_se[c.sbp@0.female]/1.0410380576 - 1) < 1e-9
assert reldif(_b[c.sbp@1.female], 129.33434882) < 1e-9 & abs(_se[c.sbp@1.female]/0.98729569669 - 1) < 1e-9
total sbp [pweight=pw]
assert reldif(_b[sbp], 1061474) < 1e-9 & abs(_se[sbp]/13069.612473 - 1) < 1e-9
mean sbp [pweight=pw], vce(cluster psu)
assert reldif(_b[sbp], 132.78383788) < 1e-9 & abs(_se[sbp]/0.61652326815 - 1) < 1e-9
assert e(df_r) == 7 & e(N_clust) == 8
ratio (per: sbp/age)
assert reldif(_b[per], 2.3697340635) < 1e-9 & abs(_se[per]/0.022256618748 - 1) < 1e-9

* The standard error of a proportion is binomial.
proportion band, over(female)
assert reldif(_b[3.band@1.female], 0.40322580645) < 1e-9 & abs(_se[3.band@1.female]/0.031149661849 - 1) < 1e-9
assert reldif(el(r(table), 5, 6), 0.34380752649) < 1e-9 & reldif(el(r(table), 6, 6), 0.46562630403) < 1e-9
proportion, citype(exact)
assert reldif(el(r(table), 5, 6), 0.34164276126) < 1e-9 & reldif(el(r(table), 6, 6), 0.46715094685) < 1e-9
proportion, citype(wilson) percent
assert reldif(el(r(table), 5, 6), 34.409917269) < 1e-9 & reldif(el(r(table), 6, 6), 46.53047268) < 1e-9
proportion, citype(normal)
assert reldif(el(r(table), 5, 6), 0.3420251503) < 1e-9 & reldif(el(r(table), 6, 6), 0.46442646261) < 1e-9
generate old = age > 60
proportion old, over(band) citype(exact)
assert reldif(el(r(table), 5, 4), 0) < 1e-9 & reldif(el(r(table), 6, 4), 0.026376899341) < 1e-9

generate double tenth = .1
mean tenth [pweight=pw]
assert _b[tenth] == .1 & _se[tenth] == 0
mean sbp in 1
assert missing(_se[sbp])

program refused
    gettoken code 0 : 0
    capture `0'
    assert _rc == `code'
end
refused 301 total
refused 321 predict fitted
refused 101 proportion band [aweight=pw]
refused 452 proportion bmi
refused 452 mean sbp, over(bmi)
refused 198 mean sbp, vce(robust)
refused 198 proportion band, citype(nonsense)
refused 198 ratio sbp
refused 2000 mean sbp if age > 100
