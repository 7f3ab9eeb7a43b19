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
  covers:
  - highway
  duration_s: 57600.0
  grms: 1.113299
  rms_m_s2: 10.91774
  line_spacing_hz: 1.0
  breakpoints:
  - frequency_hz: 5.0
    psd_g2_hz: 0.0138
    psd_m2_s3: 1.327151302
    slope_db_oct: 0.0
  - frequency_hz: 20.0
    psd_g2_hz: 0.0138
    psd_m2_s3: 1.327151302
    slope_db_oct: -5.820579
  - frequency_hz: 105.0
    psd_g2_hz: 0.000559
    psd_m2_s3: 0.05375924478
    slope_db_oct: 39.99206
  - frequency_hz: 126.0
    psd_g2_hz: 0.0063
    psd_m2_s3: 0.6058734206
    slope_db_oct: 0.06175687
  - frequency_hz: 200.0
    psd_g2_hz: 0.00636
    psd_m2_s3: 0.6116436437
    slope_db_oct: -11.49651
  - frequency_hz: 240.0
    psd_g2_hz: 0.00317
    psd_m2_s3: 0.304860118
    slope_db_oct: -33.93389
  - frequency_hz: 340.0
    psd_g2_hz: 6.25e-5
    psd_m2_s3: 0.006010649014
    slope_db_oct: 12.64945
  - frequency_hz: 500.0
    psd_g2_hz: 0.000316
    psd_m2_s3: 0.03038984141
    slope_db_oct: null
  tolerance_db: 3.0
  abort_db: 6.0
  peak_acceleration_g: 3.339898
  peak_velocity_m_s: 0.226049
  stroke_mm: 9.013812
  force_n: null
  acceleration_factor: 6.25
  judged_band:
    low_hz: 5.0
    high_hz: 500.0
  min_damage_ratio: 1.003163
  min_damage_frequency_hz: 129.261742
  mean_excess_db: 0.07531652
  exaggeration: 1.361882
  exaggeration_with_safety: 1.457096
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
    detail: "The test does the target damage throughout its band; the least ratio is 1.003, at 129 Hz."
  - name: extreme_floor
    status: pass
    detail: "The test's peak response is at its lowest 1.362 times that of the service vibration, at 5.15 Hz."
  - name: extreme_ceiling
    status: not_checked
    detail: "The test's peak response is up to 1.380 times the highest in service, at 211 Hz. With no `ceiling`, and no shocks that do most of the damage anywhere, there is no limit to hold it to."
  - name: shock_coverage
    status: pass
    detail: "Shock tests cover the shocks, such as `handling`."
  - name: exaggeration
    status: pass
    detail: "The test's level is 1.362 times that of service, any safety factor aside; the limit is 1.4. With the safety factors it is 1.46 times."
  - name: shaker_force
    status: not_checked
    detail: "The test needs 10.9 N RMS per kg; the mission gives no moving mass."
  - name: shaker_acceleration
    status: not_checked
    detail: "The test needs 3.34 g peak; the mission gives no shaker `max_acceleration`."
  - name: shaker_velocity
    status: not_checked
    detail: "The test needs 0.226 m/s peak; the mission gives no shaker `max_velocity`."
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
    detail: "A part with Q = 25 would get 0.78 of its target damage where it gets least, at 123 Hz."
  - name: counting
    status: pass
    detail: "By `alpha075`, which follows rainflow counts, the least damage ratio is 1.003, at 129 Hz."
  - name: component
    status: not_checked
    detail: The mission has no component that takes damage in service.
