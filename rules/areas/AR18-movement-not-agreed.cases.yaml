# YARD ends at 800 m on track A. The unit crosses that edge between 0 s and 10 s.
rows:
  - &entry {at: -7200, event: entry_permitted, area: YARD}
  - &exit {at: -7200, event: exit_permitted, area: YARD}
  - &inside {at: 0, mode: FS, d_lrbg_m: 650}
  - &outside {at: 10, d_lrbg_m: 750}

cases:
  leaving and entering with no agreement are breaches:
    signaller: [*entry, *exit]
    recorder: [*inside, *outside, {at: 20, d_lrbg_m: 650}]
    expect:
      - {verdict: breach, subject: YARD, at: 10, says: Unit 7 went out of permanent area YARD}
      - {verdict: breach, subject: YARD, at: 20, says: went into}

  an agreement exactly the window before is correct:
    signaller: [*entry, {<<: *exit, at: -900}]
    recorder: [*inside, *outside]
    expect: []

  an agreement for the unit, late by no more than the clocks' tolerance, is correct:
    signaller: [*entry, {<<: *exit, at: 12, nid_engine: 7}]
    recorder: [*inside, *outside]
    expect: []

  agreements for another time, unit, way or area do not count:
    signaller:
      - {<<: *exit, at: -901}
      - {<<: *exit, at: -60, nid_engine: 8}
      - {<<: *entry, at: -60}
      - {<<: *exit, at: -60, area: TSA}
      - {at: -60, event: area_handed_over, area: YARD}
      - {<<: *exit, at: 13}
    recorder: [*inside, *outside]
    expect: [{verdict: breach, at: 10}]

  running up to the edge is correct:
    signaller: [*entry, *exit]
    recorder: [*inside, {at: 10, d_lrbg_m: 700}]
    expect: []

  crossing by less than the odometry's doubt is possible:
    signaller: [*entry, *exit]
    recorder: [*inside, {at: 10, d_lrbg_m: 705}]
    expect: [{verdict: possible, says: seems to have gone}]

  shunting out into a temporary area needs agreement too:
    signaller: [*entry, *exit, {at: -60, event: area_established, area: TSA, extent: "A:800-1000"}]
    recorder: [{<<: *inside, mode: SH}, *outside]
    expect: [{verdict: breach, says: in SH}]

  shunting out onto unprotected track and back is left to SH01:
    signaller: [*entry, *exit]
    recorder: [{<<: *inside, mode: SH}, *outside, {at: 20, d_lrbg_m: 650}]
    expect: []

  a possession is left alone:
    network: {markers: "marker,kind,track,position_m,direction\nB,system_border,A,2600,both"}
    signaller: [*entry, *exit, {<<: *exit, area: POS}, {at: -60, event: area_established, area: POS}]
    recorder: [{<<: *inside, nid_bg: 3, q_dlrbg: reverse, d_lrbg_m: 550}, {at: 10, d_lrbg_m: 450}]
    expect: []

  a way for which the log has no agreements is not assessed:
    network: {areas: "area,kind,track,from_m,to_m\nYARD,permanent,A,200,800\nDEPOT,permanent,S,0,600"}
    signaller: [*entry]
    recorder: [*inside, *outside]
    expect:
      - {verdict: unassessed, subject: YARD, says: agreement to leave the area}
      - {verdict: unassessed, subject: DEPOT, says: agreement to enter or leave the area}

  a crossing in a gap is not assessed, though there is an agreement in it:
    signaller: [*entry, {<<: *exit, at: 30}]
    recorder: [*inside, {<<: *outside, at: 5000}]
    expect: [{verdict: unassessed, subject: YARD, says: gap}]

  a window that the signaller log does not cover is not assessed:
    signaller: [*entry, *exit]
    recorder: [{<<: *inside, at: -35101}, {<<: *outside, at: -35090}]
    expect: [{verdict: unassessed, subject: YARD, says: does not cover}]

  a long run is judged by the records either side of the edge:
    signaller: [*entry, {<<: *exit, at: -901}]
    recorder:
      - {<<: *inside, at: -240, d_lrbg_m: 200}
      - {at: -180}
      - {at: -120}
      - {at: -60}
      - {at: -10}
      - {at: 0, d_lrbg_m: 699}
      - {at: 10, d_lrbg_m: 701}
      - {at: 55}
      - {at: 100, nid_bg: 2, d_lrbg_m: 10}
      - {at: 160}
    expect: [{verdict: breach, at: 10}]

  a crossing somewhere in a long time at an unknown place is not assessed:
    parameters: {authorisation_window_s: 60}
    signaller: [*entry, *exit]
    recorder: [*inside, {at: 30, nid_bg: 99}, {<<: *outside, at: 61, nid_bg: 1}]
    expect: [{verdict: unassessed, says: not known for long}]
