rows:
  - &shunt {at: -3600, event: issued, order_id: S1, order_type: shunt, train: 1A, location: Siding, person: Driver 1, supplementary_code: "0042"}
  - &order {at: 0, event: issued, order_id: T1, order_type: train, train: 2B, location: West, to_location: Loop, limit: yard_limit}
  - &code {at: -60, event: supplementary_code_given, train: 2B, location: Siding, supplementary_code: "0042"}
  - &clear {at: -120, event: consulted, train: 2B, location: Siding, outcome: clear}
  - &logged {parameters: {consultations_logged: true}}

cases:
  a code given with no consultation is a breach:
    <<: *logged
    train_orders: [*shunt, *code, *order]
    expect: [{verdict: breach, subject: T1, at: 0, says: had not consulted the holder of Shunt Order S1}]

  a consultation on the row before the code is correct:
    <<: *logged
    train_orders: [*shunt, {<<: *clear, at: -60}, *code, *order]
    expect: []

  a consultation on the row after the code is too late:
    <<: *logged
    train_orders: [*shunt, *code, {<<: *clear, at: -60}, *order]
    expect: [{verdict: breach, at: 0}]

  a last answer of not clear is a breach:
    <<: *logged
    train_orders: [*shunt, *clear, {<<: *clear, at: -90, outcome: not_clear}, *code, *order]
    expect: [{verdict: breach, says: not clear}]

  not clear and then clear is correct:
    <<: *logged
    train_orders: [*shunt, {<<: *clear, at: -300, outcome: not_clear}, *clear, *code, *order]
    expect: []

  a consultation from before the Shunt Order does not count:
    <<: *logged
    train_orders: [*clear, {<<: *shunt, at: -90}, *code, *order]
    expect: [{verdict: breach, subject: T1}]

  a consultation serves one meeting:
    <<: *logged
    train_orders:
      - *shunt
      - *clear
      - *code
      - *order
      - {at: 60, event: cancelled, order_id: T1}
      - {<<: *code, at: 90}
      - {<<: *order, at: 120, order_id: T2}
    expect: [{verdict: breach, subject: T2}]

  another train's consultation does not count for a code on the order's row:
    <<: *logged
    train_orders: [*shunt, {<<: *clear, train: 3C}, {<<: *order, supplementary_code: "0042"}]
    expect: [{verdict: breach, subject: T1}]

  a meeting with no code is left to another rule:
    <<: *logged
    train_orders: [*shunt, *order]
    expect: []

  where consultations are not logged the rule is not assessed:
    train_orders: [*shunt, *code, *order]
    expect: [{verdict: unassessed, subject: null, says: consultations_logged}]

  a consultation at no named location is doubt:
    parameters: {consultations_logged: true}
    train_orders:
      - {at: -60, event: issued, order_id: S9, order_type: shunt, train: 1S, location: Siding, supplementary_code: "0042"}
      - {at: -40, event: consulted, train: 2T}
      - {at: -30, event: supplementary_code_given, train: 2T, location: Siding, supplementary_code: "0042"}
      - {at: 0, event: issued, order_id: T9, order_type: train, train: 2T, location: Siding, to_location: Loop, limit: yard_limit}
    expect: [{verdict: unassessed, subject: T9, says: names no location}]

  a location where codes do not apply is left to another rule:
    <<: *logged
    train_orders: [{<<: *shunt, location: Loop}, {<<: *order, to_location: Junction, supplementary_code: "0042"}]
    expect: []

  an unknown outcome is not assessed:
    <<: *logged
    train_orders: [*shunt, {<<: *clear, outcome: maybe}, *code, *order]
    expect: [{verdict: unassessed, subject: T1, says: outcome}]

  rows of another event, train or time are neither a consultation nor a doubt:
    <<: *logged
    train_orders:
      - {<<: *clear, at: -4000, location: null}
      - *shunt
      - {<<: *clear, train: 3C, location: null}
      - {at: -100, event: comms_restored, train: 2B}
      - {at: -90, event: arrived, train: 2B, location: Siding}
      - *code
      - *order
    expect: [{verdict: breach, says: had not consulted}]
