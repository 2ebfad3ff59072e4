* Chained equations, and how to check them

* Usually several variables have gaps, and each would help to impute the others.
* Chained equations take them in turn, each from the latest guesses at the rest,
* round after round until things settle.

* We invent 2,000 patients whose mean weight is 80 kg. Weight goes closely with
* the size of the waist.
clear
set seed 5
set obs 2000
generate age = runiformint(30, 70)
generate smokes = runiform() < .3
generate waist = rnormal(80 + .2*age, 10)
generate kg = 80 + 1.2*(waist - 90) + rnormal(0, 2)

* Some answers on smoking are lost by chance, and so are half of the waists. A
* nurse who has measured a large waist usually skips the scales.
replace smokes = . if runiform() < .2
replace waist = . if runiform() < .5
replace kg = . if !missing(waist) & runiform() < invlogit((waist - 80)/6)
summarize kg

* The observed weights average less than the true 80 kg. Start any real
* study by looking at which variables are missing together.
mi set wide
mi register imputed smokes waist kg
mi plot patterns

* Only about one patient in ten is complete. Waist and weight are never missing
* together, but they are seldom seen together either. That will slow us down.

* Each variable needs a method that suits its values. Ask for a draft.
mi suggest

* Read the reasons: logit for a yes or no, and regress for a measurement. As a
* trial we make just 20 imputations. Each has its own chain of 10 rounds, or
* iterations, which are called the burn-in. Then we look at what the chains did.
quietly mi impute chained (logit) smokes (regress) waist kg = age, add(20)
mi plot trace kg

* Each line is one chain. In the picture of the mean they climb together, and are
* still climbing after iteration 5. We cannot be sure that they have forgotten
* their poor start. mish tests for such a drift, but always look for yourself.

* The cure is a longer burn-in.
quietly mi impute chained (logit) smokes (regress) waist kg = age, replace burnin(100)
mi plot trace kg

* This is what you want to see: after the climb, the chains wander around one
* level, and cross each other. R-hat, which measures how far they disagree, gives
* no cause for doubt. Next, compare imputed with observed values.
mi plot compare kg

* The line lies to the right of the shaded area: imputed weights are higher.
* Is that a fault? No: it was the large patients who were not weighed.
* Impossible values, or a difference that you cannot explain, would be a warning.
mi estimate, noheader: mean kg

* The mean is back near 80 kg. One check remains. Another seed would give a
* slightly different standard error. Were 20 imputations enough to pin it down?
mi howmany

* Read the column M needed. It grows with FMI, the fraction of the information
* that is missing, so no fixed number suits every study.

* That is the routine: patterns, methods, trace, compare, and how many. Follow it
* before you believe a pooled table.
