sysuse clinic
mi set mlong
mi register imputed visits bmi
mi impute poisson visits age i.smokes, exposure(years) add(3) rseed(1) by(female) dots noisily nolog
return list
mi impute regress bmi = age sbp, replace add(1) bootstrap double
mi impute intreg crp age smokes, ll(crp_lo) ul(crp_hi) replace
mi describe, detail
mi impute poisson visits age, replace
mi estimate, irr level(90): poisson visits c.age##i.female bmi, exposure(years)
mi estimate, dots post: intreg crp crp age
ereturn list

* conditional(): the value outside the condition is the one observed there.
sysuse absences, clear
generate enrolled = mod(_n, 4) > 0
replace days = 0 if !enrolled & days < .
mi set flong
mi register imputed days
mi impute nbreg days, conditional(if enrolled) dispersion(constant) add(2) rseed(2)
assert days == 0 if _mi_m > 0 & !enrolled
mi estimate: nbreg days if enrolled

* nostop passes over a group that cannot be fitted; force leaves values missing.
clear
set obs 60
generate group = ceil(_n/20)
generate x = _n if _n != 20
generate byte y = cond(group == 2, 0, mod(_n, 3)) if mod(_n, 10)
mi set wide
mi register imputed y
mi impute nbreg y x, add(2) by(group, nostop noreport) force rseed(3)
matrix N = r(N_imputed)
assert N[1,1] == 1 & N[2,1] == 0 & N[3,1] == 2
