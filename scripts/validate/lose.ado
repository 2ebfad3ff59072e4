*! lose PATTERN [CUT]: makes values missing at random, since each chance depends only on values that are then observed
*
*   half     y, in half of the rows: more often where w and x are high
*   most     the same, in about 86% of the rows
*   nested   w where x is high; then y wherever w is lost, and where w is high
*   both     45% of the rows may lose y, mostly if w is high; 45% may lose w, mostly if y reaches CUT, by default 1;
*            the other 10% lose both
program lose
    version 18
    args pattern cut
    if "`cut'" == "" local cut 1
    if "`pattern'" == "half" replace y = . if runiform() < invlogit(w + x - 1)
    else if "`pattern'" == "most" replace y = . if runiform() < invlogit(w + x + 1)
    else if "`pattern'" == "nested" {
        replace w = . if runiform() < invlogit(x - 2)
        replace y = . if runiform() < invlogit(w + x - 1.5) | missing(w)
    }
    else if "`pattern'" == "both" {
        tempvar lot
        generate `lot' = runiform()
        replace y = . if `lot' < .45 & runiform() < cond(w > .5, .8, .1)
        replace w = . if `lot' > .55 & runiform() < cond(y >= `cut', .8, .1)
        replace y = . if inrange(`lot', .45, .55)
        replace w = . if inrange(`lot', .45, .55)
    }
    else error 198
end
