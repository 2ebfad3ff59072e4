input id str8 name double income byte sex:sexes, automatic
1 "Ann Lee" 1234.5678 female // a comment
* and a line of comment
2, Bob, ., male
3 program .a female
4 `"a "b" $c {"' -1e3 2
end
assert _N == 4 & id == _n & sex == 2 - mod(_n, 2) & "`: label sexes 2'" == "male"
assert name[1] == "Ann Lee" & name[3] == "program" & strlen(name[4]) == 10
assert income[1] == 1234.5678 & income[2] == . & income[3] == .a & income[4] == -1000

* Without names it adds rows, and with new names it adds columns, in any kind of block.
program more
    quietly input, label
    123456789 "" 0 male
    end
end
if _N == 4 {
    more
    input byte(a b)
    1 2
    3 4
    end
}
assert _N == 5 & id[5] == 123456789 & sex[5] == 2 & b[2] == 4 & missing(a) == (_n > 2)

* A fault leaves the data as they were.
capture noisily input c d
1 2
3
end
assert _rc == 198
capture noisily input
6 Eve 1 other 1 1
end
assert _rc == 198 & _N == 5 & c(k) == 6

clear
#delimit ;
input big fine;
123456789012
    .123456789;
end;
#delimit cr
assert big == 123456789012 & fine == float(.123456789)
