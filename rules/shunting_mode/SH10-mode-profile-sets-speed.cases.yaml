rows:
  - &profile {NID_PACKET: 80, M_MAMODE: 1, V_MAMODE: 4}
  - &own_speed {NID_MESSAGE: 3, packets: [{NID_PACKET: 15}, *profile]}
  - &nominal_only {NID_BG: 2, packets: [{NID_PACKET: 12, Q_DIR: 1}, {<<: *profile, Q_DIR: 1}]}

cases:
  a mode profile with its own speed is a breach of advice:
    rbc: [{at: 0, message: *own_speed}]
    expect:
      - {verdict: breach, basis: advice, subject: "7", at: 0, observed: 20, says: the RBC gave unit 7 a mode profile for SH with its own speed of 20 km/h}

  deferring to the national value is correct:
    rbc: [{at: 0, message: {NID_MESSAGE: 3, packets: [{NID_PACKET: 15}, {<<: *profile, V_MAMODE: 127}]}}]
    expect: []

  a speed for On Sight is correct:
    rbc: [{at: 0, message: {NID_MESSAGE: 3, packets: [{<<: *profile, N_ITER: 1, M_MAMODE: [0, 1], V_MAMODE: [4, 127]}]}}]
    expect: []

  SH further on in the profile counts:
    rbc: [{at: 0, message: {NID_MESSAGE: 3, packets: [{<<: *profile, N_ITER: 1, M_MAMODE: [0, 1], V_MAMODE: [8, 3]}]}}]
    expect: [{verdict: breach, observed: 15}]

  repeats are counted from the finding, not from each other:
    rbc:
      - {at: 0, message: *own_speed}
      - {at: 40, message: *own_speed}
      - {at: 60, message: *own_speed}
      - {at: 61, message: *own_speed}
      - {at: 121, message: *own_speed}
    expect: [{verdict: breach, at: 0}, {verdict: breach, at: 61}]

  each unit has its own finding:
    rbc: [{at: 0, message: *own_speed}, {at: 10, nid_engine: 8, message: *own_speed}]
    expect: [{verdict: breach, subject: "7"}, {verdict: breach, subject: "8"}]

  a message in both logs is one finding at the RBC's time, however wrong the recorder's clock:
    rbc: [{at: 0, message: {<<: *own_speed, T_TRAIN: 1000}}]
    recorder: [{at: 3600, mode: FS, message: {<<: *own_speed, T_TRAIN: 1000}}]
    expect: [{verdict: breach, at: 0}]

  a balise's profile counts only in its direction:
    recorder:
      - {at: 0, mode: FS, level: 1, telegram: {<<: *nominal_only, N_PIG: 1}}
      - {at: 1, telegram: *nominal_only}
      - {at: 30, telegram: *nominal_only}
      - {at: 31, telegram: {<<: *nominal_only, N_PIG: 1}}
    expect: [{verdict: breach, at: 30, says: balise group 1/2 gave unit 7}]

  a direction that cannot be told is not assessed:
    recorder: [{at: 0, mode: FS, level: 1, telegram: *nominal_only}]
    expect: [{verdict: unassessed, subject: "7", says: direction}]

  with no payloads the rule is not assessed:
    recorder: [{at: 0}]
    expect: [{verdict: unassessed, subject: null, says: payloads}]

  a message with no content is not assessed, unless it is an authorisation, which has no profile:
    rbc: [{at: 0, nid_message: 3}, {at: 0, nid_engine: 8, nid_message: 28}, {at: 0, nid_engine: 1, message: {NID_MESSAGE: 24}}]
    recorder: [{at: 0, nid_engine: 9, mode: FS, nid_message: 9}]
    expect: [{verdict: unassessed, subject: "7", says: without its packets}, {verdict: unassessed, subject: "9"}]

  a direction that cannot be told does not matter where there is no speed:
    recorder: [{at: 0, mode: FS, level: 1, telegram: {NID_BG: 2, packets: [{NID_PACKET: 12, Q_DIR: 1}]}}]
    expect: []
