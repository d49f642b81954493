example_lines <- function(name = "study-2.1.mztab") {
  readLines(mztab_example(name), encoding = "UTF-8")
}

file_with <- function(lines, line_end = "\n") {
  path <- tempfile(fileext = ".mztab")
  writeBin(charToRaw(paste0(lines, line_end, collapse = "")), path)
  path
}

written <- function(x) {
  path <- tempfile(fileext = ".mztab")
  write_mztab(x, path)
  path
}

bytes_in <- function(path) {
  readBin(path, "raw", file.size(path))
}

molecules_with <- function(...) {
  header <- "SMH\tSML_ID\tchemical_name\tabundance_assay[1]"
  file_with(c("MTD\tmzTab-version\t2.0.0-M", "MTD\tassay[1]\tone", header, paste0("SML\t", c(...))))
}
