* x is 1 . 9 16 . .a, and imputation m fills it with 100*m + id.
program study
    clear
    quietly set obs 6
    generate id = _n
    generate g = mod(_n, 2)
    generate name = "n" + string(_n)
    quietly generate x = _n^2 if !inlist(_n, 2, 5)
    quietly replace x = .a in 6
    quietly mi erase study
    quietly mi set `0'
    quietly mi register imputed x
    quietly mi set M = 3
    forvalues m = 1/3 {
        quietly mi reset x = 100*`m' + id, m(`m')
    }
end

program refused
    gettoken code 0 : 0
    capture `0'
    assert _rc == `code'
end

foreach style in wide mlong flong "flongsep study" {
    study `style'
    mi xeq 0: assert x[2] == . & x[6] == .a
    mi xeq 2: assert x[1] == 1 & x[2] == 202 & x[5] == 205 & x[6] == .a

    mi set M += 2
    mi xeq 5: assert x[2] == .
    mi set m -= (1 4)
    mi set M -= 1
    mi set
    assert r(M) == 2
    mi xeq 1: assert x[2] == 202
    mi xeq 2: assert x[5] == 305
    refused 198 mi set M -= 3
    refused 198 mi set M = 1001
    refused 198 mi set M = 1.5
    refused 125 mi set m -= (0)

    study `style'
    mi passive: generate byte twice = 2*id
    mi passive: replace twice = 2*x
    mi passive: by g (x): generate next = x if _n == _N & inlist(id, 2, 5)
    mi passive: generate text = name + string(x), before(x)
    mi xeq: assert twice == 2*x & id == _n & text == name + string(x)
    mi xeq 3: assert twice[5] == 610 & next[5] == 305 & next[2] == .
    refused 198 mi passive: replace x = 0
    refused 198 mi passive: drop x
    refused 110 mi passive: generate twice = 1
    mi passive: generate total = sum(x)
    mi xeq 1: assert total[3] == 10 & total[2] == 103

    mi rename x y
    mi rename name label
    refused 110 mi rename y id
    refused 198 mi rename _mi_miss other
    mi describe
    assert r(ivars) == "y" & r(pvars) == "twice next text total"
    mi reset y twice if id == 2, m(1/2)
    mi xeq 2: assert y[2] == . & twice[2] == . & y[5] == 205
    mi xeq 3: assert y[2] == 302
    refused 198 mi reset id
    mi reset twice
    mi varying
    assert r(pvars) == "twice" & "`r(ivars)'`r(uvars_v)'" == ""

    refused 119 svyset g
    refused 119 tsset id
    refused 119 xtset g
    refused 459 mi tsset y
    mi svyset g
    mi tsset id
    mi fvset base 1 g
    mi xeq 3: assert L.y == 302 if id == 3; svy: mean id
    mi xtset g id
    assert r(panelvar) == "g"
    mi rename id time
    mi xtset
    assert r(timevar) == "time"

    preserve
    mi select init
    local prior `r(priorcmd)'
    forvalues m = 1/3 {
        mi select `m'
        assert y[5] == 100*`m' + 5
        `prior'
    }
    restore

    generate unsaved = 1
    refused 4 mi extract 1
    refused 198 mi extract 4, clear
    mi extract 3, clear esample(g)
    assert _N == 6 & y[2] == 302 & e(sample) == g
    refused 111 confirm variable _mi_miss
    refused 119 mi describe

    study `style'
    mi unset
    confirm variable mi_miss
    refused 119 mi describe
    if "`style'" == "wide" assert x_2_[5] == 205
    if "`style'" == "mlong" assert x == 205 if mi_m == 2 & mi_id == 5
}

* Unregistered variables that vary.
study flong
generate varies = x
generate like_imputed = _mi_m if _mi_m > 0
generate super = _mi_m + id
mi varying, unregistered
assert r(uvars_v) == "varies" & r(uvars_s_v) == "like_imputed" & r(uvars_s_s) == "super"
mi convert wide, clear
assert _2_varies == _2_x & _2_super == id + 2*_mi_miss

* Importing.
study flong
mi export ice, clear
assert _N == 24 & _mi == id & x[8] == 102 & _mj[8] == 1
save stacked
drop if _mj == 0
refused 459 mi import flong, m(_mj) id(id) imputed(x) clear
replace _mj = _mj - 1
refused 459 mi import flong, m(_mj) id(id) imputed(x) clear
use stacked if _mj != 2, clear
refused 459 mi import ice
use stacked, clear
refused 459 mi import flong, m(_mj) id(g)
drop if _mj == 1 & id == 1 | _mj == 0 & id == 3
refused 4 mi import flong, m(_mj) id(g name) imputed(x)
mi import flong, m(_mj) id(g name) imputed(x) clear
mi xeq 1: assert _N == 5; assert x == cond(id == 6, .a, cond(inlist(id, 2, 5), 100 + id, id^2))
mi convert wide, clear
mi describe
assert r(ivars) == "x" & "`r(pvars)'" == ""

forvalues m = 1/3 {
    use stacked if _mj == `m', clear
    save part`m'
}
use stacked if _mj == 0
mi import flongsep parts, using(part{1-2} "part3") id(id) imputed(x)
mi xeq 3: assert x[5] == 305
refused 4 mi erase parts
refused 459 mi erase stacked
mi copy second
refused 602 mi convert flongsep parts
mi erase parts
refused 601 confirm file _1_parts.dta
use second
mi xeq 2: assert x[2] == 202
refused 602 mi copy second
use _1_second
refused 119 mi describe

study wide
mi unset
drop mi_miss
refused 198 mi import wide, imputed(x = x_1_ x_1_) clear
refused 198 mi import wide, imputed(x = x_1_ x_2_ g = id) clear
mi import wide, imputed(x=x_3_ x_1_ x_1_) dupsok drop clear
assert _1_x[2] == 302 & _3_x[5] == 105
refused 111 confirm variable x_1_

* mi unset is the way out of damage that no other mi command accepts.
foreach damage in "keep if _mi_m == 0" "keep if _mi_m == 2" "drop _mi_id" "expand 2" "char _dta[_mi_M] x" {
    sysuse clinic, clear
    mi set flong
    mi register imputed bmi
    mi set M = 2
    `damage'
    local rows = _N
    capture mi describe
    assert _rc == 459
    mi unset
    confirm variable mi_m mi_miss
    mi set wide
    assert _N == `rows'
}
