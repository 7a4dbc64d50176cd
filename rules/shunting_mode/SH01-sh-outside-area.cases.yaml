rows:
  - &quiet_day [{at: -3600, event: route_released, route: INTO-POS}]
  - &in_tsa {nid_bg: 3, q_dlrbg: reverse, d_lrbg_m: 200}  # A 1700
  - &established {at: -600, event: area_established, area: TSA}
  - &sh_profile {NID_MESSAGE: 3, packets: [{NID_PACKET: 15}, {NID_PACKET: 80, M_MAMODE: 1, V_MAMODE: 127}]}

cases:
  a run out of the yard and back is one breach:
    signaller: *quiet_day
    recorder:
      - {at: 0, d_lrbg_m: 690, speed_kmh: 10}
      - {at: 10, d_lrbg_m: 750, speed_kmh: 15}
      - {at: 30, d_lrbg_m: 800, speed_kmh: 0}
      - {at: 60, d_lrbg_m: 690}
    expect:
      - verdict: breach
        subject: "7"
        area: YARD
        at: 10
        until: 30
        says: at 850 m on track A. It was last seen outside 20 s later, at 900 m on track A, having run at up to 15 km/h

  the very ends of an area are inside it:
    signaller: *quiet_day
    recorder: [{at: 0, d_lrbg_m: 100}, {at: 60, d_lrbg_m: 700}]
    expect: []

  outside by no more than the doubt is possible:
    signaller: *quiet_day
    recorder: [{at: 0, d_lrbg_m: 705}]
    expect: [{verdict: possible, at: 0, says: at 805 m on track A}]

  outside by just more than the doubt is a breach:
    signaller: *quiet_day
    recorder: [{at: 0, d_lrbg_m: 705.1}]
    expect: [{verdict: breach, at: 0, says: at 805.1 m on track A}]

  a run of one record has no duration to tell:
    signaller: *quiet_day
    recorder: [{at: 0, d_lrbg_m: 705}]
    expect: [{verdict: possible, says: "2026, at 805 m on track A. Its odometry"}]

  the doubt lies as the unit faces, and on both sides when that is unknown:
    signaller: *quiet_day
    recorder:
      - {at: 0, d_lrbg_m: 720, l_doubtover_m: 5, l_doubtunder_m: 50}
      - {at: 0, nid_engine: 8, q_dirlrbg: reverse}
      - {at: 0, nid_engine: 9, q_dirlrbg: unknown}
    expect: [{verdict: breach, subject: "7"}, {verdict: possible, subject: "8"}, {verdict: possible, subject: "9"}]

  an unknown doubt has no bound:
    signaller: *quiet_day
    recorder: [{at: 0, nid_bg: 5, l_doubtover_m: null, l_doubtunder_m: null}]
    expect: [{verdict: possible, says: at 4400 m on track B}]

  a confidence interval reaches across a link:
    signaller: [{<<: *established, extent: "A:2800-2990"}]
    recorder:
      - {at: 0, nid_bg: 5, d_lrbg_m: 980, l_doubtunder_m: 30}
      - {at: 0, nid_engine: 8, l_doubtunder_m: 29}
    expect: [{verdict: possible, subject: "7"}, {verdict: breach, subject: "8", says: at 4980 m on track B}]

  on a day that the signaller log does not cover it is only possible:
    signaller: *quiet_day
    recorder: [{at: 86400, d_lrbg_m: 800}]
    expect: [{verdict: possible, at: 86400, says: signaller}]

  an area protects from the clock tolerance before it is established:
    signaller: [{at: 2, event: area_established, area: TSA}]
    recorder: [{<<: *in_tsa, at: -0.5}, {at: 0}, {at: 10}]
    expect: [{verdict: breach, at: -0.5, until: -0.5}]

  an area first seen ending was in force from the start of the log:
    signaller: [{at: 600, event: area_ended, area: TSA}]
    recorder: [{<<: *in_tsa, at: 0}, {at: 10, mode: SB}]
    expect: []

  a permission protects its own unit, within its extent, until its time is up:
    signaller: [{at: -60, event: sh_permitted, nid_engine: 7, extent: "A:800-950", until: 30}]
    recorder:
      - {at: 0, d_lrbg_m: 800}
      - {at: 10, d_lrbg_m: 880}
      - {at: 20, d_lrbg_m: 800}
      - {at: 32}
      - {at: 33}
      - {at: 0, nid_engine: 8}
    expect:
      - {verdict: breach, subject: "7", at: 10, until: 10}
      - {verdict: breach, subject: "7", at: 33}
      - {verdict: breach, subject: "8", at: 0}

  a gap ends a run, and is itself not assessed:
    signaller: *quiet_day
    recorder: [{at: 0, d_lrbg_m: 800}, {at: 60}, {at: 121}]
    expect:
      - {verdict: breach, at: 0, until: 60}
      - {verdict: unassessed, subject: "7", at: 60, until: 121, says: gap}
      - {verdict: breach, at: 121}

  passive shunting outside an area is correct:
    signaller: *quiet_day
    recorder: [{at: 0, mode: PS, d_lrbg_m: 800}]
    expect: []

  an unknown position is not assessed, unless a permission has no extent:
    signaller: [{at: -60, event: sh_permitted, nid_engine: 11}]
    recorder:
      - {at: 0, q_dlrbg: unknown}
      - {at: 0, nid_engine: 8, q_dlrbg: reverse, d_lrbg_m: 101}  # Off the end of A.
      - {at: 0, nid_engine: 9, nid_bg: 99}
      - {at: 0, nid_engine: 10, nid_c: null, nid_bg: null}
      - {at: 0, nid_engine: 11}
    expect:
      - {verdict: unassessed, subject: "7", says: position is unknown}
      - {verdict: unassessed, subject: "8"}
      - {verdict: unassessed, subject: "9"}
      - {verdict: unassessed, subject: "10"}

  beyond facing points with one leg protected is not assessed:
    signaller: [*established]
    recorder: [{at: 0, nid_bg: 2, d_lrbg_m: 450}]
    expect: [{verdict: unassessed, subject: "7", says: several tracks}]

  setting back over points puts the other leg in doubt:
    signaller: [{<<: *established, extent: "S:0-600; A:1000-1200"}]
    recorder:
      - {at: 0, nid_bg: 4, q_dlrbg: reverse, d_lrbg_m: 200}  # S 100
      - {at: 30, d_lrbg_m: 400}  # A 1100
      - {at: 60, d_lrbg_m: 200}  # S 100 or A 1300
    expect: [{verdict: unassessed, subject: "7", at: 60, says: several tracks}]

  a unit left standing when its area ends counts only once it moves:
    signaller: [*established, {at: 10, event: area_ended, area: TSA}]
    recorder: [{<<: *in_tsa, at: 0}, {at: 20}, {at: 40}, {at: 50, speed_kmh: 5}, {at: 60, speed_kmh: 0}]
    expect: [{verdict: breach, at: 50, until: 60}]

  running into the part that was handed back is a breach:
    signaller: [{<<: *established, area: POS}, {at: -60, event: area_ended, area: POS, extent: "A:2300-2600"}]
    recorder: [{<<: *in_tsa, at: 0, d_lrbg_m: 700, speed_kmh: 20}, {at: 40, d_lrbg_m: 900}]
    expect: [{verdict: breach, at: 40, says: at 2400 m on track A}]

  a mode profile may start SH short of the area, if the unit then reaches it:
    signaller: *quiet_day
    recorder:
      - {at: 0, mode: FS, d_lrbg_m: 20, message: *sh_profile}
      - {at: 10, mode: SH, d_lrbg_m: 60}
      - {at: 20, d_lrbg_m: 120}
      - {at: 0, nid_engine: 8, mode: FS, d_lrbg_m: 20, message: *sh_profile}
      - {at: 10, mode: SH, d_lrbg_m: 60}
      - {at: 20, mode: SB}
    expect: [{verdict: breach, subject: "8", at: 10}]

  a run from a mode profile that no log follows to its end is possible:
    signaller: *quiet_day
    rbc:
      - {at: 0, nid_engine: 8, message: *sh_profile}
      - at: 10
        nid_engine: 8
        message:
          NID_MESSAGE: 136
          packets: [{NID_PACKET: 0, Q_SCALE: 1, NID_LRBG: 16385, D_LRBG: 60, Q_DLRBG: 1, M_MODE: 3, M_LEVEL: 3}]
    recorder:
      - {at: 0, mode: FS, d_lrbg_m: 20, message: *sh_profile}
      - {at: 10, mode: SH, d_lrbg_m: 60}
      - {at: 200, mode: SB}
    expect:
      - {verdict: possible, subject: "7", says: "seems to have been"}
      - {verdict: possible, subject: "8", says: may have run on into a protected place}
      - {verdict: unassessed, subject: "7", says: gap}
      - {verdict: unassessed, subject: "8", says: only the RBC}

  a position report to the RBC stands in for a missing recorder:
    signaller: *quiet_day
    rbc:
      - at: 0
        message:
          NID_MESSAGE: 136
          packets: [{NID_PACKET: 0, Q_SCALE: 1, NID_LRBG: 16385, D_LRBG: 800, Q_DLRBG: 1, M_MODE: 3, M_LEVEL: 3}]
    expect:
      - {verdict: breach, subject: "7", at: 0, says: at 900 m on track A}
      - {verdict: unassessed, subject: "7", says: only the RBC}

  a start-of-mission report that is not valid gives no position:
    signaller: *quiet_day
    rbc:
      - at: 0
        message:
          NID_MESSAGE: 157
          Q_STATUS: 0
          packets: [{NID_PACKET: 0, Q_SCALE: 1, NID_LRBG: 16385, D_LRBG: 800, Q_DLRBG: 1, M_MODE: 3, M_LEVEL: 3}]
    expect: [{verdict: unassessed, says: position is unknown}, {verdict: unassessed, says: only the RBC}]

  with no balise table the rule is not assessed:
    network: {balises: null}
    recorder: [{at: 0}]
    expect: [{verdict: unassessed, subject: null, says: balises.csv}]

  a distance with no LRBG is no position:
    signaller: [{at: -60, event: route_released, route: INTO-POS}]
    recorder: [{at: 0, d_lrbg_m: 800}, {at: 5, d_lrbg_m: 750}, {at: 10, nid_c: null, nid_bg: null}, {at: 15, nid_c: 1, nid_bg: 1}]
    expect: [{verdict: breach, at: 0, until: 5}, {verdict: unassessed, at: 10}, {verdict: breach, at: 15}]

  each stretch of an area known only from the log protects:
    signaller:
      - {at: -60, event: area_established, area: X, kind: temporary, extent: "A:0-10; A:850-950"}
      - {at: -60, event: area_established, area: Y, kind: permanent, extent: "A:20-30; A:950-1050"}
    recorder: [{at: 0, d_lrbg_m: 800}, {at: 5, d_lrbg_m: 900}]
    expect: []

  with no areas.csv a permanent area cannot be ruled out:
    network: {areas: null}
    signaller: [{at: -60, event: area_established, area: X, kind: temporary, extent: "S:0-10"}]
    recorder: [{at: 0}]
    expect: [{verdict: possible, says: areas.csv would settle it}]

  an extent whose track is in the wrong letter case is not known:
    signaller: [{at: -60, event: area_established, area: X, kind: temporary, extent: "a:850-950"}]
    recorder: [{at: 0, d_lrbg_m: 800}]
    expect: [{verdict: possible, says: The extent of X}]

  the record that proves a run is cited, and the words follow the verdict:
    signaller: *quiet_day
    recorder: [{at: 0, d_lrbg_m: 703}, {at: 10, d_lrbg_m: 720}, {at: 0, nid_engine: 8, d_lrbg_m: 703}, {at: 10}]
    expect:
      - verdict: breach
        says: Unit 7 was in SH
        cites: [In SH from here, First record outside, Outside beyond all doubt, Last record outside]
      - {verdict: possible, says: "10 s later, at 803 m on track A. Its odometry"}

  a run that nothing proves says so:
    signaller: *quiet_day
    recorder: [{at: 0, d_lrbg_m: 703}]
    expect: [{says: seems to have been in SH, cites: [In SH from here, First record outside, Last record outside]}]

  only the unit that SH02 names is left out, and only from the end of its area:
    parameters: {clock_tolerance_s: 0}
    signaller: [*established, {at: 10, event: area_ended, area: TSA}]
    recorder:
      - {at: 0, nid_engine: 6, d_lrbg_m: 800}
      - {at: 20}
      - {at: -10, nid_engine: 7}
      - {<<: *in_tsa, at: 0}
      - {at: 20}
    expect: [{verdict: breach, subject: "6", at: 0, until: 20}, {verdict: breach, subject: "7", at: -10, until: -10}]

  a unit that SH02 names at the instant of a record is left out from that record:
    signaller: [*established, {at: 10, event: area_ended, area: TSA}]
    recorder: [{<<: *in_tsa, at: 0}, {at: 10, speed_kmh: null, q_dlrbg: unknown}]
    expect: []

  a unit that SH02 could not judge is not left out:
    signaller: [*established, {at: 10, event: area_ended, area: TSA}]
    recorder: [{at: 0, d_lrbg_m: null}, {at: 20, d_lrbg_m: 800}]
    expect: [{verdict: unassessed, at: 0}, {verdict: breach, at: 20}]

  records with no speed after the area ended are not assessed:
    signaller: [*established, {at: 10, event: area_ended, area: TSA}]
    recorder: [{<<: *in_tsa, at: 0}, {at: 20, speed_kmh: null}]
    expect: [{verdict: unassessed, at: 20, says: have no speed}]

  a mode profile excuses only a first run that goes straight into a protected place:
    signaller: *quiet_day
    recorder:
      - {at: 0, mode: FS, d_lrbg_m: 20, message: *sh_profile}
      - {at: 10, mode: SH, d_lrbg_m: 120}
      - {at: 20, d_lrbg_m: 60}
      - {at: 30, d_lrbg_m: 120}
      - {at: 0, nid_engine: 8, mode: FS, d_lrbg_m: 20, message: *sh_profile}
      - {at: 10, mode: SH, d_lrbg_m: 60}
      - {at: 20, d_lrbg_m: null}
      - {at: 30, d_lrbg_m: 120}
      - {at: 0, nid_engine: 9, mode: FS, d_lrbg_m: 20, message: *sh_profile}
      - {at: 10, mode: SH, d_lrbg_m: 60}
      - {at: 20, mode: PS, d_lrbg_m: 120}
    expect:
      - {verdict: breach, subject: "7", at: 20}
      - {verdict: breach, subject: "8", at: 10}
      - {verdict: unassessed, subject: "8", at: 20}
      - {verdict: breach, subject: "9", at: 10}
