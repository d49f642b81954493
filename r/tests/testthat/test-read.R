test_that("tables keep their names and types", {
  study <- read_mztab(mztab_example("study-2.1.mztab"))
  expect_identical(names(study$tables), c("SML", "SMF", "SME"))
  expect_identical(study$tables$SML$SML_ID, 1:7)
  expect_identical(study$tables$SML$SMF_ID_REFS[1:2], c("1|2", "3"))
  expect_identical(study$tables$SML[["abundance_assay[1]"]][c(1, 7)], c(94375377, NA))
  expect_identical(names(mztab_table(study, "matrix"))[3:4], c("light 1", "light 2"))
})

test_that("NA, NaN and the text NA stay apart, there and back", {
  study <- read_mztab(molecules_with("1\tNA\tNaN", "2\tnull\tnull", "3\t\u00b5\t1"))
  table <- study$tables$SML
  expect_identical(table$chemical_name, c("NA", NA, "\u00b5"))
  expect_identical(is.nan(table[[3]]), c(TRUE, FALSE, FALSE))
  expect_identical(is.na(table[[3]]), c(TRUE, TRUE, FALSE))

  study$tables$SML[[3]] <- c(NA, NaN, 0.1 + 0.2)
  rows <- tail(readLines(written(study)), 3)
  expect_identical(rows[1:2], c("SML\t1\tNA\tnull", "SML\t2\tnull\tNaN"))
  expect_identical(read_mztab(written(study))$tables$SML[[3]][[3]], 0.1 + 0.2)
})

test_that("ids beyond 32 bits survive", {
  cases <- list("2147483648" = 2147483648, "18446744073709551615" = "18446744073709551615")
  for (id in names(cases)) {
    study <- read_mztab(molecules_with(paste0(id, "\ta\t1")))
    expect_identical(study$tables$SML$SML_ID, cases[[id]])
    study$tables$SML$chemical_name <- "b"
    expect_identical(tail(readLines(written(study)), 1), paste0("SML\t", id, "\tb\t1"))
  }
})

test_that("metadata is typed", {
  metadata <- read_mztab(mztab_example("study-2.1.mztab"))$metadata
  expect_identical(metadata$ms_run[[2]]$format, mztab_parameter("mzML format", "MS:1000584"))
  expect_identical(format(metadata$software[[1]]$parameter), "[MS, MS:1002342, MZmine, 4.3]")
  expect_identical(metadata$study_variable[[2]]$assay_refs, 4:6)
  expect_null(metadata$small)
})

test_that("bytes and connections are read as files are", {
  path <- mztab_example("study-1.0.mztab")
  for (source in list(bytes_in(path), file(path), textConnection(readLines(path)))) {
    expect_identical(read_mztab(source)$tables, read_mztab(path)$tables)
  }
})

test_that("print and summary say what a file has", {
  study <- read_mztab(mztab_example("study-2.1.mztab"))
  expect_output(print(study), "SML: 7 rows")
  expect_output(print(study$metadata), "COFFEE-01")
  expect_output(print(summary(study)), "roast: dark (3), light (3)", fixed = TRUE)
})

test_that("a failure is an ordinary condition, and prints nothing", {
  expect_error(read_mztab("absent.mztab"), "absent.mztab", class = "mztab_io_error")
  expect_error(read_mztab(mztab_example("mzmine-quant.csv")), "not mzTab", class = "mztab_error")
  expect_error(read_mztab(1:2), class = "mztab_error")
  expect_error(validate_mztab(raw(), strict = "yes"), class = "mztab_error")
  program <- "invisible(try(mztab::read_mztab('absent.mztab'), silent = TRUE))"
  rscript <- file.path(R.home("bin"), "Rscript")
  expect_length(system2(rscript, c("-e", shQuote(program)), stdout = TRUE, stderr = TRUE), 0)
})

test_that("an invalid file reads with a warning", {
  path <- molecules_with("1\ta\tlow")
  expect_warning(study <- read_mztab(path), "is invalid", class = "mztab_warning")
  expect_identical(study$tables$SML[[3]], NA_real_)
  expect_true("invalid-number" %in% study$diagnostics$code)
})
