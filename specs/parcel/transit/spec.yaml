format: 1
mission: Packaged instrument in transit
test: transit
kind: random
method: optimized
status: warn
cases:
- q: 10.0
  b: 6.0
  damage_factor: 1.5
  damage_factor_db: 0.5869709
  parts:
  - name: damage
    damage_factor: 1.5
    db: 0.5869709
  - name: stress
    damage_factor: 1.0
    db: 0.0
axes:
- axis: x
  kind: random
  method: optimized
  duration_s: 43200.0
  grms: 1.181125
  rms_m_s2: 11.58288
  line_spacing_hz: 1.0
  breakpoints:
  - frequency_hz: 5.0
    psd_g2_hz: 0.0152
    psd_m2_s3: 1.46178984
    slope_db_oct: 0.0
  - frequency_hz: 20.0
    psd_g2_hz: 0.0152
    psd_m2_s3: 1.46178984
    slope_db_oct: -5.657352
  - frequency_hz: 35.0
    psd_g2_hz: 0.00531
    psd_m2_s3: 0.5106647402
    slope_db_oct: -4.054213
  - frequency_hz: 72.0
    psd_g2_hz: 0.00201
    psd_m2_s3: 0.1933024723
    slope_db_oct: -9.474851
  - frequency_hz: 105.0
    psd_g2_hz: 0.000613
    psd_m2_s3: 0.05895244553
    slope_db_oct: 39.99544
  - frequency_hz: 126.0
    psd_g2_hz: 0.00691
    psd_m2_s3: 0.664537355
    slope_db_oct: 0.06566953
  - frequency_hz: 200.0
    psd_g2_hz: 0.00698
    psd_m2_s3: 0.6712692819
    slope_db_oct: -11.44451
  - frequency_hz: 240.0
    psd_g2_hz: 0.00349
    psd_m2_s3: 0.3356346409
    slope_db_oct: -34.28105
  - frequency_hz: 340.0
    psd_g2_hz: 6.61e-5
    psd_m2_s3: 0.006356862397
    slope_db_oct: 12.87501
  - frequency_hz: 500.0
    psd_g2_hz: 0.000344
    psd_m2_s3: 0.03308261217
    slope_db_oct: null
  tolerance_db: 3.0
  abort_db: 6.0
  peak_acceleration_g: 3.543375
  peak_velocity_m_s: 0.2377987
  stroke_mm: 9.460818
  force_n: null
  acceleration_factor: 8.333333
  judged_band:
    low_hz: 5.0
    high_hz: 500.0
  min_damage_ratio: 1.002921
  min_damage_frequency_hz: 281.1706626
  mean_excess_db: 0.07390898
  settings:
    max_breakpoints: 10
    minimize: overtest
    max_slope_db_oct: 40.0
    dynamic_range_db: 40.0
    max_exaggeration: 2.5
    ceiling: 1.5
  checks:
  - name: damage
    status: pass
    detail: "The test does the target damage throughout its band; the least ratio is 1.003, at 281 Hz."
  - name: extreme_floor
    status: pass
    detail: "The test's peak response is at its lowest 1.413 times that of the service vibration, at 5.15 Hz."
  - name: extreme_ceiling
    status: pass
    detail: "The test's peak response is up to 1.436 times the highest in service, at 223 Hz. The ceiling is 1.5."
  - name: shock_coverage
    status: warn
    detail: "The test's peak response is at its lowest 0.337 times that of the shocks, at 88.9 Hz."
    advice: Add a separate shock test.
  - name: exaggeration
    status: pass
    detail: "The test's RMS is 1.55 times that of the most severe random event or recording; the limit is 2.5."
  - name: shaker_force
    status: not_checked
    detail: "The test needs 11.6 N RMS per kg; the mission gives no moving mass."
  - name: shaker_acceleration
    status: not_checked
    detail: "The test needs 3.54 g peak; the mission gives no shaker `max_acceleration`."
  - name: shaker_velocity
    status: not_checked
    detail: "The test needs 0.238 m/s peak; the mission gives no shaker `max_velocity`."
  - name: shaker_stroke
    status: not_checked
    detail: "The test needs 9.46 mm peak to peak; the mission gives no shaker `stroke`."
  - name: shaker_band
    status: not_checked
    detail: "The test needs 5 Hz to 500 Hz; the mission gives no shaker `band`."
  - name: fixture
    status: not_checked
    detail: "The fixture's first resonance should be at 1000 Hz or above; the mission gives no `fixture_resonance`."
