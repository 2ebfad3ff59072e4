* Each mistake, its message and its return code.
sysuse clinic
generate text = "a"
foreach mistake in ///
    "199 sumarize age" "199 stcox age" "111 summarize agee" "111 list s" "110 generate age = 1" ///
    "109 generate z = text + 1" "133 display sqr(2)" "132 display (1 + 2" "198 count if age = 3" "198 list in 0/900" ///
    "198 regress sbp age, levl(90)" "101 poisson visits age [aweight=years]" "401 regress sbp age [fweight=age/7]" ///
    "402 regress sbp age [aweight=-age]" "452 regress sbp i.bmi" "109 regress sbp text" "2000 regress sbp age if age < 0" ///
    "2000 logit age female" "301 poisson" "100 sort" "103 replace age sbp = 1" "111 regress sbp L.age" ///
    "119 mi describe" "4 sysuse clinic" "601 do absent" "198 set seed -1" "198 mi set long" {
    local expected = word("`mistake'", 1)
    local command = substr("`mistake'", length("`expected'") + 2, .)
    display _newline "-> `command'"
    capture noisily `command'
    assert _rc == `expected'
}

mi set mlong
mi register imputed visits bmi
generate rare = cond(visits == 0 & _n < 100, 1, 0)
foreach mistake in ///
    "198 poisson visits age" "198 pmm bmi age, add(1)" "198 nosuch bmi, add(1)" "198 poison visits, add(1)" "198 regress diabetes age, add(1)" ///
    "198 poisson visits age, add(1) rsed(1)" "198 poisson visits visits, add(1)" "198 poisson visits, add(1001)" ///
    "498 poisson visits bmi, add(1)" "498 poisson visits i.rare, add(1)" "430 poisson visits age, add(1) iterate(0)" ///
    "459 poisson visits, add(1) conditional(if female)" "459 poisson visits, add(1) exposure(female)" ///
    "198 nbreg visits, add(1) dispersion(wide)" "198 intreg crp age, add(1) ll(crp_lo)" ///
    "110 intreg age sbp, add(1) ll(crp_lo) ul(crp_hi)" "198 poisson visits, add(1) by(bmi)" "101 poisson visits in 1/9, add(1)" {
    local expected = word("`mistake'", 1)
    local command = substr("`mistake'", length("`expected'") + 2, .)
    display _newline "-> mi impute `command'"
    capture noisily mi impute `command'
    assert _rc == `expected'
}
capture noisily mi estimate: regress sbp bmi
assert _rc == 2000

quietly mi impute regress bmi age sbp, add(2) rseed(1)
capture noisily mi estimate: regress sbp age if bmi > 27
assert _rc == 459
capture noisily mi estimate: summarize bmi
assert _rc == 198
quietly mi impute poisson visits age, add(1)
capture noisily mi estimate: regress sbp bmi
assert _rc == 459
keep if _mi_m == 0
capture noisily mi describe
assert _rc == 459
