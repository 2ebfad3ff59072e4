* Stata's matrices. Figures marked R are from R 4's eigen, solve, crossprod and var; the rest is algebra.
matrix S = (4,2,1 \ 2,5,3 \ 1,3,6)
matrix rownames S = a b c
matrix colnames S = a b c
matrix V = (21,-9,1 \ -9,23,-10 \ 1,-10,16)/67
assert mreldif(inv(S), V) < 1e-14 & mreldif(sweep(sweep(sweep(S, 2), 1), 3), V) < 1e-14
assert mreldif(S["b".."c", 2...], (5,3 \ 3,6)) == 0 & mreldif(S[1..2, "c"]', (1,3)) == 0
forvalues i = 1/3 {
    matrix N = nullmat(N) \ (`i', `i'^2)
}
matrix N["r2", "c2"] = 0
matrix rename N M
assert mreldif(M, (1,1 \ 2,0 \ 3,9)) == 0
capture matrix list N
assert _rc == 111
capture matrix rename M V
assert _rc == 110
matrix rename M V, replace
assert colsof(V) == 2

* R: eigen(S), to 1e-13
matrix symeigen X v = S
assert mreldif(v, (9.34849393435005, 3.73015912368826, 1.92134694196169)) < 1e-13
assert mreldif(X[1..., "e1"], (.365054698200808 \ .636574554258013 \ .679343730516981)) < 1e-13
assert mreldif(X*diag(v)*X', S) < 1e-13
capture matrix symeigen X v = V
assert _rc == 505

* Between matrices and variables
matrix D = (1,2,1 \ 2,1,2 \ 4,5,1 \ 7,4,3 \ 11,9,2 \ 3,.,1)
matrix colnames D = x y w
svmat double D, names(col)
assert _N == 6 & x[5] == 11 & y[6] == .
matrix T = (.1, 2)
matrix colnames T = e:p f:q
svmat T
svmat T, names(eqcol)
svmat T, names(matcol)
svmat byte T, names(z)
assert T1 == float(.1) & ep == T1 & Tq == 2 & fq == 2 & z1 == 0 in 1
assert T1 == . in 2/6
drop T1
capture svmat T
assert _rc == 110 & c(k) == 10
generate id = "row " + string(_n)
mkmat x y w, matrix(B)
assert mreldif(B, D) == 0
mkmat x y if x > 2, matrix(B) nomissing rownames(id)
assert rowsof(B) == 3 & rownumb(B, "row_4") == 2 & colnumb(B, "y") == 2
mkmat w in 3/4
assert mreldif(w, (1\3)) == 0

* R: crossprod(X, w*X), and 4*var(X)
matrix accum A = x y [fw=w]
assert mreldif(A, (414,308,52 \ 308,241,39 \ 52,39,9)) == 0 & r(N) == 9 & colnumb(A, "_cons") == 3
matrix accum B = x y [aw=w]
assert mreldif(B, A*5/9) < 1e-14 & r(N) == 5
matrix vecaccum b = y x [iw=w]
assert mreldif(b, (308, 39)) == 0
matrix accum A = x y, deviations noconstant means(m)
assert mreldif(A, 4*(16.5,11.5 \ 11.5,9.7)) < 1e-14 & mreldif(m, (5, 4.2)) < 1e-15
matrix accum A = x y, deviations
assert mreldif(A, (66,46,25 \ 46,38.8,21 \ 25,21,5)) < 1e-14
matrix accum A = i.w
assert mreldif(vecdiag(A), (0, 2, 1, 6)) == 0
capture matrix accum A = x if x < 0
assert _rc == 2000
