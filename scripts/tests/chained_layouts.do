quietly {
    sysuse clinic
    generate byte rare = diabetes == 0 & id < 30
    generate weight = cond(mod(id, 40), 70 + mod(id, 23), .)
    mi set mlong
    mi register imputed bmi diabetes visits
}
mi impute chained (truncreg, ll(10)) bmi (logit) diabetes (pmm, knn(5) include((bmi^2))) visits = age, add(2) burnin(2) rseed(1) chaindots
capture noisily mi impute chained (regress) bmi (logit) diabetes = age i.rare, add(1)
mi impute chained (regress) bmi (logit) diabetes = age i.rare, add(1) augment nolegend
capture noisily mi impute chained (regress) bmi (logit) diabetes = age weight, add(1)
mi impute chained (regress) bmi (logit) diabetes = age weight, add(1) force nolegend
capture noisily mi impute monotone (regress) bmi (logit) diabetes = age, add(1)
