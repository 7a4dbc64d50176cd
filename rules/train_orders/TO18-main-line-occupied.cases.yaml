rows:
  - &stands {at: -300, event: position, train: 1A, location: Siding, place: shunt_limits, speed_kmh: 0, track: main}
  - &order {at: 0, event: issued, order_id: T2, order_type: train, train: 2B, location: West, to_location: Loop, limit: yard_limit}
  - &into {<<: *order, to_location: Siding, limit: shunt_limit}
  - &shunt {at: -3000, event: issued, order_id: S1, order_type: shunt, train: 1A, location: Siding}
  - &first {<<: *into, at: -3000, order_id: T1, train: 1A, location: Loop}

cases:
  an order through a train left on the main line is a breach:
    train_orders: [*shunt, *stands, {at: -200, event: fulfilled, order_id: S1}, *order]
    expect: [{verdict: breach, subject: T2, area: Siding, at: 0,
              says: "2B through Siding, where 1A was on the main line: 5 min earlier it was standing within shunt limits at Siding."}]

  an older position makes it possible:
    train_orders: [{<<: *stands, at: -301}, *order, {<<: *stands, at: 60, track: siding}]
    expect: [{verdict: possible, says: may have moved clear, cites: [The other train's last position, The Train Order]}]

  so does a moving one:
    train_orders: [{<<: *stands, speed_kmh: 10}, *order, {<<: *stands, at: 60, location: Loop}]
    expect: [{verdict: possible}]

  a next position outside the yard settles nothing:
    train_orders: [{<<: *stands, at: -301}, *order, {<<: *stands, at: 60, place: yard_limit}]
    expect: [{verdict: possible}]

  a next position on the same main line settles it:
    train_orders: [{<<: *stands, at: -9000}, *order, {<<: *stands, at: 60}]
    expect: [{verdict: breach, cites: [The other train's last position, The Train Order, The other train is still there]}]

  a train in the loop or clear of the main line is correct:
    train_orders: [{<<: *stands, track: loop}, {<<: *stands, train: 3C, place: clear_of_main, track: null}, *order]
    expect: []

  an order by the loop, or up to the YARD LIMIT sign, is correct:
    train_orders: [*stands, {<<: *order, loop_at: Siding}, {<<: *into, order_id: T3, limit: yard_limit}]
    expect: []

  a train that has departed, or is placed elsewhere, has gone:
    train_orders: [*stands, {<<: *stands, train: 3C}, {at: -9, event: departed, train: 1A, location: Siding},
                   {at: -9, event: arrived, train: 3C, location: Junction}, *order]
    expect: []

  a position holds for the journey window, arrival or not:
    parameters: {journey_window_s: 300}
    train_orders: [{<<: *stands, at: -301, train: 3C}, *stands, {at: -9, event: arrived, train: 1A, location: Siding}, *order]
    expect: [{verdict: breach, says: where 1A}]

  a second train sent onto the first one's road at a crossing is a breach:
    train_orders: [*first, *stands, *into]
    expect: [{verdict: breach, says: 2B into Siding}]

  a first train that is still rolling is left alone:
    train_orders: [*first, {<<: *stands, speed_kmh: 5}, *into]
    expect: []

  so is one that stands foul, but no other train or order:
    train_orders:
      - *first
      - {<<: *stands, place: yard}
      - {<<: *stands, place: yard, train: 3C}
      - *into
      - {at: 10, event: fulfilled, order_id: T1}
      - {at: 10, event: cancelled, order_id: T2}
      - {<<: *into, at: 20, order_id: T3, train: 3C}
    expect: [{verdict: breach, subject: T2, says: where 3C}, {verdict: possible, subject: T3, says: where 1A}]

  a train with a Shunt Order there is left alone, but no other train, location or order:
    train_orders:
      - *shunt
      - {<<: *shunt, order_id: S2, train: 3C, location: Loop}
      - *stands
      - {<<: *stands, train: 3C}
      - {<<: *order, to_location: Junction}
      - {at: 10, event: fulfilled, order_id: S1}
      - {<<: *order, at: 20, order_id: T3, train: 3C}
    expect: [{verdict: breach, subject: T2, says: where 3C}, {verdict: possible, subject: T3, says: where 1A}]

  a train whose order is in conflict is left alone, but no other train or order:
    train_orders:
      - *first
      - *stands
      - {<<: *stands, train: 3C}
      - *order
      - {at: 10, event: fulfilled, order_id: T1}
      - {<<: *order, at: 20, order_id: T3, train: 3C}
    expect: [{verdict: breach, subject: T2, says: where 3C}, {verdict: possible, subject: T3, says: where 1A}]

  a conflict that is not certain does not hide it:
    train_orders: [*first, *stands, {at: -100, event: part_fulfilled, order_id: T1}, *order]
    expect: [{verdict: breach}]

  with no loop_at column an order through is possible, and one into the yard not assessed:
    without: [loop_at]
    train_orders: [*stands, *order, {<<: *into, order_id: T3}]
    expect: [{verdict: possible, subject: T2, says: another route}, {verdict: unassessed, subject: T3, says: which route}]

  a position with no track or no place, and an unknown way, are not assessed:
    train_orders:
      - {<<: *stands, track: null}
      - {<<: *stands, train: 3C, location: Junction, place: null}
      - *order
      - {<<: *order, order_id: T3, train: 4D, location: East}
      - {<<: *order, order_id: T4, to_location: Nowhere}
      - {<<: *order, order_id: T5, order_type: null}
      - {<<: *order, order_id: A1, order_type: toa, to_location: Nowhere}
    expect:
      - {verdict: unassessed, subject: T2, says: main line}
      - {verdict: unassessed, subject: T3, says: main line}
      - {verdict: unassessed, subject: T4, says: no way}
      - {verdict: unassessed, subject: T5, says: type}
