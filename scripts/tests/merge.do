* merge, append and expand on data small enough to work out by hand.
program refused
    gettoken code 0 : 0
    capture noisily `0'
    assert _rc == `code'
end

tempfile theirs words
set obs 4
generate long id = _n + 1
generate long x = cond(id == 3, ., 16777215 + id)
generate str5 town = "t" + string(id)
generate byte sex = mod(id, 2)
label define sex 0 "Female" 1 "Male"
label values sex sex
save `theirs'
drop x
generate x = "high"
save `words'

clear
set obs 4
generate byte id = 5 - _n
generate float x = cond(id == 2, ., id + .5)
label define sex 0 "Male" 1 "Female"

preserve
merge 1:1 id using `theirs'
assert id == _n & _merge == cond(id == 1, 1, cond(id == 5, 2, 3))
assert "`: type x'" == "double" & x[2] == . & x[4] == 4.5 & x[5] == 16777220
assert town == cond(id == 1, "", "t" + string(id))
refused 110 merge 1:1 id using `theirs'
restore, preserve
merge 1:1 id using `theirs', update generate(how) keepusing(x)
assert how == real(word("1 4 3 5 2", _n)) & x[2] == 16777217 & x[3] == 3.5 & x[4] == 4.5
refused 111 confirm variable town
restore, preserve
merge 1:1 id using `theirs', update replace keep(match_up 5) nogenerate nolabel
assert _N == 2 & x == 16777215 + id
restore, preserve
merge 1:1 _n using `theirs', assert(matched) noreport nolabel
assert id == 5 - _n & town == "t" + string(_n + 1)
restore, preserve
merge 1:1 id using `words', force nolabel noreport
assert x[5] == . & x[1] == 1.5
restore, preserve

refused 9 merge 1:1 id using `theirs', assert(match master)
refused 106 merge 1:1 id using `words'
refused 106 merge 1:1 x using `words', force
refused 5 merge 1:1 id using `theirs', sorted
refused 198 merge id using `theirs'
refused 198 merge m:1 _n using `theirs'
refused 198 merge 1:1 id using `theirs', replace
refused 198 merge 1:1 id using `theirs', keep(town)
refused 100 merge 1:1 using `theirs'
refused 601 merge 1:1 id using no_such_file
assert _N == 4 & c(k) == 2 & id == 5 - _n & "`: type x'" == "float"

expand = id - .4 if id > 1, generate(copy)
assert _N == 10 & copy == (_n > 4) & id == real(word("4 3 2 1 4 4 4 3 3 2", _n))
expand cond(copy, ., -1)
refused 901 expand 1e12
refused 109 expand "2"
refused 111 merge 1:1 copy using `theirs'
refused 459 merge 1:m id using `theirs'
merge m:1 id using `theirs', keep(3) nolabel
assert _N == 9 & town == "t" + string(id)

restore, preserve
refused 106 append using `theirs' `words'
refused 110 append using `theirs', generate(town)
refused 100 append `theirs'
append using "`theirs'" "`words'", generate(source) force nolabel
assert _N == 12 & source == floor((_n - 1) / 4) & missing(town) == !source
assert x[5] == 16777217 & x[1] == 4.5 & missing(x[9])
restore
append using `theirs', keep(t*)
assert _N == 8 & c(k) == 3 & missing(id) == (_n > 4)
clear
append using `theirs'
assert _N == 4 & "`: label (sex) 1'" == "Male"

* A column that is empty in one file has no kind to defend; one with .a has.
clear
set obs 2
generate id = _n
generate byte remark = .
save unremarked
drop remark
generate remark = "late" if id == 2
save remarked
append using unremarked
assert remark == cond(_n == 2, "late", "")
use unremarked, clear
append using unremarked remarked unremarked
assert remark == cond(_n == 6, "late", "") & _N == 8
use unremarked, clear
merge 1:1 id using remarked, update
assert remark == cond(id == 2, "late", "") & _merge == 2 + id
use unremarked, clear
replace remark = .a in 1
capture append using remarked
assert _rc == 106 & remark[1] == .a
save refused
use unremarked, clear
capture append using refused remarked
assert _rc == 106 & _N == 2
