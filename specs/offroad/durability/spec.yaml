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
  grms: 1.302074
  rms_m_s2: 12.76898
  line_spacing_hz: 0.125
  breakpoints:
  - frequency_hz: 5.0
    psd_g2_hz: 0.0215
    psd_m2_s3: 2.067663261
    slope_db_oct: -35.11931
  - frequency_hz: 5.4
    psd_g2_hz: 0.00876
    psd_m2_s3: 0.8424525658
    slope_db_oct: 14.79235
  - frequency_hz: 11.0
    psd_g2_hz: 0.289
    psd_m2_s3: 27.79324104
    slope_db_oct: -13.87068
  - frequency_hz: 32.3
    psd_g2_hz: 0.00202
    psd_m2_s3: 0.1942641761
    slope_db_oct: 24.06724
  - frequency_hz: 43.0
    psd_g2_hz: 0.0199
    psd_m2_s3: 1.913790646
    slope_db_oct: -22.52437
  - frequency_hz: 65.0
    psd_g2_hz: 0.000904
    psd_m2_s3: 0.08693802734
    slope_db_oct: -10.35822
  - frequency_hz: 97.0
    psd_g2_hz: 0.000228
    psd_m2_s3: 0.0219268476
    slope_db_oct: 39.96622
  - frequency_hz: 119.0
    psd_g2_hz: 0.00344
    psd_m2_s3: 0.3308261217
    slope_db_oct: -39.81734
  - frequency_hz: 145.0
    psd_g2_hz: 0.000252
    psd_m2_s3: 0.02423493682
    slope_db_oct: -0.2255739
  - frequency_hz: 200.0
    psd_g2_hz: 0.000246
    psd_m2_s3: 0.02365791452
    slope_db_oct: null
  tolerance_db: 3.0
  abort_db: 6.0
  peak_acceleration_g: 3.906222
  peak_velocity_m_s: 0.4977562
  stroke_mm: 16.38871
  force_n: 2873.021
  acceleration_factor: 8.333333
  judged_band:
    low_hz: 5.0
    high_hz: 200.0
  min_damage_ratio: 1.004743
  min_damage_frequency_hz: 119.0529906
  mean_excess_db: 0.2859727
  settings:
    max_breakpoints: 10
    minimize: overtest
    max_slope_db_oct: 40.0
    dynamic_range_db: 40.0
    max_exaggeration: 3.0
    ceiling: null
  checks:
  - name: damage
    status: pass
    detail: "The test does the target damage throughout its band; the least ratio is 1.005, at 119 Hz."
  - name: extreme_floor
    status: pass
    detail: "The test's peak response is at its lowest 1.437 times that of the service vibration, at 54.7 Hz."
  - name: extreme_ceiling
    status: not_checked
    detail: "The test's peak response is up to 2.317 times the highest in service, at 9.99 Hz. With no shocks and no `ceiling`, there is no limit to hold it to."
  - name: shock_coverage
    status: not_checked
    detail: The life has no shocks.
  - name: exaggeration
    status: pass
    detail: "The test's RMS is 2.17 times that of the most severe random event or recording; the limit is 3."
  - name: shaker_force
    status: pass
    detail: "The test needs 2870 N RMS; the shaker gives 20000 N."
    share_of_limit: 0.1436511
  - name: shaker_acceleration
    status: pass
    detail: "The test needs 3.91 g peak; the shaker gives 100 g."
    share_of_limit: 0.03906222
  - name: shaker_velocity
    status: pass
    detail: "The test needs 0.498 m/s peak; the shaker gives 1.8 m/s."
    share_of_limit: 0.2765312
  - name: shaker_stroke
    status: pass
    detail: "The test needs 16.4 mm peak to peak; the shaker gives 51 mm."
    share_of_limit: 0.3213472
  - name: shaker_band
    status: pass
    detail: "The test needs 5 Hz to 200 Hz; the shaker gives 5 Hz to 2500 Hz."
  - name: fixture
    status: pass
    detail: "The fixture's first resonance should be at 400 Hz or above; it is at 520 Hz."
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
    sha256: "7e3b8d2a453469bbc94e6772e8f4f37f7aaecbc8400f889e54378949ef649f94"
  data:
  - file: data/offroad.csv
    sha256: "054a6e2cbc27b2f83f5d20861502a5620df4ce1b8506a487b980e53b0b178505"
