rows:
  - &order {at: -3000, event: issued, order_id: T1, order_type: train, train: 1A, location: West, to_location: Loop,
            limit: clearance_point, crossing_at: Loop, crossing_train: 2B}
  - &next {at: -100, event: issued, order_id: T2, order_type: train, train: 1A, location: Loop, to_location: East, limit: shunt_limit}
  - &departed {at: 0, event: departed, train: 1A, location: Loop}
  - &coming {at: 600, event: position, train: 2B, location: Loop, place: section, speed_kmh: 60}
  - &inside {<<: *coming, at: -600, place: clearance_points, speed_kmh: 0}

cases:
  leaving while the other train is still on its way is one breach:
    train_orders: [*order, {<<: *coming, at: -600}, {<<: *inside, location: Junction}, {<<: *inside, train: 3C}, *next, *departed,
                   {<<: *coming, at: 60, train: 1A, location: Junction}, *coming, {<<: *inside, at: 900}]
    expect: [{verdict: breach, subject: T1, area: Loop, at: 0,
              says: "wait at Loop for 2B, which at 10:10:00 was still moving at 60 km/h in the section towards Loop"}]

  leaving after it has come in is correct:
    train_orders: [*order, *inside, *next, *departed]
    expect: []

  its reported arrival counts too:
    train_orders: [*order, {at: -600, event: arrived, train: 2B, location: Loop}, *next, *departed]
    expect: []

  moving within the location or towards it is correct:
    train_orders: [{<<: *order, limit: yard_limit}, {<<: *next, location: Siding}, {<<: *coming, at: -50, train: 1A},
                   {<<: *inside, at: 0, train: 1A}, *coming]
    expect: []

  an order with no crossing, or leaving with no next order, is left alone:
    train_orders:
      - *order
      - {<<: *order, order_id: T3, train: 3C, crossing_at: null}
      - {<<: *next, train: 3C}
      - {<<: *next, order_id: T4, location: Junction}
      - *departed
      - {<<: *departed, train: 3C}
      - *coming
    expect: []

  a movement on an earlier order is left alone:
    train_orders: [{<<: *next, at: -4000, location: East, to_location: West}, *order, *departed, *coming]
    expect: []

  of several trains, the one that is surely missing is named:
    train_orders: [{<<: *order, crossing_train: 1Z; 2B; 3C}, {<<: *inside, train: 3C}, *next, *departed, *coming]
    expect: [{verdict: breach, says: for 2B}]

  with no later sighting it is possible:
    train_orders: [*order, {<<: *coming, at: -600, place: yard_limit}, *next, *departed]
    expect: [{verdict: possible, says: whose arrival is not in the log}]

  so it is if the other train is next seen inside:
    train_orders: [*order, *next, *departed, {<<: *inside, at: 60}]
    expect: [{verdict: possible}]

  or reports its arrival, which may be late:
    train_orders: [*order, *next, *departed, {at: 60, event: arrived, train: 2B, location: Loop}]
    expect: [{verdict: possible}]

  or is next seen elsewhere:
    train_orders: [*order, *next, *departed, {<<: *coming, location: Siding}]
    expect: [{verdict: possible}]

  words at the ends of the journey window count:
    parameters: {journey_window_s: 600}
    train_orders: [{<<: *order, crossing_train: 1Z; 2B}, {<<: *inside, train: 1Z}, *next, *departed, *coming]
    expect: [{verdict: breach, says: for 2B}]

  an arrival as old as the window is still the crossing:
    parameters: {journey_window_s: 600}
    train_orders: [*order, *inside, *next, *departed]
    expect: []

  a word as old as the window still makes it possible, and one just beyond it settles nothing:
    parameters: {journey_window_s: 600}
    train_orders: [*order, {<<: *coming, at: -600}, *next, *departed, {<<: *coming, at: 601}]
    expect: [{verdict: possible}]

  words outside it are not assessed:
    parameters: {journey_window_s: 599}
    train_orders: [*order, *inside, {<<: *inside, at: -200, train: 3C}, *next, *departed, *coming]
    expect: [{verdict: unassessed, subject: T1, says: no word}]

  an order that names no train is not assessed:
    train_orders: [{<<: *order, crossing_train: null}, *next, *departed]
    expect: [{verdict: unassessed, subject: T1}]
