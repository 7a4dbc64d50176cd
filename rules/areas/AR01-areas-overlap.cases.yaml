rows:
  - &tsa {at: -600, event: area_established, area: TSA}
  - &pos {at: 0, event: area_established, area: POS}
  - &long_pos {<<: *pos, extent: "A:1999-2600"}

cases:
  an area established one metre over another is a breach:
    signaller: [*tsa, *long_pos]
    expect: [{verdict: breach, subject: POS, at: 0, says: TSA (1999-2000 m on track A)}]

  areas that only touch are correct:
    signaller: [*tsa, *pos]
    expect: []

  the same metres on another track are correct:
    signaller: [{<<: *tsa, extent: "B:2000-2600"}, *pos]
    expect: []

  a permanent area may be overlapped:
    signaller: [{<<: *pos, extent: "A:100-900"}]
    expect: []

  an area ended on the row before is out of the way:
    signaller: [*tsa, {at: 0, event: area_ended, area: TSA}, *long_pos]
    expect: []

  an area ended on the row after was still in force:
    signaller: [*tsa, *long_pos, {at: 0, event: area_ended, area: TSA}]
    expect: [{verdict: breach, subject: POS}]

  an area first seen ending was in force from the start of the log:
    signaller: [*long_pos, {at: 600, event: area_ended, area: TSA}]
    expect: [{verdict: breach, subject: POS, at: 0}]

  only the part that was handed back is free:
    signaller:
      - *tsa
      - {at: -60, event: area_ended, area: TSA, extent: "A:1800-2000"}
      - {<<: *pos, extent: "A:1800-2600"}
      - {at: 60, event: area_established, area: WORKS, kind: possession, extent: "A:1700-1800"}
    expect: [{verdict: breach, subject: WORKS, at: 60}]

  a plan's extent holds for one establishment:
    signaller:
      - *tsa
      - {at: -60, event: area_planned, area: POS, extent: "A:1900-2600"}
      - *pos
      - {at: 60, event: area_ended, area: POS}
      - {<<: *pos, at: 120}
    expect: [{verdict: breach, subject: POS, at: 0}]

  overlapping two areas is one finding:
    signaller: [*tsa, *pos, {at: 60, event: area_established, area: WORKS, kind: possession, extent: "A:1900-2100"}]
    expect: [{verdict: breach, subject: WORKS}]

  an area with no known extent is not assessed:
    signaller: [*tsa, {<<: *pos, area: WORKS, kind: possession}]
    expect: [{verdict: unassessed, subject: WORKS, says: extent}]

  an area that may have ended on a missing day is not assessed:
    signaller: [*tsa]
    signaller_2: [{<<: *long_pos, at: 172800}]
    expect: [{verdict: unassessed, subject: POS, at: 172800}]

  a sure overlap is reported without an unsure one beside it:
    signaller: [{<<: *tsa, at: -900, area: WORKS, kind: possession}, *tsa, *long_pos]
    expect:
      - {verdict: unassessed, subject: TSA}
      - {verdict: breach, subject: POS, says: held by TSA (1999-2000 m on track A)., records: 2}

  a route is not another area:
    signaller: [{at: -900, event: route_set, route: INTO-TSA}, *tsa]
    expect: []
