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
  grms: 1.129718
  rms_m_s2: 11.07875
  line_spacing_hz: 1.0
  breakpoints:
  - frequency_hz: 5.0
    psd_g2_hz: 0.0138
    psd_m2_s3: 1.327151302
    slope_db_oct: 0.0
  - frequency_hz: 20.0
    psd_g2_hz: 0.0138
    psd_m2_s3: 1.327151302
    slope_db_oct: -5.613876
  - frequency_hz: 34.0
    psd_g2_hz: 0.00513
    psd_m2_s3: 0.4933540711
    slope_db_oct: -3.730756
  - frequency_hz: 73.0
    psd_g2_hz: 0.00199
    psd_m2_s3: 0.1913790646
    slope_db_oct: -10.5598
  - frequency_hz: 105.0
    psd_g2_hz: 0.000556
    psd_m2_s3: 0.05347073363
    slope_db_oct: 39.97574
  - frequency_hz: 126.0
    psd_g2_hz: 0.00626
    psd_m2_s3: 0.6020266052
    slope_db_oct: 0.08273509
  - frequency_hz: 200.0
    psd_g2_hz: 0.00634
    psd_m2_s3: 0.609720236
    slope_db_oct: -11.44451
  - frequency_hz: 240.0
    psd_g2_hz: 0.00317
    psd_m2_s3: 0.304860118
    slope_db_oct: -34.31556
  - frequency_hz: 340.0
    psd_g2_hz: 5.98e-5
    psd_m2_s3: 0.005750988977
    slope_db_oct: 12.84452
  - frequency_hz: 500.0
    psd_g2_hz: 0.00031
    psd_m2_s3: 0.02981281911
    slope_db_oct: null
  tolerance_db: 3.0
  abort_db: 6.0
  peak_acceleration_g: 3.389153
  peak_velocity_m_s: 0.2267622
  stroke_mm: 9.014858
  force_n: null
  acceleration_factor: 6.25
  judged_band:
    low_hz: 5.0
    high_hz: 500.0
  min_damage_ratio: 1.00464
  min_damage_frequency_hz: 281.1706626
  mean_excess_db: 0.07031079
  exaggeration: 1.361475
  exaggeration_with_safety: 1.45666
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
    detail: "The test does the target damage throughout its band; the least ratio is 1.005, at 281 Hz."
  - name: extreme_floor
    status: pass
    detail: "The test's peak response is at its lowest 1.362 times that of the service vibration, at 5.15 Hz."
  - name: extreme_ceiling
    status: pass
    detail: "The test's peak response is up to 0.401 times the highest in service, at 50 Hz. That is among the frequencies where shocks do most of the damage, and there the ceiling is 1."
  - name: shock_coverage
    status: warn
    detail: "The test's peak response is at its lowest 0.331 times that of the shocks, at 91.5 Hz."
    advice: Add a separate shock test.
  - name: exaggeration
    status: pass
    detail: "The test's level is 1.361 times that of service, any safety factor aside; the limit is 1.4. With the safety factors it is 1.46 times."
  - name: shaker_force
    status: not_checked
    detail: "The test needs 11.1 N RMS per kg; the mission gives no moving mass."
  - name: shaker_acceleration
    status: not_checked
    detail: "The test needs 3.39 g peak; the mission gives no shaker `max_acceleration`."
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
    detail: "A part with Q = 25 would get 0.774 of its target damage where it gets least, at 123 Hz."
  - name: counting
    status: pass
    detail: "By `alpha075`, which follows rainflow counts, the least damage ratio is 0.955, at 86.4 Hz."
  - name: component
    status: not_checked
    detail: The mission has no component that takes damage in service.
