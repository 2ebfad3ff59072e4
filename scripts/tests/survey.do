* Expected values: R's survey 4.1.1 on the same data, to 1e-9; 1e-5 where a likelihood is maximized.
sysuse clinic
generate stratum = mod(id, 5)
generate psu = mod(floor(id/5), 4 + stratum)
generate double pw = 10 + mod(7*id, 13)
generate fw = 1 + mod(id, 3)
generate band = 1 + (age > 45) + (age > 60)
generate psus = 10 + 3*stratum
generate double rate = .1 + psu/20
generate lone = cond(stratum == 0 & psu == 0, 9, stratum)
generate double zw = cond(stratum == 1 & psu == 2, 0, pw)

svyset psu [pweight=pw], strata(stratum)
svy: mean sbp age
assert reldif(_b[sbp], 132.78383788) < 1e-9 & abs(_se[sbp]/0.72525322594 - 1) < 1e-9
assert reldif(_b[age], 55.896922692) < 1e-9 & abs(_se[age]/0.69750026511 - 1) < 1e-9
assert reldif(el(e(V), 1, 2), 0.27182461744) < 1e-9
assert reldif(e(df_r), 25) < 1e-9
assert reldif(e(N_pop), 7994) < 1e-9
svy: total bmi
assert reldif(_b[bmi], 140783.09977) < 1e-9 & abs(_se[bmi]/4772.9738582 - 1) < 1e-9
svy: ratio sbp/age
assert reldif(_b[_ratio_1], 2.3755124877) < 1e-9 & abs(_se[_ratio_1]/0.025173134547 - 1) < 1e-9
svy: mean sbp, over(female)
assert reldif(_b[c.sbp@0bn.female], 136.13464858) < 1e-9 & abs(_se[c.sbp@0bn.female]/0.90940226382 - 1) < 1e-9
assert reldif(_b[c.sbp@1.female], 129.33434882) < 1e-9 & abs(_se[c.sbp@1.female]/1.0496992559 - 1) < 1e-9
assert reldif(el(e(V), 1, 2), 0.18097998695) < 1e-9
svy: proportion band
assert reldif(_b[1.band], 0.27858393795) < 1e-9 & abs(_se[1.band]/0.018952755218 - 1) < 1e-9
assert reldif(_b[2.band], 0.29246935201) < 1e-9 & abs(_se[2.band]/0.02565047003 - 1) < 1e-9
assert reldif(_b[3.band], 0.42894671003) < 1e-9 & abs(_se[3.band]/0.026526478177 - 1) < 1e-9
assert reldif(el(r(table), 5, 3), 0.37538505635) < 1e-9 & reldif(el(r(table), 6, 3), 0.48422607934) < 1e-9
svy: regress sbp bmi i.band
assert reldif(_b[_cons], 89.221439168) < 1e-9 & abs(_se[_cons]/3.4648195619 - 1) < 1e-9
assert reldif(_b[bmi], 1.2095792933) < 1e-9 & abs(_se[bmi]/0.12757792061 - 1) < 1e-9
assert reldif(_b[2.band], 6.088356658) < 1e-9 & abs(_se[2.band]/1.0470844789 - 1) < 1e-9
assert reldif(_b[3.band], 13.416477425) < 1e-9 & abs(_se[3.band]/1.2657366459 - 1) < 1e-9
assert reldif(e(F), 83.669937551) < 1e-9
assert reldif(e(N), 351) < 1e-9
assert missing(e(ll), e(rmse)) & e(df_m) == 3 & e(N_strata) == 5 & e(N_psu) == 30 & "`e(prefix)' `e(vce)'" == "svy linearized"
svy, noadjust: regress sbp bmi i.band
assert reldif(e(F), 90.945584294) < 1e-9
assert reldif(e(p), 1.3981448922e-13) < 1e-9
svy, subpop(female): logit diabetes sbp, or
assert reldif(_b[_cons], -9.1440392628) < 1e-5 & abs(_se[_cons]/2.1956054139 - 1) < 1e-5
assert reldif(_b[sbp], 0.059266473044) < 1e-5 & abs(_se[sbp]/0.016412663643 - 1) < 1e-5
count if !female | !missing(diabetes)
assert e(N) == r(N) & missing(e(chi2)) & missing(e(r2_p))
assert e(sample) == (!female | !missing(diabetes))
count if female & !missing(diabetes)
assert e(N_sub) == r(N)
svy: poisson visits sbp, exposure(years)
assert reldif(_b[_cons], -2.3178066186) < 1e-5 & abs(_se[_cons]/0.19749723252 - 1) < 1e-5
assert reldif(_b[sbp], 0.02143847634) < 1e-5 & abs(_se[sbp]/0.0014074146668 - 1) < 1e-5
* svyolr takes its Hessian by differences, hence the wider tolerance.
generate double z = (sbp - 130)/15
svy: ologit band z female
assert reldif(_b[z], 1.2655911013) < 1e-4 & abs(_se[z]/0.090022028839 - 1) < 1e-4
assert reldif(_b[female], 0.54565097847) < 1e-4 & abs(_se[female]/0.18090502757 - 1) < 1e-4
assert reldif(_b[/cut1], -0.75610930434) < 1e-4 & abs(_se[/cut1]/0.12812174995 - 1) < 1e-4
assert reldif(_b[/cut2], 0.88811063568) < 1e-4 & abs(_se[/cut2]/0.17365041731 - 1) < 1e-4
* Without censoring, intreg is regress.
generate upper = sbp
svy: intreg sbp upper age
assert reldif(_b[_cons], 96.308737582) < 1e-5 & abs(_se[_cons]/2.2577341001 - 1) < 1e-5
assert reldif(_b[age], 0.65254218907) < 1e-5 & abs(_se[age]/0.039903492802 - 1) < 1e-5

