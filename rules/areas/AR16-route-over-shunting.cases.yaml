rows:
  - &endless {at: -60, event: sh_permitted, nid_engine: 7, extent: "A:900-1100"}
  - &permitted {<<: *endless, until: 600}
  - &set {at: 0, event: route_set, route: UP-TO-TSA, train: "4711"}
  - &shunting {at: -10, nid_bg: 2, d_lrbg_m: 50}

cases:
  a route over a permission's extent is one breach, with the unit on it too:
    signaller: [*permitted, *set]
    recorder: [*shunting, {at: 10}]
    expect: [{verdict: breach, subject: "7", at: 0, says: Route UP-TO-TSA for train 4711 was set at 10:00:00 (UTC+0) on 2 Mar 2026 over track}]

  a permission over a set route is a breach:
    signaller: [{<<: *set, at: -120, train: null, nid_engine: 8}, *permitted]
    expect: [{verdict: breach, at: -60, says: Unit 7 was permitted}]

  a route up to the extent, or for the unit itself, is correct:
    signaller: [*permitted, {<<: *set, route: OTHER, extent: "A:1100-1400"}, {<<: *set, nid_engine: 7}]
    expect: []

  a route released before, or set as the permission runs out, is correct:
    signaller: [{<<: *set, at: -120}, {<<: *set, at: -60, event: route_released}, *permitted, {<<: *set, at: 600}]
    expect: []

  a route set on the row after the permission is ended is correct:
    signaller: [*permitted, {at: 0, event: sh_permission_ended, nid_engine: 7}, *set]
    expect: []

  a route that names no train is possible:
    signaller: [*permitted, {<<: *set, train: null}]
    expect: [{verdict: possible, says: names no train}]

  a permission whose unit has left SH is possible:
    signaller: [*permitted, *set]
    recorder: [{<<: *shunting, at: -30}, {at: -20, mode: SB}]
    expect: [{verdict: possible, says: had left SH}]

  a route over a unit in SH in no area is a breach:
    signaller: [*set]
    recorder: [*shunting, {at: 10}]
    expect: [{verdict: breach, subject: "7", says: "outside any area, at 1050 m on track A"}]

  a unit within its odometry's doubt of the route's end is possible:
    signaller: [*set]
    recorder: [{<<: *shunting, d_lrbg_m: 4}, {at: 10}]
    expect: [{verdict: possible, says: track circuits}]

  a unit that may have left SH is possible:
    signaller: [*set]
    recorder: [*shunting, {at: 5, mode: SB}]
    expect: [{verdict: possible, says: the driver}]

  a unit in an area, or clear of the route, is correct:
    signaller: [{<<: *set, extent: "A:400-1000"}]
    recorder: [{at: -10}, {at: 10}]
    recorder_2: [{<<: *shunting, nid_engine: 8}, {at: 10}]
    expect: []

  an unknown position is not assessed:
    signaller: [*set]
    recorder: [{<<: *shunting, nid_bg: 99}, {at: 10}]
    expect: [{verdict: unassessed, subject: "7", says: unknown}]

  a route of unknown extent is not assessed:
    signaller: [*permitted, {<<: *set, route: UNLISTED}]
    expect: [{verdict: unassessed, subject: "7", says: UNLISTED}]

  a permission with no end is judged only for the window:
    signaller: [*endless, {<<: *endless, nid_engine: 8, extent: null}, {<<: *set, at: 840}, {<<: *set, at: 841}]
    expect: [{verdict: breach, at: 840}, {verdict: unassessed, subject: "7", at: 840, says: no end}]
