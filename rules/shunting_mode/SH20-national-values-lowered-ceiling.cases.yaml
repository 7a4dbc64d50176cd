rows:
  - &values_40 {NID_BG: 1, packets: [{NID_PACKET: 3, V_NVSHUNT: 8}]}
  - &values_20 {NID_BG: 2, packets: [{NID_PACKET: 3, V_NVSHUNT: 4}]}

cases:
  a ceiling lowered below the speed is a breach:
    recorder: [{at: 0, speed_kmh: 42, telegram: *values_40}, {at: 10, telegram: *values_20}, {at: 15}]
    expect: [{verdict: breach, at: 10, observed: 42, limit: 20, says: from 40 to 20 km/h at 10:00:10}]

  a speed within the new ceiling's tolerance is correct:
    recorder: [{at: 0, speed_kmh: 30, telegram: *values_40}, {at: 10, speed_kmh: 22, telegram: *values_20}]
    expect: []

  a unit that was over the old ceiling too is left to SH05:
    recorder: [{at: 0, speed_kmh: 42.5, telegram: *values_40}, {at: 10, telegram: *values_20}]
    expect: []

  values received in PS or before a change of mode lower nothing under a driver:
    recorder:
      - {at: 0, mode: PS, speed_kmh: 30, telegram: *values_40}
      - {at: 10, telegram: *values_20}
      - {at: 0, nid_engine: 8, telegram: *values_40}
      - {at: 10, mode: SH, telegram: *values_20}
    expect: []

  an old ceiling that the logs never show makes it possible:
    recorder: [{at: 0, speed_kmh: 25}, {at: 10, telegram: *values_20}]
    expect: [{verdict: possible, says: which ceiling it held before}]

  values for further on, or for a direction that cannot be told, make it possible:
    parameters: {v_nvshunt_kmh: 30}
    recorder:
      - {at: 0, speed_kmh: 25}
      - {at: 10, telegram: {NID_BG: 2, packets: [{NID_PACKET: 3, V_NVSHUNT: 4, D_VALIDNV: 100}]}}
      - {at: 0, nid_engine: 8}
      - {at: 10, telegram: {NID_BG: 2, packets: [{NID_PACKET: 3, V_NVSHUNT: 4, Q_DIR: 1}]}}
      - {at: 0, nid_engine: 9}
      - {at: 10, telegram: {NID_BG: 2, packets: [{NID_PACKET: 3, V_NVSHUNT: 4, D_VALIDNV: 32767}]}}
    expect:
      - {verdict: possible, subject: "7", says: announced}
      - {verdict: possible, subject: "8", says: one direction}
      - {verdict: breach, subject: "9"}

  a record with no speed is not assessed, if the ceiling falls there:
    recorder: [{at: 0, speed_kmh: null, telegram: *values_40}, {at: 10, telegram: *values_20}, {at: 20}]
    expect: [{verdict: unassessed, at: 10, says: no speed}]

  a telegram with no content is not assessed:
    recorder: [{at: 0, telegram: *values_40}, {at: 10, nid_message: 6}]
    expect: [{verdict: unassessed, at: 10, says: cannot be decoded}]

  a speed in steps of 5 km/h is a breach only a whole step over:
    recorder_format: SUBSET-027 2.3.0
    parameters: {speed_tolerance_kmh: 0}
    recorder:
      - {at: 0, speed_kmh: 25, telegram: *values_40}
      - {at: 10, telegram: *values_20}
      - {at: 0, nid_engine: 8, speed_kmh: 30, telegram: *values_40}
      - {at: 10, telegram: *values_20}
    expect: [{verdict: possible, subject: "7", says: steps of 5}, {verdict: breach, subject: "8"}]
