rows:
  - &authorised {NID_MESSAGE: 28}
  - &general {NID_MESSAGE: 24}
  - &profile {NID_PACKET: 80, M_MAMODE: 1, V_MAMODE: 127}
  - &sh_profile {NID_MESSAGE: 3, packets: [{NID_PACKET: 15}, *profile]}

cases:
  SH entered with no authority is a breach:
    recorder: [{at: -10, mode: SB, message: *general}, {at: 0, mode: SH}, {at: 10}]
    expect: [{verdict: breach, subject: "7", at: 0, says: changed from SB to SH in level 2 at 10:00:00}]

  an authorisation exactly the window before is correct:
    recorder: [{at: -60, mode: SB, message: *authorised}, {at: -30}, {at: 0, mode: SH}]
    expect: []

  an authorisation just older than the window has lapsed:
    recorder: [{at: -60.5, mode: SB, level: 3, message: *authorised}, {at: -30}, {at: 0, mode: SH}]
    expect: [{verdict: breach, at: 0, says: in the 60 s before}]

  the RBC may log its authorisation up to the clock tolerance late:
    rbc: [{at: 2, message: *authorised}, {at: 2.5, nid_engine: 8, message: *authorised}]
    recorder: [{at: -10, mode: SB}, {at: 0, mode: SH}, {at: -10, nid_engine: 8, mode: SB}, {at: 0, mode: SH}]
    expect: [{verdict: breach, subject: "8"}]

  an authorisation that the same recorder shows after the change came too late:
    recorder: [{at: -10, mode: SB}, {at: 0, mode: SH}, {at: 1, message: *authorised}]
    expect: [{verdict: breach, at: 0}]

  an authority serves one change to SH:
    recorder: [{at: 0, mode: SB, message: *authorised}, {at: 5, mode: SH}, {at: 15, mode: SB}, {at: 25, mode: SH}]
    expect: [{verdict: breach, at: 25}]

  a mode profile is an authority however old:
    recorder: [{at: 0, mode: FS, message: *sh_profile}, {at: 60}, {at: 120}, {at: 180, mode: SH}]
    expect: []

  a mode profile for On Sight is no authority:
    recorder:
      - {at: 0, mode: FS, message: {NID_MESSAGE: 3, packets: [{NID_PACKET: 15}, {<<: *profile, M_MAMODE: 0}]}}
      - {at: 10, mode: SH}
    expect: [{verdict: breach, at: 10}]

  a new movement authority deletes the mode profile:
    recorder:
      - {at: 0, mode: FS, message: *sh_profile}
      - {at: 10, message: {NID_MESSAGE: 3, packets: [{NID_PACKET: 15}]}}
      - {at: 20, mode: SH}
    expect: [{verdict: breach, at: 20, says: from FS to SH}]

  a trip deletes the mode profile:
    recorder: [{at: 0, mode: FS, message: *sh_profile}, {at: 10, mode: TR}, {at: 20, mode: PT}, {at: 30, mode: SH}]
    expect: [{verdict: breach, at: 30, says: from PT to SH}]

  coming back from passive shunting needs no new authority:
    recorder: [{at: 0, mode: SB, message: *authorised}, {at: 5, mode: SH}, {at: 50, mode: PS}, {at: 100, mode: SH}]
    expect: []

  level 1 needs no authority:
    recorder: [{at: -10, mode: SB, level: 1}, {at: 0, mode: SH}]
    expect: []

  a change in a gap is not assessed:
    recorder: [{at: -61, mode: SB, message: *general}, {at: 0, mode: SH}]
    expect: [{verdict: unassessed, subject: "7", says: gap}]

  a unit with no radio payload in any log is not assessed:
    rbc: [{at: -5, nid_engine: 8, message: *authorised}]
    recorder: [{at: -10, mode: SB}, {at: 0, mode: SH}]
    expect: [{verdict: unassessed, subject: "7", says: payload}]

  a change with no level is not assessed:
    recorder: [{at: -10, mode: SB, level: null, message: *general}, {at: 0, mode: SH}]
    expect: [{verdict: unassessed, subject: "7", says: no level}]

  stand by on the row after a mode profile deletes it:
    recorder: [{at: -9, mode: FS}, {at: -8, message: *sh_profile}, {at: -8, mode: SB}, {at: 0, mode: SH}]
    expect: [{verdict: breach, at: 0}]

  of two authorities in one instant and two logs, the later stamp counts:
    recorder: [{at: -10, mode: FS}, {at: -9, message: {NID_MESSAGE: 3, T_TRAIN: 5, packets: [{NID_PACKET: 15}]}}, {at: 0, mode: SH}]
    rbc: [{at: -9, message: {<<: *sh_profile, T_TRAIN: 6}}]
    expect: []
