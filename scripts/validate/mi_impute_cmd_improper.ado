*! As mi impute regress, but the estimates are taken for the truth: no parameters are drawn.
program mi_impute_cmd_improper
    version 18
    syntax // refuses any option
    tempvar mean
    quietly {
        regress $MI_IMPUTE_user_ivar $MI_IMPUTE_user_xvars if !$MI_IMPUTE_user_miss
        predict double `mean'
        replace $MI_IMPUTE_user_ivar = rnormal(`mean', e(rmse)) if $MI_IMPUTE_user_miss
    }
end
