*! Rubin and Schenker (1986): resample a cell's observed values, then draw from that resample.
program mi_impute_cmd_abb
    version 18
    syntax // refuses any option
    local y $MI_IMPUTE_user_ivar
    tempvar usable last count resample
    generate byte `usable' = $MI_IMPUTE_user_touse1
    markout `usable' $MI_IMPUTE_user_xvars, strok
    generate byte `last' = missing(`y')

    * Within a cell the donors come first, so that a donor is a subscript from 1 to their count.
    local cell `usable' $MI_IMPUTE_user_xvars
    sort `cell' `last', stable
    quietly {
        by `cell': generate long `count' = sum(!`last')
        by `cell': generate double `resample' = `y'[runiformint(1, `count'[_N])] if `usable' & !`last'
        by `cell': replace `y' = `resample'[runiformint(1, `count'[_N])] if `usable' & `last'
    }
end
