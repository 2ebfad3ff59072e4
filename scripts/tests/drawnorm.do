* The draws are those of rnormal(), a variable at a time, times the Cholesky factor worked by hand.
set seed 7
set obs 50
generate double z1 = rnormal()
generate double z2 = rnormal()
matrix C = (1, .6 \ .6, 1)
matrix V = (4, 3.6 \ 3.6, 9)
foreach options in "corr(C) sds(2 3)" "cov(V)" "cov(4, 3.6, 9) cstorage(lower)" "corr(1 .6 1) cstorage(upper) sd(2 3)" {
    drawnorm a b, `options' means(10 20) seed(7) double
    assert reldif(a, 10 + 2*z1) < 1e-14 & reldif(b, 20 + 3*(.6*z1 + .8*z2)) < 1e-14
    drop a b
}
drawnorm a b, corr(1 1 \ 1 1)
assert a == b
foreach case in "506 corr(1 2 \ 2 1)" "505 cov(1 0 \ .5 1)" "503 means(1)" "198 corr(V)" "111 cov(W)" "4 n(10)" {
    gettoken code options : case
    capture drawnorm c d, `options'
    assert _rc == `code'
}
drawnorm c d, corr(1 2 \ 2 1) forcepsd
assert reldif(c, d) < 1e-6
drawnorm x1-x3, n(10) clear
assert _N == 10 & c(k) == 3
