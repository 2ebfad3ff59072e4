program mi_impute_cmd_delta_return, rclass
    version 18
    syntax, delta(string)
    return local delta `"`delta'"'
end
