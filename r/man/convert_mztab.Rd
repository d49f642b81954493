\name{convert_mztab}
\alias{convert_mztab}
\title{Convert between forms and versions}
\description{
Writes a file as tab or JSON, and perhaps in another version. It refuses to lose content.
}
\usage{
convert_mztab(x, file, to_version = NULL, lossy = FALSE, plain_json = FALSE,
              encoding = NULL)
}
\arguments{
  \item{x}{A path, a raw vector, a connection, or what \code{\link{read_mztab}} gave.}
  \item{file}{A path, as for \code{\link{write_mztab}}.}
  \item{to_version}{\code{"1.0"}, \code{"2.0"} or \code{"2.1"}.}
  \item{lossy}{Whether what the version cannot hold may be dropped, with a warning.}
  \item{plain_json}{As for \code{\link{write_mztab}}.}
  \item{encoding}{The encoding of the input, such as \code{"shift_jis"}. It is otherwise told from the content.}
}
\value{
\code{file}, invisibly.
}
\examples{
path <- convert_mztab(mztab_example("study-2.1.mztab"), tempfile(fileext = ".json"))
read_mztab(path)
}
