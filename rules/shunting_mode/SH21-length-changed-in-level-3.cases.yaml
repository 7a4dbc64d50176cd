rows:
  - &long {mode: SB, level: 3, nid_message: 2, train_length_m: 400}
  - &short {mode: SB, nid_message: 2, train_length_m: 399}
  - &report {NID_PACKET: 0, M_MODE: 6, M_LEVEL: 4}

cases:
  another length after SH in level 3 is one breach, however many periods there were:
    recorder:
      - {at: 0, <<: *long}
      - {at: 10, mode: SH}
      - {at: 20, mode: SB}
      - {at: 30, mode: SH}
      - {at: 40, <<: *short}
      - {at: 50, <<: *long}
    expect:
      - verdict: breach
        at: 40
        observed: 399
        limit: 400
        summary: >-
          Unit 7 was 400 m long before it shunted in level 3 from 10:00:10, and 399 m long at 10:00:40 (UTC+0) on 2 Mar
          2026.

  the same length, or another level, is correct:
    recorder:
      - {at: 0, <<: *long}
      - {at: 10, mode: SH}
      - {at: 20, <<: *long}
      - {at: 30, mode: SH, level: 2}
      - {at: 40, <<: *short}
    expect: []

  train data in the very instants of the changes count, and a validation has no length:
    recorder:
      - {at: 10, <<: *long}
      - {at: 10, mode: SH}
      - {at: 20}
      - {at: 20, <<: *short}
      - {at: 20, nid_message: 11, value: 21}
    expect: [{verdict: breach, at: 20}]

  the lengths may come from messages 129:
    recorder: [{at: 0, mode: SB, level: 3}, {at: 10, mode: SH}, {at: 20, mode: SB}, {at: 40}]
    rbc:
      - {at: 5, message: {NID_MESSAGE: 129, packets: [*report, {NID_PACKET: 11, L_TRAIN: 200}]}}
      - {at: 30, message: {NID_MESSAGE: 129, packets: [*report, {NID_PACKET: 11, L_TRAIN: 350}]}}
    expect: [{verdict: breach, at: 30, observed: 350, limit: 200}]

  a gap, or shunting in another level too, makes it possible:
    recorder:
      - {at: 0, <<: *long}
      - {at: 100, mode: SH}
      - {at: 110, <<: *short}
      - {at: 0, nid_engine: 8, <<: *long}
      - {at: 10, mode: SH, level: 2}
      - {at: 20, mode: SB}
      - {at: 30, mode: SH, level: 3}
      - {at: 40, <<: *short}
      - {at: 0, nid_engine: 9, <<: *long}
      - {at: 10, mode: SH, level: null}
      - {at: 20, mode: SB}
      - {at: 30, mode: SH, level: 3}
      - {at: 40, <<: *short}
    expect:
      - {verdict: possible, subject: "7", says: at another time}
      - {verdict: possible, subject: "8"}
      - {verdict: possible, subject: "9"}

  no length on one side, or no level, is not assessed:
    recorder:
      - {at: 0, <<: *long}
      - {at: 10, mode: SH}
      - {at: 10, nid_engine: 8}
      - {at: 20, <<: *short}
      - {at: 0, nid_engine: 9, <<: *long}
      - {at: 10, mode: SH, level: null}
      - {at: 20, <<: *short}
    expect:
      - {verdict: unassessed, subject: "7", says: both before and after}
      - {verdict: unassessed, subject: "8", says: both before and after}
      - {verdict: unassessed, subject: "9", says: no level}

  another unit's gap casts no doubt:
    recorder: [{at: 0, mode: SB}, {at: 5, <<: *long}, {at: 10, mode: SH}, {at: 20, <<: *short}, {at: 3, nid_engine: 8}]
    expect: [{verdict: breach, subject: "7"}]
