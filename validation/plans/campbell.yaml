study: validation-campbell
title: The simulation study of Campbell et al.
simulate: {preset: campbell-*, replicates: 1000}
defaults: {bootstrap: 0, confounders: [poor], offset: 0, rmst_method: spline}
analyses:
  - {name: Oracle, method: itt, oracle: true}
  - {name: ITT, method: itt}
  - {name: TSE, method: tse}
  - {name: ECA, method: eca}
  - {name: ATSE (c=1), method: atse, decay: 1}
  - {name: ATSE (c=4), method: atse, decay: 4}
  - {name: ATSE (c=8), method: atse, decay: 8}
