rows:
  - &data {at: 0, mode: SB, speed_kmh: 0, nid_message: 2, brake_percentage: 49}
  - &running {at: 20, mode: FS, speed_kmh: 30}

cases:
  running under supervision with 49 is one breach:
    recorder: [*data, {at: 10, mode: FS}, {at: 15, speed_kmh: null}, *running, {at: 30, mode: OS}]
    expect: [{verdict: breach, subject: "7", at: 20, observed: 49, limit: 50, says: "ran in FS"}]

  50 is correct:
    recorder: [{<<: *data, brake_percentage: 50}, *running]
    expect: []

  data that is corrected before moving, or only shunted with, is correct:
    recorder:
      - *data
      - {at: 5, mode: SH, speed_kmh: 10}
      - {at: 10, mode: FS, speed_kmh: 0}
      - {<<: *data, at: 20, mode: FS, brake_percentage: 80}
      - *running
    expect: []

  data holds from its own time:
    recorder:
      - {<<: *data, at: -10, brake_percentage: 80}
      - {<<: *running, at: 5}
      - {<<: *data, at: 20, mode: FS}
      - *running
    expect: [{verdict: breach, at: 20}]

  a snow plough is left alone:
    parameters: {snow_ploughs: "17, 7 8"}
    recorder: [*data, *running, {<<: *running, nid_engine: 8}, {<<: *data, nid_engine: 1}, *running]
    expect: [{verdict: breach, subject: "1"}]

  a gap since the data leaves doubt:
    recorder: [*data, {<<: *running, at: 100}]
    expect: [{verdict: possible, says: gap}]

  a record with no speed before the gap does not settle it:
    recorder: [*data, {<<: *running, speed_kmh: null}, {<<: *running, at: 100}]
    expect: [{verdict: possible, at: 100}]

  no brake percentage, no train data and no speed are not assessed:
    recorder:
      - *data
      - {<<: *running, speed_kmh: null}
      - {<<: *data, nid_engine: 8, brake_percentage: null}
      - *running
      - {<<: *running, nid_engine: 9, mode: OS}
      - {<<: *running, nid_engine: 12, mode: LS}
      - {at: 0, nid_engine: 10, mode: SH}
      - {<<: *data, nid_engine: 11, mode: FS, brake_percentage: 80}
    expect:
      - {verdict: unassessed, subject: "7", says: no speed}
      - {verdict: unassessed, subject: "8", says: brake percentage}
      - {verdict: unassessed, subject: "9", says: brake percentage}
      - {verdict: unassessed, subject: "12", says: brake percentage}

  a recorder with no brake percentage is not assessed:
    recorder: [*running]
    expect: [{verdict: unassessed, subject: null}]
