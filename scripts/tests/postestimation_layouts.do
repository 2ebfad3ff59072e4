* Layouts only: postestimation.do checks the numbers.
sysuse clinic
generate byte g = mod(id, 3) + 1
quietly regress sbp age female i.g
estimates store small
test age = 2*female = .5
test (age) (2*age = 0) (1.g)
test age female, mtest(holm)
lincom 3.g - 2.g
nlcom (ratio: _b[female]/_b[age]) (exp(_b[age]))
estat vce, correlation
quietly regress sbp c.age##i.g smokes
estimates table small ., se stats(N r2) b(%9.3f)
estimates table small ., star keep(age i.g) title(Two models)
lrtest small, stats
quietly nbreg visits age, exposure(years)
test age /lnalpha
lincom 10*age, irr
estat vce
estimates table
quietly poisson visits age, exposure(years)
estat gof
quietly logit diabetes age female
estat gof
estat gof, group(4) table
estimates title: Diabetes
estimates describe
estimates query
estimates esample
constraint 2 age = female
constraint dir
