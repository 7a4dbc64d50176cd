rows:
  - &plan {at: -200, event: restriction_planned, restriction: R1, extent: "A:1500-1600", speed_kmh: 30}
  - &activated {at: 0, event: restriction_activated, restriction: R1, extent: "A:1500-1600", speed_kmh: 30}

cases:
  another speed is one breach, though two rows tell of it:
    signaller: [*plan, {<<: *activated, speed_kmh: 40, origin: system}, {<<: *activated, at: 60, origin: log}]
    expect: [{verdict: breach, subject: R1, at: 0, observed: 40, limit: 30, says: "planned as 30 km/h over A:1500-1600"}]

  less track is a breach:
    signaller: [*plan, {<<: *activated, extent: "A:1500-1599", speed_kmh: null}]
    expect: [{verdict: breach}]

  more track is a breach:
    signaller: [*plan, {<<: *activated, extent: "A:1500-1600; S:0-10"}]
    expect: [{verdict: breach}]

  the last plan's track, cut up differently, is correct:
    signaller: [{<<: *plan, at: -300, speed_kmh: 10}, *plan, {<<: *activated, extent: "A:1550-1600; A:1500-1550"}]
    expect: []

  an unplanned restriction is left to OP07:
    signaller: [{at: -300, event: restriction_reported, restriction: R1}, *plan, {<<: *activated, speed_kmh: 40}]
    expect: []

  no plan, or nothing to compare, is not assessed:
    signaller: [*plan, {<<: *activated, extent: null}, {<<: *activated, restriction: R2}]
    expect: [{verdict: unassessed, subject: R1, says: no extent}, {verdict: unassessed, subject: R2, says: no plan}]

  a plan that may have changed on a missing day is not assessed:
    signaller: [*plan]
    signaller_2: [{<<: *activated, at: 172800, speed_kmh: 40}]
    expect: [{verdict: unassessed, says: lacks a day}]
