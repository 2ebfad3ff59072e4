program refuses
    gettoken code 0 : 0
    capture noisily `0'
    assert _rc == `code'
end

input byte x y byte(grouped coded)
1 1.1 1 1
2 2.2 1 2
3 -9 2 3
4 99 3 4
5 5.5 3 5
. . . -9
.a .a .a -8
end
recode x (1/2 = 1 "Low") (3=2 Middle) (4/max = 3 "High, or more"), generate(a)
assert a == grouped & "`: label (a) 3'" == "High, or more"
recode x 1 2=1 3=2 4/5=3, into(b)
assert b == grouped
recode x y (min = max) (missing = 0) (nonmiss = 1.5), prefix(r)
assert rx == cond(x == 1, 5, 1.5*(x < .)) & ry == cond(y == -9, 99, 1.5*(y < .))
recode x (1 = 2) (2 = 1) (1/3 = 7) (9 = 0) (else = .) in 1/4, generate(c) copyrest test
assert c == real(word("2 1 7 . 5 . .a", _n))
recode x (1 = 0) if x < 3, generate(d)
assert d == real(word("0 2", _n))
clonevar e = y
recode e (1.1/2.2 = 123456789)
assert e == cond(_n < 3, 123456789, y)
generate void = .
recode void (min/max = 1)
assert void == .
refuses 198 recode x (1 = 2 "Two")
recode x (missing = 0) (1/max = 1), generate(early)
assert early == (x < .)
refuses 198 recode x (else = 1) (2 = 3)
refuses 198 recode x (missing = 1) (.a = 3)
refuses 198 recode x (nonmissing = 1) (. = 0) (min/2 = 3)
refuses 198 recode x (3/1 = 1)
refuses 198 recode x (one = 1)
refuses 198 recode x y (1 = 2), generate(f)
refuses 110 recode x (1 = 1 "Other"), generate(f) label(a)
refuses 198 recode x

clonevar m = x
mvencode m, mv(.a = -8 \ else = -9)
assert m == coded
mvdecode m, mv(-8 = .a \ -9/-8)
assert m == x
mvdecode y, mv(1.1 -9 99)
assert missing(y) == !inlist(_n, 2, 5)
refuses 9 mvencode y m, mv(1)
assert y[1] == .
mvencode m, mv(1) override
assert m == cond(x < ., x, 1)

* R 4: quantile(bmi, type = 2) and type = 6; of rep(bmi, years); and table(cut(sbp, quantiles)). To 1e-12.
sysuse clinic, clear
_pctile bmi, percentiles(2.5 50 97.5)
assert reldif(r(r1), 17.6000003814697) < 1e-12 & r(r2) == 25.5 & reldif(r(r3), 33.7999992370605) < 1e-12
_pctile bmi, p(97.5) altdef
assert reldif(r(r1), 33.8599990844727) < 1e-12
foreach kind in fw aw pw {
    _pctile bmi [`kind' = years], nquantiles(10)
    assert reldif(r(r1), 20.2999992370605) < 1e-12 & r(r9) == 30.5
}
pctile limit = sbp, nquantiles(5) genp(percent)
assert limit == real(word("118 128 137 146", _n)) & percent == cond(_n < 5, 20*_n, .)
xtile fifth = sbp, nq(5)
xtile again = sbp, cutpoints(limit)
egen size = count(1), by(fifth)
assert size == real(word("106 100 100 95 99", fifth)) & again == fifth
xtile half = bmi if female
assert missing(half) == (!female | missing(bmi))
refuses 198 xtile z = bmi [fw = years], altdef
refuses 2000 xtile z = bmi if 0
