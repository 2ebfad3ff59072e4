*! mi impute abb VAR [CELLVARS] [if]: the approximate Bayesian bootstrap within cells
program mi_impute_cmd_abb_parse
    version 18
    syntax varlist(fv) [if] [, *]
    gettoken variable cells : varlist
    if "`cells'" != "" {
        fvrevar `cells', list // in a chain, a categorical variable comes as i.NAME
        local cells `r(varlist)'
    }
    u_mi_impute_user_setup `if', ivars(`variable') xvars(`cells') title2("Approximate Bayesian bootstrap") `options'
end
