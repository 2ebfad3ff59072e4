*! mi impute improper VAR [PREDICTORS]: the control, which is wrong on purpose
program mi_impute_cmd_improper_parse
    version 18
    syntax varlist [, *]
    gettoken variable predictors : varlist
    u_mi_impute_user_setup, ivars(`variable') xvars(`predictors') `options'
end
