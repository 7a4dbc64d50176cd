cases:
  a run over the limit is one breach, with its peak:
    recorder:
      - {at: 0, mode: IS, speed_kmh: 40}
      - {at: 5, speed_kmh: 43}
      - {at: 10, speed_kmh: 50}
      - {at: 15, speed_kmh: 45}
      - {at: 20, speed_kmh: 30}
      - {at: 25, speed_kmh: 42.5}
    expect:
      - {verdict: breach, subject: "7", at: 5, until: 15, observed: 50, limit: 40, says: "at 500 m on track A, where the limit is 40 km/h."}
      - {verdict: breach, at: 25, until: 25}

  the limit plus the tolerance is correct, and other modes are left alone:
    signaller: [{at: -5, event: instruction_issued, nid_engine: 7, instruction: 1}]
    recorder: [{at: 0, mode: IS, speed_kmh: 42}, {at: 5, mode: SR, speed_kmh: 80}]
    expect: []

  a gap parts two runs and is not assessed:
    recorder: [{at: 0, mode: IS, speed_kmh: 50}, {at: 100}]
    expect: [{verdict: breach, at: 0}, {verdict: breach, at: 100}, {verdict: unassessed, at: 0, until: 100, says: gap}]

  records with no speed are not assessed:
    recorder: [{at: 0, mode: IS, speed_kmh: null}]
    expect: [{verdict: unassessed, subject: "7", says: no speed}]

  a speed in steps of 5 km/h is a breach only a whole step over:
    parameters: {speed_tolerance_kmh: 0}
    rbc:
      - {at: 0, nid_message: 136, mode: IS, speed_kmh: 45}
      - {at: 0, nid_message: 136, mode: IS, speed_kmh: 50, nid_engine: 8}
    expect: [{verdict: possible, subject: "7", says: steps of 5}, {verdict: breach, subject: "8"}]
