format: 2
mission: Packaged instrument in transit
test: handling
kind: shock
method: optimized
status: pass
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
  kind: shock
  method: optimized
  covers:
  - drop
  duration_s: 0.176
  repeats: 16
  pulse:
    shape: half_sine
    peak_g: 15.0
    width_s: 0.011
    compensation_g: 0.9
    pre_pulse_s: 0.09166667
    post_pulse_s: 0.09166667
  srs_q: 10.0
  effective_duration_s: 0.00862
  velocity_change_m_s: 1.030113
  drop_height_m: 0.05410268
  min_srs_ratio: 1.0
  srs_excess_db: 8.68589e-9
  shock_tolerance:
    shape: 0.15
    velocity_change: 0.1
  breakpoints:
  - frequency_hz: 5.0
    srs_g: 3.065
    srs_m_s2: 30.05738225
    slope_db_oct: 5.976019
  - frequency_hz: 5.61
    srs_g: 3.436
    srs_m_s2: 33.6956494
    slope_db_oct: 5.972497
  - frequency_hz: 6.295
    srs_g: 3.852
    srs_m_s2: 37.7752158
    slope_db_oct: 5.960663
  - frequency_hz: 7.063
    srs_g: 4.317
    srs_m_s2: 42.33530805
    slope_db_oct: 5.942139
  - frequency_hz: 7.924
    srs_g: 4.836
    srs_m_s2: 47.4249594
    slope_db_oct: 5.922623
  - frequency_hz: 8.891
    srs_g: 5.416
    srs_m_s2: 53.1128164
    slope_db_oct: 5.900573
  - frequency_hz: 9.976
    srs_g: 6.063
    srs_m_s2: 59.45771895
    slope_db_oct: 5.867595
  - frequency_hz: 11.19
    srs_g: 6.781
    srs_m_s2: 66.49889365
    slope_db_oct: 5.833958
  - frequency_hz: 12.56
    srs_g: 7.584
    srs_m_s2: 74.3736336
    slope_db_oct: 5.774714
  - frequency_hz: 14.09
    srs_g: 8.468
    srs_m_s2: 83.0427122
    slope_db_oct: 5.713222
  - frequency_hz: 15.81
    srs_g: 9.446
    srs_m_s2: 92.6336159
    slope_db_oct: 5.628956
  - frequency_hz: 17.74
    srs_g: 10.52
    srs_m_s2: 103.165958
    slope_db_oct: 5.546387
  - frequency_hz: 19.91
    srs_g: 11.7
    srs_m_s2: 114.737805
    slope_db_oct: 5.408678
  - frequency_hz: 22.33
    srs_g: 12.97
    srs_m_s2: 127.1922505
    slope_db_oct: 5.241388
  - frequency_hz: 25.06
    srs_g: 14.34
    srs_m_s2: 140.627361
    slope_db_oct: 5.033744
  - frequency_hz: 28.12
    srs_g: 15.79
    srs_m_s2: 154.8470035
    slope_db_oct: 4.777543
  - frequency_hz: 31.55
    srs_g: 17.3
    srs_m_s2: 169.655045
    slope_db_oct: 4.431324
  - frequency_hz: 35.4
    srs_g: 18.83
    srs_m_s2: 184.6592195
    slope_db_oct: 4.007682
  - frequency_hz: 39.72
    srs_g: 20.33
    srs_m_s2: 199.3691945
    slope_db_oct: 3.462963
  - frequency_hz: 44.56
    srs_g: 21.72
    srs_m_s2: 213.000438
    slope_db_oct: 2.742343
  - frequency_hz: 50.0
    srs_g: 22.89
    srs_m_s2: 224.4742185
    slope_db_oct: 2.060978
  - frequency_hz: 56.1
    srs_g: 23.81
    srs_m_s2: 233.4963365
    slope_db_oct: 1.322009
  - frequency_hz: 62.95
    srs_g: 24.42
    srs_m_s2: 239.478393
    slope_db_oct: 0.6809026
  - frequency_hz: 70.63
    srs_g: 24.74
    srs_m_s2: 242.616521
    slope_db_oct: 0.0
  - frequency_hz: 79.24
    srs_g: 24.74
    srs_m_s2: 242.616521
    slope_db_oct: -0.6379238
  - frequency_hz: 88.91
    srs_g: 24.44
    srs_m_s2: 239.674526
    slope_db_oct: -1.212032
  - frequency_hz: 99.76
    srs_g: 23.88
    srs_m_s2: 234.182802
    slope_db_oct: -1.741023
  - frequency_hz: 111.9
    srs_g: 23.1
    srs_m_s2: 226.533615
    slope_db_oct: -2.28334
  - frequency_hz: 125.6
    srs_g: 22.11
    srs_m_s2: 216.8250315
    slope_db_oct: -2.722741
  - frequency_hz: 140.9
    srs_g: 20.99
    srs_m_s2: 205.8415835
    slope_db_oct: -3.156547
  - frequency_hz: 158.1
    srs_g: 19.76
    srs_m_s2: 193.779404
    slope_db_oct: -3.52895
  - frequency_hz: 177.4
    srs_g: 18.47
    srs_m_s2: 181.1288255
    slope_db_oct: -3.868498
  - frequency_hz: 199.1
    srs_g: 17.15
    srs_m_s2: 168.1840475
    slope_db_oct: -4.170517
  - frequency_hz: 223.3
    srs_g: 15.84
    srs_m_s2: 155.337336
    slope_db_oct: 0.9146293
  - frequency_hz: 250.6
    srs_g: 16.12
    srs_m_s2: 158.083198
    slope_db_oct: 1.533366
  - frequency_hz: 281.2
    srs_g: 16.6
    srs_m_s2: 162.79039
    slope_db_oct: -0.03152212
  - frequency_hz: 315.5
    srs_g: 16.59
    srs_m_s2: 162.6923235
    slope_db_oct: -1.179408
  - frequency_hz: 354.0
    srs_g: 16.22
    srs_m_s2: 159.063863
    slope_db_oct: -2.138531
  - frequency_hz: 397.2
    srs_g: 15.57
    srs_m_s2: 152.6895405
    slope_db_oct: 0.06721612
  - frequency_hz: 445.6
    srs_g: 15.59
    srs_m_s2: 152.8856735
    slope_db_oct: 0.4007814
  - frequency_hz: 500.0
    srs_g: 15.71
    srs_m_s2: 154.0624715
    slope_db_oct: null
  tolerance_db: null
  abort_db: null
  peak_acceleration_g: 15.0
  peak_velocity_m_s: 0.5150563
  stroke_mm: 25.41017
  force_n: null
  acceleration_factor: null
  judged_band:
    low_hz: 5.0
    high_hz: 500.0
  min_damage_ratio: 1.073175
  min_damage_frequency_hz: 500.0
  mean_excess_db: 0.1101848
  exaggeration: null
  exaggeration_with_safety: null
  settings:
    max_exaggeration: 1.4
    ceiling: null
  checks:
  - name: damage
    status: pass
    detail: "The test does the target damage throughout its band; the least ratio is 1.073, at 500 Hz."
  - name: extreme_floor
    status: not_checked
    detail: The test covers no vibration events.
  - name: extreme_ceiling
    status: not_checked
    detail: "The test's peak response is up to 0.999 times the highest in service, at 500 Hz. A shock test has no ceiling unless one is given."
  - name: shock_coverage
    status: pass
    detail: "The test's SRS is at its lowest 1.000 times that of its events, with any factor on stress, at 5 Hz and Q = 10; on average it is 0.00 dB."
  - name: exaggeration
    status: not_checked
    detail: It does not apply to this kind of test.
  - name: shaker_force
    status: not_checked
    detail: "The test needs 147 N peak per kg; the mission gives no moving mass."
  - name: shaker_acceleration
    status: not_checked
    detail: "The test needs 15 g peak; the mission gives no shaker `max_acceleration`."
  - name: shaker_velocity
    status: not_checked
    detail: "The test needs 0.515 m/s peak; the mission gives no shaker `max_velocity`."
  - name: shaker_stroke
    status: not_checked
    detail: "The test needs 25.4 mm peak to peak; the mission gives no shaker `stroke`."
  - name: shaker_band
    status: not_checked
    detail: It does not apply to this kind of test.
  - name: fixture
    status: not_checked
    detail: "The fixture's first resonance should be at 1000 Hz or above; the mission gives no `fixture_resonance`."
  - name: damping
    status: pass
    detail: "A part with Q = 25 would get 1.071 of its target damage where it gets least, at 500 Hz."
  - name: counting
    status: pass
    detail: "Its damage is a rainflow count, with no model."
  - name: component
    status: not_checked
    detail: The mission has no component that takes damage in service.
