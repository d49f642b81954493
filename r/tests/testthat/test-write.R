test_that("what is left alone is written byte for byte, even after it was saved", {
  lines <- sub("\t94375377\t", "\t9.4375377E7\t", example_lines())
  path <- file_with(lines, "\r\n")
  study <- unserialize(serialize(read_mztab(path), NULL))
  expect_identical(bytes_in(written(study)), bytes_in(path))

  study$metadata$ms_run[[2]]$format <- mztab_parameter("Thermo RAW format", "MS:1000563")
  study$tables$SML$reliability[[1]] <- "2"
  changed <- readLines(written(study), encoding = "UTF-8")
  expect_identical(substr(changed[changed != lines], 1, 9), c("MTD\tms_ru", "SML\t1\t1|2"))
  expect_match(changed[changed != lines][[2]], "9.4375377E7")
})

test_that("metadata can be added and removed", {
  study <- read_mztab(mztab_example("study-2.1.mztab"))
  study$metadata$title <- NULL
  study$metadata$contact <- list(list(name = "Given Family"))
  study$metadata$sample[[1]]$tissue <- mztab_parameter("seed")
  study$metadata$study_variable[[1]]$assay_refs <- c(1, 2)
  changed <- readLines(written(study), encoding = "UTF-8")
  expect_identical(setdiff(changed, example_lines()), c(
    "MTD\tcontact[1]-name\tGiven Family",
    "MTD\tsample[1]-tissue[1]\t[,, seed, ]",
    "MTD\tstudy_variable[1]-assay_refs\tassay[1]|assay[2]"
  ))
  expect_length(setdiff(example_lines(), changed), 2)

  study$metadata$titel <- "x"
  expect_error(written(study), "no field `titel`", class = "mztab_error")
})

test_that("factors, dates and lists are written as their text", {
  study <- read_mztab(molecules_with("1\ta\t1"))
  study$tables$SML$chemical_name <- list(c("a", NA, "b"))
  study$tables$SML$opt_global_class <- factor("sugar")
  study$tables$SML$opt_global_day <- as.Date("2020-01-31")
  expect_identical(tail(readLines(written(study)), 1), "SML\t1\ta|null|b\t1\tsugar\t2020-01-31")
})

test_that("a conversion refuses loss, or warns of it", {
  source <- mztab_example("study-2.1.mztab")
  path <- tempfile(fileext = ".json")
  expect_error(convert_mztab(source, path, to_version = 2), "protocol", class = "mztab_error")
  expect_false(file.exists(path))
  warnings <- capture_warnings(convert_mztab(source, path, to_version = "2.0", lossy = TRUE))
  expect_match(warnings, "dropped", all = FALSE)
  expect_identical(read_mztab(path)$version, "2.0.0-M")
})

test_that("names that transform() has mangled are written as they were", {
  study <- read_mztab(mztab_example("study-2.1.mztab"))
  study$tables$SML <- transform(study$tables$SML, reliability = "2")
  path <- tempfile()
  write_mztab(study, path)
  expect_identical(read_mztab(path)$tables$SML[["abundance_assay[1]"]], study$tables$SML[[14L]])
  expect_output(print(validate_mztab(path)), "valid")
})

test_that("an element stays at its index, and a parameter takes numbers but is no bare text", {
  study <- read_mztab(charToRaw("MTD\tmzTab-version\t2.0.0-M\nMTD\tsample[2]\tleaf\n"))
  expect_identical(study$metadata$sample[[2L]]$name, "leaf")
  expect_identical(format(mztab_parameter("x", value = 1e5)), "[,, x, 100000]")
  study$metadata$quantification_method <- "label-free"
  expect_error(write_mztab(study, tempfile()), "takes a parameter", class = "mztab_error")
})
