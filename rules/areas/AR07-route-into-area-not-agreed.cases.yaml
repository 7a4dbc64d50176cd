rows:
  - &established {at: -3600, event: area_established, area: TSA}
  - &agreed {event: entry_permitted, area: TSA}
  - &set {at: 0, event: route_set, route: INTO-TSA}

cases:
  a route set into an area with no agreement is a breach of advice:
    signaller: [*established, *set]
    expect: [{verdict: breach, basis: advice, subject: TSA, at: 0, says: Route INTO-TSA was set at 10:00:00}]

  an agreement exactly the window before is correct:
    signaller: [*established, {<<: *agreed, at: -900}, *set]
    expect: []

  an agreement just older than the window has lapsed:
    signaller: [*established, {<<: *agreed, at: -901}, *set]
    expect: [{verdict: breach, at: 0, says: 15 min}]

  an agreement on the row after is too late:
    signaller: [*established, *set, {<<: *agreed, at: 0}]
    expect: [{verdict: breach, at: 0}]

  a route through two areas needs the agreement of each:
    signaller: [*established, {<<: *established, area: POS}, {<<: *agreed, at: -60}, {<<: *set, extent: "A:1000-2200"}]
    expect: [{verdict: breach, subject: POS}]

  a route up to the area's edge is correct:
    signaller: [*established, {<<: *set, route: UP-TO-TSA}]
    expect: []

  a route into a part that was handed back is correct:
    signaller: [*established, {at: -60, event: area_ended, area: TSA, extent: "A:1400-1600"}, *set]
    expect: []

  a route into a permanent area is left alone:
    signaller: [*established, {<<: *set, extent: "A:0-500"}]
    expect: []

  a route with no known extent is not assessed:
    signaller: [*established, {<<: *set, route: UNLISTED}]
    expect: [{verdict: unassessed, subject: TSA, says: UNLISTED}]

  an area that may have ended on a missing day is not assessed:
    signaller: [*established]
    signaller_2: [{<<: *set, at: 172800}]
    expect: [{verdict: unassessed, subject: TSA}]

  the window must lie within the log:
    signaller: [{<<: *established, at: -36000}, {<<: *set, at: -35101}, {<<: *set, at: -35100}]
    expect: [{verdict: unassessed, at: -35101, says: does not cover}, {verdict: breach, at: -35100}]

  another event of the area is no agreement:
    signaller: [*established, {<<: *agreed, at: -60, event: area_handed_over}, *set]
    expect: [{verdict: breach, at: 0}]

  an area established over a route is not this rule's:
    signaller: [*set, {<<: *established, at: 60}]
    expect: []
