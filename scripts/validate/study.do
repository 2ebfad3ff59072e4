* The simulation study of repl/manual/validity.md. It prints that page's table.
*
*     mish scripts/validate/study.do [REPLICATIONS [DESIGN ...]]

quietly {
    gettoken replications designs : 0
    if "`replications'" == "" local replications 2000
    if "`designs'" == "" {
        local designs control regress pmm truncreg intreg logit ologit mlogit poisson nbreg monotone mvn ///
            abb delta twopart aweights fweights pweights augment rescue
    }
    confirm integer number `replications'
    global replications `replications'
    if "$rows" == "" global rows 500
    if "$imputations" == "" global imputations 8
    set processors 1

    timer on 1
    noisily display "| scenario | by | bias | SE ratio | coverage | failed |"
    noisily display "|---|---|---|---|---|---|"
    foreach design of local designs {
        findfile designs/`design'.do
        do "`r(fn)'"
        program drop draw
    }
    timer off 1
    timer list 1
    noisily display _newline "$replications replications of each scenario took " %3.1f r(t1)/60 " minutes."
}
