* Wherever w is missing, so is y. One pass draws w from x, and y from both.
program draw
    covariates coin normal
    generate y = rnormal(w + x, 1)
    lose nested
end

scenario "monotone", seed(101) data(draw) impute(monotone (logit) w (regress) y = x) analysis(mean y) truth(1)
