format: 1
mission: Off-road battery tray
test: durability
kind: random
method: optimized
status: pass
part: Battery tray
revision: A
cases:
- q: 10.0
  b: 8.0
  damage_factor: 2.0
  damage_factor_db: 0.752575
  parts:
  - name: damage
    damage_factor: 2.0
    db: 0.752575
  - name: stress
    damage_factor: 1.0
    db: 0.0
axes:
- axis: z
  kind: random
  method: optimized
  duration_s: 172800.0
  grms: 1.311016
  rms_m_s2: 12.85668
  line_spacing_hz: 0.25
  breakpoints:
  - frequency_hz: 5.0
    psd_g2_hz: 0.0166
    psd_m2_s3: 1.596428378
    slope_db_oct: -9.040185
  - frequency_hz: 5.7
    psd_g2_hz: 0.0112
    psd_m2_s3: 1.077108303
    slope_db_oct: 14.99335
  - frequency_hz: 11.0
    psd_g2_hz: 0.296
    psd_m2_s3: 28.46643373
    slope_db_oct: -13.95615
  - frequency_hz: 32.5
    psd_g2_hz: 0.00195
    psd_m2_s3: 0.1875322492
    slope_db_oct: 25.08465
  - frequency_hz: 43.0
    psd_g2_hz: 0.0201
    psd_m2_s3: 1.933024723
    slope_db_oct: -22.56434
  - frequency_hz: 64.0
    psd_g2_hz: 0.00102
    psd_m2_s3: 0.09809379191
    slope_db_oct: -10.97413
  - frequency_hz: 97.0
    psd_g2_hz: 0.000224
    psd_m2_s3: 0.02154216607
    slope_db_oct: 39.96775
  - frequency_hz: 119.0
    psd_g2_hz: 0.00338
    psd_m2_s3: 0.3250558987
    slope_db_oct: -35.88322
  - frequency_hz: 150.0
    psd_g2_hz: 0.000214
    psd_m2_s3: 0.02058046222
    slope_db_oct: 1.585051
  - frequency_hz: 200.0
    psd_g2_hz: 0.000249
    psd_m2_s3: 0.02394642567
    slope_db_oct: null
  tolerance_db: 3.0
  abort_db: 6.0
  peak_acceleration_g: 3.933049
  peak_velocity_m_s: 0.5017921
  stroke_mm: 16.52769
  force_n: 2892.752
  acceleration_factor: 8.333333
  judged_band:
    low_hz: 5.0
    high_hz: 200.0
  min_damage_ratio: 1.009022
  min_damage_frequency_hz: 8.161004117
  mean_excess_db: 0.3014142
  exaggeration: 1.334056
  exaggeration_with_safety: 1.454798
  settings:
    max_breakpoints: 10
    minimize: overtest
    max_slope_db_oct: 40.0
    dynamic_range_db: 40.0
    max_exaggeration: 1.4
    ceiling: null
  checks:
  - name: damage
    status: pass
    detail: "The test does the target damage throughout its band; the least ratio is 1.009, at 8.16 Hz."
  - name: extreme_floor
    status: pass
    detail: "The test's peak response is at its lowest 1.444 times that of the service vibration, at 54.7 Hz."
  - name: extreme_ceiling
    status: not_checked
    detail: "The test's peak response is up to 2.338 times the highest in service, at 9.99 Hz. With no `ceiling`, and no shocks that do most of the damage anywhere, there is no limit to hold it to."
  - name: shock_coverage
    status: not_checked
    detail: The life has no shocks.
  - name: exaggeration
    status: pass
    detail: "The test's level is 1.334 times that of service, any safety factor aside; the limit is 1.4. With the safety factors it is 1.45 times."
  - name: shaker_force
    status: pass
    detail: "The test needs 2890 N RMS; the shaker gives 20000 N."
    share_of_limit: 0.1446376
  - name: shaker_acceleration
    status: pass
    detail: "The test needs 3.93 g peak; the shaker gives 100 g."
    share_of_limit: 0.03933049
  - name: shaker_velocity
    status: pass
    detail: "The test needs 0.502 m/s peak; the shaker gives 1.8 m/s."
    share_of_limit: 0.2787734
  - name: shaker_stroke
    status: pass
    detail: "The test needs 16.5 mm peak to peak at 3 sigma, and its largest excursion is expected to take 29.5 mm; the shaker gives 51 mm."
    share_of_limit: 0.3240723
  - name: shaker_band
    status: pass
    detail: "The test needs 5 Hz to 200 Hz; the shaker gives 5 Hz to 2500 Hz."
  - name: fixture
    status: pass
    detail: "The fixture's first resonance should be at 400 Hz or above; it is at 520 Hz."
  - name: damping
    status: pass
    detail: "A part with Q = 25 would get 0.669 of its target damage where it gets least, at 119 Hz."
  - name: counting
    status: pass
    detail: "By `alpha075`, which follows rainflow counts, the least damage ratio is 1.009, at 8.16 Hz."
  - name: component
    status: not_checked
    detail: The mission has no component that takes damage in service.
analysis:
  band:
    low_hz: 5.0
    high_hz: 200.0
  per_octave: 24.0
  frequencies: 129
  response: displacement
  k: 1.0
  c: 1.0
  counting: alpha075
safety:
  damage_factor: 2.0
  stress_factor: 1.0
shaker:
  name: "20 kN electrodynamic"
  band:
    low_hz: 5.0
    high_hz: 2500.0
  force_n: 20000.0
  sine_force_n: null
  max_acceleration_g: 100.0
  max_velocity_m_s: 1.8
  stroke_mm: 51.0
  moving_mass_kg: 225.0
  fixture_resonance_hz: 520.0
  crest_factor: 3.0
life:
  formula: track
  axes:
  - axis: z
    duration_s: 1440000.0
    events:
    - name: track
      kind: recording
      description: data/offroad.csv
      duration_s: 1440000.0
      grms: 0.6000002
      signals:
      - file: data/offroad.csv
        format: csv
        channel: "frame rail Z (g)"
        rate_hz: 512.0
        samples: 30720
        removed_mean_g: 1.23112e-5
        std_g: 0.6000002
        max_abs_g: 4.835912
        skewness: -0.4796573
        kurtosis: 11.00002
        crest_factor: 8.059852
        notes:
        - "Text in UTF-8 with 2 columns separated by commas; the data starts at line 3."
        - The names are in line 2.
        - "Time is read from \"time (s)\"."
        - The numbers are in g.
warnings: []
provenance:
  program: shakespec
  version: "0.1.0"
  missions:
  - file: offroad.mission
    sha256: f51923cd8b1fe33a74a4eb7d834579e943f17dfbb51244e6f7c70df3c8fd364a
  data:
  - file: data/offroad.csv
    sha256: "054a6e2cbc27b2f83f5d20861502a5620df4ce1b8506a487b980e53b0b178505"
