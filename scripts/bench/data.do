* Writes the datasets of the comparison. Neighbouring predictors correlate by 0.5.
set seed 7
set type double
program predictors
    args rows count
    clear
    set obs `rows'
    generate x1 = rnormal()
    forvalues j = 2/`count' {
        generate x`j' = .5*x`=`j' - 1' + sqrt(.75)*rnormal()
    }
end
* About 15% go missing, more of them where a complete variable is high.
program lose
    syntax varlist, given(varname)
    foreach v of local varlist {
        replace `v' = . if runiform() < invlogit(.6*`given' - 1.85)
    }
end

predictors 100000 20
lose x1-x10, given(x20)
save normal

predictors 20000 15
forvalues j = 1/3 {
    generate byte b`j' = x`j' - x`=`j' + 8'/2 + rlogistic() > 0
}
generate byte grade = irecode(x4 + b1/2 + rlogistic(), -1.5, 0, 1, 2.5)
generate byte kind = cond(x5 + rlogistic() > 1, 1, cond(rlogistic() - x6 > .7, 2, 3 + (x12/2 + rlogistic() > 0)))
lose x1-x5 b1-kind, given(x15)
save mixed

predictors 1000000 10
generate y = rpoisson(exp(.5 + .3*x1 - .2*x2 + .1*x3)*rgamma(2, .5))
lose y, given(x10)
save counts
format x* %12.5f
export delimited counts, datafmt
