* Runs one workload; a chain makes m imputations.
args name m
if "`name'" == "csv" {
    import delimited counts
}
else if inlist("`name'", "dta", "poisson", "nbreg") {
    use counts
    if "`name'" != "dta" `name' y x1-x10
}
else if "`name'" == "mixed" {
    use mixed
    mi set wide
    mi register imputed x1-x5 b1-kind
    mi impute chained (pmm, knn(5)) x1-x5 (logit) b1-b3 (ologit) grade (mlogit) kind = x6-x15, add(`m')
}
else {
    use normal
    mi set wide
    mi register imputed x1-x10
    local method = cond("`name'" == "pmm", "pmm, knn(5)", "regress")
    mi impute chained (`method') x1-x10 = x11-x20, add(`m')
}
