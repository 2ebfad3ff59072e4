program define report, rclass
    syntax varlist [, Detail]
    tidy `varlist', anything(goes)
    return scalar n = binormal(1, 1, .5)
end
program tidy
    by sex: rename a b
end
input id str8 note
1 "stset"
xtreg 2
end
egen quartile = xtile(bmi), nq(4)
egen total = rowtotal(a b), missing
egen mean = mean(cauchy(0, 1, x)), by(sex) trim(5)
recode age (min/49 = 1) (50/max = 2), generate(band)
label define band 1 "young, or(not)" 2 "old", replace
notes: if checked(twice), fine
report age
list if inlist(sex, 1, 2), N
