\name{fix_mztab}
\alias{fix_mztab}
\title{Repair a file}
\description{
Makes the repairs that leave no doubt, and asks for what only you know. It never invents a value.
}
\usage{
fix_mztab(x, file = NULL, guess = FALSE, answers = list(), metadata = NULL,
          select = character(), strict = FALSE, recipient = NULL,
          ignore = character(), mapping = "standard", obo = character(),
          encoding = NULL)
}
\arguments{
  \item{x}{A path, a raw vector, a connection, or what \code{\link{read_mztab}} gave.}
  \item{file}{Where to write the result, if anywhere.}
  \item{guess}{Whether to make the likely repairs too.}
  \item{answers}{Values, with their keys as names. A term's accession or name will do. \code{[*]} stands for every index.}
  \item{metadata}{A file of answers, such as a filled \code{template}.}
  \item{select}{The codes of the only rules to repair.}
  \item{strict}{Whether every breach of a MUST is an error, harmless ones too.}
  \item{recipient}{\code{"jmztab-m"} or \code{"metabolights"}, to judge the file as that will.}
  \item{ignore}{The codes of rules to turn off.}
  \item{mapping}{Which terms each field takes: \code{"standard"}, \code{"metabolights"}, or a CvMapping file.}
  \item{obo}{OBO files with further vocabularies.}
  \item{encoding}{The encoding of the input, such as \code{"shift_jis"}. It is otherwise told from the content.}
}
\value{
A list.
  \item{mztab}{The repaired file.}
  \item{valid}{Whether no error is left.}
  \item{repairs, diagnostics}{Data frames of what was mended, and of what is left.}
  \item{questions}{A data frame with a \code{key}, \code{why} it is needed, and an \code{example} that is not the answer.}
  \item{template}{Those questions as lines to fill in.}
  \item{withheld}{The rules whose repairs would have brought up another error.}
}
\examples{
broken <- mztab_example("export.mztab")
fix_mztab(broken, guess = TRUE)$questions$key

answers <- list(
  quantification_method = "MS:1001834",
  "ms_run[*]-scan_polarity[1]" = "positive scan"
)
fixed <- fix_mztab(broken, tempfile(fileext = ".mztab"), guess = TRUE, answers = answers)
fixed$valid
}
