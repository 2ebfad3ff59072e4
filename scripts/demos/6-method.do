* Writing your own method

* You can add a method to mi impute with two short programs. We shall write one,
* get it wrong twice, and learn what a good method must do.

* We invent 1,000 test scores with mean 100 and standard deviation 15, and lose
* about 70% of them by chance alone.
clear
set seed 6
set obs 1000
generate score = rnormal(100, 15) if runiform() < .3
mean score

* The standard error is about 0.9. That is our yardstick. We know nothing else
* about these people, so no honest method can be more precise.

* Call the method mine. Its first program reads the command, and tells mi impute
* which variable to fill in. Most methods need little more here.
program mi_impute_cmd_mine_parse
    syntax varname [, *]
    u_mi_impute_user_setup, ivars(`varlist') `options'
end

* The second program runs once for each imputation. mi impute gives it two global
* macros: one names the variable, and one marks the rows to fill. As a first
* try, we put the observed mean into every gap.
program mi_impute_cmd_mine
    local y $MI_IMPUTE_user_ivar
    quietly summarize `y'
    quietly replace `y' = r(mean) if $MI_IMPUTE_user_miss
end

* That is all it takes. Use it as you would any other method.
mi set wide
mi register imputed score
quietly mi impute mine score, add(100)
mi estimate, noheader: mean score

* The standard error is about a third of the yardstick! It is false precision.
* We have invented some 700 people who are all exactly average, and mish rightly
* finds it odd that all the imputations agree.

* Real people vary. So on the second try, we draw each value at random, with the
* observed mean and standard deviation.
program drop mi_impute_cmd_mine
program mi_impute_cmd_mine
    local y $MI_IMPUTE_user_ivar
    quietly summarize `y'
    quietly replace `y' = rnormal(r(mean), r(sd)) if $MI_IMPUTE_user_miss
end
quietly mi impute mine score, replace
mi estimate, noheader: mean score

* About 0.6: better, but still too small. Can you see why? Every imputation
* treats the observed mean and standard deviation as the truth, though they are
* only estimates.

* So each imputation must first draw a plausible sigma and mu of its own, and
* only then the values. These two formulas do so for a normal sample.
program drop mi_impute_cmd_mine
program mi_impute_cmd_mine
    local y $MI_IMPUTE_user_ivar
    quietly summarize `y'
    local sigma = r(sd)*sqrt((r(N) - 1)/rchi2(r(N) - 1))
    local mu = rnormal(r(mean), `sigma'/sqrt(r(N)))
    quietly replace `y' = rnormal(`mu', `sigma') if $MI_IMPUTE_user_miss
end
quietly mi impute mine score, replace
mi estimate, noheader: mean score

* Now the standard error is near the yardstick. A method that draws the
* parameters and then the values is called proper. Compare the built-in one.
quietly mi impute regress score, replace
mi estimate, noheader: mean score

* It is much the same, for it takes the same two steps. Test any method of yours
* like this, on data whose truth you know.

* To keep a method, save each program beside your do-file, in a file with the
* program's name and the ending .ado. To add predictors and options, see
* help mi-methods.
