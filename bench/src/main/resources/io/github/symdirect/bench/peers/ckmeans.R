# Runs Ckmeans.1d.dp. The class ClusteringPeers describes the arguments.
library(Ckmeans.1d.dp)

arguments <- commandArgs(trailingOnly = TRUE)
if (length(arguments) == 0) {
  cat("Ckmeans.1d.dp", format(packageVersion("Ckmeans.1d.dp")))
} else {
  header_doubles <- 16
  values <- readBin(arguments[1], "double", file.size(arguments[1]) / 8, endian = "little")[-(1:header_doubles)]
  problems <- matrix(values, ncol = as.integer(arguments[2]))
  k <- as.integer(arguments[3])
  seconds <- system.time(objectives <- apply(problems, 2, function(x) Ckmeans.1d.dp(x, k)$tot.withinss))
  cat(sprintf("%.17g %.17g", seconds[["elapsed"]], sum(objectives)))
}
