"""Prints the seconds that the named workload takes with pandas and statsmodels."""
import sys
from time import perf_counter

import pandas
from statsmodels.discrete.discrete_model import NegativeBinomial, Poisson

start = perf_counter()
counts = pandas.read_stata("counts.dta")
if model := {"poisson": Poisson, "nbreg": NegativeBinomial}.get(sys.argv[1]):
    complete = counts.dropna().assign(constant=1.0)
    outcome = complete.pop("y").to_numpy()
    fitted = model(outcome, complete.to_numpy()).fit(maxiter=200, disp=False)
    assert fitted.mle_retvals["converged"] and all(fitted.bse > 0)
print(perf_counter() - start)
