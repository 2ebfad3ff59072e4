quietly {
    set obs 24
    generate id = _n
    generate byte arm = _n > 10
    generate byte view = mod(_n, 3) if _n != 5
    generate score = mod(_n^2, 13) / 4 if _n > 2
    replace score = .z in 5
    generate day = 24000 + 3 * _n
    generate note = cond(mod(_n, 2), " odd", char(27) + "[2J" + char(10))
    generate one = 1
    label define arms 0 "Control" 1 "Treated`=char(7)'"
    label define views 0 "Strongly agree" 1 "Strongly disagree"
    label values arm arms
    label values view views
    label variable arm "Arm of the`=char(27)' trial"
}
tabulate arm view, row expected cchi2 all exact
tabulate note arm, missing nolabel key
tabulate arm id in 7/13, nofreq cell
tabulate arm day in 10/11 [aweight = 1 / id]
tabulate arm view if 0
tabulate arm [fweight = id], summarize(score)
tabulate note view, summarize(score) nostandard
tab1 arm note

tabstat score day, statistics(n mean sd) format
tabstat score, by(arm) statistics(q) format(%6.2f)
tabstat score id, by(note) statistics(min max) columns(statistics) longstub nototal

correlate score id note one, means
pwcorr score id day, obs sig star(5)

ttest score == 1.5, level(90)
ttest score == id
ttest score, by(arm) welch
ttest one == 1

codebook arm view score day note, mv
codebook, compact
codebook, problems
levelsof note
ds, varwidth(5) indent(2)
lookfor trial

list id score note one in 3/6, mean(score) sum N nodotz constant
list id score in 1/4, noobs header(2) sum(score) labvar(id)
bysort arm (id): list id if inlist(id, 2, 12), clean

capture noisily tabulate arm view id
capture noisily tabulate arm, chi2
capture noisily tabulate arm view, generate(is)
capture noisily tabulate arm view [aweight = id], chi2
capture noisily tabulate arm note, matcol(m)
capture noisily tabulate arm view [fweight = 1e6], exact
capture noisily tabstat score, statistics(mode)
capture noisily correlate score id in 1/2
capture noisily ttest score
capture noisily ttest score, by(view)
capture noisily ttest score == id, unequal
capture noisily ttest score == id + 1
capture noisily ttesti 0 1 1 1
capture noisily list id, mean(score)
capture noisily list, header(0)
capture noisily ds, has(colour)
capture noisily codebook, compact mv
