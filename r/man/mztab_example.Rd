\name{mztab_example}
\alias{mztab_example}
\title{The example files}
\description{
Their compounds are real, and their measurements are made up.
}
\usage{
mztab_example(name = NULL)
}
\arguments{
  \item{name}{That of a file.}
}
\value{
Its path, or without a name the names of all.
}
\examples{
mztab_example()
}
