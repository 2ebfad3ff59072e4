program refuses
    gettoken code 0 : 0
    capture noisily `0'
    assert _rc == `code'
end

* From R 4 on the women's bmi: mean, sd, sum, median, IQR(type = 2), mad(constant = 1), quantile(type = 2)
* and the moment ratios. They are compared to 1e-12.
sysuse clinic
foreach case in "count 192" "mean 24.936458314458530" "sd 4.322451263968212" "total 4787.799996376037598" ///
    "min 13.300000190734863" "max 35.799999237060547" "median 25.150000572204590" "iqr 6" ///
    "mad 3.149999618530273" "mdev 3.510318998092165" "skew -0.127701790889152" "kurt 2.859613840760342" {
    tokenize `case'
    egen double `1' = `1'(bmi), by(female)
    assert reldif(`1', `2') < 1e-12 if female
}
egen p = pctile(bmi) if female, p(12.5)
assert p == cond(female, 20, .)
assert id == _n
egen double z = std(bmi), by(female) mean(100) sd(15)
assert reldif(z, 100 + 15*(bmi - mean)/sd) < 1e-12
egen double share = pc(bmi), by(female)
assert reldif(share, 100*bmi/total) < 1e-12

* R: sum(id * rank(age, ties.method = "average", "min", "first")), and "min" of -age.
foreach case in "30332282.5" "29722263 track" "30535618 unique" "31807948 field" {
    tokenize `case'
    egen rank = rank(age), `2'
    egen double check = total(id*rank)
    assert check == `1'
    drop rank check
}

* R: table(cut(sbp, quantiles of type 2, right = FALSE)).
egen fifth = cut(sbp), group(5)
egen size = count(1), by(fifth)
assert size == real(word("95 101 101 92 111", fifth + 1))
egen decade = cut(age), at(40(10)70)
assert decade == cond(inrange(age, 40, 69), 10*floor(age/10), .)
egen band = cut(age), at(30 50 .) label
assert band == (age >= 50) & "`: label band 1'" == "50-"

bysort female (age): egen double again = mean(bmi)
assert reldif(again, mean) < 1e-14
by female: egen place = max(_n)
by female: assert place == _N
egen cell = group(female smokes), label
assert cell == 1 + 2*female + smokes & "`: label cell 3'" == "Female No"
egen first = tag(cell)
bysort cell: assert first == (_n == 1)

* Worked by hand.
clear
set obs 6
egen n = seq()
egen cycle = seq(), from(3) to(2) block(2)
egen pairs = fill(1 1 2 2)
egen down = fill(10 8)
egen wave = fill(0 5 0 5)
assert n == _n & cycle == 3 - inlist(_n, 3, 4) & pairs == ceil(_n/2) & down == 12 - 2*_n & wave == 5*!mod(_n, 2)
generate a = n if n < 4
generate b = cond(n < 3, 3*n, cond(n == 4, 7, .a))
generate s = word("x y y z z", n)
foreach f in miss nonmiss total mean median min max first last sd {
    egen `f' = row`f'(a b)
}
assert miss == floor((n - 1)/2) & nonmiss == 2 - miss
assert total == 8 & mean == 4 & median == 4 & min == 2 & max == 6 & first == 2 & last == 6 & sd == float(sqrt(8)) in 2
assert total == 7 & first == 7 & sd == . in 4
assert total == 0 & mean == . & max == . & last == . in 5
egen blank = rowtotal(a b), missing
egen none = total(a) if n > 3, missing
egen top = max(b), missing
assert missing(blank) == (n > 4) & none == . & top == .a
egen threes = anycount(a b n) in 1/3, values(3)
egen has = anymatch(a b n), values(3)
egen only = anyvalue(b), values(6/7)
egen unlike = diff(a n)
assert threes == (n == 1) + 2*(n == 3) & has == inlist(n, 1, 3) & only == cond(inlist(n, 2, 4), b, .) & unlike == (n > 3)
egen tied = mode(s)
egen low = mode(s), minmode
egen second = mode(s), nummode(2)
egen words = count(s)
assert tied == "" & low == "y" & second == "z" & words == 5
egen code = group(s)
egen every = group(s), missing
assert code == cond(n == 6, ., strpos("xyz", s)) & every == cond(n == 6, 1, code + 1)
egen joined = concat(s n b), punct("; ")
egen head = ends(joined), punct(;)
egen tail = ends(joined), punct(;) tail trim
egen final = ends(joined), last
assert joined == "z; 5; .a" & head == "z" & tail == "5; .a" & final == ".a" in 5

* No digit is lost.
generate double id = 123456789012345 + n
egen greatest = max(id)
egen text = concat(id)
assert greatest == 123456789012351 & real(text) == id

program _gtwice
    syntax newvarname =/exp [if] [in] [, by(varlist)]
    sort down
    generate `typlist' `varlist' = 2*`exp' `if' `in'
end
egen double both = twice(n) if n > 1
assert n == _n & both == cond(n > 1, 2*n, .)

refuses 133 egen x = maen(a)
refuses 110 egen a = mean(b)
refuses 109 egen x = mean(s)
refuses 109 egen x = rownonmiss(s)
refuses 109 egen byte x = concat(a)
refuses 190 egen x = rowmean(a b), by(s)
refuses 198 egen x = mean(a) + 1
refuses 198 egen x = mean(a), missing
refuses 198 egen x = min(_n), by(s)
refuses 198 egen x = rowmean(a, b)
refuses 198 egen x = anycount(a)
refuses 198 egen x = fill(1 2 4)
refuses 198 egen x = cut(a)
confirm new variable x