* A subpopulation keeps the units in which it has no member, but not the strata. if keeps neither.
svy, subpop(if psu > 0 & stratum > 1): total sbp
assert reldif(_b[sbp], 538170) < 1e-9 & abs(_se[sbp]/53178.524083 - 1) < 1e-9
assert e(N_strata_omit) == 2 & e(N_strata) == 3 & e(N_psu) == 21 & e(N) == 300
svy: total sbp if psu > 0 & stratum > 1
assert reldif(_b[sbp], 538170) < 1e-9 & abs(_se[sbp]/5606.8871786 - 1) < 1e-9

* So does a unit of weight zero stay in the design.
svyset psu [pweight=zw], strata(stratum)
svy: mean sbp
assert reldif(_b[sbp], 132.74876011) < 1e-9 & abs(_se[sbp]/0.75902058869 - 1) < 1e-9
assert e(N) == 500 & e(N_psu) == 30

svyset psu [pweight=pw], strata(stratum) fpc(psus)
svy: mean sbp
assert reldif(_b[sbp], 132.78383788) < 1e-9 & abs(_se[sbp]/0.57286642684 - 1) < 1e-9
svyset psu [pweight=pw], strata(stratum) fpc(psus) || _n, fpc(rate)
svy: total sbp
assert reldif(_b[sbp], 1061474) < 1e-9 & abs(_se[sbp]/9470.9345623 - 1) < 1e-9
svy: regress sbp age
assert reldif(_b[_cons], 96.308737582) < 1e-9 & abs(_se[_cons]/2.1949247264 - 1) < 1e-9
assert reldif(_b[age], 0.65254218907) < 1e-9 & abs(_se[age]/0.038663699577 - 1) < 1e-9
svyset psu [pweight=pw], strata(stratum) || _n, fpc(rate)
svy: total sbp
assert reldif(_b[sbp], 1061474) < 1e-9 & abs(_se[sbp]/7668.6479792 - 1) < 1e-9

* R calls the choices for a single unit certainty, average and adjust.
svyset psu [pweight=pw], strata(lone)
svy: regress sbp age
assert missing(_se[age]) & missing(e(F)) & e(singleton)
svydescribe
assert r(N_single) == 1 & r(N_units) == 30
svyset, singleunit(certainty) noclear
svy: mean sbp
assert reldif(_b[sbp], 132.78383788) < 1e-9 & abs(_se[sbp]/0.70543970659 - 1) < 1e-9
svyset, singleunit(scaled) noclear
svy: mean sbp
assert reldif(_b[sbp], 132.78383788) < 1e-9 & abs(_se[sbp]/0.77277048052 - 1) < 1e-9
svyset, singleunit(centered) noclear
svy: mean sbp
assert reldif(_b[sbp], 132.78383788) < 1e-9 & abs(_se[sbp]/0.72277278496 - 1) < 1e-9

* The settings are characteristics, and r(settings) declares them again.
svyset psu [iweight=pw], strata(stratum) fpc(psus) dof(12) || id, singleunit(scaled)
local settings `r(settings)'
assert "`_dta[_svy_su1]' `_dta[_svy_su2]' `_dta[_svy_wtype]' `_dta[_svy_stages]'" == "psu id iweight 2"
svyset, clear
capture svy: mean sbp
assert _rc == 119
svyset `settings'
save design
use design
svyset
assert "`r(settings)'" == "`settings'"
svy: regress sbp age
svy, level(90) noheader
assert e(df_r) == 12 & r(level) == 90

program refused
    gettoken code 0 : 0
    capture `0'
    assert _rc == `code'
end
refused 101 svy: mean sbp [pweight=pw]
refused 198 svy: regress sbp age, vce(robust)
refused 198 svy jackknife: mean sbp
refused 198 svy: mean sbp, nonsense
refused 322 svy: summarize sbp
refused 461 svy, subpop(if age > 100): mean sbp
refused 198 svyset psu, poststrata(band) postweight(pw)
refused 198 svyset _n || psu
svyset psu, strata(stratum) fpc(rate)
refused 461 svy: mean sbp
generate two = 2
svyset psu, strata(stratum) fpc(two)
refused 462 svy: mean sbp
drop two
refused 111 svy: mean sbp
svyset psu
char _dta[_svy_poststrata] band
refused 198 svy: mean sbp
svyset psu
mi set wide
refused 119 svyset psu
refused 119 svy: mean sbp
mi xeq 0: svy: mean sbp
