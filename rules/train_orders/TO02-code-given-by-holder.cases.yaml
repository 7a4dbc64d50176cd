rows:
  - &shunt {at: -3600, event: issued, order_id: S1, order_type: shunt, train: 1A, location: Siding, person: Driver 1, supplementary_code: "0042"}
  - &code {at: -60, event: supplementary_code_given, train: 2B, location: Siding, supplementary_code: "0042"}

cases:
  a code given by the holder is a breach:
    train_orders: [*shunt, {<<: *code, person: Driver 1}]
    expect: [{verdict: breach, subject: S1, at: -60, says: "Shunt Order S1 at Siding, Driver 1"}]

  a code given by the other train's Driver is correct:
    train_orders: [*shunt, {<<: *code, person: Driver 2}, {<<: *code, at: 0, role: driver}]
    expect: []

  the role of holder is enough:
    train_orders: [*shunt, {<<: *code, role: holder}]
    expect: [{verdict: breach, subject: S1}]

  the holder's name is enough, whatever the role:
    train_orders: [*shunt, {<<: *code, person: DRIVER 1, role: driver}]
    expect: [{verdict: breach, subject: S1}]

  the holder of a fulfilled order is no longer bound:
    train_orders: [*shunt, {at: -60, event: fulfilled, order_id: S1}, {<<: *code, person: Driver 1}]
    expect: []

  the holder may give a code for another location:
    train_orders: [*shunt, {<<: *code, location: Junction, person: Driver 1}]
    expect: []

  a row with neither person nor role is not assessed:
    train_orders: [*shunt, *code]
    expect: [{verdict: unassessed, subject: S1, at: -60}]

  a Shunt Order that names no holder is not assessed:
    train_orders: [{<<: *shunt, person: null}, {<<: *code, person: Driver 2}]
    expect: [{verdict: unassessed, subject: S1}]

  a code given before the Shunt Order, or on a later day of it, is judged by what is current:
    train_orders: [{<<: *code, at: -4000, role: holder}, *shunt, {<<: *code, at: 86400, role: holder, person: Driver 2},
                   {at: 86500, event: consulted, train: 2B, location: Siding, person: Driver 1}]
    expect: [{verdict: breach, at: 86400}]

  a holder's code is found on the only day of the order:
    train_orders: [*shunt, {<<: *code, role: holder}, {at: 0, event: fulfilled, order_id: S1}]
    expect: [{verdict: breach}]

  of two Shunt Orders, the holder's is the subject, or else the one whose code it is:
    train_orders:
      - *shunt
      - {<<: *shunt, order_id: S2, train: 3C, person: Driver 3, supplementary_code: "0077"}
      - {<<: *code, person: Driver 1, supplementary_code: "0077"}
      - {<<: *code, at: 0, role: holder}
    expect: [{verdict: breach, subject: S1, at: -60}, {verdict: breach, subject: S1, at: 0}]
