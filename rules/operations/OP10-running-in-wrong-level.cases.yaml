rows:
  - &network
    levels: "level,track,from_m,to_m\n0,A,0,900\n2,A,900,3000\n2,B,2000,5000\n3,B,2000,5000\n"
    markers: "marker,kind,track,position_m,direction\nBORDER,system_border,A,900,both\n"
  - &wrong {at: 0, mode: UN, level: 0, speed_kmh: 20, nid_bg: 3, q_dlrbg: reverse, d_lrbg_m: 600}  # At 2100 m on A.
  - &running [*wrong, {at: 60}, {at: 120}, {at: 121}]
  - &shunting [{<<: *wrong, mode: SH}, {at: 60}, {at: 120}, {at: 121}]

cases:
  running on beyond the grace is a breach:
    network: *network
    recorder: *running
    expect: [{verdict: breach, subject: "7", at: 0, until: 121, observed: 121, says: "in level 0 from 10:00:00"}]

  stopping within the grace is correct:
    network: *network
    recorder: [*wrong, {at: 60}, {at: 120}, {at: 130, speed_kmh: 0}, {at: 140, speed_kmh: 5}]
    expect: []

  either level of a stretch that has two is correct:
    network: *network
    recorder: [{<<: *wrong, mode: FS, level: 3, nid_bg: 5}, {at: 60}, {at: 120}, {at: 180}]
    expect: []

  a unit that missed the border is seen under its old LRBG, as surely as its odometry allows:
    network: *network
    recorder:
      - {<<: *wrong, nid_bg: 1, q_dlrbg: nominal, d_lrbg_m: 805}
      - {at: 1, d_lrbg_m: 806}
      - {at: 60}
      - {at: 120}
      - {at: 121}
      - {at: 130, l_doubtover_m: null}
    expect: [{verdict: possible, at: 0, says: odometry}]

  an instruction allows it:
    network: *network
    signaller: [{at: -60, event: instruction_issued, nid_engine: 7, instruction: 1}]
    recorder: *running
    expect: []

  shunting that began in the wrong level is a breach:
    network: *network
    recorder: *shunting
    expect: [{verdict: breach}]

  shunting in a possession is correct:
    network: *network
    signaller: [{at: -60, event: area_established, area: POS}]
    recorder: *shunting
    expect: []

  shunting over the border is left to AR11:
    network: *network
    recorder: [{at: -60, level: 0}, {<<: *wrong, mode: SH}, {at: 60}, {at: 120}, {at: 121}]
    expect: []

  leaving a possession at the border is left to AR12:
    network: *network
    signaller: [{at: -60, event: area_established, area: POS, extent: "A:900-2100"}]
    recorder: [*wrong, {at: 60, d_lrbg_m: 700}, {at: 120}, {at: 180}, {at: 240}]
    expect: []

  running with no level or position for longer than the grace is not assessed:
    network: *network
    recorder:
      - {<<: *wrong, level: null}
      - {at: 121}
      - {<<: *wrong, nid_engine: 8, nid_bg: 4}
      - {at: 121}
      - {<<: *wrong, nid_engine: 9, nid_bg: null}
      - {at: 120}
    expect: [{verdict: unassessed, subject: "7"}, {verdict: unassessed, subject: "8"}]

  a network with no levels is not assessed:
    recorder: *running
    expect: [{verdict: unassessed, subject: null, says: levels.csv}]
