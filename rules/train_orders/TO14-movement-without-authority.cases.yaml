rows:
  - &order {at: -3000, event: issued, order_id: T1, order_type: train, train: 1A, location: West, to_location: Loop, limit: yard_limit}
  - &shunt {at: -3000, event: issued, order_id: S1, order_type: shunt, train: 1A, location: Siding, limit: shunt_limit}
  - &moving {at: 0, event: position, train: 1A, location: Loop, place: section, speed_kmh: 40}
  - &at_sign {<<: *moving, at: -600, place: yard_limit, speed_kmh: 0}
  - &inside {<<: *moving, place: clearance_points, speed_kmh: 0}
  - &fulfilled {at: -300, event: fulfilled, order_id: T1}
  - &departed {at: 0, event: departed, train: 1A, location: Loop}
  - &network
    locations: |
      location,line,km,kind
      West,Main,0,boundary
      Siding,Main,20,siding
      Loop,Main,40,crossing
      Junction,Main,60,junction
      Block,Main,70,block
      Town,Main,80,signalled
      Border,Main,90,boundary
      Beyond,Main,99,siding

cases:
  running up to the limit and standing there is correct:
    train_orders: [*order, {<<: *departed, at: -2000, location: West}, {<<: *moving, at: -900}, *at_sign, *fulfilled,
                   {<<: *at_sign, at: 0}, {<<: *departed, event: arrived}]
    expect: []

  standing inside the YARD LIMIT sign that is the limit is a breach:
    train_orders: [*order, *inside]
    expect: [{verdict: breach, subject: T1, area: Loop, at: 0,
              says: "standing between the clearance points at Loop, outside the limits of Train Order T1",
              cites: [The train's latest order, The first sighting without authority]}]

  the same with a limit inside the yard is correct:
    train_orders: [{<<: *order, limit: clearance_point}, *inside]
    expect: []

  running on past the limit is one finding:
    train_orders: [*order, *departed, {<<: *moving, at: 60, location: Junction}, {<<: *moving, at: 86000, location: East}]
    expect: [{verdict: breach, at: 0, until: 86000, says: reported to have left Loop,
              cites: [The train's latest order, The first sighting without authority, The last]}]

  running on with a next order is correct:
    train_orders: [*order, {<<: *order, at: -100, order_id: T2, location: Loop, to_location: East}, *inside, *departed]
    expect: []

  an arrival off the order's way is a breach:
    train_orders: [*order, *at_sign, {<<: *departed, event: arrived, location: Junction}]
    expect: [{verdict: breach, says: reported to have reached Junction}]

  departing after the order was fulfilled is a breach:
    train_orders: [*order, *fulfilled, *departed]
    expect: [{verdict: breach, subject: T1, says: "with no current order: T1 had ended at 09:55:00"}]

  a departure reported late, or out of the territory, is left out:
    train_orders: [{<<: *order, location: Loop, to_location: West}, *fulfilled, *departed, {<<: *departed, location: West}]
    expect: []

  departing after the order was cancelled is a breach, even from a boundary:
    train_orders: [*order, {<<: *fulfilled, event: cancelled}, {<<: *departed, location: West}]
    expect: [{verdict: breach}]

  movements inside a signalled location or a boundary, or clear of the main line, are left out:
    network: *network
    train_orders:
      - {<<: *order, location: Loop, to_location: Town, limit: end_train_order_working}
      - *fulfilled
      - {<<: *moving, location: Town, place: beyond_end_sign}
      - {<<: *departed, location: Town}
      - {<<: *moving, train: 2B, location: West, place: yard_limit}
      - {<<: *moving, train: 3C, place: clear_of_main}
    expect: []

  the section towards a boundary is not:
    train_orders: [*order, *fulfilled, {<<: *moving, location: West}]
    expect: [{verdict: breach}]

  nor is passing its YARD LIMIT sign when that is the limit:
    train_orders: [{<<: *order, location: Loop, to_location: West}, {<<: *inside, location: West, place: beyond_end_sign}]
    expect: [{verdict: breach}]

  a change of place with no order shows a movement:
    train_orders: [*order, *fulfilled, {<<: *at_sign, at: -200}, *inside]
    expect: [{verdict: breach, at: 0}]

  so does a change of location:
    train_orders: [*order, *fulfilled, {<<: *at_sign, at: -200}, {<<: *at_sign, at: 1600, location: Junction}]
    expect: [{verdict: breach, at: 1600}]

  a change of place that the closed order allowed is correct:
    train_orders: [{<<: *order, limit: clearance_point}, {<<: *moving, at: -600}, *fulfilled, *inside, {<<: *inside, at: 60}]
    expect: []

  shunting within its limits is correct:
    train_orders: [*shunt, {<<: *moving, location: Siding, place: shunt_limits}]
    expect: []

  shunting past the SHUNT LIMIT sign is a breach:
    train_orders: [*shunt, {<<: *moving, location: Siding, place: yard}]
    expect: [{verdict: breach, subject: S1, says: outside the limits of Shunt Order S1}]

  where the YARD LIMIT signs are the limit, only the section is beyond it:
    train_orders: [{<<: *shunt, limit: yard_limit}, {<<: *moving, location: Siding, place: yard}, {<<: *moving, at: 60}]
    expect: [{verdict: breach, at: 60}]

  a train with no order in the log is possible, once a day:
    train_orders: [{<<: *moving, at: 7200}, {<<: *moving, at: 7300}, {<<: *moving, at: 86400}]
    expect: [{verdict: possible, subject: 1A, at: 7200, until: 7300, says: no order for it}, {verdict: possible, at: 86400}]

  sooner after the log's start it is not assessed:
    train_orders: [{<<: *moving, at: 7199}]
    expect: [{verdict: unassessed, subject: 1A, says: a day that the log lacks}]

  an order that may have been replaced on a missing day is not assessed:
    train_orders: [*order]
    train_orders_2: [{<<: *moving, at: 200000, location: East}, {<<: *fulfilled, at: 200001}]
    expect: [{verdict: unassessed, subject: T1}]

  an unknown limit is not assessed:
    train_orders: [{<<: *order, limit: null}, *inside]
    expect: [{verdict: unassessed, subject: T1, says: limit}]

  a position with no speed or no place is not assessed:
    train_orders: [*order, *fulfilled, {<<: *moving, speed_kmh: null}, {<<: *moving, train: 2B, location: West, place: null}]
    expect: [{verdict: unassessed, subject: T1, says: no speed}, {verdict: unassessed, subject: 2B, says: place}]

  so is a train on its way to the first order that the log has:
    train_orders: [{<<: *order, location: Loop, to_location: East}, *moving]
    expect: [{verdict: unassessed, subject: T1, says: a day that the log lacks}]
