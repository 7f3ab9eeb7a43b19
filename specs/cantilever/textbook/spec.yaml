format: 1
mission: Two-mode cantilever bracket
test: textbook
kind: random
method: flat
status: fail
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
  method: flat
  duration_s: 360000.0
  grms: 1.075071
  rms_m_s2: 10.54284
  line_spacing_hz: 0.125
  breakpoints:
  - frequency_hz: 5.0
    psd_g2_hz: 0.0057571
    psd_m2_s3: 0.553662519
    slope_db_oct: 6.038177
  - frequency_hz: 5.14619
    psd_g2_hz: 0.0060997
    psd_m2_s3: 0.5866104926
    slope_db_oct: 9.011326
  - frequency_hz: 5.29666
    psd_g2_hz: 0.0066493
    psd_m2_s3: 0.6394657358
    slope_db_oct: 14.76912
  - frequency_hz: 5.45153
    psd_g2_hz: 0.0076592
    psd_m2_s3: 0.7365882068
    slope_db_oct: 17.2065
  - frequency_hz: 5.61092
    psd_g2_hz: 0.0090307
    psd_m2_s3: 0.8684858888
    slope_db_oct: 17.2664
  - frequency_hz: 5.77498
    psd_g2_hz: 0.010654
    psd_m2_s3: 1.024599274
    slope_db_oct: 5.12722
  - frequency_hz: 5.94383
    psd_g2_hz: 0.01119
    psd_m2_s3: 1.076146599
    slope_db_oct: 8.863624
  - frequency_hz: 6.11762
    psd_g2_hz: 0.012181
    psd_m2_s3: 1.17145145
    slope_db_oct: 8.573678
  - frequency_hz: 6.29649
    psd_g2_hz: 0.013223
    psd_m2_s3: 1.271660991
    slope_db_oct: 11.93809
  - frequency_hz: 6.48059
    psd_g2_hz: 0.014824
    psd_m2_s3: 1.425629776
    slope_db_oct: 15.06529
  - frequency_hz: 6.67008
    psd_g2_hz: 0.017124
    psd_m2_s3: 1.646821659
    slope_db_oct: 18.87268
  - frequency_hz: 6.8651
    psd_g2_hz: 0.020515
    psd_m2_s3: 1.972935432
    slope_db_oct: 17.31553
  - frequency_hz: 7.06583
    psd_g2_hz: 0.024214
    psd_m2_s3: 2.328669684
    slope_db_oct: 8.246123
  - frequency_hz: 7.27242
    psd_g2_hz: 0.026203
    psd_m2_s3: 2.519952578
    slope_db_oct: 7.114722
  - frequency_hz: 7.48506
    psd_g2_hz: 0.02805
    psd_m2_s3: 2.697579277
    slope_db_oct: 14.24048
  - frequency_hz: 7.70391
    psd_g2_hz: 0.032147
    psd_m2_s3: 3.091589342
    slope_db_oct: 22.05554
  - frequency_hz: 7.92917
    psd_g2_hz: 0.039705
    psd_m2_s3: 3.818445106
    slope_db_oct: 19.30109
  - frequency_hz: 8.161
    psd_g2_hz: 0.047763
    psd_m2_s3: 4.593386062
    slope_db_oct: 6.693644
  - frequency_hz: 8.39962
    psd_g2_hz: 0.050924
    psd_m2_s3: 4.897380646
    slope_db_oct: 3.28312
  - frequency_hz: 8.64521
    psd_g2_hz: 0.05255
    psd_m2_s3: 5.053753691
    slope_db_oct: 9.788944
  - frequency_hz: 8.89799
    psd_g2_hz: 0.057713
    psd_m2_s3: 5.550281385
    slope_db_oct: 15.36118
  - frequency_hz: 9.15815
    psd_g2_hz: 0.066856
    psd_m2_s3: 6.429567208
    slope_db_oct: 14.47267
  - frequency_hz: 9.42593
    psd_g2_hz: 0.076792
    psd_m2_s3: 7.385116145
    slope_db_oct: 6.001063
  - frequency_hz: 9.70153
    psd_g2_hz: 0.081333
    psd_m2_s3: 7.82182586
    slope_db_oct: 6.533769
  - frequency_hz: 9.98519
    psd_g2_hz: 0.086583
    psd_m2_s3: 8.326720377
    slope_db_oct: 13.75128
  - frequency_hz: 10.2771
    psd_g2_hz: 0.098764
    psd_m2_s3: 9.498171827
    slope_db_oct: 13.67576
  - frequency_hz: 10.5776
    psd_g2_hz: 0.11258
    psd_m2_s3: 10.82686186
    slope_db_oct: 2.764874
  - frequency_hz: 10.8869
    psd_g2_hz: 0.1156
    psd_m2_s3: 11.11729642
    slope_db_oct: -4.081816
  - frequency_hz: 11.2052
    psd_g2_hz: 0.11117
    psd_m2_s3: 10.69126161
    slope_db_oct: -1.332993
  - frequency_hz: 11.5329
    psd_g2_hz: 0.10976
    psd_m2_s3: 10.55566137
    slope_db_oct: -4.989895
  - frequency_hz: 11.8701
    psd_g2_hz: 0.10464
    psd_m2_s3: 10.06326901
    slope_db_oct: -11.19282
  - frequency_hz: 12.2171
    psd_g2_hz: 0.094009
    psd_m2_s3: 9.04088165
    slope_db_oct: -10.01543
  - frequency_hz: 12.5743
    psd_g2_hz: 0.085414
    psd_m2_s3: 8.214297198
    slope_db_oct: -8.716329
  - frequency_hz: 12.942
    psd_g2_hz: 0.078575
    psd_m2_s3: 7.55658794
    slope_db_oct: -8.235383
  - frequency_hz: 13.3204
    psd_g2_hz: 0.072618
    psd_m2_s3: 6.983700961
    slope_db_oct: -5.253133
  - frequency_hz: 13.7099
    psd_g2_hz: 0.069056
    psd_m2_s3: 6.641142053
    slope_db_oct: -8.335783
  - frequency_hz: 14.1107
    psd_g2_hz: 0.06376
    psd_m2_s3: 6.131823698
    slope_db_oct: -12.62816
  - frequency_hz: 14.5233
    psd_g2_hz: 0.056499
    psd_m2_s3: 5.433530538
    slope_db_oct: -12.06587
  - frequency_hz: 14.9479
    psd_g2_hz: 0.050336
    psd_m2_s3: 4.84083246
    slope_db_oct: -10.77718
  - frequency_hz: 15.385
    psd_g2_hz: 0.045401
    psd_m2_s3: 4.366231614
    slope_db_oct: -10.04404
  - frequency_hz: 15.8348
    psd_g2_hz: 0.041239
    psd_m2_s3: 3.965970475
    slope_db_oct: -8.846746
  - frequency_hz: 16.2978
    psd_g2_hz: 0.03789
    psd_m2_s3: 3.643895858
    slope_db_oct: -8.522026
  - frequency_hz: 16.7744
    psd_g2_hz: 0.034921
    psd_m2_s3: 3.358365987
    slope_db_oct: -10.50564
  - frequency_hz: 17.2648
    psd_g2_hz: 0.03158
    psd_m2_s3: 3.037060734
    slope_db_oct: -11.36242
  - frequency_hz: 17.7696
    psd_g2_hz: 0.028325
    psd_m2_s3: 2.724026133
    slope_db_oct: -11.63117
  - frequency_hz: 18.2892
    psd_g2_hz: 0.02534
    psd_m2_s3: 2.436957536
    slope_db_oct: -12.0005
  - frequency_hz: 18.8239
    psd_g2_hz: 0.02259
    psd_m2_s3: 2.17248898
    slope_db_oct: -12.59431
  - frequency_hz: 19.3743
    psd_g2_hz: 0.020024
    psd_m2_s3: 1.925715774
    slope_db_oct: -13.56654
  - frequency_hz: 19.9408
    psd_g2_hz: 0.017585
    psd_m2_s3: 1.691156207
    slope_db_oct: -13.78524
  - frequency_hz: 20.5238
    psd_g2_hz: 0.015411
    psd_m2_s3: 1.482081791
    slope_db_oct: -11.912
  - frequency_hz: 21.1239
    psd_g2_hz: 0.01375
    psd_m2_s3: 1.322342783
    slope_db_oct: -10.74288
  - frequency_hz: 21.7416
    psd_g2_hz: 0.012406
    psd_m2_s3: 1.193089787
    slope_db_oct: -9.670429
  - frequency_hz: 22.3773
    psd_g2_hz: 0.011309
    psd_m2_s3: 1.087590875
    slope_db_oct: -8.603047
  - frequency_hz: 23.0315
    psd_g2_hz: 0.010415
    psd_m2_s3: 1.001614552
    slope_db_oct: -8.236418
  - frequency_hz: 23.705
    psd_g2_hz: 0.0096252
    psd_m2_s3: 0.9256591822
    slope_db_oct: -9.37799
  - frequency_hz: 24.3981
    psd_g2_hz: 0.0087987
    psd_m2_s3: 0.8461743597
    slope_db_oct: -9.021892
  - frequency_hz: 25.1114
    psd_g2_hz: 0.0080707
    psd_m2_s3: 0.7761623199
    slope_db_oct: -9.368095
  - frequency_hz: 25.8456
    psd_g2_hz: 0.0073784
    psd_m2_s3: 0.7095835629
    slope_db_oct: -10.70614
  - frequency_hz: 26.6013
    psd_g2_hz: 0.0066596
    psd_m2_s3: 0.6404562908
    slope_db_oct: -11.72984
  - frequency_hz: 27.3791
    psd_g2_hz: 0.0059522
    psd_m2_s3: 0.572425361
    slope_db_oct: -11.95388
  - frequency_hz: 28.1797
    psd_g2_hz: 0.0053085
    psd_m2_s3: 0.5105204846
    slope_db_oct: -10.65549
  - frequency_hz: 29.0036
    psd_g2_hz: 0.0047937
    psd_m2_s3: 0.4610119708
    slope_db_oct: -8.698069
  - frequency_hz: 29.8516
    psd_g2_hz: 0.0044107
    psd_m2_s3: 0.4241787137
    slope_db_oct: -4.936598
  - frequency_hz: 30.7244
    psd_g2_hz: 0.0042071
    psd_m2_s3: 0.4045984235
    slope_db_oct: -0.5775669
  - frequency_hz: 31.6228
    psd_g2_hz: 0.0041839
    psd_m2_s3: 0.4023672705
    slope_db_oct: 2.844482
  - frequency_hz: 32.5474
    psd_g2_hz: 0.0042994
    psd_m2_s3: 0.4134749499
    slope_db_oct: 4.786726
  - frequency_hz: 33.499
    psd_g2_hz: 0.004501
    psd_m2_s3: 0.4328628994
    slope_db_oct: 5.507529
  - frequency_hz: 34.4785
    psd_g2_hz: 0.0047447
    psd_m2_s3: 0.456299622
    slope_db_oct: 6.02866
  - frequency_hz: 35.4866
    psd_g2_hz: 0.0050266
    psd_m2_s3: 0.4834100533
    slope_db_oct: 7.762702
  - frequency_hz: 36.5242
    psd_g2_hz: 0.0054144
    psd_m2_s3: 0.5207049283
    slope_db_oct: 10.36111
  - frequency_hz: 37.5921
    psd_g2_hz: 0.005979
    psd_m2_s3: 0.5750027273
    slope_db_oct: 12.45741
  - frequency_hz: 38.6912
    psd_g2_hz: 0.0067363
    psd_m2_s3: 0.6478325592
    slope_db_oct: 12.38484
  - frequency_hz: 39.8225
    psd_g2_hz: 0.0075843
    psd_m2_s3: 0.7293850451
    slope_db_oct: 12.549
  - frequency_hz: 40.9869
    psd_g2_hz: 0.0085525
    psd_m2_s3: 0.8224972111
    slope_db_oct: 9.097664
  - frequency_hz: 42.1853
    psd_g2_hz: 0.0093308
    psd_m2_s3: 0.8973466211
    slope_db_oct: 3.600216
  - frequency_hz: 43.4187
    psd_g2_hz: 0.009658
    psd_m2_s3: 0.9288135708
    slope_db_oct: -3.89382
  - frequency_hz: 44.6882
    psd_g2_hz: 0.0093046
    psd_m2_s3: 0.894826957
    slope_db_oct: -10.17532
  - frequency_hz: 45.9949
    psd_g2_hz: 0.0084409
    psd_m2_s3: 0.8117645962
    slope_db_oct: -12.73736
  - frequency_hz: 47.3397
    psd_g2_hz: 0.0074719
    psd_m2_s3: 0.7185754939
    slope_db_oct: -14.3103
  - frequency_hz: 48.7238
    psd_g2_hz: 0.0065153
    psd_m2_s3: 0.6265789043
    slope_db_oct: -15.53932
  - frequency_hz: 50.1484
    psd_g2_hz: 0.0056147
    psd_m2_s3: 0.5399678563
    slope_db_oct: -15.94521
  - frequency_hz: 51.6147
    psd_g2_hz: 0.0048198
    psd_m2_s3: 0.4635220179
    slope_db_oct: -13.89849
  - frequency_hz: 53.1239
    psd_g2_hz: 0.0042193
    psd_m2_s3: 0.4057717021
    slope_db_oct: -11.52068
  - frequency_hz: 54.6771
    psd_g2_hz: 0.0037787
    psd_m2_s3: 0.3633990309
    slope_db_oct: -13.07829
  - frequency_hz: 56.2758
    psd_g2_hz: 0.003334
    psd_m2_s3: 0.320632061
    slope_db_oct: -13.63449
  - frequency_hz: 57.9213
    psd_g2_hz: 0.002926
    psd_m2_s3: 0.2813945442
    slope_db_oct: -13.86463
  - frequency_hz: 59.6148
    psd_g2_hz: 0.0025623
    psd_m2_s3: 0.2464173755
    slope_db_oct: -13.98542
  - frequency_hz: 61.3579
    psd_g2_hz: 0.0022412
    psd_m2_s3: 0.2155370651
    slope_db_oct: -12.32813
  - frequency_hz: 63.1519
    psd_g2_hz: 0.0019917
    psd_m2_s3: 0.1915425543
    slope_db_oct: -10.08451
  - frequency_hz: 64.9984
    psd_g2_hz: 0.0018084
    psd_m2_s3: 0.1739145228
    slope_db_oct: -7.463366
  - frequency_hz: 66.8988
    psd_g2_hz: 0.0016837
    psd_m2_s3: 0.1619220759
    slope_db_oct: -6.428794
  - frequency_hz: 68.8548
    psd_g2_hz: 0.0015832
    psd_m2_s3: 0.1522569523
    slope_db_oct: -8.64785
  - frequency_hz: 70.8681
    psd_g2_hz: 0.0014574
    psd_m2_s3: 0.140158718
    slope_db_oct: -9.916786
  - frequency_hz: 72.9402
    psd_g2_hz: 0.0013254
    psd_m2_s3: 0.1274642272
    slope_db_oct: -8.066598
  - frequency_hz: 75.0728
    psd_g2_hz: 0.0012269
    psd_m2_s3: 0.1179914444
    slope_db_oct: -5.371512
  - frequency_hz: 77.2679
    psd_g2_hz: 0.0011654
    psd_m2_s3: 0.1120769658
    slope_db_oct: -5.313483
  - frequency_hz: 79.5271
    psd_g2_hz: 0.0011076
    psd_m2_s3: 0.1065183176
    slope_db_oct: -5.857486
  - frequency_hz: 81.8523
    psd_g2_hz: 0.0010472
    psd_m2_s3: 0.1007096264
    slope_db_oct: -5.207653
  - frequency_hz: 84.2456
    psd_g2_hz: 0.00099627
    psd_m2_s3: 0.09581166869
    slope_db_oct: -4.427936
  - frequency_hz: 86.7088
    psd_g2_hz: 0.00095492
    psd_m2_s3: 0.0918350233
    slope_db_oct: -3.648562
  - frequency_hz: 89.2441
    psd_g2_hz: 0.00092214
    psd_m2_s3: 0.08868255811
    slope_db_oct: -2.947893
  - frequency_hz: 91.8534
    psd_g2_hz: 0.00089648
    psd_m2_s3: 0.08621482605
    slope_db_oct: -2.074618
  - frequency_hz: 94.5391
    psd_g2_hz: 0.00087885
    psd_m2_s3: 0.08451934217
    slope_db_oct: -1.480656
  - frequency_hz: 97.3033
    psd_g2_hz: 0.00086648
    psd_m2_s3: 0.08332971452
    slope_db_oct: 0.0
  - frequency_hz: 100.148
    psd_g2_hz: 0.00086648
    psd_m2_s3: 0.08332971452
    slope_db_oct: 3.501903
  - frequency_hz: 103.077
    psd_g2_hz: 0.00089603
    psd_m2_s3: 0.08617154937
    slope_db_oct: 9.668135
  - frequency_hz: 106.09
    psd_g2_hz: 0.0009829
    psd_m2_s3: 0.09452587065
    slope_db_oct: 16.49074
  - frequency_hz: 109.192
    psd_g2_hz: 0.001151
    psd_m2_s3: 0.1106921122
    slope_db_oct: 18.76188
  - frequency_hz: 112.385
    psd_g2_hz: 0.0013775
    psd_m2_s3: 0.1324747043
    slope_db_oct: 13.25647
  - frequency_hz: 115.671
    psd_g2_hz: 0.0015639
    psd_m2_s3: 0.1504008639
    slope_db_oct: 5.648703
  - frequency_hz: 119.053
    psd_g2_hz: 0.0016508
    psd_m2_s3: 0.1587580703
    slope_db_oct: -6.298395
  - frequency_hz: 122.534
    psd_g2_hz: 0.0015542
    psd_m2_s3: 0.1494680112
    slope_db_oct: -13.64967
  - frequency_hz: 126.117
    psd_g2_hz: 0.0013638
    psd_m2_s3: 0.13115717
    slope_db_oct: -17.17915
  - frequency_hz: 129.804
    psd_g2_hz: 0.001157
    psd_m2_s3: 0.1112691345
    slope_db_oct: -17.13439
  - frequency_hz: 133.599
    psd_g2_hz: 0.00098197
    psd_m2_s3: 0.09443643219
    slope_db_oct: -14.99138
  - frequency_hz: 137.506
    psd_g2_hz: 0.00085066
    psd_m2_s3: 0.08180829904
    slope_db_oct: -13.6927
  - frequency_hz: 141.526
    psd_g2_hz: 0.00074616
    psd_m2_s3: 0.07175849389
    slope_db_oct: -11.53311
  - frequency_hz: 145.664
    psd_g2_hz: 0.00066816
    psd_m2_s3: 0.06425720392
    slope_db_oct: -9.713082
  - frequency_hz: 149.923
    psd_g2_hz: 0.00060883
    psd_m2_s3: 0.05855141503
    slope_db_oct: -9.073578
  - frequency_hz: 154.307
    psd_g2_hz: 0.00055817
    psd_m2_s3: 0.05367942336
    slope_db_oct: -6.029644
  - frequency_hz: 158.819
    psd_g2_hz: 0.00052686
    psd_m2_s3: 0.05066832863
    slope_db_oct: -4.86649
  - frequency_hz: 163.462
    psd_g2_hz: 0.00050288
    psd_m2_s3: 0.04836216282
    slope_db_oct: -6.104419
  - frequency_hz: 168.242
    psd_g2_hz: 0.00047433
    psd_m2_s3: 0.04561649835
    slope_db_oct: -6.52668
  - frequency_hz: 173.161
    psd_g2_hz: 0.0004456
    psd_m2_s3: 0.04285352321
    slope_db_oct: -5.582573
  - frequency_hz: 178.224
    psd_g2_hz: 0.00042241
    psd_m2_s3: 0.040623332
    slope_db_oct: -5.373314
  - frequency_hz: 183.435
    psd_g2_hz: 0.00040123
    psd_m2_s3: 0.03858644326
    slope_db_oct: -6.252268
  - frequency_hz: 188.798
    psd_g2_hz: 0.00037792
    psd_m2_s3: 0.03634471161
    slope_db_oct: -6.883167
  - frequency_hz: 194.318
    psd_g2_hz: 0.00035382
    psd_m2_s3: 0.03402700535
    slope_db_oct: -6.208875
  - frequency_hz: 200.0
    psd_g2_hz: 0.0003334
    psd_m2_s3: 0.0320632061
    slope_db_oct: null
  tolerance_db: 3.0
  abort_db: 6.0
  peak_acceleration_g: 3.225213
  peak_velocity_m_s: 0.3790027
  stroke_mm: 12.53149
  force_n: null
  acceleration_factor: 4.0
  judged_band:
    low_hz: 5.0
    high_hz: 200.0
  min_damage_ratio: 0.2894114
  min_damage_frequency_hz: 5.0
  mean_excess_db: 0.8668563
  exaggeration: 1.309338
  exaggeration_with_safety: 1.309338
  settings:
    max_exaggeration: 1.4
    ceiling: null
  checks:
  - name: damage
    status: fail
    detail: "The test falls short at 31 of 129 frequencies, down to 0.289 of the target damage at 5 Hz."
    advice: "Write `method = optimized` or `corrected`: the flat formula is biased where the life has peaks."
  - name: extreme_floor
    status: pass
    detail: "The test's peak response is at its lowest 1.295 times that of the service vibration, at 5 Hz."
  - name: extreme_ceiling
    status: not_checked
    detail: "The test's peak response is up to 1.866 times the highest in service, at 27.4 Hz. With no `ceiling`, and no shocks that do most of the damage anywhere, there is no limit to hold it to."
  - name: shock_coverage
    status: not_checked
    detail: The life has no shocks.
  - name: exaggeration
    status: pass
    detail: "The test's level is 1.309 times that of service, any safety factor aside; the limit is 1.4."
  - name: shaker_force
    status: not_checked
    detail: "The test needs 10.5 N RMS per kg; the mission gives no moving mass."
  - name: shaker_acceleration
    status: not_checked
    detail: "The test needs 3.23 g peak; the mission gives no shaker `max_acceleration`."
  - name: shaker_velocity
    status: not_checked
    detail: "The test needs 0.379 m/s peak; the mission gives no shaker `max_velocity`."
  - name: shaker_stroke
    status: not_checked
    detail: "The test needs 12.5 mm peak to peak at 3 sigma, and its largest excursion is expected to take 22.9 mm; the mission gives no shaker `stroke`."
  - name: shaker_band
    status: not_checked
    detail: "The test needs 5 Hz to 200 Hz; the mission gives no shaker `band`."
  - name: fixture
    status: not_checked
    detail: "The fixture's first resonance should be at 400 Hz or above; the mission gives no `fixture_resonance`."
  - name: damping
    status: warn
    detail: "A part with Q = 25 would get 0.432 of its target damage where it gets least, at 119 Hz."
    advice: "A sharp part takes more from a tone or a narrow peak than from this test. Cover it with `q = [10, 25]; max_q = 25` in the analysis, or give `max_q` the highest Q that the product has."
  - name: counting
    status: pass
    detail: "By `alpha075`, which follows rainflow counts, the least damage ratio is 1.071, at 7.27 Hz."
  - name: component
    status: warn
    detail: "Component `bracket` gets 0.438 times its damage in service."
    advice: "The test would pass a part that fails in service. To cover it, raise the whole test, with `stress_factor = 1.2` in `safety`."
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
    sha256: c8be7f1b84e1008accfe5f59263d6f7f55da483f145e1c95976a3acd830de3f3
  data:
  - file: data/offroad.csv
    sha256: "054a6e2cbc27b2f83f5d20861502a5620df4ce1b8506a487b980e53b0b178505"
