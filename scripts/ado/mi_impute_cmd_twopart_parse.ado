*! mi impute twopart COUNT [PREDICTORS] [if]: logit for any event, then Poisson for the events after the first
program mi_impute_cmd_twopart_parse
    version 18
    syntax varlist(numeric fv) [if] [, *]
    gettoken variable predictors : varlist
    u_mi_impute_user_setup `if', ivars(`variable') xvars(`predictors') title2("Two-part count model") `options'
end
