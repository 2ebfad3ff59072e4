sysuse clinic
generate stratum = mod(id, 5)
generate psu = mod(floor(id/5), 4 + stratum)
generate double pw = 1000.25 + mod(7*id, 13)
mean sbp bmi
mean sbp bmi, over(female) vce(cluster psu)
mean, coeflegend noheader
proportion smokes years
proportion smokes, over(female) percent
ratio (per: sbp/age), over(female)
svyset
svyset psu [pweight=pw], strata(stratum) || _n
svydescribe bmi
svy, subpop(female if stratum > 0): total sbp
svy: proportion diabetes
