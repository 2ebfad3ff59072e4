*! scenario "LABEL", OPTIONS: simulates one scenario, and prints its two rows of the table
*
*   data()       the command that draws a sample, with its missing values
*   impute()     what follows mi impute
*   analysis()   a model, whose first coefficient is what is estimated
*   truth()      the value of that; an expression in the coins w and x is averaged over their four cells
program scenario
    version 18
    syntax anything(name=label), seed(integer) data(string) impute(string) analysis(string) truth(string)

    clear
    set obs 4
    generate w = mod(_n, 2)
    generate x = _n > 2
    generate double truth = `truth'
    summarize truth
    local truth = r(mean)

    tempname results
    tempfile file
    postfile `results' str2 by rc b se ll ul using `file', double
    set seed `seed'
    forvalues i = 1/$replications {
        clear
        `data'
        capture `analysis'
        Record `results' CC `=_rc'
        capture ImputeAndPool "`impute'" "`analysis'"
        Record `results' MI `=_rc'
    }
    postclose `results'

    use `file', clear
    performance if by == "MI", truth(`truth') judge
    noisily display "| " `label' " | MI | `r(cells)' |"
    performance if by == "CC", truth(`truth')
    noisily display "| | CC | `r(cells)' |"
end

program ImputeAndPool
    args impute analysis
    gettoken model options : impute, parse(",") bind
    gettoken comma options : options, parse(",")
    mi set wide
    mi register imputed w y
    mi impute `model', `options' add($imputations)
    mi estimate: `analysis'
end

* The interval is the one that the command printed. A failure has only its return code.
program Record
    args results by rc
    if `rc' == 1 exit 1 // Ctrl-C
    if `rc' post `results' ("`by'") (`rc') (.) (.) (.) (.)
    else {
        matrix T = r(table)
        post `results' ("`by'") (0) (T["b", 1]) (T["se", 1]) (T["ll", 1]) (T["ul", 1])
    }
end
