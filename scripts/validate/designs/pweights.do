* A stratum s, where y is higher by 1, is a fifth of the population and half of the sample; so the others weigh 4.
* The true model has s among its predictors. Without it, only the weights tell the imputer of the design.
program draw
    args pattern
    covariates coin normal
    generate s = runiform() < .5
    generate p = cond(s, 1, 4)
    generate y = rnormal(w + x + s, 1)
    lose `pattern'
end
local mean analysis(mean y [pweight = p]) truth(1.2)

scenario "regress, pweights", seed(171) data(draw half) impute(regress y w x s [pweight = p]) `mean'
scenario "regress, pweights, no stratum", seed(172) data(draw half) impute(regress y w x [pweight = p]) `mean'
scenario "regress, pweights, chained", seed(173) data(draw both) ///
    impute(chained (regress) y (logit) w = x s [pweight = p]) analysis(regress y w x s [pweight = p]) truth(1)
