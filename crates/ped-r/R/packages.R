# The objects of other packages. They are plain lists, so the packages need not be installed.

is_sequoia <- function(x) {
  is.list(x) && !is.data.frame(x) && is.data.frame(sequoia_pedigree(x))
}

# Parentage assignment alone gives only the second.
sequoia_pedigree <- function(x) {
  x <- unclass(x)
  if (is.null(x[["Pedigree"]])) x[["PedigreePar"]] else x[["Pedigree"]]
}

# Sets `dummy` if a run of sequoia named its dummies otherwise than F0001 and M0001.
with_sequoia_dummies <- function(options, pedigrees) {
  prefixes <- unlist(lapply(Filter(is_sequoia, pedigrees), function(run) {
    specs <- as.list(run[["Specs"]])
    vapply(specs[grep("^DummyPrefix", names(specs))], as.character, "")
  }))
  prefixes <- setdiff(prefixes, c("F", "M", "H", NA))
  if (length(prefixes) > 0L && is.null(options[["dummy"]]) && !isTRUE(options[["no_dummies"]])) {
    own <- paste(gsub("([][\\\\.+*?(){}|^$])", "\\\\\\1", prefixes), collapse = "|")
    options$dummy <- sprintf("^((%s)[0-9]{4,5}|[FMH]0[0-9]{3,4})$", own)
  }
  options
}

is_kinship2 <- function(x) {
  is.list(x) && inherits(x, c("pedigree", "pedigreeList", "pedigree.shrink"))
}

kinship2_columns <- function(x) {
  x <- unclass(if (inherits(x, "pedigree.shrink")) x[["pedObj"]] else x)
  family <- if (!is.null(x[["famid"]])) list(family = x[["famid"]])
  c(family, indexed_columns(x[["id"]], x[["findex"]], x[["mindex"]], x[["sex"]]))
}

# pedtools has one object for each connected part.
is_pedtools <- function(x) {
  is_part <- function(part) is.list(part) && inherits(part, "ped")
  is_part(x) || (is.list(x) && length(x) > 0L && all(vapply(x, is_part, NA)))
}

pedtools_columns <- function(x, name) {
  parts <- lapply(if (inherits(x, "ped")) list(x) else unname(unclass(x)), unclass)
  frames <- Map(parts, seq_along(parts), f = function(part, position) {
    if (length(part[["LOOP_BREAKERS"]]) > 0L) {
      refuse(sprintf("%s: its loops are broken; pedtools::tieLoops() mends them", name), name)
    }
    sex <- c("unknown", "male", "female")[part[["SEX"]] + 1L]
    family <- if (isTRUE(nzchar(part[["FAMID"]]))) part[["FAMID"]] else as.character(position)
    columns <- indexed_columns(part[["ID"]], part[["FIDX"]], part[["MIDX"]], sex)
    c(list(family = rep(family, length(sex))), columns)
  })
  columns <- do.call(Map, c(list(f = c), frames))
  # The parts' families are mostly made up, and matter only if they tell two individuals apart.
  if (anyDuplicated(columns$id) > 0L) columns else columns[-1L]
}

# The columns of a pedigree whose parents are row numbers, with 0 for none.
indexed_columns <- function(id, fathers, mothers, sex) {
  parent <- function(rows) id[replace(rows, rows == 0L, NA_integer_)]
  list(id = id, father = parent(fathers), mother = parent(mothers), sex = sex)
}
