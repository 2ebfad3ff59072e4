* The design of poisson, with like rows contracted to one. Those to impute stay apart, since a row gets one value.
program draw
    covariates coin coin
    generate y = rpoisson(exp(w + x - 1))
    lose half
    generate apart = _n*missing(y)
    contract y w x apart, freq(f)
end
local estimate analysis(mean y [fweight = f]) truth(exp(w + x - 1))

scenario "poisson, fweights", seed(161) data(draw) impute(poisson y w x [fweight = f]) `estimate'
scenario "poisson, fweights, bootstrap", seed(162) data(draw) impute(poisson y w x [fweight = f], bootstrap) `estimate'
