rows:
  - &activated {at: 0, event: restriction_activated, restriction: R1, extent: "A:400-700", speed_kmh: 20}
  - &told {at: -60, event: restriction_told, restriction: R1, nid_engine: 7}
  - &shunting [{at: -2, speed_kmh: 10}, {at: 2}]
  - &supervised [{at: -2, mode: FS, speed_kmh: 60}, {at: 2}]
  - &unsupervised [{at: -2, mode: SR, speed_kmh: 10}, {at: 2}]

cases:
  a supervised train running in it is a breach, told or not:
    signaller: [*told, *activated]
    recorder: *supervised
    expect: [{verdict: breach, basis: rule, subject: R1, at: 0, says: "unit 7 was in it in FS, at 500 m on track A."}]

  limited supervision counts as supervised:
    signaller: [*activated]
    recorder: [{at: -2, mode: LS, speed_kmh: 60}, {at: 2}]
    expect: [{verdict: breach}]

  for an unplanned restriction it is advice:
    signaller: [{at: -60, event: restriction_reported, restriction: R1}, *activated]
    recorder: *supervised
    expect: [{verdict: breach, basis: advice}]

  a train that stands, is elsewhere or is in another mode is correct:
    signaller: [*activated]
    recorder:
      - {at: -2, mode: FS}
      - {at: 2}
      - {at: 0, nid_engine: 8, mode: SL, speed_kmh: 60}
      - {at: -30, nid_engine: 9, mode: FS}
      - {at: -2, d_lrbg_m: 601}
      - {at: 2, d_lrbg_m: 660}
    expect: []

  a train at the edge, or seen only before, gives doubt:
    signaller: [*activated]
    recorder: [{at: -2, nid_engine: 8, mode: OS, speed_kmh: 20}, {at: -2, nid_engine: 7, d_lrbg_m: 596}, {at: 2}]
    expect: [{verdict: possible, says: unit 7}, {verdict: possible, says: unit 8}]

  a shunter who was told too early, too late, or of something else was not told:
    signaller:
      - {<<: *told, at: -901}
      - {<<: *told, nid_engine: 8}
      - {<<: *told, restriction: R2}
      - {<<: *told, event: restriction_approved}
      - *activated
      - {<<: *told, at: 0}
    recorder: *shunting
    expect: [{verdict: breach, says: no word to its driver or shunter}]

  a shunter who was told is correct:
    signaller: [{<<: *told, at: -900}, *activated]
    recorder: *shunting
    expect: []

  a shunter need not be told of 25, though an unsupervised driver must:
    signaller: [{<<: *told, nid_engine: 9}, {<<: *activated, speed_kmh: 25}]
    recorder: [{at: -2, speed_kmh: 10}, {at: 2}, {at: -2, nid_engine: 8, mode: IS}, {at: 2}]
    expect: [{verdict: breach, says: unit 8}]

  an unsupervised driver need not be told of 40:
    signaller: [{<<: *activated, speed_kmh: 40}]
    recorder: *unsupervised
    expect: []

  a log that never has such a word does not assess it:
    signaller: [*activated]
    recorder: *unsupervised
    expect: [{verdict: unassessed, subject: R1, says: never records}]

  a word that could lie before the log is not assessed:
    signaller: [{<<: *activated, at: -35900}, *told]
    recorder: [{at: -35900, speed_kmh: 10}]
    expect: [{verdict: unassessed, says: does not cover}]

  a missing position, speed, extent or timeline is not assessed:
    signaller:
      - {<<: *activated, speed_kmh: null}
      - {<<: *activated, restriction: R2, extent: null}
      - {<<: *activated, restriction: R3, at: 86400}
    recorder: [{at: 0}, {at: 0, nid_engine: 8, mode: FS, speed_kmh: null}, {at: 0, nid_engine: 9, speed_kmh: 9, nid_bg: null}]
    expect:
      - {verdict: unassessed, subject: R1, says: restriction has no speed}
      - {verdict: unassessed, subject: R1, says: unit 8 have no speed}
      - {verdict: unassessed, subject: R1, says: position of unit 9}
      - {verdict: unassessed, subject: R2, says: no extent}
      - {verdict: unassessed, subject: R3, says: any unit on that day}
