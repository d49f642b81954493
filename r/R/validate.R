# What is wrong with a file, and its repair.

validate_mztab <- function(x, strict = FALSE, recipient = NULL, ignore = character(),
                           mapping = "standard", obo = character(), encoding = NULL) {
  rules <- rules_of(strict, recipient, ignore, mapping, obo)
  report_of(run_job("validate", list(source = source_of(x, encoding), rules = rules)))
}

fix_mztab <- function(x, file = NULL, guess = FALSE, answers = list(), metadata = NULL,
                      select = character(), strict = FALSE, recipient = NULL, ignore = character(),
                      mapping = "standard", obo = character(), encoding = NULL) {
  if (length(answers) > 0L && is.null(names(answers))) {
    fail("each of the answers needs its key as its name")
  }
  repairs <- list(
    guess = guess,
    select = as.list(select),
    metadata = if (!is.null(metadata)) path_of(metadata),
    answers = unname(Map(list, names(answers), lapply(answers, as.character)))
  )
  result <- run_job("fix", list(
    source = source_of(x, encoding),
    rules = rules_of(strict, recipient, ignore, mapping, obo),
    repairs = plain_value(repairs)
  ))
  fixed <- fixed_of(new_mztab(result$study), result$outcome)
  if (!is.null(file)) {
    write_mztab(fixed$mztab, file)
  }
  fixed
}

fixed_of <- function(mztab, outcome) {
  text <- NA_character_
  diagnostics <- report_of(outcome$report)
  members <- list(
    mztab = mztab,
    valid = attr(diagnostics, "valid"),
    repairs = diagnostics_of(outcome$repairs, list(certainty = text, repair = text)),
    questions = frame_of_records(outcome$questions, list(key = text, why = text, example = text)),
    template = outcome$template,
    withheld = as.character(outcome$withheld),
    diagnostics = diagnostics
  )
  structure(members, class = "mztab_fixed")
}

rules_of <- function(strict, recipient, ignore, mapping, obo) {
  list(
    strict = strict, recipient = recipient, ignore = as.list(unname(ignore)),
    mapping = path_of(mapping), obo = lapply(unname(obo), path_of)
  )
}

report_of <- function(outcome) {
  found <- diagnostics_of(outcome$diagnostics)
  class(found) <- c("mztab_report", class(found))
  structure(found, valid = !any(found$severity == "error"), verdict = outcome$verdict)
}

diagnostics_of <- function(records, further = list()) {
  text <- NA_character_
  columns <- list(
    severity = text, code = text, line = NA_real_, column = NA_real_, message = text,
    count = NA_real_, help = text, pointer = text
  )
  frame_of_records(records, c(columns, further))
}

warn_of <- function(found, name) {
  # No table shows these doubts, so they are said though they are no error.
  doubts <- found[found$code %in% c("line-end-in-cell", "no-last-line-end"), ]
  warn(sprintf("%s: %s", name, doubts$message))
  errors <- found[found$severity == "error", ]
  if (nrow(errors) > 0L) {
    first <- errors$message[[1L]]
    warn(sprintf("%s is invalid: validate_mztab() lists all, such as: %s", name, first))
  }
}
