* Makes observations first to last, in which imputation m fills the even ids of a variable with 100*m + id.
program study
    args variable first last M style name
    clear
    quietly set obs `=`last' - `first' + 1'
    generate id = `last' + 1 - _n
    quietly generate `variable' = id if mod(id, 2)
    if "`name'" != "" quietly mi erase `name'
    quietly mi set `style' `name'
    quietly mi register imputed `variable'
    quietly mi set M = `M'
    forvalues m = 1/`M' {
        quietly mi reset `variable' = 100*`m' + id, m(`m')
    }
end

program refused
    gettoken code 0 : 0
    capture `0'
    assert _rc == `code'
end

foreach theirs in wide mlong flong "flongsep other" {
    study y 3 8 3 `theirs'
    mi passive: generate x = -y
    mi register imputed x
    save theirs, replace
    foreach ours in wide mlong flong "flongsep study" {
        study x 1 6 2 `ours'
        refused 459 mi merge 1:1 x using theirs
        refused 198 mi merge 1:1 id using theirs, update
        refused 9 mi merge 1:1 id using theirs, assert(match)
        mi merge 1:1 id using theirs, generate(from)
        assert r(N_master) == 6 & r(M_using) == 3 & r(newvars) == "y from"
        mi xeq 2: assert _N == 8; assert x == cond(id > 6, -y, id + 200*!mod(id, 2)); assert y == cond(id < 3, ., id + 200*!mod(id, 2))
        mi xeq 3: assert x == . if inlist(id, 2, 4, 6); assert x == -308 if id == 8

        study x 1 6 3 `ours'
        mi merge 1:1 id using theirs, keepusing(y) keep(using match)
        mi xeq 3: assert _N == 6; assert x == . if id > 6; assert x == y if id <= 6

        study x 1 2 3 `ours'
        mi append using theirs theirs, generate(from)
        mi xeq 1: assert _N == 14; assert x == cond(from, -1, 1)*(id + 100*!mod(id, 2))
        mi expand id if from == 0, generate(copy)
        mi xeq 3: assert _N == 15; assert x == 302 if copy
        mi describe
        assert r(ivars) == "x y"

        study y 1 6 2 `ours'
        refused 9 mi add id using theirs, assert(master)
        mi add id using theirs
        assert r(m) == 3 & r(unmatched_m) == 2 & r(unmatched_u) == 2
        mi xeq 2: assert y == 204 if id == 4
        mi xeq 5: assert y == 304 if id == 4; assert y == . if id == 2

        preserve
        mi extract 0, clear
        replace y = 7 if id == 6
        replace id = 10 if id == 1
        generate z = 2*id
        save edited, replace
        restore
        refused 119 mi merge 1:1 id using edited
        refused 459 mi replace0 using theirs, id(id)
        mi replace0 using edited, id(id)
        mi xeq 2: assert z == 2*id; assert y == 204 if id == 4; assert y == 7 if id == 6
    }
}

foreach style in wide mlong flong "flongsep study" {
    study x2 1 4 3 `style'
    generate x1 = -id
    mi passive: generate y2 = 2*x2
    refused 119 reshape long x y, i(id)
    refused 459 mi reshape long y, i(x2)
    mi reshape long x y, i(id) j(time)
    mi describe
    assert r(N) == 8 & r(N_incomplete) == 2 & r(ivars) == "x" & r(pvars) == "y"
    mi xeq 3: assert x == cond(time == 1, -id, id + 300*!mod(id, 2)); assert y == 2*x if time == 2
    refused 9 mi reshape wide y, i(id) j(time)
    mi reshape wide
    mi describe
    assert r(N) == 4 & r(ivars) == "x1 x2" & r(pvars) == "y1 y2"
    mi xeq 2: assert x1 == -id & x2 == id + 200*!mod(id, 2) & y2 == 2*x2
}

* by and egen under mi passive.
foreach style in wide mlong flong "flongsep study" {
    study x 1 6 2 `style'
    generate pair = ceil(id/2)
    mi register regular pair
    mi passive: egen total = rowtotal(x id)
    mi passive: by pair (id): generate step = x - x[_n-1]
    bysort pair (id): mi passive: replace step = -step if _n == 2
    mi xeq 2: assert total == x + id; assert step == cond(mod(id, 2), ., -201)
}
