# Times one job in R, and prints its best seconds.
#
# Usage: yardstick.R JOB RUNS FILE...

arguments <- commandArgs(trailingOnly = TRUE)
paths <- arguments[-(1:2)]

read_bare <- function(path) {
  threads <- parallel::detectCores()
  data.table::fread(path, sep = "\t", na.strings = "null", quote = "", nThread = threads)
}

work <- switch(arguments[[1]],
  fread = function() lapply(paths, read_bare),
  mztab = function() mztab::read_mztab(paths[[1]])
)
cat(min(replicate(as.integer(arguments[[2]]), system.time(work())[["elapsed"]])))
