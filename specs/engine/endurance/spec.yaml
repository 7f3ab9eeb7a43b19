format: 1
mission: Engine-mounted pump controller
test: endurance
kind: random
method: optimized
status: warn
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
  duration_s: 4369011.525
  grms: 4.420994
  rms_m_s2: 43.35514
  line_spacing_hz: 2.0
  breakpoints:
  - frequency_hz: 20.0
    psd_g2_hz: 0.0015
    psd_m2_s3: 0.1442555763
    slope_db_oct: 39.99078
  - frequency_hz: 26.2
    psd_g2_hz: 0.0542
    psd_m2_s3: 5.212434825
    slope_db_oct: -38.68047
  - frequency_hz: 32.0
    psd_g2_hz: 0.00415
    psd_m2_s3: 0.3991070945
    slope_db_oct: 9.968342
  - frequency_hz: 39.0
    psd_g2_hz: 0.00799
    psd_m2_s3: 0.7684013699
    slope_db_oct: 3.357656
  - frequency_hz: 62.0
    psd_g2_hz: 0.0134
    psd_m2_s3: 1.288683149
    slope_db_oct: 39.90554
  - frequency_hz: 80.9
    psd_g2_hz: 0.456
    psd_m2_s3: 43.85369521
    slope_db_oct: -39.96284
  - frequency_hz: 97.4
    psd_g2_hz: 0.0388
    psd_m2_s3: 3.731410908
    slope_db_oct: 1.918563
  - frequency_hz: 189.0
    psd_g2_hz: 0.0592
    psd_m2_s3: 5.693286746
    slope_db_oct: -13.41384
  - frequency_hz: 273.0
    psd_g2_hz: 0.0115
    psd_m2_s3: 1.105959419
    slope_db_oct: 0.3794326
  - frequency_hz: 600.0
    psd_g2_hz: 0.0127
    psd_m2_s3: 1.22136388
    slope_db_oct: -6.259983
  - frequency_hz: 1000.0
    psd_g2_hz: 0.00439
    psd_m2_s3: 0.4221879867
    slope_db_oct: null
  tolerance_db: 3.0
  abort_db: 6.0
  peak_acceleration_g: 13.26298
  peak_velocity_m_s: 0.1846665
  stroke_mm: 1.218697
  force_n: 1734.206
  acceleration_factor: 3.378339
  judged_band:
    low_hz: 20.0
    high_hz: 1000.0
  min_damage_ratio: 1.002897
  min_damage_frequency_hz: 35.55318607
  mean_excess_db: 0.694899
  exaggeration: 1.393531
  exaggeration_with_safety: 1.986619
  settings:
    max_breakpoints: 12
    minimize: overtest
    max_slope_db_oct: 40.0
    dynamic_range_db: 40.0
    max_exaggeration: 1.4
    ceiling: null
  shortest: "The shortest duration is 1214 h, set by the exaggeration limit (exaggeration)."
  checks:
  - name: damage
    status: pass
    detail: "The test does the target damage throughout its band; the least ratio is 1.003, at 35.6 Hz (Q = 10, b = 4)."
  - name: extreme_floor
    status: pass
    detail: "The test's peak response is at its lowest 1.668 times that of the service vibration, at 376 Hz."
  - name: extreme_ceiling
    status: not_checked
    detail: "The test's peak response is up to 3.958 times the highest in service, at 84.3 Hz. With no `ceiling`, and no shocks that do most of the damage anywhere, there is no limit to hold it to."
  - name: shock_coverage
    status: not_checked
    detail: The life has no shocks.
  - name: exaggeration
    status: pass
    detail: "The test's level is 1.394 times that of service (Q = 10, b = 4), any safety factor aside; the limit is 1.4. With the safety factors it is 1.99 times."
  - name: shaker_force
    status: pass
    detail: "The test needs 1730 N RMS; the shaker gives 4000 N."
    share_of_limit: 0.4335514
  - name: shaker_acceleration
    status: not_checked
    detail: "The test needs 130 m/s² peak; the mission gives no shaker `max_acceleration`."
  - name: shaker_velocity
    status: pass
    detail: "The test needs 0.185 m/s peak; the shaker gives 1.8 m/s."
    share_of_limit: 0.1025925
  - name: shaker_stroke
    status: pass
    detail: "The test needs 1.22 mm peak to peak at 3 sigma, and its largest excursion is expected to take 2.52 mm; the shaker gives 25 mm."
    share_of_limit: 0.04874788
  - name: shaker_band
    status: not_checked
    detail: "The test needs 20 Hz to 1000 Hz; the mission gives no shaker `band`."
  - name: fixture
    status: not_checked
    detail: "The fixture's first resonance should be at 2000 Hz or above; the mission gives no `fixture_resonance`."
  - name: damping
    status: warn
    detail: "A part with Q = 25 would get 0.0322 of its target damage where it gets least, at 58.5 Hz (b = 8)."
    advice: "A sharp part takes more from a tone or a narrow peak than from this test. Cover it with `q = [10, 25]; max_q = 25` in the analysis, or give `max_q` the highest Q that the product has."
  - name: counting
    status: pass
    detail: "By `alpha075`, which follows rainflow counts, the least damage ratio is 0.942, at 944 Hz (Q = 10, b = 4)."
  - name: component
    status: not_checked
    detail: The mission has no component that takes damage in service.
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
    sha256: "27423a6c8287bf34e490acbb2036b6c2570d2bcaf05e6de62e0462c697089ad5"
  data: []
