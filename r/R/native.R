# The way to the native code. All that it takes is plain lists and vectors.

run_job <- function(name, arguments) {
  outcome <- .Call("wrap__mztab_job", name, arguments, PACKAGE = "mztab")
  if (is.null(outcome[["error"]])) {
    return(outcome[["value"]])
  }
  fail(outcome[["error"]], if (outcome[["is_of_system"]]) "mztab_io_error")
}

fail <- function(message, class = NULL) {
  stop(errorCondition(message, class = c(class, "mztab_error")))
}

warn <- function(messages) {
  for (message in messages) {
    warning(warningCondition(message, class = "mztab_warning"))
  }
}

# What a job may read: a path, bytes, a connection, or an object that was read.
source_of <- function(x, encoding = NULL) {
  if (inherits(x, "mztab")) {
    return(study_source_of(x))
  }
  if (inherits(x, "connection")) {
    name <- summary(x)$description
    return(list(kind = "bytes", name = name, bytes = bytes_of(x), encoding = encoding))
  }
  if (is.raw(x)) {
    return(list(kind = "bytes", name = "<bytes>", bytes = x, encoding = encoding))
  }
  list(kind = "path", path = path_of(x), encoding = encoding)
}

study_source_of <- function(x) {
  file <- attr(x, "file")
  if (!identical(x$version, file$version)) {
    fail("`version` cannot be assigned; convert_mztab() has `to_version`")
  }
  tables <- lapply(x$tables, plain_columns)
  for (prefix in intersect(names(tables), names(file$columns))) {
    names(tables[[prefix]]) <- unmangled(names(tables[[prefix]]), file$columns[[prefix]])
  }
  c(list(kind = "study"), file, list(metadata = plain_value(x$metadata), tables = tables))
}

# `transform()` and `data.frame()` make `abundance_assay.1.` of `abundance_assay[1]`.
unmangled <- function(names, originals) {
  lost <- setdiff(originals, names)
  positions <- match(names, make.names(lost))
  ifelse(is.na(positions) | names %in% originals, names, lost[positions])
}

# Likewise, or a data frame. `row_names` is what a column of its row names is to be called.
table_source_of <- function(x, name, row_names, encoding) {
  if (!is.data.frame(x)) {
    return(source_of(x, encoding))
  }
  columns <- plain_columns(x)
  if (is.character(attr(x, "row.names")) && !row_names %in% names(columns)) {
    columns <- c(structure(list(enc2utf8(row.names(x))), names = row_names), columns)
  }
  list(kind = "frame", name = name, columns = columns)
}

path_of <- function(x) {
  if (!is.character(x) || length(x) != 1L || is.na(x)) {
    fail(sprintf("expected one path, not %s of the length %d", class(x)[[1L]], length(x)))
  }
  enc2utf8(path.expand(x))
}

bytes_of <- function(connection) {
  if (!isOpen(connection)) {
    open(connection, "rb")
    on.exit(close(connection))
  }
  if (summary(connection)$text == "text") {
    return(charToRaw(enc2utf8(paste0(readLines(connection), "\n", collapse = ""))))
  }
  pieces <- list(raw())
  while (length(piece <- readBin(connection, "raw", 2^24)) > 0L) {
    pieces[[length(pieces) + 1L]] <- piece
  }
  unlist(pieces)
}

plain_columns <- function(frame) {
  if (!is.list(frame) || is.null(names(frame))) {
    fail("a table must be a data frame")
  }
  columns <- lapply(frame, plain_column)
  names(columns) <- enc2utf8(names(frame))
  columns
}

# Factors, dates and 64-bit integers become their text, and a list its items between bars.
plain_column <- function(column) {
  if (inherits(column, "AsIs")) {
    class(column) <- setdiff(oldClass(column), "AsIs")
  }
  if (is.list(column) && !inherits(column, "POSIXlt")) {
    column <- vapply(column, joined_items, "", USE.NAMES = FALSE)
  } else if (is.object(column)) {
    column <- as.character(column)
  }
  if (is.character(column)) enc2utf8(column) else column
}

joined_items <- function(items) {
  if (all(is.na(items))) {
    return(NA_character_)
  }
  texts <- vapply(as.list(items), format, "", digits = 15L, scientific = FALSE)
  paste(ifelse(is.na(items), "null", texts), collapse = "|")
}

plain_value <- function(value) {
  if (inherits(value, "mztab_parameter")) {
    return(lapply(unclass(value), part_text))
  }
  if (is.list(value)) {
    return(lapply(unclass(value), plain_value))
  }
  plain_column(value)
}

# One part of a parameter.
part_text <- function(part) {
  if (length(part) == 0L || all(is.na(part))) {
    return("")
  }
  enc2utf8(if (is.character(part)) part else format(part, digits = 15L, scientific = FALSE))
}

# The row names are numbers, and the names of the columns stay as they are.
frame_of <- function(columns) {
  rows <- if (length(columns) > 0L) length(columns[[1L]]) else 0L
  structure(columns, class = "data.frame", row.names = .set_row_names(rows))
}

# `absent` has the name of each column, and the `NA` of its type.
frame_of_records <- function(records, absent) {
  column_of <- function(name, none) {
    vapply(records, function(record) if (is.null(record[[name]])) none else record[[name]], none)
  }
  frame_of(Map(column_of, names(absent), absent))
}
