* The design of logit, but in a tenth of the rows y is so rarely 1 that a sample often shows none.
program draw
    args pattern
    covariates coin coin
    generate rare = runiform() < .1
    replace x = 0 if rare
    generate y = runiform() < invlogit(w + 2*x - 2 - 2*rare)
    lose `pattern'
end
local mean analysis(mean y) truth(.9*invlogit(w + 2*x - 2) + .1*invlogit(w - 4))

scenario "logit, no remedy", seed(181) data(draw half) impute(logit y w x rare) `mean'
scenario "logit, augment", seed(182) data(draw half) impute(logit y w x rare, augment) `mean'
scenario "logit, augment, chained", seed(183) data(draw both) ///
    impute(chained (logit) y w = x rare, augment) analysis(logit y w x if !rare) truth(1)
