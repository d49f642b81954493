\name{write_mztab}
\alias{write_mztab}
\title{Write an mzTab file}
\description{
Writes a file with the changes that were made to its metadata and its tables. From tab to tab, what was left
alone is written back byte for byte, or else a warning says why not. It does not validate.
}
\usage{
write_mztab(x, file, plain_json = FALSE)
}
\arguments{
  \item{x}{What \code{\link{read_mztab}} or \code{\link{import_mztab}} gave, or a SummarizedExperiment.}
  \item{file}{A path. A name that ends in \code{.json} gives JSON, and \code{.gz} compresses.}
  \item{plain_json}{Whether JSON is to be without the member that keeps what the standard's JSON cannot hold.}
}
\value{
\code{x}, invisibly.
}
\examples{
study <- read_mztab(mztab_example("study-2.1.mztab"))
study$metadata$contact <- list(list(name = "Given Family", email = "name@example.org"))
study$tables$SML$opt_global_checked <- "yes"
path <- tempfile(fileext = ".mztab")
write_mztab(study, path)
grep("contact", readLines(path), value = TRUE)
}
