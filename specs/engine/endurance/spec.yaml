format: 1
mission: Engine-mounted pump controller
test: endurance
kind: random
method: optimized
status: pass
cases:
- q: 10.0
  b: 4.0
  damage_factor: 4.130398
  damage_factor_db: 3.079959
  parts:
  - name: damage
    damage_factor: 1.0
    db: 0.0
  - name: stress
    damage_factor: 1.0
    db: 0.0
  - name: guarantee
    damage_factor: 3.260831
    db: 2.566641
  - name: test
    damage_factor: 1.26667
    db: 0.5133183
- q: 10.0
  b: 8.0
  damage_factor: 17.06019
  damage_factor_db: 3.079959
  parts:
  - name: damage
    damage_factor: 1.0
    db: 0.0
  - name: stress
    damage_factor: 1.0
    db: 0.0
  - name: guarantee
    damage_factor: 10.63302
    db: 2.566641
  - name: test
    damage_factor: 1.604454
    db: 0.5133183
axes:
- axis: z
  kind: random
  method: optimized
  duration_s: 127440.0
  grms: 10.18057
  rms_m_s2: 99.83733
  line_spacing_hz: 2.0
  breakpoints:
  - frequency_hz: 20.0
    psd_g2_hz: 0.00885
    psd_m2_s3: 0.8511079004
    slope_db_oct: 39.99845
  - frequency_hz: 26.2
    psd_g2_hz: 0.32
    psd_m2_s3: 30.77452295
    slope_db_oct: -39.96087
  - frequency_hz: 31.0
    psd_g2_hz: 0.0343
    psd_m2_s3: 3.298644179
    slope_db_oct: 3.544045
  - frequency_hz: 61.0
    psd_g2_hz: 0.0761
    psd_m2_s3: 7.318566239
    slope_db_oct: 39.98487
  - frequency_hz: 79.6
    psd_g2_hz: 2.61
    psd_m2_s3: 251.0047028
    slope_db_oct: -39.99394
  - frequency_hz: 104.0
    psd_g2_hz: 0.0748
    psd_m2_s3: 7.19354474
    slope_db_oct: 11.74758
  - frequency_hz: 163.0
    psd_g2_hz: 0.432
    psd_m2_s3: 41.54560598
    slope_db_oct: -39.89701
  - frequency_hz: 180.0
    psd_g2_hz: 0.116
    psd_m2_s3: 11.15576457
    slope_db_oct: 2.89693
  - frequency_hz: 240.0
    psd_g2_hz: 0.153
    psd_m2_s3: 14.71406879
    slope_db_oct: -14.91067
  - frequency_hz: 280.0
    psd_g2_hz: 0.0713
    psd_m2_s3: 6.856948395
    slope_db_oct: 0.1787054
  - frequency_hz: 600.0
    psd_g2_hz: 0.0746
    psd_m2_s3: 7.174310663
    slope_db_oct: -6.099239
  - frequency_hz: 1000.0
    psd_g2_hz: 0.0265
    psd_m2_s3: 2.548515182
    slope_db_oct: null
  tolerance_db: 3.0
  abort_db: 6.0
  peak_acceleration_g: 30.54172
  peak_velocity_m_s: 0.4334714
  stroke_mm: 2.952714
  force_n: 3993.493
  acceleration_factor: 115.8192
  judged_band:
    low_hz: 20.0
    high_hz: 1000.0
  min_damage_ratio: 1.00651
  min_damage_frequency_hz: 79.55481457
  mean_excess_db: 0.7609475
  settings:
    max_breakpoints: 12
    minimize: overtest
    max_slope_db_oct: 40.0
    dynamic_range_db: 40.0
    max_exaggeration: 6.0
    ceiling: null
  shortest: "The shortest duration is 35.4 h, set by the shaker's force (shaker_force)."
  checks:
  - name: damage
    status: pass
    detail: "The test does the target damage throughout its band; the least ratio is 1.007, at 79.6 Hz (Q = 10, b = 4)."
  - name: extreme_floor
    status: pass
    detail: "The test's peak response is at its lowest 3.198 times that of the service vibration, at 200 Hz."
  - name: extreme_ceiling
    status: not_checked
    detail: "The test's peak response is up to 8.513 times the highest in service, at 75.1 Hz. With no shocks and no `ceiling`, there is no limit to hold it to."
  - name: shock_coverage
    status: not_checked
    detail: The life has no shocks.
  - name: exaggeration
    status: pass
    detail: "The test's RMS is 4.648 times that of the most severe random event or recording; the limit is 6."
  - name: shaker_force
    status: pass
    detail: "The test needs 3990 N RMS; the shaker gives 4000 N."
    share_of_limit: 0.9983733
  - name: shaker_acceleration
    status: not_checked
    detail: "The test needs 300 m/s² peak; the mission gives no shaker `max_acceleration`."
  - name: shaker_velocity
    status: pass
    detail: "The test needs 0.433 m/s peak; the shaker gives 1.8 m/s."
    share_of_limit: 0.2408174
  - name: shaker_stroke
    status: pass
    detail: "The test needs 2.95 mm peak to peak; the shaker gives 25 mm."
    share_of_limit: 0.1181086
  - name: shaker_band
    status: not_checked
    detail: "The test needs 20 Hz to 1000 Hz; the mission gives no shaker `band`."
  - name: fixture
    status: not_checked
    detail: "The fixture's first resonance should be at 2000 Hz or above; the mission gives no `fixture_resonance`."
analysis:
  band:
    low_hz: 20.0
    high_hz: 1000.0
  per_octave: 24.0
  frequencies: 137
  response: displacement
  k: 1.0
  c: 1.0
  counting: narrow_band
safety:
  damage_factor: 1.0
  stress_factor: 1.0
  law: lognormal
  basis: stress
  failure_probability: 0.01
  environment_variation: 0.1
  strength_variation: 0.08
  specimens: 3
  confidence: 0.9
shaker:
  name: null
  band: null
  force_n: 4000.0
  sine_force_n: null
  max_acceleration_g: null
  max_velocity_m_s: 1.8
  stroke_mm: 25.0
  moving_mass_kg: 40.0
  fixture_resonance_hz: null
  crest_factor: 3.0
life:
  formula: "cruising + idling + run_up"
  axes:
  - axis: z
    duration_s: 14760000.0
    events:
    - name: cruising
      kind: random
      description: "PSD from a table in the mission, plus 1.5 g at 80 Hz, plus 0.8 g at 160 Hz, plus 0.5 g at 240 Hz"
      duration_s: 10800000.0
      grms: 2.190511
    - name: idling
      kind: sine
      description: "0.408 g at 26 Hz"
      duration_s: 3600000.0
      grms: 0.2886437
    - name: run_up
      kind: sweep
      description: "logarithmic, 26 Hz to 200 Hz, up to 4 g"
      duration_s: 360000.0
warnings: []
provenance:
  program: shakespec
  version: "0.1.0"
  missions:
  - file: engine.mission
    sha256: "5e4e74ad4d830de9e367463c8ee79319ee6e5703b0bab396784e9d1e9992a359"
  data: []
