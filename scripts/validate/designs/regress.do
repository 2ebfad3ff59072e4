* A normal amount. By Bayes' rule, the log odds of w are then linear in y and x.
program draw
    args pattern
    covariates coin normal
    generate y = rnormal(w + x, 1)
    lose `pattern'
end

scenario "regress", seed(11) data(draw half) impute(regress y w x) analysis(mean y) truth(1)
scenario "regress, bootstrap", seed(12) data(draw half) impute(regress y w x, bootstrap) analysis(mean y) truth(1)
scenario "regress, chained", seed(13) data(draw both) ///
    impute(chained (regress) y (logit) w = x) analysis(regress y w x) truth(1)
