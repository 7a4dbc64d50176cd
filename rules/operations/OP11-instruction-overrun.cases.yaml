rows:
  - &issued {at: -10, event: instruction_issued, nid_engine: 7, instruction: 1, extent: "A:850-950"}
  - &inside {at: 0, mode: SR, speed_kmh: 20, d_lrbg_m: 800}  # At 900 m.
  - &beyond {at: 20, d_lrbg_m: 880}

cases:
  going on past the end is one breach:
    signaller: [*issued]
    recorder: [*inside, {at: 10, d_lrbg_m: 851}, *beyond]
    expect: [{verdict: breach, subject: "7", at: 10, until: 20, says: "(A:850-950)"}]

  drawing up to the extent and stopping at its end is correct:
    signaller: [*issued]
    recorder: [{<<: *inside, at: -5, d_lrbg_m: 720}, *inside, {at: 10, d_lrbg_m: 850, speed_kmh: 0}]
    expect: []

  past the end within the odometry is possible:
    signaller: [*issued, {<<: *issued, nid_engine: 8}]
    recorder: [*inside, {at: 10, d_lrbg_m: 855}, {<<: *inside, nid_engine: 8}, {<<: *beyond, l_doubtover_m: null}]
    expect: [{verdict: possible, subject: "7", says: odometry}, {verdict: possible, subject: "8"}]

  going on under supervision, or on a further instruction, is correct:
    signaller: [*issued, {<<: *issued, nid_engine: 8}, {<<: *issued, at: 10, nid_engine: 8, extent: "A:950-1100"}]
    recorder: [*inside, {<<: *beyond, mode: FS}, {at: 30, mode: SR}, {<<: *inside, nid_engine: 8}, *beyond]
    expect: []

  going on after the end was reported is a breach in SR, and is left to OP02 in IS:
    signaller:
      - *issued
      - {<<: *issued, nid_engine: 8}
      - {<<: *issued, nid_engine: 9}
      - {at: 5, event: instruction_ended, nid_engine: 7}
      - {at: 5, event: instruction_ended, nid_engine: 8}
    recorder: [*inside, *beyond, {<<: *inside, nid_engine: 8, mode: IS}, *beyond, {<<: *inside, nid_engine: 9, mode: IS}, *beyond]
    expect: [{verdict: breach, subject: "7"}, {verdict: breach, subject: "9", says: in IS}]

  going on into an area is left to AR09, and other instructions set no end:
    signaller: [{<<: *issued, nid_engine: 8, instruction: 5}, {<<: *issued, nid_engine: 9, instruction: 5, extent: null}, *issued]
    recorder: [*inside, {at: 20, d_lrbg_m: 650}, {<<: *inside, nid_engine: 8}, *beyond, {<<: *inside, nid_engine: 9}]
    expect: []

  a day that the signaller log lacks leaves doubt:
    signaller: [{<<: *issued, at: 50380}]
    recorder: [{<<: *inside, at: 50390}, {<<: *beyond, at: 50410}]
    expect: [{verdict: possible, says: signaller log}]

  what cannot be followed is not assessed:
    signaller:
      - {<<: *issued, extent: null}
      - {<<: *issued, nid_engine: 8}
      - {<<: *issued, nid_engine: 9}
      - {<<: *issued, nid_engine: 10}
      - {<<: *issued, nid_engine: 11}
      - {<<: *issued, nid_engine: 12, instruction: null}
    recorder:
      - {<<: *inside, nid_bg: null}
      - {<<: *inside, nid_engine: 12, nid_bg: 1}
      - {<<: *inside, nid_engine: 11, d_lrbg_m: 720, speed_kmh: 0}
      - {<<: *inside, nid_engine: 9, d_lrbg_m: 880}
      - {<<: *inside, nid_engine: 8}
      - {at: 5, nid_bg: null}
    expect:
      - {verdict: unassessed, subject: "7", says: no extent}
      - {verdict: unassessed, subject: "8", says: position is unknown}
      - {verdict: unassessed, subject: "9", says: never seen}
      - {verdict: unassessed, subject: "10", says: no log shows the unit}
      - {verdict: unassessed, subject: "12", says: no number}

  a later spell in SR is not on the instruction:
    signaller: [*issued]
    recorder: [*inside, {at: 10, mode: FS}, {<<: *beyond, mode: SR}, {at: 25, nid_bg: null}]
    expect: []