- axis: "y"
  kind: random
  method: optimized
  duration_s: 57600.0
  grms: 0.4984981
  rms_m_s2: 4.888597
  line_spacing_hz: 0.25
  breakpoints:
  - frequency_hz: 5.0
    psd_g2_hz: 0.00358
    psd_m2_s3: 0.3442899755
    slope_db_oct: -25.18859
  - frequency_hz: 5.67
    psd_g2_hz: 0.00125
    psd_m2_s3: 0.1202129803
    slope_db_oct: 1.84933
  - frequency_hz: 25.0
    psd_g2_hz: 0.00311
    psd_m2_s3: 0.2990898949
    slope_db_oct: 0.1352455
  - frequency_hz: 44.0
    psd_g2_hz: 0.00319
    psd_m2_s3: 0.3067835257
    slope_db_oct: -2.077661
  - frequency_hz: 63.0
    psd_g2_hz: 0.00249
    psd_m2_s3: 0.2394642567
    slope_db_oct: -6.286537
  - frequency_hz: 86.0
    psd_g2_hz: 0.0013
    psd_m2_s3: 0.1250214995
    slope_db_oct: -12.5558
  - frequency_hz: 130.0
    psd_g2_hz: 0.000232
    psd_m2_s3: 0.02231152914
    slope_db_oct: -2.297461
  - frequency_hz: 160.0
    psd_g2_hz: 0.000198
    psd_m2_s3: 0.01904173608
    slope_db_oct: -7.80917
  - frequency_hz: 370.0
    psd_g2_hz: 2.25e-5
    psd_m2_s3: 0.002163833645
    slope_db_oct: -9.720309
  - frequency_hz: 500.0
    psd_g2_hz: 8.51e-6
    psd_m2_s3: 0.0008184099697
    slope_db_oct: null
  tolerance_db: 3.0
  abort_db: 6.0
  peak_acceleration_g: 1.495494
  peak_velocity_m_s: 0.09210673
  stroke_mm: 3.255561
  force_n: null
  acceleration_factor: 6.25
  judged_band:
    low_hz: 5.0
    high_hz: 500.0
  min_damage_ratio: 1.006218
  min_damage_frequency_hz: 51.46002636
  mean_excess_db: 0.08418271
  exaggeration: 1.362343
  exaggeration_with_safety: 1.457589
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
    detail: "The test does the target damage throughout its band; the least ratio is 1.006, at 51.5 Hz."
  - name: extreme_floor
    status: pass
    detail: "The test's peak response is at its lowest 1.484 times that of the service vibration, at 137 Hz."
  - name: extreme_ceiling
    status: pass
    detail: "The test's peak response is up to 0.546 times the highest in service, at 5.3 Hz. That is among the frequencies where shocks do most of the damage, and there the ceiling is 1."
  - name: shock_coverage
    status: warn
    detail: "The test's peak response is at its lowest 0.201 times that of the shocks, at 500 Hz."
    advice: Add a separate shock test.
  - name: exaggeration
    status: pass
    detail: "The test's level is 1.362 times that of service, any safety factor aside; the limit is 1.4. With the safety factors it is 1.46 times."
  - name: shaker_force
    status: not_checked
    detail: "The test needs 4.89 N RMS per kg; the mission gives no moving mass."
  - name: shaker_acceleration
    status: not_checked
    detail: "The test needs 1.5 g peak; the mission gives no shaker `max_acceleration`."
  - name: shaker_velocity
    status: not_checked
    detail: "The test needs 0.0921 m/s peak; the mission gives no shaker `max_velocity`."
  - name: shaker_stroke
    status: not_checked
    detail: "The test needs 3.26 mm peak to peak at 3 sigma, and its largest excursion is expected to take 5.57 mm; the mission gives no shaker `stroke`."
  - name: shaker_band
    status: not_checked
    detail: "The test needs 5 Hz to 500 Hz; the mission gives no shaker `band`."
  - name: fixture
    status: not_checked
    detail: "The fixture's first resonance should be at 1000 Hz or above; the mission gives no `fixture_resonance`."
  - name: damping
    status: warn
    detail: "A part with Q = 25 would get 0.455 of its target damage where it gets least, at 463 Hz."
    advice: "A sharp part takes more from a tone or a narrow peak than from this test. Cover it with `q = [10, 25]; max_q = 25` in the analysis, or give `max_q` the highest Q that the product has."
  - name: counting
    status: warn
    detail: "By `alpha075`, which follows rainflow counts, the least damage ratio is 0.676, at 459 Hz."
    advice: "The model credits a broad response with too much: write `counting = alpha075` in the analysis."
  - name: component
    status: not_checked
    detail: The mission has no component that takes damage in service.
- axis: z
  kind: random
  method: optimized
  duration_s: 57600.0
  grms: 1.957589
  rms_m_s2: 19.19739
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
    slope_db_oct: 3.090532
  - frequency_hz: 15.7
    psd_g2_hz: 0.0872
    psd_m2_s3: 8.386057504
    slope_db_oct: -18.33123
  - frequency_hz: 18.5
    psd_g2_hz: 0.0321
    psd_m2_s3: 3.087069334
    slope_db_oct: -0.09007719
  - frequency_hz: 43.0
    psd_g2_hz: 0.0313
    psd_m2_s3: 3.010133026
    slope_db_oct: -5.777075
  - frequency_hz: 148.0
    psd_g2_hz: 0.00292
    psd_m2_s3: 0.2808175219
    slope_db_oct: 0.1918784
  - frequency_hz: 440.0
    psd_g2_hz: 0.00313
    psd_m2_s3: 0.3010133026
    slope_db_oct: -27.92938
  - frequency_hz: 500.0
    psd_g2_hz: 0.000956
    psd_m2_s3: 0.09193888732
    slope_db_oct: null
  tolerance_db: 3.0
  abort_db: 6.0
  peak_acceleration_g: 5.872767
  peak_velocity_m_s: 0.5602389
  stroke_mm: 23.22592
  force_n: null
  acceleration_factor: 6.354167
  judged_band:
    low_hz: 5.0
    high_hz: 500.0
  min_damage_ratio: 1.003073
  min_damage_frequency_hz: 5.610092272
  mean_excess_db: 0.09058317
  exaggeration: 1.175422
  exaggeration_with_safety: 1.2576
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
    detail: "The test's peak response is at its lowest 0.796 times that of the service vibration, at 459 Hz."
    advice: "The test misses some service peaks: add a brief run 2 dB higher, or shorten it if its limits allow."
  - name: extreme_ceiling
    status: not_checked
    detail: "The test's peak response is up to 0.866 times the highest in service, at 18.3 Hz. With no `ceiling`, and no shocks that do most of the damage anywhere, there is no limit to hold it to."
  - name: shock_coverage
    status: warn
    detail: "The test's peak response is at its lowest 0.412 times that of the shocks, at 106 Hz."
    advice: Add a separate shock test.
  - name: exaggeration
    status: pass
    detail: "The test's level is 1.175 times that of service, any safety factor aside; the limit is 1.4. With the safety factors it is 1.26 times."
  - name: shaker_force
    status: not_checked
    detail: "The test needs 19.2 N RMS per kg; the mission gives no moving mass."
  - name: shaker_acceleration
    status: not_checked
    detail: "The test needs 5.87 g peak; the mission gives no shaker `max_acceleration`."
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
    detail: "A part with Q = 25 would get 0.847 of its target damage where it gets least, at 486 Hz."
  - name: counting
    status: pass
    detail: "By `alpha075`, which follows rainflow counts, the least damage ratio is 0.961, at 472 Hz."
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
