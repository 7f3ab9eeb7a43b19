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
  duration_s: 57600.0
  grms: 1.142433
  rms_m_s2: 11.20344
  line_spacing_hz: 1.0
  breakpoints:
  - frequency_hz: 5.0
    psd_g2_hz: 0.0138
    psd_m2_s3: 1.327151302
    slope_db_oct: 0.0
  - frequency_hz: 20.0
    psd_g2_hz: 0.0138
    psd_m2_s3: 1.327151302
    slope_db_oct: -5.591802
  - frequency_hz: 34.0
    psd_g2_hz: 0.00515
    psd_m2_s3: 0.4952774787
    slope_db_oct: -3.746086
  - frequency_hz: 73.0
    psd_g2_hz: 0.00199
    psd_m2_s3: 0.1913790646
    slope_db_oct: -10.20481
  - frequency_hz: 106.0
    psd_g2_hz: 0.000562
    psd_m2_s3: 0.05404775593
    slope_db_oct: 39.98287
  - frequency_hz: 128.0
    psd_g2_hz: 0.00688
    psd_m2_s3: 0.6616522435
    slope_db_oct: -0.8563828
  - frequency_hz: 225.0
    psd_g2_hz: 0.00586
    psd_m2_s3: 0.5635584515
    slope_db_oct: -33.51708
  - frequency_hz: 340.0
    psd_g2_hz: 5.91e-5
    psd_m2_s3: 0.005683669708
    slope_db_oct: 12.73235
  - frequency_hz: 500.0
    psd_g2_hz: 0.000302
    psd_m2_s3: 0.02904345604
    slope_db_oct: null
  tolerance_db: 3.0
  abort_db: 6.0
  peak_acceleration_g: 3.4273
  peak_velocity_m_s: 0.2268192
  stroke_mm: 9.01492
  force_n: null
  acceleration_factor: 6.25
  judged_band:
    low_hz: 5.0
    high_hz: 500.0
  min_damage_ratio: 1.002018
  min_damage_frequency_hz: 125.5943216
  mean_excess_db: 0.1045615
  exaggeration: 1.364076
  exaggeration_with_safety: 1.459443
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
    detail: "The test does the target damage throughout its band; the least ratio is 1.002, at 126 Hz. Between the lines of the grid it is at least 0.996."
  - name: extreme_floor
    status: pass
    detail: "The test's peak response is at its lowest 1.362 times that of the service vibration, at 5.15 Hz."
  - name: extreme_ceiling
    status: pass
    detail: "The test's peak response is up to 0.401 times the highest in service, at 50 Hz. That is among the frequencies where shocks do most of the damage, and there the ceiling is 1."
  - name: shock_coverage
    status: warn
    detail: "The test's peak response is at its lowest 0.333 times that of the shocks, at 91.5 Hz."
    advice: Add a separate shock test.
  - name: exaggeration
    status: pass
    detail: "The test's level is 1.364 times that of service, any safety factor aside; the limit is 1.4. With the safety factors it is 1.46 times."
  - name: shaker_force
    status: not_checked
    detail: "The test needs 11.2 N RMS per kg; the mission gives no moving mass."
  - name: shaker_acceleration
    status: not_checked
    detail: "The test needs 3.43 g peak; the mission gives no shaker `max_acceleration`."
  - name: shaker_velocity
    status: not_checked
    detail: "The test needs 0.227 m/s peak; the mission gives no shaker `max_velocity`."
  - name: shaker_stroke
    status: not_checked
    detail: "The test needs 9.01 mm peak to peak at 3 sigma, and its largest excursion is expected to take 15.3 mm; the mission gives no shaker `stroke`."
  - name: shaker_band
    status: not_checked
    detail: "The test needs 5 Hz to 500 Hz; the mission gives no shaker `band`."
  - name: fixture
    status: not_checked
    detail: "The fixture's first resonance should be at 1000 Hz or above; the mission gives no `fixture_resonance`."
  - name: damping
    status: pass
    detail: "A part with Q = 25 would get 0.641 of its target damage where it gets least, at 123 Hz."
  - name: counting
    status: pass
    detail: "By `alpha075`, which follows rainflow counts, the least damage ratio is 0.978, at 56.1 Hz."
  - name: component
    status: not_checked
    detail: The mission has no component that takes damage in service.
