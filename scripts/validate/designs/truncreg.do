* N(w + x, 1), given that it is positive. The log odds of w are linear in y and the coin x.
program draw
    args pattern
    covariates coin coin
    generate y = w + x - invnormal(runiform()*normal(w + x))
    lose `pattern' 2
end
local mean w + x + normalden(w + x)/normal(w + x)

scenario "truncreg", seed(31) data(draw half) impute(truncreg y w x, ll(0)) analysis(mean y) truth(`mean')
scenario "truncreg, bootstrap", seed(32) data(draw half) impute(truncreg y w x, ll(0) bootstrap) analysis(mean y) truth(`mean')
scenario "truncreg, chained", seed(33) data(draw both) ///
    impute(chained (truncreg, ll(0)) y (logit) w = x) analysis(truncreg y w x, ll(0)) truth(1)
