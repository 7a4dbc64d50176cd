rows:
  - &approach {at: -10, mode: FS, d_lrbg_m: 10, message: {NID_MESSAGE: 3, packets: [{NID_PACKET: 15}, {NID_PACKET: 80, M_MAMODE: 1, V_MAMODE: 127}]}}
  - &covered [{at: -900, event: area_planned, area: TSA, signaller: Ann}]

cases:
  SH before the area is a breach:
    signaller: *covered
    recorder: [*approach, {at: 0, mode: SH, d_lrbg_m: 94.9}, {at: 5, d_lrbg_m: 99}, {at: 12, d_lrbg_m: 100}, {at: 20, d_lrbg_m: 50}]
    recorder_2: [{<<: *approach, nid_engine: 8}, {at: 0, mode: SH, d_lrbg_m: 150}]
    expect: [{verdict: breach, at: 0, until: 5, area: YARD, observed: 12, says: "at 194.9 m on track A, 12 s before it reached YARD"}]

  SH from the area's very edge is correct:
    signaller: *covered
    recorder: [*approach, {at: 0, mode: SH, d_lrbg_m: 100}, {at: 10, d_lrbg_m: 50}, {at: 20, d_lrbg_m: 150}]
    expect: []

  an interval that reaches the area makes it possible:
    signaller: *covered
    recorder: [*approach, {at: 0, mode: SH, d_lrbg_m: 95}, {at: 10, d_lrbg_m: 150}]
    expect: [{verdict: possible, at: 0, says: odometry}]

  a run that does not end in a protected place is left to SH01:
    signaller: *covered
    recorder:
      - *approach
      - {at: 0, mode: SH, d_lrbg_m: 50}
      - {at: 10, d_lrbg_m: null}
      - {at: 20, d_lrbg_m: 150}
      - {<<: *approach, nid_engine: 8}
      - {at: 0, mode: SH, d_lrbg_m: 50}
      - {at: 10, mode: PS, d_lrbg_m: 150}
    expect: []

  SH at the driver's request is left to SH01:
    signaller: *covered
    recorder: [{at: -10, mode: SB, d_lrbg_m: 50, message: {NID_MESSAGE: 28}}, {at: 0, mode: SH}, {at: 10, d_lrbg_m: 150}]
    expect: []

  a change at an unknown or ambiguous place is not assessed:
    network: {areas: "area,kind,track,from_m,to_m\nSIDING,permanent,S,0,600\n"}
    recorder: [*approach, {at: 0, mode: SH, d_lrbg_m: null}, {<<: *approach, nid_engine: 8}, {at: 0, mode: SH, d_lrbg_m: 1200}]
    expect: [{verdict: unassessed, subject: "7", says: position is unknown}, {verdict: unassessed, subject: "8", says: several tracks}]

  an unknown authority is not assessed, unless the place is protected:
    recorder: [{at: 0, d_lrbg_m: 50}, {at: 10, d_lrbg_m: 150}, {at: 0, nid_engine: 8}]
    expect: [{verdict: unassessed, subject: "7", says: starts after the change}]
