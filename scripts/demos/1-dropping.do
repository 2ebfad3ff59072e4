* Why dropping incomplete rows misleads

* With real data you never learn the right answer. So we invent 2,000 patients,
* by a rule that we choose: each unit of body mass index (BMI) adds 1.5 to
* blood pressure. Remember that number, 1.5.
clear
set seed 1
set obs 2000
generate true_bmi = rnormal(27, 4)
generate pressure = 90 + 1.5*true_bmi + rnormal(0, 10)

* First, the study that we wish we had, in which nothing is missing.
regress pressure true_bmi

* Look at the row true_bmi. The coefficient is close to 1.5, as it should be.

* Now the clinic gets busy. Patients with a high pressure are hurried to the
* doctor, and often nobody weighs them. Let us erase BMI in that way, and
* compare the patients who lost it with the rest.
generate lost = runiform() < invlogit((pressure - 130)/5)
generate bmi = true_bmi if !lost
tabstat pressure true_bmi, by(lost) statistics(mean n) format(%6.0f)

* About half have lost their BMI (lost = 1), and they are not like the others:
* their pressure is higher, and so is their true BMI.

* regress drops every row with a missing value, without a warning. Before you
* run it, guess: will the slope be too large, too small, or right?
regress pressure bmi

* Too small: about 1, and the confidence interval does not reach 1.5. The heavy
* patients who remain are those whose pressure happened to be low, so the line
* is too flat. More patients would only make us surer of the wrong answer.

* Yet we know the pressure of the dropped patients, and it says something about
* their BMI. Multiple imputation uses that. It draws a plausible BMI for each
* gap, and does so 20 times, because any one draw is only a guess.
mi set wide
mi register imputed bmi
mi impute regress bmi pressure, add(20)

* We now have 20 completed datasets. mi estimate fits the regression to each,
* and combines the results.
mi estimate: regress pressure bmi

* All 2,000 patients count again, and the slope is back near 1.5.

* It may feel like cheating to impute BMI from the outcome. See what happens if
* we leave pressure out of the imputation.
quietly mi impute regress bmi, replace
mi estimate, noheader: regress pressure bmi

* Worse than dropping the rows! These imputed values have no link to pressure,
* so they dilute the real one. Always put every variable of your analysis into
* the imputation, the outcome too.

* Imputation worked because the chance of a gap depended only on something that
* we had recorded. That is called "missing at random". Real data cannot prove
* it: you must argue it from how they were collected.
