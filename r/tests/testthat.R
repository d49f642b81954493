library(testthat)
library(mztab)

test_check("mztab")
