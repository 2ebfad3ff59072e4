* The design of regress. Since x is continuous, donors are near but never exact.
program draw
    args pattern
    covariates coin normal
    generate y = rnormal(w + x, 1)
    lose `pattern'
end

scenario "pmm", seed(21) data(draw half) impute(pmm y w x, knn(5)) analysis(mean y) truth(1)
scenario "pmm, bootstrap", seed(22) data(draw half) impute(pmm y w x, knn(5) bootstrap) analysis(mean y) truth(1)
scenario "pmm, chained", seed(23) data(draw both) ///
    impute(chained (pmm, knn(5)) y (logit) w = x) analysis(regress y w x) truth(1)
