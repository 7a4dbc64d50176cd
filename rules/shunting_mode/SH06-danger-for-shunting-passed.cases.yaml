rows:
  - &stop {NID_BG: 2, packets: [{NID_PACKET: 132, Q_ASPECT: 0}]}
  - &stop_nominal {NID_BG: 2, packets: [{NID_PACKET: 132, Q_DIR: 1, Q_ASPECT: 0}]}
  - &go {NID_BG: 2, packets: [{NID_PACKET: 132, Q_ASPECT: 1}]}
  - &override {nid_message: 11, value: 14}

cases:
  passing a stop aspect is one breach, however many balises say so:
    recorder:
      - {at: 0, d_lrbg_m: 900, telegram: *stop}
      - {at: 1, telegram: {<<: *stop, N_PIG: 1}}
      - {at: 2, mode: TR}
    expect:
      - {verdict: breach, subject: "7", at: 0, says: "group 1/2 in SH at 10:00:00 (UTC+0) on 2 Mar 2026, at 1000 m on track A"}

  a go aspect is correct:
    recorder: [{at: 0, telegram: *go}]
    expect: []

  a stop aspect binds no other mode:
    recorder: [{at: 0, mode: PS, telegram: *stop}, {at: 30, mode: FS, telegram: *stop}]
    expect: []

  telegrams more than 5 s apart are two passings:
    recorder: [{at: 0, telegram: *stop}, {at: 5, telegram: *stop}, {at: 30, telegram: *stop}, {at: 35.5, telegram: *stop}]
    expect: [{verdict: breach, at: 0}, {verdict: breach, at: 30}, {verdict: breach, at: 35.5}]

  a stop for one direction binds only that way:
    recorder:
      - {at: 0, telegram: {<<: *stop_nominal, N_PIG: 1}}
      - {at: 1, telegram: *stop_nominal}
      - {at: 30, telegram: *stop_nominal}
      - {at: 31, telegram: {<<: *stop_nominal, N_PIG: 1}}
    expect: [{verdict: breach, at: 30}]

  the odometry tells which way a single balise was passed:
    recorder:
      - {at: -5, nid_bg: 2, q_dlrbg: nominal, d_lrbg_m: 10}
      - {at: 0, d_lrbg_m: 0, telegram: *stop_nominal}
      - {at: 5, q_dlrbg: reverse, d_lrbg_m: 10}
      - {at: 30, d_lrbg_m: 0, telegram: *stop_nominal}
      - {at: 35, q_dlrbg: nominal, d_lrbg_m: 10}
    expect: [{verdict: breach, at: 30}]

  an unlinked single balise takes its direction from the network:
    recorder:  # Group 3 faces down, and the LRBG stays group 2.
      - {at: -5, nid_bg: 2, d_lrbg_m: 490}
      - {at: 0, d_lrbg_m: 500, telegram: {<<: *stop_nominal, NID_BG: 3, Q_LINK: 0}}
      - {at: 5, d_lrbg_m: 510}
      - {at: 30, d_lrbg_m: 500, telegram: {<<: *stop_nominal, NID_BG: 3, Q_LINK: 0}}
      - {at: 35, d_lrbg_m: 490}
    expect: [{verdict: breach, at: 30, says: group 1/3}]

  a direction that cannot be told makes it possible:
    recorder: [{at: 0, telegram: *stop_nominal}]
    expect: [{verdict: possible, at: 0, says: one direction}]

  in level 0 it is possible:
    recorder: [{at: 0, level: 0, telegram: *stop}]
    expect: [{verdict: possible, says: level 0}]

  an override lasts exactly its window:
    recorder:
      - {<<: *override, at: 0}
      - {at: 60, telegram: *stop}
      - {<<: *override, at: 100}
      - {at: 130}
      - {at: 160.5, telegram: *stop}
    expect: [{verdict: breach, at: 160.5}]

  an override covers one stop aspect, and a go aspect does not spend it:
    recorder: [{<<: *override, at: 0}, {at: 10, telegram: *go}, {at: 20, telegram: *stop}, {at: 30, telegram: *stop}]
    expect: [{verdict: breach, at: 30}]

  a national value sets how long an override lasts:
    recorder:
      - {at: -10, message: {NID_MESSAGE: 24, packets: [{NID_PACKET: 3, V_NVSHUNT: 6, T_NVOVTRP: 20}]}}
      - {<<: *override, at: 0}
      - {at: 20, telegram: *stop}
      - {<<: *override, at: 50}
      - {at: 71, telegram: *stop}
    expect: [{verdict: breach, at: 71}]

  a trip shows that the override no longer held:
    recorder: [{<<: *override, at: 0}, {at: 10, telegram: *stop}, {at: 15, mode: TR}]
    expect: [{verdict: breach, at: 10, says: It was tripped}]

  an override selected on the row after the passing does not cover it:
    recorder: [{at: 0, telegram: *stop}, {<<: *override, at: 0}]
    expect: [{verdict: breach, at: 0}]

  a telegram that cannot be decoded is not assessed:
    recorder: [{at: 0, telegram: *go}, {at: 30, nid_message: 6, payload: A0}]
    expect: [{verdict: unassessed, subject: "7", at: 30, says: cannot be decoded}]

  a new LRBG with no telegram is not assessed:
    recorder: [{at: 0, telegram: {NID_BG: 1}}, {at: 30, nid_bg: 2, d_lrbg_m: 10}]
    expect: [{verdict: unassessed, subject: "7", at: 30, says: no telegram}]

  with no telegrams the rule is not assessed:
    recorder: [{at: 0}]
    expect: [{verdict: unassessed, subject: null, says: telegrams}]

  it is a breach in levels 1 and 3, and possible in level NTC:
    recorder:
      - {at: 0, level: 1, telegram: *stop}
      - {at: 0, nid_engine: 8, level: 3, telegram: *stop}
      - {at: 0, nid_engine: 9, level: NTC, telegram: *stop}
    expect:
      - verdict: breach
        summary: >-
          Unit 7 passed balise group 1/2 in SH at 10:00:00 (UTC+0) on 2 Mar 2026, at 1000 m on track A, while the group
          said stop to shunting and no override applied.
      - {verdict: breach, subject: "8"}
      - {verdict: possible, subject: "9", says: ignores that in level NTC}

  an action with no code, or a record with no level, is not assessed:
    recorder: [{at: 0, nid_message: 11}, {at: 10, telegram: *stop}, {at: 10, nid_engine: 8, level: null, telegram: *stop}]
    expect: [{verdict: unassessed, subject: "7", says: no code}, {verdict: unassessed, subject: "8", says: no level}]
