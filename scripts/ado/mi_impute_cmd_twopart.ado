*! A hurdle model (Mullahy 1986) whose positive counts are 1 plus a Poisson count.
program mi_impute_cmd_twopart
    version 18
    tempvar any further
    foreach part in any further {
        quietly estimates restore _twopart_`part'
        mi_draw_index ``part'' if $MI_IMPUTE_user_miss
    }
    quietly replace $MI_IMPUTE_user_ivar = (runiform() < invlogit(`any'))*(1 + rpoisson(exp(`further'))) if $MI_IMPUTE_user_miss
end
