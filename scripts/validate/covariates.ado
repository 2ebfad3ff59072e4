*! covariates W X: starts a sample with independent w and x, each a coin or normal, with mean and sd 1/2
program covariates
    version 18
    args w x
    local coin runiform() < .5
    local normal rnormal(.5, .5)
    set obs $rows
    generate w = ``w''
    generate x = ``x''
end
