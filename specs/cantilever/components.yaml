format: 1
mission: Two-mode cantilever bracket
components:
- name: bracket
  axis: z
  method: alpha075
  life:
    damage:
      rainflow: 0.003535102
    duration_s: 1440000.0
    lives_to_failure: 282.8773
    time_to_failure_s: 407343300.0
    stress_rms_mpa: 11.85399
    other_dampings:
    - damping_factor: 0.5
      damage:
        rainflow: 0.04097029
      lives_to_failure: 24.40793
    - damping_factor: 2.0
      damage:
        rainflow: 0.0002134184
      lives_to_failure: 4685.632
    events:
    - name: track
      damage:
        rainflow: 0.003535102
      stress_rms_mpa: 11.85399
      miles_rms_mpa: 14.26602
  tests:
  - name: textbook
    damage:
      alpha075: 0.0015489
      dirlik: 0.001503245
      lalanne: 0.001570162
      narrow_band: 0.001567238
      steinberg: 0.001437377
      tovo_benasciutti: 0.001533143
      wirsching_light: 0.001037512
    stress_rms_mpa: 16.03626
    miles_rms_mpa: 17.75808
    damage_ratio: 0.4381485
    duration_for_equal_damage_s: 821639.2
    time_to_failure_s: 232423000.0
  - name: corrected
    damage:
      alpha075: 0.003640099
      dirlik: 0.003602805
      lalanne: 0.003664433
      narrow_band: 0.00366414
      steinberg: 0.003360531
      tovo_benasciutti: 0.003562649
      wirsching_light: 0.002425856
    stress_rms_mpa: 17.85881
    miles_rms_mpa: 19.97531
    damage_ratio: 1.029701
    duration_for_equal_damage_s: 349615.9
    time_to_failure_s: 98898400.0
  notes: []
