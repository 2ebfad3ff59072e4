# Prints the seconds that a workload takes in R. Arguments: its name, and the number of cores.
suppressMessages(for (package in c("mice", "haven", "data.table")) loadNamespace(package))
name <- commandArgs(TRUE)[1]
cores <- as.integer(commandArgs(TRUE)[2])

# One chain of 10 sweeps on each core.
impute <- function(file, continuous) {
  data <- as.data.frame(lapply(haven::read_dta(file), as.numeric))
  for (column in intersect(c("b1", "b2", "b3", "grade", "kind"), names(data))) {
    data[[column]] <- factor(data[[column]], ordered = column == "grade")
  }
  chains <- parallel::mclapply(seq_len(cores), mc.cores = cores, function(i) {
    mice::mice(data, m = 1, maxit = 10, defaultMethod = c(continuous, "logreg", "polyreg", "polr"), printFlag = FALSE)
  })
  stopifnot(sapply(chains, mice::is.mids))
}

start <- Sys.time()
result <- switch(name,
  regress = impute("normal.dta", "norm"),
  pmm = impute("normal.dta", "pmm"),
  mixed = impute("mixed.dta", "pmm"),
  csv = data.table::fread("counts.csv", nThread = cores)
)
cat(as.numeric(Sys.time() - start, units = "secs"))
