# How a file is shown. Control characters from it are escaped.

print.mztab <- function(x, ...) {
  cat(heading_of(x), "\n", sep = "")
  sizes <- sizes_of(x$tables)
  writeLines(sprintf("  $tables$%s: %d rows, %d columns", sizes$table, sizes$rows, sizes$columns))
  writeLines(strwrap(paste("$metadata:", toString(names(x$metadata))), indent = 2L, exdent = 4L))
  if (nrow(x$diagnostics) > 0L) {
    cat(sprintf("  $diagnostics: %d from reading\n", nrow(x$diagnostics)))
  }
  invisible(x)
}

summary.mztab <- function(object, ...) {
  report <- validate_mztab(object)
  members <- list(
    heading = heading_of(object),
    tables = sizes_of(object$tables),
    samples = mztab_table(object, "samples"),
    verdict = attr(report, "verdict"),
    findings = table(factor(report$severity, c("error", "warning", "info")))
  )
  structure(members, class = "summary.mztab")
}

print.summary.mztab <- function(x, ...) {
  cat(x$heading, "\n\n", sep = "")
  print(x$tables, row.names = FALSE)
  cat("\n", nrow(x$samples), " assays\n", sep = "")
  # A column in which every assay has its own value is a name, and no part of the design.
  for (name in names(x$samples)) {
    counts <- table(x$samples[[name]])
    if (length(counts) > 0L && length(counts) < nrow(x$samples)) {
      levels <- toString(paste0(names(counts), " (", counts, ")"), width = 70L)
      cat("  ", encodeString(paste0(name, ": ", levels)), "\n", sep = "")
    }
  }
  cat("\n", x$verdict, "; ", toString(paste0(names(x$findings), ": ", x$findings)), "\n", sep = "")
  invisible(x)
}

print.mztab_report <- function(x, ...) {
  if (nrow(x) > 0L || is.null(attr(x, "verdict"))) {
    NextMethod()
  }
  writeLines(as.character(attr(x, "verdict")))
  invisible(x)
}

print.mztab_fixed <- function(x, ...) {
  cat(sprintf("%d repairs; %s\n", nrow(x$repairs), attr(x$diagnostics, "verdict")))
  questions <- x$questions
  lines <- sprintf("%s: %s For example: %s", questions$key, questions$why, questions$example)
  cat(sprintf("question: %s\n", encodeString(lines)), sep = "")
  invisible(x)
}

heading_of <- function(x) {
  names <- c(x$metadata$id, x$metadata$title)
  encodeString(paste(c(paste("mzTab", x$version), names), collapse = ": "))
}

sizes_of <- function(tables) {
  frame_of(list(
    table = as.character(names(tables)),
    rows = vapply(tables, nrow, 0L, USE.NAMES = FALSE),
    columns = vapply(tables, ncol, 0L, USE.NAMES = FALSE)
  ))
}
