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

  a location where codes do not apply is left to another rule:
    train_orders: [{<<: *shunt, location: Loop}, *on_the_way, {<<: *order, to_location: Junction}]
    expect: []

  only the train's own positions count, and the departure end is within shunt limits:
    train_orders: [*shunt, {<<: *at_sign, place: departure_end}, {<<: *on_the_way, train: 3C},
                   {at: -30, event: arrived, train: 2B, location: Siding}, *order]
    expect: []

  any other place at the location is a breach:
    train_orders:
      - *shunt
      - {<<: *at_sign, place: yard}
      - *order
      - {<<: *at_sign, at: 0, place: clearance_points}
      - {<<: *order, order_id: T2}
      - {<<: *at_sign, at: 0, place: clear_of_main}
      - {<<: *order, order_id: T3}
      - {<<: *at_sign, at: 0, place: platform}
      - {<<: *order, order_id: T4}
    expect:
      - {verdict: breach, subject: T1, says: it was at Siding.}
      - {verdict: breach, subject: T2}
      - {verdict: breach, subject: T3}
      - {verdict: unassessed, subject: T4, says: lacks}

  the summary names the yard limit, and a stale position:
    train_orders: [*shunt, {<<: *at_sign, at: -301, location: West}, *order]
    expect: [{verdict: possible, says: "at the yard limit of West, but that position is stale"}]

  a train with no position at all is not assessed:
    train_orders: [*shunt, *order]
    expect: [{verdict: unassessed, says: no recent position}]