- axis: "y"
  kind: shock
  method: optimized
  covers:
  - drop
  duration_s: 0.176
  repeats: 16
  pulse:
    shape: half_sine
    peak_g: 15.0
    width_s: 0.011
    compensation_g: 0.9
    pre_pulse_s: 0.09166667
    post_pulse_s: 0.09166667
  srs_q: 10.0
  effective_duration_s: 0.00862
  velocity_change_m_s: 1.030113
  drop_height_m: 0.05410268
  min_srs_ratio: 1.0
  srs_excess_db: 8.68589e-9
  shock_tolerance:
    shape: 0.15
    velocity_change: 0.1
  breakpoints:
  - frequency_hz: 5.0
    srs_g: 3.065
    srs_m_s2: 30.05738225
    slope_db_oct: 5.976019
  - frequency_hz: 5.61
    srs_g: 3.436
    srs_m_s2: 33.6956494
    slope_db_oct: 5.972497
  - frequency_hz: 6.295
    srs_g: 3.852
    srs_m_s2: 37.7752158
    slope_db_oct: 5.960663
  - frequency_hz: 7.063
    srs_g: 4.317
    srs_m_s2: 42.33530805
    slope_db_oct: 5.942139
  - frequency_hz: 7.924
    srs_g: 4.836
    srs_m_s2: 47.4249594
    slope_db_oct: 5.922623
  - frequency_hz: 8.891
    srs_g: 5.416
    srs_m_s2: 53.1128164
    slope_db_oct: 5.900573
  - frequency_hz: 9.976
    srs_g: 6.063
    srs_m_s2: 59.45771895
    slope_db_oct: 5.867595
  - frequency_hz: 11.19
    srs_g: 6.781
    srs_m_s2: 66.49889365
    slope_db_oct: 5.833958
  - frequency_hz: 12.56
    srs_g: 7.584
    srs_m_s2: 74.3736336
    slope_db_oct: 5.774714
  - frequency_hz: 14.09
    srs_g: 8.468
    srs_m_s2: 83.0427122
    slope_db_oct: 5.713222
  - frequency_hz: 15.81
    srs_g: 9.446
    srs_m_s2: 92.6336159
    slope_db_oct: 5.628956
  - frequency_hz: 17.74
    srs_g: 10.52
    srs_m_s2: 103.165958
    slope_db_oct: 5.546387
  - frequency_hz: 19.91
    srs_g: 11.7
    srs_m_s2: 114.737805
    slope_db_oct: 5.408678
  - frequency_hz: 22.33
    srs_g: 12.97
    srs_m_s2: 127.1922505
    slope_db_oct: 5.241388
  - frequency_hz: 25.06
    srs_g: 14.34
    srs_m_s2: 140.627361
    slope_db_oct: 5.033744
  - frequency_hz: 28.12
    srs_g: 15.79
    srs_m_s2: 154.8470035
    slope_db_oct: 4.777543
  - frequency_hz: 31.55
    srs_g: 17.3
    srs_m_s2: 169.655045
    slope_db_oct: 4.431324
  - frequency_hz: 35.4
    srs_g: 18.83
    srs_m_s2: 184.6592195
    slope_db_oct: 4.007682
  - frequency_hz: 39.72
    srs_g: 20.33
    srs_m_s2: 199.3691945
    slope_db_oct: 3.462963
  - frequency_hz: 44.56
    srs_g: 21.72
    srs_m_s2: 213.000438
    slope_db_oct: 2.742343
  - frequency_hz: 50.0
    srs_g: 22.89
    srs_m_s2: 224.4742185
    slope_db_oct: 2.060978
  - frequency_hz: 56.1
    srs_g: 23.81
    srs_m_s2: 233.4963365
    slope_db_oct: 1.322009
  - frequency_hz: 62.95
    srs_g: 24.42
    srs_m_s2: 239.478393
    slope_db_oct: 0.6809026
  - frequency_hz: 70.63
    srs_g: 24.74
    srs_m_s2: 242.616521
    slope_db_oct: 0.0
  - frequency_hz: 79.24
    srs_g: 24.74
    srs_m_s2: 242.616521
    slope_db_oct: -0.6379238
  - frequency_hz: 88.91
    srs_g: 24.44
    srs_m_s2: 239.674526
    slope_db_oct: -1.212032
  - frequency_hz: 99.76
    srs_g: 23.88
    srs_m_s2: 234.182802
    slope_db_oct: -1.741023
  - frequency_hz: 111.9
    srs_g: 23.1
    srs_m_s2: 226.533615
    slope_db_oct: -2.28334
  - frequency_hz: 125.6
    srs_g: 22.11
    srs_m_s2: 216.8250315
    slope_db_oct: -2.722741
  - frequency_hz: 140.9
    srs_g: 20.99
    srs_m_s2: 205.8415835
    slope_db_oct: -3.156547
  - frequency_hz: 158.1
    srs_g: 19.76
    srs_m_s2: 193.779404
    slope_db_oct: -3.52895
  - frequency_hz: 177.4
    srs_g: 18.47
    srs_m_s2: 181.1288255
    slope_db_oct: -3.868498
  - frequency_hz: 199.1
    srs_g: 17.15
    srs_m_s2: 168.1840475
    slope_db_oct: -4.170517
  - frequency_hz: 223.3
    srs_g: 15.84
    srs_m_s2: 155.337336
    slope_db_oct: 0.9146293
  - frequency_hz: 250.6
    srs_g: 16.12
    srs_m_s2: 158.083198
    slope_db_oct: 1.533366
  - frequency_hz: 281.2
    srs_g: 16.6
    srs_m_s2: 162.79039
    slope_db_oct: -0.03152212
  - frequency_hz: 315.5
    srs_g: 16.59
    srs_m_s2: 162.6923235
    slope_db_oct: -1.179408
  - frequency_hz: 354.0
    srs_g: 16.22
    srs_m_s2: 159.063863
    slope_db_oct: -2.138531
  - frequency_hz: 397.2
    srs_g: 15.57
    srs_m_s2: 152.6895405
    slope_db_oct: 0.06721612
  - frequency_hz: 445.6
    srs_g: 15.59
    srs_m_s2: 152.8856735
    slope_db_oct: 0.4007814
  - frequency_hz: 500.0
    srs_g: 15.71
    srs_m_s2: 154.0624715
    slope_db_oct: null
  tolerance_db: null
  abort_db: null
  peak_acceleration_g: 15.0
  peak_velocity_m_s: 0.5150563
  stroke_mm: 25.41017
  force_n: null
  acceleration_factor: null
  judged_band:
    low_hz: 5.0
    high_hz: 500.0
  min_damage_ratio: 1.073175
  min_damage_frequency_hz: 500.0
  mean_excess_db: 0.1101848
  exaggeration: null
  exaggeration_with_safety: null
  settings:
    max_exaggeration: 1.4
    ceiling: null
  checks:
  - name: damage
    status: pass
    detail: "The test does the target damage throughout its band; the least ratio is 1.073, at 500 Hz."
  - name: extreme_floor
    status: not_checked
    detail: The test covers no vibration events.
  - name: extreme_ceiling
    status: not_checked
    detail: "The test's peak response is up to 0.999 times the highest in service, at 500 Hz. A shock test has no ceiling unless one is given."
  - name: shock_coverage
    status: pass
    detail: "The test's SRS is at its lowest 1.000 times that of its events, with any factor on stress, at 5 Hz and Q = 10; on average it is 0.00 dB."
  - name: exaggeration
    status: not_checked
    detail: It does not apply to this kind of test.
  - name: shaker_force
    status: not_checked
    detail: "The test needs 147 N peak per kg; the mission gives no moving mass."
  - name: shaker_acceleration
    status: not_checked
    detail: "The test needs 15 g peak; the mission gives no shaker `max_acceleration`."
  - name: shaker_velocity
    status: not_checked
    detail: "The test needs 0.515 m/s peak; the mission gives no shaker `max_velocity`."
  - name: shaker_stroke
    status: not_checked
    detail: "The test needs 25.4 mm peak to peak; the mission gives no shaker `stroke`."
  - name: shaker_band
    status: not_checked
    detail: It does not apply to this kind of test.
  - name: fixture
    status: not_checked
    detail: "The fixture's first resonance should be at 1000 Hz or above; the mission gives no `fixture_resonance`."
  - name: damping
    status: pass
    detail: "A part with Q = 25 would get 1.071 of its target damage where it gets least, at 500 Hz."
  - name: counting
    status: pass
    detail: "Its damage is a rainflow count, with no model."
  - name: component
    status: not_checked
    detail: The mission has no component that takes damage in service.
