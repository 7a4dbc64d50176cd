rows:
  - &order {at: -3600, event: issued, order_id: T1, order_type: train, train: 1A, location: West, to_location: Loop}
  - &confirmed {at: -60, event: location_confirmed, order_id: T1}
  - &dictated {at: -30, event: security_code_dictated, order_id: T1, security_code: "0815"}
  - &entered {at: 0, event: security_code_entered, order_id: T1, security_code: "0815"}

cases:
  a code entered before the location is confirmed is a breach:
    train_orders: [*order, *dictated, *entered]
    expect: [{verdict: breach, subject: T1, at: 0, says: before the train's location was confirmed}]

  a code dictated on the row before is correct:
    train_orders: [*order, *confirmed, {<<: *dictated, at: 0}, *entered]
    expect: []

  a code dictated on the row after was entered too early:
    train_orders: [*order, *confirmed, *entered, {<<: *dictated, at: 0}]
    expect: [{verdict: breach, at: 0, says: dictated}]

  entering another code than was dictated is a breach:
    train_orders: [*order, *confirmed, {<<: *dictated, security_code: "815"}, *entered]
    expect: [{verdict: breach, at: 0}]

  codes are compared only where both rows give one:
    train_orders: [*order, *confirmed, {<<: *dictated, security_code: null}, *entered]
    expect: []

  each entry needs its own confirmation and dictation:
    train_orders: [*order, *confirmed, *dictated, *entered, {<<: *entered, at: 600}]
    expect: [{verdict: breach, at: 600}]

  an order number used again starts afresh:
    train_orders: [*order, *confirmed, *dictated, {at: -20, event: cancelled, order_id: T1}, {<<: *order, at: -10}, *entered]
    expect: [{verdict: breach, at: 0}]

  a lost order is left alone:
    train_orders: [*order, {at: -600, event: lost, order_id: T1}, *entered]
    expect: []

  an order whose issue is not in the logs is not assessed:
    train_orders: [*entered]
    expect: [{verdict: unassessed, subject: T1, says: issue}]

  steps that may lie on a missing day are not assessed:
    train_orders: [*order]
    train_orders_2: [{<<: *dictated, at: 172770}, {<<: *entered, at: 172800}]
    expect: [{verdict: unassessed, subject: T1}]

  the summary names the order's train and each step that was missed:
    train_orders: [*order, *entered, {<<: *confirmed, at: 10}, {<<: *dictated, at: 20, security_code: "1"}, {<<: *entered, at: 30},
                   {<<: *dictated, at: 40}, {<<: *entered, at: 50}, {<<: *confirmed, at: 60}, {<<: *entered, at: 70}]
    expect:
      - {at: 0, says: "T1 (1A) from West to Loop was entered", cites: [The order, The code is entered]}
      - {at: 30, says: "2026, though another code had been dictated back."}
      - {at: 50, says: "2026, before the train's location was confirmed."}
      - {at: 70, says: "2026, before it had been dictated back."}

  a missing day before the previous entry does not matter:
    train_orders: [*order]
    train_orders_2: [{<<: *entered, at: 136800}, {<<: *entered, at: 172800}]
    expect: [{verdict: unassessed, at: 136800}, {verdict: breach, at: 172800}]
