# Times trtswitch, on all cores, for the benchmarks `peer` and `daily-grid`.
#   Rscript peer.R FILE REPLICATES JOB...
# FILE has a row for each interval between visits. A line is printed for each job: its name, its seconds and its hazard ratio.
arguments <- commandArgs(trailingOnly = TRUE)
replicates <- as.integer(arguments[2])

intervals <- read.csv(arguments[1])
names(intervals)[names(intervals) == "time"] <- "stop"
names(intervals)[names(intervals) == "event"] <- "died"
intervals$drug <- as.integer(intervals$arm %in% c("Drug", "Experimental"))
intervals$progressed <- as.integer(!is.na(intervals$progression))
intervals$switched <- as.integer(!is.na(intervals$switch))

# Each patient's last row, with the share of time on the drug, and the ECOG score at progression.
patients <- function() {
  last <- intervals[!duplicated(intervals$id, fromLast = TRUE), ]
  last$share <- ifelse(last$switched == 1, 1 - last$switch / last$stop, last$drug)
  progressing <- intervals[which(intervals$start == intervals$progression), ]
  last$ecog <- progressing$ecog[match(last$id, progressing$id)]
  last$ecog[is.na(last$ecog)] <- 0
  last
}

# A row for each day on which a control patient could switch: from progression until the switch. Other rows stay whole.
daily <- function() {
  could_switch <- with(intervals, drug == 0 & progressed == 1 & start >= progression & (switched == 0 | start < switch))
  pieces <- ifelse(could_switch, intervals$stop - intervals$start, 1)
  days <- intervals[rep(seq_along(pieces), pieces), ]
  is_split <- rep(could_switch, pieces)
  is_last <- sequence(pieces) == rep(pieces, pieces)
  days$start <- days$start + sequence(pieces) - 1
  days$stop[is_split] <- days$start[is_split] + 1
  days$died <- days$died * is_last

  # The row that ends on the day of progression carries that day's measurement, on which a switch of that day is decided.
  since <- days$stop - days$progression
  on_the_day <- which(since == 0 & duplicated(days$id, fromLast = TRUE))
  days$ecog[on_the_day] <- days$ecog[on_the_day + 1]
  days$after <- as.integer(!is.na(since) & since >= 0)
  days$same_day <- as.integer(!is.na(since) & since == 0)
  days$since <- ifelse(days$after == 1, since, 0)
  days
}

run <- function(method, data, ...) {
  force(data)
  estimate <- getExportedValue("trtswitch", method)
  seconds <- system.time(fit <- suppressWarnings(estimate(
    data, id = "id", event = "died", treat = "drug", boot = TRUE, n_boot = replicates, seed = 1, ...
  )))
  c(seconds[["elapsed"]], fit$hr)
}

by_patient <- function(method, ...) run(method, patients(), time = "stop", censor_time = "cutoff", ...)

by_interval <- function(method, data, ...) {
  run(method, data, tstart = "start", tstop = "stop", swtrt = "switched", swtrt_time = "switch", ...)
}

g_estimation <- function(data, ...) {
  by_interval("tsegest", data, censor_time = "cutoff", pd = "progressed", pd_time = "progression", gridsearch = FALSE, ...)
}

weighted <- function(method) by_interval(method, intervals, base_cov = "poor", numerator = "poor", denominator = c("poor", "ecog", "age"))

# A search for the root is the peer's fastest setting. Its default is a grid.
jobs <- list(
  rpsftm = function() by_patient("rpsftm", rx = "share", gridsearch = FALSE),
  ipe = function() by_patient("ipe", rx = "share"),
  tse = function() {
    by_patient(
      "tsesimp", pd = "progressed", pd_time = "progression", swtrt = "switched", swtrt_time = "switch", base2_cov = c("poor", "ecog")
    )
  },
  `tse-gest` = function() g_estimation(intervals, base_cov = "poor", conf_cov = c("poor", "ecog", "age")),
  ipcw = function() weighted("ipcw"),
  msm = function() weighted("msm"),
  `daily-tse-gest` = function() g_estimation(daily(), conf_cov = c("ecog", "same_day", "since"), ns_df = 0),
  `daily-ipcw` = function() {
    # The peer's bootstrap fails without a baseline covariate, so it gets one that means nothing.
    days <- transform(daily(), idle = as.integer(factor(id)) %% 3)
    by_interval("ipcw", days, base_cov = "idle", numerator = "idle", denominator = c("idle", "ecog", "after", "same_day", "since"))
  }
)

for (job in arguments[-(1:2)]) {
  cat(job, format(jobs[[job]](), digits = 8), "\n")
}
