* Rubin's rules by hand

* How do several imputations become one estimate and one standard error? It
* takes four lines of arithmetic, and we shall do them ourselves.

* We invent 300 people whose weights come from a population with mean 70 kg.
* Everyone's height is known, but about half of the weights are lost.
clear
set seed 2
set obs 300
generate height = round(rnormal(170, 10))
generate kg = 70 + .6*(height - 170) + rnormal(0, 9)
replace kg = . if runiform() < .5

* Impute the weights from height three times. A real study needs more, but three
* keep the sums short. The wide style stores each imputation as a column.
mi set wide
mi register imputed kg
quietly mi impute regress kg height, add(3)
list height kg _1_kg _2_kg _3_kg in 1/10

* Read along the rows. A known weight is the same in every column. A missing one
* has three different guesses, and their spread shows how little we know.

* Now analyse each column as if it were complete.
mean _1_kg _2_kg _3_kg

* Three estimates, each near 70, and three standard errors.

* Rule 1: the pooled estimate, Q, is the average of the estimates.
scalar Q = (_b[_1_kg] + _b[_2_kg] + _b[_3_kg])/3
display "Q = " Q

* Rule 2: average the squared standard errors. This is W, the variance within
* imputations: the uncertainty that we would have even with complete data.
scalar W = (_se[_1_kg]^2 + _se[_2_kg]^2 + _se[_3_kg]^2)/3
display "W = " W

* Rule 3: take the variance of the three estimates. This is B, the variance
* between imputations. They differ only in the values that we guessed, so B is
* the price of the missing data.
scalar B = ((_b[_1_kg]-Q)^2 + (_b[_2_kg]-Q)^2 + (_b[_3_kg]-Q)^2)/(3 - 1)
display "B = " B

* Rule 4: add them, for the total variance T. The extra B/3 is there because Q
* averages only three imputations; with many, it fades away.
scalar T = W + B + B/3
display "T = " T
display "standard error = " sqrt(T) ", but from W alone = " sqrt(W)

* The honest standard error is the larger one. A single imputation has no B, and
* so claims to know more than it does.

* Now let mish do the same work.
mi estimate, vartable noheader: mean kg
scalar list Q W B T

* Find your W, B and T under Within, Between and Total, and your Q under Mean.
* They are the same numbers. RVI is (B + B/3)/W: how much the gaps have
* added to the variance.

* One weakness remains. A variance from just three numbers is shaky, and mish
* allows for that by taking the interval from a t distribution. More
* imputations steady B. Here are 100.
quietly mi impute regress kg height, add(97)
mi estimate, vartable noheader: mean kg

* Within has hardly moved, and Between has not gone to zero. More imputations
* measure the missing information better. They cannot bring it back.
