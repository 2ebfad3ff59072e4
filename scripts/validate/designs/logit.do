* Three binary variables without a three-way interaction, so that each is a logit of the others.
program draw
    args pattern
    covariates coin coin
    generate y = runiform() < invlogit(w + 2*x - 2)
    lose `pattern'
end
local mean invlogit(w + 2*x - 2)

scenario "logit", seed(51) data(draw half) impute(logit y w x) analysis(mean y) truth(`mean')
scenario "logit, bootstrap", seed(52) data(draw half) impute(logit y w x, bootstrap) analysis(mean y) truth(`mean')
scenario "logit, chained", seed(53) data(draw both) impute(chained (logit) y w = x) analysis(logit y w x) truth(1)
