# The unit runs up track A from 1300 m. TSA begins at 1400 m.
rows:
  - &established {at: -3600, event: area_established, area: TSA}
  - &outside {at: -10, mode: SR, speed_kmh: 10, nid_bg: 3, d_lrbg_m: 200}
  - &inside {at: 0, mode: SR, speed_kmh: 10, nid_bg: 3, d_lrbg_m: 50}
  - &border {markers: "marker,kind,track,position_m,direction\nB,system_border,A,2000,both"}
  - &possession {<<: *established, kind: possession}

cases:
  moving on in SR for longer than the window is a breach:
    signaller: [*established]
    recorder: [*outside, *inside, {at: 60}, {at: 120}, {at: 121}, {at: 130, speed_kmh: 0}, {at: 135, mode: SH}]
    expect: [{verdict: breach, basis: rule, subject: TSA, at: 0, until: 121, observed: 121, limit: 120}]

  moving for exactly the window and then standing is correct:
    signaller: [*established]
    recorder: [*outside, *inside, {at: 60}, {at: 120}, {at: 130, speed_kmh: 0}, {at: 180}, {at: 185, mode: SH}]
    expect: []

  a spell that ends with a movement authority is a departure:
    signaller: [*established]
    recorder: [*inside, {at: 60}, {at: 120}, {at: 150}, {at: 155, mode: FS}]
    recorder_2: [{<<: *inside, nid_engine: 8}, {at: 60}, {at: 120}, {at: 150}, {at: 155, mode: OS}]
    recorder_3: [{<<: *inside, nid_engine: 9}, {at: 60}, {at: 120}, {at: 150}, {at: 155, mode: LS}]
    expect: []

  running through the area is correct:
    signaller: [*established]
    recorder: [*outside, *inside, {at: 60}, {at: 120}, {at: 150}, {at: 180, q_dlrbg: reverse, d_lrbg_m: 600}, {at: 190, mode: SB}]
    expect: []

  a spell that starts inside a permanent area is advice:
    recorder: [{at: 0, mode: SR, speed_kmh: 10}, {at: 60}, {at: 120}, {at: 150}, {at: 155, mode: SB}]
    expect: [{verdict: breach, basis: advice, subject: YARD}]

  level 0 in a possession at a system border is a breach of the rule:
    network: *border
    signaller: [*possession]
    recorder: [{<<: *inside, mode: UN, level: 0}, {at: 60}, {at: 120}, {at: 150}, {at: 155, mode: SB}]
    expect: [{verdict: breach, basis: rule, subject: TSA, says: in UN}]

  before the edition that asks for SH there it is advice:
    network: *border
    parameters: {sh_change_window_s: 10}
    signaller: [{<<: *possession, at: -115600000}, {at: -115000000, event: area_ended, area: TSA}]
    recorder:
      - {<<: *outside, at: -115552811, mode: UN}
      - {<<: *inside, at: -115552801, mode: UN}
      - {at: -115552790}
      - {at: -115552785, mode: SB}
    recorder_2: [{<<: *inside, at: -115552800, mode: UN, nid_engine: 8}, {at: -115552780}, {at: -115552770, mode: SB}]
    expect: [{verdict: breach, basis: advice, says: Unit 7}, {verdict: breach, basis: rule, says: Unit 8}]

  level 0 in any other area is left alone:
    signaller: [*possession]
    recorder: [{<<: *inside, mode: UN, level: 0}, {at: 60}, {at: 120}, {at: 150}, {at: 155, mode: SB}]
    expect: []

  time within the odometry's doubt of the edge makes it possible:
    signaller: [*established]
    recorder: [*outside, {<<: *inside, d_lrbg_m: 96}, {at: 10, d_lrbg_m: 50}, {at: 70}, {at: 130}, {at: 135, mode: SH}]
    expect: [{verdict: possible, says: track circuits}]

  an unknown doubt makes it possible:
    signaller: [*established]
    without: [l_doubtover_m]
    recorder: [*outside, *inside, {at: 60}, {at: 120}, {at: 150}, {at: 155, mode: SH}]
    expect: [{verdict: possible}]

  a recorder that stops first makes it possible:
    signaller: [*established]
    recorder: [*outside, *inside, {at: 60}, {at: 120}, {at: 150}]
    expect: [{verdict: possible, says: fuller download}]

  a record with no speed is not assessed:
    signaller: [*established]
    recorder: [*outside, *inside, {at: 60}, {at: 120}, {at: 150, speed_kmh: null}, {at: 155, mode: SH}]
    expect: [{verdict: unassessed, subject: TSA, says: no speed}]

  a log with no speeds is not assessed:
    without: [speed_kmh]
    recorder: [{at: 0, mode: SR}, {at: 60}, {at: 120}, {at: 150}, {at: 155, mode: SB}]
    expect: [{verdict: unassessed, subject: YARD, says: no speed}]

  an unknown position is not assessed:
    recorder: [{<<: *inside, nid_bg: 99}, {at: 60}, {at: 120}, {at: 150}, {at: 155, mode: SB}]
    expect: [{verdict: unassessed, subject: "7", says: unknown}]

  a unit that may be on the siding is not assessed:
    signaller: [*established]
    recorder: [{<<: *inside, nid_bg: 2, d_lrbg_m: 450}, {at: 60}, {at: 120}, {at: 150}, {at: 155, mode: SB}]
    expect: [{verdict: unassessed, subject: TSA, says: several tracks}]
