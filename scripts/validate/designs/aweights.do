* A row has the standard deviation 1/sqrt(a), for a weight a of 1 or 4. It may then be truncated at 0, or censored at 2.
* The analysis weighs the rows too, since Rubin's rules presume an efficient one.
program draw
    args limit
    covariates coin coin
    generate a = cond(runiform() < .5, 1, 4)
    generate y = rnormal(w + x, 1/sqrt(a))
    if "`limit'" == "truncated" replace y = w + x - invnormal(runiform()*normal((w + x)*sqrt(a)))/sqrt(a)
    lose half
    if "`limit'" == "censored" {
        generate low = cond(inrange(y, 2, .), 2, y)
        generate high = cond(y >= 2, ., y)
        replace y = high
    }
end
local analysis analysis(mean y [pweight = a])
local truncated w + x + .2*normalden(w + x)/normal(w + x) + .8*normalden(2*(w + x))/normal(2*(w + x))/2

scenario "regress, aweights", seed(151) data(draw) impute(regress y w x [aweight = a]) `analysis' truth(1)
scenario "intreg, aweights", seed(152) data(draw censored) impute(intreg y w x [aweight = a], ll(low) ul(high)) `analysis' truth(1)
scenario "truncreg, aweights", seed(153) data(draw truncated) impute(truncreg y w x [aweight = a], ll(0)) `analysis' truth(`truncated')
