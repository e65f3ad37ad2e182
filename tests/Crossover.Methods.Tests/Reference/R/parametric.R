# The ten parametric models, from R's distribution functions and a general optimiser.

area <- function(survival, from, to) {
  breaks <- seq(from, to, length.out = 41)
  sum(mapply(function(a, b) integrate(survival, a, b, rel.tol = 1e-9)$value, head(breaks, -1), breaks[-1]))
}

# A family gives log S and log f at the parameters p, in time that is near 1 at the deaths. p[1] takes a treatment effect.
from_r <- function(density, distribution, arguments, start) list(start = start,
  log_s = function(t, p) do.call(distribution, c(list(t), arguments(p), lower.tail = FALSE, log.p = TRUE)),
  log_f = function(t, p) do.call(density, c(list(t), arguments(p), log = TRUE)))

from_hazard <- function(cumulative, hazard, start) list(start = start,
  log_s = function(t, p) -cumulative(t, p), log_f = function(t, p) log(hazard(t, p)) - cumulative(t, p))

spline_family <- function(log_deaths, count) {
  knots <- quantile(log_deaths, seq(0, 1, length.out = count + 2))
  basis <- function(x) cbind(1, ns(x, knots = knots[2:(count + 1)], Boundary.knots = range(knots)))
  log_cumulative <- function(x, p) drop(basis(x) %*% p)
  slope <- function(x, p) (log_cumulative(x + 1e-5, p) - log_cumulative(x - 1e-5, p)) / 2e-5
  cumulative <- function(t, p) exp(log_cumulative(log(t), p))
  from_hazard(cumulative, function(t, p) cumulative(t, p) * slope(log(t), p) / t, qr.solve(basis(log_deaths), log_deaths))
}

family_of <- function(model, log_deaths) {
  gamma_variate <- function(t, p) exp(p[3] * (log(t) - p[1]) / exp(p[2])) / p[3]^2
  switch(model,
    exponential = from_r(dexp, pexp, function(p) list(rate = exp(p)), 0),
    weibull = from_r(dweibull, pweibull, function(p) list(scale = exp(p[1]), shape = exp(p[2])), c(0, 0)),
    lognormal = from_r(dlnorm, plnorm, function(p) list(meanlog = p[1], sdlog = exp(p[2])), c(0, 0)),
    gamma = from_r(dgamma, pgamma, function(p) list(rate = exp(p[1]), shape = exp(p[2])), c(0, 0)),
    gompertz = from_hazard(function(t, p) exp(p[1]) * expm1(p[2] * t) / p[2], function(t, p) exp(p[1] + p[2] * t), c(0, 0.01)),
    loglogistic = list(start = c(0, 0),
      log_s = function(t, p) plogis(log(t), p[1], exp(-p[2]), lower.tail = FALSE, log.p = TRUE),
      log_f = function(t, p) dlogis(log(t), p[1], exp(-p[2]), log = TRUE) - log(t)),
    gengamma = list(start = c(0, 0, 0.7),
      log_s = function(t, p) pgamma(gamma_variate(t, p), 1 / p[3]^2, lower.tail = p[3] < 0, log.p = TRUE),
      log_f = function(t, p) dgamma(gamma_variate(t, p), 1 / p[3]^2, log = TRUE) + log(gamma_variate(t, p) * abs(p[3]) / t) - p[2]),
    spline_family(log_deaths, as.numeric(sub("spline", "", model))))
}

# Rows of both arms make a joint fit, whose last parameter is the treatment effect.
fit_parametric <- function(model, d) {
  for (arm in unique(d$arm)) {
    deaths <- d$event == 1 & d$arm == arm
    d$stop[deaths & d$stop <= 0] <- min(d$stop[deaths & d$stop > 0]) / 2
  }
  d <- d[d$stop > 0, ]
  unit <- median(d$stop[d$event == 1])
  family <- family_of(model, log(d$stop[d$event == 1] / unit))
  joint <- length(unique(d$arm)) == 2
  of_arm <- function(p, arm) if (joint) c(p[1] + arm * p[length(p)], p[-c(1, length(p))]) else p
  total <- function(f, t, w, p) if (length(t)) sum(w * f(t / unit, p)) else 0
  arms <- split(d[c("arm", "start", "stop", "event", "w")], d$arm)
  minus_log_likelihood <- function(p) -sum(sapply(arms, function(rows) with(rows, {
    p <- of_arm(p, arm[1])
    total(family$log_f, stop[event == 1], w[event == 1], p) + total(family$log_s, stop[event == 0], w[event == 0], p) -
      total(family$log_s, start[start > 0], w[start > 0], p) - sum(w * event) * log(unit)
  })))
  best <- list(par = c(family$start, if (joint) 0))
  for (round in 1:2) best <- suppressWarnings(optim(best$par, minus_log_likelihood, method = "BFGS",
    control = list(reltol = 1e-15, maxit = 500, fnscale = sum(d$event), ndeps = rep(1e-4, length(best$par)))))
  list(log_likelihood = -best$value, size = length(best$par),
    survival = function(t, arm = 0) exp(family$log_s(t / unit, of_arm(best$par, arm))))
}

extrapolations <- function(arms, asked) {
  models <- asked$models %or%
    c("exponential", "weibull", "gompertz", "lognormal", "loglogistic", "gamma", "gengamma", paste0("spline", 1:3))
  each_model <- function(d, means) sapply(models, simplify = FALSE, function(model) {
    fit <- fit_parametric(model, d)
    c(list(log_likelihood = fit$log_likelihood, aic = 2 * fit$size - 2 * fit$log_likelihood,
      bic = log(length(unique(d$id))) * fit$size - 2 * fit$log_likelihood),
      lapply(means, function(arm) c(value = area(function(t) fit$survival(t, arm), 0, asked$to))))
  })
  c(lapply(arms, each_model, list(rmst = 0)),
    if (isTRUE(asked$joint)) list(joint = each_model(do.call(rbind, arms), list(rmst_control = 0, rmst_experimental = 1))))
}