- axis: "y"
  kind: random
  method: optimized
  duration_s: 43200.0
  grms: 0.5009271
  rms_m_s2: 4.912417
  line_spacing_hz: 0.25
  breakpoints:
  - frequency_hz: 5.0
    psd_g2_hz: 0.00401
    psd_m2_s3: 0.3856432407
    slope_db_oct: -37.58337
  - frequency_hz: 5.5
    psd_g2_hz: 0.00122
    psd_m2_s3: 0.1173278688
    slope_db_oct: 1.873191
  - frequency_hz: 25.0
    psd_g2_hz: 0.00313
    psd_m2_s3: 0.3010133026
    slope_db_oct: 0.01385311
  - frequency_hz: 50.0
    psd_g2_hz: 0.00314
    psd_m2_s3: 0.3019750065
    slope_db_oct: -3.808309
  - frequency_hz: 75.0
    psd_g2_hz: 0.00188
    psd_m2_s3: 0.1808003223
    slope_db_oct: -10.99059
  - frequency_hz: 120.0
    psd_g2_hz: 0.000338
    psd_m2_s3: 0.03250558987
    slope_db_oct: -5.302795
  - frequency_hz: 170.0
    psd_g2_hz: 0.000183
    psd_m2_s3: 0.01759918031
    slope_db_oct: -7.446774
  - frequency_hz: 360.0
    psd_g2_hz: 2.86e-5
    psd_m2_s3: 0.002750472989
    slope_db_oct: -8.83967
  - frequency_hz: 500.0
    psd_g2_hz: 1.09e-5
    psd_m2_s3: 0.001048257188
    slope_db_oct: null
  tolerance_db: 3.0
  abort_db: 6.0
  peak_acceleration_g: 1.502781
  peak_velocity_m_s: 0.09173872
  stroke_mm: 3.218044
  force_n: null
  acceleration_factor: 8.333333
  judged_band:
    low_hz: 5.0
    high_hz: 500.0
  min_damage_ratio: 1.010154
  min_damage_frequency_hz: 5.0
  mean_excess_db: 0.09801235
  settings:
    max_breakpoints: 10
    minimize: overtest
    max_slope_db_oct: 40.0
    dynamic_range_db: 40.0
    max_exaggeration: 2.5
    ceiling: 1.5
  checks:
  - name: damage
    status: pass
    detail: "The test does the target damage throughout its band; the least ratio is 1.010, at 5 Hz."
  - name: extreme_floor
    status: pass
    detail: "The test's peak response is at its lowest 1.531 times that of the service vibration, at 141 Hz."
  - name: extreme_ceiling
    status: pass
    detail: "The test's peak response is up to 0.522 times the highest in service, at 5.3 Hz. The ceiling is 1.5."
  - name: shock_coverage
    status: warn
    detail: "The test's peak response is at its lowest 0.204 times that of the shocks, at 500 Hz."
    advice: Add a separate shock test.
  - name: exaggeration
    status: pass
    detail: "The test's RMS is 2.442 times that of the most severe random event or recording; the limit is 2.5."
  - name: shaker_force
    status: not_checked
    detail: "The test needs 4.91 N RMS per kg; the mission gives no moving mass."
  - name: shaker_acceleration
    status: not_checked
    detail: "The test needs 1.5 g peak; the mission gives no shaker `max_acceleration`."
  - name: shaker_velocity
    status: not_checked
    detail: "The test needs 0.0917 m/s peak; the mission gives no shaker `max_velocity`."
  - name: shaker_stroke
    status: not_checked
    detail: "The test needs 3.22 mm peak to peak; the mission gives no shaker `stroke`."
  - name: shaker_band
    status: not_checked
    detail: "The test needs 5 Hz to 500 Hz; the mission gives no shaker `band`."
  - name: fixture
    status: not_checked
    detail: "The fixture's first resonance should be at 1000 Hz or above; the mission gives no `fixture_resonance`."
