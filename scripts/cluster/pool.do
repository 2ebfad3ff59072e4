* Joins the slices in order, and pools. Put in your own analysis.
args slices
use slice1
forvalues slice = 2/`slices' {
    mi add row using slice`slice', assert(match)
}
save imputed, replace
mi estimate: regress sbp age female smokes bmi visits diabetes
