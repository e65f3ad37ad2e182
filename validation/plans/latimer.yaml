study: validation-latimer
title: The simulation study of Latimer et al.
simulate: {preset: latimer-*, replicates: 1000}
defaults: {bootstrap: 0}
analyses:
  - {name: ITT, method: itt}
  - name: IPCW
    method: ipcw
    confounders: [poor, baseline_antigen_group, progression_time_group, progression_antigen_group, antigen_group]
    stabilised: false
    switch_model: logistic
    at_risk: after-progression
    window: 42
    rmst_method: survivor-function
  - {name: RPSFTM extrapolation, method: rpsftm, rmst_method: weibull}
  - {name: RPSFTM survivor function, method: rpsftm, rmst_method: survivor-function}
  - {name: IPE Weibull extrapolation, method: ipe, rmst_method: weibull}
  - {name: IPE Weibull survivor function, method: ipe, rmst_method: survivor-function}
  - {name: IPE exponential extrapolation, method: ipe, distribution: exponential, rmst_method: weibull}
  - {name: IPE exponential survivor function, method: ipe, distribution: exponential, rmst_method: survivor-function}
  - name: SNM
    method: tse-gest
    confounders: [poor, baseline_antigen_group, progression_time_group, progression_antigen_group, antigen_group]
    window: 42
    recensor: false
  - name: Two-stage Weibull
    method: tse
    confounders: [poor, baseline_antigen_group, progression_time_group, progression_antigen_group]
    shrink_from: switch
    recensor: false
