\name{mztab-package}
\alias{mztab-package}
\alias{mztab}
\title{Getting started with mzTab}
\description{
mzTab is the text format in which mass spectrometry labs exchange results. This package reads, checks,
repairs and writes mzTab-M 2.0 and 2.1 (metabolomics) and mzTab 1.0 (proteomics). It works offline.
}
\details{
A file has metadata and up to three tables. In mzTab-M those are the molecules (\code{SML}), their measured
features (\code{SMF}), and the evidence for their identities (\code{SME}). An assay is one measurement of a sample.

\tabular{ll}{
  To analyse a file \tab \code{\link{read_mztab}}, \code{\link{mztab_table}}, \code{\link{as_summarized_experiment}} \cr
  To check or mend one \tab \code{\link{validate_mztab}}, \code{\link{fix_mztab}} \cr
  To make one \tab \code{\link{import_mztab}}, \code{\link{as_mztab}} \cr
  To save one \tab \code{\link{write_mztab}}, \code{\link{convert_mztab}}
}

A failure is a condition of the class \code{mztab_error}, and also \code{mztab_io_error} if the system failed.
An invalid file still reads, with a warning of the class \code{mztab_warning}.
}
\examples{
# Read a file, and look at it.
study <- read_mztab(mztab_example("study-2.1.mztab"))
summary(study)
study$tables$SML[, c("chemical_name", "abundance_assay[1]")]
mztab_table(study, "samples")

# Change it, check it, and save it.
study$metadata$title <- "Identified compounds only"
study$tables$SML <- subset(study$tables$SML, !is.na(chemical_name))
attr(validate_mztab(study), "valid")
write_mztab(study, tempfile(fileext = ".mztab"))

# Make a file from a feature table.
import_mztab(mztab_example("mzmine-quant.csv"), mztab_example("mzmine-samples.csv"))
}
