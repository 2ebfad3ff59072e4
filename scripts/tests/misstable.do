* The gaps are laid out by hand, so every count can be read off these lines.
quietly {
    set obs 200
    generate a = _n if _n > 3
    generate b = _n if _n > 3
    generate c = _n if _n > 9
    generate d = _n if _n > 3 & _n < 181
    generate e = cond(_n == 100, .a, _n)
    generate complete = _n
    generate text = ""
}
misstable patterns
assert r(N_complete) == 170 & r(N_incomplete) == 30 & r(K) == 5 & r(vars) == "e a b c d"
misstable patterns d c e in 4/200, asis frequency bypatterns exok
assert r(N_complete) == 171 & r(K) == 3 & r(vars) == "d c"
misstable patterns a c in 1/9
assert r(N_complete) == 0 & r(K) == 2
misstable patterns complete text
assert r(N_complete) == 200 & r(N_incomplete) == 0 & "`r(vars)'" == ""
misstable patterns if 0
assert r(N_complete) == 0 & r(K) == 0

misstable tree a c d, frequency
assert r(vars) == "d c a"
misstable tree e d, asis
misstable nested
assert r(K) == 3 & r(stmt1) == "e" & r(stmt2) == "a <-> b -> c" & r(stmt3wc) == "a(3) <-> b(3) -> d(23)"
misstable nested a c e, exok
assert r(K) == 1 & r(vars) == "a c"

preserve
capture noisily misstable patterns, replace
assert _rc == 4 & _N == 200
misstable patterns c d, replace clear
list
assert _freq[1] == 171 & _freq[2] == 20 & c[2] == 1 & d[2] == 0
restore, preserve
forvalues j = 1/13 {
    quietly generate extra`j' = a
}
misstable patterns in 1/10
quietly misstable tree
assert wordcount(r(vars)) == 7
restore

capture noisily mi misstable summarize
assert _rc == 119
foreach style in wide mlong flong {
    preserve
    quietly {
        mi set `style'
        mi register imputed c
        mi impute regress c = d, add(2) rseed(1) force
        local rows = _N
        mi misstable patterns
        assert r(N_complete) == 171 & r(vars) == "a b c d"
        mi misstable patterns *, exmiss
        assert r(N_complete) == 170
        mi misstable nested a c, m(2)
        assert r(stmt1wc) == "a(3) <-> c(3)"
        mi misstable summarize c if complete > 5
        assert r(N_eq_dot) == 4 & r(N_lt_dot) == 191
        capture mi misstable tree, m(3)
        assert _rc == 198
        capture mi misstable summarize, generate(gap)
        assert _rc == 198 & _N == `rows'
        mi misstable patterns c, replace clear
        assert _N == 2 & _freq[2] == 9
    }
    restore
}
