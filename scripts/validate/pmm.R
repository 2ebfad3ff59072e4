# The scenario "pmm" of designs/pmm.do in R's mice, under each of its ways of matching. Type 2 predicts donors
# and recipients with the drawn coefficients, as Stata and mish do; type 1, its default, only the recipients.
set.seed(21)
rows <- 500
imputations <- 8
replicate_once <- function(type) {
  w <- rbinom(rows, 1, .5)
  x <- rnorm(rows, .5, .5)
  y <- rnorm(rows, w + x)
  seen <- runif(rows) > plogis(w + x - 1)
  completed <- replicate(imputations, replace(y, !seen, mice::mice.impute.pmm(y, seen, cbind(w, x), matchtype = type)))
  pooled <- mice::pool.scalar(colMeans(completed), apply(completed, 2, var)/rows, n = rows, k = 1)
  c(b = pooled$qbar, variance = pooled$t, covers = abs(pooled$qbar - 1) < qt(.975, pooled$df)*sqrt(pooled$t))
}
for (type in 2:1) {
  r <- as.data.frame(t(replicate(2000, replicate_once(type))))
  cat(sprintf("type %d: bias %.2f, SE ratio %.2f, coverage %.1f\n",
    type, (mean(r$b) - 1)/sd(r$b), sqrt(mean(r$variance))/sd(r$b), 100*mean(r$covers)))
}
