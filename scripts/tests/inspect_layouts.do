* Without data.
describe
list
summarize
count
misstable summarize

quietly {
    set obs 7
    generate id = _n
    generate byte group = _n > 3
    generate double a_rather_long_variable_name = 1000 / _n if _n != 2
    generate größe = 1.5 * _n
    generate city = cond(group, "東京", "Zürich") if _n < 7
    generate strL essay = 30 * "word " in 1
    generate nothing = .
    label data "Seven rows"
    label variable id "A label that is long enough to be wrapped onto a second line"
    label define groups_of_the_trial 0 "Control" 1 "Treated early" 2 "Treated much later"
    label values group groups_of_the_trial
    sort group id
}
describe
describe a_* group, fullnames
describe city, numbers
describe, short
describe, simple

list id-city
list id-city in 1/2, noobs nolabel abbreviate(12) divider
list id-city in 3/5, sepby(group) string(3) compress noheader
list id-city in 1/2, clean
list in 1
list if 0

summarize
summarize id i.group größe [aweight = id], separator(0)
summarize id nothing in 1/2, detail

tabulate group [aweight = id]
tabulate city, missing sort
tabulate a_ in 1/2, missing
tabulate essay
tabulate nothing

misstable summarize
misstable summarize id city, all showzeros

tabulate group, plot
capture noisily tabulate group, chi2
capture noisily tabulate city, matrow(m)
capture noisily summarize id, detail meanonly
capture noisily summarize id [iweight = id], detail
capture noisily summarize i.größe
capture noisily summarize i.city
capture noisily summarize group#id
capture noisily list, separator(-1)
capture noisily misstable summarize, generate(much_too_long_)
