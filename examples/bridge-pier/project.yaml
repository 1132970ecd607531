# The pier of §5.2 of the bridge report's manual. Its layout of piles is lost, so three rows of four are assumed.
# The factors of safety and the load on a single pile are made up.
#   kijun compare examples/bridge-pier --old jp-bridge@2012 --new jp-bridge@proposal -o pier.html
format: 1
title: {en: Bridge pier on cast-in-place piles in soft clay, ja: 軟弱粘性土地盤の場所打ち杭で支持された橋脚}
standard: jp-bridge@2012

calculations:
  lateral:
    use: subgrade-reaction
    inputs: {layers: layers.csv, D: 1.2 m, L: 30 m, E: 2.5e7 kN/m2, P: 100 kN}

  capacity:
    use: pile-capacity
    inputs: {layers: layers.csv, D: 1.2 m, L: 30 m, E: 2.5e7 kN/m2, qd: 3000 kN/m2, Fs_push: 2, Fs_pull: 3}

  group:
    use: pile-group
    title: {en: The group in a level 1 earthquake, ja: レベル1地震時の群杭}
    inputs:
      layers: layers.csv
      D: 1.2 m
      L: 30 m
      E: 2.5e7 kN/m2
      qd: 3000 kN/m2
      situation: earthquake
      piles: [{x: -3.5, count: 4}, {x: 0, count: 4}, {x: 3.5, count: 4}]
      V: 24037 kN
      H: 4911 kN
      M: 45886 kN*m
      Fs_push: 2
      Fs_pull: 3
      delta_limit: 15 mm
