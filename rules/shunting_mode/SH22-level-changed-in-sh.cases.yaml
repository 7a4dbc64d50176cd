cases:
  a change of level in SH is a breach, and a record with no level is not assessed:
    recorder: [{at: 0}, {at: 5}, {at: 10, level: null}, {at: 20, level: 0}, {at: 30}]
    expect: [{verdict: breach, at: 20, says: from level 2 to level 0 at 10:00:20}, {verdict: unassessed, at: 10, says: no level}]

  a level that changes as the unit leaves SH, or in PS, is correct:
    recorder:
      - {at: 0}
      - {at: 0, mode: TR, level: NTC}
      - {at: 10, mode: SH}
      - {at: 20, mode: PS}
      - {at: 30, level: 0}
      - {at: 40, level: null}
    expect: []

  a change in a gap, or one that only the RBC saw, is not assessed:
    recorder: [{at: 0}, {at: 61, level: 0}]
    rbc:
      - {at: 0, nid_engine: 8, message: {NID_MESSAGE: 136, packets: [{NID_PACKET: 0, M_MODE: 3, M_LEVEL: 3}]}}
      - {at: 30, nid_engine: 8, message: {NID_MESSAGE: 136, packets: [{NID_PACKET: 0, M_MODE: 3, M_LEVEL: 4}]}}
    expect: [{verdict: unassessed, subject: "7", says: gap}, {verdict: unassessed, subject: "8", says: only the RBC}]