- axis: "y"
  kind: random
  method: optimized
  duration_s: 57600.0
  grms: 0.5003178
  rms_m_s2: 4.906441
  line_spacing_hz: 0.25
  breakpoints:
  - frequency_hz: 5.0
    psd_g2_hz: 0.00404
    psd_m2_s3: 0.3885283523
    slope_db_oct: -37.3052
  - frequency_hz: 5.5
    psd_g2_hz: 0.00124
    psd_m2_s3: 0.1192512764
    slope_db_oct: 1.83118
  - frequency_hz: 26.0
    psd_g2_hz: 0.00319
    psd_m2_s3: 0.3067835257
    slope_db_oct: -0.07058782
  - frequency_hz: 51.0
    psd_g2_hz: 0.00314
    psd_m2_s3: 0.3019750065
    slope_db_oct: -4.226482
  - frequency_hz: 81.0
    psd_g2_hz: 0.00164
    psd_m2_s3: 0.1577194301
    slope_db_oct: -12.44445
  - frequency_hz: 130.0
    psd_g2_hz: 0.000232
    psd_m2_s3: 0.02231152914
    slope_db_oct: -2.72378
  - frequency_hz: 170.0
    psd_g2_hz: 0.000182
    psd_m2_s3: 0.01750300993
    slope_db_oct: -10.65523
  - frequency_hz: 240.0
    psd_g2_hz: 5.37e-5
    psd_m2_s3: 0.005164349633
    slope_db_oct: 14.19621
  - frequency_hz: 250.0
    psd_g2_hz: 6.51e-5
    psd_m2_s3: 0.006260692013
    slope_db_oct: -8.290537
  - frequency_hz: 500.0
    psd_g2_hz: 9.65e-6
    psd_m2_s3: 0.0009280442077
    slope_db_oct: null
  tolerance_db: 3.0
  abort_db: 6.0
  peak_acceleration_g: 1.500953
  peak_velocity_m_s: 0.09211157
  stroke_mm: 3.235704
  force_n: null
  acceleration_factor: 6.25
  judged_band:
    low_hz: 5.0
    high_hz: 500.0
  min_damage_ratio: 1.01047
  min_damage_frequency_hz: 5.0
  mean_excess_db: 0.09308676
  exaggeration: 1.365386
  exaggeration_with_safety: 1.460845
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
    detail: "The test does the target damage throughout its band; the least ratio is 1.010, at 5 Hz."
  - name: extreme_floor
    status: pass
    detail: "The test's peak response is at its lowest 1.456 times that of the service vibration, at 230 Hz."
  - name: extreme_ceiling
    status: pass
    detail: "The test's peak response is up to 0.532 times the highest in service, at 5.3 Hz. That is among the frequencies where shocks do most of the damage, and there the ceiling is 1."
  - name: shock_coverage
    status: warn
    detail: "The test's peak response is at its lowest 0.203 times that of the shocks, at 500 Hz."
    advice: Add a separate shock test.
  - name: exaggeration
    status: pass
    detail: "The test's level is 1.365 times that of service, any safety factor aside; the limit is 1.4. With the safety factors it is 1.46 times."
  - name: shaker_force
    status: not_checked
    detail: "The test needs 4.91 N RMS per kg; the mission gives no moving mass."
  - name: shaker_acceleration
    status: not_checked
    detail: "The test needs 1.5 g peak; the mission gives no shaker `max_acceleration`."
  - name: shaker_velocity
    status: not_checked
    detail: "The test needs 0.0921 m/s peak; the mission gives no shaker `max_velocity`."
  - name: shaker_stroke
    status: not_checked
    detail: "The test needs 3.24 mm peak to peak at 3 sigma, and its largest excursion is expected to take 5.53 mm; the mission gives no shaker `stroke`."
  - name: shaker_band
    status: not_checked
    detail: "The test needs 5 Hz to 500 Hz; the mission gives no shaker `band`."
  - name: fixture
    status: not_checked
    detail: "The fixture's first resonance should be at 1000 Hz or above; the mission gives no `fixture_resonance`."
  - name: damping
    status: pass
    detail: "A part with Q = 25 would get 0.5 of its target damage where it gets least, at 237 Hz."
  - name: counting
    status: pass
    detail: "By `alpha075`, which follows rainflow counts, the least damage ratio is 0.73, at 459 Hz."
  - name: component
    status: not_checked
    detail: The mission has no component that takes damage in service.
