* The layouts and errors of etable. Its numbers are tested in repl/etable_test.go.
sysuse clinic
capture noisily etable
assert _rc == 301
generate grade = irecode(sbp, 125, 140)
generate twice = 2*age
quietly regress sbp bmi i.female
etable
estimates store plain
quietly regress sbp c.bmi##ib1.female age twice
etable, append showstars showstarsnote mstat(N) mstat(r2, nformat(%5.3f)) mstat(k = e(df_m) + 1, label("Parameters"))
etable, replay keep(female _cons) novarlabel nofvlabel column(index) title("Two models") note("First") note("Second")

quietly logit diabetes bmi
quietly logit, or
etable, cstat(_r_b) cstat(_r_ci, cidelimiter(", ")) column(dvlabel) center
quietly nbreg visits age
estimates store counts
quietly mlogit grade age i.female, rrr
estimates store grades
etable, estimates(grades counts) column(command) showstars stars(.1 "+" .001 "***", prefix(Note:) decreasing) showstarsnote
etable, estimates(grades) equations(2) keep(age)
etable, estimates(plain counts) showeq keep(_cons)
etable, replay eqrecode(visits = sbp)
quietly mean sbp, over(female)
etable

mi set wide
mi register imputed bmi
quietly mi impute regress bmi sbp age i.female, add(3) rseed(1)
quietly mi estimate (ratio: _b[bmi]/_b[_cons]): regress sbp bmi i.female
estimates store pooled
etable, estimates(plain pooled) column(estimates) cstat(_r_b) cstat(_r_df) mstat(N) mstat(M) mstat(F) mstat(r3) export(t.md)
type t.md

* estimates table has the degrees of freedom of whichever part was posted.
quietly mi estimate, post: regress sbp bmi
matrix list r(table), format(%9.7f)
estimates table, p(%9.7f) t
quietly mi estimate (a: _b[_cons] - 80) (b: _b[bmi] - 1.5), nocoef post: regress sbp bmi
matrix list r(table_Q), format(%9.7f)
estimates table, p(%9.7f) t

capture noisily etable, export(t.md)
assert _rc == 602
foreach option in export(t.docx) "export(t.csv, tableonly)" "export(t.xlsx, sheet(a/b))" margins cstat(b) column(x) stars(2) ///
    "cstat(_r_b, font(x))" "cstat(_r_se) showstars" "replay append" eqrecode(a) {
    capture noisily etable, `option'
    assert _rc == 198
}
capture confirm file t.xlsx
assert _rc == 601
capture noisily etable, keep(none)
assert _rc == 111
capture noisily etable, equations(none)
assert _rc == 303
