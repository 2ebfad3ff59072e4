* The design of regress. With delta(1), the half of y that is lost is taken to be higher by 1, and the mean by 1/2.
program draw
    args pattern
    covariates coin normal
    generate y = rnormal(w + x, 1)
    lose `pattern'
end

scenario "delta(0)", seed(131) data(draw half) impute(delta y w x, delta(0)) analysis(mean y) truth(1)
scenario "delta(1)", seed(132) data(draw half) impute(delta y w x, delta(1)) analysis(mean y) truth(1.5)
scenario "delta(0), chained", seed(133) data(draw both) ///
    impute(chained (delta, delta(0)) y (logit) w = x) analysis(regress y w x) truth(1)
