* Each refused command would need terabytes. It must say so, and leave the data.
set obs 2
forvalues j = 1/1000 {
    generate double x`j' = `j'
}
capture set obs 2e9
assert _rc == 909 & _N == 2
capture expand 1e9
assert _rc == 909 & _N == 2
capture drawnorm z1-z500, n(2e9) clear
assert _rc == 909 & _N == 2 & x1000 == 1000

* A j with a value for nearly each observation.
clear
set obs 1500000
generate long id = _n
generate long j = mod(_n, 119000)
generate double x = 1
capture reshape wide x, i(id) j(j)
assert _rc == 909 & _N == 1500000

* Many values are counted by sorting, and the empty cells of a large interaction are found in one pass.
keep in 1/30000
replace x = mod(7 * id, 13001) / 100
quietly levelsof x
assert r(r) == 13001
generate a = mod(id, 15)
generate b = mod(id, 10)
quietly regress x ibn.a#ibn.b, noconstant
assert e(rank) == 30 & colsof(e(b)) == 150
