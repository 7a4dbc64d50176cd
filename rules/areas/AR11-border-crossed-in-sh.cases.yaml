# The border is at 2000 m on track A, between TSA and POS. The unit crosses it between 0 s and 10 s.
rows:
  - &border {markers: "marker,kind,track,position_m,direction\nB,system_border,A,2000,both"}
  - &tsa {at: -3600, event: area_established, area: TSA}
  - &pos {at: -3600, event: area_established, area: POS}
  - &permitted {at: -3000, event: crossover_permitted, marker: B}
  - &before {at: 0, nid_bg: 3, q_dlrbg: reverse, d_lrbg_m: 480}
  - &past {at: 10, d_lrbg_m: 520}
  - &allowed {at: -3600, event: sh_permitted, nid_engine: 7}

cases:
  crossing from a temporary area with no permission is a breach:
    network: *border
    signaller: [*tsa, *pos, *permitted, {at: -5, event: override_authorised, nid_engine: 7, marker: B}]
    recorder: [*before, *past, {at: 20, d_lrbg_m: 480}]
    expect:
      - {verdict: breach, subject: "7", at: 10, says: Unit 7 crossed system border B}
      - {verdict: breach, subject: "7", at: 20}

  possessions on both sides need no permission:
    network: *border
    signaller: [{<<: *tsa, kind: possession}, *pos]
    recorder: [*before, *past]
    expect: []

  possessions within the clocks' tolerance of the crossing count:
    network: *border
    signaller: [*allowed, {<<: *tsa, kind: possession}, *permitted, {at: -2, event: area_ended, area: TSA}, {<<: *pos, at: 12}]
    recorder: [*before, *past]
    expect: []

  a possession that ended earlier does not:
    network: *border
    signaller: [*allowed, {<<: *tsa, kind: possession}, *pos, *permitted, {at: -3, event: area_ended, area: TSA}]
    recorder: [*before, *past]
    expect: [{verdict: breach}]

  nor does one that starts later:
    network: *border
    signaller: [*allowed, {<<: *tsa, kind: possession}, *permitted, {<<: *pos, at: 13}]
    recorder: [*before, *past]
    expect: [{verdict: breach}]

  a permission exactly the window before is correct:
    network: *border
    signaller: [*tsa, *pos, {<<: *permitted, at: -900}]
    recorder: [*before, *past]
    expect: []

  a permission late by no more than the clocks' tolerance is correct:
    network: *border
    signaller: [*tsa, *pos, {<<: *permitted, at: 12, nid_engine: 7}]
    recorder: [*before, *past]
    expect: []

  permissions too early, too late, for another unit or for another border do not count:
    network: *border
    signaller:
      - *tsa
      - *pos
      - {<<: *permitted, at: -901}
      - {<<: *permitted, at: -10, nid_engine: 8}
      - {<<: *permitted, at: -10, marker: C}
      - {<<: *permitted, at: 13}
    recorder: [*before, *past]
    expect: [{verdict: breach}]

  running up to the border, or past another marker, is correct:
    network: {markers: "marker,kind,track,position_m,direction\nB,system_border,A,2000,both\nD,danger_point,A,1990,up"}
    signaller: [*tsa, *pos, *permitted]
    recorder: [*before, {at: 10, d_lrbg_m: 500}]
    expect: []

  a border where two tracks meet is crossed too:
    network: {markers: "marker,kind,track,position_m,direction\nB,system_border,A,3000,"}
    signaller: [*allowed, *permitted]
    recorder: [{<<: *before, d_lrbg_m: 1480}, {at: 5, d_lrbg_m: 1500}, {at: 10, d_lrbg_m: 1520}]
    expect: [{verdict: breach, at: 10}]

  a crossing within the odometry's doubt is possible:
    network: *border
    signaller: [*tsa, *pos, *permitted]
    recorder: [*before, {at: 10, d_lrbg_m: 505}]
    expect: [{verdict: possible, says: seems to have crossed}]

  a crossing onto unprotected track is left to SH01:
    network: *border
    signaller: [*tsa, *permitted]
    recorder: [*before, *past]
    expect: []

  a unit that may have taken the siding is not assessed:
    network: {markers: "marker,kind,track,position_m,direction\nB,system_border,A,1300,both"}
    signaller: [*allowed, *permitted]
    recorder: [{at: 0, nid_bg: 2, d_lrbg_m: 150}, {at: 30, d_lrbg_m: 350}]
    expect: [{verdict: unassessed, says: several tracks}]

  a log that never records a crossover is not assessed:
    network: *border
    signaller: [*tsa, *pos]
    recorder: [*before, *past]
    expect: [{verdict: unassessed, subject: "7", says: never records}]

  possessions that end just before midnight, or start just after, still count:
    network: *border
    signaller:
      - *allowed
      - {<<: *allowed, nid_engine: 8}
      - {<<: *allowed, nid_engine: 9}
      - {<<: *tsa, area: EARLY, kind: possession, extent: "A:1800-1850"}
      - {<<: *tsa, kind: possession}
      - *pos
      - *permitted
      - {at: 50310, event: area_ended, area: EARLY}
      - {at: 50338, event: area_ended, area: TSA}
      - {<<: *tsa, at: 50401, area: NEXT, kind: possession, extent: "A:1900-1950"}
    recorder: [{<<: *before, at: 50340}, {<<: *past, at: 50400}]
    recorder_2: [{<<: *before, at: 50390, nid_engine: 8, d_lrbg_m: 440}, {<<: *past, at: 50399}]
    recorder_3:  # It waits on the border for longer than a gap.
      - {<<: *before, at: 50300, nid_engine: 9, d_lrbg_m: 340}
      - {at: 50350, d_lrbg_m: 500}
      - {<<: *past, at: 50405}
    expect: []
