rows:
  - &order {at: -3000, event: issued, order_id: T1, order_type: shunt_access, train: 1A, location: West, to_location: Loop,
            limit: clearance_point, shunting_at: Siding}
  - &departed {at: 0, event: departed, train: 1A, location: Siding}
  - &arrived {<<: *departed, event: arrived}
  - &inside {at: 300, event: position, train: 1A, location: Siding, place: shunt_limits, speed_kmh: 5}
  - &beyond {<<: *inside, location: Loop, place: section}

cases:
  a departure reported from inside the yard is a breach:
    train_orders: [*order, *departed, {<<: *beyond, at: 10, train: 2B}, *inside]
    expect: [{verdict: breach, subject: T1, area: Siding, at: 0,
              says: "departure from Siding on Train Order T1, but 5 min later it was still moving at 5 km/h within shunt limits"}]

  a position within the clocks' tolerance proves nothing:
    train_orders: [*order, *departed, {<<: *inside, at: 2}, *beyond]
    expect: []

  an arrival to shunt reported from outside the yard is a breach:
    train_orders: [*order, *arrived, {<<: *inside, place: yard_limit}]
    expect: [{verdict: breach, says: arrival at Siding}]

  one reported from inside is correct:
    train_orders: [*order, *arrived, *inside]
    expect: []

  other arrivals, and reports under a TOA or outside the order, are left out:
    train_orders:
      - *order
      - {<<: *order, order_id: A1, order_type: toa, train: 2B}
      - {<<: *arrived, location: Loop}
      - {<<: *departed, location: East}
      - {<<: *departed, train: 2B}
      - {<<: *order, at: 0, order_id: T3, train: 3C}
      - {<<: *departed, train: 3C, location: East}
      - {<<: *inside, train: 3C, location: East}
      - *beyond
    expect: []

  a report under two orders is one finding, and an order whose way is not known hides none:
    train_orders: [*order, {<<: *order, order_id: T2}, {<<: *order, order_id: T3, train: 3C, to_location: Nowhere},
                   *departed, {<<: *departed, train: 3C}, *inside, {<<: *inside, train: 3C}]
    expect: [{verdict: breach, subject: T1}, {verdict: breach, subject: T3}]

  a recent position in the section beyond bears a departure out:
    train_orders: [*order, {<<: *beyond, at: -300}, {<<: *inside, at: -10, train: 2B}, *departed]
    expect: []

  a recent position inside bears an arrival out:
    train_orders: [*order, {<<: *inside, at: -60}, *arrived]
    expect: []

  positions too long before or after, or none at all, are not assessed:
    train_orders: [*order, {<<: *order, order_id: T3, train: 3C}, {<<: *beyond, at: -301}, *departed, {<<: *departed, train: 3C},
                   {<<: *inside, at: 301}]
    expect: [{verdict: unassessed, subject: T1, says: no position}, {verdict: unassessed, subject: T3, says: no position}]

  nor are a position short of the location and one with no place:
    train_orders: [*order, {<<: *inside, at: -60, place: section}, *arrived, {<<: *departed, at: 10}, {<<: *inside, place: null}]
    expect: [{verdict: unassessed, at: 0}, {verdict: unassessed, at: 10}]

  nor is a position inside another location:
    train_orders: [*order, {<<: *inside, at: -60, location: West}, *arrived, {<<: *departed, at: 10}]
    expect: [{verdict: unassessed, at: 0}, {verdict: unassessed, at: 10}]
