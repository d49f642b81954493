\name{read_mztab}
\alias{read_mztab}
\alias{print.mztab}
\alias{summary.mztab}
\title{Read an mzTab file}
\description{
Reads a whole file. Its version, its form (tab or JSON), its encoding and its compression are told from
its content. An invalid file still reads, with a warning.
}
\usage{
read_mztab(file, encoding = NULL)

\method{print}{mztab}(x, ...)

\method{summary}{mztab}(object, ...)
}
\arguments{
  \item{file}{A path, a raw vector or a connection.}
  \item{encoding}{The encoding of the input, such as \code{"shift_jis"}. It is otherwise told from the content.}
  \item{x, object}{What \code{read_mztab} gave.}
  \item{\dots}{Not used.}
}
\details{
In a table, \code{null} and a cell that cannot be read are \code{NA}, and \code{NaN} stays \code{NaN}. A cell that has several
values is one text, joined as in the file. Whole numbers are integers if they all fit, or else doubles if
those are exact, or else text. So no id is rounded.

In the metadata, \code{ms_run[2]-format} is \code{metadata$ms_run[[2]]$format}. Each element has its index in the file
as \code{id}, which differs from its place only if the file skips indices. A reference is such an \code{id}, and a term
is an \code{\link{mztab_parameter}}.
}
\value{
A list of the class \code{mztab}, which can be changed, and saved with \code{saveRDS}.
  \item{version}{Such as \code{"2.1.0-M"}.}
  \item{metadata}{The keys as nested lists.}
  \item{tables}{A data frame for each row prefix, with the file's own column names.}
  \item{diagnostics}{What reading found. \code{\link{validate_mztab}} applies all rules.}
}
\examples{
study <- read_mztab(mztab_example("study-2.1.mztab"))
study
study$metadata$ms_run[[1]]$format$accession
vapply(study$metadata$assay, function(assay) assay$name, "")
str(study$tables$SMF[, 1:8])
}
