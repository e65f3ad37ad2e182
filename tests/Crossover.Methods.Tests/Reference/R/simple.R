# itt, cas, eas and ttdv. Like every method, each takes the trial and the options.

itt <- function(trial, o) c(outcomes(trial$patients, o, plain = TRUE), hr.p = 2 * pnorm(-abs(logrank(trial$patients, o))))

cas <- function(trial, o) {
  d <- trial$patients
  switched <- !is.na(d$S)
  d$stop[switched] <- d$S[switched]
  d$event[switched] <- 0
  outcomes(d, o, plain = TRUE)
}

eas <- function(trial, o) outcomes(trial$patients[is.na(trial$patients$S), ], o, plain = TRUE)

ttdv <- function(trial, o) {
  d <- cut_at_switch(trial$patients)
  d$treated <- abs(d$arm - d$after)
  modelled_outcomes(d[d$after == 0, ], o, hazard_ratio(d, o, "treated"), plain = TRUE)
}
