rows:
  - &entered {nid_message: 2, train_length_m: 120}
  - &sent {NID_MESSAGE: 129, packets: [{NID_PACKET: 0, M_MODE: 6, M_LEVEL: 3}, {NID_PACKET: 11, L_TRAIN: 120}]}
  - &general {NID_MESSAGE: 24}

cases:
  a run on the data from before SH is a breach:
    recorder: [{at: -20, mode: SB, <<: *entered}, {at: -10, mode: SH}, {at: 0}, {at: 10, mode: SB}, {at: 40, mode: FS}, {at: 41, <<: *entered}]
    expect: [{verdict: breach, at: 40, area: YARD, says: "began a run in FS at 10:00:40 (UTC+0) on 2 Mar 2026, 40 s after shunting"}]

  train data, a validation or a message 129 up to the instant of the run is correct:
    recorder:
      - {at: 0}
      - {at: 40, mode: SB, <<: *entered}
      - {at: 40, mode: OS}
      - {at: 0, nid_engine: 8, mode: SH}
      - {at: 10, mode: SB, nid_message: 11, value: 21}
      - {at: 40, mode: LS}
      - {at: 0, nid_engine: 9, mode: SH}
      - {at: 10, mode: SB}
      - {at: 40, mode: FS}
    rbc: [{at: 42, nid_engine: 9, message: *sent}]
    expect: []

  data between two periods do not serve after the second:
    recorder:
      - {at: 0}
      - {at: 10, mode: SB, <<: *entered}
      - {at: 20, mode: SH}
      - {at: 30, mode: SB}
      - {at: 40, mode: SR}
      - {at: 50, mode: OS}
      - {at: 60, mode: FS}
    expect: [{verdict: breach, at: 50, says: in OS}]

  an RBC log that has train data can show their lack in level 2, but not in level 1:
    recorder: [{at: 0}, {at: 10, mode: SB}, {at: 40, mode: FS}, {at: 0, nid_engine: 8, mode: SH, level: 1}, {at: 40, mode: FS}]
    rbc: [{at: 42.5, message: *sent}, {at: 50, nid_engine: 8, message: *general}]
    expect: [{verdict: breach, subject: "7"}, {verdict: unassessed, subject: "8"}]

  a gap, or a unit whose logs never have train data, is not assessed:
    recorder:
      - {at: -20, mode: SB, <<: *entered}
      - {at: 0, mode: SH}
      - {at: 10, mode: SB}
      - {at: 71, mode: FS}
      - {at: 0, nid_engine: 8, mode: SH}
      - {at: 40, mode: FS}
    expect: [{verdict: unassessed, subject: "7", says: covers the time}, {verdict: unassessed, subject: "8"}]

  logs with no train data at all are not assessed:
    recorder: [{at: 0}, {at: 10, mode: SB}, {at: 40, mode: FS}]
    expect: [{verdict: unassessed, subject: null, says: no log records train data}]

  a clock that was reset casts doubt only on what the RBC alone shows:
    recorder:
      - {at: -20, mode: SB}
      - {at: -30}
      - {at: 0, mode: SH}
      - {at: 40, mode: FS}
      - {at: -20, nid_engine: 8, mode: SB, <<: *entered}
      - {at: -30}
      - {at: 0, mode: SH}
      - {at: 40, mode: FS}
    rbc: [{at: 500, message: *sent}]
    expect: [{verdict: possible, subject: "7", says: reset}, {verdict: breach, subject: "8"}]
