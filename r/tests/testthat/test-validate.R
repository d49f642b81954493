test_that("diagnostics are a data frame, of a file or of an object", {
  study <- read_mztab(mztab_example("study-2.1.mztab"))
  clean <- validate_mztab(study)
  expect_true(is.data.frame(clean) && nrow(clean) == 0 && attr(clean, "valid"))
  expect_false(attr(validate_mztab(study, recipient = "metabolights"), "valid"))

  study$tables$SML$SML_ID[[2]] <- 1L
  found <- validate_mztab(study)
  expect_identical(found$code, "duplicate-id")
  expect_match(readLines(written(study))[[found$line]], "trigonelline")
  expect_identical(nrow(validate_mztab(study, ignore = "duplicate-id")), 0L)
})

test_that("a broken export becomes valid through its questions", {
  open <- fix_mztab(mztab_example("export.mztab"), guess = TRUE)
  expect_false(open$valid)
  expect_true(all(c("safe", "guess") %in% open$repairs$certainty))
  expect_output(print(open), "question: quantification_method")

  path <- tempfile(fileext = ".mztab")
  answers <- structure(open$questions$example, names = open$questions$key)
  expect_true(fix_mztab(open$mztab, path, guess = TRUE, answers = answers)$valid)
  expect_true(attr(validate_mztab(path), "valid"))
})
