rows:
  - &order {at: 0, event: issued, order_id: T1, order_type: train, train: 1A, location: West, to_location: Junction,
            limit: clearance_point, reporting_at: Loop}
  - &left {at: 100, event: departed, train: 1A, location: West}
  - &left_loop {at: 2000, event: departed, train: 1A, location: Loop}
  - &fulfilled {at: 3000, event: fulfilled, order_id: T1}
  - &access {<<: *order, order_type: shunt_access, shunting_at: Siding}
  - &arrived {at: 1000, event: arrived, train: 1A, location: Siding}
  - &failed {at: 1500, event: comms_failed, train: 1A}
  - &restored {at: 2500, event: comms_restored, train: 1A}

cases:
  an order with every report made is correct:
    train_orders: [{<<: *access, reporting_at: Siding ; Loop}, *left, *arrived, {<<: *left, at: 1500, location: Siding},
                   *left_loop, *fulfilled]
    expect: []

  the last location before the limit must be a reporting location:
    train_orders: [{<<: *order, reporting_at: Siding}, {<<: *order, order_id: T2, reporting_at: null}]
    expect:
      - {verdict: breach, subject: T1, area: Loop, at: 0, says: "without Loop, the last location before its limit"}
      - {verdict: breach, subject: T2}

  an order over one section, a TOA and a Shunt Order need no reporting location:
    train_orders:
      - {<<: *order, to_location: Siding, reporting_at: null}
      - {<<: *order, order_id: A1, order_type: toa, reporting_at: null}
      - {at: 0, event: issued, order_id: S1, order_type: shunt, train: 2B, location: Nowhere}
    expect: []

  a departure that was not reported is a breach:
    train_orders: [*order, *left, *fulfilled]
    expect: [{verdict: breach, subject: T1, at: 3000, says: 1A had not reported its departure from Loop.}]

  reports before the issue or after the closing do not count:
    train_orders: [{<<: *left, at: 0}, *order, *fulfilled, {<<: *left_loop, at: 3000}]
    expect: [{verdict: breach, says: its departure from West or its departure from Loop.}]

  an arrival where the order has shunt access must be reported:
    train_orders: [*access, *left, {<<: *arrived, train: 2B}, *left_loop, *fulfilled]
    expect: [{verdict: breach, says: its arrival at Siding}]

  the first train in at a crossing must report its arrival:
    train_orders:
      - *order
      - *left
      - {<<: *arrived, train: 3C}
      - *left_loop
      - {at: 2500, event: position, train: 1A, location: Junction, place: clearance_points, speed_kmh: 0}
      - {<<: *order, at: 2600, order_id: T2, train: 2B, location: East, reporting_at: null}
      - *fulfilled
    expect: [{verdict: breach, subject: T1, says: its arrival at Junction}]

  a cancelled order owes reports only as far as its train went:
    train_orders:
      - *order
      - {<<: *left, train: 2B}
      - {at: 2000, event: position, train: 1A, location: Loop, place: clearance_points, speed_kmh: 0}
      - {<<: *fulfilled, event: cancelled}
    expect: [{verdict: breach, says: had not reported its departure from West.}]

  a failure of communications during the order makes it possible:
    train_orders: [*order, *left, *failed, *restored, *fulfilled]
    expect: [{verdict: possible, says: voice recordings}]

  so does one that began before it:
    train_orders: [{<<: *failed, at: -100}, *order, *left, *fulfilled]
    expect: [{verdict: possible}]

  one that was over, came later or was another train's does not:
    train_orders: [{<<: *failed, at: -100}, {<<: *restored, at: -50}, *order, *left, {<<: *failed, train: 2B}, *fulfilled,
                   {<<: *failed, at: 3000}]
    expect: [{verdict: breach, says: from Loop.}]

  a file that never records a departure is not assessed:
    train_orders: [*order, *fulfilled]
    expect: [{verdict: unassessed, subject: T1, says: never records}]

  only the kinds of report that the file records are missed:
    train_orders: [*access, *left, *fulfilled]
    expect: [{verdict: breach, says: had not reported its departure from Loop.}]

  a file with no reporting_at column is not assessed:
    without: [reporting_at]
    train_orders: [*order]
    expect: [{verdict: unassessed, subject: T1, says: no reporting_at column}]

  lists that cannot be read are not assessed:
    train_orders:
      - {<<: *order, reporting_at: "Siding, Loop"}
      - {<<: *order, order_id: T2, reporting_at: Sidng; Loop}
      - {<<: *access, order_id: T3, shunting_at: null}
      - {<<: *access, order_id: T4, shunting_at: Branch}
      - {<<: *order, order_id: T5, order_type: null}
    expect:
      - {verdict: unassessed, subject: T1, says: not on the order's way}
      - {verdict: unassessed, subject: T2}
      - {verdict: unassessed, subject: T3}
      - {verdict: unassessed, subject: T4}
      - {verdict: unassessed, subject: T5, says: type}

  reports that may lie on a missing day, or an unseen issue, are not assessed:
    train_orders: [*order, *left]
    train_orders_2: [{<<: *fulfilled, at: 172800}, {<<: *fulfilled, at: 172800, order_id: T0}]
    expect: [{verdict: unassessed, subject: T1, says: lacks a day}, {verdict: unassessed, subject: T0, says: issue}]
