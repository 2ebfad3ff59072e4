*! The missing values are taken to exceed, by delta, those of like people whose values were observed.
program mi_impute_cmd_delta
    version 18
    syntax, delta(string)
    tempname scale
    tempvar mean
    scalar `scale' = sqrt(e(df_r)/rchi2(e(df_r)))
    mi_draw_index `mean' if $MI_IMPUTE_user_miss, scale(`=`scale'')
    quietly replace $MI_IMPUTE_user_ivar = `mean' + `scale'*e(rmse)*rnormal() + (`delta') if $MI_IMPUTE_user_miss
end
