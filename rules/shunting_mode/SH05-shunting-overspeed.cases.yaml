rows:
  - &profile {NID_PACKET: 80, M_MAMODE: 1, V_MAMODE: 2}
  - &at_10_kmh {NID_MESSAGE: 3, packets: [{NID_PACKET: 15}, *profile]}

cases:
  a run over the limit is one breach, with its peak:
    recorder:
      - {at: 0, speed_kmh: 20}
      - {at: 5, speed_kmh: 28}
      - {at: 10, speed_kmh: 31}
      - {at: 15, speed_kmh: 20}
    expect:
      - {verdict: breach, subject: "7", at: 5, until: 10, observed: 31, limit: 25, says: reached 31 km/h}

  exactly the limit plus the tolerance is correct:
    recorder: [{at: 0, speed_kmh: 27}]
    expect: []

  a national value lowers the limit:
    recorder:
      - {at: 0, telegram: {NID_BG: 1, packets: [{NID_PACKET: 3, V_NVSHUNT: 3}]}}
      - {at: 5, speed_kmh: 17.5}
    expect:
      - {verdict: breach, at: 5, observed: 17.5, limit: 15}

  records with no speed are not assessed:
    recorder: [{at: 0, speed_kmh: null}]
    expect:
      - {verdict: unassessed, subject: "7", says: no speed}

  just over the limit plus the tolerance is a breach:
    recorder: [{at: 0, speed_kmh: 27.1}]
    expect: [{verdict: breach, observed: 27.1, says: the limit is 25 km/h (the operating rule)}]

  slowing down in between makes two runs:
    recorder: [{at: 0, speed_kmh: 30}, {at: 5, speed_kmh: 27}, {at: 10, speed_kmh: 29}]
    expect: [{verdict: breach, at: 0, observed: 30}, {verdict: breach, at: 10, observed: 29}]

  a gap ends a run, and is itself not assessed:
    recorder: [{at: 0, speed_kmh: 30}, {at: 61}]
    expect: [{verdict: breach, at: 0, until: 0}, {verdict: unassessed, says: gap}, {verdict: breach, at: 61}]

  a unit hauled in passive shunting is not bound:
    recorder: [{at: 0, mode: PS, speed_kmh: 40}]
    expect: []

  a higher national value does not lift the operating rule's limit:
    recorder: [{at: 0, message: {NID_MESSAGE: 24, packets: [{NID_PACKET: 3, V_NVSHUNT: 8}]}}, {at: 5, speed_kmh: 35}]
    expect: [{verdict: breach, observed: 35, limit: 25}]

  a mode profile's speed holds through passive shunting, and ends with SH:
    recorder:
      - {at: 0, mode: FS, message: *at_10_kmh}
      - {at: 10, mode: SH, speed_kmh: 12}
      - {at: 20, mode: PS, speed_kmh: 0}
      - {at: 30, mode: SH, speed_kmh: 20}
      - {at: 40, mode: SB, speed_kmh: 0}
      - {at: 50, mode: SH, speed_kmh: 20}
    expect: [{verdict: breach, at: 30, observed: 20, limit: 10, says: its mode profile}]

  a later authorisation replaces the mode profile:
    recorder:
      - {at: 0, mode: FS, message: *at_10_kmh}
      - {at: 5, message: {NID_MESSAGE: 28}}
      - {at: 10, mode: SH}
      - {at: 20, speed_kmh: 20}
    expect: []

  a mode profile may defer to the national value:
    rulebooks: [eug]
    recorder:
      - at: 0
        mode: FS
        message: {NID_MESSAGE: 3, packets: [{NID_PACKET: 15}, {<<: *profile, V_MAMODE: 127}, {NID_PACKET: 3, V_NVSHUNT: 8}]}
      - {at: 10, mode: SH, speed_kmh: 42}
      - {at: 20, speed_kmh: 43}
    expect: [{verdict: breach, at: 20, limit: 40, says: the national value}]

  exceeding only the default national value is possible:
    rulebooks: [eug]
    recorder: [{at: 0, speed_kmh: 32}, {at: 5, speed_kmh: 33}]
    expect: [{verdict: possible, at: 5, observed: 33, limit: 30, says: v_nvshunt_kmh}]

  exceeding a national value that the network states is a breach:
    rulebooks: [eug]
    parameters: {v_nvshunt_kmh: 30}
    recorder: [{at: 0, speed_kmh: 33}]
    expect: [{verdict: breach, observed: 33, limit: 30}]

  a national value on the row after does not apply yet:
    recorder:
      - {at: 0, speed_kmh: 24}
      - {at: 0, speed_kmh: 15, message: {NID_MESSAGE: 24, packets: [{NID_PACKET: 3, V_NVSHUNT: 3}]}}
    expect: []

  a breach cites what set its limit, if a record did:
    recorder:
      - {at: 0, speed_kmh: 20, telegram: {NID_BG: 1, packets: [{NID_PACKET: 3, V_NVSHUNT: 3}]}}
      - {at: 0, nid_engine: 8, speed_kmh: 30, telegram: {NID_BG: 1, packets: [{NID_PACKET: 3, V_NVSHUNT: 8}]}}
    expect:
      - {subject: "7", cites: [Sets the limit, First record too fast, Peak speed, Last record too fast]}
      - subject: "8"
        cites: [First record too fast, Peak speed, Last record too fast]
        summary: >-
          Unit 8 reached 30 km/h in SH at 10:00:00 (UTC+0) on 2 Mar 2026, at 500 m on track A, where the limit is
          25 km/h (the operating rule).

  after a gap, a mode profile's speed makes it possible up to the operating rule's limit:
    recorder: [{at: 0, mode: FS, message: *at_10_kmh}, {at: 10, mode: SH}, {at: 100, speed_kmh: 27}]
    expect: [{verdict: possible, limit: 10, says: a fuller download}, {verdict: unassessed, says: gap}]

  a speed in steps of 5 km/h is a breach only a whole step over:
    recorder_format: SUBSET-027 2.3.0
    recorder: [{at: 0, speed_kmh: 30}, {at: 0, nid_engine: 8, speed_kmh: 35}]
    expect: [{verdict: possible, subject: "7", says: steps of 5}, {verdict: breach, subject: "8"}]
