# POS runs from 2000 m to the border at 2600 m on track A. The unit leaves it downwards, between 10 s and 20 s.
rows:
  - &network
    markers: "marker,kind,track,position_m,direction\nB,system_border,A,2600,both"
    levels: "level,track,from_m,to_m\n2,A,0,2600\n0,A,2600,3000"
  - &pos {at: -3600, event: area_established, area: POS}
  - &standing {at: 0, mode: SB, level: 0, nid_bg: 3, q_dlrbg: reverse, d_lrbg_m: 550}
  - &starting {at: 10, mode: UN}
  - &outside {at: 20, d_lrbg_m: 450}
  - &next {event: area_established, area: TSA, kind: possession}

cases:
  leaving in level 0 onto level 2 track is a breach:
    network: *network
    signaller: [*pos, {<<: *pos, area: TSA}, {<<: *next, area: FAR, at: -60, extent: "S:0-100"}]
    recorder: [*standing, *starting, *outside]
    expect: [{verdict: breach, subject: POS, at: 20, says: in level 0 and mode UN}]

  leaving in level 2 is correct:
    network: {<<: *network, levels: null}
    signaller: [*pos]
    recorder: [*standing, {at: 10, mode: SR, level: 2}, *outside]
    expect: []

  leaving onto track of the unit's own level is correct:
    network: *network
    signaller: [*pos]
    recorder: [*standing, *starting, {at: 50, d_lrbg_m: 1150}]
    expect: []

  coming in, and leaving a yard, are left alone:
    network: *network
    signaller: [*pos, {at: -60, event: exit_permitted, area: YARD}]
    recorder: [{<<: *standing, mode: UN, d_lrbg_m: 1150}, {at: 10, d_lrbg_m: 1050}, {at: 20, mode: SB}]
    recorder_2: [{at: 0, nid_engine: 8, mode: UN, level: 0}, {at: 30, d_lrbg_m: 750}]
    expect: []

  a possession away from the border is left alone:
    network: *network
    signaller: [{<<: *pos, extent: "A:2000-2599"}]
    recorder: [*standing, *starting, *outside]
    expect: []

  moving into the next possession is correct, within the clocks' tolerance:
    network: *network
    signaller: [*pos, {<<: *next, at: 22}, {at: 118, event: area_ended, area: TSA}]
    recorder: [*standing, *starting, *outside]
    recorder_2: [{<<: *standing, at: 100, nid_engine: 8}, {<<: *starting, at: 110}, {<<: *outside, at: 120}]
    expect: []

  a possession that is not then in force does not help:
    network: *network
    signaller: [*pos, {<<: *next, at: -60}, {at: 17, event: area_ended, area: TSA}, {<<: *next, at: 23}]
    recorder: [*standing, *starting, *outside]
    expect: [{verdict: breach}]

  leaving in SH onto unprotected track is left to SH01:
    network: *network
    signaller: [*pos]
    recorder: [{<<: *standing, mode: SH}, *outside]
    expect: []

  leaving in SH into a temporary area is a breach, whatever marker it passes:
    network: {<<: *network, markers: "marker,kind,track,position_m,direction\nB,system_border,A,2600,both\nD,danger_point,A,2000,down"}
    signaller: [*pos, {<<: *pos, area: TSA}]
    recorder: [{<<: *standing, mode: SH}, *outside]
    expect: [{verdict: breach, says: mode SH}]

  leaving in SH across the border is left to AR11:
    network: {<<: *network, levels: null}
    signaller: [*pos, {at: -60, event: sh_permitted, nid_engine: 7}]
    recorder: [{<<: *standing, mode: SH}, {at: 50, d_lrbg_m: 1150}]
    expect: []

  track of no stated level makes it possible:
    network: {<<: *network, levels: "level,track,from_m,to_m\n1,A,0,2600"}
    signaller: [*pos]
    recorder: [*standing, *starting, *outside]
    expect: [{verdict: possible, says: levels.csv}]

  an exit within the odometry's doubt is possible:
    network: *network
    signaller: [*pos]
    recorder: [*standing, *starting, {at: 20, d_lrbg_m: 495}]
    expect: [{verdict: possible, says: odometry}]

  a record with no level is not assessed:
    network: *network
    without: [level]
    signaller: [*pos]
    recorder: [*standing, *starting, *outside]
    expect: [{verdict: unassessed, subject: POS, says: no level}]

  an exit in a gap is not assessed:
    network: *network
    signaller: [*pos]
    recorder: [*standing, *starting, {<<: *outside, at: 71}]
    expect: [{verdict: unassessed, subject: POS, says: gap}]
