* The design of poisson, but in a tenth of the rows the rate is so low that a sample often shows only zeros.
program draw
    args pattern
    covariates coin coin
    generate rare = runiform() < .1
    replace x = 0 if rare
    generate y = rpoisson(exp(w + x - 1 - 3*rare))
    lose `pattern' 2
end
local mean analysis(mean y) truth(.9*exp(w + x - 1) + .1*exp(w - 4))

scenario "poisson, no remedy", seed(191) data(draw half) impute(poisson y w x rare) `mean'
scenario "poisson, rescue", seed(192) data(draw half) impute(poisson y w x rare, rescue) `mean'
scenario "poisson, rescue, chained", seed(193) data(draw both) ///
    impute(chained (poisson) y (logit) w = x rare, rescue) analysis(poisson y w x if !rare) truth(1)
