# The curves of a simulated trial, with the noise of a digitiser added. Its true hazard ratio without switching is 0.549,
# and a switch multiplied the hazard of death by 0.6. Without `switcher_hr`, the model assumes a common effect.
study: published
unit: months
control: Placebo
switched: 53%
switcher_hr: 0.6
risk_times: [0, 6, 12, 18, 24, 30, 36]
curves:
  - {arm: Placebo, endpoint: pfs, file: pfs-placebo.csv, events: 148, at_risk: [150, 57, 20, 7, 0, 0, 0]}
  - {arm: Placebo, endpoint: os, file: os-placebo.csv, events: 114, at_risk: [150, 122, 88, 65, 49, 23, 8]}
  - {arm: Drug, endpoint: pfs, file: pfs-drug.csv, events: 265, at_risk: [300, 184, 115, 77, 47, 21, 4]}
  - {arm: Drug, endpoint: os, file: os-drug.csv, events: 185, at_risk: [300, 266, 222, 173, 133, 71, 21]}
