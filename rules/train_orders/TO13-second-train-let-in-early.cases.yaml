rows:
  - &first {at: -3000, event: issued, order_id: T1, order_type: train, train: 1A, location: West, to_location: Loop, limit: clearance_point}
  - &second {<<: *first, at: 0, order_id: T2, train: 2B, location: Junction}
  - &stands {at: -60, event: position, train: 1A, location: Loop, place: clearance_points, speed_kmh: 0}
  - &coming {<<: *stands, place: section, speed_kmh: 60}

cases:
  a first train that is still in the section afterwards is a breach:
    train_orders: [*first, {<<: *coming, at: -900, speed_kmh: 70}, *second, {<<: *coming, at: 60}]
    expect: [{verdict: breach, subject: T2, area: Loop, at: 0,
              says: at 10:01:00 that train was moving at 60 km/h in the section towards Loop.}]

  that needs no position before:
    train_orders: [*first, *second, {<<: *stands, at: 60, place: yard_limit}]
    expect: [{verdict: breach}]

  a first train standing between the clearance points is correct:
    train_orders: [*first, {<<: *stands, at: -2000}, *second, {<<: *stands, at: 60}]
    expect: []

  so is one at the departure end:
    train_orders: [*first, {<<: *stands, place: departure_end}, *second]
    expect: []

  so is one clear of the main line:
    train_orders: [*first, {<<: *stands, place: clear_of_main}, *second]
    expect: []

  a second order that ends at the YARD LIMIT sign is correct:
    train_orders: [*first, *coming, {<<: *second, limit: yard_limit}]
    expect: []

  a first train still rolling within the clocks' tolerance is a breach:
    train_orders: [*first, {<<: *stands, at: -2, speed_kmh: 5}, *second]
    expect: [{verdict: breach, says: at 09:59:58 that train was moving at 5 km/h between the clearance points at Loop.}]

  standing foul any earlier is possible:
    train_orders: [*first, {<<: *stands, at: -3, place: yard}, *second]
    expect: [{verdict: possible, says: Its own recorder}]

  so is standing at the sign, to the end of the position window:
    train_orders: [*first, {<<: *stands, at: -300, place: yard_limit}, *second]
    expect: [{verdict: possible}]

  so is standing in the section:
    train_orders: [*first, {<<: *stands, place: section}, *second]
    expect: [{verdict: possible}]

  so is standing at another location:
    train_orders: [*first, {<<: *stands, location: Siding}, *second]
    expect: [{verdict: possible}]

  an order onwards from the YARD LIMIT sign lets the train in too:
    train_orders:
      - {<<: *first, to_location: Junction}
      - {<<: *stands, train: 2B, location: Junction, place: yard_limit}
      - {<<: *second, to_location: Branch, limit: yard_limit}
      - {<<: *coming, at: 60}
    expect: [{verdict: breach, subject: T2, area: Junction}]

  an order onwards for a train that is already inside is correct:
    train_orders:
      - {<<: *first, to_location: Junction}
      - {<<: *stands, train: 2B, location: Junction}
      - {<<: *second, to_location: Branch, limit: yard_limit}
      - {<<: *coming, at: 60}
    expect: []

  orders in conflict are left alone:
    train_orders: [*first, {<<: *second, location: West}, {<<: *coming, at: 60}]
    expect: []

  a conflict with a third train, or of another order, does not hide it:
    train_orders:
      - *first
      - {<<: *second, at: -100, order_id: A1, order_type: toa, train: 3C, to_location: Siding}
      - *second
      - {<<: *coming, at: 60}
    expect: [{verdict: breach, subject: T2}]

  nor does a conflict that is not certain:
    train_orders: [*first, {at: -100, event: part_fulfilled, order_id: T1}, {<<: *second, location: Siding}, {<<: *coming, at: 60}]
    expect: [{verdict: breach, subject: T2}]

  an older position is not assessed:
    train_orders: [*first, {<<: *coming, at: -301}, *second]
    expect: [{verdict: unassessed, subject: T2, says: out of date}]

  a position with no speed, or an unknown way, is not assessed:
    train_orders:
      - *first
      - {<<: *stands, speed_kmh: null}
      - *second
      - {<<: *second, order_id: T3, to_location: Nowhere}
      - {<<: *second, order_id: T4, order_type: null}
      - {<<: *second, order_id: A1, order_type: toa, to_location: Nowhere}
    expect: [{verdict: unassessed, subject: T2, says: stood clear}, {verdict: unassessed, subject: T3, says: no way},
             {verdict: unassessed, subject: T4, says: type}]

  a stand within shunt limits does not show that the train is clear:
    train_orders: [*first, {<<: *stands, place: shunt_limits}, *second]
    expect: [{verdict: unassessed, subject: T2}]
