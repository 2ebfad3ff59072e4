program inner, rclass
    args n
    if `n' > 1 {
        return scalar n = `n'
    }
end
program outer
    quietly inner 2
    display r(n)
end
set trace on
outer
set tracedepth 1
outer
set trace off
program list inner
program dir
