test_that("numbers are the same IDs in every type", {
  types <- list(
    as.integer, as.double, factor, I, as.list, function(x) replace(x, is.na(x), NaN)
  )
  for (id in types[1:5]) {
    for (parent in types) {
      herd <- list2DF(list(
        id = id(c(1e5, 1081, 7)), sire = parent(c(NA, NA, 1e5)), dam = parent(c(NA, NA, 1081.0))
      ))
      expect_identical(links(herd), "7<100000+1081")
    }
  }
  numbers <- cbind(id = c(1e5, 7), dam = 0, sire = c(NA, 1e5))
  expect_identical(links(numbers), "7<100000+NA")
})

test_that("text is kept, and the text NA is not a missing ID", {
  herd <- data.frame(id = c("007", "7", "NA"), sire = c("", "007", NA), dam = NA)
  expect_identical(suppressWarnings(ped_read(herd))$id, c("007", "7", "NA"))
})

test_that("long text and missing levels keep their rows", {
  ids <- strrep(c("a", "b", "c"), c(900L, 1L, 500L))
  herd <- data.frame(id = ids, sire = c(NA, ids[1:2]), dam = NA_character_)
  expected <- paste0(ids[2:3], "<", ids[1:2], "+NA")
  expect_identical(links(herd), expected)
  expect_identical(links(list2DF(lapply(herd, factor))), expected)
  expect_identical(links(list2DF(lapply(herd, addNA))), expected)
  # Every other ID is long, so a sample of them misleads.
  uneven <- data.frame(id = paste0(c("", strrep("x", 200L)), 1:1500), sire = NA, dam = NA)
  expect_identical(ped_read(uneven)$id, uneven$id)
})

test_that("text is read in the encoding that it declares", {
  zoe <- "Zo\u00eb"
  latin1 <- iconv(zoe, "UTF-8", "latin1")
  bytes <- `Encoding<-`(zoe, "bytes")
  # In Latin-1 these two letters have the bytes of one in UTF-8.
  double <- "\u00c3\u00a9"
  herd <- data.frame(
    id = c(latin1, "a", "b", iconv(double, "UTF-8", "latin1")),
    dam = c(NA, "Zoe\u0308", bytes, zoe), sire = NA
  )
  expected <- paste0(c("a", "b", double), "<NA+", zoe)
  expect_identical(links(herd), expected)
  expect_identical(links(transform(herd, id = factor(id))), expected)

  locale <- Sys.getlocale("LC_CTYPE")
  on.exit(Sys.setlocale("LC_CTYPE", locale))
  Sys.setlocale("LC_CTYPE", "C")
  herd$dam[2L] <- `Encoding<-`(zoe, "unknown")
  expect_identical(links(herd), expected)
})

test_that("text in an undeclared encoding is guessed, with a warning", {
  herd <- data.frame(id = c("a", "Zo\xeb"), sire = NA, dam = NA)
  expect_warning(read <- ped_read(herd), "herd, row 2: the text is not UTF-8")
  expect_identical(read$id[2L], "Zo\u00eb")
  herd$id <- factor(herd$id, levels = c("Zo\xeb", "unused\xeb", "a"))
  expect_warning(read <- ped_read(herd), "herd, row 2: the text is not UTF-8")
  expect_identical(read$id, c("a", "Zo\u00eb"))
})

test_that("a long column is whole whatever turns up late in it", {
  ids <- c(paste0("animal", 1:140000), "Zo\u00eb")
  herd <- data.frame(id = iconv(ids, "UTF-8", "latin1"), sire = NA, dam = NA, remark = "")
  herd$remark[20000L] <- strrep("long ", 100000L)
  expect_identical(ped_read(herd)$id, ids)
  herd$id <- factor(herd$id)
  expect_identical(ped_read(herd)$id, ids)
  herd$id <- c(ids[-length(ids)], "Zo\xeb")
  expect_warning(ped_read(herd), "herd, row 140001: the text is not UTF-8")
  expect_identical(tryCatch(ped_read(herd), warning = function(w) "left"), "left")
  numbered <- data.frame(id = factor(c(50001:99999, 1e5)), sire = NA, dam = NA)
  expect_identical(ped_read(numbered)$id, as.character(50001:100000))
})

