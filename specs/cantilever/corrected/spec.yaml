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
  grms: 1.043478
  rms_m_s2: 10.23302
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
    slope_db_oct: 39.99785
  - frequency_hz: 7.92917
    psd_g2_hz: 0.04762
    psd_m2_s3: 4.579633697
    slope_db_oct: 39.98757
  - frequency_hz: 8.161
    psd_g2_hz: 0.06983
    psd_m2_s3: 6.71557793
    slope_db_oct: -22.292
  - frequency_hz: 8.39962
    psd_g2_hz: 0.05641
    psd_m2_s3: 5.424971374
    slope_db_oct: -39.98223
  - frequency_hz: 8.64521
    psd_g2_hz: 0.03847
    psd_m2_s3: 3.699674681
    slope_db_oct: 31.73891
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
    slope_db_oct: 23.85342
  - frequency_hz: 12.942
    psd_g2_hz: 0.08791
    psd_m2_s3: 8.454338477
    slope_db_oct: -39.986
  - frequency_hz: 13.3204
    psd_g2_hz: 0.05995
    psd_m2_s3: 5.765414534
    slope_db_oct: 35.55315
  - frequency_hz: 13.7099
    psd_g2_hz: 0.08426
    psd_m2_s3: 8.103316575
    slope_db_oct: -11.41274
  - frequency_hz: 14.1107
    psd_g2_hz: 0.07554
    psd_m2_s3: 7.264710824
    slope_db_oct: -39.99193
  - frequency_hz: 14.5233
    psd_g2_hz: 0.05151
    psd_m2_s3: 4.953736491
    slope_db_oct: -27.09987
  - frequency_hz: 14.9479
    psd_g2_hz: 0.03974
    psd_m2_s3: 3.821811069
    slope_db_oct: 9.968896
  - frequency_hz: 15.385
    psd_g2_hz: 0.04372
    psd_m2_s3: 4.204569198
    slope_db_oct: -25.40983
  - frequency_hz: 15.8348
    psd_g2_hz: 0.03428
    psd_m2_s3: 3.296720771
    slope_db_oct: -7.09112
  - frequency_hz: 16.2978
    psd_g2_hz: 0.03203
    psd_m2_s3: 3.080337407
    slope_db_oct: 17.54708
  - frequency_hz: 16.7744
    psd_g2_hz: 0.03789
    psd_m2_s3: 3.643895858
    slope_db_oct: -36.21434
  - frequency_hz: 17.2648
    psd_g2_hz: 0.02679
    psd_m2_s3: 2.576404593
    slope_db_oct: -12.31753
  - frequency_hz: 17.7696
    psd_g2_hz: 0.02381
    psd_m2_s3: 2.289816848
    slope_db_oct: -11.53711
  - frequency_hz: 18.2892
    psd_g2_hz: 0.02132
    psd_m2_s3: 2.050352592
    slope_db_oct: -16.58613
  - frequency_hz: 18.8239
    psd_g2_hz: 0.01819
    psd_m2_s3: 1.749339289
    slope_db_oct: -10.8839
  - frequency_hz: 19.3743
    psd_g2_hz: 0.01639
    psd_m2_s3: 1.576232597
    slope_db_oct: -25.65975
  - frequency_hz: 19.9408
    psd_g2_hz: 0.01282
    psd_m2_s3: 1.232904326
    slope_db_oct: -37.20063
  - frequency_hz: 20.5238
    psd_g2_hz: 0.008979
    psd_m2_s3: 0.8635138799
    slope_db_oct: -0.2329181
  - frequency_hz: 21.1239
    psd_g2_hz: 0.008959
    psd_m2_s3: 0.8615904722
    slope_db_oct: -13.24434
  - frequency_hz: 21.7416
    psd_g2_hz: 0.007892
    psd_m2_s3: 0.7589766723
    slope_db_oct: -13.95536
  - frequency_hz: 22.3773
    psd_g2_hz: 0.006905
    psd_m2_s3: 0.6640565031
    slope_db_oct: -5.817321
  - frequency_hz: 23.0315
    psd_g2_hz: 0.006531
    psd_m2_s3: 0.6280887794
    slope_db_oct: 13.58162
  - frequency_hz: 23.705
    psd_g2_hz: 0.007438
    psd_m2_s3: 0.7153153178
    slope_db_oct: -39.93037
  - frequency_hz: 24.3981
    psd_g2_hz: 0.005075
    psd_m2_s3: 0.4880646999
    slope_db_oct: -2.226039
  - frequency_hz: 25.1114
    psd_g2_hz: 0.004968
    psd_m2_s3: 0.4777744688
    slope_db_oct: 1.875408
  - frequency_hz: 25.8456
    psd_g2_hz: 0.005058
    psd_m2_s3: 0.4864298034
    slope_db_oct: -27.34481
  - frequency_hz: 26.6013
    psd_g2_hz: 0.003893
    psd_m2_s3: 0.3743913058
    slope_db_oct: -26.62667
  - frequency_hz: 27.3791
    psd_g2_hz: 0.003017
    psd_m2_s3: 0.2901460492
    slope_db_oct: -37.00094
  - frequency_hz: 28.1797
    psd_g2_hz: 0.002117
    psd_m2_s3: 0.2035927034
    slope_db_oct: -22.97674
  - frequency_hz: 29.0036
    psd_g2_hz: 0.001699
    psd_m2_s3: 0.1633934828
    slope_db_oct: -38.87709
  - frequency_hz: 29.8516
    psd_g2_hz: 0.001171
    psd_m2_s3: 0.1126155199
    slope_db_oct: -8.35355
  - frequency_hz: 30.7244
    psd_g2_hz: 0.001081
    psd_m2_s3: 0.1039601853
    slope_db_oct: 22.8225
  - frequency_hz: 31.6228
    psd_g2_hz: 0.001345
    psd_m2_s3: 0.1293491668
    slope_db_oct: 35.58905
  - frequency_hz: 32.5474
    psd_g2_hz: 0.001891
    psd_m2_s3: 0.1818581966
    slope_db_oct: 29.16328
  - frequency_hz: 33.499
    psd_g2_hz: 0.0025
    psd_m2_s3: 0.2404259606
    slope_db_oct: 18.97392
  - frequency_hz: 34.4785
    psd_g2_hz: 0.002998
    psd_m2_s3: 0.2883188119
    slope_db_oct: 0.4866446
  - frequency_hz: 35.4866
    psd_g2_hz: 0.003012
    psd_m2_s3: 0.2896651973
    slope_db_oct: 8.456622
  - frequency_hz: 36.5242
    psd_g2_hz: 0.003266
    psd_m2_s3: 0.3140924749
    slope_db_oct: 22.13794
  - frequency_hz: 37.5921
    psd_g2_hz: 0.004037
    psd_m2_s3: 0.3882398411
    slope_db_oct: 39.99016
  - frequency_hz: 38.6912
    psd_g2_hz: 0.00592
    psd_m2_s3: 0.5693286746
    slope_db_oct: 9.601877
  - frequency_hz: 39.8225
    psd_g2_hz: 0.00649
    psd_m2_s3: 0.6241457936
    slope_db_oct: 39.99631
  - frequency_hz: 40.9869
    psd_g2_hz: 0.009518
    psd_m2_s3: 0.915349717
    slope_db_oct: 17.37013
  - frequency_hz: 42.1853
    psd_g2_hz: 0.01124
    psd_m2_s3: 1.080955119
    slope_db_oct: 20.06216
  - frequency_hz: 43.4187
    psd_g2_hz: 0.01362
    psd_m2_s3: 1.309840633
    slope_db_oct: -13.14033
  - frequency_hz: 44.6882
    psd_g2_hz: 0.01201
    psd_m2_s3: 1.155006315
    slope_db_oct: -39.99814
  - frequency_hz: 45.9949
    psd_g2_hz: 0.008189
    psd_m2_s3: 0.7875392764
    slope_db_oct: -14.77328
  - frequency_hz: 47.3397
    psd_g2_hz: 0.007109
    psd_m2_s3: 0.6836752614
    slope_db_oct: -21.02367
  - frequency_hz: 48.7238
    psd_g2_hz: 0.005813
    psd_m2_s3: 0.5590384435
    slope_db_oct: -28.19178
  - frequency_hz: 50.1484
    psd_g2_hz: 0.004438
    psd_m2_s3: 0.4268041652
    slope_db_oct: -39.9667
  - frequency_hz: 51.6147
    psd_g2_hz: 0.003027
    psd_m2_s3: 0.291107753
    slope_db_oct: -29.55506
  - frequency_hz: 53.1239
    psd_g2_hz: 0.002281
    psd_m2_s3: 0.2193646464
    slope_db_oct: 34.57677
  - frequency_hz: 54.6771
    psd_g2_hz: 0.003176
    psd_m2_s3: 0.3054371403
    slope_db_oct: -39.97843
  - frequency_hz: 56.2758
    psd_g2_hz: 0.002166
    psd_m2_s3: 0.2083050522
    slope_db_oct: -32.48767
  - frequency_hz: 57.9213
    psd_g2_hz: 0.001587
    psd_m2_s3: 0.1526223998
    slope_db_oct: -17.36018
  - frequency_hz: 59.6148
    psd_g2_hz: 0.001344
    psd_m2_s3: 0.1292529964
    slope_db_oct: -39.98858
  - frequency_hz: 61.3579
    psd_g2_hz: 0.0009165
    psd_m2_s3: 0.08814015714
    slope_db_oct: -32.67748
  - frequency_hz: 63.1519
    psd_g2_hz: 0.0006703
    psd_m2_s3: 0.06446300854
    slope_db_oct: -17.46343
  - frequency_hz: 64.9984
    psd_g2_hz: 0.0005671
    psd_m2_s3: 0.05453822489
    slope_db_oct: 8.809266
  - frequency_hz: 66.8988
    psd_g2_hz: 0.000617
    psd_m2_s3: 0.05933712707
    slope_db_oct: 39.99034
  - frequency_hz: 68.8548
    psd_g2_hz: 0.0009048
    psd_m2_s3: 0.08701496364
    slope_db_oct: -39.98818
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
    slope_db_oct: 25.42584
  - frequency_hz: 77.2679
    psd_g2_hz: 0.0003661
    psd_m2_s3: 0.03520797766
    slope_db_oct: 18.63455
  - frequency_hz: 79.5271
    psd_g2_hz: 0.0004376
    psd_m2_s3: 0.04208416014
    slope_db_oct: -37.81109
  - frequency_hz: 81.8523
    psd_g2_hz: 0.0003047
    psd_m2_s3: 0.02930311607
    slope_db_oct: -7.385343
  - frequency_hz: 84.2456
    psd_g2_hz: 0.0002839
    psd_m2_s3: 0.02730277208
    slope_db_oct: -3.213112
  - frequency_hz: 86.7088
    psd_g2_hz: 0.0002753
    psd_m2_s3: 0.02647570678
    slope_db_oct: -1.029468
  - frequency_hz: 89.2441
    psd_g2_hz: 0.0002726
    psd_m2_s3: 0.02621604674
    slope_db_oct: 0.3443015
  - frequency_hz: 91.8534
    psd_g2_hz: 0.0002735
    psd_m2_s3: 0.02630260008
    slope_db_oct: -10.5606
  - frequency_hz: 94.5391
    psd_g2_hz: 0.0002472
    psd_m2_s3: 0.02377331898
    slope_db_oct: -38.43378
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
    slope_db_oct: -36.19489
  - frequency_hz: 141.526
    psd_g2_hz: 0.0002601
    psd_m2_s3: 0.02501391694
    slope_db_oct: -8.70612
  - frequency_hz: 145.664
    psd_g2_hz: 0.0002393
    psd_m2_s3: 0.02301357294
    slope_db_oct: 0.2180225
  - frequency_hz: 149.923
    psd_g2_hz: 0.0002398
    psd_m2_s3: 0.02306165814
    slope_db_oct: -39.93717
  - frequency_hz: 154.307
    psd_g2_hz: 0.0001636
    psd_m2_s3: 0.01573347486
    slope_db_oct: 4.069507
  - frequency_hz: 158.819
    psd_g2_hz: 0.0001701
    psd_m2_s3: 0.01635858236
    slope_db_oct: 39.97716
  - frequency_hz: 163.462
    psd_g2_hz: 0.0002494
    psd_m2_s3: 0.02398489383
    slope_db_oct: -34.69866
  - frequency_hz: 168.242
    psd_g2_hz: 0.0001789
    psd_m2_s3: 0.01720488174
    slope_db_oct: -22.2344
  - frequency_hz: 173.161
    psd_g2_hz: 0.0001446
    psd_m2_s3: 0.01390623756
    slope_db_oct: 8.193947
  - frequency_hz: 178.224
    psd_g2_hz: 0.0001564
    psd_m2_s3: 0.01504104809
    slope_db_oct: -32.02743
  - frequency_hz: 183.435
    psd_g2_hz: 0.0001151
    psd_m2_s3: 0.01106921122
    slope_db_oct: 28.082
  - frequency_hz: 188.798
    psd_g2_hz: 0.0001506
    psd_m2_s3: 0.01448325986
    slope_db_oct: 39.96869
  - frequency_hz: 194.318
    psd_g2_hz: 0.0002208
    psd_m2_s3: 0.02123442084
    slope_db_oct: 39.98941
  - frequency_hz: 200.0
    psd_g2_hz: 0.0003238
    psd_m2_s3: 0.03113997041
    slope_db_oct: null
  tolerance_db: 3.0
  abort_db: 6.0
  peak_acceleration_g: 3.130434
  peak_velocity_m_s: 0.3932687
  stroke_mm: 13.09362
  force_n: null
  acceleration_factor: 4.0
  judged_band:
    low_hz: 5.0
    high_hz: 200.0
  min_damage_ratio: 1.002129
  min_damage_frequency_hz: 178.2237679
  mean_excess_db: 0.06533666
  exaggeration: 1.190363
  exaggeration_with_safety: 1.190363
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
    detail: "A part with Q = 25 would get 0.733 of its target damage where it gets least, at 119 Hz."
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
