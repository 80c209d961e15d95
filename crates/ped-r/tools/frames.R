# Times the comparison of two data frames of a million rows beside that of their files.
# Run it with an optimised peddiff installed, and ped on the PATH.

library(peddiff)
rounds <- 21L
set.seed(1L)

# Each form's time over that of the files in the same round, whose order is random.
report <- function(title, forms) {
  time <- function(pair) {
    taken <- system.time(result <- ped_distance(pair[[1L]], pair[[2L]]))
    c(seconds = taken[["elapsed"]], distance = result$distance)
  }
  runs <- replicate(rounds, vapply(sample(forms), time, numeric(2L))[, names(forms)])
  distance <- unique(c(runs["distance", , ]))
  stopifnot(length(distance) == 1L)
  files <- runs["seconds", "files", ]
  cat(sprintf("%s: distance %d, files %.2f s\n", title, distance, median(files)))
  for (form in setdiff(names(forms), "files")) {
    ratio <- quantile(runs["seconds", form, ] / files)
    cat(sprintf("  %-10s%.2f (quartiles %.2f and %.2f)\n", form, ratio[3L], ratio[2L], ratio[4L]))
  }
}

as_text <- function(files) {
  read <- function(...) lapply(files, read.delim, na.strings = "0", ...)
  list(files = files, frames = read(), factors = read(stringsAsFactors = TRUE))
}

written <- function(frames, suffix) {
  files <- list(paste0("a", suffix), paste0("b", suffix))
  Map(write.table, frames, files, sep = "\t", na = "0", row.names = FALSE, quote = FALSE)
  files
}

# Eight more columns, as a herd book has.
with_records <- function(frame) {
  for (year in 1:4) {
    frame[paste0("weight", year)] <- sample(300:899, nrow(frame), TRUE) / 10
    frame[paste0("pasture", year)] <- sample(c("north hill", "east", "valley"), nrow(frame), TRUE)
  }
  frame
}

setwd(tempdir())
stopifnot(
  system("ped simulate --size 100000 --generations 10 --uniform -o a.tsv") == 0L,
  system("ped perturb a.tsv --fraction 0.01 --labels all -o b.tsv") == 0L
)
text <- as_text(list("a.tsv", "b.tsv"))
report("text", text)
wide <- written(lapply(text$frames, with_records), ".wide.tsv")
report("text, and eight more columns", as_text(wide))
numbers <- lapply(text$frames, function(frame) {
  frame[1:3] <- lapply(frame[1:3], match, text$frames[[1L]]$id)
  frame
})
report("numbers", list(files = written(numbers, ".numbers.tsv"), frames = numbers))
