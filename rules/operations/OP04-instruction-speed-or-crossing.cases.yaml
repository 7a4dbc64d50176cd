rows:
  - &issued {at: -10, event: instruction_issued, nid_engine: 7, instruction: 1}
  - &warned {<<: *issued, crossing: LX}
  - &network
    markers: |
      marker,kind,track,position_m,direction
      LX,level_crossing,A,600,both
  # The crossing is 500 m from the group. 36 km/h is 10 m/s.
  - &unchecked
    - {at: 0, mode: SR, speed_kmh: 36, d_lrbg_m: 280}
    - {at: 10, d_lrbg_m: 380}
    - {at: 20, d_lrbg_m: 480}
    - {at: 25, d_lrbg_m: 530}
  - &crawling
    - {at: 0, mode: SR, speed_kmh: 0, d_lrbg_m: 300}
    - {at: 10, speed_kmh: 36, d_lrbg_m: 350}
    - {at: 20, d_lrbg_m: 440}
    - {at: 25, speed_kmh: 12, d_lrbg_m: 475}
    - {at: 30, d_lrbg_m: 492}
    - {at: 35, d_lrbg_m: 509}

cases:
  over the instruction's speed is a breach for each run:
    signaller: [{<<: *issued, speed_kmh: 20}]
    recorder: [{at: 0, mode: SR, speed_kmh: 23}, {at: 5, speed_kmh: 45}, {at: 10, speed_kmh: 22}, {at: 15, speed_kmh: 23}]
    expect:
      - {verdict: breach, at: 0, until: 5, observed: 45, limit: 20, says: on Operational Instruction 1 that allows 20}
      - {verdict: breach, at: 15}

  an instruction with no speed, or a higher one, allows 40:
    signaller: [*issued, {<<: *issued, nid_engine: 8, speed_kmh: 60}]
    recorder: [{at: 0, mode: SR, speed_kmh: 42}, {at: 5, speed_kmh: 43}, {at: 5, nid_engine: 8}]
    expect: [{verdict: breach, subject: "7", at: 5, limit: 40}, {verdict: breach, subject: "8", limit: 40}]

  an isolated unit is held to the instruction, unless it is over its own limit:
    signaller: [{<<: *issued, speed_kmh: 20}, {<<: *issued, speed_kmh: 20, nid_engine: 8}]
    recorder: [{at: 0, mode: IS, speed_kmh: 42}, {at: 0, nid_engine: 8, speed_kmh: 43}]
    expect: [{verdict: breach, subject: "7", limit: 20}]

  the speed binds neither another mode nor after the instruction:
    signaller: [{<<: *issued, speed_kmh: 20}, {at: 10, event: instruction_ended, nid_engine: 7}]
    recorder:
      - {at: 1, mode: FS, speed_kmh: 30}
      - {at: 2, speed_kmh: null}
      - {at: 5, mode: SR, speed_kmh: 20}
      - {at: 20, speed_kmh: 30}
      - {at: 25, speed_kmh: null}
    expect: []

  running over the crossing unchecked is one breach:
    network: *network
    signaller: [*warned, {at: -5, event: crossing_authorised, nid_engine: 7, crossing: LX}]
    recorder: *unchecked
    expect: [{verdict: breach, at: 25, observed: 36, limit: 10, says: "at 36 km/h (the limit is 10) and without stopping"}]

  a crossing that nobody named is left alone:
    network: *network
    signaller: [*issued]
    recorder: *unchecked
    expect: []

  a stop in front and the limit plus the tolerance are correct:
    network: *network
    signaller: [*warned]
    recorder:
      - {at: 0, mode: SR, d_lrbg_m: 470}
      - {at: 10, speed_kmh: 12, d_lrbg_m: 492}
      - {at: 15, speed_kmh: 20, d_lrbg_m: 512}
    expect: []

  a stop does not excuse the speed:
    network: *network
    signaller: [*warned]
    recorder:
      - {at: 0, mode: SR, d_lrbg_m: 470}
      - {at: 10, speed_kmh: 13, d_lrbg_m: 492}
      - {at: 15, d_lrbg_m: 510}
    expect: [{verdict: breach, at: 15, says: "at 13 km/h (the limit is 10)."}]

  a stop far back is not in front of the crossing:
    network: *network
    signaller: [*warned]
    recorder: *crawling
    expect: [{verdict: breach, at: 35, says: 2026 without stopping}]

  before the edition no stop was asked for:
    network: *network
    parameters: {crossing_stop_from: "2026-03-03 00:00"}
    signaller: [*warned]
    recorder: *crawling
    expect: []

  a supervised train may stop before it is told to pass:
    network: *network
    signaller: [{at: 30, event: crossing_authorised, nid_engine: 7, crossing: LX}]
    recorder:
      - {at: 0, mode: FS, d_lrbg_m: 480}
      - {at: 40, speed_kmh: 8, d_lrbg_m: 490}
      - {at: 50, d_lrbg_m: 512}
    expect: []

  records far apart could hide a stop:
    network: *network
    signaller: [*warned]
    recorder: [{at: 0, mode: SR, speed_kmh: 20, d_lrbg_m: 380}, {at: 50, d_lrbg_m: 520}]
    expect: [{verdict: possible, says: between records}]

  a unit that may not have reached the crossing gives doubt:
    network: *network
    signaller: [*warned]
    recorder: [{at: 0, mode: SR, speed_kmh: 20, d_lrbg_m: 480}, {at: 4, d_lrbg_m: 503}]
    expect: [{verdict: possible, says: not exact enough}]

  an unknown crossing, position or speed, and an unseen unit, are not assessed:
    network: *network
    signaller:
      - {<<: *issued, crossing: "LX; LY"}
      - {<<: *warned, nid_engine: 8}
      - {<<: *issued, nid_engine: 9}
      - {<<: *warned, nid_engine: 10}
    recorder:
      - {at: 0, mode: SR}
      - {at: 0, nid_engine: 10, mode: IS, speed_kmh: null, d_lrbg_m: 480}
      - {at: 5, d_lrbg_m: 520}
      - {at: 0, nid_engine: 8, speed_kmh: 0, nid_bg: null}
    expect:
      - {verdict: unassessed, subject: "7", says: no level crossing LY}
      - {verdict: unassessed, subject: "8", says: where the unit was}
      - {verdict: unassessed, subject: "9", says: no log shows the unit}
      - {verdict: unassessed, subject: "10", at: 0, says: no speed}
      - {verdict: unassessed, subject: "10", at: 5, says: no speed}

  a gap on the move is not assessed:
    signaller: [*issued]
    recorder: [{at: 0, mode: SR, speed_kmh: 20}, {at: 100, speed_kmh: null}]
    expect: [{verdict: unassessed, says: gap}, {verdict: unassessed, says: no speed}]

  a speed in steps of 5 km/h is a breach only a whole step over:
    signaller: [{<<: *issued, speed_kmh: 23}, {<<: *issued, speed_kmh: 22, nid_engine: 8}]
    rbc:
      - {at: 0, nid_message: 136, mode: SR, speed_kmh: 30}
      - {at: 0, nid_message: 136, mode: SR, speed_kmh: 30, nid_engine: 8}
    expect: [{verdict: possible, subject: "7", says: steps of 5}, {verdict: breach, subject: "8"}]
