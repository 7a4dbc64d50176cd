rows:
  - &ntc_track
    levels: |
      level,track,from_m,to_m
      2,A,0,600
      NTC,A,600,1400

cases:
  SH in level NTC is one breach for the period:
    recorder: [{at: -5, mode: SN, level: NTC}, {at: 0, mode: SH}, {at: 10, mode: PS}, {at: 20, mode: SH}, {at: 30, mode: SB}]
    expect: [{verdict: breach, at: 0, until: 20, area: YARD, says: was in SH in level NTC from 10:00:00}]

  other levels are correct wherever the unit is, and so is PS:
    recorder: [{at: 0, level: 0}, {at: 0, nid_engine: 8, level: 2, d_lrbg_m: null}, {at: 10, mode: PS, level: NTC}]
    expect: []

  a network may allow it:
    parameters: {ntc_shunting_allowed: true}
    recorder: [{at: 0, level: NTC}, {at: 100}]
    expect: []

  shunting onto NTC track in another level is a breach once the whole interval is on it:
    network: *ntc_track
    recorder: [{at: 0, d_lrbg_m: 499.9}, {at: 10, d_lrbg_m: 500}, {at: 20, d_lrbg_m: 505}]
    expect:
      - verdict: breach
        at: 10
        cites: [First such record, Beyond all doubt]
        summary: >-
          Unit 7 was in SH on level NTC track from 10:00:10 (UTC+0) on 2 Mar 2026, at 600 m on track A, so without class
          B protection.

  an interval or a candidate off that track makes it possible:
    network: *ntc_track
    recorder: [{at: 0, d_lrbg_m: 504.9}, {at: 0, nid_engine: 8, d_lrbg_m: 1200}, {at: 0, nid_engine: 9, d_lrbg_m: 1300}]
    expect:
      - {verdict: possible, subject: "7", says: seems to have been}
      - {verdict: possible, subject: "8", says: track circuits}
      - {verdict: possible, subject: "9", cites: [First such record]}

  an unknown position is not assessed where there is NTC track:
    network: *ntc_track
    recorder: [{at: 0, d_lrbg_m: null}]
    expect: [{verdict: unassessed, says: position is unknown}]

  records with no level, and a gap, are not assessed:
    recorder: [{at: 0, level: null}, {at: 100, level: 2}]
    expect: [{verdict: unassessed, says: no level}, {verdict: unassessed, says: gap}]
