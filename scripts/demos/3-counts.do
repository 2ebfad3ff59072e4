* Counts: poisson against nbreg

* An imputation must have the right spread, and not just the right mean. Counts
* show this well.

* We invent the days that 3,000 pupils were absent. Those who live far away miss
* more. But pupils also differ in ways that nobody records: we call that
* frailty. Its variance, known as alpha, is 1 here.
clear
set seed 3
set obs 3000
generate far = runiform() < .4
generate frailty = rgamma(1, 1)
generate truth = rpoisson(frailty*exp(1.4 + .5*far))
tabstat truth, by(far) statistics(mean variance) format(%6.1f)

* A Poisson count has a variance equal to its mean. In both groups ours is
* several times the mean. That is called overdispersion, and real counts
* usually have it.

* The school wants to know what share of pupils were never absent. Here is the
* true answer.
generate true_never = truth == 0
mean true_never

* About 17%. Now we lose half of the records, by chance alone.
generate days = truth if runiform() < .5

* Days are a count, so poisson seems the natural way to impute them. Let us try
* it, and compare the first imputation, _1_days, with the values that we erased.
mi set wide
mi register imputed days
quietly mi impute poisson days far, add(20)
tabstat truth _1_days if missing(days), statistics(mean sd max) format(%6.1f)

* The mean is about right. But the standard deviation is about half of what it
* should be, and the long absences are gone. The imputed pupils are too alike.

* Does it matter? Ask the school's question.
quietly mi passive: generate never = days == 0
mi estimate, noheader: mean never

* It does: about 9%, and the interval is far from 17%. Nothing in this table
* warns you. Rubin's rules take the imputation model on trust.

* The warning was in the observed data. nbreg, negative binomial regression, is
* a Poisson model that also estimates alpha. A Poisson count has alpha = 0.
nbreg days far, nolog

* Look at the row alpha: it is near our 1, and the test below the table rejects
* alpha = 0. So impute again, with nbreg.
quietly mi impute nbreg days far, replace
tabstat truth _1_days if missing(days), statistics(mean sd max) format(%6.1f)

* Now the spread is right too. Ask the school's question once more, with the new
* imputations.
quietly mi passive: replace never = days == 0
mi estimate, noheader: mean never

* We are back near 17%. Before you impute a count, fit nbreg and look at alpha.
* Afterwards, compare the spread of imputed and observed values. If neither
* model fits, try mi impute pmm, which borrows values that were observed.
