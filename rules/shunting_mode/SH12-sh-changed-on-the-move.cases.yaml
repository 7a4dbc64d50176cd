rows:
  - &authorised {NID_MESSAGE: 28}
  - &general {NID_MESSAGE: 24}
  - &sh_profile {NID_MESSAGE: 3, packets: [{NID_PACKET: 15}, {NID_PACKET: 80, M_MAMODE: 1, V_MAMODE: 127}]}
  - &select {nid_message: 11, value: 11}
  - &exit {nid_message: 11, value: 17}

cases:
  a selection on the move is one breach, with the change that follows it:
    recorder:
      - {at: 0, mode: FS, speed_kmh: 12, <<: *select}
      - {at: 1, message: *authorised}
      - {at: 2, mode: SH}
      - {at: 30, speed_kmh: 2.5, <<: *exit}
      - {at: 30.1, mode: SB}
    expect:
      - {verdict: breach, at: 0, observed: 12, says: "selected SH at 10:00:00 (UTC+0) on 2 Mar 2026, while moving at 12 km/h"}
      - {verdict: breach, at: 30, area: YARD, says: selected the end of SH}

  selections and changes within the speed tolerance are correct:
    recorder:
      - {at: 0, mode: FS, speed_kmh: 2, <<: *select}
      - {at: 0.1, message: *authorised}
      - {at: 0.2, mode: SH}
      - {at: 30}
      - {at: 30.1, mode: SB}
    expect: []

  a change between two moving records with no room for a stop is a breach:
    recorder:
      - {at: 0, mode: FS, speed_kmh: 10, message: *authorised}
      - {at: 2, mode: SH, speed_kmh: 8.5}
      - {at: 3, mode: SB}
      - {at: 0, nid_engine: 8, mode: UN, level: 0, speed_kmh: 10}
      - {at: 1, mode: SH}
      - {at: 2, mode: NL}
      - {at: 0, nid_engine: 9, mode: SN, level: NTC}
      - {at: 1, mode: SH}
    expect:
      - {verdict: breach, subject: "7", at: 2, observed: 8.5, says: changed from FS to SH}
      - {verdict: breach, subject: "7", at: 3, says: changed from SH to SB}
      - {verdict: breach, subject: "8", at: 1}
      - {verdict: breach, subject: "8", at: 2}
      - {verdict: breach, subject: "9", at: 1}

  a selection at a stand does not excuse a change on the move:
    recorder: [{at: 0, mode: FS, level: 1, speed_kmh: 2, <<: *select}, {at: 59, speed_kmh: 10}, {at: 60, mode: SH}]
    expect: [{verdict: breach, at: 60}]

  a selection at a stand settles records that are far apart:
    recorder: [{at: 0, mode: FS, level: 1, <<: *select}, {at: 5, speed_kmh: 5}, {at: 20, mode: SH}]
    expect: []

  a selection older than the window, or of the other kind, belongs to no change:
    recorder:
      - {at: 0, speed_kmh: 10, <<: *exit}
      - {at: 60}
      - {at: 60.5, mode: SB}
      - {at: 0, nid_engine: 8, mode: UN, level: 0, <<: *exit}
      - {at: 1, mode: SH}
    expect:
      - {verdict: breach, subject: "7", at: 0}
      - {verdict: breach, subject: "7", at: 60.5}
      - {verdict: breach, subject: "8", at: 0}
      - {verdict: breach, subject: "8", at: 1}

  a selection in the instant of the change belongs to it:
    recorder: [{at: -1, speed_kmh: 10}, {at: 0, <<: *exit}, {at: 0, mode: SB}]
    expect: [{verdict: breach, at: 0, says: selected}]

  a mode profile, passive shunting and a trip need no stand:
    recorder:
      - {at: 0, mode: FS, speed_kmh: 15, message: *sh_profile}
      - {at: 1, mode: SH}
      - {at: 2, mode: PS}
      - {at: 3, mode: SH}
      - {at: 4, mode: TR, level: 0}
      - {at: 5, mode: SH}
    expect: []

  a change with no authority is left to SH04:
    recorder:
      - {at: 0, mode: FS, speed_kmh: 15, message: *general}
      - {at: 1, mode: SH}
      - {at: 0, nid_engine: 8, mode: FS, level: 3, message: *general}
      - {at: 1, mode: SH}
    expect: []

  records with just room for a stop are not assessed:
    recorder: [{at: 0, speed_kmh: 9}, {at: 2, mode: SB}]
    expect: [{verdict: unassessed, at: 2, says: whether the unit stood}]

  a change in a gap is not assessed:
    parameters: {max_gap_s: 1}
    recorder:
      - {at: 0}
      - {at: 2, mode: SB}
      - {at: 0, nid_engine: 8, mode: SH, speed_kmh: 20}
      - {at: 2, mode: SB}
    expect: [{verdict: unassessed, subject: "7"}, {verdict: unassessed, subject: "8"}]

  a change on the move in level 1 may rest on a mode profile:
    recorder: [{at: 0, mode: FS, level: 1, speed_kmh: 15}, {at: 1, mode: SH}]
    expect: [{verdict: unassessed, says: mode profile}]

  records with no speed are not assessed:
    recorder: [{at: 0, speed_kmh: null, <<: *exit}, {at: 1, mode: SB}, {at: 0, nid_engine: 8, mode: SH}, {at: 1, mode: SB}]
    expect: [{verdict: unassessed, subject: "7", says: no speed}, {verdict: unassessed, subject: "8"}]

  an exit on the move is a breach however SH began:
    recorder: [{at: 0, mode: FS, speed_kmh: 15, message: *sh_profile}, {at: 1, mode: SH}, {at: 2, mode: SB}]
    expect: [{verdict: breach, at: 2}]
