study: validation-zhao
title: The first experiment of Zhao et al.
simulate: {preset: zhao-*, replicates: 2000}
defaults: {bootstrap: 0, recensor: false}
analyses:
  - {name: ITT, method: itt}
  - {name: CAS, method: cas}
  - {name: EAS, method: eas}
  - {name: TTDV, method: ttdv}
  - {name: RPSFT, method: rpsftm}
  - {name: TSAFT, method: tse, all_switched: common-effect}
  - {name: IPCW, method: ipcw, at_risk: after-progression, window: 0, switch_model: logistic, spline_df: 0, stabilised: false}
  - {name: BIMM, method: bimm, cuts: [1, 2, 3, 4], draws: 50}
