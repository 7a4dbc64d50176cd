rows:
  - &established {at: -600, event: area_established, area: TSA}
  - &set {at: -60, event: route_set, route: INTO-TSA}
  - &ended {at: 0, event: area_ended, area: TSA}

cases:
  ending an area with a route set into it is a breach:
    signaller: [*established, *set, *ended]
    expect: [{verdict: breach, subject: TSA, at: 0, says: "route INTO-TSA (1400-1600 m on track A), set at 09:59:00"}]

  a route released on the row before is out of the way:
    signaller: [*established, *set, {at: 0, event: route_released, route: INTO-TSA}, *ended]
    expect: []

  a route set on the row after is correct:
    signaller: [*established, *ended, {<<: *set, at: 0}]
    expect: []

  a route that ends at the area's edge is correct:
    signaller: [*established, {<<: *set, route: UP-TO-TSA}, *ended]
    expect: []

  the extent that was established is the one that ends:
    signaller: [{<<: *established, extent: "A:1399-2000"}, {<<: *set, route: UP-TO-TSA}, *ended]
    expect: [{verdict: breach, at: 0}]

  only the part that is handed back counts:
    signaller: [*established, *set, {<<: *ended, extent: "A:1600-2000"}, {<<: *ended, at: 60}]
    expect: [{verdict: breach, at: 60}]

  a possession may be ended with a route set:
    signaller: [{<<: *established, area: POS}, {<<: *set, route: INTO-POS}, {<<: *ended, area: POS}]
    expect: []

  an area of unknown kind is not assessed:
    signaller: [{<<: *established, area: WORKS, extent: "A:1400-2000"}, *set, {<<: *ended, area: WORKS}]
    expect: [{verdict: unassessed, subject: WORKS}]

  a route that may have been released on a missing day is not assessed:
    signaller: [*established, *set]
    signaller_2: [{<<: *ended, at: 172800}]
    expect: [{verdict: unassessed, subject: TSA}]

  a sure overlap is reported without an unsure one beside it:
    signaller: [*established, {<<: *set, at: -90, route: UNLISTED}, *set, *ended]
    expect: [{verdict: breach, says: "track A), set at 09:59:00.", records: 2}]
