rows:
  - &sixteen {NID_PACKET: 49, N_ITER: 16, NID_BG: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16]}
  - &too_long {NID_MESSAGE: 28, packets: [*sixteen]}

cases:
  a list of 16 groups is a breach:
    rbc: [{at: 0, message: *too_long}]
    expect:
      - {verdict: breach, basis: rule, subject: "7", at: 0, observed: 16, limit: 15, says: gave unit 7 a list of 16 balise groups}

  a list of 15 groups is correct:
    rbc:
      - at: 0
        message: {NID_MESSAGE: 28, packets: [{NID_PACKET: 49, N_ITER: 15, NID_BG: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]}]}
    expect: []

  a list from a balise counts:
    recorder: [{at: 0, mode: FS, level: 1, telegram: {NID_BG: 2, packets: [*sixteen]}}]
    expect: [{verdict: breach, at: 0, says: balise group 1/2}]

  by radio a packet counts whatever its direction:
    rbc: [{at: 0, message: {NID_MESSAGE: 28, packets: [{<<: *sixteen, Q_DIR: 0}]}}]
    expect: [{verdict: breach, at: 0}]

  repeats are counted from the finding, not from each other:
    rbc: [{at: 0, message: *too_long}, {at: 60, message: *too_long}, {at: 61, message: *too_long}]
    expect: [{verdict: breach, at: 0}, {verdict: breach, at: 61}]

  the recorder supplies the packets that a decoded RBC export lacks:
    rbc: [{at: 0, nid_message: 28, t_train: 1000}]
    recorder: [{at: 1, mode: SB, message: {<<: *too_long, T_TRAIN: 1000}}]
    expect: [{verdict: breach, at: 0, observed: 16}]

  an authorisation logged without its packets is not assessed:
    rbc: [{at: 0, nid_message: 28, t_train: 1000}]
    recorder: [{at: 0, telegram: {NID_BG: 1}}]
    expect: [{verdict: unassessed, subject: "7", says: without its packets}]

  a list for a direction that cannot be told is not assessed:
    recorder: [{at: 0, mode: FS, level: 1, telegram: {NID_BG: 2, packets: [{<<: *sixteen, Q_DIR: 1}]}}]
    expect: [{verdict: unassessed, says: direction}]
