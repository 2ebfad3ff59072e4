quietly {
    sysuse clinic
    mi set wide
    mi register imputed bmi visits
    mi impute chained (regress) bmi (poisson) visits = sbp age female smokes, add(4) rseed(1)
    mi svyset [pweight=years], strata(female)
}
mi estimate (gap: _b[bmi] - _b[1.smokes]), mcerror vartable: regress sbp bmi i.smokes
mi estimate, nocoef dftable
mi test bmi 1.smokes
mi testtransform gap
mi estimate, irr mcerror: nbreg visits bmi
mi estimate: svy: regress sbp bmi
mi estimate, dftable: mean bmi, over(female)
capture noisily mi estimate: regress sbp age if bmi > 30
quietly mi passive: generate byte group = (bmi > 25) + (visits > 19)*2
capture noisily mi estimate: regress sbp i.group
