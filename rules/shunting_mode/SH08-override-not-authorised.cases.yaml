rows:
  - &quiet_day [{at: -3600, event: route_released, route: INTO-POS}]
  - &override {at: 0, nid_message: 11, value: 14}
  - &word {event: override_authorised, nid_engine: 7}

cases:
  an override with no authorisation is a breach of advice:
    signaller: *quiet_day
    recorder: [*override]
    expect:
      - {verdict: breach, basis: advice, subject: "7", at: 0, says: "at 500 m on track A, with no authorisation logged in the 15 min"}

  an authorisation exactly the window before is correct:
    signaller: [{<<: *word, at: -900}]
    recorder: [*override]
    expect: []

  an authorisation just older than the window has lapsed:
    signaller: [{<<: *word, at: -901}]
    recorder: [*override]
    expect: [{verdict: breach, at: 0}]

  an authorisation may be logged up to the clock tolerance late:
    signaller: [{<<: *word, at: 2}, {<<: *word, at: 2.5, nid_engine: 8}]
    recorder: [*override, {<<: *override, nid_engine: 8}]
    expect: [{verdict: breach, subject: "8"}]

  another unit's authorisation does not count:
    signaller: [{<<: *word, at: -60, nid_engine: 8}]
    recorder: [*override]
    expect: [{verdict: breach, subject: "7"}]

  other actions, and an override outside SH, are left alone:
    signaller: *quiet_day
    recorder: [{<<: *override, value: 2}, {<<: *override, at: 10, mode: SB}]
    expect: []

  a recorder clock that steps back with no message to measure it by gives doubt and no breach:
    signaller: *quiet_day
    recorder: [{at: -20}, {at: -30}, *override]
    expect:
      - {verdict: possible, says: drifts or was reset}
      - {verdict: unassessed, subject: "7", says: drifts or was reset}
      - {verdict: unassessed, subject: "7", says: drifts or was reset}

  a day that the signaller log does not cover is not assessed:
    signaller: *quiet_day
    recorder: [{<<: *override, at: 86400}]
    expect: [{verdict: unassessed, subject: "7", says: no signaller log covers}]

  a window that starts before the signaller log does is not assessed:
    signaller: *quiet_day
    recorder: [{<<: *override, at: -35700}]  # Five past midnight.
    expect: [{verdict: unassessed, subject: "7"}]

  an action with no code is not assessed:
    signaller: *quiet_day
    recorder: [{<<: *override, value: null}]
    expect: [{verdict: unassessed, subject: "7", says: no code}]

  with no driver's actions the rule is not assessed:
    signaller: *quiet_day
    recorder: [{at: 0}]
    expect: [{verdict: unassessed, subject: null, says: driver's actions}]

  another event for the unit is no authorisation:
    signaller: [{at: -60, event: sh_permitted, nid_engine: 7}]
    recorder: [*override]
    expect: [{verdict: breach}]

  an override in passive shunting is left alone:
    signaller: *quiet_day
    recorder: [{<<: *override, mode: PS}]
    expect: []

  a unit whose own recorder has no actions, or that has no recorder, is not assessed:
    signaller: *quiet_day
    recorder: [{<<: *override, value: 2}, {at: 0, nid_engine: 8}]
    rbc: [{at: 0, nid_engine: 9, message: {NID_MESSAGE: 136, packets: [{NID_PACKET: 0, M_MODE: 3, M_LEVEL: 3}]}}]
    expect: [{verdict: unassessed, subject: "8", says: no driver's actions}, {verdict: unassessed, subject: "9", says: only the RBC}]

  a recorder clock that was reset is corrected on both sides, where messages measure it:
    signaller: [{<<: *word, at: -60}, {<<: *word, at: 86340}]
    rbc:
      - {at: -30, message: &m1 {NID_MESSAGE: 24, T_TRAIN: 1}}
      - {at: -20, message: &m2 {NID_MESSAGE: 24, T_TRAIN: 2}}
      - {at: -10, message: &m3 {NID_MESSAGE: 24, T_TRAIN: 3}}
      - {at: 86370, message: &m4 {NID_MESSAGE: 24, T_TRAIN: 4}}
      - {at: 86380, message: &m5 {NID_MESSAGE: 24, T_TRAIN: 5}}
      - {at: 86390, message: &m6 {NID_MESSAGE: 24, T_TRAIN: 6}}
    recorder:  # An hour fast on the first day, and right on the second.
      - {at: 3570, mode: SB, message: *m1}
      - {at: 3580, message: *m2}
      - {at: 3590, message: *m3}
      - {<<: *override, at: 3600, mode: SH}
      - {at: 3610, mode: SB}
      - {at: 86370, message: *m4}
      - {at: 86380, message: *m5}
      - {at: 86390, message: *m6}
      - {<<: *override, at: 86400, mode: SH}
    expect: []
