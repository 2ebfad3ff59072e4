*! performance if, truth(#) [judge]: bias, SE ratio, coverage and failures, as cells of a table in r(cells)
*
* The Monte Carlo errors are those of Morris, White and Crowther (2019); that of the bias also allows for
* its being divided by an estimate. With judge, a figure that is out of bounds is set in bold.
program performance, rclass
    version 18
    syntax if, truth(real) [judge]
    preserve
    keep `if'
    generate failed = missing(b, se, ll, ul)
    count if failed
    local failures = r(N)
    levelsof rc if failed, local(codes)
    foreach code of local codes {
        local failures `failures' r(`code')
    }
    drop if failed
    local n = _N

    summarize b
    local true_se = r(sd)
    local bias = (r(mean) - `truth')/`true_se'
    local error = sqrt(1/`n' + (`bias')^2/(2*(`n' - 1)))
    Cell %4.2f `bias' `error' `="`judge'" != "" & abs(`bias') >= max(.1, 1.96*`error')'

    generate double variance = se^2
    summarize variance
    local ratio = sqrt(r(mean))/`true_se'
    local error = `ratio'*sqrt(r(Var)/(4*`n'*r(mean)^2) + 1/(2*(`n' - 1)))
    Cell %4.2f `ratio' `error' 0 "`cells'"

    count if inrange(`truth', ll, ul)
    local coverage = 100*r(N)/`n'
    local error = sqrt(`coverage'*(100 - `coverage')/`n')
    Cell %3.1f `coverage' `error' `="`judge'" != "" & !inrange(`coverage', 93.5, 96.5)' "`cells'"

    return local cells `cells' `failures'
end

* Cell adds a figure and its Monte Carlo error to the caller's cells.
program Cell
    args format value error bold cells
    local figure = string(`value', "`format'")
    if `bold' local figure **`figure'**
    c_local cells `cells' `figure' (`=string(`error', "`format'")') |
end
