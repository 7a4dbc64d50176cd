# The marker is at 700 m on track A, and YARD ends at 800 m. The unit passes it between 0 s and 10 s.
rows:
  - &marker {markers: "marker,kind,track,position_m,direction\nD,danger_point,A,700,up"}
  - &quiet {at: -7200, event: route_released, route: R}
  - &before {at: 0, d_lrbg_m: 580}
  - &past {at: 10, d_lrbg_m: 620}
  - &permitted {event: sh_permitted, nid_engine: 7}
  - &override {event: override_authorised, nid_engine: 7}
  - &route {at: -60, event: route_set, route: OUT}

cases:
  passing with no authority is a breach, though the exit was agreed:
    network: *marker
    signaller: [{at: -60, event: exit_permitted, area: YARD, nid_engine: 7}]
    recorder: [*before, *past]
    expect: [{verdict: breach, subject: "7", area: YARD, at: 10, says: Unit 7 passed danger point marker D}]

  stopping at the marker is correct:
    network: *marker
    signaller: [*quiet]
    recorder: [*before, {at: 10, d_lrbg_m: 600}]
    expect: []

  passing it from behind, in another mode, or a border, is correct:
    network: {markers: "marker,kind,track,position_m,direction\nD,danger_point,A,700,up\nB,system_border,A,690,up"}
    signaller: [*quiet]
    recorder: [{at: 0, d_lrbg_m: 620}, {at: 10, d_lrbg_m: 580}, {at: 20, mode: FS}, {at: 30, d_lrbg_m: 620}]
    expect: []

  a permission within the clocks' tolerance is an authority:
    network: *marker
    signaller: [{<<: *permitted, at: -60, until: -2}, {<<: *permitted, at: 112, extent: "A:900-1000"}]
    recorder: [*before, *past, {at: 60, d_lrbg_m: 580}, {at: 100}, {<<: *past, at: 110}]
    expect: []

  a permission that ended just before midnight, or starts just after, still counts:
    network: *marker
    signaller:
      - *quiet
      - {<<: *permitted, at: 50000, until: 50340}
      - {<<: *permitted, at: 50000, until: 50310, nid_engine: 9}
      - {<<: *permitted, at: 50401, nid_engine: 8}
    recorder: [{<<: *before, at: 50341}, {<<: *past, at: 50401}]
    recorder_2: [{<<: *before, at: 50390, nid_engine: 8}, {<<: *past, at: 50399}]
    recorder_3: [{<<: *before, at: 50300, nid_engine: 9}, {at: 50350, d_lrbg_m: 600}, {<<: *past, at: 50405}]
    expect: []

  authorities for another time, unit or track do not count:
    network: *marker
    signaller:
      - {<<: *override, at: -903}
      - {<<: *permitted, at: -60, until: -3}
      - {<<: *permitted, at: -60, nid_engine: 8}
      - {<<: *permitted, at: -60, extent: "A:0-700"}
      - {<<: *route, extent: "A:0-200"}
      - {<<: *permitted, at: 13}
    recorder: [*before, *past]
    expect: [{verdict: breach}]

  an authorised override is an authority:
    network: *marker
    signaller: [{<<: *override, at: -900}]
    recorder: [*before, *past]
    expect: []

  a route from the area's edge is an authority:
    network: *marker
    signaller: [{<<: *route, extent: "A:800-1400"}]
    recorder: [*before, *past]
    expect: []

  so is a temporary area that adjoins:
    network: {<<: *marker, areas: "area,kind,track,from_m,to_m\nYARD,permanent,A,200,800\nDEPOT,permanent,S,0,600"}
    signaller: [{at: -60, event: area_established, area: NECK, kind: temporary, extent: "A:800-1000"}]
    recorder: [*before, *past]
    expect: []

  a route further out makes it possible:
    network: *marker
    signaller:
      - {<<: *override, at: -7200}
      - {at: -60, event: area_established, area: BACK, kind: possession, extent: "A:600-690"}
      - {<<: *route, route: UP-TO-TSA}
    recorder: [*before, *past]
    expect: [{verdict: possible, area: YARD, says: passed danger point}]

  a route of unknown extent makes it possible:
    network: *marker
    signaller: [*route]
    recorder: [*before, *past]
    expect: [{verdict: possible}]

  passing by less than the odometry's doubt is possible:
    network: *marker
    signaller: [*quiet]
    recorder: [*before, {at: 10, d_lrbg_m: 605}]
    expect: [{verdict: possible, says: seems to have passed}]

  going on out of the area is left to SH01:
    network: *marker
    signaller: [*quiet]
    recorder: [*before, *past, {at: 30, d_lrbg_m: 750}]
    expect: []

  going on to a stop aspect is left to SH06:
    network: *marker
    signaller: [*quiet]
    recorder: [*before, *past, {at: 15, telegram: {NID_BG: 9, packets: [{NID_PACKET: 132}]}}]
    expect: []

  a marker with no direction is not assessed:
    network: {markers: "marker,kind,track,position_m,direction\nD,danger_point,A,700,"}
    signaller: [*quiet]
    recorder: [*before, *past]
    expect: [{verdict: unassessed, subject: "7", says: no direction}]

  a day that the signaller log lacks is not assessed:
    network: *marker
    signaller: [{<<: *quiet, at: -86400}]
    recorder: [*before, *past]
    expect: [{verdict: unassessed, subject: "7", says: does not cover}]
