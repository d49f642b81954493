\name{import_mztab}
\alias{import_mztab}
\title{Make an mzTab-M file from a feature table}
\description{
Knows the tables of xcms, MZmine, MS-DIAL and other programs by their columns, and plain tables too. What the
tables do not say is asked for in one error. Messages say what was made of them.
}
\usage{
import_mztab(table, samples = NULL, ..., annotations = NULL, encoding = NULL)
}
\arguments{
  \item{table}{A data frame, or a file of CSV, TSV, Parquet or xlsx.}
  \item{samples}{Likewise, with a row for each sample. It may be a list, for the two files of ISA.}
  \item{\dots}{Options, by name.}
  \item{annotations}{A second table with further columns for the same ids.}
  \item{encoding}{The encoding of the input, such as \code{"shift_jis"}. It is otherwise told from the content.}
}
\details{
The options are the flags of the command \code{mztab import}.
\describe{
  \item{\code{to_version}}{\code{"2.1"}, or \code{"2.0"}, which may need \code{assume_charge}.}
  \item{\code{polarity}}{\code{"positive"}, \code{"negative"} or \code{"both"}.}
  \item{\code{software}, \code{unit}, \code{quantification_method}}{Words, or an \code{\link{mztab_parameter}}.}
  \item{\code{rt_unit}, \code{decimal}}{\code{"seconds"} or \code{"minutes"}; \code{"dot"} or \code{"comma"}.}
  \item{\code{columns}}{Columns without a usual name, as in \code{c(mz = "mass")}. The names are \code{id}, \code{mz}, \code{rt},
    \code{charge}, \code{name}, \code{formula} and \code{sample}.}
  \item{\code{layout}, \code{sheet}, \code{abundance}, \code{sample_suffix}, \code{missing}, \code{keep_all}}{How to read the table.}
  \item{\code{id}, \code{reliability}, \code{summarize}}{The file's id; the level of identified features; whether to compute
    the mean and the variation of each study variable.}
}
}
\value{
An object as \code{\link{read_mztab}} gives it.
}
\examples{
features <- data.frame(
  mz = c(195.0877, 138.0549), rt = c(3.53, 0.8), name = c("caffeine", "trigonelline"),
  light = c(841, 513), dark = c(832, 176)
)
samples <- data.frame(sample = c("light", "dark"), roast = c("light", "dark"))
import_mztab(features, samples,
  polarity = "positive", software = "xcms 4.2", unit = "peak area", rt_unit = "minutes"
)
}
