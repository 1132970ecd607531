# The slips that mutate.py need not see caught. Each is a piece of the mistyped text, under its rule or input.

ground-analysis@1:
  - {in: slip.reach, slips: [2e6], why: Any level above the ground is no limit.}
  - {in: slip.F_iterated, slips: [2e12, 0e12], why: "The start is never below the solution, so it replaces this bound."}
  - {in: slip.MD, slips: [2e-6, 0e-6], why: &noise It only tells rounding error from zero.}
  - in: slip.slice_count
    slips: [49, 51]
    why: &setting A setting of a numerical method, which moves a result only within that method's accuracy.
  - {in: response.quiet_time, slips: [9, 11], why: *setting}
  - {in: response.tolerance, slips: [0.002], why: *setting}
  - {in: response.most_rounds, slips: [199, 201], why: *setting}

jp-bridge@2012:
  - in: pile.BH
    slips: [0.00 * D, 0.02 * D, 99 * D, 101 * D, 1 * D, 3 * D]
    why: The range and the start of the search do not move its solution.

jp-port@2007:
  - {in: characteristic.b1, slips: [-1], why: A coefficient of variation is never below zero.}
  - {in: seismic.quiet_time, slips: [59, 61], why: *setting}

reliability@1:
  - {in: regression.Sxx, slips: [2e-12, 0e-12], why: *noise}
  - {in: regression.depth_exponent, slips: [2e-9, 0e-9, Szz + 2, Szz + 0], why: *noise}
  - {in: regression.AIC, slips: [2e-9, 0e-9], why: *noise}
