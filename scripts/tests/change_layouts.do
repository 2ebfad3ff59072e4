* Strings and numbers.
input str20(id price rate zip place) str8 answer
"12345678901234567890" "1,200 kr" "12.5%" "01234" "Oslo, Norway" yes
"12345678901234567891" "30 kr" "7%" "99999" " New  York, USA " no
"3" "" "n/a" "2" "" yes
end
destring, replace
assert zip[1] == 1234 & "`: type zip' `: type id'" == "long str20"
destring price, generate(kr) ignore(", kr")
destring rate, generate(share) percent force
assert kr == real(word("1200 30", _n)) & share == real(word(".125 .07", _n))
generate german = word("1,5 -2,25 .a", _n)
destring german, replace dpcomma
assert german == real(word("1.5 -2.25 .a", _n))
tostring zip, generate(code) format(%05.0f)
assert code[1] == "01234"
generate double third = 1/3
tostring third, replace
tostring third kr, replace force
assert third == ".3333333333" & kr[3] == "."
split place, parse(,)
assert place1[2] == "New  York" & place2[2] == " USA" & r(k_new) == 2
split place, generate(w) limit(2)
assert w2[2] == "York," & r(varlist) == "w1 w2"
split rate, parse(. %) destring force
assert rate1[1] == 12 & rate2[1] == 5
encode answer, generate(said)
assert said == 1 + (answer == "yes")
label define yes 5 "yes"
capture noisily encode answer, generate(other) label(yes) noextend
assert _rc == 459
encode answer, generate(other) label(yes)
assert other == 5 + (answer == "no")
decode other, generate(back)
assert back == answer
capture noisily decode zip, generate(none)
assert _rc == 182

* Types, order, formats and notes.
keep id zip share said answer
compress
recast byte zip
recast float share, force
recast str2 answer, force
assert zip[2] == 99999 & answer[1] == "ye" & share[2] == float(.07)
order said answer
order id, last
order share, before(answer)
format share %9,2f
format %-24s id
capture noisily format id zip %9.0g
assert _rc == 120
format
note: Made up for this test
note zip: Once a string: "01234"
note zip: Second
notes zip : Third
notes drop zip in 2
notes replace zip in 3: Last
notes
notes renumber zip
notes search LAST
assert "`zip[note0]' `zip[note2]'" == "2 Last"
describe

* Rows.
clear
input byte(g x) str1 s
1 2 a
2 . b
1 2 a
2 5 c
1 7 a
2 5 c
2 5 c
end
duplicates report
assert r(N) == 7 & r(unique_value) == 4
duplicates list
duplicates examples g s
duplicates tag g if x < ., generate(others)
assert others == cond(x < ., 2, .)
capture noisily duplicates drop g
assert _rc == 198
capture noisily isid g s
assert _rc == 459
duplicates drop
assert _N == 4 & r(N_drop) == 3
capture noisily isid x
assert _rc == 459
isid x, missok sort
quietly save ids
isid g x using ids, missok
gsort -x
assert x == real(word("7 5 2", _n))
gsort g -x, mfirst
assert x == real(word("7 2 . 5", _n)) & "`: sortedby'" == "g"
gsort -s, generate(rank)
assert s == word("c b a a", _n) & rank == min(_n, 3)
