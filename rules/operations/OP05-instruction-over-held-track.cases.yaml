rows:
  - &issued {at: 0, event: instruction_issued, nid_engine: 7, train: T7, instruction: 1, extent: "A:1000-1400"}
  - &earlier {<<: *issued, at: -600, nid_engine: 8, train: T8, extent: "A:1300-1500"}
  - &route {at: -60, event: route_set, route: INTO-TSA, train: T8}
  - &area {at: -3000, event: area_established, area: TSA}
  - &into_area {<<: *issued, extent: "A:1000-1500"}

cases:
  over another train's route is a breach:
    signaller: [*route, *issued]
    expect: [{verdict: breach, subject: "7", area: null, at: 0, says: "1000-1400 m on track A, where route INTO-TSA had been set for train T8"}]

  its own route, a released one and one that only touches are correct:
    signaller:
      - {<<: *route, train: T7}
      - {<<: *route, route: R1, extent: "A:1400-1500"}
      - {<<: *route, route: R2, extent: "A:1000-1500"}
      - {<<: *route, route: R3, extent: "A:1000-1500", train: null, nid_engine: 7}
      - {at: 0, event: route_released, route: R2}
      - *issued
    expect: []

  a route set over an instruction in force is a breach, and after it correct:
    signaller:
      - *issued
      - {<<: *route, at: 60, train: null, nid_engine: 8}
      - {at: 120, event: instruction_ended, nid_engine: 7}
      - {<<: *route, at: 120, route: UP-TO-TSA}
    expect: [{verdict: breach, at: 60, says: was set over it for unit 8 at 10:01:00}]

  the track is free once the unit is supervised again, within the tolerance:
    signaller: [*issued, {<<: *route, at: 57}, {<<: *route, at: 58, route: UP-TO-TSA}]
    recorder: [{at: 10, mode: SR}, {at: 60, mode: FS}]
    expect: [{verdict: breach, at: 57}]

  over another unit's instruction is one breach:
    signaller: [*earlier, *issued, {at: 60, event: instruction_ended, nid_engine: 8}]
    expect: [{verdict: breach, subject: "7", says: which unit 8 held}]

  an instruction that is never ended leaves doubt:
    signaller: [*earlier, *issued]
    expect: [{verdict: possible, says: No log shows when}]

  a revoked instruction, the unit's own last one and other numbers hold nothing:
    signaller:
      - *earlier
      - {<<: *earlier, at: -500, instruction: 3, extent: null}
      - {<<: *earlier, at: -400, nid_engine: 9, instruction: 5}
      - {<<: *earlier, at: -400, nid_engine: 10, instruction: 5, extent: null}
      - {<<: *issued, at: -300}
      - *issued
    expect: []

  over another unit's permission to shunt is a breach:
    signaller: [{at: -60, event: sh_permitted, nid_engine: 8, extent: "A:1300-1500"}, *issued]
    expect: [{verdict: breach, says: unit 8 had permission}]

  into an area with an old agreement, or another train's, is a breach:
    signaller:
      - *area
      - {at: -901, event: entry_permitted, area: TSA}
      - {at: -60, event: entry_permitted, area: TSA, train: T8}
      - *into_area
    expect: [{verdict: breach, area: TSA, says: in temporary shunting area TSA}]

  into an area by agreement is correct:
    signaller: [*area, {at: -900, event: entry_permitted, area: TSA}, *into_area]
    expect: []

  an area into which the train's route was set is left to AR07:
    signaller: [*area, {<<: *route, train: T7}, *into_area]
    expect: []

  a missing train, extent or number is not assessed:
    signaller:
      - {<<: *route, train: null}
      - {<<: *route, route: UNLISTED}
      - *issued
      - {<<: *issued, nid_engine: 8, extent: null}
      - {<<: *issued, nid_engine: 9, instruction: null}
    expect:
      - {verdict: unassessed, subject: "7", says: whether route INTO-TSA}
      - {verdict: unassessed, subject: "7", says: extent of UNLISTED}
      - {verdict: unassessed, subject: "8", says: no extent}
      - {verdict: unassessed, subject: "9", says: no number}

  a route that may have been released on a missing day is not assessed:
    signaller: [{<<: *route, at: -172800}]
    signaller_2: [*issued]
    expect: [{verdict: unassessed, says: lacks a day}]

  an agreement that could lie before the log is not assessed, which does not matter to a route:
    signaller:
      - {<<: *area, at: -35900}
      - {<<: *route, at: -35900, route: UP-TO-TSA}
      - {<<: *into_area, at: -35101, until: -35100}
      - {<<: *issued, at: -35100, nid_engine: 9, train: T9, extent: "A:1500-1600"}
    expect:
      - {verdict: unassessed, subject: "7", says: lacks a day}
      - {verdict: breach, subject: "7", says: route UP-TO-TSA}
      - {verdict: breach, subject: "9", area: TSA}
