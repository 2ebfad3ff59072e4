* Makes one slice of the imputations. Put in your own data and model, and keep the last line of options.
args slice each
sysuse clinic
generate long row = _n
mi set wide
mi register imputed bmi visits diabetes
mi impute chained (pmm, knn(5)) bmi (poisson) visits (logit) diabetes = sbp age female smokes, ///
    rseed(1) add(`each') skip(`=(`slice' - 1)*`each'')
save slice`slice', replace
