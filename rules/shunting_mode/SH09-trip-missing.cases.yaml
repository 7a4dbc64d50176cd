rows:
  - &authorised {at: -20, mode: SB, message: {NID_MESSAGE: 28, NID_LRBG: 16385, packets: [{NID_PACKET: 49, N_ITER: 1, NID_BG: 2}]}}
  - &enters {at: -15, mode: SH}
  - &stop {NID_BG: 2, packets: [{NID_PACKET: 132, Q_ASPECT: 0}]}
  - &passes {at: 0, telegram: *stop}

cases:
  running on past a stop aspect is a breach:
    recorder: [*authorised, *enters, *passes, {at: 5}]
    expect: [{verdict: breach, subject: "7", at: 0, says: not tripped within 5 s of passing balise group 1/2}]

  a trip at the very end of the window is correct:
    recorder: [*authorised, *enters, *passes, {at: 5, mode: TR}]
    expect: []

  a trip just after the window is a breach:
    recorder: [*authorised, *enters, *passes, {at: 5}, {at: 5.5, mode: TR}]
    expect: [{verdict: breach, at: 0}]

  running on past an unlisted group is a breach:
    recorder: [*authorised, *enters, {at: 0, telegram: {NID_BG: 3}}, {at: 10}]
    expect: [{verdict: breach, at: 0, says: was not on its list}]

  an unlisted group that also says stop is one breach:
    recorder: [*authorised, *enters, {at: 0, telegram: {<<: *stop, NID_BG: 3}}, {at: 10}]
    expect: [{verdict: breach, at: 0}]

  an overridden passing needs no trip:
    recorder: [*authorised, *enters, {at: -10, nid_message: 11, value: 14}, *passes, {at: 10}]
    expect: []

  level 0 needs no trip:
    recorder: [{<<: *passes, level: 0}, {at: 10}]
    expect: []

  a recorder that stops sooner is not assessed:
    recorder: [*authorised, *enters, *passes, {at: 4.5}]
    expect: [{verdict: unassessed, subject: "7", at: 0, says: stops too soon}]

  a gap straight after the passing is not assessed:
    recorder: [*authorised, *enters, *passes, {at: 120, mode: SB}]
    expect: [{verdict: unassessed, says: stops too soon}, {verdict: unassessed, says: gap}]

  a stop aspect whose direction cannot be told is not assessed:
    recorder: [*authorised, *enters, {at: 0, telegram: {NID_BG: 2, packets: [{NID_PACKET: 132, Q_DIR: 1}]}}, {at: 10}]
    expect: [{verdict: unassessed, subject: "7", at: 0}]

  levels 1 and 3 need the trip too, and the list is cited only where it was the cause:
    recorder:
      - {<<: *authorised, level: 1}
      - *enters
      - *passes
      - {at: 10, level: 3, telegram: {NID_BG: 3}}
      - {at: 20}
    expect:
      - {verdict: breach, at: 0, says: said stop to shunting, cites: [First telegram of the group, Last record in SH]}
      - {verdict: breach, at: 10, cites: [Gives the list, First telegram of the group, Last record in SH]}

  a listed group that does not say stop needs no trip:
    recorder: [*authorised, *enters, {at: 0, telegram: {NID_BG: 2}}, {at: 10}]
    expect: []

  a passing that SH06 or SH07 does not prove is not assessed:
    recorder:
      - *authorised
      - *enters
      - {at: -10, nid_message: 11}
      - *passes
      - {at: 100, telegram: {NID_BG: 3}}
      - {at: 110}
      - {<<: *authorised, nid_engine: 8, message: {NID_MESSAGE: 28}}
      - *enters
      - {at: 0, nid_message: 6}
      - {at: 10}
    expect:
      - {verdict: unassessed, subject: "7", at: 0, says: should have tripped}
      - {verdict: unassessed, subject: "7", at: 0, says: gap}
      - {verdict: unassessed, subject: "7", at: 100, says: should have tripped}
      - {verdict: unassessed, subject: "8", at: 0, says: should have tripped}

  a record with no level is not assessed:
    recorder: [{<<: *passes, level: null}, {at: 10}]
    expect: [{verdict: unassessed, says: no level}]
