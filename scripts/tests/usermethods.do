* Regression imputation, written in ado by the steps of Rubin (1987, example 5.1), equals the built-in method.
program mi_impute_cmd_again_parse
    syntax varlist [if] [fweight] [, *]
    gettoken y x : varlist
    u_mi_impute_user_setup `if' [`weight'`exp'], ivars(`y') xvars(`x') `options'
end
program mi_impute_cmd_again_init
    quietly regress $MI_IMPUTE_user_ivar $MI_IMPUTE_user_xvars $MI_IMPUTE_user_weight if $MI_IMPUTE_user_touse
end
program mi_impute_cmd_again, eclass
    tempname ratio fitted drawn
    tempvar mean
    scalar `ratio' = sqrt(e(df_r)/rchi2(e(df_r)))
    matrix `fitted' = e(b)
    mata: st_matrix("`drawn'", st_matrix("e(b)") + st_numscalar("`ratio'")*rnormal(1, `=colsof(`fitted')', 0, 1)*cholesky(st_matrix("e(V)"))')
    ereturn repost b = `drawn'
    quietly predict double `mean'
    ereturn repost b = `fitted'
    quietly replace $MI_IMPUTE_user_ivar = rnormal(`mean', `ratio'*e(rmse)) if $MI_IMPUTE_user_miss
end
foreach style in wide mlong flong {
    foreach pair in "again bmi age sbp if female [fweight=1+smokes]," "delta visits age i.smokes##i.female, delta(0)" {
        sysuse clinic, clear
        mi set `style'
        mi register imputed bmi visits
        regress sbp age
        gettoken method model : pair
        gettoken y : model
        mi impute `pair' add(2) rseed(5)
        assert e(depvar) == "sbp" & "$MI_IMPUTE_user$MI_IMPUTE_user_ivar" == ""
        mi impute regress `=subinstr("`model'", "delta(0)", "", 1)' add(2) rseed(5)
        forvalues m = 1/4 {
            mi xeq `m': mata: y`m' = st_data(., "`y'")
        }
        mata: st_numscalar("same", y1 == y3 & y2 == y4 & y1 != y2)
        assert same
    }
}

* The setup's options, and the globals that follow from them.
program mi_impute_cmd_look_parse
    syntax [, *]
    tempvar old
    generate `old' = age > 40
    sort sbp
    u_mi_impute_user_setup if `old', ivars(bmi sbp visits) xvars(age) xvars3(i.female) if1(female) weight3([pweight=years]) $extra `options'
end
program mi_impute_cmd_look_init
    local G MI_IMPUTE_user
    assert "${`G'_ivarsincord}|${`G'_ordind}|${`G'_incordind}|${`G'_ivarscomplete}" == "bmi visits|2 1 3|1 3|sbp"
    assert "${`G'_xvars1}|${`G'_xvars2}|${`G'_weight1}|${`G'_weight2}|${`G'_ivar}" == "age|i.female||[pweight=years]|"
    assert "${`G'_pattern}|${`G'_user_options}|${`G'_quietly}|${`G'_opt_double}|`0'" == "nonmonotone|k(2)|quietly|double|, k(2)"
    assert ${`G'_touse} == (age > 40) & ${`G'_touse1} == (age > 40 & female) & ${`G'_miss2} == (age > 40 & visits == .)
    generate kept = id
    sort age
end
program mi_impute_cmd_look
    sort sbp
    quietly count if $MI_IMPUTE_user_miss1 & bmi < .
    global visible `r(N)'
    quietly replace bmi = kept + .1 if $MI_IMPUTE_user_miss1
    quietly replace visits = 1 if $MI_IMPUTE_user_miss2
    $mischief
end
sysuse clinic, clear
mi set wide
mi register imputed bmi sbp visits
mi impute look, add(1) k(2) double
assert _1_bmi == id + .1 if bmi == . & age > 40 & female
mi impute look, replace k(2) double
assert $visible == 0
global extra nofillmissing
mi impute look, replace k(2) double
assert $visible > 0
foreach mischief in "replace bmi = 0 if bmi < ." "replace age = 0 in 1" "drop in 1" "drop age" "sysuse clinic, clear" {
    global mischief `mischief'
    capture mi impute look, add(1) k(2) double
    assert _rc == 498
    mi query
    assert r(M) == 1 & _N == 500 & age > 0 & bmi > 0
}
capture mi impute look, add(1) noupdate
assert _rc == 198
program mi_impute_cmd_idle_parse
end
program mi_impute_cmd_idle
end
capture mi impute idle, add(1)
assert _rc == 198

* The shipped methods, against the data's known distribution. Tolerances are 4 standard errors.
clear
set seed 3
set obs 20000
generate g = mod(_n, 2)
generate count = (runiform() < .3 + .3*g)*(1 + rpoisson(2)) if runiform() < .5
generate level = 10*g + runiformint(0, 1) if runiform() < .5
generate y = rnormal() if runiform() < .5
mi set wide
mi register imputed count level y
mi impute twopart count g, add(1)
mi impute abb level g, replace
mi impute delta y, replace delta(3*g)
assert r(delta) == "3*g"
assert inlist(_1_level - 10*g, 0, 1)
summarize _1_level if level == . & g
assert abs(r(mean) - 10.5) < .05
count if _1_count == 0 & count == . & g
assert abs(r(N)/5000 - .4) < .06
summarize _1_count if _1_count > 0 & count == .
assert abs(r(mean) - 3) < .15
summarize _1_y if y == . & g
assert abs(r(mean) - 3) < .1 & abs(r(sd) - 1) < .06
estimates dir
assert "`r(names)'" == ""
* In a chain, abb takes a categorical variable for its cells. They may also be strings, or absent.
preserve
mi extract 0, clear
replace g = . if level < . & _n <= 100
generate parity = cond(mod(_n, 2), "odd", "even")
mi set wide
mi register imputed g level
mi impute chained (abb) level (logit, noimputed) g, add(1) burnin(1)
count if !inlist(_1_level - 10*g, 0, 1) & level == .
assert r(N) < 200 // of about 10,000; only the 50 or so whose g is drawn blindly can be donors in the wrong cell
mi impute abb level parity, replace
assert inlist(_1_level - 10*mod(_n, 2), 0, 1)
mi impute abb level, replace
restore
foreach method in "abb level" "twopart count" "delta y" {
    capture mi impute `method', add(1) delta(1) bogus
    assert _rc == 198
}
generate rare = count == 0 & _n < 50
capture mi impute twopart count rare, add(1)
assert _rc == 498
