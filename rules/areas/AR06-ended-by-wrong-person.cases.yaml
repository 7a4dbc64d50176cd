rows:
  - &established {at: -3600, event: area_established, area: POS, person: PICOP 1}
  - &handed_over {at: -600, event: area_handed_over, area: POS, person: PICOP 2}
  - &by_first {at: -60, event: area_end_requested, area: POS, person: PICOP 1}
  - &by_second {<<: *by_first, person: PICOP 2}
  - &ended {at: 0, event: area_ended, area: POS}

cases:
  an end requested by someone else is a breach:
    signaller: [*established, *by_second, *ended]
    expect: [{verdict: breach, subject: POS, at: 0, says: "at the request of PICOP 2, though PICOP 1 had been responsible"}]

  an end requested by the person in charge is correct, however the name is written:
    signaller: [*established, {<<: *by_first, person: "picop  1"}, *ended]
    expect: []

  after a hand-over the new person may ask:
    signaller: [*established, *handed_over, *by_second, *ended]
    expect: []

  after a hand-over the old person may not:
    signaller: [*established, *handed_over, *by_first, *ended]
    expect: [{verdict: breach, at: 0}]

  who was in charge at the request decides:
    signaller: [*established, *by_first, {<<: *handed_over, at: -30}, *ended]
    expect: []

  only the last request counts:
    signaller: [*established, {<<: *by_second, at: -120}, *by_first, *ended]
    expect: []

  a wrong request that is not acted on is correct:
    signaller: [*established, *by_second]
    expect: []

  handing back a part is held to the same rule:
    signaller: [*established, *by_second, {<<: *ended, extent: "A:2000-2200"}, {<<: *by_first, at: 60}, {<<: *ended, at: 120}]
    expect: [{verdict: breach, at: 0}]

  an end with no request since it was established is not assessed:
    signaller: [*established, *by_first, *ended, {<<: *established, at: 60}, {<<: *ended, at: 120}]
    expect: [{verdict: unassessed, subject: POS, at: 120, says: no request}]

  a hand-over to nobody named is not assessed:
    signaller: [*established, {<<: *handed_over, person: null}, *by_second, *ended]
    expect: [{verdict: unassessed, subject: POS}]

  a hand-over that may lie on a missing day is not assessed:
    signaller: [*established]
    signaller_2: [{<<: *by_second, at: 172800}, {<<: *ended, at: 172860}]
    expect: [{verdict: unassessed, subject: POS}]

  a request that names nobody is not assessed:
    signaller: [*established, {<<: *by_first, person: null}, *ended]
    expect: [{verdict: unassessed, subject: POS, says: names nobody}]

  a person in charge from the log's first instant is known:
    signaller: [{<<: *established, at: -36000}, *by_second, *ended]
    expect: [{verdict: breach, at: 0}]