- axis: z
  kind: random
  method: optimized
  duration_s: 57600.0
  grms: 1.958816
  rms_m_s2: 19.20942
  line_spacing_hz: 0.25
  breakpoints:
  - frequency_hz: 5.0
    psd_g2_hz: 0.0724
    psd_m2_s3: 6.962735818
    slope_db_oct: -0.7434983
  - frequency_hz: 5.9
    psd_g2_hz: 0.0695
    psd_m2_s3: 6.683841703
    slope_db_oct: 13.69205
  - frequency_hz: 7.5
    psd_g2_hz: 0.207
    psd_m2_s3: 19.90726953
    slope_db_oct: -18.54569
  - frequency_hz: 9.4
    psd_g2_hz: 0.0515
    psd_m2_s3: 4.952774787
    slope_db_oct: 3.045085
  - frequency_hz: 16.0
    psd_g2_hz: 0.0882
    psd_m2_s3: 8.482227888
    slope_db_oct: -21.08717
  - frequency_hz: 18.5
    psd_g2_hz: 0.0319
    psd_m2_s3: 3.067835257
    slope_db_oct: -0.05669876
  - frequency_hz: 42.8
    psd_g2_hz: 0.0314
    psd_m2_s3: 3.019750065
    slope_db_oct: -5.763107
  - frequency_hz: 148.0
    psd_g2_hz: 0.00292
    psd_m2_s3: 0.2808175219
    slope_db_oct: 0.1918784
  - frequency_hz: 440.0
    psd_g2_hz: 0.00313
    psd_m2_s3: 0.3010133026
    slope_db_oct: -27.78205
  - frequency_hz: 500.0
    psd_g2_hz: 0.000962
    psd_m2_s3: 0.09251590962
    slope_db_oct: null
  tolerance_db: 3.0
  abort_db: 6.0
  peak_acceleration_g: 5.876447
  peak_velocity_m_s: 0.5607215
  stroke_mm: 23.2294
  force_n: null
  acceleration_factor: 6.354167
  judged_band:
    low_hz: 5.0
    high_hz: 500.0
  min_damage_ratio: 1.00318
  min_damage_frequency_hz: 5.610092272
  mean_excess_db: 0.09597387
  exaggeration: 1.176388
  exaggeration_with_safety: 1.258633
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
    detail: "The test does the target damage throughout its band; the least ratio is 1.003, at 5.61 Hz."
  - name: extreme_floor
    status: warn
    detail: "The test's peak response is at its lowest 0.797 times that of the service vibration, at 459 Hz."
    advice: "The test misses some service peaks: add a brief run 2 dB higher, or shorten it if its limits allow."
  - name: extreme_ceiling
    status: not_checked
    detail: "The test's peak response is up to 0.875 times the highest in service, at 18.3 Hz. With no `ceiling`, and no shocks that do most of the damage anywhere, there is no limit to hold it to."
  - name: shock_coverage
    status: warn
    detail: "The test's peak response is at its lowest 0.412 times that of the shocks, at 106 Hz."
    advice: Add a separate shock test.
  - name: exaggeration
    status: pass
    detail: "The test's level is 1.176 times that of service, any safety factor aside; the limit is 1.4. With the safety factors it is 1.26 times."
  - name: shaker_force
    status: not_checked
    detail: "The test needs 19.2 N RMS per kg; the mission gives no moving mass."
  - name: shaker_acceleration
    status: not_checked
    detail: "The test needs 5.88 g peak; the mission gives no shaker `max_acceleration`."
  - name: shaker_velocity
    status: not_checked
    detail: "The test needs 0.561 m/s peak; the mission gives no shaker `max_velocity`."
  - name: shaker_stroke
    status: not_checked
    detail: "The test needs 23.2 mm peak to peak at 3 sigma, and its largest excursion is expected to take 39.5 mm; the mission gives no shaker `stroke`."
  - name: shaker_band
    status: not_checked
    detail: "The test needs 5 Hz to 500 Hz; the mission gives no shaker `band`."
  - name: fixture
    status: not_checked
    detail: "The fixture's first resonance should be at 1000 Hz or above; the mission gives no `fixture_resonance`."
  - name: damping
    status: pass
    detail: "A part with Q = 25 would get 0.855 of its target damage where it gets least, at 486 Hz."
  - name: counting
    status: pass
    detail: "By `alpha075`, which follows rainflow counts, the least damage ratio is 0.965, at 472 Hz."
  - name: component
    status: not_checked
    detail: The mission has no component that takes damage in service.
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
    sha256: c38b71a1cfa73b9613f8ddb07bd87531e92d1d741606a233e24abbb3152814de
  data: []
