rows:
  - &set {at: -60, event: route_set, route: INTO-TSA}
  - &released {at: 0, event: route_released, route: INTO-TSA}
  - &established {at: 0, event: area_established, area: TSA}

cases:
  an area established over a set route is a breach:
    signaller: [*set, *established]
    expect: [{verdict: breach, subject: TSA, at: 0, says: "route INTO-TSA (1400-1600 m on track A), set at 09:59:00"}]

  a route that ends at the area's edge is correct:
    signaller: [{<<: *set, route: UP-TO-TSA}, *established]
    expect: []

  a route's logged extent replaces the network's:
    signaller: [{<<: *set, route: UP-TO-TSA, extent: "A:1000-1401"}, *established]
    expect: [{verdict: breach, says: UP-TO-TSA}]

  a route released on the row before is out of the way:
    signaller: [*set, *released, *established]
    expect: []

  a route released on the row after was still set:
    signaller: [*set, *established, *released]
    expect: [{verdict: breach, at: 0}]

  a route first seen released is ignored:
    signaller: [*established, {<<: *released, at: 60}]
    expect: []

  a possession is held to the same rule:
    signaller: [{<<: *set, route: INTO-POS}, {<<: *established, area: POS}]
    expect: [{verdict: breach, basis: rule, subject: POS, says: Possession POS}]

  a route with no known extent is not assessed:
    signaller: [{<<: *set, route: UNLISTED}, *established]
    expect: [{verdict: unassessed, subject: TSA, says: UNLISTED}]

  a route that may have been released on a missing day is not assessed:
    signaller: [*set]
    signaller_2: [{<<: *established, at: 172800}]
    expect: [{verdict: unassessed, subject: TSA}]

  a log with no routes is not assessed:
    signaller: [*established]
    expect: [{verdict: unassessed, subject: null, says: never records a route}]

  an area keeps each of its stretches on one track:
    signaller: [*set, {<<: *established, extent: "A:0-100; A:1500-1700"}]
    expect: [{verdict: breach, says: 1500-1600 m on track A}]

  a sure overlap is reported without an unsure one beside it:
    signaller: [{<<: *set, at: -90, route: UNLISTED}, *set, *established]
    expect: [{verdict: breach, says: "track A), set at 09:59:00.", records: 2}]

  a route set later, or another area, is not this rule's:
    signaller: [*established, {<<: *established, area: POS, extent: "A:1900-2600"}, {<<: *set, at: 60}]
    expect: []
