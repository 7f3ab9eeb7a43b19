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
  grms: 1.043483
  rms_m_s2: 10.23308
  line_spacing_hz: 0.125
  breakpoints:
  - frequency_hz: 5.0
    psd_g2_hz: 0.01601
    psd_m2_s3: 1.539687851
    slope_db_oct: -39.96685
  - frequency_hz: 5.14619
    psd_g2_hz: 0.01092
    psd_m2_s3: 1.050180596
    slope_db_oct: -39.99685
  - frequency_hz: 5.29666
    psd_g2_hz: 0.007446
    psd_m2_s3: 0.7160846809
    slope_db_oct: -20.09282
  - frequency_hz: 5.45153
    psd_g2_hz: 0.006143
    psd_m2_s3: 0.5907746703
    slope_db_oct: 39.98635
  - frequency_hz: 5.61092
    psd_g2_hz: 0.009008
    psd_m2_s3: 0.8663028211
    slope_db_oct: 39.99038
  - frequency_hz: 5.77498
    psd_g2_hz: 0.01321
    psd_m2_s3: 1.270410776
    slope_db_oct: -39.99202
  - frequency_hz: 5.94383
    psd_g2_hz: 0.009008
    psd_m2_s3: 0.8663028211
    slope_db_oct: 24.59891
  - frequency_hz: 6.11762
    psd_g2_hz: 0.0114
    psd_m2_s3: 1.09634238
    slope_db_oct: -33.0363
  - frequency_hz: 6.29649
    psd_g2_hz: 0.008309
    psd_m2_s3: 0.7990797225
    slope_db_oct: 18.23665
  - frequency_hz: 6.48059
    psd_g2_hz: 0.009894
    psd_m2_s3: 0.9515097815
    slope_db_oct: 39.99517
  - frequency_hz: 6.67008
    psd_g2_hz: 0.01451
    psd_m2_s3: 1.395432275
    slope_db_oct: 39.95031
  - frequency_hz: 6.8651
    psd_g2_hz: 0.02127
    psd_m2_s3: 2.045544072
    slope_db_oct: 39.98429
  - frequency_hz: 7.06583
    psd_g2_hz: 0.03119
    psd_m2_s3: 2.999554284
    slope_db_oct: -39.98604
  - frequency_hz: 7.27242
    psd_g2_hz: 0.02127
    psd_m2_s3: 2.045544072
    slope_db_oct: 4.187305
  - frequency_hz: 7.48506
    psd_g2_hz: 0.02214
    psd_m2_s3: 2.129212307
    slope_db_oct: 39.99923
  - frequency_hz: 7.70391
    psd_g2_hz: 0.03247
    psd_m2_s3: 3.122652376
    slope_db_oct: 39.97592
  - frequency_hz: 7.92917
    psd_g2_hz: 0.04761
    psd_m2_s3: 4.578671993
    slope_db_oct: 39.99455
  - frequency_hz: 8.161
    psd_g2_hz: 0.06982
    psd_m2_s3: 6.714616226
    slope_db_oct: -22.25853
  - frequency_hz: 8.39962
    psd_g2_hz: 0.05642
    psd_m2_s3: 5.425933078
    slope_db_oct: -39.9736
  - frequency_hz: 8.64521
    psd_g2_hz: 0.03848
    psd_m2_s3: 3.700636385
    slope_db_oct: 31.71176
  - frequency_hz: 8.89799
    psd_g2_hz: 0.05213
    psd_m2_s3: 5.01336213
    slope_db_oct: 39.98222
  - frequency_hz: 9.15815
    psd_g2_hz: 0.07644
    psd_m2_s3: 7.35126417
    slope_db_oct: 39.99275
  - frequency_hz: 9.42593
    psd_g2_hz: 0.1121
    psd_m2_s3: 10.78070007
    slope_db_oct: -39.99414
  - frequency_hz: 9.70153
    psd_g2_hz: 0.07644
    psd_m2_s3: 7.35126417
    slope_db_oct: 7.384981
  - frequency_hz: 9.98519
    psd_g2_hz: 0.08204
    psd_m2_s3: 7.889818322
    slope_db_oct: 39.98899
  - frequency_hz: 10.2771
    psd_g2_hz: 0.1203
    psd_m2_s3: 11.56929722
    slope_db_oct: 39.9207
  - frequency_hz: 10.5776
    psd_g2_hz: 0.1763
    psd_m2_s3: 16.95483874
    slope_db_oct: -6.602628
  - frequency_hz: 10.8869
    psd_g2_hz: 0.1655
    psd_m2_s3: 15.91619859
    slope_db_oct: -39.95269
  - frequency_hz: 11.2052
    psd_g2_hz: 0.1129
    psd_m2_s3: 10.85763638
    slope_db_oct: 16.55951
  - frequency_hz: 11.5329
    psd_g2_hz: 0.1323
    psd_m2_s3: 12.72334183
    slope_db_oct: 13.39402
  - frequency_hz: 11.8701
    psd_g2_hz: 0.1504
    psd_m2_s3: 14.46402579
    slope_db_oct: -39.95702
  - frequency_hz: 12.2171
    psd_g2_hz: 0.1026
    psd_m2_s3: 9.867081421
    slope_db_oct: -39.99824
  - frequency_hz: 12.5743
    psd_g2_hz: 0.06996
    psd_m2_s3: 6.72808008
    slope_db_oct: 23.84154
  - frequency_hz: 12.942
    psd_g2_hz: 0.0879
    psd_m2_s3: 8.453376773
    slope_db_oct: -39.99154
  - frequency_hz: 13.3204
    psd_g2_hz: 0.05994
    psd_m2_s3: 5.76445283
    slope_db_oct: 35.64492
  - frequency_hz: 13.7099
    psd_g2_hz: 0.08432
    psd_m2_s3: 8.109086798
    slope_db_oct: -11.55627
  - frequency_hz: 14.1107
    psd_g2_hz: 0.07549
    psd_m2_s3: 7.259902305
    slope_db_oct: -39.98363
  - frequency_hz: 14.5233
    psd_g2_hz: 0.05148
    psd_m2_s3: 4.95085138
    slope_db_oct: -26.98645
  - frequency_hz: 14.9479
    psd_g2_hz: 0.03976
    psd_m2_s3: 3.823734477
    slope_db_oct: 9.964113
  - frequency_hz: 15.385
    psd_g2_hz: 0.04374
    psd_m2_s3: 4.206492606
    slope_db_oct: -25.51857
  - frequency_hz: 15.8348
    psd_g2_hz: 0.03426
    psd_m2_s3: 3.294797363
    slope_db_oct: -6.899801
  - frequency_hz: 16.2978
    psd_g2_hz: 0.03207
    psd_m2_s3: 3.084184222
    slope_db_oct: 17.27883
  - frequency_hz: 16.7744
    psd_g2_hz: 0.03784
    psd_m2_s3: 3.639087339
    slope_db_oct: -35.92053
  - frequency_hz: 17.2648
    psd_g2_hz: 0.02683
    psd_m2_s3: 2.580251409
    slope_db_oct: -12.69295
  - frequency_hz: 17.7696
    psd_g2_hz: 0.02376
    psd_m2_s3: 2.285008329
    slope_db_oct: -11.12177
  - frequency_hz: 18.2892
    psd_g2_hz: 0.02136
    psd_m2_s3: 2.054199407
    slope_db_oct: -16.89686
  - frequency_hz: 18.8239
    psd_g2_hz: 0.01817
    psd_m2_s3: 1.747415881
    slope_db_oct: -10.64161
  - frequency_hz: 19.3743
    psd_g2_hz: 0.01641
    psd_m2_s3: 1.578156005
    slope_db_oct: -25.9502
  - frequency_hz: 19.9408
    psd_g2_hz: 0.0128
    psd_m2_s3: 1.230980918
    slope_db_oct: -37.01427
  - frequency_hz: 20.5238
    psd_g2_hz: 0.008981
    psd_m2_s3: 0.8637062207
    slope_db_oct: -0.06980536
  - frequency_hz: 21.1239
    psd_g2_hz: 0.008975
    psd_m2_s3: 0.8631291984
    slope_db_oct: -13.57637
  - frequency_hz: 21.7416
    psd_g2_hz: 0.007881
    psd_m2_s3: 0.7579187981
    slope_db_oct: -13.8248
  - frequency_hz: 22.3773
    psd_g2_hz: 0.006904
    psd_m2_s3: 0.6639603327
    slope_db_oct: -5.674304
  - frequency_hz: 23.0315
    psd_g2_hz: 0.006539
    psd_m2_s3: 0.6288581424
    slope_db_oct: 13.28514
  - frequency_hz: 23.705
    psd_g2_hz: 0.007426
    psd_m2_s3: 0.7141612732
    slope_db_oct: -39.63829
  - frequency_hz: 24.3981
    psd_g2_hz: 0.005081
    psd_m2_s3: 0.4886417222
    slope_db_oct: -2.475711
  - frequency_hz: 25.1114
    psd_g2_hz: 0.004962
    psd_m2_s3: 0.4771974465
    slope_db_oct: 2.063577
  - frequency_hz: 25.8456
    psd_g2_hz: 0.005061
    psd_m2_s3: 0.4867183146
    slope_db_oct: -27.43358
  - frequency_hz: 26.6013
    psd_g2_hz: 0.003892
    psd_m2_s3: 0.3742951354
    slope_db_oct: -26.49602
  - frequency_hz: 27.3791
    psd_g2_hz: 0.00302
    psd_m2_s3: 0.2904345604
    slope_db_oct: -37.15409
  - frequency_hz: 28.1797
    psd_g2_hz: 0.002116
    psd_m2_s3: 0.203496533
    slope_db_oct: -22.86592
  - frequency_hz: 29.0036
    psd_g2_hz: 0.0017
    psd_m2_s3: 0.1634896532
    slope_db_oct: -39.0278
  - frequency_hz: 29.8516
    psd_g2_hz: 0.00117
    psd_m2_s3: 0.1125193495
    slope_db_oct: -8.457747
  - frequency_hz: 30.7244
    psd_g2_hz: 0.001079
    psd_m2_s3: 0.1037678446
    slope_db_oct: 23.17112
  - frequency_hz: 31.6228
    psd_g2_hz: 0.001347
    psd_m2_s3: 0.1295415075
    slope_db_oct: 35.65456
  - frequency_hz: 32.5474
    psd_g2_hz: 0.001895
    psd_m2_s3: 0.1822428781
    slope_db_oct: 28.60775
  - frequency_hz: 33.499
    psd_g2_hz: 0.002492
    psd_m2_s3: 0.2396565975
    slope_db_oct: 19.62179
  - frequency_hz: 34.4785
    psd_g2_hz: 0.003007
    psd_m2_s3: 0.2891843454
    slope_db_oct: -0.03474292
  - frequency_hz: 35.4866
    psd_g2_hz: 0.003006
    psd_m2_s3: 0.289088175
    slope_db_oct: 8.760803
  - frequency_hz: 36.5242
    psd_g2_hz: 0.003269
    psd_m2_s3: 0.314380986
    slope_db_oct: 21.99028
  - frequency_hz: 37.5921
    psd_g2_hz: 0.004035
    psd_m2_s3: 0.3880475003
    slope_db_oct: 39.98898
  - frequency_hz: 38.6912
    psd_g2_hz: 0.005917
    psd_m2_s3: 0.5690401634
    slope_db_oct: 9.719179
  - frequency_hz: 39.8225
    psd_g2_hz: 0.006494
    psd_m2_s3: 0.6245304751
    slope_db_oct: 39.99778
  - frequency_hz: 40.9869
    psd_g2_hz: 0.009524
    psd_m2_s3: 0.9159267393
    slope_db_oct: 17.21133
  - frequency_hz: 42.1853
    psd_g2_hz: 0.01123
    psd_m2_s3: 1.079993415
    slope_db_oct: 20.15514
  - frequency_hz: 43.4187
    psd_g2_hz: 0.01362
    psd_m2_s3: 1.309840633
    slope_db_oct: -13.0534
  - frequency_hz: 44.6882
    psd_g2_hz: 0.01202
    psd_m2_s3: 1.155968018
    slope_db_oct: -39.99583
  - frequency_hz: 45.9949
    psd_g2_hz: 0.008196
    psd_m2_s3: 0.7882124691
    slope_db_oct: -14.98014
  - frequency_hz: 47.3397
    psd_g2_hz: 0.007101
    psd_m2_s3: 0.6829058984
    slope_db_oct: -20.76239
  - frequency_hz: 48.7238
    psd_g2_hz: 0.005821
    psd_m2_s3: 0.5598078066
    slope_db_oct: -28.40607
  - frequency_hz: 50.1484
    psd_g2_hz: 0.004435
    psd_m2_s3: 0.426515654
    slope_db_oct: -39.99964
  - frequency_hz: 51.6147
    psd_g2_hz: 0.003024
    psd_m2_s3: 0.2908192419
    slope_db_oct: -29.26848
  - frequency_hz: 53.1239
    psd_g2_hz: 0.002285
    psd_m2_s3: 0.2197493279
    slope_db_oct: 34.29503
  - frequency_hz: 54.6771
    psd_g2_hz: 0.003173
    psd_m2_s3: 0.3051486291
    slope_db_oct: -39.97621
  - frequency_hz: 56.2758
    psd_g2_hz: 0.002164
    psd_m2_s3: 0.2081127115
    slope_db_oct: -32.25963
  - frequency_hz: 57.9213
    psd_g2_hz: 0.001589
    psd_m2_s3: 0.1528147405
    slope_db_oct: -17.41405
  - frequency_hz: 59.6148
    psd_g2_hz: 0.001345
    psd_m2_s3: 0.1293491668
    slope_db_oct: -39.99791
  - frequency_hz: 61.3579
    psd_g2_hz: 0.0009171
    psd_m2_s3: 0.08819785937
    slope_db_oct: -32.82378
  - frequency_hz: 63.1519
    psd_g2_hz: 0.0006698
    psd_m2_s3: 0.06441492335
    slope_db_oct: -17.47762
  - frequency_hz: 64.9984
    psd_g2_hz: 0.0005666
    psd_m2_s3: 0.0544901397
    slope_db_oct: 8.918333
  - frequency_hz: 66.8988
    psd_g2_hz: 0.0006171
    psd_m2_s3: 0.0593467441
    slope_db_oct: 39.98496
  - frequency_hz: 68.8548
    psd_g2_hz: 0.0009049
    psd_m2_s3: 0.08702458068
    slope_db_oct: -39.99973
  - frequency_hz: 70.8681
    psd_g2_hz: 0.000617
    psd_m2_s3: 0.05933712707
    slope_db_oct: -39.97554
  - frequency_hz: 72.9402
    psd_g2_hz: 0.0004208
    psd_m2_s3: 0.04046849768
    slope_db_oct: -39.97337
  - frequency_hz: 75.0728
    psd_g2_hz: 0.000287
    psd_m2_s3: 0.02760090027
    slope_db_oct: 25.62536
  - frequency_hz: 77.2679
    psd_g2_hz: 0.0003668
    psd_m2_s3: 0.03527529693
    slope_db_oct: 18.12425
  - frequency_hz: 79.5271
    psd_g2_hz: 0.0004363
    psd_m2_s3: 0.04195913864
    slope_db_oct: -37.32904
  - frequency_hz: 81.8523
    psd_g2_hz: 0.0003052
    psd_m2_s3: 0.02935120126
    slope_db_oct: -7.593402
  - frequency_hz: 84.2456
    psd_g2_hz: 0.0002838
    psd_m2_s3: 0.02729315504
    slope_db_oct: -3.100455
  - frequency_hz: 86.7088
    psd_g2_hz: 0.0002755
    psd_m2_s3: 0.02649494085
    slope_db_oct: -1.105323
  - frequency_hz: 89.2441
    psd_g2_hz: 0.0002726
    psd_m2_s3: 0.02621604674
    slope_db_oct: 0.4588169
  - frequency_hz: 91.8534
    psd_g2_hz: 0.0002738
    psd_m2_s3: 0.0263314512
    slope_db_oct: -10.75965
  - frequency_hz: 94.5391
    psd_g2_hz: 0.000247
    psd_m2_s3: 0.0237540849
    slope_db_oct: -38.34924
  - frequency_hz: 97.3033
    psd_g2_hz: 0.0001711
    psd_m2_s3: 0.01645475274
    slope_db_oct: 39.99008
  - frequency_hz: 100.148
    psd_g2_hz: 0.0002509
    psd_m2_s3: 0.0241291494
    slope_db_oct: 39.96964
  - frequency_hz: 103.077
    psd_g2_hz: 0.0003679
    psd_m2_s3: 0.03538108436
    slope_db_oct: 39.97986
  - frequency_hz: 106.09
    psd_g2_hz: 0.0005394
    psd_m2_s3: 0.05187430525
    slope_db_oct: 39.98836
  - frequency_hz: 109.192
    psd_g2_hz: 0.000791
    psd_m2_s3: 0.07607077392
    slope_db_oct: 39.9885
  - frequency_hz: 112.385
    psd_g2_hz: 0.00116
    psd_m2_s3: 0.1115576457
    slope_db_oct: 39.92305
  - frequency_hz: 115.671
    psd_g2_hz: 0.0017
    psd_m2_s3: 0.1634896532
    slope_db_oct: 39.94999
  - frequency_hz: 119.053
    psd_g2_hz: 0.002492
    psd_m2_s3: 0.2396565975
    slope_db_oct: -39.94866
  - frequency_hz: 122.534
    psd_g2_hz: 0.0017
    psd_m2_s3: 0.1634896532
    slope_db_oct: -39.92024
  - frequency_hz: 126.117
    psd_g2_hz: 0.00116
    psd_m2_s3: 0.1115576457
    slope_db_oct: -39.99836
  - frequency_hz: 129.804
    psd_g2_hz: 0.000791
    psd_m2_s3: 0.07607077392
    slope_db_oct: -39.99232
  - frequency_hz: 133.599
    psd_g2_hz: 0.0005394
    psd_m2_s3: 0.05187430525
    slope_db_oct: -39.98984
  - frequency_hz: 137.506
    psd_g2_hz: 0.0003678
    psd_m2_s3: 0.03537146732
    slope_db_oct: -36.23506
  - frequency_hz: 141.526
    psd_g2_hz: 0.00026
    psd_m2_s3: 0.0250042999
    slope_db_oct: -8.709612
  - frequency_hz: 145.664
    psd_g2_hz: 0.0002392
    psd_m2_s3: 0.02300395591
    slope_db_oct: 0.3487635
  - frequency_hz: 149.923
    psd_g2_hz: 0.00024
    psd_m2_s3: 0.02308089221
    slope_db_oct: -39.96042
  - frequency_hz: 154.307
    psd_g2_hz: 0.0001637
    psd_m2_s3: 0.0157430919
    slope_db_oct: 4.005683
  - frequency_hz: 158.819
    psd_g2_hz: 0.0001701
    psd_m2_s3: 0.01635858236
    slope_db_oct: 39.97716
  - frequency_hz: 163.462
    psd_g2_hz: 0.0002494
    psd_m2_s3: 0.02398489383
    slope_db_oct: -34.81549
  - frequency_hz: 168.242
    psd_g2_hz: 0.0001787
    psd_m2_s3: 0.01718564766
    slope_db_oct: -22.04535
  - frequency_hz: 173.161
    psd_g2_hz: 0.0001447
    psd_m2_s3: 0.0139158546
    slope_db_oct: 8.121735
  - frequency_hz: 178.224
    psd_g2_hz: 0.0001564
    psd_m2_s3: 0.01504104809
    slope_db_oct: -32.11822
  - frequency_hz: 183.435
    psd_g2_hz: 0.000115
    psd_m2_s3: 0.01105959419
    slope_db_oct: 28.24214
  - frequency_hz: 188.798
    psd_g2_hz: 0.0001507
    psd_m2_s3: 0.0144928769
    slope_db_oct: 39.94665
  - frequency_hz: 194.318
    psd_g2_hz: 0.0002209
    psd_m2_s3: 0.02124403787
    slope_db_oct: 39.97437
  - frequency_hz: 200.0
    psd_g2_hz: 0.0003239
    psd_m2_s3: 0.03114958745
    slope_db_oct: null
  tolerance_db: 3.0
  abort_db: 6.0
  peak_acceleration_g: 3.13045
  peak_velocity_m_s: 0.3932683
  stroke_mm: 13.0936
  force_n: null
  acceleration_factor: 4.0
  judged_band:
    low_hz: 5.0
    high_hz: 200.0
  min_damage_ratio: 1.002157
  min_damage_frequency_hz: 178.2237679
  mean_excess_db: 0.06540755
  exaggeration: 1.190359
  exaggeration_with_safety: 1.190359
  settings:
    max_slope_db_oct: 40.0
    dynamic_range_db: 40.0
    max_exaggeration: 1.4
    ceiling: null
  checks:
  - name: damage
    status: pass
    detail: "The test does the target damage throughout its band; the least ratio is 1.002, at 178 Hz. Between the lines of the grid it is at least 0.98."
  - name: extreme_floor
    status: pass
    detail: "The test's peak response is at its lowest 1.220 times that of the service vibration, at 53.1 Hz."
  - name: extreme_ceiling
    status: not_checked
    detail: "The test's peak response is up to 1.808 times the highest in service, at 8.9 Hz. With no `ceiling`, and no shocks that do most of the damage anywhere, there is no limit to hold it to."
  - name: shock_coverage
    status: not_checked
    detail: The life has no shocks.
  - name: exaggeration
    status: pass
    detail: "The test's level is 1.19 times that of service, any safety factor aside; the limit is 1.4."
  - name: shaker_force
    status: not_checked
    detail: "The test needs 10.2 N RMS per kg; the mission gives no moving mass."
  - name: shaker_acceleration
    status: not_checked
    detail: "The test needs 3.13 g peak; the mission gives no shaker `max_acceleration`."
  - name: shaker_velocity
    status: not_checked
    detail: "The test needs 0.393 m/s peak; the mission gives no shaker `max_velocity`."
  - name: shaker_stroke
    status: not_checked
    detail: "The test needs 13.1 mm peak to peak at 3 sigma, and its largest excursion is expected to take 23.9 mm; the mission gives no shaker `stroke`."
  - name: shaker_band
    status: not_checked
    detail: "The test needs 5 Hz to 200 Hz; the mission gives no shaker `band`."
  - name: fixture
    status: not_checked
    detail: "The fixture's first resonance should be at 400 Hz or above; the mission gives no `fixture_resonance`."
  - name: damping
    status: pass
    detail: "A part with Q = 25 would get 0.743 of its target damage where it gets least, at 119 Hz."
  - name: counting
    status: pass
    detail: "By `alpha075`, which follows rainflow counts, the least damage ratio is 1.002, at 178 Hz."
  - name: component
    status: pass
    detail: "Component `bracket` gets 1.030 times its damage in service."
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
