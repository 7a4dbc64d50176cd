rows:
  - &quiet_day [{at: -3600, event: route_released, route: INTO-POS}]
  # NID_LRBG is 16384 + NID_BG in country 1.
  - &report {NID_PACKET: 0, Q_SCALE: 1, NID_LRBG: 16385, Q_DLRBG: 1, Q_DIRLRBG: 1, L_DOUBTOVER: 5, L_DOUBTUNDER: 5, M_MODE: 6, M_LEVEL: 3}
  - &from_yard {NID_MESSAGE: 130, packets: [{<<: *report, D_LRBG: 700}]}
  - &from_line {NID_MESSAGE: 130, packets: [{<<: *report, D_LRBG: 706}]}
  - &from_tsa {NID_MESSAGE: 130, packets: [{<<: *report, NID_LRBG: 16387, Q_DLRBG: 0, D_LRBG: 200}]}
  - &from_nowhere {NID_MESSAGE: 130, packets: [{<<: *report, NID_LRBG: 16777215}]}
  - &authorised {at: 0, message: {NID_MESSAGE: 28}}

cases:
  SH authorised on the open line is a breach:
    signaller: *quiet_day
    rbc: [{at: -5, message: *from_line}, *authorised]
    expect: [{verdict: breach, subject: "7", at: 0, says: the unit was at 806 m on track A}]

  SH authorised at the very end of the yard is correct:
    signaller: *quiet_day
    rbc: [{at: -5, message: *from_yard}, *authorised]
    expect: []

  a confidence interval that reaches the yard makes it possible:
    signaller: *quiet_day
    rbc: [{at: -5, message: {NID_MESSAGE: 130, packets: [{<<: *report, D_LRBG: 705}]}}, *authorised]
    expect: [{verdict: possible, at: 0}]

  with no signaller log it is only possible:
    rbc: [{at: -5, message: *from_line}, *authorised]
    expect: [{verdict: possible, says: signaller}]

  an area may be logged up to the clock tolerance late:
    signaller: [{at: 2, event: area_established, area: TSA}]
    rbc: [{at: -5, message: *from_tsa}, *authorised]
    expect: []

  an area logged later than that did not protect the unit:
    signaller: [{at: 2.5, event: area_established, area: TSA}]
    rbc: [{at: -5, message: *from_tsa}, *authorised]
    expect: [{verdict: breach, says: at 1700 m on track A}]

  only the last request counts:
    signaller: *quiet_day
    rbc: [{at: -60, message: *from_yard}, {at: -5, message: *from_line}, *authorised]
    expect: [{verdict: breach, at: 0}]

  one protected candidate is enough:
    signaller: [{at: -60, event: area_established, area: TSA}]
    rbc: [{at: -5, message: {NID_MESSAGE: 130, packets: [{<<: *report, NID_LRBG: 16386, D_LRBG: 450}]}}, *authorised]
    expect: []

  an unknown position is protected by any permission of that unit, and nothing else:
    signaller:
      - {at: -60, event: area_established, area: TSA}
      - {at: -60, event: sh_permitted, nid_engine: 7, extent: "S:0-100"}
    rbc:
      - {at: -5, message: *from_nowhere}
      - {at: -5, nid_engine: 8, message: *from_nowhere}
      - *authorised
      - {<<: *authorised, nid_engine: 8}
    expect: [{verdict: breach, subject: "8", says: at an unknown place and no permission}]

  a report on two groups takes its direction from the previous group:
    signaller: [{at: -60, event: area_established, area: TSA}]
    rbc:
      - at: -5
        message: {NID_MESSAGE: 130, packets: [{<<: *report, NID_PACKET: 1, NID_LRBG: 16387, NID_PRVLRBG: 16386, D_LRBG: 200}]}
      - at: -5
        nid_engine: 8
        message: {NID_MESSAGE: 130, packets: [{<<: *report, NID_PACKET: 1, NID_LRBG: 16387, NID_PRVLRBG: 16389, D_LRBG: 200}]}
      - *authorised
      - {<<: *authorised, nid_engine: 8}
    expect: [{verdict: breach, subject: "8", says: at 1300 m on track A}]

  an authorisation in both logs is one finding, at the RBC's time:
    signaller: *quiet_day
    rbc: [{at: -5, message: *from_line}, {at: 0, message: &both {NID_MESSAGE: 28, T_TRAIN: 1000}}]
    recorder: [{at: 1, mode: SB, d_lrbg_m: 706, message: *both}]
    expect: [{verdict: breach, at: 0}]

  a refusal is correct:
    signaller: *quiet_day
    rbc: [{at: -5, message: *from_line}, {at: 0, message: {NID_MESSAGE: 27}}]
    expect: []

  an authorisation whose request is not in the logs is not assessed:
    signaller: *quiet_day
    rbc: [{at: -86400, message: *from_yard}, *authorised]
    expect: [{verdict: unassessed, subject: "7", at: 0, says: not in the logs}]

  a permission elsewhere does not make up for a missing request:
    signaller: [{at: -60, event: sh_permitted, nid_engine: 7, extent: "S:0-10"}]
    rbc: [*authorised]
    expect: [{verdict: unassessed, subject: "7", says: not in the logs}]

  a permission for other track does not protect the unit:
    signaller: [{at: -60, event: sh_permitted, nid_engine: 7, extent: "S:0-10"}]
    rbc: [{at: -5, message: *from_line}, *authorised]
    expect: [{verdict: breach, says: no logged area or permission protected it}]

  a request with no position report, or a damaged authorisation, is not assessed:
    signaller: *quiet_day
    rbc:
      - {at: -5, nid_message: 130}
      - *authorised
      - {at: -5, nid_engine: 8, message: *from_line}
      - {at: 0, nid_engine: 8, nid_message: 28, payload: 1C0400}
    expect:
      - {verdict: unassessed, subject: "7", says: without its position report}
      - {verdict: unassessed, subject: "8", says: cannot be decoded}
