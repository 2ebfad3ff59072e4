* One-line Mata. Figures marked R are from R 4's chol, solve, det, var, crossprod and lm; the rest is algebra.

* Precedence, joins and ranges
mata: st_numscalar("ok", -2^2 == -4 & 2^-1 == .5 & 2^3^2 == 64 & 7-2-1 == 4 & 1--1 == 2 & 1+2*3 == 7 & !0+1 == 2)
assert ok
mata: A = 1,2,3 \ 4,5,6; st_matrix("A", A)
assert rowsof(A) == 2 & colsof(A) == 3 & A[2,1] == 4
mata st_numscalar("ok", (1..3) == (1,2,3) & (3::1) == (3\2\1) & (0,1..2) == (0,1,2) & A' == (1,4\2,5\3,6))
assert ok
mata: st_numscalar("ok", A*A' == (14,32\32,77) & A'A == A'*A & A'(1\1) == (5\7\9) & (1,2)#(1\10) == (1,2\10,20))
assert ok

* Colon operators, logic, missing values and strings
mata: st_numscalar("ok", (A :- (1\4)) == (0,1,2\0,1,2) & (A :* (1,0,2)) == (1,0,6\4,0,12) & (2 :^ (1,2)) == (2,4))
assert ok
mata: st_numscalar("ok", (A :> 2 :& A :< 6) == (0,0,1\1,1,0) & A < A*2 & !((1,3) < (2,2)) & A != A' & 1 != "1")
assert ok
mata: st_numscalar("ok", (1 | nope) & !(0 && nope) & (0 ? nope : 1 ? 2 : 3) == 2)
assert ok
mata: st_numscalar("ok", 1/0 == . & .a - .a == . & .a > . & (1,.)*(1\0) == . & sqrt(-1) == . & -. == . & sum((1,.,2)) == 3)
assert ok
mata: st_local("s", "a" + 2*"b" + strofreal(1.5, "%4.2f") + invtokens(tokens(`"x "y z""') :+ "!", "|"))
assert "`s'" == "abb1.50x!|y z!"

* Subscripts, and empty matrices
mata: st_numscalar("ok", A[2,3] == 6 & A[,2] == (2\5) & A[1,.] == (1,2,3) & A[2\1, (3,1)] == (6,4\3,1) & (4..9)[2::3] == (5,6))
assert ok
mata: st_numscalar("ok", A[|1,2 \ .,.|] == (2,3\5,6) & A[|2,1|] == 4 & (4::9)[|5\.|] == (8\9))
assert ok
mata: B = C = A; B[1,.] = (0,0,0); B[|2,2\2,3|] = (8,9); st_numscalar("ok", B == (0,0,0\4,8,9) & C == A & A[1,1] == 1)
assert ok
mata: E = J(0,3,.); st_numscalar("ok", (E \ A) == A & E'E == J(3,3,0) & colsum(E) == (0,0,0) & max(E) == . & det(I(0)) == 1)
assert ok

* Functions; R, to 1e-13
mata: S = (4,2,1 \ 2,5,3 \ 1,3,6); V = (21,-9,1 \ -9,23,-10 \ 1,-10,16)/67
mata: st_numscalar("d", mreldif((cholesky(S), invsym(S), luinv(S), cholinv(S)), ((2,0,0 \ 1,2,0 \ .5,1.25,2.04633819296811), V, V, V)))
assert d < 1e-13
mata: st_numscalar("ok", det(S) == 67 & det((0,1\1,0)) == -1 & trace(S) == 15 & diag(S) == diag((4,5,6)) & diagonal(S) == (4\5\6))
assert ok
mata: st_numscalar("ok", cholesky((1,2\2,1)) == J(2,2,.) & luinv(J(2,2,1)) == J(2,2,.) & invsym(J(2,2,1)) == (1,0\0,0))
assert ok
mata: X = (1,2 \ 2,1 \ 4,5 \ 7,4 \ 11,9 \ 3,.); w = (1\2\1\3\2\1)
mata: st_numscalar("d", mreldif((variance(X) \ variance(X, w) \ mean(X)), (16.5,11.5 \ 11.5,9.7 \ 14.1944444444444,10.3333333333333 \ 10.3333333333333,9 \ 5,4.2)))
assert d < 1e-13
mata: st_numscalar("ok", cross(X,1, w, X,1) == (414,308,52 \ 308,241,39 \ 52,39,9) & cross(1, X) == (25,21))
assert ok
mata: st_numscalar("ok", sort(X, -2)[,1] == (3\11\4\7\1\2) & select(X, X[,1] :> 5) == (7,4\11,9) & colmax(X) == (11,9) & min(X) == 1 & rowsum(A) == (6\15))
assert ok
mata: st_numscalar("d", mreldif(invnormal((.975, normal(1))), (1.959963984540054, 1)))
assert d < 1e-13

* Draws are those of the Stata functions, row by row, on the one stream
set obs 6
generate double drawn = .
foreach f in "runiform 2,5" "rnormal 1,2" "rchi2 4" "rgamma 3,2" "rbeta 2,3" "rpoisson 4" "rbinomial 9,.3" "rt 5" "runiformint 1,50" {
    local name = word("`f'", 1)
    local parameters = word("`f'", 2)
    set seed 7
    replace drawn = `name'(`parameters')
    scalar next = runiform()
    mata: rseed(7); st_numscalar("ok", vec(`name'(2, 3, `parameters')') == st_data(., "drawn"))
    assert ok & runiform() == next in 1
}
drop drawn
set obs 6
mata: state = rseed(); u = rnormal(1, 1, (0\100), 1); rseed(state); st_numscalar("ok", u == rnormal(2, 1, 0, 1) + (0\100))
assert ok

* The dataset and the stored results
mata: st_store(., st_addvar(("double", "byte"), ("x", "y")), X)
assert x[5] == 11 & y[3] == 5 & y[6] == .
generate byte big = x > 3
mata: st_numscalar("ok", st_data(., "x y", "big") == X[3::5,] & st_data((2,3), 1) == (2\4) & rows(st_data(., ., 0)) == 5)
assert ok
mata: st_numscalar("ok", (st_nobs(), st_nvar(), st_varindex("y")) == (6,3,2) & st_varname(1) == "x")
assert ok
regress y x
mata: Z = st_data(1::5, "x"), J(5,1,1); b = invsym(Z'Z)*Z'st_data(1::5, "y")
mata: st_numscalar("d", mreldif((b' \ st_matrix("e(b)")), J(2, 1, (.696969696969697, .715151515151514))))
assert d < 1e-13
mata: st_numscalar("r(n)", st_numscalar("e(N)")); st_global("r(c)", st_global("e(cmd)")); st_matrix("r(M)", A); st_strscalar("t", "hi"); st_global("G", st_strscalar("t"))
assert r(n) == 5 & "`r(c)'" == "regress" & el(r(M), 2, 3) == 6 & "$G" == "hi"
mata: st_matrixcolstripe("A", (J(3,1,""), ("p"\"q"\"r"))); st_store(., "y", "big", (1.9\500\.a))
assert colnumb(A, "q") == 2 & y[3] == 1 & y[4] == . & y[5] == .a & y[1] == 2

* A line that fails changes no data
capture mata: st_store(1, "x", 99); j = st_addvar("int", "extra"); nope
assert _rc == 3499 & x[1] == 1 & c(k) == 3
foreach bad in "3200 A+1" "3200 A*A" "3200 (1,2):+(1\2)" "3200 A[1,]=1" "3301 A[3,1]" "3301 A[1]" "3499 f(1)" "3001 rows()" "3205 det(A)" "3900 J(1e6,1e6,0)" "3300 st_data(9,1)" "3000 1+" "3000 1=2" "3000 ++i" "3000 if(1)2" "3000 for(;;)1" "3000 function" {
    local code = word("`bad'", 1)
    local statement = word("`bad'", 2)
    capture mata: `statement'
    assert _rc == `code'
}
capture mata:
end
assert _rc == 3000
mata: mata clear
capture mata: A
assert _rc == 3499
mata: A = 1
clear mata
capture mata: A
assert _rc == 3499
