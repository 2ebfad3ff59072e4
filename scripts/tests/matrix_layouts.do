mata: pi(); "text"; J(0, 0, .)
mata: (1, 2.5 \ -3, .)
mata: I(2)
mata: tokens("a bc")
mata: 1001..1014
matrix A = (4, 2 \ 2, 1/3)
matlist A
matlist A, nohalf format(%6.2f) title(Spread) rowtitle(row) twidth(5)
capture noisily mata: I(2) * (1, 2, 3)
capture noisily mata: rnormal(2, 2)
capture noisily mata: cholesy(1)
capture noisily mata: while (1) 1
capture noisily mata: real scalar f(x) return(x)
