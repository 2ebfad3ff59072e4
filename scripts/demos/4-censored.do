* Censored values: below the limit of detection

* Some values are only partly missing. A laboratory that reports "too low to
* measure" has not given you a number, but it has told you a lot.

* We invent 2,000 workers, and the level of a solvent in their blood. It rises
* by 0.5 for each daily hour of exposure. Remember that number, 0.5.
clear
set seed 4
set obs 2000
generate hours = runiform(0, 8)
generate true_level = 6 + .5*hours + rnormal(0, 1.5)
regress true_level hours, noheader

* With perfect measurements the slope is close to 0.5. But our instrument cannot
* detect anything below 7.5. Such values are called censored.
generate level = true_level if true_level >= 7.5
histogram level, start(3) width(.5)

* About 40% of the values are gone, and the picture starts with a cliff where a
* tail should be. The first temptation is to drop those workers.
regress level hours, noheader

* The slope has lost about half of its size. Of the workers with little
* exposure, we kept only those whose level was unusually high.

* The second temptation is to write in the limit itself.
generate filled = cond(missing(level), 7.5, level)
regress filled hours, noheader

* Still much too flat, since every low value was raised. Will ordinary
* imputation save us?
mi set wide
mi register imputed level
quietly mi impute regress level hours, add(20)
summarize true_level _1_level if missing(level)

* No. Compare the two rows. Every true value is below 7.5, but most imputed
* values are above it. The method assumed that the missing values resemble the
* observed ones, and these are missing because they do not.

* We must say what we know: a lower and an upper limit for each worker. For a
* measured value they are equal. For a censored one the upper limit is 7.5, and
* the lower is left missing, which means "no limit".
mi extract 0, clear
generate low = level
generate high = cond(missing(level), 7.5, level)
list true_level low high in 1/10

* intreg, interval regression, fits a normal model to such limits, and draws each
* value inside its own. It makes a new variable, which we call solvent.
mi set wide
quietly mi impute intreg solvent hours, ll(low) ul(high) add(20)
summarize true_level _1_solvent if missing(level)

* Now no imputed value is above 7.5, and their mean and spread are close to the
* truth. On to the question that we came with.
mi estimate, noheader: regress solvent hours

* The slope is back near 0.5. The same method serves for incomes given in
* brackets, or ages recorded as "90 or over".

* It has a price. Nobody saw the values below the limit, so their shape comes
* from assuming a normal distribution. Ours were normal. Real concentrations are
* often skewed: take logarithms of the limits first.
