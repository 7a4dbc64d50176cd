rows:
  - &two_yards
    areas: |
      area,kind,track,from_m,to_m
      YARD,permanent,A,200,800
      DEPOT,permanent,A,800,1100
      DEPOT,permanent,A,1300,1400
      SIDING,permanent,S,0,600

cases:
  SH resumed in another area is a breach:
    network: *two_yards
    recorder: [{at: 0}, {at: 10, mode: PS}, {at: 50, d_lrbg_m: 705.1}, {at: 60, mode: SH}, {at: 70}]
    expect:
      - verdict: breach
        at: 60
        area: YARD
        summary: >-
          Unit 7 went back from passive shunting to SH at 10:01:00 (UTC+0) on 2 Mar 2026, at 805.1 m on track A, outside
          YARD where SH was suspended at 10:00:00.

  SH resumed at the very edge of the same area is correct:
    network: *two_yards
    recorder: [{at: 0}, {at: 10, mode: PS}, {at: 60, mode: SH, d_lrbg_m: 700}]
    expect: []

  a confidence interval that reaches the area makes it possible:
    network: *two_yards
    recorder: [{at: 0}, {at: 10, mode: PS}, {at: 60, mode: SH, d_lrbg_m: 705}]
    expect: [{verdict: possible, at: 60, says: odometry}]

  a gap makes it possible:
    network: *two_yards
    recorder: [{at: 0}, {at: 10, mode: PS}, {at: 100}, {at: 110, mode: SH, d_lrbg_m: 900}]
    expect: [{verdict: possible, at: 110, says: gap}]

  an unprotected place is left to SH01:
    recorder: [{at: 0}, {at: 10, mode: PS}, {at: 60, mode: SH, d_lrbg_m: 900}]
    expect: []

  SH suspended in no area has none to leave:
    recorder: [{at: 0, d_lrbg_m: 900}, {at: 10, mode: PS}, {at: 60, mode: SH, d_lrbg_m: 400}]
    expect: []

  an unknown position at either end is not assessed:
    recorder:
      - {at: 0}
      - {at: 10, mode: PS}
      - {at: 20, mode: SH, d_lrbg_m: null}
      - {at: 30, mode: PS}
      - {at: 40, mode: SH, d_lrbg_m: 400}
    expect: [{verdict: unassessed, at: 20, says: position is unknown}, {verdict: unassessed, at: 40, says: position is unknown}]

  a recorder that starts in PS is not assessed:
    recorder: [{at: 10, mode: PS}, {at: 20, mode: SH}]
    expect: [{verdict: unassessed, says: where SH was suspended}]

  candidates in the area and out of it are not assessed:
    network: *two_yards
    recorder:
      - {at: 0, d_lrbg_m: 900}
      - {at: 10, mode: PS}
      - {at: 20, mode: SH, d_lrbg_m: 1250}
      - {at: 0, nid_engine: 8, d_lrbg_m: 1150}
      - {at: 10, mode: PS}
      - {at: 20, mode: SH, d_lrbg_m: 400}
    expect: [{verdict: unassessed, subject: "7", says: several tracks}, {verdict: unassessed, subject: "8", says: several tracks}]
