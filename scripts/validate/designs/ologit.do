* A logistic amount, cut at 1 and 2 into the grades 0, 1 and 2. The true model for w is saturated in y and x.
program draw
    args pattern
    covariates coin coin
    generate y = irecode(w + x + rlogistic(), 1, 2)
    lose `pattern'
end
local mean invlogit(w + x - 1) + invlogit(w + x - 2)

scenario "ologit", seed(61) data(draw half) impute(ologit y w x) analysis(mean y) truth(`mean')
scenario "ologit, chained", seed(62) data(draw both) ///
    impute(chained (ologit) y (logit, include(i.y#c.x)) w = x) analysis(ologit y w x) truth(1)
