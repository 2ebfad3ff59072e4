* The control must fail: it draws no parameters, which matters most where most values are missing.
* On the same design, regress must pass.
program draw
    covariates coin normal
    generate y = rnormal(w + x, 1)
    lose most
end

scenario "control: no parameter draw", seed(1) data(draw) impute(improper y w x) analysis(mean y) truth(1)
scenario "control: regress", seed(2) data(draw) impute(regress y w x) analysis(mean y) truth(1)
