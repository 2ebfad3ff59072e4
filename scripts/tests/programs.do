* syntax: each kind of declaration, against the macros that Stata's documentation describes.
sysuse clinic
local 0 `"bm ag if female in 1/9 using "a b" [fw=2], lev(90) nol k(3/1) t("x y") pass(a b) other(1) more"'
syntax varlist(min = 2) [if/] [in] using/ [fweight/] [, Level(cilevel) noLog NOIsily K(numlist sort) Title(string) ///
    Pass(passthru) n(integer 4) *]
assert "`varlist'|`if'|`in'|`using'|`weight'|`exp'" == "bmi age|female|in 1/9|a b|fweight|2"
assert "`level'|`log'|`noisily'|`k'|`title'|`pass'|`n'|`options'" == "90|nolog||1 2 3|x y|pass(a b)|4|other(1) more"
local 0 "a double(b c1-c2) byte d = 1 + 1"
syntax newvarlist(generate) =exp
assert "`varlist'|`typlist'|`exp'|`: type c2'" == "a b c1 c2 d|float double double double byte|= 1 + 1|double"
drop a-d
local 0 "ib1.fem##c.ag 1.smo"
syntax varlist(fv) [, Level(cilevel)]
assert "`varlist'|`level'" == "ib1.female age ib1.female#c.age 1.smokes|95"
fvexpand `varlist'
assert r(varlist) == "0.female 1b.female age 0.female#c.age 1b.female#co.age 1.smokes" & r(fvops) == "true"
fvrevar age i.female
tokenize `r(varlist)'
assert "`1'" == "age" & `2' == 0 & `3' == female
local 0 "age if nosuch"
capture syntax varlist [if]
assert _rc == 111
capture syntax varlst
assert _rc == 197

* What a program makes goes when it ends, even by an error.
program untidy, sortpreserve
    tempvar v
    tempname s m
    generate `v' = 1
    scalar `s' = 1
    matrix `m' = 1
    global made `v' `s' `m'
    sort sbp
    preserve
    drop _all
    exit `1'
end
sysuse clinic, clear
sort female
local first = id[1]
local k = c(k)
foreach code in 0 459 {
    capture untidy `code'
    assert _rc == `code' & _N == 500 & id[1] == `first' & "`: sortedby'" == "female" & c(k) == `k' & !c(changed)
    tokenize $made
    capture confirm scalar `2'
    assert _rc
    capture confirm matrix `3'
    assert _rc
}
capture restore
assert _rc == 622
preserve
capture preserve
assert _rc == 621
restore, not

program itself
    itself
end
capture itself
assert _rc == 1000
capture return scalar a = 1
assert _rc == 151
capture ereturn local a b
assert _rc == 152

* by
program total, rclass byable(recall)
    syntax varname [if]
    marksample touse
    summarize `varlist' if `touse', meanonly
    global totals $totals `r(sum)':`=_byindex()':`=_bylastcall()'
    return scalar half = r(sum)/2
    return scalar whole = 2*return(half)
end
clear
set obs 5
generate g = _n < 3
generate x = _n
capture by g: generate n = _n
assert _rc == 5
bysort g (x): generate double s = sum(x) + _N/10 + x[_n-1]/100
assert reldif(s, 7.33) < 1e-12 if x == 4
assert missing(s) == inlist(x, 1, 3)
by g: total x if x != 5
assert "$totals" == "7:1:0 3:2:1" & r(whole) == 3
capture by g: untidy
assert _rc == 190
by g: keep if _n == _N
assert _N == 2 & x[1] == 5 & x[2] == 2

* e(sample) belongs to its estimates, whatever is restored.
sysuse clinic, clear
regress sbp age if female
estimates store women
preserve
regress sbp age if !female
restore
assert !e(sample)
regress sbp age in 1/10
sort sbp
estimates restore women
assert e(sample) == female

* predict, against identities of least squares and of the scores at a maximum.
regress sbp age i.smokes
foreach statistic in xb residuals hat stdp stdf stdr rstandard rstudent cooksd {
    predict double `statistic', `statistic'
}
assert reldif(xb + residuals, sbp) < 1e-12 & reldif(stdp^2 + stdr^2, e(rmse)^2) < 1e-12 & reldif(stdf^2 - stdp^2, e(rmse)^2) < 1e-12
summarize hat
assert reldif(r(sum), 3) < 1e-10
predict double inside, pr(120, .)
predict double above, e(120, .)
predict double censored, ystar(120, .)
assert reldif(inside, normal((xb - 120)/e(rmse))) < 1e-12 & reldif(censored, inside*above + (1 - inside)*120) < 1e-12
scalar s2 = e(rmse)^2
generate byte one = _n == 1
regress sbp age i.smokes one
assert reldif(_b[one]/_se[one], rstudent[1]) < 1e-9
regress sbp age i.smokes if !one
predict double moved
generate double shift = (moved - xb)^2/3/s2
summarize shift
assert reldif(r(sum), cooksd[1]) < 1e-9
foreach model in "poisson visits" "nbreg visits" "logit diabetes" "intreg crp_lo crp_hi" {
    `model' age
    predict double score*, scores
    foreach v of varlist score* {
        summarize `v' if e(sample)
        assert abs(r(mean)) < 1e-7 & r(sd) > .1
    }
    drop score*
}
nbreg visits age, exposure(years)
predict double n
predict double rate, ir
predict double few, pr(0, 1)
predict double many, pr(2, .)
predict double none, pr(0)
assert reldif(n, rate*years) < 1e-12 & reldif(few + many, 1) < 1e-12 & reldif(none, (1 + e(alpha)*n)^(-1/e(alpha))) < 1e-12
generate byte sure = diabetes == 1 & age > 60
logit diabetes age sure
predict p
assert missing(p) == sure

* while reads its condition again in each round.
local rest a b c d
quietly while "`rest'" != "" {
    gettoken word rest : rest
    if "`word'" == "b" continue
    local seen `seen'`word'
    if "`word'" == "c" continue, break
}
assert "`seen'" == "ac"

* A local is expanded before the global whose name it ends.
global g bar
global g1 foo
local n 1
local words " x"
assert "$g`n'|${g}`n'|$g`words'|$g`nothing'" == "foo|bar1|bar x|bar"

program outward
    syntax [, a(real .)]
    c_local got `a'
end
outward, a(.)
assert "`got'" == "."
