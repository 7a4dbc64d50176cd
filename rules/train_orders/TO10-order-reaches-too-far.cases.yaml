rows:
  - &order {at: 0, event: issued, order_id: T1, order_type: train, train: 1A, location: West, to_location: Junction, limit: yard_limit}
  - &shunt {at: 0, event: issued, order_id: S1, order_type: shunt, train: 2B, location: Junction}
  - &network
    locations: |
      location,line,km,kind
      West,Main,0,boundary
      Siding,Main,20,siding
      Loop,Main,40,crossing
      Junction,Main,60,junction
      Block,Main,70,block
      Town,Main,80,signalled
      Border,Main,90,boundary
      Beyond,Main,99,siding

cases:
  an order through a signalled location or a boundary is a breach:
    network: *network
    train_orders:
      - {<<: *order, to_location: Border}
      - {<<: *order, order_id: T2, location: Town, to_location: Beyond, limit: null}
      - {<<: *order, order_id: T3, order_type: toa, to_location: Beyond}
    expect:
      - {verdict: breach, subject: T1, area: Border, at: 0, says: runs through the signalled location Town.}
      - {verdict: breach, subject: T2, says: runs through the boundary location Border.}

  an order that starts or ends at one is correct:
    network: *network
    train_orders: [{<<: *order, to_location: Town}, {<<: *order, location: Town, to_location: Border}]
    expect: []

  an order beyond its crossing is a breach:
    train_orders: [{<<: *order, crossing_at: Loop}]
    expect: [{verdict: breach, says: "2026, runs beyond its crossing at Loop."}]

  an order up to its crossing is correct:
    train_orders: [{<<: *order, crossing_at: Junction}]
    expect: []

  a crossing at a block location is a breach:
    network: *network
    train_orders: [{<<: *order, to_location: Block, crossing_at: Block}]
    expect: [{verdict: breach, says: sets a crossing at the block location Block}]

  only an order sent by voice must end at the change of crew:
    train_orders:
      - {<<: *order, transmission: voice, crew_change_at: Loop}
      - {<<: *order, order_id: T2, transmission: voice, crew_change_at: Junction}
      - {<<: *order, order_id: T3, transmission: electronic, crew_change_at: Loop}
    expect: [{verdict: breach, subject: T1, says: beyond the change of crew at Loop}]

  each limit at a location that has it is correct:
    network: *network
    train_orders:
      - {<<: *order, to_location: Siding, limit: shunt_limit}
      - {<<: *order, limit: shunt_limit}
      - {<<: *order, to_location: Loop, limit: clearance_point}
      - {<<: *order, limit: clearance_point}
      - {<<: *order, to_location: Town, limit: end_train_order_working}
      - {<<: *order, location: Loop, to_location: West, limit: end_train_order_working}
      - {<<: *order, location: Loop, to_location: West, limit: end_network_control}
      - *shunt
      - {<<: *shunt, limit: yard_limit}
      - {<<: *shunt, location: Loop, limit: shunt_limit}
    expect: []

  a limit that the location cannot have is a breach:
    network: *network
    train_orders:
      - {<<: *order, to_location: Loop, limit: shunt_limit}
      - {<<: *order, order_id: T2, to_location: Siding, limit: clearance_point}
      - {<<: *order, order_id: T3, limit: end_train_order_working}
      - {<<: *order, order_id: T4, to_location: Town, limit: end_network_control}
    expect:
      - {verdict: breach, subject: T1, says: "the limit shunt_limit, which it cannot have at the crossing location Loop"}
      - {verdict: breach, subject: T2}
      - {verdict: breach, subject: T3}
      - {verdict: breach, subject: T4}

  a Shunt Order with a Train Order's limit is a breach:
    train_orders:
      - {<<: *shunt, limit: clearance_point}
      - {<<: *shunt, order_id: S2, location: West, limit: end_train_order_working}
      - {<<: *shunt, order_id: S3, location: West, limit: end_network_control}
    expect: [{verdict: breach, subject: S1}, {verdict: breach, subject: S2}, {verdict: breach, subject: S3}]

  an unknown limit, crossing, way or type is not assessed:
    train_orders:
      - {<<: *order, limit: null}
      - {<<: *order, order_id: T2, crossing_at: Branch}
      - {<<: *order, order_id: T3, to_location: Nowhere}
      - {<<: *order, order_id: T4, order_type: null}
      - {<<: *shunt, limit: fence}
    expect:
      - {verdict: unassessed, subject: T1, says: limit}
      - {verdict: unassessed, subject: T2, says: crossing_at}
      - {verdict: unassessed, subject: T3, says: no way}
      - {verdict: unassessed, subject: T4, says: type}
      - {verdict: unassessed, subject: S1, says: limit}

  a TOA has no such limits:
    train_orders: [{<<: *order, order_type: toa, limit: null}]
    expect: []
