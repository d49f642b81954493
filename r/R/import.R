# A file from the feature table of another program.

import_mztab <- function(table, samples = NULL, ..., annotations = NULL, encoding = NULL) {
  options <- list(...)
  if (length(options) > 0L && (is.null(names(options)) || !all(nzchar(names(options))))) {
    fail("the options of an import need their names")
  }
  options <- lapply(options, function(own) if (is.object(own)) as.character(own) else own)
  options[["to_version"]] <- version_name(options[["to_version"]])
  options[["missing"]] <- as.list(options[["missing"]])
  options[["columns"]] <- if (length(options[["columns"]]) > 0L) as.list(options[["columns"]])
  result <- run_job("import", list(
    source = table_source_of(table, "features", "id", encoding),
    samples = lapply(several(samples), table_source_of, "samples", "sample", encoding),
    annotations = lapply(several(annotations), table_source_of, "annotations", "id", encoding),
    options = plain_value(options)
  ))
  for (remark in result$outcome$remarks) {
    message(remark)
  }
  warn(result$outcome$warnings)
  new_mztab(result$study)
}

# A list of tables, from none, one, or a list or vector of them.
several <- function(tables) {
  is_one <- is.data.frame(tables) || is.raw(tables) || inherits(tables, "connection")
  if (is_one) list(tables) else unname(as.list(tables))
}