test_that("what read.csv and subsetting do to a table is undone", {
  ewes <- read.csv(text = "id,sire,dam,sex\nann,,,F\nbea,,ann,F")
  expect_identical(ped_read(ewes)$sex, c("female", "female"))
  expect_identical(links(ewes[c(2L, 2L), ]), "bea<NA+ann")
  expect_identical(links(data.frame(ewes[-1L], row.names = ewes$id)), "bea<NA+ann")
  ewes$genotypes <- matrix(0L, 2L, 3L)
  ewes$born <- as.Date("2020-04-01")
  expect_identical(links(ewes), "bea<NA+ann")
  fam <- read.table(text = "f rex 0 0 1 -9\nf bella 0 0 2 -9\nf kid rex bella 2 -9")
  expect_identical(links(fam), "kid<rex+bella")
})

test_that("sequoia's list is read with its own dummy prefixes", {
  run <- function(dams) {
    list(
      Specs = data.frame(DummyPrefixFemale = "D.", DummyPrefixMale = "M"),
      PedigreePar = data.frame(id = c("a", "b"), dam = NA, sire = NA),
      Pedigree = data.frame(id = c("a", "b"), dam = dams, sire = "M0001", LLRdam = 1.5)
    )
  }
  one <- run(c("D.0001", "D.0002"))
  result <- ped_distance(one, run(c("D.0002", "D.0001")))
  expect_identical(c(result$distance, result$labels), c(0L, 2L))
  expect_identical(links(one["PedigreePar"]), character())
})

test_that("kinship2's objects are read", {
  sex <- factor(1:3, 1:4, c("male", "female", "unknown", "terminated"))
  trio <- list(id = c(1e5, 2, 3), findex = c(0L, 0L, 1L), mindex = c(0L, 0L, 2L), sex = sex)
  expect_identical(links(structure(trio, class = "pedigree")), "3<100000+2")
  shrunk <- list(pedObj = structure(trio, class = "pedigree"), idTrimmed = 4)
  expect_identical(links(structure(shrunk, class = "pedigree.shrink")), "3<100000+2")
  two <- list(
    famid = rep(1:2, each = 3L), id = rep(1:3, 2L),
    findex = c(0L, 0L, 1L, 0L, 0L, 4L), mindex = c(0L, 0L, 2L, 0L, 0L, 5L), sex = rep(sex, 2L)
  )
  two <- structure(two, class = "pedigreeList")
  expect_identical(suppressMessages(links(two)), c("1:3<1:1+1:2", "2:3<2:1+2:2"))
})

test_that("pedtools' objects are read", {
  trio <- function(ids) {
    part <- list(ID = ids, FIDX = c(0L, 0L, 1L), MIDX = c(0L, 0L, 2L), SEX = c(1L, 2L, 0L))
    structure(c(part, FAMID = ""), class = "ped")
  }
  one <- trio(c("fa", "mo", "kid"))
  expect_identical(ped_read(one)$sex, c("male", "female", "unknown"))
  expect_identical(links(list(one, trio(c("x", "y", "z")))), c("kid<fa+mo", "z<x+y"))
  twice <- structure(list(one, one), class = c("pedList", "list"))
  expect_identical(suppressMessages(links(twice)), c("1:kid<1:fa+1:mo", "2:kid<2:fa+2:mo"))
  one$LOOP_BREAKERS <- cbind(orig = 1L, copy = 3L)
  expect_error(ped_read(one), "loops are broken")
})

test_that("bad input is an error with its row and cause", {
  herd <- data.frame(id = c("x", "y", "y"), sire = c(NA, "x", "z"), dam = NA)
  error <- expect_error(ped_distance(true, herd), class = "peddiff_error")
  expect_match(conditionMessage(error), 'herd, row 3: "y" already has a row.*\\(row 2\\)')
  expect_identical(error[c("source", "row")], list(source = "herd", row = 3L))
  herd$id[2L] <- NA
  expect_error(ped_read(herd), "row 2: an ID is empty")
  expect_error(ped_read(herd[0L, ]), "no rows")
  expect_error(ped_read(data.frame()), "no rows")
  expect_error(ped_read("absent.tsv"), "absent.tsv: no such file")
  for (other in list(NULL, 1:3, c("a", "b"), NA_character_, list(), list(1), sum)) {
    expect_error(ped_read(other), "other: expected one path", class = "peddiff_error")
  }
})
