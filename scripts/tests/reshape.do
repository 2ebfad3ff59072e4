* reshape and contract on data small enough to work out by hand.
program refused
    gettoken code 0 : 0
    capture noisily `0'
    assert _rc == `code'
end

set obs 3
generate id = 4 - _n
generate byte sex = id == 2
generate float inc8 = id + .5
generate long inc10 = 16777216 + id
generate ue8r = "u" + string(id)
refused 111 reshape long
refused 111 reshape long wage, i(id) j(year)
refused 110 reshape long inc, i(id) j(sex)
refused 198 reshape long inc, j(year)
refused 198 reshape long inc @, i(id) j(year)
refused 198 reshape long inc, i(id) j(year 9-8)
refused 198 reshape long inc, i(id) j(a1-a2)
refused 198 reshape long inc, i(id) j(inc)
refused 9 reshape long inc, i(sex) j(year)
reshape error

reshape long inc ue@r, i(id) j(year)
assert _N == 6 & id == ceil(_n / 2) & year == cond(mod(_n, 2), 8, 10) & sex == (id == 2)
assert inc == cond(year == 8, id + .5, 16777216 + id) & uer == cond(year == 8, "u" + string(id), "")
assert "`: sortedby'" == "id year"
list
label variable inc "Income"
label define year 8 "Before" 10 "After"
label values year year
refused 110 reshape long
refused 9 reshape wide inc, i(id) j(year)
reshape error
refused 9 reshape wide inc uer, i(sex) j(year)
refused 109 reshape wide inc, i(id) j(uer)
refused 498 reshape wide inc, i(id) j(uer) string
refused 198 reshape wide uer, i(id) j(inc)
drop in 6
reshape wide
assert _N == 3 & inc8 == id + .5 & inc10 == cond(id < 3, 16777216 + id, .) & ue10r == ""
describe
reshape long
assert "`: variable label inc'" == "Income" & "`: label (year) 8'" == "Before"
reshape wide inc uer, i(id) j(year 8)
assert c(k) == 4
reshape clear
refused 111 reshape long

* Text for j. income is no part of the stub inc on the way back.
clear
set obs 4
generate id = ceil(_n / 2)
generate who = cond(mod(_n, 2), "m", "f")
generate inc = _n
generate income = id
reshape wide inc, i(id) j(who) string
assert incm == 2 * id - 1 & incf == 2 * id
reshape long
assert _N == 4 & income == id & inc == 2 * id - (who == "m")

clear
set obs 1
generate id = 1
generate q11 = 1
generate q101 = 2
generate x01 = 3
refused 198 reshape long x, i(id)
reshape long q1 q10 none, i(id)
assert _N == 1 & _j == 1 & q1 == 1 & q10 == 2 & none == .
mi set wide
refused 119 reshape wide

clear
set obs 5
generate a = cond(_n == 5, ., _n > 2)
generate b = cond(_n == 1, "y", "x")
generate w = 100 * _n
preserve
refused 110 contract a, percent(a)
refused 2000 contract a if 0
contract a b
assert _N == 4 & _freq == real(word("1 1 2 1", _n))
restore
contract a b [fweight = w], zero nomiss freq(n) cfreq(total) percent(p) cpercent(cp)
assert n == real(word("200 100 700 0", _n)) & total == sum(n) & p == n / 10 & cp == total / 10
assert a == (_n > 2) & b == cond(mod(_n, 2), "x", "y")
list
