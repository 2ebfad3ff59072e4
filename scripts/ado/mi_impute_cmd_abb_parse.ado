*! mi impute abb VAR [CELLVARS] [if]: the approximate Bayesian bootstrap within cells
program mi_impute_cmd_abb_parse
    version 18
    syntax varlist [if] [, *]
    gettoken variable cells : varlist
    u_mi_impute_user_setup `if', ivars(`variable') xvars(`cells') title2("Approximate Bayesian bootstrap") `options'
end
