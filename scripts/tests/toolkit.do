* What published imputation methods and estimation programs use. The figures are algebra that can be done by hand.

* A colon operator binds less tightly than its plain twin
mata: st_numscalar("ok", ((5,6) :- 1 + 2) == (2,3) & ((8,16) :/ 2 * 4) == (1,2) & ((5,6) - (1,1) :+ 2) == (6,7))
assert ok

* Solvers: the answer is known because B is made from it
mata: S = (4,2,1 \ 2,3,.5 \ 1,.5,5); G = (0,2,1 \ 1,3,0 \ 4,-1,5); X = (1,0 \ 2,1 \ 3,-1)
mata: st_numscalar("worst", max((mreldif(cholsolve(S, S*X), X), mreldif(lusolve(G, G*X), X), mreldif(cholinv(S)*S, I(3)))))
assert worst < 1e-14
mata: st_numscalar("ok", cholsolve(J(2,2,1), (1\2)) == (.\.) & lusolve(J(2,2,1), (1\2)) == (.\.) & lusolve(G, (1\.\2)) == J(3,1,.))
assert ok
mata: st_numscalar("ok", mreldif(cholsolve((1e-12,0 \ 0,1e12), (1e-12 \ 2e12)), (1\2)) < 1e-14)
assert ok

* 1e17 + 1 - 1e17 is 0 in doubles
mata: st_numscalar("ok", quadcross((1e17\1\-1e17), (1\1\1)) == 1 & quadcross(X, (1\2\3), X) == X'diag((1,2,3))*X)
assert ok
mata: st_numscalar("ok", quadcross((1\.\3), 1, (2\5\4), 0) == (14\6))
assert ok

* Shapes and orders
mata: st_numscalar("ok", runningsum((1,.,2)) == (1,1,3) & runningsum((1\.\2), 1) == (1\.\.))
assert ok
mata: st_numscalar("ok", order((3\1\2), 1) == (2\3\1) & order((1,5 \ 1,7 \ 0,9), (1,-2)) == (3\2\1))
assert ok
mata: st_numscalar("ok", rowshape(1..6, 2) == (1,2,3 \ 4,5,6) & colshape(1..6, 2) == (1,2 \ 3,4 \ 5,6))
assert ok
set seed 1
mata: j = jumble(((1::50), (51::100)))
mata: st_numscalar("ok", sort(j, 1) == ((1::50), (51::100)) & j[,1] != (1::50))
assert ok

* The standard error of each share is at most .0016
mata: d = rdiscrete(100000, 1, (.2, 0, .5, .3)); st_matrix("share", mean((d :== 1, d :== 2, d :== 3, d :== 4)))
assert mreldif(share, (.2, 0, .5, .3)) < .005 & share[1,2] == 0
set seed 2
matrix U = matuniform(2, 2)
set seed 2
assert U[1,1] == runiform()
assert U[1,2] == runiform()

matrix A = (1,2 \ 3,4)
matrix colnames A = p q
mata: st_replacematrix("A", 2*st_matrix("A")); names = st_tempname(2); st_numscalar("ok", names[1] != names[2])
assert A[2,"q"] == 8 & ok
mata: mata drop S G na*
mata: X
foreach bad in "3499 S" "3499 names" "3200 rowshape(1..5,2)" "3200 lusolve(I(2),1)" "3300 rdiscrete(1,1,(.5,.6))" "3201 runningsum(I(2))" {
    capture mata: `: word 2 of `bad''
    assert _rc == `: word 1 of `bad''
}
capture mata: st_replacematrix("A", 1)
assert _rc == 3200

* A'A has the eigenvalues 45 and 5
matrix A = (3,0 \ 4,5 \ 0,0)
matrix svd U w V = A
assert mreldif(w, (sqrt(45), sqrt(5))) < 1e-14 & mreldif(U*diag(w)*V', A) < 1e-14 & mreldif(U'*U, I(2)) < 1e-14
capture matrix nosuch A
assert _rc == 198

* The columns of st_data() line up with e(b)
sysuse clinic, clear
quietly regress sbp i.female##c.age
predict double fitted
mata: st_numscalar("worst", mreldif((st_data(., "i.female##c.age"), J(st_nobs(), 1, 1))*st_matrix("e(b)")', st_data(., "fitted")))
assert worst < 1e-12
mata: st_numscalar("ok", st_data(., "i.female") == (J(st_nobs(), 1, 0), st_data(., "female")))
assert ok
matrix b = get(_b)
matrix V = get(VCE)
assert mreldif(b, e(b)) == 0 & mreldif(V, e(V)) == 0

generate double months = 12*age
generate one = 1
_rmcoll age months i.female one
assert r(varlist) == "age o.months i.female o.one" & r(k_omitted) == 3
_rmcoll age months one, forcedrop noconstant
assert r(varlist) == "age one" & r(k_omitted) == 1
_rmcoll i.female, expand
assert r(varlist) == "0b.female 1.female"
_rmcoll
assert "`r(varlist)'" == "" & r(k_omitted) == 0

* Held results come back, with their sample, also after an error
quietly regress sbp age if female
local n = e(N)
program refit, properties(mi svyb)
    tempname before
    _estimates hold `before', restore
    assert "`e(cmd)'" == ""
    quietly regress age sbp
    quietly regress age female
    error 459
end
capture refit
assert _rc == 459 & e(depvar) == "sbp"
count if e(sample)
assert r(N) == `n'
_return hold counted
assert r(N) == .
_return restore counted, hold
summarize age, meanonly
_return restore counted
assert r(N) == `n'
capture _return restore counted
assert _rc == 111
_estimates hold first, copy
quietly regress age sbp
_estimates unhold first
assert e(depvar) == "sbp"
assert "`: properties refit'" == "mi svyb" & "`: properties nosuch'" == ""
assert strmatch("`: sysdir PLUS'", "*/ado/plus/")

* Checks of options
opts_exclusive "fast "
capture opts_exclusive "fast slow" speed 184
assert _rc == 184
_fv_check_depvar sbp i.female
capture _fv_check_depvar i.female sbp
assert _rc == 198
_get_diopts shown others, level(90) mine(1) noomit
assert "`shown'|`others'" == "level(90) noomit|mine(1)"
capture _get_diopts shown, mine(1)
assert _rc == 198

* The setting outlives the data, and a prefix puts it back
set varabbrev off
sysuse clinic, clear
foreach command in "summarize fem" "generate x = fem" "regress sbp i.fem" "confirm variable fem" {
    capture `command'
    assert _rc == 111
}
quietly summarize fem*
varabbrev quietly summarize fem
assert c(varabbrev) == "off"
set varabbrev on, permanently
capture novarabbrev {
    summarize fem
}
assert _rc == 111 & c(varabbrev) == "on"

quietly save found
findfile found.dta
assert r(fn) == "found.dta"
capture findfile found.dta, path(PERSONAL)
assert _rc == 601

assert c(processors) == c(processors_max)
set processors 1
assert c(processors) == 1
set processors 1000
assert c(processors) == 1000
capture set processors 1.5
assert _rc == 198
