* Expected values: output of Stata 14 and later, published with its seeds.
set obs 8
set seed 123
generate double u = runiform()
set seed 123
generate double z = rnormal()
set seed 123
generate p = rpoisson(3)
assert abs(u[1] - .31320017867847072) < 1e-16 & abs(z[4] - 2.10972644990723301) < 1e-13
assert p[1] == 4 & p[2] == 2 & p[3] == 0 & p[4] == 1 & p[5] == 3

* A saved state resumes the stream.
local state = c(rngstate)
scalar next = runiform()
set rngstate `state'
assert runiform() == next in 1

* Imputed by regression and pooled, to the last digit that Stata printed.
foreach style in wide mlong flong {
    clear
    set seed 1201
    set obs 200
    generate age = 20 + floor(50*runiform())
    generate female = runiform() < .5
    generate bmi = 22 + .08*age + 1.5*female + 3*invnormal(runiform())
    generate smoke = runiform() < invlogit(.02*age - 1)
    generate y = 5 + .3*bmi - .5*female + 2*invnormal(runiform())
    replace bmi = . if runiform() < .2
    mi set `style'
    mi register imputed bmi
    mi impute regress bmi age female y, add(5) rseed(1234)
    mi estimate, post: regress y bmi female
    assert abs(_b[bmi] - .3190938) < 1e-7 & abs(_se[bmi] - .0479582) < 1e-7
    assert abs(e(rvi_avg_mi) - .0731) < 1e-4 & abs(e(fmi_max_mi) - .1289) < 1e-4
    assert abs(e(df_min_mi) - 105.09) < .01 & abs(e(df_avg_mi) - 121.43) < .01
    assert abs(e(F_mi) - 23.47) < .01 & abs(e(df_r_mi) - 114.3) < .1
}
