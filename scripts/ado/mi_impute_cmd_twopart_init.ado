program mi_impute_cmd_twopart_init
    version 18
    syntax // refuses any option
    local y $MI_IMPUTE_user_ivar
    capture assert `y' >= 0 & `y' == int(`y') if $MI_IMPUTE_user_touse1
    if _rc {
        display as error "`y' is not a count: it has negative or fractional values"
        exit 459
    }
    tempvar further
    quietly generate double `further' = `y' - 1 if `y' > 0
    Fit _twopart_any logit `y'
    Fit _twopart_further poisson `further'
end

* Parameters cannot be drawn from a fit in which some coefficient is infinite.
program Fit
    args name model outcome
    $MI_IMPUTE_user_quietly `model' `outcome' $MI_IMPUTE_user_xvars if $MI_IMPUTE_user_touse1
    if "`e(warning)'`e(rules)'" != "" {
        display as error "mi impute twopart: perfect predictor(s) detected in the `model' part"
        display as error "    Option noisily shows the fit. Merge rare levels, or leave the predictor out."
        exit 498
    }
    estimates store `name'
end
