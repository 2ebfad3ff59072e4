* A count that is positive by a logit, and then 1 plus a Poisson count. The log odds of w are linear in y, x,
* whether y is positive, and the product of the last two.
program draw
    args pattern
    covariates coin coin
    generate y = (runiform() < invlogit(w + x - 1))*(1 + rpoisson(exp(w + x - 1)))
    lose `pattern'
end
local mean invlogit(w + x - 1)*(1 + exp(w + x - 1))

scenario "twopart", seed(141) data(draw half) impute(twopart y w x) analysis(mean y) truth(`mean')
scenario "twopart, chained", seed(142) data(draw both) ///
    impute(chained (twopart) y (logit, include((y > 0) ((y > 0)*x))) w = x) analysis(logit y w x) truth(1)