- axis: z
  kind: random
  method: optimized
  duration_s: 43200.0
  grms: 2.048115
  rms_m_s2: 20.08515
  line_spacing_hz: 0.25
  breakpoints:
  - frequency_hz: 5.0
    psd_g2_hz: 0.0797
    psd_m2_s3: 7.664779623
    slope_db_oct: -0.7453043
  - frequency_hz: 5.9
    psd_g2_hz: 0.0765
    psd_m2_s3: 7.357034393
    slope_db_oct: 13.70037
  - frequency_hz: 7.5
    psd_g2_hz: 0.228
    psd_m2_s3: 21.9268476
    slope_db_oct: -18.57501
  - frequency_hz: 9.4
    psd_g2_hz: 0.0566
    psd_m2_s3: 5.443243747
    slope_db_oct: 3.054748
  - frequency_hz: 16.0
    psd_g2_hz: 0.0971
    psd_m2_s3: 9.338144308
    slope_db_oct: -21.09835
  - frequency_hz: 18.5
    psd_g2_hz: 0.0351
    psd_m2_s3: 3.375580486
    slope_db_oct: -0.08465044
  - frequency_hz: 42.0
    psd_g2_hz: 0.0343
    psd_m2_s3: 3.298644179
    slope_db_oct: -5.646752
  - frequency_hz: 148.0
    psd_g2_hz: 0.00323
    psd_m2_s3: 0.310630341
    slope_db_oct: 0.1740302
  - frequency_hz: 440.0
    psd_g2_hz: 0.00344
    psd_m2_s3: 0.3308261217
    slope_db_oct: -27.50038
  - frequency_hz: 500.0
    psd_g2_hz: 0.00107
    psd_m2_s3: 0.1029023111
    slope_db_oct: null
  tolerance_db: 3.0
  abort_db: 6.0
  peak_acceleration_g: 6.144345
  peak_velocity_m_s: 0.5880361
  stroke_mm: 24.3717
  force_n: null
  acceleration_factor: 8.472222
  judged_band:
    low_hz: 5.0
    high_hz: 500.0
  min_damage_ratio: 1.002667
  min_damage_frequency_hz: 145.0340599
  mean_excess_db: 0.08754884
  settings:
    max_breakpoints: 10
    minimize: overtest
    max_slope_db_oct: 40.0
    dynamic_range_db: 40.0
    max_exaggeration: 2.5
    ceiling: 1.5
  checks:
  - name: damage
    status: pass
    detail: "The test does the target damage throughout its band; the least ratio is 1.003, at 145 Hz."
  - name: extreme_floor
    status: warn
    detail: "The test's peak response is at its lowest 0.828 times that of the service vibration, at 446 Hz."
    advice: "The test misses some service peaks: add a brief run 1.7 dB higher, or shorten it if its limits allow."
  - name: extreme_ceiling
    status: pass
    detail: "The test's peak response is up to 0.908 times the highest in service, at 18.3 Hz. The ceiling is 1.5."
  - name: shock_coverage
    status: warn
    detail: "The test's peak response is at its lowest 0.425 times that of the shocks, at 103 Hz."
    advice: Add a separate shock test.
  - name: exaggeration
    status: pass
    detail: "The test's RMS is 0.9128 times that of the most severe random event or recording; the limit is 2.5."
  - name: shaker_force
    status: not_checked
    detail: "The test needs 20.1 N RMS per kg; the mission gives no moving mass."
  - name: shaker_acceleration
    status: not_checked
    detail: "The test needs 6.14 g peak; the mission gives no shaker `max_acceleration`."
  - name: shaker_velocity
    status: not_checked
    detail: "The test needs 0.588 m/s peak; the mission gives no shaker `max_velocity`."
  - name: shaker_stroke
    status: not_checked
    detail: "The test needs 24.4 mm peak to peak; the mission gives no shaker `stroke`."
  - name: shaker_band
    status: not_checked
    detail: "The test needs 5 Hz to 500 Hz; the mission gives no shaker `band`."
  - name: fixture
    status: not_checked
    detail: "The fixture's first resonance should be at 1000 Hz or above; the mission gives no `fixture_resonance`."
analysis:
  band:
    low_hz: 5.0
    high_hz: 500.0
  per_octave: 24.0
  frequencies: 161
  response: displacement
  k: 1.0
  c: 1.0
  counting: narrow_band
safety:
  damage_factor: 1.5
  stress_factor: 1.0
shaker:
  name: null
  band: null
  force_n: null
  sine_force_n: null
  max_acceleration_g: null
  max_velocity_m_s: null
  stroke_mm: null
  moving_mass_kg: null
  fixture_resonance_hz: null
  crest_factor: 3.0
life:
  formula: "5 * (highway + site_road + drop)"
  axes:
  - axis: x
    duration_s: 360000.0
    events:
    - name: highway
      kind: random
      description: PSD from mil-std-810h/truck-longitudinal
      duration_s: 360000.0
      grms: 0.761792
      notes:
      - "The built-in profile mil-std-810h/truck-longitudinal: confirm it against the edition that your contract names."
    - name: drop
      kind: shock
      description: "half sine, 15 g, 11 ms"
      repeats: 10.0
  - axis: "y"
    duration_s: 360000.0
    events:
    - name: highway
      kind: random
      description: PSD from mil-std-810h/truck-transverse
      duration_s: 360000.0
      grms: 0.205101
      notes:
      - "The built-in profile mil-std-810h/truck-transverse: confirm it against the edition that your contract names."
    - name: drop
      kind: shock
      description: "half sine, 15 g, 11 ms"
      repeats: 10.0
  - axis: z
    duration_s: 366000.0
    events:
    - name: highway
      kind: random
      description: PSD from mil-std-810h/truck-vertical
      duration_s: 360000.0
      grms: 1.078274
      notes:
      - "The built-in profile mil-std-810h/truck-vertical: confirm it against the edition that your contract names."
    - name: site_road
      kind: random
      description: PSD from mil-std-810h/wheeled-vertical
      duration_s: 6000.0
      grms: 2.243723
      notes:
      - "The built-in profile mil-std-810h/wheeled-vertical: confirm it against the edition that your contract names."
    - name: drop
      kind: shock
      description: "half sine, 30 g, 11 ms"
      repeats: 10.0
warnings: []
provenance:
  program: shakespec
  version: "0.1.0"
  missions:
  - file: parcel.mission
    sha256: "0f46396e2aa988285c0156a99bf73f3fa5d8253b9743b9b5d98f459737d27a1c"
  data: []
