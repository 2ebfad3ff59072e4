* Pictures. The bins, kernels, fits and R-hat are tested against R in engine/summary; here, that the commands use them.
set linesize 60
sysuse clinic
histogram sbp, frequency
assert r(bin) == 22 & r(N) == 500 & r(start) == 86
twoway (scatter sbp age) (lfit sbp age) in 1/40, by(female) scheme(s1mono) jitter(2) yline(140)
twoway (histogram sbp, frequency) (kdensity sbp, yaxis(2) ytitle(Right)), xlabel(190 "end", add) ylabel(, axis(2) format(%4.2f))
mi plot patterns bmi visits diabetes
quietly count if !missing(bmi, visits, diabetes)
local complete = r(N)
quietly mi plot patterns bmi visits diabetes
assert r(N_complete) == `complete' & r(N_patterns) == 8

quietly {
    * kdensity by its formula, with weights, in the rows of at()
    generate double at = 35 - 5*_n in 2/4
    kdensity bmi [aweight=years] if female, kernel(gau) bwidth(2) at(at) generate(d) nograph
    generate double term = normalden(bmi, at[2], 2)
    summarize term [aweight=years] if female
    assert reldif(d[2], r(mean)) < 1e-12 & missing(d[1], d[5])
    summarize bmi, detail
    scalar h = .9*min(r(sd), (r(p75) - r(p25))/1.349)/r(N)^.2
    scalar low = r(min)
    kdensity bmi, generate(x fx)
    assert reldif(r(bwidth), h) < 1e-12 & r(n) == 50 & reldif(x[1], low - h) < 1e-12 & reldif(x[2] - x[1], r(scale)) < 1e-12
    assert x[50] < . & x[51] == .

    * Refusals, which leave the data and the graphs as they were
    scatter sbp age, name(kept)
    foreach pair in "198 histogram sbp, bin(3) width(2)" "198 histogram sbp, start(100)" "198 histogram sbp, freqency" ///
        "198 histogram sbp, bwidth(2)" "134 histogram sbp, width(1e-9)" "2000 histogram sbp if 0" "101 histogram sbp [aweight=age]" ///
        "2001 kdensity female if female, generate(a b)" "110 kdensity bmi, generate(a x)" "198 kdensity bmi, kernel(no)" ///
        "198 twoway lowess sbp age" "198 twoway lfitci sbp age, stdf" "198 twoway lfit sbp age, estopts(noconstant)" ///
        "0 twoway lfitci sbp age, ciplot(rline)" "111 tsline sbp" "134 scatter sbp age, by(id)" ///
        "110 line sbp age, name(kept)" "111 graph combine kept lost" "198 graph export a.eps" "198 graph export a.png, width(99999)" {
        gettoken code command : pair
        capture `command'
        assert _rc == `code'
    }
    capture confirm variable a, exact
    assert _rc == 111
    graph export kept.png, width(100)
    capture graph export kept.png
    assert _rc == 602
    graph rename kept other
    graph dir
    assert r(list) == "Graph other"
    graph drop _all
    capture graph export none.svg
    assert _rc == 111
}

quietly {
    * The trace is what savetrace() saves, in every style; and R-hat follows from it by the formula of the manual.
    sysuse clinic, clear
    mi set wide
    mi register imputed bmi diabetes
    capture mi plot trace
    assert _rc == 301
    mi impute chained (regress) bmi (logit) diabetes = sbp age, add(4) rseed(1) savetrace(steps, double)
    foreach style in wide mlong flong "flongsep parts" wide {
        mi convert `style', clear
        mi plot compare
        matrix table = r(table)
        mi plot trace
        matrix rhat = r(Rhat)
        assert r(short) == 0 & r(M) == 4 & r(burnin) == 10
        preserve
        use steps, clear
        summarize bmi_mean if iter == 10
        assert reldif(r(mean), table[1, 5]) < 1e-6 & table[1, 4] == 149
        keep if iter >= 5
        generate late = iter > 7
        collapse (mean) a=bmi_mean b=diabetes_sd (sd) sa=bmi_mean sb=diabetes_sd, by(m late)
        foreach pair in "a 1,1" "b 2,2" {
            gettoken v cell : pair
            replace s`v' = s`v'^2
            summarize s`v'
            scalar within = r(mean)
            summarize `v'
            assert reldif(sqrt(2/3 + r(Var)/within), rhat[`cell']) < 1e-9
        }
        restore
    }
    gsort -sbp
    mi plot trace bmi
    mi impute regress bmi sbp, replace force
    capture mi plot trace
    assert _rc == 459
    mi impute chained (regress) bmi (logit) diabetes = sbp age, add(3) by(female)
    mi plot trace
    assert rowsof(r(Rhat)) == 4 & r(M) == 3
}

* Two variables that nearly determine each other, and are mostly missing together, mix slowly.
quietly {
    clear
    set seed 2
    set obs 300
    generate y1 = rnormal()
    generate y2 = y1 + rnormal()/10
    replace y1 = . in 1/100
    replace y2 = . in 11/110
    mi set mlong
    mi register imputed y1 y2
    mi impute chained (regress) y1 y2, add(5)
}
mi plot trace, nodraw
assert r(short) == 1
