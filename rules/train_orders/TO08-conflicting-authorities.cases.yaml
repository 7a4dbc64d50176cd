rows:
  - &first {at: -600, event: issued, order_id: T1, order_type: train, train: 1A, location: West, to_location: Loop, limit: clearance_point}
  - &second {<<: *first, at: 0, order_id: T2, train: 2B, location: Junction, to_location: Siding}
  - &shunt {at: 0, event: issued, order_id: S1, order_type: shunt, train: 3C, location: Siding}

cases:
  an order over a section that another train holds is a breach:
    train_orders: [*first, *second]
    expect: [{verdict: breach, subject: T2, at: 0, says: "T1 for 1A, issued at 09:50:00, still held the section from Loop to Siding"}]

  orders that meet at a location are correct:
    train_orders: [*first, {<<: *second, to_location: Loop}]
    expect: []

  a train's own next order is correct:
    train_orders: [*first, {<<: *second, train: 1A, location: Siding, to_location: Junction}]
    expect: []

  an order fulfilled on the row before is out of the way:
    train_orders: [*first, {at: 0, event: fulfilled, order_id: T1}, *second]
    expect: []

  an order fulfilled on the row after still held the section:
    train_orders: [*first, *second, {at: 0, event: fulfilled, order_id: T1}]
    expect: [{verdict: breach, subject: T2}]

  a part fulfilment releases only the sections behind:
    train_orders:
      - *first
      - {at: -60, event: part_fulfilled, order_id: T1, location: Siding}
      - {<<: *second, location: West}
      - {<<: *second, at: 60, order_id: T3, train: 3C}
    expect: [{verdict: breach, subject: T3}]

  a TOA over two trains' sections is one finding:
    train_orders:
      - *first
      - {<<: *second, to_location: Loop}
      - {at: 60, event: issued, order_id: W1, order_type: toa, train: 9Z, location: West, to_location: East}
    expect: [{verdict: breach, subject: W1, at: 60}]

  a second Shunt Order at one location is a breach:
    train_orders: [*shunt, {<<: *shunt, at: 60, order_id: S2, train: 4D}]
    expect: [{verdict: breach, subject: S2, at: 60, says: S1}]

  a Shunt Order in the path of a Train Order is a breach:
    train_orders: [*first, *shunt]
    expect: [{verdict: breach, subject: S1, says: T1}]

  a Shunt Order is correct where the Train Order holds only one side:
    train_orders:
      - *first
      - {at: -60, event: part_fulfilled, order_id: T1, location: Siding}
      - *shunt
      - {<<: *shunt, order_id: S2, train: 4D, location: Loop}
    expect: []

  an order number used again is a new order:
    train_orders: [*first, {at: -300, event: fulfilled, order_id: T1}, {<<: *first, at: -60}, *second]
    expect: [{verdict: breach, subject: T2}]

  an order that names no train is not assessed:
    train_orders: [*first, {<<: *second, train: null}]
    expect: [{verdict: unassessed, subject: T2}]

  an order that may have been fulfilled on a missing day is not assessed:
    train_orders: [*first]
    train_orders_2: [{<<: *second, at: 172800}]
    expect: [{verdict: unassessed, subject: T2}]

  a conflict that is certain is reported without one that is not:
    train_orders:
      - *first
      - {<<: *second, at: -300, order_id: T3, train: 3C, to_location: Loop}
      - {at: -60, event: part_fulfilled, order_id: T1}
      - *second
    expect:
      - verdict: breach
        subject: T2
        says: "2026 while Train Order T3 for 3C, issued at 09:55:00, still held the section from Junction to Loop."
        records: 2
