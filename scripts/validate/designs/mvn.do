* Given x, w and y are bivariate normal.
program draw
    args pattern
    covariates normal normal
    generate y = rnormal(w + x, 1)
    lose `pattern'
end

scenario "mvn, one variable", seed(111) data(draw half) impute(mvn y = w x) analysis(mean y) truth(1)
scenario "mvn, two variables", seed(112) data(draw both) impute(mvn y w = x) analysis(regress y w x) truth(1)
