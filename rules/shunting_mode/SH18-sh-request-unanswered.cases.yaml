rows:
  - &request {NID_MESSAGE: 130, packets: [{NID_PACKET: 0, M_MODE: 6, M_LEVEL: 3}]}
  - &refused {NID_MESSAGE: 27}
  - &authorised {NID_MESSAGE: 28}

cases:
  a request and its repeats with no answer are one breach:
    rbc:
      - {at: 0, message: *request}
      - {at: 15, message: *request}
      - {at: 75, message: *request}
      - {at: 135.5, message: *request}
      - {at: 195.5, nid_engine: 8, message: *refused}
      - {at: 10, nid_engine: 9, message: *request}
      - {at: 72.5, nid_engine: 9, message: *authorised}
    expect:
      - {verdict: breach, subject: "9", at: 10}
      - {verdict: breach, at: 0, until: 75, observed: 3, says: "3 times in all, and had no answer within 60 s. The RBC logged"}
      - {verdict: breach, at: 135.5, observed: 1, says: 2026 and had no answer}

  an answer of either kind by the end of the window and the clock tolerance is correct:
    rbc:
      - {at: 0, message: *request}
      - {at: 62, message: *refused}
      - {at: 0, nid_engine: 8, message: *request}
      - {at: 1, nid_engine: 8, message: *authorised}
    expect: []

  a recorder that has answers can show the lack of one:
    recorder: [{at: -30, mode: SB, message: *refused}, {at: 0, message: *request}, {at: 60}]
    expect: [{verdict: breach, at: 0, says: No RBC log shows that the request arrived}]

  a unit that enters SH all the same is left to SH04:
    recorder:
      - {at: -30, mode: SB, message: *refused}
      - {at: 0, message: *request}
      - {at: 60, mode: SH}
      - {at: -30, nid_engine: 8, mode: SB, message: *refused}
      - {at: 0, message: *request}
      - {at: 0, mode: SH}
      - {at: -30, nid_engine: 9, mode: SB, message: *refused}
      - {at: 0, message: *request}
      - {at: 30}
      - {at: 60.5, mode: SH}
    expect: [{verdict: breach, subject: "9"}]

  SH on a mode profile is no answer:
    recorder:
      - {at: -30, mode: FS, message: *refused}
      - {at: 0, message: *request}
      - {at: 20, message: {NID_MESSAGE: 3, packets: [{NID_PACKET: 15}, {NID_PACKET: 80, M_MAMODE: 1, V_MAMODE: 127}]}}
      - {at: 60, mode: SH}
    expect: [{verdict: breach, at: 0}]

  a log that ends too soon, or has a message that cannot be read, is not assessed:
    recorder:
      - {at: -30, mode: SB, message: *refused}
      - {at: 0, message: *request}
      - {at: 59.5}
      - {at: -30, nid_engine: 8, message: *refused}
      - {at: 0, message: *request}
      - {at: 30, nid_message: 9}
      - {at: 70}
    rbc: [{at: -30, nid_engine: 9, message: *refused}, {at: 0, nid_engine: 9, message: *request}]
    expect:
      - {verdict: unassessed, subject: "7", says: covers the time after the request}
      - {verdict: unassessed, subject: "8"}
      - {verdict: unassessed, subject: "9"}

  a log that never has an answer is not assessed:
    rbc: [{at: 0, message: *request}, {at: 100, message: {NID_MESSAGE: 24}}]
    expect: [{verdict: unassessed, at: 0}]

  a clock that was reset casts doubt only where the request and the lack are in different logs:
    recorder:
      - {at: -20, mode: SB}
      - {at: -30}
      - {at: 0, message: *request}
      - {at: -20, nid_engine: 8}
      - {at: -30}
      - {at: 10}
      - {at: 50}
      - {at: -20, nid_engine: 9, message: *refused}
      - {at: -30}
      - {at: 0, message: *request}
      - {at: 60}
    rbc: [{at: 0, nid_engine: 8, message: *request}, {at: 500, message: *authorised}]
    expect: [{verdict: possible, subject: "7", says: reset}, {verdict: breach, subject: "8"}, {verdict: breach, subject: "9"}]
