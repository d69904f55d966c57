// Runs claims through the independent verifier. Not installed.
#pragma once

#include "holomel/verify.hpp"
#include "notation/claim.hpp"

namespace holomel {

struct Trial {
  Claim claim;
  std::vector<Point> points;
};

/// The claim at three sample points, with n >= first and of the given parity.
Trial sampled(Claim claim, long first = 1, Parity parity = Parity::any);

/// Sides that agree to `enough` digits do not differ. All the claims must have the same definitions.
Verification run_trials(const std::vector<Trial>& trials, long enough = default_digits);

}  // namespace holomel
