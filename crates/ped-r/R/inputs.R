# Pedigrees as the compiled code takes them: a path, or a named list of columns.

as_inputs <- function(pedigrees) {
  titles <- as_utf8(as.character(names(pedigrees)), "the names")
  structure(Map(as_input, as.list(pedigrees), titles), names = titles)
}

as_input <- function(pedigree, name) {
  if (is_path(pedigree)) {
    return(as_utf8(path.expand(pedigree), name))
  }
  columns <- as_columns(pedigree, name)
  titles <- as_utf8(as.character(names(columns)), name)
  structure(lapply(columns, as_cells, name), names = titles[seq_along(columns)])
}

is_path <- function(x) {
  is.character(x) && length(x) == 1L && is.null(dim(x)) && !is.na(x)
}

as_columns <- function(x, name) {
  if (is.data.frame(x)) {
    row_names <- if (.row_names_info(x) > 0L) attr(x, "row.names")
    with_row_names(as.list(x), row_names)
  } else if (is.matrix(x)) {
    columns <- lapply(seq_len(ncol(x)), function(column) x[, column])
    titles <- if (is.null(colnames(x))) character(ncol(x)) else colnames(x)
    with_row_names(structure(columns, names = titles), rownames(x))
  } else if (is_sequoia(x)) {
    as_columns(sequoia_pedigree(x), name)
  } else if (is_kinship2(x)) {
    kinship2_columns(x)
  } else if (is_pedtools(x)) {
    pedtools_columns(x, name)
  } else {
    expected <- "one path, a data frame, a matrix, or an object of sequoia, kinship2 or pedtools"
    refuse(sprintf("%s: expected %s, not this %s", name, expected, class(x)[1L]), name)
  }
}

# The IDs may be the row names, which write.csv would put in a first column with no name.
with_row_names <- function(columns, row_names) {
  has_header <- !all(grepl("^([VX][0-9]+)?$", names(columns)))
  is_new <- is.character(row_names) && has_header &&
    !identical(row_names, as.character(columns[[1L]]))
  if (is_new) c(list(row_names), columns) else columns
}
