format: 1
mission: Two-mode cantilever bracket
components:
- name: bracket
  axis: z
  method: narrow_band
  life:
    damage:
      rainflow: 0.00349906
    duration_s: 1440000.0
    lives_to_failure: 285.7911
    time_to_failure_s: 411539100.0
    stress_rms_mpa: 11.85338
    other_dampings:
    - damping_factor: 0.5
      damage:
        rainflow: 0.04078992
      lives_to_failure: 24.51586
    - damping_factor: 2.0
      damage:
        rainflow: 0.0002086106
      lives_to_failure: 4793.621
    events:
    - name: track
      damage:
        rainflow: 0.00349906
      stress_rms_mpa: 11.85338
      miles_rms_mpa: 14.26602
  tests:
  - name: textbook
    damage:
      alpha075: 0.001529541
      dirlik: 0.001484329
      lalanne: 0.001550364
      narrow_band: 0.001547533
      steinberg: 0.001419305
      tovo_benasciutti: 0.001513889
      wirsching_light: 0.001024467
    stress_rms_mpa: 16.01119
    miles_rms_mpa: 17.7346
    damage_ratio: 0.4422711
    duration_for_equal_damage_s: 813980.4
    time_to_failure_s: 232628300.0
  - name: corrected
    damage:
      alpha075: 0.003582592
      dirlik: 0.003557233
      lalanne: 0.003604839
      narrow_band: 0.00360469
      steinberg: 0.003306007
      tovo_benasciutti: 0.003498447
      wirsching_light: 0.002386718
    stress_rms_mpa: 17.82424
    miles_rms_mpa: 19.95675
    damage_ratio: 1.030188
    duration_for_equal_damage_s: 349450.8
    time_to_failure_s: 99869900.0
  notes: []
