rows:
  - &shunt {at: -3600, event: issued, order_id: S1, order_type: shunt, train: 1A, location: Siding, person: Driver 1, supplementary_code: "0042"}
  - &order {at: 0, event: issued, order_id: T1, order_type: train, train: 2B, location: West, to_location: Loop, limit: yard_limit}
  - &code {at: -60, event: supplementary_code_given, train: 2B, location: Siding, supplementary_code: "0042"}
  - &wrong {<<: *code, supplementary_code: "0043"}

cases:
  a wrong code is a breach:
    train_orders: [*shunt, *wrong, *order]
    expect: [{verdict: breach, subject: T1, at: 0, says: "not that of Shunt Order S1, held there by 1A"}]

  the right code is correct:
    train_orders: [*shunt, *code, *order]
    expect: []

  leading zeros are part of a code:
    train_orders: [*shunt, {<<: *code, supplementary_code: "42"}, *order]
    expect: [{verdict: breach, subject: T1}]

  a wrong code put right before the issue is correct:
    train_orders: [*shunt, {<<: *wrong, at: -120}, *code, *order]
    expect: []

  the code that was given comes before the one on the order's row:
    train_orders: [*shunt, *wrong, {<<: *order, supplementary_code: "0042"}]
    expect: [{verdict: breach, subject: T1}]

  a wrong code on the order's own row is a breach:
    train_orders: [*shunt, {<<: *order, supplementary_code: "0043"}]
    expect: [{verdict: breach, subject: T1}]

  an earlier Shunt Order's code is named as such:
    train_orders:
      - *shunt
      - {<<: *code, at: -900}
      - {at: -600, event: fulfilled, order_id: S1}
      - {<<: *shunt, at: -300, order_id: S2, supplementary_code: "0077"}
      - *order
    expect: [{verdict: breach, subject: T1, says: earlier Shunt Order}]

  a Shunt Order number used again has its new code:
    train_orders:
      - {<<: *shunt, at: -7200, supplementary_code: "0077"}
      - {at: -5400, event: fulfilled, order_id: S1}
      - *shunt
      - *code
      - *order
    expect: []

  a meeting with no code is left to another rule:
    train_orders: [*shunt, *order]
    expect: []

  a Shunt Order with no code is not assessed:
    train_orders: [{<<: *shunt, supplementary_code: null}, *code, *order]
    expect: [{verdict: unassessed, subject: T1, says: no code}]

  a row that gives an empty code is not assessed:
    train_orders: [*shunt, {<<: *code, supplementary_code: null}, *order]
    expect: [{verdict: unassessed, subject: T1, says: leaves it empty}]

  the earlier order that is named is the Shunt Order with that code:
    train_orders:
      - {<<: *shunt, at: -9000, order_id: S7, location: East, supplementary_code: "0043"}
      - {<<: *shunt, at: -8000, order_id: S8, location: Branch, supplementary_code: "0077"}
      - {<<: *order, at: -7000, order_id: T9, train: 3C, to_location: Siding, supplementary_code: "0043"}
      - *shunt
      - *wrong
      - *order
    expect: [{verdict: breach, subject: T1, says: earlier Shunt Order S7.}]

  a location where codes do not apply is left to another rule:
    train_orders: [{<<: *shunt, location: Loop}, {<<: *order, to_location: Junction, supplementary_code: "0043"}]
    expect: []
