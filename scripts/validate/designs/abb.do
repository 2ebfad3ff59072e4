* The design of regress with a coin for x, so that w and x make four cells.
program draw
    args pattern
    covariates coin coin
    generate y = rnormal(w + x, 1)
    lose `pattern'
end

scenario "abb", seed(121) data(draw half) impute(abb y w x) analysis(mean y) truth(1)
scenario "abb, chained", seed(122) data(draw both) impute(chained (abb) y (logit) w = x) analysis(regress y w x) truth(1)