- axis: z
  kind: shock
  method: optimized
  covers:
  - drop
  duration_s: 0.176
  repeats: 16
  pulse:
    shape: half_sine
    peak_g: 30.0
    width_s: 0.011
    compensation_g: 1.8
    pre_pulse_s: 0.09166667
    post_pulse_s: 0.09166667
  srs_q: 10.0
  effective_duration_s: 0.00862
  velocity_change_m_s: 2.060225
  drop_height_m: 0.2164107
  min_srs_ratio: 1.0
  srs_excess_db: 8.68589e-9
  shock_tolerance:
    shape: 0.15
    velocity_change: 0.1
  breakpoints:
  - frequency_hz: 5.0
    srs_g: 6.129
    srs_m_s2: 60.10495785
    slope_db_oct: 5.984552
  - frequency_hz: 5.61
    srs_g: 6.872
    srs_m_s2: 67.3912988
    slope_db_oct: 5.972497
  - frequency_hz: 6.295
    srs_g: 7.704
    srs_m_s2: 75.5504316
    slope_db_oct: 5.960663
  - frequency_hz: 7.063
    srs_g: 8.634
    srs_m_s2: 84.6706161
    slope_db_oct: 5.942139
  - frequency_hz: 7.924
    srs_g: 9.672
    srs_m_s2: 94.8499188
    slope_db_oct: 5.912968
  - frequency_hz: 8.891
    srs_g: 10.83
    srs_m_s2: 106.2060195
    slope_db_oct: 5.927474
  - frequency_hz: 9.976
    srs_g: 12.13
    srs_m_s2: 118.9546645
    slope_db_oct: 5.842572
  - frequency_hz: 11.19
    srs_g: 13.56
    srs_m_s2: 132.978174
    slope_db_oct: 5.848519
  - frequency_hz: 12.56
    srs_g: 15.17
    srs_m_s2: 148.7668805
    slope_db_oct: 5.780177
  - frequency_hz: 14.09
    srs_g: 16.94
    srs_m_s2: 166.124651
    slope_db_oct: 5.695343
  - frequency_hz: 15.81
    srs_g: 18.89
    srs_m_s2: 185.2476185
    slope_db_oct: 5.63449
  - frequency_hz: 17.74
    srs_g: 21.04
    srs_m_s2: 206.331916
    slope_db_oct: 5.546387
  - frequency_hz: 19.91
    srs_g: 23.4
    srs_m_s2: 229.47561
    slope_db_oct: 5.408678
  - frequency_hz: 22.33
    srs_g: 25.94
    srs_m_s2: 254.384501
    slope_db_oct: 5.241388
  - frequency_hz: 25.06
    srs_g: 28.68
    srs_m_s2: 281.254722
    slope_db_oct: 5.033744
  - frequency_hz: 28.12
    srs_g: 31.58
    srs_m_s2: 309.694007
    slope_db_oct: 4.777543
  - frequency_hz: 31.55
    srs_g: 34.6
    srs_m_s2: 339.31009
    slope_db_oct: 4.431324
  - frequency_hz: 35.4
    srs_g: 37.66
    srs_m_s2: 369.318439
    slope_db_oct: 4.02054
  - frequency_hz: 39.72
    srs_g: 40.67
    srs_m_s2: 398.8364555
    slope_db_oct: 3.450087
  - frequency_hz: 44.56
    srs_g: 43.44
    srs_m_s2: 426.000876
    slope_db_oct: 2.753759
  - frequency_hz: 50.0
    srs_g: 45.79
    srs_m_s2: 449.0465035
    slope_db_oct: 2.03857
  - frequency_hz: 56.1
    srs_g: 47.61
    srs_m_s2: 466.8946065
    slope_db_oct: 1.343683
  - frequency_hz: 62.95
    srs_g: 48.85
    srs_m_s2: 479.0548525
    slope_db_oct: 0.6596239
  - frequency_hz: 70.63
    srs_g: 49.47
    srs_m_s2: 485.1349755
    slope_db_oct: 0.0
  - frequency_hz: 79.24
    srs_g: 49.47
    srs_m_s2: 485.1349755
    slope_db_oct: -0.6166592
  - frequency_hz: 88.91
    srs_g: 48.89
    srs_m_s2: 479.4471185
    slope_db_oct: -1.211781
  - frequency_hz: 99.76
    srs_g: 47.77
    srs_m_s2: 468.4636705
    slope_db_oct: -1.763348
  - frequency_hz: 111.9
    srs_g: 46.19
    srs_m_s2: 452.9691635
    slope_db_oct: -2.272055
  - frequency_hz: 125.6
    srs_g: 44.22
    srs_m_s2: 433.650063
    slope_db_oct: -2.735219
  - frequency_hz: 140.9
    srs_g: 41.97
    srs_m_s2: 411.5851005
    slope_db_oct: -3.157322
  - frequency_hz: 158.1
    srs_g: 39.51
    srs_m_s2: 387.4607415
    slope_db_oct: -3.529874
  - frequency_hz: 177.4
    srs_g: 36.93
    srs_m_s2: 362.1595845
    slope_db_oct: -3.869585
  - frequency_hz: 199.1
    srs_g: 34.29
    srs_m_s2: 336.2700285
    slope_db_oct: -4.155213
  - frequency_hz: 223.3
    srs_g: 31.68
    srs_m_s2: 310.674672
    slope_db_oct: 0.9146293
  - frequency_hz: 250.6
    srs_g: 32.24
    srs_m_s2: 316.166396
    slope_db_oct: 1.533366
  - frequency_hz: 281.2
    srs_g: 33.2
    srs_m_s2: 325.58078
    slope_db_oct: -0.01575869
  - frequency_hz: 315.5
    srs_g: 33.19
    srs_m_s2: 325.4827135
    slope_db_oct: -1.211287
  - frequency_hz: 354.0
    srs_g: 32.43
    srs_m_s2: 318.0296595
    slope_db_oct: -2.105621
  - frequency_hz: 397.2
    srs_g: 31.15
    srs_m_s2: 305.4771475
    slope_db_oct: 0.06719455
  - frequency_hz: 445.6
    srs_g: 31.19
    srs_m_s2: 305.8694135
    slope_db_oct: 0.3673827
  - frequency_hz: 500.0
    srs_g: 31.41
    srs_m_s2: 308.0268765
    slope_db_oct: null
  tolerance_db: null
  abort_db: null
  peak_acceleration_g: 30.0
  peak_velocity_m_s: 1.030113
  stroke_mm: 50.82034
  force_n: null
  acceleration_factor: null
  judged_band:
    low_hz: 5.0
    high_hz: 500.0
  min_damage_ratio: 1.073175
  min_damage_frequency_hz: 500.0
  mean_excess_db: 0.1101848
  exaggeration: null
  exaggeration_with_safety: null
  settings:
    max_exaggeration: 1.4
    ceiling: null
  checks:
  - name: damage
    status: pass
    detail: "The test does the target damage throughout its band; the least ratio is 1.073, at 500 Hz."
  - name: extreme_floor
    status: not_checked
    detail: The test covers no vibration events.
  - name: extreme_ceiling
    status: not_checked
    detail: "The test's peak response is up to 0.999 times the highest in service, at 500 Hz. A shock test has no ceiling unless one is given."
  - name: shock_coverage
    status: pass
    detail: "The test's SRS is at its lowest 1.000 times that of its events, with any factor on stress, at 5 Hz and Q = 10; on average it is 0.00 dB."
  - name: exaggeration
    status: not_checked
    detail: It does not apply to this kind of test.
  - name: shaker_force
    status: not_checked
    detail: "The test needs 294 N peak per kg; the mission gives no moving mass."
  - name: shaker_acceleration
    status: not_checked
    detail: "The test needs 30 g peak; the mission gives no shaker `max_acceleration`."
  - name: shaker_velocity
    status: not_checked
    detail: "The test needs 1.03 m/s peak; the mission gives no shaker `max_velocity`."
  - name: shaker_stroke
    status: not_checked
    detail: "The test needs 50.8 mm peak to peak; the mission gives no shaker `stroke`."
  - name: shaker_band
    status: not_checked
    detail: It does not apply to this kind of test.
  - name: fixture
    status: not_checked
    detail: "The fixture's first resonance should be at 1000 Hz or above; the mission gives no `fixture_resonance`."
  - name: damping
    status: pass
    detail: "A part with Q = 25 would get 1.071 of its target damage where it gets least, at 500 Hz."
  - name: counting
    status: pass
    detail: "Its damage is a rainflow count, with no model."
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
