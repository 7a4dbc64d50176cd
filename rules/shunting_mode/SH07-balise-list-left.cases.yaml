rows:
  - &list {NID_PACKET: 49, N_ITER: 2, NID_BG: [1, 2]}
  - &message {NID_MESSAGE: 28, NID_LRBG: 16385}  # Group 1/1, which gives the list its country.
  - &authorised {at: 0, mode: SB, message: {<<: *message, packets: [*list]}}
  - &enters {at: 5, mode: SH}

cases:
  passing a group that is not on the list is a breach:
    recorder: [*authorised, *enters, {at: 20, telegram: {NID_BG: 3}}, {at: 21, telegram: {NID_BG: 3, N_PIG: 1}}]
    expect: [{verdict: breach, subject: "7", at: 20, says: not among the 2 on its list}]

  passing the listed groups is correct:
    recorder: [*authorised, *enters, {at: 20, telegram: {NID_BG: 1}}, {at: 40, telegram: {NID_BG: 2}}]
    expect: []

  no list allows every group:
    recorder: [{<<: *authorised, message: *message}, *enters, {at: 20, telegram: {NID_BG: 3}}]
    expect: []

  an empty list allows none:
    recorder: [{<<: *authorised, message: {<<: *message, packets: [{NID_PACKET: 49}]}}, *enters, {at: 20, telegram: {NID_BG: 1}}]
    expect: [{verdict: breach, at: 20, says: group 1/1}]

  an entry keeps the country of the one before it:
    recorder:
      - <<: *authorised
        message: {<<: *message, packets: [{NID_PACKET: 49, N_ITER: 3, Q_NEWCOUNTRY: [0, 1, 0], NID_C: 9, NID_BG: [1, 2, 3]}]}
      - *enters
      - {at: 10, telegram: {NID_BG: 1}}
      - {at: 20, telegram: {NID_C: 9, NID_BG: 3}}
      - {at: 30, telegram: {NID_BG: 3}}
      - {at: 40, telegram: {NID_C: 9, NID_BG: 1}}
    expect: [{verdict: breach, at: 30, says: group 1/3}, {verdict: breach, at: 40, says: group 9/1}]

  a list may come by balise with a mode profile:
    recorder:
      - at: 0
        mode: FS
        level: 1
        telegram: {NID_BG: 1, packets: [{NID_PACKET: 12}, {NID_PACKET: 80, M_MAMODE: 1, V_MAMODE: 127}, *list]}
      - *enters
      - {at: 20, telegram: {NID_BG: 2}}
      - {at: 40, telegram: {NID_BG: 3}}
    expect: [{verdict: breach, at: 40}]

  a list that only the RBC logged still binds:
    rbc: [{at: 0, message: {<<: *message, packets: [*list]}}]
    recorder: [{at: 0, mode: SB}, *enters, {at: 20, telegram: {NID_BG: 3}}]
    expect: [{verdict: breach, at: 20}]

  a list holds through passive shunting:
    recorder: [*authorised, *enters, {at: 10, mode: PS}, {at: 20, telegram: {NID_BG: 3}}, {at: 30, mode: SH}, {at: 40, telegram: {NID_BG: 4}}]
    expect: [{verdict: breach, at: 40}]

  a list ends when the unit leaves SH:
    recorder: [*authorised, *enters, {at: 10, mode: SB, level: 1}, {at: 20, mode: SH}, {at: 30, telegram: {NID_BG: 3}}]
    expect: []

  an override covers one unlisted group, and a listed one does not spend it:
    recorder:
      - *authorised
      - *enters
      - {at: 10, nid_message: 11, value: 14}
      - {at: 20, telegram: {NID_BG: 2}}
      - {at: 30, telegram: {NID_BG: 3}}
      - {at: 40, telegram: {NID_BG: 4}}
    expect: [{verdict: breach, at: 40, says: group 1/4}]

  after a gap it is only possible:
    recorder: [*authorised, *enters, {at: 66, telegram: {NID_BG: 3}}]
    expect: [{verdict: possible, at: 66, says: gap}, {verdict: unassessed, at: 5, until: 66}]

  a recorder that starts in SH is not assessed:
    recorder: [{at: 20, telegram: {NID_BG: 3}}]
    expect: [{verdict: unassessed, subject: "7", says: balise list}]

  a breach has nothing left to settle:
    recorder: [*authorised, *enters, {at: 20, telegram: {NID_BG: 3}}]
    expect:
      - summary: >-
          Unit 7 passed balise group 1/3 in SH at 10:00:20 (UTC+0) on 2 Mar 2026, at 1500 m on track A. The group was not
          among the 2 on its list, and no override applied.

  a missing telegram, or an action with no code, is not assessed:
    recorder: [*authorised, *enters, {at: 10, nid_message: 6}, {at: 20, nid_message: 11}, {at: 30, telegram: {NID_BG: 3}}]
    expect: [{verdict: unassessed, at: 10, says: cannot be decoded}, {verdict: unassessed, at: 30, says: no code}]
