rows:
  - &shunt {at: -3600, event: issued, order_id: S1, order_type: shunt, train: 1A, location: Siding, person: Driver 1, supplementary_code: "0042"}
  - &order {at: 0, event: issued, order_id: T1, order_type: train, train: 2B, location: West, to_location: Loop, limit: yard_limit}
  - &at_sign {at: -60, event: position, train: 2B, location: Siding, place: yard_limit, speed_kmh: 0}
  - &on_the_way {<<: *at_sign, place: section, speed_kmh: 60}

cases:
  an order for a train still on its way is a breach:
    train_orders: [*shunt, *on_the_way, *order]
    expect: [{verdict: breach, subject: T1, at: 0, says: 60 s earlier it was in the section towards Siding at 60 km/h}]

  standing at the YARD LIMIT sign is correct:
    train_orders: [*shunt, {<<: *on_the_way, at: -120}, *at_sign, *order]
    expect: []

  still moving at the sign is a breach:
    train_orders: [*shunt, {<<: *at_sign, speed_kmh: 1}, *order]
    expect: [{verdict: breach, says: 1 km/h}]

  moving within shunt limits is correct:
    train_orders: [*shunt, {<<: *at_sign, place: shunt_limits, speed_kmh: 10}, *order]
    expect: []

  standing at another location's sign is a breach:
    train_orders: [*shunt, {<<: *at_sign, location: West}, *order]
    expect: [{verdict: breach, says: West}]

  a position exactly as old as the position window is still fresh:
    train_orders: [*shunt, {<<: *on_the_way, at: -300}, *order]
    expect: [{verdict: breach}]

  an older position makes it possible:
    train_orders: [*shunt, {<<: *on_the_way, at: -301}, *order]
    expect: [{verdict: possible, at: 0}]

  a stale position at the sign is correct, to the end of the code window:
    train_orders: [*shunt, {<<: *at_sign, at: -1800}, *order]
    expect: []

  no position in the code window is not assessed:
    train_orders: [*shunt, {<<: *at_sign, at: -1801}, *order, {<<: *at_sign, at: 0}]
    expect: [{verdict: unassessed, subject: T1, says: position}]

  a position at the sign with no speed is not assessed:
    train_orders: [*shunt, {<<: *at_sign, speed_kmh: null}, *order]
    expect: [{verdict: unassessed, subject: T1, says: speed}]
