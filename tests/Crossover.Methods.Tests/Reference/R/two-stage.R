# tse, tse-gest, atse and eca.

PSI_NAMES <- c("psi", "psi_experimental")

# Each patient who has a B, with the confounders as known then, on the clock that starts at B - offset.
since_baseline <- function(cohort, arm, o) {
  known <- cohort$intervals[which(cohort$intervals$arm == arm & cohort$intervals$start <= cohort$intervals$B), ]
  d <- known[!duplicated(known$id, fromLast = TRUE), ]
  d[c("start", "stop", "event")] <- cohort$patients[match(d$id, cohort$patients$id), c("start", "stop", "event")]
  d[c("stop", "S", "C")] <- d[c("stop", "S", "C")] - d$B + o$offset
  d$switched <- as.numeric(!is.na(d$S))
  d
}

stage_one <- function(d, o, term = "switched") first_term(aft(d, c(term, covariates(o), confounders(o)), o))

stage_two <- function(d, arm, psi, o) {
  from <- (if (o$shrink_from == "switch") d$S else d$B) - o$offset
  recensor(rescale(d, d$arm == arm & !is.na(d$S), from, exp(psi)), d$arm == arm, exp(psi), o)
}

# Each arm offers candidates for its psi, and every combination of them is a right answer.
two_stage_outcomes <- function(d, candidates, o) {
  arms <- arms_with_switchers(d)
  combinations <- expand.grid(candidates)
  either(lapply(seq_len(nrow(combinations)), function(row) {
    for (i in seq_along(arms)) d <- stage_two(d, arms[i], combinations[row, i], o)
    outcomes(d, o)
  }))
}

psi_figures <- function(arms, fits) {
  do.call(c, Map(function(arm, fit) setNames(fit, paste(PSI_NAMES[arm + 1], names(fit), sep = ".")), arms, fits))
}

tse <- function(trial, o) {
  arms <- arms_with_switchers(trial$patients)
  fits <- lapply(arms, function(arm) {
    d <- since_baseline(trial, arm, o)
    if (!all(d$switched[d$stop > 0] == 1)) return(with(as.list(stage_one(d, o)), as.list(wald(-b, se, o))))
    if (!identical(o$all_switched, "common-effect")) fail("all-switched")
    list(value = (1 - 2 * arm) * ipe_roots(trial$patients, o))
  })
  c(two_stage_outcomes(trial$patients, lapply(fits, `[[`, "value"), o), psi_figures(arms, fits))
}

clustered_z <- function(fit, id) {
  x <- model.matrix(fit)[, !is.na(coef(fit))]
  bread <- solve(crossprod(x, x * fitted(fit) * (1 - fitted(fit))))
  coef(fit)[[2]] / sqrt(crossprod(rowsum(x * (fit$y - fitted(fit)), id) %*% bread)[2, 2])
}

g_estimate <- function(trial, arm, o) {
  rows <- cut_at_switch(trial$intervals)
  rows <- rows[rows$arm == arm & in_window(rows, o) & rows$after == 0 & !rows$undecided, ]
  rows <- with_time_spline(complete(rows, c(covariates(o), confounders(o)), o), o)
  rows$event <- rows$switches
  patients <- since_baseline(trial, arm, o)
  terms <- c("residual", covariates(o), confounders(o))
  psi <- solve_psi(o = o, function(psi) {
    counterfactual <- recensor(rescale(patients, patients$switched == 1, patients$S - o$offset, exp(psi)), TRUE, exp(psi), o)
    rows$residual <- residuals(cox(counterfactual, NULL, o))[match(rows$id, patients$id)]
    if (o$g_test == "cox") return(with(as.list(first_term(cox(rows, terms, o, robust = TRUE))), b / se))
    formula <- reformulate(c(terms, strata_factors(o), spline_term(o)), "switches")
    clustered_z(suppressWarnings(glm(formula, binomial, rows, epsilon = 1e-12)), rows$id)
  })
  list(value = psi$root, lower = psi$lower, upper = psi$upper)
}

`tse-gest` <- function(trial, o) {
  arms <- arms_with_switchers(trial$patients)
  fits <- lapply(arms, g_estimate, trial = trial, o = o)
  o$shrink_from <- "switch"
  c(two_stage_outcomes(trial$patients, lapply(fits, `[[`, "value"), o), psi_figures(arms, fits))
}

stack_cohorts <- function(inside, outside) {
  shared <- intersect(names(inside), names(outside))
  rbind(cbind(inside[shared], in_trial = 1), cbind(outside[shared], in_trial = 0))
}

atse <- function(trial, o) {
  d <- stack_cohorts(since_baseline(trial, 0, o), since_baseline(trial$external, 0, o))
  rho <- stage_one(d[d$switched == 0, ], o, "in_trial")[["b"]]
  weight <- exp(-o$decay * abs(rho))
  d$w <- ifelse(d$in_trial == 1, 1, weight)
  psi <- -stage_one(d, o)[["b"]]
  c(outcomes(stage_two(trial$patients, 0, psi, o), o), psi.value = psi, rho.value = rho, external_weight.value = weight)
}

eca <- function(trial, o) {
  terms <- c(covariates(o), sprintf("base_%s", o$confounders), strata_factors(o))
  d <- complete(stack_cohorts(trial$patients, trial$external$patients), terms, o)
  p <- fitted(glm(reformulate(c("1", terms), "in_trial"), binomial, d, epsilon = 1e-12))
  d$w <- ifelse(d$in_trial == 1, 1, p / (1 - p))
  outcomes(d[d$in_trial == 0 | d$arm == 1, ], o)
}
