\name{validate_mztab}
\alias{validate_mztab}
\alias{print.mztab_report}
\title{List all that is wrong with a file}
\description{
Applies all rules of the standard. An object is judged as it would be written.
}
\usage{
validate_mztab(x, strict = FALSE, recipient = NULL, ignore = character(),
               mapping = "standard", obo = character(), encoding = NULL)
}
\arguments{
  \item{x}{A path, a raw vector, a connection, or what \code{\link{read_mztab}} gave.}
  \item{strict}{Whether every breach of a MUST is an error, harmless ones too.}
  \item{recipient}{\code{"jmztab-m"} or \code{"metabolights"}, to judge the file as that will.}
  \item{ignore}{The codes of rules to turn off.}
  \item{mapping}{Which terms each field takes: \code{"standard"}, \code{"metabolights"}, or a CvMapping file.}
  \item{obo}{OBO files with further vocabularies.}
  \item{encoding}{The encoding of the input, such as \code{"shift_jis"}. It is otherwise told from the content.}
}
\value{
A data frame with a row for each finding, and the columns \code{severity}, \code{code}, \code{line}, \code{column}, \code{message},
\code{count}, \code{help} and \code{pointer} (the place in JSON). Its attribute \code{valid} says whether there is no error, and
\code{verdict} says that in words.
}
\examples{
found <- validate_mztab(mztab_example("export.mztab"))
found[, c("severity", "code", "line")]
attr(found, "valid")
}
