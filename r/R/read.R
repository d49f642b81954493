# Reading and writing, and the object between the two.

read_mztab <- function(file, encoding = NULL) {
  x <- new_mztab(run_job("read", list(source = source_of(file, encoding))))
  warn_of(x$diagnostics, attr(x, "file")$name)
  x
}

write_mztab <- function(x, file, plain_json = FALSE) {
  source <- source_of(as_mztab(x))
  dropped <- run_job("write", list(source = source, path = path_of(file), plain_json = plain_json))
  warn(sprintf("%s: dropped %s", file, unlist(dropped)))
  invisible(x)
}

convert_mztab <- function(x, file, to_version = NULL, lossy = FALSE, plain_json = FALSE,
                          encoding = NULL) {
  outcome <- run_job("convert", list(
    source = source_of(x, encoding), path = path_of(file), to_version = version_name(to_version),
    lossy = lossy, plain_json = plain_json
  ))
  warn_of(diagnostics_of(outcome$diagnostics), "the input")
  warn(sprintf("%s: dropped %s", file, unlist(outcome$dropped)))
  if (length(outcome$missing) > 0L) {
    warn(paste("the input has nothing for the mandatory keys", toString(outcome$missing)))
  }
  invisible(file)
}

mztab_table <- function(x, name) {
  frame_of(run_job("table", list(source = source_of(as_mztab(x)), name = name)))
}

mztab_example <- function(name = NULL) {
  if (is.null(name)) {
    return(dir(system.file("extdata", package = "mztab")))
  }
  system.file("extdata", name, package = "mztab", mustWork = TRUE)
}

# It keeps the bytes of its file, so that what is left alone can be written back as it was.
new_mztab <- function(study) {
  members <- list(
    version = study$version,
    metadata = structure(study$metadata, class = "mztab_metadata"),
    tables = lapply(study$tables, frame_of),
    diagnostics = diagnostics_of(study$diagnostics)
  )
  file <- study[c("name", "encoding", "bytes", "version")]
  file$columns <- lapply(study$tables, names)
  structure(members, class = "mztab", file = file)
}

# A version may be given as a number, in which 2.0 is just 2.
version_name <- function(version) {
  if (is.numeric(version)) format(version, nsmall = 1L) else version
}
