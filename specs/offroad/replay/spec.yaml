format: 2
mission: Off-road battery tray
test: replay
kind: waveform
method: corrected
status: pass
part: Battery tray
revision: A
cases:
- q: 10.0
  b: 8.0
  damage_factor: 2.0
  damage_factor_db: 0.752575
  parts:
  - name: damage
    damage_factor: 2.0
    db: 0.752575
  - name: stress
    damage_factor: 1.0
    db: 0.0
axes:
- axis: z
  kind: waveform
  method: corrected
  duration_s: 172800.0
  waveform:
    file: drive-z.wav
    sample_rate_hz: 1024.0
    length_s: 300.0
    loops: 576
    kurtosis: 11.00002
    peak_g: 6.854038
    sha256: f386c77409984f3cc9ef03dc40ece0c7ecf9104db488f38b706cc9b7b9b3b081
    responses:
    - frequency_hz: 5.0
      kurtosis: 5.89
      life_kurtosis: 6.28
    - frequency_hz: 10.0
      kurtosis: 10.4
      life_kurtosis: 5.71
    - frequency_hz: 20.0
      kurtosis: 10.9
      life_kurtosis: 17.9
    - frequency_hz: 40.0
      kurtosis: 11.4
      life_kurtosis: 7.14
    - frequency_hz: 80.0
      kurtosis: 11.0
      life_kurtosis: 10.6
    - frequency_hz: 160.0
      kurtosis: 11.1
      life_kurtosis: 7.52
  grms: 0.7495491
  rms_m_s2: 7.350566
  breakpoints:
  - frequency_hz: 5.0
    psd_g2_hz: 0.01434
    psd_m2_s3: 1.37908331
    slope_db_oct: -42.61599
  - frequency_hz: 5.14619
    psd_g2_hz: 0.009536
    psd_m2_s3: 0.9170807839
    slope_db_oct: -54.85741
  - frequency_hz: 5.29666
    psd_g2_hz: 0.00564
    psd_m2_s3: 0.542400967
    slope_db_oct: -34.20501
  - frequency_hz: 5.45153
    psd_g2_hz: 0.004065
    psd_m2_s3: 0.3909326119
    slope_db_oct: 17.40459
  - frequency_hz: 5.61092
    psd_g2_hz: 0.004802
    psd_m2_s3: 0.461810185
    slope_db_oct: 39.78238
  - frequency_hz: 5.77498
    psd_g2_hz: 0.007028
    psd_m2_s3: 0.6758854603
    slope_db_oct: -18.22141
  - frequency_hz: 5.94383
    psd_g2_hz: 0.005903
    psd_m2_s3: 0.5676937781
    slope_db_oct: -17.11217
  - frequency_hz: 6.11762
    psd_g2_hz: 0.005011
    psd_m2_s3: 0.4819097953
    slope_db_oct: 9.192917
  - frequency_hz: 6.29649
    psd_g2_hz: 0.005472
    psd_m2_s3: 0.5262443425
    slope_db_oct: 26.33363
  - frequency_hz: 6.48059
    psd_g2_hz: 0.007041
    psd_m2_s3: 0.6771356753
    slope_db_oct: 28.89628
  - frequency_hz: 6.67008
    psd_g2_hz: 0.009285
    psd_m2_s3: 0.8929420175
    slope_db_oct: 20.51548
  - frequency_hz: 6.8651
    psd_g2_hz: 0.0113
    psd_m2_s3: 1.086725342
    slope_db_oct: -1.865267
  - frequency_hz: 7.06583
    psd_g2_hz: 0.0111
    psd_m2_s3: 1.067491265
    slope_db_oct: -27.20359
  - frequency_hz: 7.27242
    psd_g2_hz: 0.008555
    psd_m2_s3: 0.822737637
    slope_db_oct: 16.08217
  - frequency_hz: 7.48506
    psd_g2_hz: 0.009979
    psd_m2_s3: 0.9596842642
    slope_db_oct: 59.44765
  - frequency_hz: 7.70391
    psd_g2_hz: 0.01763
    psd_m2_s3: 1.695483874
    slope_db_oct: 52.91661
  - frequency_hz: 7.92917
    psd_g2_hz: 0.02926
    psd_m2_s3: 2.813945442
    slope_db_oct: 19.83917
  - frequency_hz: 8.161
    psd_g2_hz: 0.03538
    psd_m2_s3: 3.402508194
    slope_db_oct: -42.60315
  - frequency_hz: 8.39962
    psd_g2_hz: 0.02353
    psd_m2_s3: 2.262889141
    slope_db_oct: -12.13122
  - frequency_hz: 8.64521
    psd_g2_hz: 0.02095
    psd_m2_s3: 2.014769549
    slope_db_oct: 14.80411
  - frequency_hz: 8.89799
    psd_g2_hz: 0.02414
    psd_m2_s3: 2.321553075
    slope_db_oct: 37.33043
  - frequency_hz: 9.15815
    psd_g2_hz: 0.03451
    psd_m2_s3: 3.31883996
    slope_db_oct: 22.73091
  - frequency_hz: 9.42593
    psd_g2_hz: 0.0429
    psd_m2_s3: 4.125709483
    slope_db_oct: 14.92645
  - frequency_hz: 9.70153
    psd_g2_hz: 0.04949
    psd_m2_s3: 4.759472315
    slope_db_oct: -1.210028
  - frequency_hz: 9.98519
    psd_g2_hz: 0.04892
    psd_m2_s3: 4.704655196
    slope_db_oct: 34.51151
  - frequency_hz: 10.2771
    psd_g2_hz: 0.06807
    psd_m2_s3: 6.546318054
    slope_db_oct: 1.629093
  - frequency_hz: 10.5776
    psd_g2_hz: 0.06914
    psd_m2_s3: 6.649220365
    slope_db_oct: -21.94067
  - frequency_hz: 10.8869
    psd_g2_hz: 0.05604
    psd_m2_s3: 5.389388332
    slope_db_oct: 22.18513
  - frequency_hz: 11.2052
    psd_g2_hz: 0.0693
    psd_m2_s3: 6.664607627
    slope_db_oct: 22.61963
  - frequency_hz: 11.5329
    psd_g2_hz: 0.08606
    psd_m2_s3: 8.276423266
    slope_db_oct: 17.03069
  - frequency_hz: 11.8701
    psd_g2_hz: 0.1013
    psd_m2_s3: 9.742059922
    slope_db_oct: -14.5504
  - frequency_hz: 12.2171
    psd_g2_hz: 0.08813
    psd_m2_s3: 8.475495962
    slope_db_oct: -34.69995
  - frequency_hz: 12.5743
    psd_g2_hz: 0.06322
    psd_m2_s3: 6.079891691
    slope_db_oct: -33.50587
  - frequency_hz: 12.942
    psd_g2_hz: 0.04587
    psd_m2_s3: 4.411335524
    slope_db_oct: -31.15659
  - frequency_hz: 13.3204
    psd_g2_hz: 0.03404
    psd_m2_s3: 3.273639879
    slope_db_oct: -34.51921
  - frequency_hz: 13.7099
    psd_g2_hz: 0.02446
    psd_m2_s3: 2.352327598
    slope_db_oct: -20.66537
  - frequency_hz: 14.1107
    psd_g2_hz: 0.02007
    psd_m2_s3: 1.930139611
    slope_db_oct: 36.84747
  - frequency_hz: 14.5233
    psd_g2_hz: 0.02856
    psd_m2_s3: 2.746626173
    slope_db_oct: -17.04629
  - frequency_hz: 14.9479
    psd_g2_hz: 0.02426
    psd_m2_s3: 2.333093521
    slope_db_oct: -52.32442
  - frequency_hz: 15.385
    psd_g2_hz: 0.0147
    psd_m2_s3: 1.413704648
    slope_db_oct: 18.45189
  - frequency_hz: 15.8348
    psd_g2_hz: 0.01754
    psd_m2_s3: 1.686828539
    slope_db_oct: 17.90613
  - frequency_hz: 16.2978
    psd_g2_hz: 0.02082
    psd_m2_s3: 2.0022674
    slope_db_oct: -7.216231
  - frequency_hz: 16.7744
    psd_g2_hz: 0.01943
    psd_m2_s3: 1.868590565
    slope_db_oct: -42.30392
  - frequency_hz: 17.2648
    psd_g2_hz: 0.01296
    psd_m2_s3: 1.24636818
    slope_db_oct: -28.52402
  - frequency_hz: 17.7696
    psd_g2_hz: 0.009863
    psd_m2_s3: 0.9485284996
    slope_db_oct: 18.37347
  - frequency_hz: 18.2892
    psd_g2_hz: 0.01176
    psd_m2_s3: 1.130963718
    slope_db_oct: -6.222114
  - frequency_hz: 18.8239
    psd_g2_hz: 0.01108
    psd_m2_s3: 1.065567857
    slope_db_oct: -26.16264
  - frequency_hz: 19.3743
    psd_g2_hz: 0.008625
    psd_m2_s3: 0.8294695639
    slope_db_oct: -18.5289
  - frequency_hz: 19.9408
    psd_g2_hz: 0.007223
    psd_m2_s3: 0.6946386852
    slope_db_oct: -51.77802
  - frequency_hz: 20.5238
    psd_g2_hz: 0.0044
    psd_m2_s3: 0.4231496906
    slope_db_oct: -24.50156
  - frequency_hz: 21.1239
    psd_g2_hz: 0.00348
    psd_m2_s3: 0.3346729371
    slope_db_oct: -15.6408
  - frequency_hz: 21.7416
    psd_g2_hz: 0.002996
    psd_m2_s3: 0.2881264711
    slope_db_oct: -11.0595
  - frequency_hz: 22.3773
    psd_g2_hz: 0.002695
    psd_m2_s3: 0.2591791855
    slope_db_oct: 1.462716
  - frequency_hz: 23.0315
    psd_g2_hz: 0.002733
    psd_m2_s3: 0.2628336601
    slope_db_oct: -54.10507
  - frequency_hz: 23.705
    psd_g2_hz: 0.001628
    psd_m2_s3: 0.1565653855
    slope_db_oct: 29.96944
  - frequency_hz: 24.3981
    psd_g2_hz: 0.002169
    psd_m2_s3: 0.2085935634
    slope_db_oct: 15.41979
  - frequency_hz: 25.1114
    psd_g2_hz: 0.002514
    psd_m2_s3: 0.2417723459
    slope_db_oct: -15.37069
  - frequency_hz: 25.8456
    psd_g2_hz: 0.00217
    psd_m2_s3: 0.2086897338
    slope_db_oct: -12.13443
  - frequency_hz: 26.6013
    psd_g2_hz: 0.001932
    psd_m2_s3: 0.1858011823
    slope_db_oct: -40.98213
  - frequency_hz: 27.3791
    psd_g2_hz: 0.001305
    psd_m2_s3: 0.1255023514
    slope_db_oct: -42.34874
  - frequency_hz: 28.1797
    psd_g2_hz: 0.00087
    psd_m2_s3: 0.08366823427
    slope_db_oct: -15.75476
  - frequency_hz: 29.0036
    psd_g2_hz: 0.0007482
    psd_m2_s3: 0.07195468148
    slope_db_oct: -32.14694
  - frequency_hz: 29.8516
    psd_g2_hz: 0.00055
    psd_m2_s3: 0.05289371132
    slope_db_oct: 2.866108
  - frequency_hz: 30.7244
    psd_g2_hz: 0.0005653
    psd_m2_s3: 0.0543651182
    slope_db_oct: 14.26061
  - frequency_hz: 31.6228
    psd_g2_hz: 0.000648
    psd_m2_s3: 0.06231840898
    slope_db_oct: 22.92087
  - frequency_hz: 32.5474
    psd_g2_hz: 0.000807
    psd_m2_s3: 0.07760950007
    slope_db_oct: 27.99203
  - frequency_hz: 33.499
    psd_g2_hz: 0.001055
    psd_m2_s3: 0.1014597554
    slope_db_oct: 16.11526
  - frequency_hz: 34.4785
    psd_g2_hz: 0.001231
    psd_m2_s3: 0.118385743
    slope_db_oct: 2.51508
  - frequency_hz: 35.4866
    psd_g2_hz: 0.001261
    psd_m2_s3: 0.1212708545
    slope_db_oct: 21.14857
  - frequency_hz: 36.5242
    psd_g2_hz: 0.001544
    psd_m2_s3: 0.1484870732
    slope_db_oct: 21.06573
  - frequency_hz: 37.5921
    psd_g2_hz: 0.001889
    psd_m2_s3: 0.1816658558
    slope_db_oct: 37.69903
  - frequency_hz: 38.6912
    psd_g2_hz: 0.00271
    psd_m2_s3: 0.2606217412
    slope_db_oct: 5.700167
  - frequency_hz: 39.8225
    psd_g2_hz: 0.002862
    psd_m2_s3: 0.2752396396
    slope_db_oct: 27.91929
  - frequency_hz: 40.9869
    psd_g2_hz: 0.003739
    psd_m2_s3: 0.3595810666
    slope_db_oct: 33.82866
  - frequency_hz: 42.1853
    psd_g2_hz: 0.005169
    psd_m2_s3: 0.497104716
    slope_db_oct: 37.70506
  - frequency_hz: 43.4187
    psd_g2_hz: 0.007416
    psd_m2_s3: 0.7131995694
    slope_db_oct: -36.91879
  - frequency_hz: 44.6882
    psd_g2_hz: 0.005208
    psd_m2_s3: 0.500855361
    slope_db_oct: -26.49885
  - frequency_hz: 45.9949
    psd_g2_hz: 0.004041
    psd_m2_s3: 0.3886245226
    slope_db_oct: -12.12885
  - frequency_hz: 47.3397
    psd_g2_hz: 0.003598
    psd_m2_s3: 0.3460210424
    slope_db_oct: -27.35664
  - frequency_hz: 48.7238
    psd_g2_hz: 0.002769
    psd_m2_s3: 0.2662957939
    slope_db_oct: -37.54264
  - frequency_hz: 50.1484
    psd_g2_hz: 0.001933
    psd_m2_s3: 0.1858973527
    slope_db_oct: -37.186
  - frequency_hz: 51.6147
    psd_g2_hz: 0.001354
    psd_m2_s3: 0.1302147002
    slope_db_oct: -5.78886
  - frequency_hz: 53.1239
    psd_g2_hz: 0.001281
    psd_m2_s3: 0.1231942622
    slope_db_oct: 17.59445
  - frequency_hz: 54.6771
    psd_g2_hz: 0.001516
    psd_m2_s3: 0.1457943025
    slope_db_oct: -33.59992
  - frequency_hz: 56.2758
    psd_g2_hz: 0.001099
    psd_m2_s3: 0.1056912523
    slope_db_oct: -6.77271
  - frequency_hz: 57.9213
    psd_g2_hz: 0.00103
    psd_m2_s3: 0.09905549575
    slope_db_oct: -28.14761
  - frequency_hz: 59.6148
    psd_g2_hz: 0.0007867
    psd_m2_s3: 0.07565724127
    slope_db_oct: -50.84655
  - frequency_hz: 61.3579
    psd_g2_hz: 0.0004835
    psd_m2_s3: 0.04649838077
    slope_db_oct: -27.13135
  - frequency_hz: 63.1519
    psd_g2_hz: 0.0003729
    psd_m2_s3: 0.03586193628
    slope_db_oct: -39.86092
  - frequency_hz: 64.9984
    psd_g2_hz: 0.0002546
    psd_m2_s3: 0.02448497982
    slope_db_oct: 7.975329
  - frequency_hz: 66.8988
    psd_g2_hz: 0.0002748
    psd_m2_s3: 0.02642762158
    slope_db_oct: 4.646546
  - frequency_hz: 68.8548
    psd_g2_hz: 0.0002873
    psd_m2_s3: 0.02762975139
    slope_db_oct: -26.69743
  - frequency_hz: 70.8681
    psd_g2_hz: 0.0002225
    psd_m2_s3: 0.02139791049
    slope_db_oct: -28.66589
  - frequency_hz: 72.9402
    psd_g2_hz: 0.0001691
    psd_m2_s3: 0.01626241197
    slope_db_oct: -8.289028
  - frequency_hz: 75.0728
    psd_g2_hz: 0.0001562
    psd_m2_s3: 0.01502181402
    slope_db_oct: 3.549956
  - frequency_hz: 77.2679
    psd_g2_hz: 0.0001616
    psd_m2_s3: 0.01554113409
    slope_db_oct: -0.7134456
  - frequency_hz: 79.5271
    psd_g2_hz: 0.0001605
    psd_m2_s3: 0.01543534667
    slope_db_oct: -36.28549
  - frequency_hz: 81.8523
    psd_g2_hz: 0.0001134
    psd_m2_s3: 0.01090572157
    slope_db_oct: -4.517547
  - frequency_hz: 84.2456
    psd_g2_hz: 0.0001086
    psd_m2_s3: 0.01044410373
    slope_db_oct: -3.720449
  - frequency_hz: 86.7088
    psd_g2_hz: 0.0001048
    psd_m2_s3: 0.01007865627
    slope_db_oct: -2.012625
  - frequency_hz: 89.2441
    psd_g2_hz: 0.0001028
    psd_m2_s3: 0.009886315498
    slope_db_oct: -25.9718
  - frequency_hz: 91.8534
    psd_g2_hz: 8.017e-5
    psd_m2_s3: 0.007709979703
    slope_db_oct: -2.625479
  - frequency_hz: 94.5391
    psd_g2_hz: 7.818e-5
    psd_m2_s3: 0.007518600639
    slope_db_oct: 2.416831
  - frequency_hz: 97.3033
    psd_g2_hz: 8.001e-5
    psd_m2_s3: 0.007694592442
    slope_db_oct: 38.71245
  - frequency_hz: 100.148
    psd_g2_hz: 0.0001159
    psd_m2_s3: 0.01114614753
    slope_db_oct: 36.69498
  - frequency_hz: 103.077
    psd_g2_hz: 0.0001647
    psd_m2_s3: 0.01583926228
    slope_db_oct: 37.18381
  - frequency_hz: 106.09
    psd_g2_hz: 0.0002351
    psd_m2_s3: 0.02260965733
    slope_db_oct: 34.43182
  - frequency_hz: 109.192
    psd_g2_hz: 0.0003269
    psd_m2_s3: 0.0314380986
    slope_db_oct: 51.97523
  - frequency_hz: 112.385
    psd_g2_hz: 0.0005377
    psd_m2_s3: 0.0517108156
    slope_db_oct: 41.67018
  - frequency_hz: 115.671
    psd_g2_hz: 0.0008013
    psd_m2_s3: 0.07706132888
    slope_db_oct: 32.42797
  - frequency_hz: 119.053
    psd_g2_hz: 0.001093
    psd_m2_s3: 0.10511423
    slope_db_oct: -28.26153
  - frequency_hz: 122.534
    psd_g2_hz: 0.0008339
    psd_m2_s3: 0.0801964834
    slope_db_oct: -38.93628
  - frequency_hz: 126.117
    psd_g2_hz: 0.0005744
    psd_m2_s3: 0.0552402687
    slope_db_oct: -37.98586
  - frequency_hz: 129.804
    psd_g2_hz: 0.0003993
    psd_m2_s3: 0.03840083442
    slope_db_oct: -45.46234
  - frequency_hz: 133.599
    psd_g2_hz: 0.0002584
    psd_m2_s3: 0.02485042728
    slope_db_oct: -37.23761
  - frequency_hz: 137.506
    psd_g2_hz: 0.0001809
    psd_m2_s3: 0.01739722251
    slope_db_oct: -37.86461
  - frequency_hz: 141.526
    psd_g2_hz: 0.0001259
    psd_m2_s3: 0.01210785137
    slope_db_oct: -20.46441
  - frequency_hz: 145.664
    psd_g2_hz: 0.0001035
    psd_m2_s3: 0.009953634767
    slope_db_oct: -27.50409
  - frequency_hz: 149.923
    psd_g2_hz: 7.954e-5
    psd_m2_s3: 0.007649392361
    slope_db_oct: -17.17351
  - frequency_hz: 154.307
    psd_g2_hz: 6.748e-5
    psd_m2_s3: 0.006489577527
    slope_db_oct: -8.141247
  - frequency_hz: 158.819
    psd_g2_hz: 6.242e-5
    psd_m2_s3: 0.006002955383
    slope_db_oct: 4.935927
  - frequency_hz: 163.462
    psd_g2_hz: 6.544e-5
    psd_m2_s3: 0.006293389944
    slope_db_oct: -15.43418
  - frequency_hz: 168.242
    psd_g2_hz: 5.645e-5
    psd_m2_s3: 0.005428818189
    slope_db_oct: -17.57127
  - frequency_hz: 173.161
    psd_g2_hz: 4.771e-5
    psd_m2_s3: 0.004588289031
    slope_db_oct: 2.48789
  - frequency_hz: 178.224
    psd_g2_hz: 4.886e-5
    psd_m2_s3: 0.004698884973
    slope_db_oct: 6.143723
  - frequency_hz: 183.435
    psd_g2_hz: 5.182e-5
    psd_m2_s3: 0.00498354931
    slope_db_oct: 14.36636
  - frequency_hz: 188.798
    psd_g2_hz: 5.946e-5
    psd_m2_s3: 0.005718291046
    slope_db_oct: 31.87916
  - frequency_hz: 194.318
    psd_g2_hz: 8.068e-5
    psd_m2_s3: 0.007759026599
    slope_db_oct: 22.19255
  - frequency_hz: 200.0
    psd_g2_hz: 9.978e-5
    psd_m2_s3: 0.009595880938
    slope_db_oct: null
  tolerance_db: 3.0
  abort_db: 6.0
  peak_acceleration_g: 6.854038
  peak_velocity_m_s: 0.8303832
  stroke_mm: 25.77757
  force_n: 1653.877
  acceleration_factor: 8.333333
  judged_band:
    low_hz: 5.0
    high_hz: 200.0
  min_damage_ratio: 1.039566
  min_damage_frequency_hz: 25.84564318
  mean_excess_db: 0.2138639
  exaggeration: 1.322425
  exaggeration_with_safety: 1.442115
  settings:
    max_slope_db_oct: 40.0
    dynamic_range_db: 40.0
    max_exaggeration: 1.4
    ceiling: null
  checks:
  - name: damage
    status: pass
    detail: "The test does the target damage throughout its band; the least ratio is 1.040, at 25.8 Hz. Between the lines of the grid it is at least 0.962."
  - name: extreme_floor
    status: pass
    detail: "The test's peak response is at its lowest 1.302 times that of the service vibration, at 19.9 Hz."
  - name: extreme_ceiling
    status: not_checked
    detail: "The test's peak response is up to 2.148 times the highest in service, at 8.9 Hz. With no `ceiling`, and no shocks that do most of the damage anywhere, there is no limit to hold it to."
  - name: shock_coverage
    status: not_checked
    detail: The life has no shocks.
  - name: exaggeration
    status: pass
    detail: "The test's level is 1.322 times that of service, any safety factor aside; the limit is 1.4. With the safety factors it is 1.44 times."
  - name: shaker_force
    status: pass
    detail: "The test needs 1650 N RMS; the shaker gives 20000 N. Its peaks take 15100 N peak, of the 60000 N that it gives for those."
    share_of_limit: 0.2520568
  - name: shaker_acceleration
    status: pass
    detail: "The test needs 6.85 g peak; the shaker gives 100 g."
    share_of_limit: 0.06854038
  - name: shaker_velocity
    status: pass
    detail: "The test needs 0.83 m/s peak; the shaker gives 1.8 m/s."
    share_of_limit: 0.461324
  - name: shaker_stroke
    status: pass
    detail: "The test needs 25.8 mm peak to peak; the shaker gives 51 mm."
    share_of_limit: 0.5054426
  - name: shaker_band
    status: pass
    detail: "The test needs 5 Hz to 200 Hz; the shaker gives 5 Hz to 2500 Hz."
  - name: fixture
    status: pass
    detail: "The fixture's first resonance should be at 400 Hz or above; it is at 520 Hz."
  - name: damping
    status: pass
    detail: "A part with Q = 25 would get 0.951 of its target damage where it gets least, at 119 Hz."
  - name: counting
    status: pass
    detail: "Its damage is a rainflow count, with no model."
  - name: component
    status: not_checked
    detail: The mission has no component that takes damage in service.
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
  damage_factor: 2.0
  stress_factor: 1.0
shaker:
  name: "20 kN electrodynamic"
  band:
    low_hz: 5.0
    high_hz: 2500.0
  force_n: 20000.0
  sine_force_n: null
  max_acceleration_g: 100.0
  max_velocity_m_s: 1.8
  stroke_mm: 51.0
  moving_mass_kg: 225.0
  fixture_resonance_hz: 520.0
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
  - file: offroad.mission
    sha256: f51923cd8b1fe33a74a4eb7d834579e943f17dfbb51244e6f7c70df3c8fd364a
  data:
  - file: data/offroad.csv
    sha256: "054a6e2cbc27b2f83f5d20861502a5620df4ce1b8506a487b980e53b0b178505"
