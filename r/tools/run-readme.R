# Runs the R code of a README with the installed package. A warning fails it too.
#
# Usage: run-readme.R FILE

text <- paste(readLines(commandArgs(trailingOnly = TRUE)[[1]]), collapse = "\n")
blocks <- regmatches(text, gregexpr("(?s)```r\n\\K.*?(?=```)", text, perl = TRUE))[[1]]
stopifnot(length(blocks) > 0L)
options(warn = 2L)
source(exprs = parse(text = blocks), print.eval = TRUE)
