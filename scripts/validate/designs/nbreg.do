* A Poisson count whose rate is a gamma with mean m = exp(w + x - 1). Shape 1 gives the variance m(1 + m), and
* shape m the variance 2m. With the first, the log odds of w are linear in y, x and their product.
program draw
    args pattern shape
    covariates coin coin
    generate m = exp(w + x - 1)
    generate y = rpoisson(max(rgamma(`shape', m/`shape'), 1e-6)) // the least mean that rpoisson() takes
    lose `pattern'
end
local mean exp(w + x - 1)

scenario "nbreg", seed(91) data(draw half 1) impute(nbreg y w x) analysis(mean y) truth(`mean')
scenario "nbreg, constant", seed(92) data(draw half m) impute(nbreg y w x, dispersion(constant)) analysis(mean y) truth(`mean')
scenario "nbreg, bootstrap", seed(93) data(draw half 1) impute(nbreg y w x, bootstrap) analysis(mean y) truth(`mean')
scenario "nbreg, chained", seed(94) data(draw both 1) ///
    impute(chained (nbreg) y (logit, include((y*x))) w = x) analysis(nbreg y w x) truth(1)
