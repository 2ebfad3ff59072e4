program mi_impute_cmd_delta_init
    version 18
    syntax, delta(string) // refuses any other option
    $MI_IMPUTE_user_quietly regress $MI_IMPUTE_user_ivar $MI_IMPUTE_user_xvars if $MI_IMPUTE_user_touse1
end
