foreach style in wide mlong flong {
    clear
    quietly set obs 6
    generate id = _n
    quietly generate x = _n^2 if !inlist(_n, 2, 5)
    quietly replace x = .a in 6
    mi set `style'
    mi register imputed x
    mi register regular id
    quietly mi impute regress x id, add(2) rseed(1)
    list

    * Changes made by mi xeq are written back, and a failure undoes them all.
    quietly mi xeq: generate twice = 2*x
    quietly mi xeq 2: replace x = -1 if id == 5; replace twice = 2*x
    capture mi xeq: replace x = 0 if id == 2; assert x != -1
    assert _rc == 9
    quietly mi xeq: assert twice == 2*x & x != 0
    quietly mi xeq 2: assert x[5] == -1 & x[6] == .a
    mi xeq 1: replace x = 0 if id == 1
    quietly mi xeq 1: assert x[1] == 1

    * A variable that differs in complete observations is kept whole, or refused.
    capture mi xeq: summarize x; generate centred = x - r(mean)
    assert _rc == cond("`style'" == "flong", 0, 459)
    capture drop centred

    * Ordinary commands do what they say, and the next mi command repairs the rest.
    quietly replace x = 7 if id == 2 & missing(x)
    quietly drop if id == 3
    sort x
    mi update
    quietly mi xeq: assert _N == 5; assert x == 7 if id == 2
    quietly mi xeq 2: assert x == -1 if id == 5
    quietly mi describe
    assert r(N) == 5 & r(N_incomplete) == 1 & r(ivars) == "x" & r(rvars) == "id"
    mi unregister id
    drop x
    mi query
    mi update
}
