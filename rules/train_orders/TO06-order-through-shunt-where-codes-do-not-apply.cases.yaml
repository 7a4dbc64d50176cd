rows:
  - &shunt {at: -3600, event: issued, order_id: S1, order_type: shunt, train: 1A, location: Siding, person: Driver 1, supplementary_code: "0042"}
  - &order {at: 0, event: issued, order_id: T1, order_type: train, train: 2B, location: West, to_location: Loop, limit: yard_limit}
  - &at_loop {<<: *shunt, location: Loop}

cases:
  an order through shunting at a crossing loop is a breach, code or no code:
    train_orders: [*at_loop, {<<: *order, to_location: Junction, supplementary_code: "0042"}]
    expect: [{verdict: breach, subject: T1, at: 0, says: "into Loop, where 1A held Shunt Order S1"}]

  an order up to the loop's YARD LIMIT sign is correct:
    train_orders: [*at_loop, *order]
    expect: []

  an order to the loop's clearance point is a breach:
    train_orders: [*at_loop, {<<: *order, limit: clearance_point}]
    expect: [{verdict: breach, says: did not apply at crossing locations}]

  a cancelled Shunt Order is out of the way:
    train_orders: [*at_loop, {at: 0, event: cancelled, order_id: S1}, {<<: *order, to_location: Junction}]
    expect: []

  codes apply at a siding from the very moment they were brought in:
    parameters: {siding_codes_from: "2026-03-02 10:00:00"}
    train_orders: [*shunt, *order]
    expect: []

  a second earlier they apply only at junctions:
    parameters: {siding_codes_from: "2026-03-02 10:00:01"}
    train_orders: [*shunt, {<<: *shunt, order_id: S2, train: 3C, location: Junction}, {<<: *order, to_location: East}]
    expect: [{verdict: breach, says: did not yet apply at siding locations}]

  an order takes the shortest way:
    network:
      locations: |
        location,line,km,kind
        West,Main,0,junction
        Loop,Main,40,crossing
        Junction,Main,60,junction
        West,Cut-off,0,junction
        Junction,Cut-off,50,junction
    train_orders: [*at_loop, {<<: *order, to_location: Junction}]
    expect: []

  an order to an unknown location is not assessed:
    train_orders: [*at_loop, {<<: *order, to_location: Nowhere}]
    expect: [{verdict: unassessed, subject: T1}]

  with no locations table the rule is not assessed:
    network: {locations: null}
    train_orders: [*at_loop, *order]
    expect: [{verdict: unassessed, subject: null, says: locations.csv}]
