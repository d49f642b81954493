\name{as_summarized_experiment}
\alias{as_summarized_experiment}
\alias{as_mztab}
\title{To and from SummarizedExperiment}
\description{
\code{as_summarized_experiment} gives the abundances with what describes their rows and columns. \code{as_mztab} makes a
new mzTab-M file of a SummarizedExperiment, which it imports as a feature table.
}
\usage{
as_summarized_experiment(x, table = NULL)

as_mztab(x, ..., assay = 1L)
}
\arguments{
  \item{x}{What \code{\link{read_mztab}} gave; for \code{as_mztab}, a SummarizedExperiment.}
  \item{table}{A row prefix such as \code{"SMF"}. It is otherwise the first table with abundances.}
  \item{\dots}{The options of \code{\link{import_mztab}}.}
  \item{assay}{The name or number of the matrix with the abundances.}
}
\details{
The way back is an import, with \code{rowData} as the columns of the features and \code{colData} as the sample sheet.
So the metadata is made anew. An experiment that came from a file remembers its id, software, unit, polarity and
quantification method. Any other needs \code{polarity}, \code{software} and \code{unit}. To keep all metadata, change the
\code{tables} of the file instead.
}
\value{
A SummarizedExperiment with the matrix \code{abundance}; an object as \code{\link{read_mztab}} gives it.
}
\examples{
if (requireNamespace("SummarizedExperiment", quietly = TRUE)) {
  study <- read_mztab(mztab_example("study-2.1.mztab"))
  experiment <- as_summarized_experiment(study, "SMF")
  print(experiment)
  dark <- as_mztab(experiment[, experiment$roast == "dark"])
  attr(validate_mztab(dark), "valid")
}
}
