rows:
  - &first {at: -600, event: issued, order_id: T1, order_type: train, train: 1A, location: West, to_location: Loop, limit: clearance_point}
  - &second {<<: *first, at: 0, order_id: T2, train: 2B, location: Junction, limit: yard_limit}
  - &one {at: -900, event: comms_failed, train: 1A}
  - &other {at: -800, event: comms_failed, train: 2B}
  - &there {at: -60, event: position, train: 1A, location: Loop, place: yard_limit, speed_kmh: 0}

cases:
  two trains without communications sent towards one location is a breach:
    train_orders: [*one, *other, *first, *second, {at: 900, event: fulfilled, order_id: T1}]
    expect: [{verdict: breach, subject: T2, area: Loop, at: 0, says: sent 2B towards Loop while 1A was authorised towards it from Siding}]

  it is correct once the first train's communications are restored:
    train_orders: [*one, *other, *first, {<<: *one, at: 0, event: comms_restored}, *second]
    expect: []

  or the second's:
    train_orders: [*one, *other, *first, {<<: *other, at: 0, event: comms_restored}, *second]
    expect: []

  a failure after the issue is no breach:
    train_orders: [*one, *first, *second, {<<: *other, at: 0}]
    expect: []

  it is correct once the first train is there:
    train_orders: [*one, *other, *first, *there, *second]
    expect: []

  an earlier visit, the section before, another location and another train are not there:
    train_orders: [*one, *other, {<<: *there, at: -700}, *first, {<<: *there, place: section}, {<<: *there, location: Siding},
                   {<<: *there, train: 3C}, *second, {<<: *there, at: 0}]
    expect: [{verdict: breach}]

  it is correct once the first order has ended:
    train_orders: [*one, *other, *first, {at: 0, event: cancelled, order_id: T1}, *second]
    expect: []

  orders towards different locations are correct:
    train_orders: [*one, *other, {<<: *first, to_location: Siding}, *second]
    expect: []

  two orders of one train are correct:
    train_orders: [*one, *first, {<<: *second, train: 1A}]
    expect: []

  orders in conflict are left alone:
    train_orders: [*one, *other, *first, {<<: *second, to_location: West}]
    expect: []

  a conflict with a third train, or of another order, does not hide it:
    train_orders: [*one, *other, *first, {<<: *second, at: -100, order_id: A1, order_type: toa, train: 3C, to_location: Siding}, *second]
    expect: [{verdict: breach, subject: T2}]

  nor does a conflict that is not certain:
    train_orders: [*one, *other, *first, {at: -100, event: part_fulfilled, order_id: T1}, {<<: *second, to_location: Siding}]
    expect: [{verdict: breach, subject: T2}]

  a train that follows another is not opposing:
    train_orders: [*one, *other, *first, {at: -100, event: part_fulfilled, order_id: T1}, {<<: *second, location: West}]
    expect: []

  an order that meets two such trains is one finding, on the failure that is in date:
    parameters: {journey_window_s: 900}
    train_orders:
      - {<<: *one, at: -901, train: 3C}
      - *one
      - *other
      - {<<: *first, order_id: T3, train: 3C, location: Branch, to_location: Junction}
      - {<<: *first, to_location: Junction}
      - {<<: *second, location: East, to_location: Junction}
    expect: [{verdict: breach, subject: T2, says: while 1A}, {verdict: breach, subject: T1, says: while 3C}]

  an older failure is not assessed:
    parameters: {journey_window_s: 899}
    train_orders: [*one, *other, *first, *second]
    expect: [{verdict: unassessed, subject: T2, says: out of date}]

  a failure at the very start of the log counts:
    train_orders: [{<<: *one, at: -36000}, *other, *first, *second]
    expect: [{verdict: breach}]

  an order from before a missing day is not assessed:
    train_orders: [{<<: *first, at: -172800}]
    train_orders_2: [*one, *other, *second]
    expect: [{verdict: unassessed, subject: T2, says: lacks a day}]

  an unknown way is not assessed while the train has no communications:
    train_orders:
      - *one
      - *other
      - {<<: *other, event: comms_restored}
      - {<<: *first, to_location: Nowhere}
      - {<<: *second, to_location: Nowhere}
    expect: [{verdict: unassessed, subject: T1, says: no way}]

  a log that never records a failure is not assessed:
    train_orders: [*first, *second]
    expect: [{verdict: unassessed, subject: null, says: comms_failed}]
