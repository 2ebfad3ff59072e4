program mi_impute_cmd_twopart_cleanup
    version 18
    capture estimates drop _twopart_*
end
