rows:
  - &order {at: -3000, event: issued, order_id: T1, order_type: train, train: 1A, location: West, to_location: Junction,
            limit: clearance_point, security_code: "0815"}
  - &lost {at: 0, event: lost, order_id: T1}
  - &coming {at: -60, event: position, train: 1A, location: Loop, place: section, speed_kmh: 60}
  - &at_sign {<<: *coming, at: 300, place: yard_limit, speed_kmh: 0}
  - &inside {<<: *at_sign, at: 600, place: clearance_points}
  - &departed {at: 700, event: departed, train: 1A, location: Loop}
  - &entered {at: 800, event: security_code_entered, order_id: T1, security_code: "7777", role: superintendent}
  - &cancelled {at: 900, event: cancelled, order_id: T1}

cases:
  stopping at the next YARD LIMIT sign and cancelling on a superintendent's code is correct:
    train_orders: [*order, *coming, *lost, *at_sign, *entered, *cancelled]
    expect: []

  passing that sign is a breach:
    train_orders: [*order, *coming, *lost, *at_sign, *inside, *departed]
    expect: [{verdict: breach, subject: T1, area: Loop, at: 600,
              says: should not have passed the YARD LIMIT sign of Loop. At 10:10:00 it was standing between the clearance points at Loop.}]

  with no sighting short of it since the loss, it is possible:
    train_orders: [*order, *coming, *lost, *inside]
    expect: [{verdict: possible, says: before the loss}]

  leaving the location where the order was lost is a breach:
    train_orders: [*order, {<<: *inside, at: -2}, *lost, *departed]
    expect: [{verdict: breach, at: 700, says: should not have left Loop}]

  staying there is correct:
    train_orders: [*order, {<<: *inside, at: -60}, *lost, *inside]
    expect: []

  a train that was running through a yard may go on to the next sign:
    train_orders: [*order, {<<: *inside, at: -60, speed_kmh: 50}, *lost, *departed, {<<: *at_sign, at: 900, location: Junction}]
    expect: []

  going on with a new order is correct:
    train_orders: [*order, *coming, *lost, *at_sign, {<<: *order, at: 400, order_id: T2, location: Loop}, *inside]
    expect: []

  going beyond the order's own limit is left alone:
    train_orders: [{<<: *order, to_location: Loop, limit: yard_limit}, *coming, *lost, *at_sign, *inside]
    expect: []

  closing on the order's own code is a breach:
    train_orders: [*order, *coming, *lost, *at_sign, {<<: *entered, role: null, security_code: "0815"}, *cancelled]
    expect: [{verdict: breach, at: 900, says: was cancelled at 10:15:00 (UTC+0) on 2 Mar 2026 without a superintendent's}]

  another code with no role is taken for a superintendent's:
    train_orders: [*order, *coming, *lost, *at_sign, {<<: *entered, role: null}, *cancelled]
    expect: []

  a code said to be the Driver's is not:
    train_orders: [*order, *coming, *lost, *at_sign, {<<: *entered, role: driver}, *cancelled]
    expect: [{verdict: breach}]

  closing with no entry since the loss is a breach:
    train_orders: [*order, {<<: *entered, at: -100}, *coming, *lost, *at_sign, {<<: *entered, event: security_code_dictated}, *cancelled]
    expect: [{verdict: breach, at: 900}]

  a lost Shunt Order needs the code too, but a TOA and manual working do not:
    train_orders:
      - {<<: *order, order_type: shunt, location: Siding}
      - {<<: *order, order_id: A1, order_type: toa, train: 2B}
      - {<<: *order, order_id: S2, order_type: shunt, train: 3C, working: manual}
      - *lost
      - {<<: *lost, order_id: A1}
      - {<<: *lost, order_id: S2}
      - {<<: *entered, order_id: T9}
      - *cancelled
      - {<<: *cancelled, order_id: A1}
      - {<<: *cancelled, order_id: S2}
    expect: [{verdict: breach, subject: T1, says: Shunt Order T1}]

  a train that is never sighted again, and a file with no entries, are not assessed:
    train_orders: [*order, *coming, *lost, *cancelled]
    expect: [{verdict: unassessed, at: 0, says: where the train went}, {verdict: unassessed, at: 900, says: never records}]

  a sighting with no place, and an entry with no code, are not assessed:
    train_orders: [*order, *coming, *lost, {<<: *at_sign, place: null}, {<<: *entered, role: null, security_code: null}, *cancelled]
    expect: [{verdict: unassessed, at: 0}, {verdict: unassessed, at: 900, says: whose code}]

  an entry in a later file is judged:
    train_orders: [*order, *coming, *lost, *at_sign]
    train_orders_2: [{<<: *entered, role: driver}, *cancelled]
    expect: [{verdict: breach}]

  an order whose issue is not in the logs is not assessed:
    train_orders: [*lost]
    expect: [{verdict: unassessed, subject: T1, says: issue}]

  an entry that may lie on a missing day is not assessed:
    train_orders: [*order, *coming, *lost, *at_sign]
    train_orders_2: [{<<: *cancelled, at: 172800}]
    expect: [{verdict: unassessed, says: lacks a day}]

  a sighting with no place does not show that the train was still short:
    train_orders: [*order, *coming, *lost, {<<: *at_sign, place: null}, *inside]
    expect: [{verdict: possible}]

  each loss is judged by its own train, even that of an order of no known type:
    train_orders:
      - *order
      - {<<: *order, order_id: T2, train: 2B, order_type: null}
      - *coming
      - *lost
      - {<<: *lost, order_id: T2}
      - *at_sign
      - {<<: *entered, order_id: T2, role: driver}
      - {<<: *cancelled, order_id: T2}
    expect: [{verdict: unassessed, subject: T2, at: 0}, {verdict: breach, subject: T2, at: 900}]
