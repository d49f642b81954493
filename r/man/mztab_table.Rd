\name{mztab_table}
\alias{mztab_table}
\title{A table that is derived from a file}
\description{
Joins the tables with the design of the study.
}
\usage{
mztab_table(x, name)
}
\arguments{
  \item{x}{What \code{\link{read_mztab}} gave.}
  \item{name}{\code{"samples"} has a row for each assay, \code{"matrix"} a column for each, and \code{"long"} a row for each abundance.
    \code{"matrix:SMF"} and \code{"long:SMF"} take another table than the first.}
}
\value{
A data frame.
}
\examples{
study <- read_mztab(mztab_example("study-2.1.mztab"))
aggregate(abundance ~ chemical_name + roast, mztab_table(study, "long"), mean)
}
