*! mi_draw_index NEWVAR [if] [, scale(#)]: x b*, for b* drawn from N(e(b), scale^2 e(V))
program mi_draw_index
    version 18
    syntax newvarname [if] [, scale(real 1)]
    tempname V z b
    matrix `V' = e(V)
    matrix `z' = J(colsof(`V'), 1, 0)
    forvalues j = 1/`=colsof(`V')' {
        * A base or omitted term takes no draw. The 1 only keeps V positive definite.
        if `V'[`j', `j'] == 0 matrix `V'[`j', `j'] = 1
        else matrix `z'[`j', 1] = rnormal()
    }
    matrix `b' = e(b) + `scale'*(cholesky(`V')*`z')'
    matrix colnames `b' = `: colnames e(b)'
    matrix score double `varlist' = `b' `if'
end
