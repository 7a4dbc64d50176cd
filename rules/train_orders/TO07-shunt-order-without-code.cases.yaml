rows:
  - &shunt {at: -3600, event: issued, order_id: S1, order_type: shunt, train: 1A, location: Siding, person: Driver 1, supplementary_code: "0042"}
  - &no_code {<<: *shunt, supplementary_code: null}

cases:
  a Shunt Order with no code at a siding is a breach:
    train_orders: [*no_code]
    expect: [{verdict: breach, subject: S1, at: -3600, says: Shunt Order S1 for 1A was issued at 09:00:00}]

  a code of all zeros is a code:
    train_orders: [{<<: *shunt, supplementary_code: "0000"}]
    expect: []

  manual working needs no code:
    train_orders: [{<<: *no_code, working: manual}]
    expect: []

  a crossing loop needs no code:
    train_orders: [{<<: *no_code, location: Loop}]
    expect: []

  before codes came to sidings only a junction needed one:
    parameters: {siding_codes_from: "2026-03-02 09:00:01"}
    train_orders: [*no_code, {<<: *no_code, order_id: S2, location: Junction}]
    expect: [{verdict: breach, subject: S2}]

  an unknown location, and the one file that has no code column, are not assessed:
    without: [train_orders_2.supplementary_code]
    train_orders: [{<<: *no_code, location: Nowhere}]
    train_orders_2: [{<<: *shunt, at: 0, order_id: S2}]
    expect: [{verdict: unassessed, subject: S1}, {verdict: unassessed, subject: S2, says: the file has no supplementary_code column}]

  a file with no code column is not assessed:
    without: [supplementary_code]
    train_orders: [*no_code]
    expect: [{verdict: unassessed, subject: null, says: supplementary_code column}]

  other orders need no code, and one of no known type is not assessed:
    train_orders:
      - {<<: *no_code, order_id: T1, order_type: train, to_location: Loop}
      - {<<: *no_code, order_id: T2, order_type: shunt_access, to_location: Loop}
      - {<<: *no_code, order_id: A1, order_type: toa, to_location: Loop}
      - {<<: *no_code, order_type: null}
    expect: [{verdict: unassessed, subject: S1, says: type}]

  a Shunt Order that names no train still needs one:
    train_orders: [{<<: *no_code, train: null}]
    expect: [{verdict: breach, subject: S1}]
