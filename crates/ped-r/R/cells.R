# One column as the compiled code takes it: integers, doubles, or text in pieces.
# `source` names its pedigree or option.

as_cells <- function(x, source) {
  if (length(dim(x)) > 1L) {
    # A matrix within a data frame holds genotypes or scores, not IDs.
    rep(NA_integer_, nrow(x))
  } else if (is.factor(x)) {
    factor_cells(x, source)
  } else if (is.list(x) && !inherits(x, "POSIXlt")) {
    text_cells(vapply(x, list_cell, "", USE.NAMES = FALSE), source)
  } else if (is.logical(x)) {
    # read.csv makes FALSE of a column of sexes that are all F.
    text_cells(c("F", "T")[x + 1L], source)
  } else if (is.numeric(x) && !inherits(x, "integer64")) {
    x
  } else {
    text_cells(as.character(x), source)
  }
}

text_cells <- function(text, source) {
  force(source)
  pieces(text, as_utf8(text, source))
}

factor_cells <- function(x, source) {
  force(source)
  codes <- as.integer(x)
  pieces(levels(x), as_utf8(unabbreviated(levels(x)), source, codes), codes)
}

# A function that gives some of the cells, as src/joined.c describes. `mended` is the same text in
# UTF-8. That takes time, so R's lazy argument is evaluated only where it is needed.
pieces <- function(text, mended, codes = NULL) {
  text <- as.character(text)
  piece <- function(rows, is_mended) {
    is_utf8_native <- is_mended || l10n_info()[["UTF-8"]]
    .Call(c_joined, if (is_mended) mended else text, codes, rows, is_utf8_native)
  }
  count <- length(if (is.null(codes)) text else codes)
  structure(piece, count = as.double(count), is_factor = !is.null(codes))
}

list_cell <- function(cell) {
  if (!is.atomic(cell) || length(cell) != 1L || is.na(cell)) {
    return(NA_character_)
  }
  if (is.numeric(cell)) unabbreviated(as.character(cell)) else as.character(cell)
}

# factor(100000) has the level "1e+05".
unabbreviated <- function(levels) {
  short <- grep("e+", levels, fixed = TRUE, useBytes = TRUE)
  short <- short[grepl("^[1-9](\\.[0-9]+)?e\\+[0-9]{2}$", levels[short], useBytes = TRUE)]
  levels[short] <- sprintf("%.0f", as.numeric(levels[short]))
  levels
}

# Text in its declared encoding, or else the locale's, as UTF-8. `codes` says which of it is in
# each row.
as_utf8 <- function(text, source, codes = seq_along(text)) {
  encoding <- Encoding(text)
  latin1 <- which(encoding == "latin1")
  text[latin1] <- enc2utf8(text[latin1])
  if (!l10n_info()[["UTF-8"]]) {
    native <- which(encoding == "unknown")
    converted <- iconv(text[native], "", "UTF-8")
    text[native[!is.na(converted)]] <- converted[!is.na(converted)]
  }
  # What is left was read without its encoding. The reader of files makes the same guess.
  invalid <- which(!validUTF8(text))
  text[invalid] <- iconv(text[invalid], "CP1252", "UTF-8", sub = "byte")
  rows <- if (length(invalid) > 0L) which(codes %in% invalid)
  if (length(rows) > 0L) {
    caution(sprintf(
      "%s, row %d: the text is not UTF-8 and declares no other encoding; read as Windows-1252",
      source, rows[1L]
    ))
  }
  text
}
