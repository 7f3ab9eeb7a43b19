format: 1
mission: Two-mode cantilever bracket
test: corrected
kind: random
method: corrected
status: pass
cases:
- q: 10.0
  b: 8.0
  damage_factor: 1.0
  damage_factor_db: 0.0
  parts:
  - name: damage
    damage_factor: 1.0
    db: 0.0
  - name: stress
    damage_factor: 1.0
    db: 0.0
axes:
- axis: z
  kind: random
  method: corrected
  duration_s: 360000.0
  grms: 1.031318
  rms_m_s2: 10.11377
  line_spacing_hz: 0.125
  breakpoints:
  - frequency_hz: 5.0
    psd_g2_hz: 0.01594
    psd_m2_s3: 1.532955925
    slope_db_oct: -39.98852
  - frequency_hz: 5.14619
    psd_g2_hz: 0.01087
    psd_m2_s3: 1.045372076
    slope_db_oct: -39.99553
  - frequency_hz: 5.29666
    psd_g2_hz: 0.007412
    psd_m2_s3: 0.7128148879
    slope_db_oct: -28.27909
  - frequency_hz: 5.45153
    psd_g2_hz: 0.005654
    psd_m2_s3: 0.5437473524
    slope_db_oct: 39.99973
  - frequency_hz: 5.61092
    psd_g2_hz: 0.008292
    psd_m2_s3: 0.797444826
    slope_db_oct: 39.99034
  - frequency_hz: 5.77498
    psd_g2_hz: 0.01216
    psd_m2_s3: 1.169431872
    slope_db_oct: -39.99198
  - frequency_hz: 5.94383
    psd_g2_hz: 0.008292
    psd_m2_s3: 0.797444826
    slope_db_oct: 39.04208
  - frequency_hz: 6.11762
    psd_g2_hz: 0.01205
    psd_m2_s3: 1.15885313
    slope_db_oct: -33.84529
  - frequency_hz: 6.29649
    psd_g2_hz: 0.008715
    psd_m2_s3: 0.8381248985
    slope_db_oct: 10.11346
  - frequency_hz: 6.48059
    psd_g2_hz: 0.009601
    psd_m2_s3: 0.9233318589
    slope_db_oct: 39.99292
  - frequency_hz: 6.67008
    psd_g2_hz: 0.01408
    psd_m2_s3: 1.35407901
    slope_db_oct: 39.95198
  - frequency_hz: 6.8651
    psd_g2_hz: 0.02064
    psd_m2_s3: 1.98495673
    slope_db_oct: 39.99748
  - frequency_hz: 7.06583
    psd_g2_hz: 0.03027
    psd_m2_s3: 2.91107753
    slope_db_oct: -39.99923
  - frequency_hz: 7.27242
    psd_g2_hz: 0.02064
    psd_m2_s3: 1.98495673
    slope_db_oct: 6.949725
  - frequency_hz: 7.48506
    psd_g2_hz: 0.02206
    psd_m2_s3: 2.121518676
    slope_db_oct: 39.9906
  - frequency_hz: 7.70391
    psd_g2_hz: 0.03235
    psd_m2_s3: 3.11111193
    slope_db_oct: 39.98902
  - frequency_hz: 7.92917
    psd_g2_hz: 0.04744
    psd_m2_s3: 4.562323028
    slope_db_oct: 39.9935
  - frequency_hz: 8.161
    psd_g2_hz: 0.06957
    psd_m2_s3: 6.69057363
    slope_db_oct: -24.62239
  - frequency_hz: 8.39962
    psd_g2_hz: 0.05496
    psd_m2_s3: 5.285524317
    slope_db_oct: -39.98541
  - frequency_hz: 8.64521
    psd_g2_hz: 0.03748
    psd_m2_s3: 3.604466001
    slope_db_oct: 33.89956
  - frequency_hz: 8.89799
    psd_g2_hz: 0.05185
    psd_m2_s3: 4.986434422
    slope_db_oct: 39.98301
  - frequency_hz: 9.15815
    psd_g2_hz: 0.07603
    psd_m2_s3: 7.311834312
    slope_db_oct: 39.99394
  - frequency_hz: 9.42593
    psd_g2_hz: 0.1115
    psd_m2_s3: 10.72299784
    slope_db_oct: -39.99533
  - frequency_hz: 9.70153
    psd_g2_hz: 0.07603
    psd_m2_s3: 7.311834312
    slope_db_oct: 7.423423
  - frequency_hz: 9.98519
    psd_g2_hz: 0.08163
    psd_m2_s3: 7.850388464
    slope_db_oct: 39.99004
  - frequency_hz: 10.2771
    psd_g2_hz: 0.1197
    psd_m2_s3: 11.51159499
    slope_db_oct: 39.96791
  - frequency_hz: 10.5776
    psd_g2_hz: 0.1755
    psd_m2_s3: 16.87790243
    slope_db_oct: -6.317104
  - frequency_hz: 10.8869
    psd_g2_hz: 0.1652
    psd_m2_s3: 15.88734747
    slope_db_oct: -39.94838
  - frequency_hz: 11.2052
    psd_g2_hz: 0.1127
    psd_m2_s3: 10.8384023
    slope_db_oct: 16.26998
  - frequency_hz: 11.5329
    psd_g2_hz: 0.1317
    psd_m2_s3: 12.6656396
    slope_db_oct: 13.52098
  - frequency_hz: 11.8701
    psd_g2_hz: 0.1499
    psd_m2_s3: 14.41594059
    slope_db_oct: -39.91505
  - frequency_hz: 12.2171
    psd_g2_hz: 0.1023
    psd_m2_s3: 9.838230306
    slope_db_oct: -39.99141
  - frequency_hz: 12.5743
    psd_g2_hz: 0.06976
    psd_m2_s3: 6.708846003
    slope_db_oct: 23.66418
  - frequency_hz: 12.942
    psd_g2_hz: 0.0875
    psd_m2_s3: 8.414908619
    slope_db_oct: -39.9867
  - frequency_hz: 13.3204
    psd_g2_hz: 0.05967
    psd_m2_s3: 5.738486827
    slope_db_oct: 32.31983
  - frequency_hz: 13.7099
    psd_g2_hz: 0.08131
    psd_m2_s3: 7.819613941
    slope_db_oct: -6.698616
  - frequency_hz: 14.1107
    psd_g2_hz: 0.07626
    psd_m2_s3: 7.333953501
    slope_db_oct: -39.99386
  - frequency_hz: 14.5233
    psd_g2_hz: 0.052
    psd_m2_s3: 5.00085998
    slope_db_oct: -37.23107
  - frequency_hz: 14.9479
    psd_g2_hz: 0.03641
    psd_m2_s3: 3.50156369
    slope_db_oct: 21.70458
  - frequency_hz: 15.385
    psd_g2_hz: 0.04482
    psd_m2_s3: 4.310356621
    slope_db_oct: -28.86235
  - frequency_hz: 15.8348
    psd_g2_hz: 0.034
    psd_m2_s3: 3.269793064
    slope_db_oct: -9.446561
  - frequency_hz: 16.2978
    psd_g2_hz: 0.03106
    psd_m2_s3: 2.987052134
    slope_db_oct: 18.72701
  - frequency_hz: 16.7744
    psd_g2_hz: 0.03716
    psd_m2_s3: 3.573691478
    slope_db_oct: -34.65099
  - frequency_hz: 17.2648
    psd_g2_hz: 0.02667
    psd_m2_s3: 2.564864147
    slope_db_oct: -14.46953
  - frequency_hz: 17.7696
    psd_g2_hz: 0.02322
    psd_m2_s3: 2.233076322
    slope_db_oct: -13.37009
  - frequency_hz: 18.2892
    psd_g2_hz: 0.02043
    psd_m2_s3: 1.96476095
    slope_db_oct: -12.93878
  - frequency_hz: 18.8239
    psd_g2_hz: 0.01805
    psd_m2_s3: 1.735875435
    slope_db_oct: -16.1109
  - frequency_hz: 19.3743
    psd_g2_hz: 0.01547
    psd_m2_s3: 1.487755844
    slope_db_oct: -29.26369
  - frequency_hz: 19.9408
    psd_g2_hz: 0.01169
    psd_m2_s3: 1.124231792
    slope_db_oct: -18.92413
  - frequency_hz: 20.5238
    psd_g2_hz: 0.009753
    psd_m2_s3: 0.9379497573
    slope_db_oct: -7.491411
  - frequency_hz: 21.1239
    psd_g2_hz: 0.009078
    psd_m2_s3: 0.873034748
    slope_db_oct: -22.88099
  - frequency_hz: 21.7416
    psd_g2_hz: 0.007292
    psd_m2_s3: 0.7012744418
    slope_db_oct: -8.70388
  - frequency_hz: 22.3773
    psd_g2_hz: 0.006709
    psd_m2_s3: 0.6452071077
    slope_db_oct: -6.041721
  - frequency_hz: 23.0315
    psd_g2_hz: 0.006332
    psd_m2_s3: 0.6089508729
    slope_db_oct: 12.05911
  - frequency_hz: 23.705
    psd_g2_hz: 0.007107
    psd_m2_s3: 0.6834829207
    slope_db_oct: -38.5641
  - frequency_hz: 24.3981
    psd_g2_hz: 0.004913
    psd_m2_s3: 0.4724850977
    slope_db_oct: -2.801385
  - frequency_hz: 25.1114
    psd_g2_hz: 0.004783
    psd_m2_s3: 0.4599829477
    slope_db_oct: 1.086297
  - frequency_hz: 25.8456
    psd_g2_hz: 0.004833
    psd_m2_s3: 0.4647914669
    slope_db_oct: -29.52462
  - frequency_hz: 26.6013
    psd_g2_hz: 0.003643
    psd_m2_s3: 0.3503487097
    slope_db_oct: -25.60519
  - frequency_hz: 27.3791
    psd_g2_hz: 0.002851
    psd_m2_s3: 0.2741817654
    slope_db_oct: -36.87151
  - frequency_hz: 28.1797
    psd_g2_hz: 0.002003
    psd_m2_s3: 0.1926292796
    slope_db_oct: -28.61791
  - frequency_hz: 29.0036
    psd_g2_hz: 0.001523
    psd_m2_s3: 0.1464674952
    slope_db_oct: -39.44543
  - frequency_hz: 29.8516
    psd_g2_hz: 0.001044
    psd_m2_s3: 0.1004018811
    slope_db_oct: -11.85393
  - frequency_hz: 30.7244
    psd_g2_hz: 0.000932
    psd_m2_s3: 0.0896307981
    slope_db_oct: 24.5544
  - frequency_hz: 31.6228
    psd_g2_hz: 0.001179
    psd_m2_s3: 0.113384883
    slope_db_oct: 38.41069
  - frequency_hz: 32.5474
    psd_g2_hz: 0.001703
    psd_m2_s3: 0.1637781643
    slope_db_oct: 32.25105
  - frequency_hz: 33.499
    psd_g2_hz: 0.002319
    psd_m2_s3: 0.223019121
    slope_db_oct: 18.44884
  - frequency_hz: 34.4785
    psd_g2_hz: 0.002767
    psd_m2_s3: 0.2661034531
    slope_db_oct: 2.129894
  - frequency_hz: 35.4866
    psd_g2_hz: 0.002824
    psd_m2_s3: 0.271585165
    slope_db_oct: 13.21923
  - frequency_hz: 36.5242
    psd_g2_hz: 0.003205
    psd_m2_s3: 0.3082260814
    slope_db_oct: 20.76847
  - frequency_hz: 37.5921
    psd_g2_hz: 0.00391
    psd_m2_s3: 0.3760262023
    slope_db_oct: 39.99449
  - frequency_hz: 38.6912
    psd_g2_hz: 0.005734
    psd_m2_s3: 0.5514409831
    slope_db_oct: 10.39493
  - frequency_hz: 39.8225
    psd_g2_hz: 0.006334
    psd_m2_s3: 0.6091432137
    slope_db_oct: 39.99388
  - frequency_hz: 40.9869
    psd_g2_hz: 0.009289
    psd_m2_s3: 0.893326699
    slope_db_oct: 21.11516
  - frequency_hz: 42.1853
    psd_g2_hz: 0.01137
    psd_m2_s3: 1.093457269
    slope_db_oct: 10.81259
  - frequency_hz: 43.4187
    psd_g2_hz: 0.01261
    psd_m2_s3: 1.212708545
    slope_db_oct: -5.790319
  - frequency_hz: 44.6882
    psd_g2_hz: 0.01193
    psd_m2_s3: 1.147312684
    slope_db_oct: -39.99111
  - frequency_hz: 45.9949
    psd_g2_hz: 0.008135
    psd_m2_s3: 0.7823460757
    slope_db_oct: -17.25976
  - frequency_hz: 47.3397
    psd_g2_hz: 0.006896
    psd_m2_s3: 0.6631909696
    slope_db_oct: -21.28019
  - frequency_hz: 48.7238
    psd_g2_hz: 0.005625
    psd_m2_s3: 0.5409584113
    slope_db_oct: -28.56873
  - frequency_hz: 50.1484
    psd_g2_hz: 0.004279
    psd_m2_s3: 0.4115130741
    slope_db_oct: -39.98645
  - frequency_hz: 51.6147
    psd_g2_hz: 0.002918
    psd_m2_s3: 0.2806251812
    slope_db_oct: -28.41474
  - frequency_hz: 53.1239
    psd_g2_hz: 0.002223
    psd_m2_s3: 0.2137867641
    slope_db_oct: 30.1566
  - frequency_hz: 54.6771
    psd_g2_hz: 0.002967
    psd_m2_s3: 0.28533753
    slope_db_oct: -39.95077
  - frequency_hz: 56.2758
    psd_g2_hz: 0.002024
    psd_m2_s3: 0.1946488577
    slope_db_oct: -34.18892
  - frequency_hz: 57.9213
    psd_g2_hz: 0.001459
    psd_m2_s3: 0.1403125906
    slope_db_oct: -18.0897
  - frequency_hz: 59.6148
    psd_g2_hz: 0.001227
    psd_m2_s3: 0.1180010614
    slope_db_oct: -39.99051
  - frequency_hz: 61.3579
    psd_g2_hz: 0.0008367
    psd_m2_s3: 0.08046576048
    slope_db_oct: -38.65525
  - frequency_hz: 63.1519
    psd_g2_hz: 0.0005779
    psd_m2_s3: 0.05557686504
    slope_db_oct: -23.22215
  - frequency_hz: 64.9984
    psd_g2_hz: 0.0004627
    psd_m2_s3: 0.04449803678
    slope_db_oct: 5.988191
  - frequency_hz: 66.8988
    psd_g2_hz: 0.00049
    psd_m2_s3: 0.04712348827
    slope_db_oct: 39.9815
  - frequency_hz: 68.8548
    psd_g2_hz: 0.0007185
    psd_m2_s3: 0.06909842106
    slope_db_oct: -39.97935
  - frequency_hz: 70.8681
    psd_g2_hz: 0.00049
    psd_m2_s3: 0.04712348827
    slope_db_oct: -39.97078
  - frequency_hz: 72.9402
    psd_g2_hz: 0.0003342
    psd_m2_s3: 0.03214014241
    slope_db_oct: -39.9898
  - frequency_hz: 75.0728
    psd_g2_hz: 0.0002279
    psd_m2_s3: 0.02191723056
    slope_db_oct: 29.30116
  - frequency_hz: 77.2679
    psd_g2_hz: 0.0003017
    psd_m2_s3: 0.02901460492
    slope_db_oct: 8.984814
  - frequency_hz: 79.5271
    psd_g2_hz: 0.0003288
    psd_m2_s3: 0.03162082233
    slope_db_oct: -37.9676
  - frequency_hz: 81.8523
    psd_g2_hz: 0.0002286
    psd_m2_s3: 0.02198454983
    slope_db_oct: -12.40553
  - frequency_hz: 84.2456
    psd_g2_hz: 0.000203
    psd_m2_s3: 0.019522588
    slope_db_oct: -6.47416
  - frequency_hz: 86.7088
    psd_g2_hz: 0.0001908
    psd_m2_s3: 0.01834930931
    slope_db_oct: 3.127862
  - frequency_hz: 89.2441
    psd_g2_hz: 0.0001966
    psd_m2_s3: 0.01890709754
    slope_db_oct: -20.99692
  - frequency_hz: 91.8534
    psd_g2_hz: 0.0001608
    psd_m2_s3: 0.01546419778
    slope_db_oct: -39.94406
  - frequency_hz: 94.5391
    psd_g2_hz: 0.0001097
    psd_m2_s3: 0.01054989115
    slope_db_oct: 39.35817
  - frequency_hz: 97.3033
    psd_g2_hz: 0.0001599
    psd_m2_s3: 0.01537764444
    slope_db_oct: 39.95604
  - frequency_hz: 100.148
    psd_g2_hz: 0.0002344
    psd_m2_s3: 0.02254233806
    slope_db_oct: 39.96791
  - frequency_hz: 103.077
    psd_g2_hz: 0.0003437
    psd_m2_s3: 0.03305376106
    slope_db_oct: 39.99666
  - frequency_hz: 106.09
    psd_g2_hz: 0.000504
    psd_m2_s3: 0.04846987365
    slope_db_oct: 39.99007
  - frequency_hz: 109.192
    psd_g2_hz: 0.0007391
    psd_m2_s3: 0.07107953098
    slope_db_oct: 39.99922
  - frequency_hz: 112.385
    psd_g2_hz: 0.001084
    psd_m2_s3: 0.1042486965
    slope_db_oct: 39.94799
  - frequency_hz: 115.671
    psd_g2_hz: 0.001589
    psd_m2_s3: 0.1528147405
    slope_db_oct: 39.98195
  - frequency_hz: 119.053
    psd_g2_hz: 0.00233
    psd_m2_s3: 0.2240769952
    slope_db_oct: -39.98063
  - frequency_hz: 122.534
    psd_g2_hz: 0.001589
    psd_m2_s3: 0.1528147405
    slope_db_oct: -39.94518
  - frequency_hz: 126.117
    psd_g2_hz: 0.001084
    psd_m2_s3: 0.1042486965
    slope_db_oct: -39.99495
  - frequency_hz: 129.804
    psd_g2_hz: 0.0007392
    psd_m2_s3: 0.07108914802
    slope_db_oct: -39.98744
  - frequency_hz: 133.599
    psd_g2_hz: 0.0005041
    psd_m2_s3: 0.04847949069
    slope_db_oct: -39.99897
  - frequency_hz: 137.506
    psd_g2_hz: 0.0003437
    psd_m2_s3: 0.03305376106
    slope_db_oct: -39.98358
  - frequency_hz: 141.526
    psd_g2_hz: 0.0002344
    psd_m2_s3: 0.02254233806
    slope_db_oct: -39.95193
  - frequency_hz: 145.664
    psd_g2_hz: 0.0001599
    psd_m2_s3: 0.01537764444
    slope_db_oct: -22.99853
  - frequency_hz: 149.923
    psd_g2_hz: 0.0001283
    psd_m2_s3: 0.0123386603
    slope_db_oct: -21.53014
  - frequency_hz: 154.307
    psd_g2_hz: 0.0001044
    psd_m2_s3: 0.01004018811
    slope_db_oct: 14.02208
  - frequency_hz: 158.819
    psd_g2_hz: 0.0001194
    psd_m2_s3: 0.01148274388
    slope_db_oct: 39.99873
  - frequency_hz: 163.462
    psd_g2_hz: 0.0001751
    psd_m2_s3: 0.01683943428
    slope_db_oct: -38.42556
  - frequency_hz: 168.242
    psd_g2_hz: 0.0001212
    psd_m2_s3: 0.01165585057
    slope_db_oct: -29.78662
  - frequency_hz: 173.161
    psd_g2_hz: 9.113e-5
    psd_m2_s3: 0.008764007114
    slope_db_oct: 1.037876
  - frequency_hz: 178.224
    psd_g2_hz: 9.204e-5
    psd_m2_s3: 0.008851522164
    slope_db_oct: -10.86175
  - frequency_hz: 183.435
    psd_g2_hz: 8.295e-5
    psd_m2_s3: 0.007977333371
    slope_db_oct: -3.626125
  - frequency_hz: 188.798
    psd_g2_hz: 8.012e-5
    psd_m2_s3: 0.007705171184
    slope_db_oct: 39.99824
  - frequency_hz: 194.318
    psd_g2_hz: 0.0001175
    psd_m2_s3: 0.01130002015
    slope_db_oct: 39.98211
  - frequency_hz: 200.0
    psd_g2_hz: 0.0001723
    psd_m2_s3: 0.0165701572
    slope_db_oct: null
  tolerance_db: 3.0
  abort_db: 6.0
  peak_acceleration_g: 3.093953
  peak_velocity_m_s: 0.3911989
  stroke_mm: 13.00878
  force_n: null
  acceleration_factor: 4.0
  judged_band:
    low_hz: 5.0
    high_hz: 200.0
  min_damage_ratio: 1.001897
  min_damage_frequency_hz: 6.117622298
  mean_excess_db: 0.07094049
  settings:
    max_slope_db_oct: 40.0
    dynamic_range_db: 40.0
    max_exaggeration: 3.0
    ceiling: null
  checks:
  - name: damage
    status: pass
    detail: "The test does the target damage throughout its band; the least ratio is 1.002, at 6.12 Hz."
  - name: extreme_floor
    status: pass
    detail: "The test's peak response is at its lowest 1.200 times that of the service vibration, at 53.1 Hz."
  - name: extreme_ceiling
    status: not_checked
    detail: "The test's peak response is up to 1.800 times the highest in service, at 9.99 Hz. With no shocks and no `ceiling`, there is no limit to hold it to."
  - name: shock_coverage
    status: not_checked
    detail: The life has no shocks.
  - name: exaggeration
    status: pass
    detail: "The test's RMS is 1.719 times that of the most severe random event or recording; the limit is 3."
  - name: shaker_force
    status: not_checked
    detail: "The test needs 10.1 N RMS per kg; the mission gives no moving mass."
  - name: shaker_acceleration
    status: not_checked
    detail: "The test needs 3.09 g peak; the mission gives no shaker `max_acceleration`."
  - name: shaker_velocity
    status: not_checked
    detail: "The test needs 0.391 m/s peak; the mission gives no shaker `max_velocity`."
  - name: shaker_stroke
    status: not_checked
    detail: "The test needs 13 mm peak to peak; the mission gives no shaker `stroke`."
  - name: shaker_band
    status: not_checked
    detail: "The test needs 5 Hz to 200 Hz; the mission gives no shaker `band`."
  - name: fixture
    status: not_checked
    detail: "The fixture's first resonance should be at 400 Hz or above; the mission gives no `fixture_resonance`."
analysis:
  band:
    low_hz: 5.0
    high_hz: 200.0
  per_octave: 24.0
  frequencies: 129
  response: displacement
  k: 1.0
  c: 1.0
  counting: narrow_band
safety:
  damage_factor: 1.0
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
  - file: cantilever.mission
    sha256: f3dfc8fd1412582288bd90839907d5df348f47f1abaf04be418d6e10fee242e1
  data:
  - file: data/offroad.csv
    sha256: "054a6e2cbc27b2f83f5d20861502a5620df4ce1b8506a487b980e53b0b178505"
