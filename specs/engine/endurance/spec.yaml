format: 2
mission: Engine-mounted pump controller
test: endurance
kind: sine_on_random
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
  kind: sine_on_random
  method: optimized
  duration_s: 3960000.0
  grms: 3.095555
  rms_m_s2: 30.35702
  line_spacing_hz: 1.0
  breakpoints:
  - frequency_hz: 20.0
    psd_g2_hz: 0.00394
    psd_m2_s3: 0.3789113138
    slope_db_oct: -5.094309
  - frequency_hz: 22.7
    psd_g2_hz: 0.00318
    psd_m2_s3: 0.3058218218
    slope_db_oct: -39.98168
  - frequency_hz: 26.4
    psd_g2_hz: 0.000428
    psd_m2_s3: 0.04116092445
    slope_db_oct: 39.26033
  - frequency_hz: 31.4
    psd_g2_hz: 0.00411
    psd_m2_s3: 0.3952602792
    slope_db_oct: 3.145986
  - frequency_hz: 42.0
    psd_g2_hz: 0.00557
    psd_m2_s3: 0.5356690401
    slope_db_oct: -7.101801
  - frequency_hz: 57.0
    psd_g2_hz: 0.00271
    psd_m2_s3: 0.2606217412
    slope_db_oct: 9.244763
  - frequency_hz: 87.0
    psd_g2_hz: 0.00993
    psd_m2_s3: 0.9549719153
    slope_db_oct: -0.541412
  - frequency_hz: 156.0
    psd_g2_hz: 0.00894
    psd_m2_s3: 0.8597632349
    slope_db_oct: -16.41878
  - frequency_hz: 190.0
    psd_g2_hz: 0.00305
    psd_m2_s3: 0.2933196719
    slope_db_oct: 28.72271
  - frequency_hz: 221.0
    psd_g2_hz: 0.0129
    psd_m2_s3: 1.240597956
    slope_db_oct: 0.1370243
  - frequency_hz: 600.0
    psd_g2_hz: 0.0135
    psd_m2_s3: 1.298300187
    slope_db_oct: -6.14312
  - frequency_hz: 1000.0
    psd_g2_hz: 0.00476
    psd_m2_s3: 0.4577710289
    slope_db_oct: null
  tones:
  - frequency_hz: 26.0
    amplitude_g: 0.5751
  - frequency_hz: 80.0
    amplitude_g: 2.749
  - frequency_hz: 160.0
    amplitude_g: 1.466
  - frequency_hz: 240.0
    amplitude_g: 0.9161
  swept_tone:
    rate_oct_min: 1.0
    sweeps: 22423
    breakpoints:
    - frequency_hz: 26.0
      amplitude_g: 0.2875
      amplitude_m_s2: 2.819411875
      slope_db_oct: 11.87959
    - frequency_hz: 80.0
      amplitude_g: 2.641
      amplitude_m_s2: 25.89936265
      slope_db_oct: 3.088838
    - frequency_hz: 200.0
      amplitude_g: 4.226
      amplitude_m_s2: 41.4429029
      slope_db_oct: null
  total_grms: 4.248309
  tone_tolerance: 0.1
  tolerance_db: 3.0
  abort_db: 6.0
  peak_acceleration_g: 19.21886
  peak_velocity_m_s: 0.2321846
  stroke_mm: 1.410562
  force_n: 1666.467
  acceleration_factor: 3.727273
  judged_band:
    low_hz: 20.0
    high_hz: 1000.0
  min_damage_ratio: 1.00185
  min_damage_frequency_hz: 36.59071975
  mean_excess_db: 0.4749197
  exaggeration: 1.396601
  exaggeration_with_safety: 1.990996
  settings:
    max_breakpoints: 12
    minimize: overtest
    max_slope_db_oct: 40.0
    dynamic_range_db: 40.0
    max_exaggeration: 1.4
    ceiling: null
  notes:
  - "The psd-z files hold the noise alone. Enter the sines in the controller too, or the test falls far short."
  shortest: "The shortest duration is 1100 h, set by the exaggeration limit (exaggeration)."
  checks:
  - name: damage
    status: pass
    detail: "The test does the target damage throughout its band; the least ratio is 1.002, at 36.6 Hz (Q = 10, b = 4)."
  - name: extreme_floor
    status: pass
    detail: "The test's peak response is at its lowest 1.877 times that of the service vibration, at 21.8 Hz."
  - name: extreme_ceiling
    status: not_checked
    detail: "The test's peak response is up to 2.665 times the highest in service, at 84.3 Hz. With no `ceiling`, and no shocks that do most of the damage anywhere, there is no limit to hold it to."
  - name: shock_coverage
    status: not_checked
    detail: The life has no shocks.
  - name: exaggeration
    status: pass
    detail: "The test's level is 1.397 times that of service (Q = 10, b = 4), any safety factor aside; the limit is 1.4. With the safety factors it is 1.99 times."
  - name: shaker_force
    status: pass
    detail: "The test needs 1670 N RMS; the shaker gives 4000 N. The sines alone take 3900 N peak, of the 6000 N that it gives for those."
    share_of_limit: 0.6493441
  - name: shaker_acceleration
    status: not_checked
    detail: "The test needs 188 m/s² peak; the mission gives no shaker `max_acceleration`."
  - name: shaker_velocity
    status: pass
    detail: "The test needs 0.232 m/s peak; the shaker gives 1.8 m/s."
    share_of_limit: 0.1289915
  - name: shaker_stroke
    status: pass
    detail: "The test needs 1.41 mm peak to peak at 3 sigma, and its largest excursion is expected to take 1.97 mm; the shaker gives 25 mm."
    share_of_limit: 0.05642248
  - name: shaker_band
    status: not_checked
    detail: "The test needs 20 Hz to 1000 Hz; the mission gives no shaker `band`."
  - name: fixture
    status: not_checked
    detail: "The fixture's first resonance should be at 2000 Hz or above; the mission gives no `fixture_resonance`."
  - name: damping
    status: pass
    detail: "A part with Q = 25 would get 0.804 of its target damage where it gets least, at 23.1 Hz (b = 4)."
  - name: counting
    status: pass
    detail: "By `alpha075`, which follows rainflow counts, the least damage ratio is 1.011, at 36.6 Hz (Q = 10, b = 4)."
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
  sine_force_n: 6000.0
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
    sha256: "397f53b40f3e25c3e916ac7d78a6efcc863d210e32bacb62c9535a5e529f87ba"
  data: []
