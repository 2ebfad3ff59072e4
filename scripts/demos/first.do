* From incomplete data to a pooled table.
* The patients are fictional, so the truth is known: blood pressure rises by
* .5 a year of age and by 1.44 a unit of body mass index.
sysuse clinic, clear
misstable summarize

* Body mass index is missing more often when the pressure is high. Dropping
* those patients makes both effects look too small.
regress sbp age female smokes bmi

* Impute it 20 times instead. The imputation model includes the outcome.
mi set mlong
mi register imputed bmi
mi impute regress bmi sbp age female smokes, add(20) rseed(1)

* Fit the model to each completed dataset, and pool by Rubin's rules.
mi estimate: regress sbp age female smokes bmi
