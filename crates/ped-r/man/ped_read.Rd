\name{ped_read}
\alias{ped_read}
\title{Read and Check a Pedigree}
\description{
Reads a pedigree as every function of the package does, and gives it as a plain data frame.
}
\usage{
ped_read(pedigree, ..., progress = interactive())
}
\arguments{
\item{pedigree}{One of:
  \itemize{
  \item the path of a table, a workbook, GEDCOM, or a file of PLINK, COLONY, BLUPF90 or another tool;
  \item a data frame or a matrix, which is read as the same table in a file would be;
  \item the list that sequoia returns, of which \code{Pedigree} is read, or else \code{PedigreePar};
  \item a \code{pedigree}, \code{pedigreeList} or \code{pedigree.shrink} of kinship2;
  \item a \code{ped} of pedtools, or a list of them.
  }}
\item{...}{Options that override a guess. In a comparison of two pedigrees, those down to
  \code{sheet} can end in \code{_a} or \code{_b} to hold for one.
  \describe{
  \item{\code{columns}}{the roles in order, as \code{c("id", "mother", "father")}, or the columns
    of some roles, as \code{c(father = "Bull")}}
  \item{\code{missing}}{all the words that mean no parent}
  \item{\code{sex_codes}}{how male and female are written, as \code{c(2, 1)}}
  \item{\code{id_map}}{IDs to rename: a vector of new IDs named by the old, or a data frame or file
    of two columns}
  \item{\code{format}}{such as \code{"table"}, \code{"plink"}, \code{"colony"} or \code{"sequoia"}}
  \item{\code{separator}, \code{header}, \code{encoding}, \code{sheet}}{for files}
  \item{\code{key}}{where there are family IDs, whether an \code{"individual"} ID is enough or the
    \code{"family"} is part of it}
  \item{\code{gedcom_key}}{what identifies a person in GEDCOM: \code{"uid"}, \code{"name"},
    \code{"name-only"}, \code{"refn"} or \code{"xref"}}
  }}
\item{progress}{Whether long work shows its progress.}
}
\details{
The columns are found by their names, such as \code{id}, \code{sire} and \code{dam}, or else by what
they hold. \code{NA}, \code{NaN}, \code{""} and \code{0} mean no parent.

IDs are text. A number is the same ID whether it is an integer, a double or a factor level, so
\code{1e5} is \code{"100000"} and \code{1081.0} is \code{"1081"}. The text \code{"007"} stays as it
is; \code{read.csv} makes 7 of it unless it is given \code{colClasses = "character"}. Text is taken
in the \code{\link{Encoding}} that it declares.
}
\value{
A data frame of \code{id}, \code{father}, \code{mother} and \code{sex}, with a row for everyone.
If the parents' roles are unknown, their columns are \code{parent1} and \code{parent2}.
}
\examples{
ped_read(data.frame(animal = factor(c("007", "100000")), dam = NA, sire = c(1e5, NA)))
ped_read(cbind("kid", "bella", "rex"), columns = c("id", "mother", "father"))
}
