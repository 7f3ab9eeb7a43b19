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
  grms: 1.071393
  rms_m_s2: 10.50677
  line_spacing_hz: 0.125
  breakpoints:
  - frequency_hz: 5.0
    psd_g2_hz: 0.00573
    psd_m2_s3: 0.5510563016
    slope_db_oct: 5.757563
  - frequency_hz: 5.14619
    psd_g2_hz: 0.0060547
    psd_m2_s3: 0.5822828254
    slope_db_oct: 8.467963
  - frequency_hz: 5.29666
    psd_g2_hz: 0.006566
    psd_m2_s3: 0.6314547428
    slope_db_oct: 13.71912
  - frequency_hz: 5.45153
    psd_g2_hz: 0.0074876
    psd_m2_s3: 0.7200853689
    slope_db_oct: 18.09752
  - frequency_hz: 5.61092
    psd_g2_hz: 0.008904
    psd_m2_s3: 0.8563011011
    slope_db_oct: 15.50632
  - frequency_hz: 5.77498
    psd_g2_hz: 0.010329
    psd_m2_s3: 0.9933438986
    slope_db_oct: 7.387899
  - frequency_hz: 5.94383
    psd_g2_hz: 0.011086
    psd_m2_s3: 1.066144879
    slope_db_oct: 8.98655
  - frequency_hz: 6.11762
    psd_g2_hz: 0.012082
    psd_m2_s3: 1.161930582
    slope_db_oct: 8.958981
  - frequency_hz: 6.29649
    psd_g2_hz: 0.013164
    psd_m2_s3: 1.265986938
    slope_db_oct: 11.98864
  - frequency_hz: 6.48059
    psd_g2_hz: 0.014765
    psd_m2_s3: 1.419955723
    slope_db_oct: 14.87622
  - frequency_hz: 6.67008
    psd_g2_hz: 0.017025
    psd_m2_s3: 1.637300791
    slope_db_oct: 18.59373
  - frequency_hz: 6.8651
    psd_g2_hz: 0.020342
    psd_m2_s3: 1.956297956
    slope_db_oct: 16.65739
  - frequency_hz: 7.06583
    psd_g2_hz: 0.023859
    psd_m2_s3: 2.294529197
    slope_db_oct: 8.662654
  - frequency_hz: 7.27242
    psd_g2_hz: 0.025922
    psd_m2_s3: 2.4929287
    slope_db_oct: 7.448472
  - frequency_hz: 7.48506
    psd_g2_hz: 0.027838
    psd_m2_s3: 2.677191156
    slope_db_oct: 14.03389
  - frequency_hz: 7.70391
    psd_g2_hz: 0.031841
    psd_m2_s3: 3.062161204
    slope_db_oct: 21.21272
  - frequency_hz: 7.92917
    psd_g2_hz: 0.039011
    psd_m2_s3: 3.751702859
    slope_db_oct: 20.31528
  - frequency_hz: 8.161
    psd_g2_hz: 0.047386
    psd_m2_s3: 4.557129827
    slope_db_oct: 6.544577
  - frequency_hz: 8.39962
    psd_g2_hz: 0.05045
    psd_m2_s3: 4.851795884
    slope_db_oct: 3.871615
  - frequency_hz: 8.64521
    psd_g2_hz: 0.052355
    psd_m2_s3: 5.035000466
    slope_db_oct: 9.781965
  - frequency_hz: 8.89799
    psd_g2_hz: 0.057495
    psd_m2_s3: 5.529316241
    slope_db_oct: 15.09349
  - frequency_hz: 9.15815
    psd_g2_hz: 0.066433
    psd_m2_s3: 6.388887135
    slope_db_oct: 14.65438
  - frequency_hz: 9.42593
    psd_g2_hz: 0.076439
    psd_m2_s3: 7.351168
    slope_db_oct: 6.311381
  - frequency_hz: 9.70153
    psd_g2_hz: 0.0812
    psd_m2_s3: 7.809035199
    slope_db_oct: 6.513932
  - frequency_hz: 9.98519
    psd_g2_hz: 0.086425
    psd_m2_s3: 8.311525456
    slope_db_oct: 13.62322
  - frequency_hz: 10.2771
    psd_g2_hz: 0.098463
    psd_m2_s3: 9.469224542
    slope_db_oct: 13.67865
  - frequency_hz: 10.5776
    psd_g2_hz: 0.11224
    psd_m2_s3: 10.79416393
    slope_db_oct: 2.80938
  - frequency_hz: 10.8869
    psd_g2_hz: 0.1153
    psd_m2_s3: 11.0884453
    slope_db_oct: -4.092648
  - frequency_hz: 11.2052
    psd_g2_hz: 0.11087
    psd_m2_s3: 10.6624105
    slope_db_oct: -1.317543
  - frequency_hz: 11.5329
    psd_g2_hz: 0.10948
    psd_m2_s3: 10.52873366
    slope_db_oct: -5.002968
  - frequency_hz: 11.8701
    psd_g2_hz: 0.10436
    psd_m2_s3: 10.0363413
    slope_db_oct: -11.26912
  - frequency_hz: 12.2171
    psd_g2_hz: 0.093689
    psd_m2_s3: 9.010107127
    slope_db_oct: -10.1201
  - frequency_hz: 12.5743
    psd_g2_hz: 0.085038
    psd_m2_s3: 8.178137134
    slope_db_oct: -8.725817
  - frequency_hz: 12.942
    psd_g2_hz: 0.078222
    psd_m2_s3: 7.522639795
    slope_db_oct: -8.601244
  - frequency_hz: 13.3204
    psd_g2_hz: 0.072039
    psd_m2_s3: 6.928018309
    slope_db_oct: -5.217159
  - frequency_hz: 13.7099
    psd_g2_hz: 0.068529
    psd_m2_s3: 6.59046026
    slope_db_oct: -8.273748
  - frequency_hz: 14.1107
    psd_g2_hz: 0.063311
    psd_m2_s3: 6.088643196
    slope_db_oct: -12.73271
  - frequency_hz: 14.5233
    psd_g2_hz: 0.056045
    psd_m2_s3: 5.389869184
    slope_db_oct: -12.42954
  - frequency_hz: 14.9479
    psd_g2_hz: 0.049758
    psd_m2_s3: 4.785245978
    slope_db_oct: -10.55556
  - frequency_hz: 15.385
    psd_g2_hz: 0.044975
    psd_m2_s3: 4.32526303
    slope_db_oct: -10.00327
  - frequency_hz: 15.8348
    psd_g2_hz: 0.040868
    psd_m2_s3: 3.930291262
    slope_db_oct: -9.011356
  - frequency_hz: 16.2978
    psd_g2_hz: 0.03749
    psd_m2_s3: 3.605427705
    slope_db_oct: -8.565389
  - frequency_hz: 16.7744
    psd_g2_hz: 0.034538
    psd_m2_s3: 3.32153273
    slope_db_oct: -10.53456
  - frequency_hz: 17.2648
    psd_g2_hz: 0.031225
    psd_m2_s3: 3.002920247
    slope_db_oct: -11.52886
  - frequency_hz: 17.7696
    psd_g2_hz: 0.027962
    psd_m2_s3: 2.689116284
    slope_db_oct: -11.83284
  - frequency_hz: 18.2892
    psd_g2_hz: 0.024967
    psd_m2_s3: 2.401085983
    slope_db_oct: -12.10136
  - frequency_hz: 18.8239
    psd_g2_hz: 0.022236
    psd_m2_s3: 2.138444664
    slope_db_oct: -12.74391
  - frequency_hz: 19.3743
    psd_g2_hz: 0.019682
    psd_m2_s3: 1.892825502
    slope_db_oct: -13.35921
  - frequency_hz: 19.9408
    psd_g2_hz: 0.017319
    psd_m2_s3: 1.665574884
    slope_db_oct: -12.87307
  - frequency_hz: 20.5238
    psd_g2_hz: 0.015311
    psd_m2_s3: 1.472464753
    slope_db_oct: -11.87208
  - frequency_hz: 21.1239
    psd_g2_hz: 0.013666
    psd_m2_s3: 1.314264471
    slope_db_oct: -11.11804
  - frequency_hz: 21.7416
    psd_g2_hz: 0.012286
    psd_m2_s3: 1.181549341
    slope_db_oct: -9.778775
  - frequency_hz: 22.3773
    psd_g2_hz: 0.011188
    psd_m2_s3: 1.075954259
    slope_db_oct: -8.669633
  - frequency_hz: 23.0315
    psd_g2_hz: 0.010297
    psd_m2_s3: 0.9902664463
    slope_db_oct: -8.261096
  - frequency_hz: 23.705
    psd_g2_hz: 0.0095139
    psd_m2_s3: 0.9149554185
    slope_db_oct: -9.339049
  - frequency_hz: 24.3981
    psd_g2_hz: 0.0087002
    psd_m2_s3: 0.8367015768
    slope_db_oct: -9.033017
  - frequency_hz: 25.1114
    psd_g2_hz: 0.0079795
    psd_m2_s3: 0.7673915809
    slope_db_oct: -9.432881
  - frequency_hz: 25.8456
    psd_g2_hz: 0.0072905
    psd_m2_s3: 0.7011301862
    slope_db_oct: -10.74525
  - frequency_hz: 26.6013
    psd_g2_hz: 0.0065778
    psd_m2_s3: 0.6325895533
    slope_db_oct: -11.66037
  - frequency_hz: 27.3791
    psd_g2_hz: 0.005883
    psd_m2_s3: 0.5657703704
    slope_db_oct: -11.84214
  - frequency_hz: 28.1797
    psd_g2_hz: 0.0052524
    psd_m2_s3: 0.5051253261
    slope_db_oct: -10.68722
  - frequency_hz: 29.0036
    psd_g2_hz: 0.0047416
    psd_m2_s3: 0.4560014938
    slope_db_oct: -8.673233
  - frequency_hz: 29.8516
    psd_g2_hz: 0.0043638
    psd_m2_s3: 0.4196683227
    slope_db_oct: -4.975878
  - frequency_hz: 30.7244
    psd_g2_hz: 0.0041608
    psd_m2_s3: 0.4001457347
    slope_db_oct: -0.5385836
  - frequency_hz: 31.6228
    psd_g2_hz: 0.0041394
    psd_m2_s3: 0.3980876885
    slope_db_oct: 2.913916
  - frequency_hz: 32.5474
    psd_g2_hz: 0.0042565
    psd_m2_s3: 0.4093492404
    slope_db_oct: 4.873696
  - frequency_hz: 33.499
    psd_g2_hz: 0.0044598
    psd_m2_s3: 0.4289006796
    slope_db_oct: 5.650306
  - frequency_hz: 34.4785
    psd_g2_hz: 0.0047077
    psd_m2_s3: 0.4527413178
    slope_db_oct: 6.306805
  - frequency_hz: 35.4866
    psd_g2_hz: 0.0050007
    psd_m2_s3: 0.4809192404
    slope_db_oct: 8.041531
  - frequency_hz: 36.5242
    psd_g2_hz: 0.0054009
    psd_m2_s3: 0.5194066281
    slope_db_oct: 10.29642
  - frequency_hz: 37.5921
    psd_g2_hz: 0.0059604
    psd_m2_s3: 0.5732139581
    slope_db_oct: 12.42872
  - frequency_hz: 38.6912
    psd_g2_hz: 0.0067135
    psd_m2_s3: 0.6456398745
    slope_db_oct: 12.23092
  - frequency_hz: 39.8225
    psd_g2_hz: 0.0075475
    psd_m2_s3: 0.7258459749
    slope_db_oct: 12.46917
  - frequency_hz: 40.9869
    psd_g2_hz: 0.0085045
    psd_m2_s3: 0.8178810326
    slope_db_oct: 8.864009
  - frequency_hz: 42.1853
    psd_g2_hz: 0.0092577
    psd_m2_s3: 0.890316566
    slope_db_oct: 3.207733
  - frequency_hz: 43.4187
    psd_g2_hz: 0.0095464
    psd_m2_s3: 0.9180809559
    slope_db_oct: -3.696203
  - frequency_hz: 44.6882
    psd_g2_hz: 0.0092145
    psd_m2_s3: 0.8861620054
    slope_db_oct: -9.996341
  - frequency_hz: 45.9949
    psd_g2_hz: 0.0083735
    psd_m2_s3: 0.8052827123
    slope_db_oct: -12.59706
  - frequency_hz: 47.3397
    psd_g2_hz: 0.0074222
    psd_m2_s3: 0.7137958258
    slope_db_oct: -14.27259
  - frequency_hz: 48.7238
    psd_g2_hz: 0.0064743
    psd_m2_s3: 0.6226359186
    slope_db_oct: -15.47882
  - frequency_hz: 50.1484
    psd_g2_hz: 0.0055826
    psd_m2_s3: 0.536880787
    slope_db_oct: -15.86775
  - frequency_hz: 51.6147
    psd_g2_hz: 0.0047958
    psd_m2_s3: 0.4612139287
    slope_db_oct: -13.83109
  - frequency_hz: 53.1239
    psd_g2_hz: 0.004201
    psd_m2_s3: 0.4040117841
    slope_db_oct: -11.70717
  - frequency_hz: 54.6771
    psd_g2_hz: 0.0037556
    psd_m2_s3: 0.361177495
    slope_db_oct: -13.24608
  - frequency_hz: 56.2758
    psd_g2_hz: 0.0033083
    psd_m2_s3: 0.3181604821
    slope_db_oct: -13.57856
  - frequency_hz: 57.9213
    psd_g2_hz: 0.002905
    psd_m2_s3: 0.2793749662
    slope_db_oct: -13.77065
  - frequency_hz: 59.6148
    psd_g2_hz: 0.0025462
    psd_m2_s3: 0.2448690323
    slope_db_oct: -13.76136
  - frequency_hz: 61.3579
    psd_g2_hz: 0.0022319
    psd_m2_s3: 0.2146426805
    slope_db_oct: -12.67815
  - frequency_hz: 63.1519
    psd_g2_hz: 0.0019768
    psd_m2_s3: 0.1901096155
    slope_db_oct: -10.53189
  - frequency_hz: 64.9984
    psd_g2_hz: 0.0017872
    psd_m2_s3: 0.1718757107
    slope_db_oct: -8.027481
  - frequency_hz: 66.8988
    psd_g2_hz: 0.001655
    psd_m2_s3: 0.1591619859
    slope_db_oct: -6.577447
  - frequency_hz: 68.8548
    psd_g2_hz: 0.001554
    psd_m2_s3: 0.1494487771
    slope_db_oct: -8.219414
  - frequency_hz: 70.8681
    psd_g2_hz: 0.0014364
    psd_m2_s3: 0.1381391399
    slope_db_oct: -9.311002
  - frequency_hz: 72.9402
    psd_g2_hz: 0.0013139
    psd_m2_s3: 0.1263582678
    slope_db_oct: -7.59142
  - frequency_hz: 75.0728
    psd_g2_hz: 0.0012218
    psd_m2_s3: 0.1175009754
    slope_db_oct: -5.331527
  - frequency_hz: 77.2679
    psd_g2_hz: 0.001161
    psd_m2_s3: 0.1116538161
    slope_db_oct: -5.457304
  - frequency_hz: 79.5271
    psd_g2_hz: 0.0011019
    psd_m2_s3: 0.1059701464
    slope_db_oct: -5.888656
  - frequency_hz: 81.8523
    psd_g2_hz: 0.0010415
    psd_m2_s3: 0.1001614552
    slope_db_oct: -5.237935
  - frequency_hz: 84.2456
    psd_g2_hz: 0.00099056
    psd_m2_s3: 0.0952625358
    slope_db_oct: -4.444109
  - frequency_hz: 86.7088
    psd_g2_hz: 0.0009493
    psd_m2_s3: 0.09129454574
    slope_db_oct: -3.609023
  - frequency_hz: 89.2441
    psd_g2_hz: 0.00091706
    psd_m2_s3: 0.08819401256
    slope_db_oct: -2.921107
  - frequency_hz: 91.8534
    psd_g2_hz: 0.00089177
    psd_m2_s3: 0.08576186354
    slope_db_oct: -2.074932
  - frequency_hz: 94.5391
    psd_g2_hz: 0.00087423
    psd_m2_s3: 0.084075035
    slope_db_oct: -1.444916
  - frequency_hz: 97.3033
    psd_g2_hz: 0.00086222
    psd_m2_s3: 0.08292002868
    slope_db_oct: 0.01696086
  - frequency_hz: 100.148
    psd_g2_hz: 0.00086236
    psd_m2_s3: 0.08293349254
    slope_db_oct: 3.498449
  - frequency_hz: 103.077
    psd_g2_hz: 0.00089174
    psd_m2_s3: 0.08575897843
    slope_db_oct: 9.591835
  - frequency_hz: 106.09
    psd_g2_hz: 0.00097748
    psd_m2_s3: 0.09400462717
    slope_db_oct: 16.72289
  - frequency_hz: 109.192
    psd_g2_hz: 0.0011472
    psd_m2_s3: 0.1103266648
    slope_db_oct: 18.80355
  - frequency_hz: 112.385
    psd_g2_hz: 0.0013735
    psd_m2_s3: 0.1320900227
    slope_db_oct: 12.87001
  - frequency_hz: 115.671
    psd_g2_hz: 0.0015536
    psd_m2_s3: 0.1494103089
    slope_db_oct: 5.850571
  - frequency_hz: 119.053
    psd_g2_hz: 0.0016431
    psd_m2_s3: 0.1580175583
    slope_db_oct: -6.025329
  - frequency_hz: 122.534
    psd_g2_hz: 0.001551
    psd_m2_s3: 0.1491602659
    slope_db_oct: -13.67976
  - frequency_hz: 126.117
    psd_g2_hz: 0.0013606
    psd_m2_s3: 0.1308494248
    slope_db_oct: -17.2593
  - frequency_hz: 129.804
    psd_g2_hz: 0.0011534
    psd_m2_s3: 0.1109229212
    slope_db_oct: -17.29935
  - frequency_hz: 133.599
    psd_g2_hz: 0.00097737
    psd_m2_s3: 0.09399404843
    slope_db_oct: -15.10679
  - frequency_hz: 137.506
    psd_g2_hz: 0.00084574
    psd_m2_s3: 0.08133514075
    slope_db_oct: -13.92876
  - frequency_hz: 141.526
    psd_g2_hz: 0.00074017
    psd_m2_s3: 0.07118243329
    slope_db_oct: -11.69495
  - frequency_hz: 145.664
    psd_g2_hz: 0.00066177
    psd_m2_s3: 0.06364267517
    slope_db_oct: -9.546472
  - frequency_hz: 149.923
    psd_g2_hz: 0.00060397
    psd_m2_s3: 0.05808402696
    slope_db_oct: -8.553218
  - frequency_hz: 154.307
    psd_g2_hz: 0.00055648
    psd_m2_s3: 0.05351689541
    slope_db_oct: -6.09027
  - frequency_hz: 158.819
    psd_g2_hz: 0.00052496
    psd_m2_s3: 0.0504856049
    slope_db_oct: -5.074455
  - frequency_hz: 163.462
    psd_g2_hz: 0.00050007
    psd_m2_s3: 0.04809192404
    slope_db_oct: -6.137534
  - frequency_hz: 168.242
    psd_g2_hz: 0.00047153
    psd_m2_s3: 0.04534722127
    slope_db_oct: -6.599712
  - frequency_hz: 173.161
    psd_g2_hz: 0.00044266
    psd_m2_s3: 0.04257078228
    slope_db_oct: -5.628137
  - frequency_hz: 178.224
    psd_g2_hz: 0.00041944
    psd_m2_s3: 0.04033770596
    slope_db_oct: -5.38614
  - frequency_hz: 183.435
    psd_g2_hz: 0.00039836
    psd_m2_s3: 0.03831043426
    slope_db_oct: -6.073335
  - frequency_hz: 188.798
    psd_g2_hz: 0.00037586
    psd_m2_s3: 0.03614660061
    slope_db_oct: -6.761935
  - frequency_hz: 194.318
    psd_g2_hz: 0.0003523
    psd_m2_s3: 0.03388082636
    slope_db_oct: -6.233332
  - frequency_hz: 200.0
    psd_g2_hz: 0.00033189
    psd_m2_s3: 0.03191798882
    slope_db_oct: null
  tolerance_db: 3.0
  abort_db: 6.0
  peak_acceleration_g: 3.214179
  peak_velocity_m_s: 0.3777885
  stroke_mm: 12.48542
  force_n: null
  acceleration_factor: 4.0
  judged_band:
    low_hz: 5.0
    high_hz: 200.0
  min_damage_ratio: 0.2977506
  min_damage_frequency_hz: 5.0
  mean_excess_db: 0.9877491
  settings:
    max_exaggeration: 3.0
    ceiling: null
  checks:
  - name: damage
    status: fail
    detail: "The test falls short at 29 of 129 frequencies, down to 0.298 of the target damage at 5 Hz."
    advice: "Write `method = optimized` or `corrected`: the flat formula is biased where the life has peaks."
  - name: extreme_floor
    status: pass
    detail: "The test's peak response is at its lowest 1.288 times that of the service vibration, at 5 Hz."
  - name: extreme_ceiling
    status: not_checked
    detail: "The test's peak response is up to 1.857 times the highest in service, at 27.4 Hz. With no shocks and no `ceiling`, there is no limit to hold it to."
  - name: shock_coverage
    status: not_checked
    detail: The life has no shocks.
  - name: exaggeration
    status: pass
    detail: "The test's RMS is 1.786 times that of the most severe random event or recording; the limit is 3."
  - name: shaker_force
    status: not_checked
    detail: "The test needs 10.5 N RMS per kg; the mission gives no moving mass."
  - name: shaker_acceleration
    status: not_checked
    detail: "The test needs 3.21 g peak; the mission gives no shaker `max_acceleration`."
  - name: shaker_velocity
    status: not_checked
    detail: "The test needs 0.378 m/s peak; the mission gives no shaker `max_velocity`."
  - name: shaker_stroke
    status: not_checked
    detail: "The test needs 12.5 mm peak to peak; the mission gives no shaker `stroke`."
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
