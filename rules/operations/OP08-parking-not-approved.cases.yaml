rows:
  - &parked {at: 0, event: parked, train: T7, extent: "A:1500-1600"}
  - &approved {at: -60, event: parking_approved, train: T7}
  - &other_approved {<<: *approved, train: T8}
  - &other_planned {at: -60, event: parking_planned, train: T8}

cases:
  a parking with no plan or approval of its own is a breach:
    signaller:
      - {<<: *approved, at: -14401}
      - *other_approved
      - *other_planned
      - {<<: *approved, extent: "S:0-600"}
      - {<<: *approved, event: entry_permitted, area: TSA}
      - *parked
      - {<<: *approved, at: 0}
    expect: [{verdict: breach, subject: T7, at: 0, says: "interlocked track (A:1500-1600)"}]

  an approval within the window, or a plan of any age, is correct:
    signaller:
      - {<<: *other_planned, at: -30000}
      - {<<: *approved, at: -14400, extent: "A:1400-2000"}
      - *parked
      - {<<: *parked, train: T8}
    expect: []

  an approval or a plan serves one parking:
    signaller: [*approved, {<<: *other_planned, train: T7}, *parked, {<<: *parked, at: 600}]
    expect: [{verdict: breach, at: 600}]

  only parking wholly in an area in force needs no approval:
    signaller:
      - *other_approved
      - *other_planned
      - {<<: *parked, at: -10, train: EARLY}
      - {at: -5, event: area_established, area: TSA}
      - *parked
      - {<<: *parked, train: IN-YARD, extent: "A:200-800"}
      - {<<: *parked, train: FOUL, extent: "A:700-801"}
      - {at: 5, event: area_ended, area: TSA}
      - {<<: *parked, at: 10, train: LATE}
    expect: [{verdict: breach, subject: EARLY}, {verdict: breach, subject: FOUL}, {verdict: breach, subject: LATE}]

  a log with no planned parking leaves doubt:
    signaller: [*other_approved, *parked]
    expect: [{verdict: possible, says: production plan}]

  a network with no areas leaves doubt:
    network: {areas: null}
    signaller: [*other_approved, *other_planned, *parked]
    expect: [{verdict: possible, says: areas.csv}]

  no extent, or a window that starts before the log, is not assessed:
    signaller:
      - {<<: *parked, at: -21601, train: T5}
      - {<<: *parked, at: -21600, train: T6}
      - *other_approved
      - *other_planned
      - {<<: *parked, extent: null}
    expect:
      - {verdict: unassessed, subject: T5, says: does not cover}
      - {verdict: breach, subject: T6}
      - {verdict: unassessed, subject: T7, says: where}

  a log that never has an approval is not assessed:
    signaller: [*parked]
    expect: [{verdict: unassessed, subject: null, says: never records the approval}]
