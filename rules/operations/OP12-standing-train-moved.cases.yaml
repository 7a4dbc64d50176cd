rows:
  - &entry {at: -30, event: occupied_entry_set, nid_engine: 7, standing_engine: 8, extent: "A:850-1150"}
  - &arriving  # It enters at 0 and stands at 40.
    - {at: -10, mode: OS, speed_kmh: 15, d_lrbg_m: 720}
    - {at: 0, d_lrbg_m: 760}
    - {at: 30, d_lrbg_m: 880}
    - {at: 40, d_lrbg_m: 900, speed_kmh: 0}
    - {at: 50, speed_kmh: 3}
  - &standing {at: -20, nid_engine: 8, mode: FS, d_lrbg_m: 1000}

cases:
  moving while the other runs in is one breach:
    signaller: [*entry]
    recorder: *arriving
    recorder_2: [*standing, {at: 1, speed_kmh: 3}, {at: 2}, {at: 10, speed_kmh: 0}, {at: 45}]
    expect: [{verdict: breach, subject: "8", at: 1, says: "at 1100 m on track A, while unit 7 was running"}]

  moving before the other enters, or once it stands, is correct:
    signaller: [*entry]
    recorder: *arriving
    recorder_2: [*standing, {at: -1, speed_kmh: 3}, {at: 10, speed_kmh: 0}, {at: 40, speed_kmh: 3}, {at: 50}]
    expect: []

  a train that has already left the section is correct:
    signaller: [*entry]
    recorder: *arriving
    recorder_2: [*standing, {at: 10, speed_kmh: 30, d_lrbg_m: 1051}, {at: 45}]
    expect: []

  moving within the clock tolerance of the entry is possible:
    signaller: [*entry]
    recorder: *arriving
    recorder_2: [*standing, {at: 0, speed_kmh: 3}, {at: 10, speed_kmh: 0}]
    expect: [{verdict: possible, at: 0}]

  moving within the clock tolerance of the other's last movement is possible:
    signaller: [*entry]
    recorder: *arriving
    recorder_2: [*standing, {at: 29, speed_kmh: 3}]
    expect: [{verdict: possible, at: 29}]

  moving at the section's edge is possible:
    signaller: [*entry]
    recorder: *arriving
    recorder_2: [*standing, {at: 10, speed_kmh: 3, d_lrbg_m: 1046}]
    expect: [{verdict: possible, at: 10}]

  a standing unit that no log shows is not assessed:
    signaller: [*entry]
    recorder: *arriving
    expect: [{verdict: unassessed, subject: "8", says: standing unit's speed}]

  an arrival that no log shows, and a row that leaves things out, are not assessed:
    signaller: [*entry, {<<: *entry, nid_engine: 5, standing_engine: null}, {<<: *entry, standing_engine: 6, extent: null}]
    recorder: [*standing]
    expect:
      - {verdict: unassessed, subject: "8", says: unit 7 running}
      - {verdict: unassessed, subject: "5", says: no standing unit}
      - {verdict: unassessed, subject: "6", says: no section}

  moving exactly the tolerance before the other's last movement is a breach:
    signaller: [*entry]
    recorder: *arriving
    recorder_2: [*standing, {at: 28, speed_kmh: 3}]
    expect: [{verdict: breach, at: 28}]

  moving with an unknown odometry doubt is possible:
    signaller: [*entry]
    recorder: *arriving
    recorder_2: [*standing, {at: 10, speed_kmh: 3, l_doubtover_m: null}]
    expect: [{verdict: possible, at: 10}]

  a clock that was set back is not assessed:
    signaller: [*entry]
    recorder: *arriving
    recorder_2: [{<<: *standing, at: -40}, {at: 10}, {at: 60}, {at: 50}]
    expect: [{verdict: unassessed, subject: "8", says: clock}]
