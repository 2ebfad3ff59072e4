* The categories 0, 1 and 2, with odds of exp(x - 1) and exp(w + x - 1) against the first. The log odds
* of w are additive in y and x.
program draw
    args pattern
    covariates coin coin
    generate lot = runiform()*(1 + exp(x - 1) + exp(w + x - 1))
    generate y = (lot > 1) + (lot > 1 + exp(x - 1))
    lose `pattern'
end
local mean (exp(x - 1) + 2*exp(w + x - 1))/(1 + exp(x - 1) + exp(w + x - 1))

scenario "mlogit", seed(71) data(draw half) impute(mlogit y w x) analysis(mean y) truth(`mean')
scenario "mlogit, chained", seed(72) data(draw both) ///
    impute(chained (mlogit) y (logit) w = x) analysis(mlogit y w x, baseoutcome(2)) truth(-1)
