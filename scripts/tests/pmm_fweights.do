* pmm with fweights must give what it gives on the expanded data, cell for cell.
foreach predictors in "" "i.group" "x" "x i.group" {
    foreach weight in "[fweight=n]" "" {
        clear
        set seed 1
        set obs 40
        generate id = _n
        generate group = mod(_n, 3)
        generate x = runiformint(1, 20)
        generate y = round(x/5 + rnormal()) if _n > 12
        generate n = cond(y == ., 1, 1 + 9*(y > 2))
        if "`weight'" == "" expand n
        mi set flong
        mi register imputed y
        mi impute pmm y `predictors' `weight', knn(`=cond("`predictors'" == "x", 30, 4)') add(5) rseed(2)
        keep if _mi_m > 0 & id <= 12
        sort _mi_m id
        mkmat y, matrix(`=cond("`weight'" == "", "expanded", "weighted")')
    }
    assert mreldif(weighted, expanded) == 0
}
