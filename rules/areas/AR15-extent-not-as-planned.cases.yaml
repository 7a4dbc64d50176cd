rows:
  - &planned {at: -600, event: area_planned, area: TSA, extent: "A:1400-1800"}
  - &established {at: 0, event: area_established, area: TSA, extent: "A:1400-1800"}

cases:
  an extent that differs from the plan is a breach:
    signaller: [*planned, {at: -60, event: plan_approved, area: TSA}, {<<: *established, extent: "A:1400-1799; S:0-50"}]
    expect:
      - verdict: breach
        subject: TSA
        summary: >-
          Temporary shunting area TSA was established at 10:00:00 (UTC+0) on 2 Mar 2026 with another extent than was
          planned: 1799-1800 m on track A was left out; 0-50 m on track S was added.

  the same track cut up in another way is correct:
    signaller: [{<<: *planned, extent: "S:0-50; A:1400-1800"}, {<<: *established, extent: "A:1500-1800; A:1400-1600; S:0-50"}]
    expect: []

  the area's own last plan counts:
    signaller:
      - {<<: *planned, extent: "A:1400-2000"}
      - {<<: *planned, at: -300}
      - {<<: *planned, at: -200, area: POS, extent: "A:2000-2600"}
      - *established
    expect: []

  the system's extent counts, and the signaller's entry is no second establishment:
    signaller: [*planned, {<<: *established, origin: system, extent: "A:1400-1700"}, {<<: *established, at: 30, origin: log}]
    expect: [{verdict: breach, at: 0}]

  a plan with no extent is held against the network:
    signaller: [{<<: *planned, extent: null}, *established]
    expect: [{verdict: possible, says: "gives it: 1800-2000 m on track A was left out. The plan's row"}]

  no plan since the area last ended or was established is not assessed:
    signaller:
      - *planned
      - {at: -60, event: area_ended, area: TSA}
      - *established
      - {<<: *established, area: POS}
      - {<<: *planned, at: 60}
      - {<<: *established, at: 120}
      - {<<: *established, at: 180}
    expect:
      - {verdict: unassessed, subject: TSA, at: 0, says: no plan}
      - {verdict: unassessed, subject: POS, says: no plan}
      - {verdict: unassessed, subject: TSA, at: 180, says: no plan}

  an unknown extent on either side is not assessed:
    signaller: [*planned, {<<: *planned, area: X, extent: null}, {<<: *established, extent: null}, {<<: *established, area: X}]
    expect: [{verdict: unassessed, subject: TSA, says: was established}, {verdict: unassessed, subject: X, says: planned}]

  a missing day since the plan is not assessed:
    signaller: [*planned]
    signaller_2: [{<<: *established, at: 172800}]
    expect: [{verdict: unassessed, says: lacks a day}]

  a log that gives no established extents is not assessed:
    signaller: [*planned, {<<: *established, extent: null}]
    expect: [{verdict: unassessed, subject: null}]
