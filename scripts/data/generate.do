* Makes the teaching datasets that are built into mish. Nobody in them is real.
* Run it in this folder, and then build mish again:
*     go run ../../repl/cmd/mish generate.do
* The coefficients below are the true ones, and repl/manual/files.md repeats them.

version 18

* ---------------------------------------------------------------- clinic
clear
set seed 1101
set obs 500
generate int id = _n
generate byte age = runiformint(30, 79)
generate byte female = runiform() < .5
generate byte smokes = runiform() < .3
generate true_bmi = round(rnormal(24 + .06*age - 1*female - 1.5*smokes, 4), .1)
generate byte true_diabetes = runiform() < invlogit(-6.5 + .03*age + .14*true_bmi)
generate true_crp = round(rnormal(-1.7 + .08*true_bmi + .4*smokes, .9), .01)
generate int sbp = round(rnormal(70 + .5*age - 4*female + 5*smokes ///
    + 1.2*true_bmi + 8*true_diabetes + 3*true_crp, 10))
generate byte years = runiformint(1, 5)
generate byte true_visits = rpoisson(years*exp(-1.6 + .015*sbp + .4*true_diabetes))

* Whether a value is missing depends on complete variables alone, above all on
* the outcome: the higher the pressure, the less of the record was filled in.
generate bmi = true_bmi if runiform() >= invlogit(-1.4 + .13*(sbp - 133))
generate byte visits = true_visits if runiform() >= invlogit(-1.8 + .05*(sbp - 133) + .5*smokes)
generate byte diabetes = true_diabetes if runiform() >= invlogit(-2 + .08*(sbp - 133) - .4*female)

* The assay detects 1 mg/L, whose logarithm is 0. Below that, only the upper limit is known.
generate byte assayed = runiform() >= invlogit(-2 + .06*(sbp - 133))
generate crp_lo = true_crp if assayed & true_crp >= 0
generate crp_hi = max(true_crp, 0) if assayed
drop true_* assayed

label data "Fictional blood pressure clinic"
label variable id "Patient number"
label variable age "Age (years)"
label variable female "Sex"
label variable smokes "Current smoker"
label variable sbp "Systolic blood pressure (mmHg)"
label variable years "Years of follow-up"
label variable bmi "Body mass index (kg/m^2)"
label variable visits "Visits during follow-up"
label variable diabetes "Has diabetes"
label variable crp_lo "Log C-reactive protein, lower limit"
label variable crp_hi "Log C-reactive protein, upper limit"
label define sex 0 "Male" 1 "Female"
label define yesno 0 "No" 1 "Yes"
label values female sex
label values smokes diabetes yesno
sort id
save clinic, replace

* ---------------------------------------------------------------- absences
clear
set seed 1102
set obs 300
generate int id = _n
generate byte female = runiform() < .5
generate byte meals = runiform() < .35
generate byte score = round(rnormal(55 + 2*female - 6*meals, 10))

* A Poisson count whose mean is scaled by a gamma of mean 1 and variance .5 is
* negative binomial with alpha = .5.
generate frailty = rgamma(2, .5)
generate int days = rpoisson(frailty*exp(3.6 - .035*score - .2*female + .4*meals))
replace days = . if runiform() < invlogit(-1.6 - .09*(score - 54) + .6*meals)
drop frailty

label data "Fictional school absences"
label variable id "Pupil number"
label variable female "Sex"
label variable meals "Gets free school meals"
label variable score "Reading score at start of year"
label variable days "Days absent during year"
label define sex 0 "Male" 1 "Female"
label define yesno 0 "No" 1 "Yes"
label values female sex
label values meals yesno
sort id
save absences, replace

* ---------------------------------------------------------------- earnings
clear
set seed 1103
set obs 400
generate int id = _n
generate byte age = runiformint(25, 64)
generate byte female = runiform() < .5
generate byte educ = 8 + rbinomial(12, .45)
generate true_lninc = rnormal(8.8 + .012*age - .2*female + .1*educ, .5)
generate lnrent = round(rnormal(2.6 + .4*true_lninc, .25), .001)

generate byte bracket = 1
generate lninc_lo = .
generate lninc_hi = .
foreach limit in 15000 25000 40000 60000 90000 {
    replace bracket = bracket + 1 if true_lninc >= ln(`limit')
    replace lninc_lo = ln(`limit') if true_lninc >= ln(`limit')
    replace lninc_hi = ln(`limit') if true_lninc < ln(`limit') & missing(lninc_hi)
}

* An answer that was lost is soft missing, and can be imputed. A refusal is .a,
* which mi leaves alone; refusals fall completely at random.
generate byte lost = runiform() < invlogit(-1.7 + 2.5*(lnrent - 6.8))
generate byte refused = runiform() < .05
foreach answer in bracket lninc_lo lninc_hi {
    replace `answer' = . if lost
    replace `answer' = .a if refused
}
drop true_lninc lost refused

label data "Fictional income survey"
label variable id "Respondent number"
label variable age "Age (years)"
label variable female "Sex"
label variable educ "Years of education"
label variable lnrent "Log monthly rent"
label variable bracket "Yearly income, as reported"
label variable lninc_lo "Log yearly income, lower limit"
label variable lninc_hi "Log yearly income, upper limit"
label define sex 0 "Male" 1 "Female"
label define bracket 1 "Under 15,000" 2 "15,000-24,999" 3 "25,000-39,999" ///
    4 "40,000-59,999" 5 "60,000-89,999" 6 "90,000 or more" .a "Refused"
label values female sex
label values bracket bracket
sort id
save earnings, replace
