quiet_import <- function(...) suppressMessages(import_mztab(...))
quiet_mztab <- function(...) suppressMessages(as_mztab(...))

test_that("files and data frames import alike", {
  table <- mztab_example("mzmine-quant.csv")
  sheet <- mztab_example("mzmine-samples.csv")
  from_files <- quiet_import(table, sheet, to_version = "2.0")
  expect_true(attr(validate_mztab(from_files, recipient = "jmztab-m"), "valid"))
  frames <- lapply(c(table, sheet), read.csv, check.names = FALSE)
  expect_identical(quiet_import(frames[[1]], frames[[2]], to_version = 2)$tables, from_files$tables)
})

test_that("what is missing is asked for by the names of the arguments", {
  features <- data.frame(mz = 100.5, rt = 2, a = 1, b = 2)
  arguments <- "polarity=.*software=.*unit=.*rt_unit="
  expect_error(quiet_import(features), arguments, class = "mztab_error")
  expect_error(quiet_import(features, polarty = "both"), "polarty", class = "mztab_error")
})

test_that("an experiment has the abundances and both annotations, and goes back", {
  skip_if_not_installed("SummarizedExperiment")
  study <- read_mztab(mztab_example("study-2.1.mztab"))
  for (table in c("SML", "SMF")) {
    experiment <- as_summarized_experiment(study, table)
    abundance <- SummarizedExperiment::assay(experiment)
    expect_identical(unname(abundance[, "dark 1"]), study$tables[[table]][["abundance_assay[4]"]])
    expect_identical(experiment$roast, rep(c("light", "dark"), each = 3))

    part <- experiment[-1, c(1, 5, 6)]
    again <- quiet_mztab(part)
    expect_true(attr(validate_mztab(again, strict = TRUE), "valid"))
    back <- as_summarized_experiment(again, table)
    expect_identical(SummarizedExperiment::assay(back), SummarizedExperiment::assay(part))
    expect_identical(back$roast, part$roast)
  }
  times <- function(x) SummarizedExperiment::rowData(x)$retention_time_in_seconds
  expect_identical(times(back), times(part))
})

test_that("an experiment from elsewhere becomes a valid file", {
  skip_if_not_installed("SummarizedExperiment")
  values <- matrix(c(1.5, NA, NaN, 4), 2, dimnames = list(c("FT1", "FT2"), c("wt 1", "ko 1")))
  experiment <- SummarizedExperiment::SummarizedExperiment(
    list(raw = values * 2, filled = values),
    rowData = data.frame(mzmed = c(200.1, 300.2), rtmed = c(60, 120)),
    colData = data.frame(group = factor(c("wt", "ko")), row.names = colnames(values))
  )
  study <- quiet_mztab(experiment,
    assay = "filled", polarity = "positive", software = "xcms 4.2", unit = "peak area",
    rt_unit = "seconds"
  )
  expect_true(attr(validate_mztab(study, strict = TRUE), "valid"))
  back <- as_summarized_experiment(study, "SMF")
  expect_identical(unname(SummarizedExperiment::assay(back)), unname(values))
  expect_identical(back$group, c("wt", "ko"))
  expect_identical(study$tables$SML$opt_global_id, c("FT1", "FT2"))
})
