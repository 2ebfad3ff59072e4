* Each case starts from the same variables, and gives the names that they must end with.
program renames
    gettoken wanted 0 : 0
    preserve
    capture noisily rename `0'
    if _rc {
        assert "`wanted'" == "r(`=_rc')"
        local wanted a b v1 v02 v10 jan_x
    }
    unab names : _all
    assert "`names'" == "`wanted'"
    assert `: word 1 of `names'' == 1 & `: word 2 of `names'' == 2
end

set obs 1
foreach name in a b v1 v02 v10 jan_x {
    generate `name' = `++i'
}
renames "c b v1 v02 v10 jan_x" a c
renames "a b v1 v02 v10 y" jan y
renames "b a v1 v02 v10 jan_x" (a b) (b a)
renames "a0 b0 v1 v02 v10 jan_x" (a b) =0
renames "a b x y z jan_x" (v*) (x y z)
renames "a b w1 w02 w10 jan_x" v* w*
renames "a b v001 v002 v010 jan_x" v# v(###)
renames "a b v1 v2 v10 jan_x" v(##) v(#)
renames "a b v_1 v_02 v_10 jan_x" *# *_#
renames "a b v1 v02 v10 x_jan" *_* *[2]_*[1]
renames "a b v1 v02 v10 x" *_? .?
renames "a b v5 v6 v7 jan_x" v# v#, renumber(5)
renames "q2 q1 v1 v02 v10 jan_x" (b a) q#, addnumber
renames "q1 q2 v1 v02 v10 jan_x" (b a) q#, addnumber sort
renames "A B V1 v02 v10 jan_x" a-v1, upper
renames "A B V1 V02 V10 Jan_X" _all, proper
renames "a b v1 v02 v10 jan_x" a c, dryrun r
assert r(n) == 1 & r(oldnames) == "a" & r(newnames) == "c"
renames "r(110)" a b
renames "r(111)" z* y*
renames "r(198)" a
renames "r(198)" v* w
renames "r(198)" a *
renames "r(198)" (a b) (c d e)
renames "r(198)" (a b) (c 1d)
renames "r(198)" a double

tsset a b
rename (a b) (panel time)
assert "`: sortedby'" == "panel time" & missing(L.v1)