- axis: "y"
  kind: random
  method: optimized
  covers:
  - highway
  duration_s: 57600.0
  grms: 0.2989444
  rms_m_s2: 2.931643
  line_spacing_hz: 1.0
  breakpoints:
  - frequency_hz: 5.0
    psd_g2_hz: 0.000275
    psd_m2_s3: 0.02644685566
    slope_db_oct: 0.0
  - frequency_hz: 10.0
    psd_g2_hz: 0.000275
    psd_m2_s3: 0.02644685566
    slope_db_oct: 7.005464
  - frequency_hz: 20.0
    psd_g2_hz: 0.00138
    psd_m2_s3: 0.1327151302
    slope_db_oct: 0.0
  - frequency_hz: 30.0
    psd_g2_hz: 0.00138
    psd_m2_s3: 0.1327151302
    slope_db_oct: -11.00334
  - frequency_hz: 71.0
    psd_g2_hz: 5.92e-5
    psd_m2_s3: 0.005693286746
    slope_db_oct: 39.9809
  - frequency_hz: 82.0
    psd_g2_hz: 0.000401
    psd_m2_s3: 0.03856432407
    slope_db_oct: 0.0196906
  - frequency_hz: 120.0
    psd_g2_hz: 0.000402
    psd_m2_s3: 0.03866049446
    slope_db_oct: -6.206684
  - frequency_hz: 500.0
    psd_g2_hz: 2.12e-5
    psd_m2_s3: 0.002038812146
    slope_db_oct: null
  tolerance_db: 3.0
  abort_db: 6.0
  peak_acceleration_g: 0.8968331
  peak_velocity_m_s: 0.04550128
  stroke_mm: 1.367946
  force_n: null
  acceleration_factor: 6.25
  judged_band:
    low_hz: 5.0
    high_hz: 500.0
  min_damage_ratio: 1.003035
  min_damage_frequency_hz: 83.94020091
  mean_excess_db: 0.0382451
  exaggeration: 1.360443
  exaggeration_with_safety: 1.455556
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
    detail: "The test does the target damage throughout its band; the least ratio is 1.003, at 83.9 Hz."
  - name: extreme_floor
    status: pass
    detail: "The test's peak response is at its lowest 1.360 times that of the service vibration, at 5.15 Hz."
  - name: extreme_ceiling
    status: not_checked
    detail: "The test's peak response is up to 0.277 times the highest in service, at 20.5 Hz. With no `ceiling`, and no shocks that do most of the damage anywhere, there is no limit to hold it to."
  - name: shock_coverage
    status: pass
    detail: "Shock tests cover the shocks, such as `handling`."
  - name: exaggeration
    status: pass
    detail: "The test's level is 1.36 times that of service, any safety factor aside; the limit is 1.4. With the safety factors it is 1.46 times."
  - name: shaker_force
    status: not_checked
    detail: "The test needs 2.93 N RMS per kg; the mission gives no moving mass."
  - name: shaker_acceleration
    status: not_checked
    detail: "The test needs 0.897 g peak; the mission gives no shaker `max_acceleration`."
  - name: shaker_velocity
    status: not_checked
    detail: "The test needs 0.0455 m/s peak; the mission gives no shaker `max_velocity`."
  - name: shaker_stroke
    status: not_checked
    detail: "The test needs 1.37 mm peak to peak at 3 sigma, and its largest excursion is expected to take 2.35 mm; the mission gives no shaker `stroke`."
  - name: shaker_band
    status: not_checked
    detail: "The test needs 5 Hz to 500 Hz; the mission gives no shaker `band`."
  - name: fixture
    status: not_checked
    detail: "The fixture's first resonance should be at 1000 Hz or above; the mission gives no `fixture_resonance`."
  - name: damping
    status: pass
    detail: "A part with Q = 25 would get 0.813 of its target damage where it gets least, at 80.8 Hz."
  - name: counting
    status: pass
    detail: "By `alpha075`, which follows rainflow counts, the least damage ratio is 1.003, at 83.9 Hz."
  - name: component
    status: not_checked
    detail: The mission has no component that takes damage in service.
