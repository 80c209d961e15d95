# Holds what peddiff reads from kinship2's own objects against the tables that they were made of.
# Run it with both packages installed.

library(kinship2)
library(peddiff)

as_kinship2 <- function(table, ...) {
  kinship2::pedigree(table$id, table$father, table$mother, table$sex, ...)
}
expect_distance <- function(a, b, expected) {
  result <- ped_distance(a, b, labels = "all")
  stopifnot(result$optimal, result$distance == expected)
}

herd <- ped_simulate(size = 20, generations = 5)
object <- as_kinship2(herd)
stopifnot(identical(ped_read(object), ped_read(herd)))
expect_distance(as.data.frame(object), herd, 0)

# Numbers for IDs, from 100000 up, with 0 for no parent.
numbered <- herd
numbered[1:3] <- lapply(herd[1:3], match, herd$id)
numbered[1:3] <- lapply(numbered[1:3], function(row) ifelse(is.na(row), 0, row * 1e5))
expect_distance(as_kinship2(numbered), numbered, 0)

# Two families with the same IDs, together and one at a time.
twice <- cbind(family = rep(c("east", "west"), each = nrow(herd)), rbind(herd, herd))
families <- as_kinship2(twice, famid = twice$family)
expect_distance(families, twice, 0)
expect_distance(families["west"], herd, 0)
stopifnot(nrow(ped_read(families)) == nrow(twice))

# Whoever is taken out takes two links along, unless a founder.
is_sampled <- seq_len(nrow(herd)) %% 3L == 0L
shrunk <- pedigree.shrink(object, is_sampled, as.integer(is_sampled), maxBits = 1000)
lost <- 2 * (sum(object$findex > 0L) - sum(shrunk$pedObj$findex > 0L))
stopifnot(lost > 0, ped_distance(object, shrunk)$distance == lost)
