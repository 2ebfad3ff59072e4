* The design of regress, but of the values that are not lost, some are known only to be below -1, between 1 and 2,
* or above 3. So it is always known whether y is above 1, on which the loss of w depends.
program draw
    args pattern
    covariates coin normal
    generate y = rnormal(w + x, 1)
    lose `pattern'
    recode y (min/-1 = .) (1/2 = 1) (3/max = 3), generate(low)
    recode y (min/-1 = -1) (1/2 = 2) (3/max = .), generate(high)
    replace y = . if low != high
end
local limits ll(low) ul(high)

scenario "intreg", seed(41) data(draw half) impute(intreg y w x, `limits') analysis(mean y) truth(1)
scenario "intreg, bootstrap", seed(42) data(draw half) impute(intreg y w x, `limits' bootstrap) analysis(mean y) truth(1)
scenario "intreg, chained", seed(43) data(draw both) ///
    impute(chained (intreg, `limits') y (logit) w = x) analysis(regress y w x) truth(1)