- axis: z
  kind: random
  method: optimized
  covers:
  - highway
  - site_road
  duration_s: 57600.0
  grms: 1.93863
  rms_m_s2: 19.01147
  line_spacing_hz: 0.25
  breakpoints:
  - frequency_hz: 5.0
    psd_g2_hz: 0.0725
    psd_m2_s3: 6.972352856
    slope_db_oct: -0.7686018
  - frequency_hz: 5.9
    psd_g2_hz: 0.0695
    psd_m2_s3: 6.683841703
    slope_db_oct: 13.69205
  - frequency_hz: 7.5
    psd_g2_hz: 0.207
    psd_m2_s3: 19.90726953
    slope_db_oct: -18.59756
  - frequency_hz: 9.4
    psd_g2_hz: 0.0513
    psd_m2_s3: 4.933540711
    slope_db_oct: 3.179837
  - frequency_hz: 15.6
    psd_g2_hz: 0.0876
    psd_m2_s3: 8.424525658
    slope_db_oct: -17.39639
  - frequency_hz: 18.6
    psd_g2_hz: 0.0317
    psd_m2_s3: 3.04860118
    slope_db_oct: -0.08778484
  - frequency_hz: 40.0
    psd_g2_hz: 0.031
    psd_m2_s3: 2.981281911
    slope_db_oct: -5.37259
  - frequency_hz: 150.0
    psd_g2_hz: 0.00293
    psd_m2_s3: 0.2817792258
    slope_db_oct: 0.2202302
  - frequency_hz: 440.0
    psd_g2_hz: 0.00317
    psd_m2_s3: 0.304860118
    slope_db_oct: -28.45116
  - frequency_hz: 500.0
    psd_g2_hz: 0.000947
    psd_m2_s3: 0.09107335386
    slope_db_oct: null
  tolerance_db: 3.0
  abort_db: 6.0
  peak_acceleration_g: 5.81589
  peak_velocity_m_s: 0.5595263
  stroke_mm: 23.22531
  force_n: null
  acceleration_factor: 6.354167
  judged_band:
    low_hz: 5.0
    high_hz: 500.0
  min_damage_ratio: 1.002714
  min_damage_frequency_hz: 8.155864546
  mean_excess_db: 0.07460223
  exaggeration: 1.176009
  exaggeration_with_safety: 1.258228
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
    detail: "The test does the target damage throughout its band; the least ratio is 1.003, at 8.16 Hz."
  - name: extreme_floor
    status: warn
    detail: "The test's peak response is at its lowest 0.797 times that of the service vibration, at 459 Hz."
    advice: "The test misses some service peaks: add a brief run 2 dB higher, or shorten it if its limits allow."
  - name: extreme_ceiling
    status: not_checked
    detail: "The test's peak response is up to 0.865 times the highest in service, at 18.3 Hz. With no `ceiling`, and no shocks that do most of the damage anywhere, there is no limit to hold it to."
  - name: shock_coverage
    status: pass
    detail: "Shock tests cover the shocks, such as `handling`."
  - name: exaggeration
    status: pass
    detail: "The test's level is 1.176 times that of service, any safety factor aside; the limit is 1.4. With the safety factors it is 1.26 times."
  - name: shaker_force
    status: not_checked
    detail: "The test needs 19 N RMS per kg; the mission gives no moving mass."
  - name: shaker_acceleration
    status: not_checked
    detail: "The test needs 5.82 g peak; the mission gives no shaker `max_acceleration`."
  - name: shaker_velocity
    status: not_checked
    detail: "The test needs 0.56 m/s peak; the mission gives no shaker `max_velocity`."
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
    detail: "A part with Q = 25 would get 0.84 of its target damage where it gets least, at 490 Hz."
  - name: counting
    status: pass
    detail: "By `alpha075`, which follows rainflow counts, the least damage ratio is 0.966, at 486 Hz."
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
    sha256: e3620293a637ef83214059002ca8f8059d5af20b845205517f67d6a518875a70
  data: []
