# To and from Bioconductor's SummarizedExperiment.

as_summarized_experiment <- function(x, table = NULL) {
  need_bioconductor()
  parts <- run_job("experiment", list(source = source_of(as_mztab(x)), table = table))
  names <- as.character(parts$names)
  labels <- names(parts$abundances)
  values <- unlist(parts$abundances, use.names = FALSE)
  abundance <- matrix(values, length(names), length(labels), dimnames = list(names, labels))
  annotations_of <- function(columns, names) {
    S4Vectors::DataFrame(frame_of(columns), row.names = names, check.names = FALSE)
  }
  SummarizedExperiment::SummarizedExperiment(
    assays = list(abundance = abundance),
    rowData = annotations_of(parts$entities, names),
    colData = annotations_of(parts$samples, labels),
    metadata = list(mztab = parts$facts)
  )
}

as_mztab <- function(x, ..., assay = 1L) {
  if (inherits(x, "mztab")) {
    return(x)
  }
  if (!inherits(x, "SummarizedExperiment")) {
    expected <- "expected what read_mztab() gives, or a SummarizedExperiment, not"
    fail(paste(expected, class(x)[[1L]]))
  }
  need_bioconductor()
  labels <- colnames(x)
  if (is.null(labels)) {
    labels <- paste0("assay_", seq_len(ncol(x)))
  }
  if (anyDuplicated(labels) > 0L) {
    fail(paste("two columns are called", labels[[anyDuplicated(labels)]]))
  }
  samples <- plain_annotations(SummarizedExperiment::colData(x))
  samples <- frame_of(c(list(assay = labels), samples[names(samples) != "assay"]))

  options <- list(...)
  known <- c(S4Vectors::metadata(x)[["mztab"]], list(columns = c(sample = "assay")))
  options <- c(options, known[!names(known) %in% names(options)])
  do.call(import_mztab, c(list(features_of(x, assay, labels), samples), options))
}

features_of <- function(x, assay, labels) {
  columns <- plain_annotations(SummarizedExperiment::rowData(x))
  is_of_names <- function(column) identical(as.character(column), rownames(x))
  if (!is.null(rownames(x)) && !any(vapply(columns, is_of_names, TRUE))) {
    columns <- c(list(id = rownames(x)), columns)
  }
  values <- as.matrix(SummarizedExperiment::assay(x, assay))
  abundances <- lapply(seq_along(labels), function(column) unname(values[, column]))
  frame_of(c(columns, structure(abundances, names = labels)))
}

plain_annotations <- function(annotations) {
  without_s4 <- function(column) {
    if (inherits(column, "List")) {
      return(as.list(column))
    }
    if (isS4(column)) as.vector(column) else column
  }
  lapply(as.list(annotations), function(column) plain_column(without_s4(column)))
}

need_bioconductor <- function() {
  if (!requireNamespace("SummarizedExperiment", quietly = TRUE)) {
    fail("this needs the package SummarizedExperiment, from Bioconductor")
  }
}
