//! What real signals need: baselines, repeats, run-ins and gaps.
