rows:
  - &shunt {at: -3600, event: issued, order_id: S1, order_type: shunt, train: 1A, location: Siding, person: Driver 1, supplementary_code: "0042"}
  - &order {at: 0, event: issued, order_id: T1, order_type: train, train: 2B, location: West, to_location: Loop, limit: yard_limit}
  - &code {at: -60, event: supplementary_code_given, train: 2B, location: Siding, supplementary_code: "0042"}

cases:
  an order through a Shunt Order with no code is a breach:
    train_orders: [*shunt, *order]
    expect: [{verdict: breach, subject: T1, at: 0, says: "into Siding, where 1A held Shunt Order S1"}]

  a code given on the row before is correct:
    train_orders: [*shunt, {<<: *code, at: 0}, *order]
    expect: []

  a code given on the row after is too late:
    train_orders: [*shunt, *order, {<<: *code, at: 0}]
    expect: [{verdict: breach, at: 0, says: S1}]

  a code on the order's own row is correct:
    train_orders: [*shunt, {<<: *order, supplementary_code: "0042"}]
    expect: []

  a code for another train or location does not count:
    train_orders: [*shunt, {<<: *code, train: 3C}, {<<: *code, location: Junction}, *order]
    expect: [{verdict: breach, subject: T1}]

  a code counts back to the Shunt Order's issue:
    train_orders: [*shunt, {<<: *code, at: -3500}, *order]
    expect: []

  a code counts over the window, even from before the Shunt Order:
    train_orders: [{<<: *code, at: -1800}, {<<: *shunt, at: -600}, *order]
    expect: []

  a code older than both does not count:
    train_orders: [{<<: *code, at: -1801}, {<<: *shunt, at: -600}, *order]
    expect: [{verdict: breach, at: 0}]

  a code serves one meeting:
    train_orders: [*shunt, *code, *order, {at: 60, event: cancelled, order_id: T1}, {<<: *order, at: 120, order_id: T2}]
    expect: [{verdict: breach, subject: T2}]

  an order up to the YARD LIMIT sign does not enter the location:
    train_orders: [*shunt, {<<: *order, to_location: Siding}]
    expect: []

  an order beyond the sign enters it, with shunt access too:
    train_orders: [*shunt, {<<: *order, order_type: shunt_access, to_location: Siding, limit: shunt_limit}]
    expect: [{verdict: breach, subject: T1}]

  an order enters the location it departs from:
    train_orders: [*shunt, {<<: *order, location: Siding}]
    expect: [{verdict: breach, subject: T1}]

  an order on to another line enters the junction:
    train_orders: [{<<: *shunt, location: Junction}, {<<: *order, location: East, to_location: Branch}]
    expect: [{verdict: breach, says: Junction}]

  a train's own Shunt Order, or a fulfilled one, needs no code:
    train_orders:
      - *shunt
      - {<<: *shunt, order_id: S2, train: 2B, location: Junction}
      - {at: -60, event: fulfilled, order_id: S1}
      - {<<: *order, to_location: East}
    expect: []

  a location where codes do not apply is left to another rule:
    train_orders: [{<<: *shunt, location: Loop}, {<<: *order, location: Loop, to_location: Junction}]
    expect: []

  an order with no limit is not assessed at its last location:
    train_orders: [*shunt, {<<: *order, to_location: Siding, limit: null}]
    expect: [{verdict: unassessed, subject: T1, says: limit}]

  a Shunt Order that may have been fulfilled on a missing day is not assessed:
    train_orders: [*shunt]
    train_orders_2: [{<<: *order, at: 172800}]
    expect: [{verdict: unassessed, subject: T1}]

  a file with no code column is not assessed:
    without: [supplementary_code]
    train_orders: [*shunt, *order]
    expect: [{verdict: unassessed, subject: null, says: supplementary_code column}]

  a code given for no named train is doubt:
    train_orders:
      - {at: -60, event: issued, order_id: S9, order_type: shunt, train: 1S, location: Siding, supplementary_code: "0042"}
      - {at: -30, event: supplementary_code_given, location: Siding, supplementary_code: "0042"}
      - {at: 0, event: issued, order_id: T9, order_type: train, train: 2T, location: Siding, to_location: Loop, limit: yard_limit}
    expect: [{verdict: unassessed, subject: T9, says: does not name}]

  a Shunt Order at a location that the network lacks is not assessed:
    train_orders:
      - {at: -60, event: issued, order_id: S9, order_type: shunt, train: 1S, location: SIDING, supplementary_code: "0042"}
      - {at: 0, event: issued, order_id: T9, order_type: train, train: 2T, location: Siding, to_location: Loop, limit: yard_limit}
    expect: [{verdict: unassessed, subject: S9, says: not in locations.csv}]

  a row that gives an empty code is not assessed:
    train_orders: [*shunt, {<<: *code, supplementary_code: null}, *order]
    expect: [{verdict: unassessed, subject: T1, says: leaves it empty}]

  rows with no train are no doubt if they are of another event, location or time:
    train_orders:
      - {<<: *code, at: -4000, train: null}
      - *shunt
      - {<<: *code, train: null, location: Junction}
      - {at: -30, event: part_fulfilled, order_id: T9, location: Siding}
      - *order
      - {<<: *code, at: 60, train: null}
    expect: [{verdict: breach, subject: T1}]

  an order in the one file that has no code column is not assessed:
    without: [train_orders_2.supplementary_code]
    train_orders: [*shunt]
    train_orders_2: [*order]
    expect: [{verdict: unassessed, subject: T1, says: the file has no supplementary_code column}]
