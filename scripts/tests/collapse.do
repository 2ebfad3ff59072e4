* The figures are from R 4: mean, sd, quantile(type = 2); rep() for fweights; and lm(x ~ 1) with weights
* scaled to mean 1 for aweights. They have 12 decimals, hence the tolerance.
program refused
    gettoken code 0 : 0
    capture noisily `0'
    assert _rc == `code'
end
program second_row
    foreach v of varlist _all {
        gettoken want 0 : 0
        assert abs(`v'[2] - `want') < 1e-11
    }
end

set obs 40
generate g = mod(_n, 3)
generate double x = mod(7 * _n^2, 31) - 5.5 if mod(_n, 7)
generate byte w = 1 + mod(_n, 4)
generate text = "t" + string(_n) if _n > 3 & _n < 38
preserve

collapse x (sd) s=x (sem) e = x (median) m=x (p10) p=x (iqr) r=x (sum) t=x (count) n=x (percent) pc=x (min) lo=x (max) hi=x, by(g)
second_row 1 4.25 7.944409126149 2.293353373767 2.5 -4.5 13 51 12 34.285714285714 -5.5 19.5
assert "`: variable label m'" == "(p 50) x" & "`: sortedby'" == "g"
restore, preserve
collapse x (sd) s=x (semean) e=x (p50) m=x (p10) p=x (sum) t=x (count) n=x (rawsum) raw=x [fw = w], by(g)
second_row 1 3.107142857143 7.319883047610 1.383327869290 1.5 -5.5 87 28 51
restore, preserve
collapse x (sd) s=x (semean) e=x (sum) t=x (count) n=x [aw = w], by(g)
second_row 1 3.107142857143 7.507602825505 2.167258256137 37.285714285714 12
restore, preserve
collapse x (sum) t=x (count) n=x [pw = w / 8], by(g)
second_row 1 3.107142857143 87/8 3.5
restore, preserve

collapse (first) a=text (firstnm) b=text (last) c=text (lastnm) d=text (count) w, by(g)
assert a == "" & b[2] == "t4" & c == "" & d[2] == "t37" & w[2] == 14
restore, preserve
collapse (count) w x, cw
assert _N == 1 & w == 35 & x == 35
restore, preserve
collapse (sum) t=x (count) n=x (mean) x (max) hi=x (median) m=x if missing(x), by(g)
assert t == 0 & n == 0 & x == . & hi == . & m == .
restore, preserve
generate double one = w == 1
collapse (sebinomial) one not=w (sepoisson) rate=one
assert reldif(one, sqrt(.25 * .75 / 40)) < 1e-15 & not == . & reldif(rate, sqrt(.25 / 40)) < 1e-15
restore, preserve

* Neither a sum nor the mean of a long loses a digit.
generate long big = 2000000001
collapse big (sum) total=big w
assert big == 2000000001 & total == 80000000040 & w == 100
restore

refused 198 collapse (mean) x (sd) x
refused 198 collapse g, by(g)
refused 198 collapse (p100) x
refused 198 collapse (mean) y =
refused 198 collapse 1y = x
refused 100 collapse (mean)
refused 109 collapse text
refused 135 collapse (sd) x [pw = w]
refused 2000 collapse x if 0
assert _N == 40
