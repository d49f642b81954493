\name{mztab_parameter}
\alias{mztab_parameter}
\title{A term of a vocabulary, or a name of your own}
\description{
Metadata has terms in this form. Where one is wanted, its text will do too.
}
\usage{
mztab_parameter(name, accession = "", value = "",
                label = sub(":.*", "", accession))
}
\arguments{
  \item{name}{The term's name.}
  \item{accession}{Such as \code{"MS:1000584"}.}
  \item{value}{Its value, if it has one.}
  \item{label}{The label of its vocabulary.}
}
\value{
A list with those four texts. \code{format} gives it as a file has it.
}
\examples{
study <- read_mztab(mztab_example("study-2.1.mztab"))
study$metadata$ms_run[[1]]$format <- mztab_parameter("Thermo RAW format", "MS:1000563")
study$metadata$ms_run[[1]]$format
}
