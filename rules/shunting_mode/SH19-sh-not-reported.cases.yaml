rows:
  - &authorised {NID_MESSAGE: 28}
  - &in_sh {NID_MESSAGE: 136, packets: [{NID_PACKET: 0, M_MODE: 3, M_LEVEL: 3}]}
  - &in_sb {NID_MESSAGE: 157, packets: [{NID_PACKET: 0, M_MODE: 6, M_LEVEL: 3}]}
  - &closed {NID_MESSAGE: 156}
  - &another_unit
    - {at: 500, nid_engine: 1, message: *in_sh}
    - {at: 501, nid_engine: 1, message: *closed}
    - {at: 502, nid_engine: 1, message: *in_sb}
  - &ten_second_window {report_window_s: 10}

cases:
  an entry that is not reported is a breach:
    rbc: [{at: -1, message: *authorised}, {at: 5, message: *closed}, {at: 92.5, message: *in_sh}]
    recorder: [{at: -5, mode: SB}, {at: 0, mode: SH}, {at: 45}, {at: 90}]
    expect: [{verdict: breach, at: 0, area: YARD, says: "from SB to SH at 10:00:00 (UTC+0) on 2 Mar 2026, at 500 m on track A, and did not report it to the RBC within 90 s"}]

  a session left open is a breach:
    parameters: *ten_second_window
    rbc: [{at: -1, message: *authorised}, {at: 1, message: *in_sh}, {at: 11, message: *in_sb}]
    rbc_2: *another_unit
    recorder: [{at: -5, mode: SB, level: 3}, {at: 0, mode: SH}, {at: 10, mode: SB}]
    expect: [{verdict: breach, at: 0, says: its radio session was not ended}]

  an exit that is not reported is a breach:
    parameters: *ten_second_window
    recorder:
      - {at: -30, mode: SB, level: 1, message: *in_sb}
      - {at: -20, mode: SH}
      - {at: 0, mode: SB, level: 2}
      - {at: 40, mode: SR}
      - {at: 0, nid_engine: 8, mode: SH}
      - {at: 10, mode: TR}
      - {at: 20}
      - {at: 0, nid_engine: 9, mode: SH}
      - {at: 10, mode: NL}
      - {at: 20}
    rbc: [{at: -50, nid_engine: 8, message: *closed}, {at: -50, nid_engine: 9, message: *closed}]
    rbc_2: *another_unit
    expect:
      - {verdict: breach, subject: "7", at: 0, says: did not report it to the RBC within 40 s}
      - {verdict: breach, subject: "8", at: 10, says: from SH to TR}
      - {verdict: breach, subject: "9", at: 10}

  reports by the end of the window, or of stand by, are correct:
    parameters: *ten_second_window
    rbc: [{at: -1, message: *authorised}, {at: 12, message: *in_sh}, {at: 12, message: {NID_MESSAGE: 39}}, {at: 70, message: *in_sb}]
    rbc_2: *another_unit
    recorder: [{at: -5, mode: SB}, {at: 0, mode: SH}, {at: 30, mode: SB}, {at: 70, mode: SR}]
    expect: []

  a unit that leaves SH within the window, is isolated or is in level 1 owes no report:
    rbc: [{at: -1, message: *authorised}]
    rbc_2: *another_unit
    recorder:
      - {at: -5, mode: SB}
      - {at: 0, mode: SH}
      - {at: 50}
      - {at: 89, mode: IS}
      - {at: 0, nid_engine: 8, mode: SH, level: 1}
      - {at: 10, mode: SB}
    expect: []

  an entry with no authority is left to SH04:
    parameters: *ten_second_window
    rbc: [{at: -1, message: {NID_MESSAGE: 27}}]
    rbc_2: *another_unit
    recorder: [{at: -5, mode: SB}, {at: 0, mode: SH}, {at: 20}]
    expect: []

  a recorder that stops, has a gap or has no level is not assessed:
    parameters: *ten_second_window
    rbc: [{at: -50, message: *closed}, {at: -200, nid_engine: 8, message: *closed}]
    rbc_2: *another_unit
    recorder:
      - {at: 0}
      - {at: 10, mode: SB}
      - {at: 19.5}
      - {at: -100, nid_engine: 8, mode: SH}
      - {at: 10, mode: SB}
      - {at: 30}
      - {at: 0, nid_engine: 9, mode: SH, level: null}
      - {at: 10, mode: SB}
    expect:
      - {verdict: unassessed, subject: "7", says: the time after it}
      - {verdict: unassessed, subject: "8", says: does not show the change}
      - {verdict: unassessed, subject: "9", says: no level}

  logs that never have such a message are not assessed:
    parameters: *ten_second_window
    rbc: [{at: -1, message: *authorised}, {at: 1, message: *in_sh}, {at: 500, message: *authorised}]
    recorder: [{at: -5, mode: SB}, {at: 0, mode: SH}, {at: 20, mode: SB}, {at: 40}]
    expect: [{verdict: unassessed, at: 0, says: the ends of sessions}, {verdict: unassessed, at: 20, says: such reports}]

  a clock that was reset casts doubt only on what the RBC alone shows:
    parameters: *ten_second_window
    recorder:
      - {at: -20}
      - {at: -30}
      - {at: 0, mode: SB}
      - {at: 20}
      - {at: -50, nid_engine: 8, level: 1, message: *in_sb}
      - {at: -20, mode: SH}
      - {at: -30}
      - {at: 0, mode: SB, level: 2}
      - {at: 20}
    rbc: [{at: -50, message: *closed}]
    rbc_2: *another_unit
    expect: [{verdict: possible, subject: "7", says: reset}, {verdict: breach, subject: "8"}]
