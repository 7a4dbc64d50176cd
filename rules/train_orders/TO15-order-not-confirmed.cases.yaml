rows:
  - &order {at: -3000, event: issued, order_id: T1, order_type: train, train: 1A, location: West, to_location: Loop, limit: clearance_point}
  - &confirmed {at: -2900, event: confirmed, order_id: T1}
  - &another {<<: *confirmed, order_id: T9}
  - &departed {at: 0, event: departed, train: 1A, location: West}
  - &moving {at: 600, event: position, train: 1A, location: Siding, place: section, speed_kmh: 40}
  - &change {at: 300, event: crew_changed, train: 1A, location: Siding}

cases:
  departing before the order is confirmed is one breach:
    train_orders: [*order, *another, *departed, *moving, {<<: *confirmed, at: 600}]
    expect: [{verdict: breach, subject: T1, at: 0, says: "on Train Order T1, which had not been confirmed."}]

  a confirmation on the row before is correct:
    train_orders: [*order, {<<: *confirmed, at: 0}, *departed, *moving]
    expect: []

  standing, arriving, or moving clear of the main line needs no confirmation:
    train_orders: [*order, *another, {<<: *departed, event: arrived}, {<<: *moving, speed_kmh: 0}, {<<: *moving, place: clear_of_main}]
    expect: []

  a new crew must confirm again:
    train_orders: [*order, *confirmed, *departed, *change, *moving]
    expect: [{verdict: breach, at: 600, says: since the change of crew at 10:05:00}]

  each crew that does not is a finding:
    train_orders: [*order, *another, *departed, *change, *moving]
    expect: [{verdict: breach, at: 0}, {verdict: breach, at: 600}]

  a new crew that has confirmed is correct:
    train_orders: [*order, *confirmed, *change, {<<: *confirmed, at: 300}, {<<: *change, train: 2B}, *moving]
    expect: []

  an order sent by voice may not pass to a new crew at all:
    train_orders: [{<<: *order, transmission: voice}, *confirmed, *change, {<<: *confirmed, at: 400}, *moving]
    expect: [{verdict: breach, says: sent by voice and was passed to a new crew}]

  an order sent by voice to the new crew is correct:
    train_orders: [{<<: *change, at: -3000}, {<<: *order, transmission: voice}, *confirmed, *moving]
    expect: []

  a next order need not be confirmed until the train moves on it alone:
    train_orders:
      - *order
      - *confirmed
      - {<<: *order, at: 0, order_id: T2, location: Loop, to_location: East}
      - *moving
      - {<<: *moving, at: 900, location: Loop, place: clearance_points}
      - {<<: *departed, at: 1200, location: Loop}
    expect: [{verdict: breach, subject: T2, at: 1200}]

  a movement on two unconfirmed orders is one finding:
    train_orders: [*order, *another, {<<: *order, at: 0, order_id: T2, location: Loop, to_location: East},
                   {<<: *moving, location: Loop, place: clearance_points}]
    expect: [{verdict: breach, subject: T1}]

  a TOA, and a movement outside the order, are left out:
    train_orders: [*order, {<<: *order, order_id: A1, order_type: toa, train: 2B}, *another, {<<: *moving, train: 2B},
                   {<<: *moving, location: East}]
    expect: []

  a position with no speed is not assessed:
    train_orders: [*order, *another, {<<: *moving, speed_kmh: null}]
    expect: [{verdict: unassessed, subject: T1, says: no speed}]

  it does not hide a later breach:
    train_orders: [*order, *another, {<<: *moving, speed_kmh: null}, {<<: *moving, at: 700}]
    expect: [{verdict: breach, at: 700}]

  an unknown way is not assessed:
    train_orders: [{<<: *order, to_location: Nowhere}, *another, *moving]
    expect: [{verdict: unassessed, subject: T1, says: way}]

  a file that never records a confirmation is not assessed:
    train_orders: [*order, *departed]
    train_orders_2: [*another]
    expect: [{verdict: unassessed, subject: T1, says: never records}]

  a confirmation that may lie on a missing day is not assessed:
    train_orders: [*order, *another]
    train_orders_2: [{<<: *moving, at: 172800}, {at: 172900, event: fulfilled, order_id: T1}]
    expect: [{verdict: unassessed, subject: T1, says: lacks a day}]

  an order from the very start of the log is judged:
    train_orders: [{<<: *order, at: -36000}, *another, *moving]
    expect: [{verdict: breach}]
