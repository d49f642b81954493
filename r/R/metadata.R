# The typed metadata, and its parameters.

mztab_parameter <- function(name, accession = "", value = "", label = sub(":.*", "", accession)) {
  parts <- list(label = label, accession = accession, name = name, value = value)
  structure(lapply(parts, part_text), class = "mztab_parameter")
}

format.mztab_parameter <- function(x, ...) {
  run_job("parameter_text", list(parameter = plain_value(x)))
}

as.character.mztab_parameter <- function(x, ...) {
  format(x)
}

print.mztab_parameter <- function(x, ...) {
  cat(encodeString(format(x)), "\n", sep = "")
  invisible(x)
}

# A list would give `sample_processing` for `sample` in a file that has no samples.
`$.mztab_metadata` <- function(x, name) {
  x[[name, exact = TRUE]]
}

print.mztab_metadata <- function(x, ...) {
  in_brief <- function(value) {
    is_one <- inherits(value, "mztab_parameter") || (is.atomic(value) && length(value) == 1L)
    if (is_one) encodeString(strtrim(format(value), 70L)) else paste0("<", length(value), ">")
  }
  cat(paste0("$", format(names(x)), "  ", vapply(x, in_brief, ""), "\n"), sep = "")
  invisible(x)
}
