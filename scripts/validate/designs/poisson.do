* A Poisson count. The log odds of w are linear in y and the coin x.
program draw
    args pattern
    covariates coin coin
    generate y = rpoisson(exp(w + x - 1))
    lose `pattern' 2
end

scenario "poisson", seed(81) data(draw half) impute(poisson y w x) analysis(mean y) truth(exp(w + x - 1))
scenario "poisson, chained", seed(82) data(draw both) ///
    impute(chained (poisson) y (logit) w = x) analysis(poisson y w x) truth(1)
scenario "poisson, chained, bootstrap", seed(83) data(draw both) ///
    impute(chained (poisson) y (logit) w = x, bootstrap) analysis(poisson y w x) truth(1)
