*! mi impute delta VAR [PREDICTORS] [if], delta(exp): regression imputation, shifted by exp
program mi_impute_cmd_delta_parse
    version 18
    syntax varlist(numeric fv) [if], delta(string) [*]
    gettoken variable predictors : varlist
    u_mi_impute_user_setup `if', ivars(`variable') xvars(`predictors') title2("Delta-adjusted regression") `options'
end
